"""The message above the strip, read in the background where that is slow."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from guardspace.engine.decoding.trace import Trace
from guardspace.engine.scenario import Scenario
from guardspace.gui.state.computed import is_quick
from guardspace.gui.state.session import Session
from guardspace.gui.state.tasks import Task
from guardspace.gui.strip.frame import MessageRow
from guardspace.gui.strip.layers.message import as_healed, as_sent


class MessageRows(QObject):
    arrived = Signal()

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self._task = Task(self)
        self._task.failed.connect(session.failed)
        self._asked: tuple[object, int] = (None, 0)
        self._row: MessageRow | None = None

    def sent(self, scenario: Scenario) -> MessageRow | None:
        if self._asked[0] is not scenario:
            self._task.cancel()
            self._asked = (scenario, 0)
            self._row = as_sent(scenario)
        return self._row

    def healed(self, scenario: Scenario, trace: Trace, done: int) -> MessageRow | None:
        """While a step's row is being read, that of the step before stays."""
        if self._asked != (trace, done):
            self._row = self._row if self._asked[0] is trace else None
            self._asked = (trace, done)
            read = partial(as_healed, scenario, trace, done)
            if is_quick(20 * scenario.effort):
                self._task.run(read, self._keep, at_once=True)
            else:
                self._task.start(read, self._take, scenario.is_light)
        return self._row

    def _keep(self, row: MessageRow) -> None:
        self._row = row

    def _take(self, row: MessageRow) -> None:
        self._keep(row)
        self.arrived.emit()
