"""The two open documents, a scenario and a lesson, and which of them Open and Save act on."""

import contextlib
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files import library
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.lessons import Lesson
from guardspace.gui.documents.autosave import Autosave
from guardspace.gui.documents.document import Act, Document
from guardspace.gui.documents.formats import LESSON, SCENARIO, Work
from guardspace.gui.documents.preferences import Preferences
from guardspace.gui.session import Session
from guardspace.gui.tasks import Task
from guardspace.gui.widgets import dialogs


class Documents(QObject):
    """A lesson is a visit. Meanwhile the session shows its stops, and `scenario` waits."""

    changed = Signal()  # a title, a file, or whether there are unsaved changes

    def __init__(
        self,
        window: QWidget,
        session: Session,
        preferences: Preferences,
        autosave: Autosave,
        works: tuple[Work[Scenario], Work[Lesson]],
    ) -> None:
        super().__init__(window)
        self._window = window
        self._session = session
        self._preferences = preferences
        self._autosave = autosave
        self.scenario = Document(window, preferences, autosave, SCENARIO, works[0])
        self.lesson = Document(window, preferences, autosave, LESSON, works[1])
        self.visited: Lesson | None = None
        self.is_authoring = False  # whether the stops of `lesson` are being edited
        self.loading = Task(self)
        for source in (self.scenario, self.lesson, self.loading):
            source.failed.connect(session.failed)
        for signal in (self.scenario.changed, self.lesson.changed, session.changed):
            signal.connect(self.changed)
        session.edited.connect(self.loading.cancel)
        session.moved.connect(self._follow_session)

    def _follow_session(self) -> None:
        if self.visited is None:
            self.scenario.put(self._session.scenario, self._session.done)

    def visit(self, lesson: Lesson | None, is_authoring: bool = False) -> None:
        """Note which lesson is in sight; None for the user's own scenario."""
        self.visited, self.is_authoring = lesson, is_authoring
        self.changed.emit()

    @property
    def edited(self) -> Document[Scenario] | Document[Lesson] | None:
        """What Save writes. None in a lesson that is only being read."""
        if self.visited is None:
            return self.scenario
        is_worked_on = self.is_authoring or self.lesson.is_modified
        return self.lesson if self.visited is self.lesson.content and is_worked_on else None

    @property
    def title(self) -> str:
        """The title of the scenario on the stage, marked if it spoke of what has been edited."""
        scenario, own = self._session.scenario, self.scenario
        if self.visited:
            return scenario.title or "Untitled"
        name = scenario.title or (own.path.stem if own.path else "Untitled")
        touched = scenario.differences(own.saved) if own.saved else set()
        outdated = "title" not in touched and touched & {"code", "pattern", "toeplitz"}
        return name.removesuffix(library.EDITED) + library.EDITED if outdated else name

    @property
    def window_title(self) -> str:
        if self.visited:
            return self.lesson.name if self.visited is self.lesson.content else self.visited.title
        return self.scenario.name if self.scenario.path else self.title

    def show(self, scenario: Scenario, done: int = 0, then: Act | None = None) -> None:
        """Open a scenario that has no file. During a visit it joins the visit."""
        self._show(Work(scenario, place=done), then)

    def _show(self, work: Work[Scenario], then: Act | None = None) -> None:
        """A file ends a visit, unless stops are being made, because it is there to be worked on."""
        if self.visited is None or (work.path and not self.is_authoring):
            self.scenario.take_when_safe(work, then)
            return
        self._session.turn_to("open a scenario", work.content, work.place)
        if then:
            then()

    def open_scenario(self, path: Path) -> None:
        """The file is read first: if it is bad, nothing is asked and nothing changes."""
        self.loading.start(lambda _: SCENARIO.open(path), self._show, small=True)

    def open_lesson(self, path: Path) -> None:
        self.loading.start(lambda _: LESSON.open(path), self.lesson.take_when_safe, small=True)

    def new_lesson(self) -> None:
        self.lesson.take_when_safe(Work(LESSON.blank()))

    def save(self, ask: bool = False) -> None:
        """Save what is being edited. In a lesson that is only read, that is the stop's scenario."""
        if (document := self.edited) is None:
            name = dialogs.file_name(self.title) + ".toml"
            dialogs.ask_to_save(self._window, "Save this stop's scenario", name, self._save_copy)
        elif ask:
            document.ask_to_save()
        else:
            document.save()

    def _save_copy(self, path: Path) -> None:
        try:
            SCENARIO.write(self._session.scenario, path)
        except GuardspaceError as error:
            self._session.failed.emit(str(error))
        else:
            self._preferences.add_recent(path)
            self._session.informed.emit(f"Saved this stop's scenario as {path}")

    @property
    def is_modified(self) -> bool:
        return self.scenario.is_modified or self.lesson.is_modified

    def before_closing(self, close: Act) -> None:
        """Ask about each document that has unsaved changes."""
        self.lesson.when_safe(partial(self.scenario.when_safe, close, closing=True), closing=True)

    def finish(self) -> None:
        """For when the window closes, once its background work has ended."""
        for document in (self.scenario, self.lesson):
            with contextlib.suppress(GuardspaceError):  # Any unsaved work was asked about.
                document.keep_now()
        self._autosave.release()
