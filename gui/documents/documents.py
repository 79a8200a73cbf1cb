"""Which document is open: opening, saving, and asking before unsaved changes are lost."""

import contextlib
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files import library
from guardspace.engine.files.scenario_writer import save
from guardspace.engine.scenario import Scenario
from guardspace.gui.documents.autosave import Autosave, Work
from guardspace.gui.documents.preferences import Preferences
from guardspace.gui.moment import END
from guardspace.gui.session import Session
from guardspace.gui.tasks import Task
from guardspace.gui.widgets import dialogs
from guardspace.gui.widgets.dialogs import Role

_AUTOSAVE_MS = 1000
_Act = Callable[[], object]


class Documents(QObject):
    renamed = Signal()  # the title, the file, or whether there are unsaved changes

    def __init__(
        self,
        window: QWidget,
        session: Session,
        preferences: Preferences,
        autosave: Autosave,
        work: Work,
    ) -> None:
        super().__init__(window)
        self._window = window
        self._session = session
        self._preferences = preferences
        self.path = work.path
        self._saved = None if work.is_modified else work.scenario
        self._autosave = autosave
        self._writing = Task(self)
        self.loading = Task(self)
        self._has_warned = False
        self._writing.failed.connect(self._warn)
        self._kept: Scenario | None = None
        self._timer = QTimer(self, singleShot=True, interval=_AUTOSAVE_MS)
        self._timer.timeout.connect(self._keep)
        self.loading.failed.connect(session.failed)
        session.edited.connect(self.loading.cancel)
        session.changed.connect(self.renamed)
        for signal in (session.moved, self.renamed):
            signal.connect(self._keep_soon)

    @property
    def is_modified(self) -> bool:
        """Trying another strategy on an example is no work worth asking about."""
        if self._saved is None:
            return True
        unimportant = {"remarks"} if self.path else {"remarks", "strategy"}
        return bool(self._session.scenario.differences(self._saved) - unimportant)

    @property
    def title(self) -> str:
        scenario = self._session.scenario
        name = scenario.title or (self.path.stem if self.path else "Untitled")
        touched = scenario.differences(self._saved) if self._saved else set()
        outdated = "title" not in touched and touched & {"code", "pattern", "toeplitz"}
        return name.removesuffix(library.EDITED) + library.EDITED if outdated else name

    @property
    def _work(self) -> Work:
        return Work(self._session.scenario, self.path, self.is_modified, self._session.done)

    def _keep_soon(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _keep(self) -> None:
        work = self._work
        if self._writing.running:
            self._timer.start()
        elif work.scenario is self._kept:
            self._note_place(work)
        else:
            self._writing.start(
                lambda _: self._autosave.write_scenario(work.scenario),
                lambda _: self._note_place(work),
                small=True,
            )

    def _note_place(self, work: Work) -> None:
        self._kept = work.scenario
        try:
            self._autosave.write_place(work)
        except GuardspaceError as error:
            self._warn(str(error))

    def _warn(self, problem: str) -> None:
        """Once, and only when there is something to lose."""
        if self.is_modified and not self._has_warned:
            self._has_warned = True
            self._session.failed.emit(f"Save your work: it would not survive a crash. {problem}")

    def _keep_now(self) -> None:
        self._timer.stop()
        self._autosave.write_scenario(self._session.scenario)
        self._autosave.write_place(self._work)

    def _keep_for_next_time(self, go_on: _Act) -> None:
        try:
            self._keep_now()
        except GuardspaceError as error:
            self._session.failed.emit(f"The work could not be kept, so it stays open. {error}")
        else:
            go_on()

    def finish(self) -> None:
        """For when the window closes, once its background work has ended."""
        with contextlib.suppress(GuardspaceError):  # Any unsaved work was asked about.
            self._keep_now()
        self._autosave.release()

    def when_safe(self, go_on: _Act, closing: bool = False) -> None:
        """Go on, after asking what is to become of unsaved changes if there are any."""
        if not self.is_modified:
            go_on()
            return
        answers: dict[str, tuple[Role, _Act]] = {
            "Save": (Role.AcceptRole, partial(self.save, go_on))
        }
        if closing:
            answers["Keep for next time"] = (
                Role.ActionRole,
                partial(self._keep_for_next_time, go_on),
            )
        answers["Discard"] = (
            Role.DestructiveRole,
            partial(self._discard, go_on) if closing else go_on,
        )
        dialogs.ask(self._window, f"“{self.title[:80]}” has changes that are not saved.", answers)

    def _discard(self, go_on: _Act) -> None:
        if self._saved:
            self.take(self._saved, self.path)
        else:
            self.take(library.load_example(library.OPENING))
        go_on()

    def take(self, scenario: Scenario, path: Path | None = None, done: int = 0) -> None:
        self.adopt(scenario, path)
        self._session.open(scenario, done)

    def adopt(self, scenario: Scenario, path: Path | None = None) -> None:
        """Count this scenario as the one that is saved."""
        self.path = path
        self._saved = scenario
        if path:
            self._preferences.add_recent(path)

    def open_new(self, scenario: Scenario) -> None:
        """One that the program made. It opens decoded, unless that would give it away."""
        self.when_safe(partial(self.take, scenario, None, 0 if self._session.predicting else END))

    def ask_to_open(self) -> None:
        dialogs.ask_to_open(self._window, "Open a scenario", "Scenarios (*.toml)", self.open)

    def open(self, path: Path) -> None:
        """The file is read first: if it is bad, nothing is asked and nothing changes."""
        self.loading.start(
            lambda _: library.load(path.absolute()),
            lambda scenario: self.when_safe(partial(self.take, scenario, path.absolute())),
            small=True,
        )

    def save(self, then: _Act | None = None) -> None:
        if self.path:
            self.save_to(self.path, then)
        else:
            self.ask_to_save(then)

    def ask_to_save(self, then: _Act | None = None) -> None:
        name = str(self.path or dialogs.file_name(self._session.scenario.title) + ".toml")
        dialogs.ask_to_save(
            self._window, "Save the scenario", name, partial(self.save_to, then=then)
        )

    def save_to(self, path: Path, then: _Act | None = None) -> None:
        try:
            save(self._session.scenario, path)
        except GuardspaceError as error:
            self._session.failed.emit(str(error))
            return
        self.adopt(self._session.scenario, path.absolute())
        self.renamed.emit()
        if then:
            then()
