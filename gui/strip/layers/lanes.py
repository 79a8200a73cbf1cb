"""Other strategies' results on the session's pattern."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject, Signal

from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lanes import effort_of_pins
from guardspace.gui.state.computed import is_quick
from guardspace.gui.state.session import Session
from guardspace.gui.state.tasks import Task
from guardspace.gui.strip.index import LaneIndex, lanes_of


class Lanes(QObject):
    arrived = Signal()

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self.task = Task(self)
        self.task.failed.connect(session.failed)
        self._scenario: Scenario | None = None
        self._is_live = False
        self._indices: dict[str, LaneIndex] = {}

    def of(
        self, scenario: Scenario, names: Sequence[str], live: bool = False
    ) -> dict[str, LaneIndex]:
        if not names:
            return {}
        decode_all = partial(lanes_of, names, scenario, live=live)
        irrelevant = set() if scenario.pinned else {"strategy"}
        is_new = self._scenario is None or scenario.differences(self._scenario) - irrelevant
        if is_new or list(names) != list(self._indices) or live != self._is_live:
            self._scenario = scenario
            self._is_live = live
            self._indices = dict.fromkeys(names, "decoding…")
            if is_quick(2 * scenario.effort + effort_of_pins(scenario)):
                self.task.run(decode_all, self._indices.update, at_once=True)
            else:
                self.task.start(decode_all, self._take, scenario.is_light)
        return self._indices

    def _take(self, indices: dict[str, LaneIndex]) -> None:
        self._indices = {**indices}
        self.arrived.emit()
