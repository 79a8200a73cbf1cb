"""Every strategy's result on the session's pattern."""

from PySide6.QtCore import QObject, Signal

from guardspace.engine.decoding.decoder import STRATEGIES
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.gui.painting.digest import Digest
from guardspace.gui.session import Session, is_quick
from guardspace.gui.tasks import Task


class Lanes(QObject):
    arrived = Signal()

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self.task = Task(self)
        self.task.failed.connect(session.failed)
        self._scenario: Scenario | None = None
        self._digests: dict[str, Digest | None] = {}

    def of(self, scenario: Scenario) -> dict[str, Digest | None]:
        """None for each lane that is still being decoded."""

        def decode_all(progress: Progress) -> dict[str, Digest | None]:
            return {name: Digest(scenario.decode(name, progress=progress)) for name in STRATEGIES}

        if self._scenario is None or scenario.differences(self._scenario) - {"strategy"}:
            self._scenario, self._digests = scenario, dict.fromkeys(STRATEGIES)
            if is_quick(2 * scenario.effort):
                self.task.run(decode_all, self._digests.update, at_once=True)
            else:
                self.task.start(decode_all, self._take, scenario.is_light)
        return self._digests

    def _take(self, digests: dict[str, Digest | None]) -> None:
        self._digests = digests
        self.arrived.emit()
