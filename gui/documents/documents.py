"""The two open documents, a scenario and a lesson, and which of them Open and Save act on."""

import contextlib
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files import library
from guardspace.engine.files.text import digest_of
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import Cursor
from guardspace.engine.teaching.lessons import Lesson
from guardspace.gui.documents.autosave import Autosave
from guardspace.gui.documents.document import Act, Document
from guardspace.gui.documents.draft import Draft
from guardspace.gui.documents.formats import LESSON, SCENARIO, Work
from guardspace.gui.documents.preferences import Preferences
from guardspace.gui.state.session import Session
from guardspace.gui.state.tasks import Task
from guardspace.gui.widgets import dialogs


class Documents(QObject):
    """A lesson is a visit. Meanwhile the session shows its stops, and `scenario` waits.

    What the user makes of a stop's scenario is the `draft`.
    """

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
        self.draft = Draft(window, preferences, autosave, session.scenario)
        self.visited: Lesson | None = None
        self.is_authoring = False  # whether the stops of `lesson` are being edited
        self.loading = Task(self)
        for source in (self.scenario, self.lesson, self.draft, self.loading):
            source.failed.connect(session.failed)
        for signal in (self.scenario.changed, self.lesson.changed, session.changed):
            signal.connect(self.changed)
        self.draft.changed.connect(self._follow_draft)
        self.draft.discarded.connect(self._discard_draft)
        session.edited.connect(self.loading.cancel)
        session.moved.connect(self._follow_session)
        session.looked.connect(self._note_cursor)

    def _note_cursor(self) -> None:
        if self.visited is None:
            self.scenario.put(self._session.scenario, self._session.cursor)

    def _follow_session(self) -> None:
        self._note_cursor()
        self._follow_draft()  # First, since the edit may be the first of a presentation.
        self.draft.put(self._session.scenario, 0, is_shown=False)

    def _follow_draft(self) -> None:
        if self.visited is None:
            self.draft.of_stop = self.draft.content
        is_editing = self.is_authoring and not self._session.presenting
        self.draft.is_work = is_editing or self.draft.is_unsaved
        self.changed.emit()

    def _discard_draft(self) -> None:
        self._session.turn_to("discard the changes", self.draft.of_stop, self._session.cursor)

    def visit(self, lesson: Lesson | None, is_authoring: bool = False) -> None:
        """Note which lesson is in sight; None for the user's own scenario."""
        self.visited, self.is_authoring = lesson, is_authoring
        self._follow_draft()

    @property
    def edited(self) -> Document[Scenario] | Document[Lesson] | None:
        """What Save writes. None in a lesson that is only being read."""
        if self.visited is None:
            return self.scenario
        is_worked_on = self.is_authoring or self.lesson.is_modified or self.draft.is_unsaved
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
        self._show(Work(scenario, cursor=Cursor(done=done)), then)

    def _show(self, work: Work[Scenario], then: Act | None = None) -> None:
        """A file ends a visit, unless stops are being made, because it is there to be worked on."""
        if self.visited is None or (work.path and not self.is_authoring):
            self.draft.when_safe(partial(self.scenario.take_when_safe, work, then))
        else:
            self.draft.when_safe(partial(self._join, work, then))

    def _join(self, work: Work[Scenario], then: Act | None) -> None:
        if work.path and digest_of(work.path) != work.digest:  # The draft was just saved there.
            self.open_scenario(work.path)
            return
        self._session.turn_to(
            "open a scenario", work.content, self._session.cursor.afresh(work.cursor.done)
        )
        self.draft.start_from(work)
        if then:
            then()

    def new_scenario(self, then: Act) -> None:
        """It ends any visit, as a file does, because it is there to be worked on."""
        work = Work(library.new_scenario())
        self.draft.when_safe(partial(self.scenario.take_when_safe, work, then))

    def open_scenario(self, path: Path) -> None:
        """The file is read first: if it is bad, nothing is asked and nothing changes."""
        self.loading.start(lambda _: SCENARIO.open(path), self._show, small=True)

    def open_lesson(self, path: Path) -> None:
        self.loading.start(lambda _: LESSON.open(path), self._take_lesson, small=True)

    def new_lesson(self) -> None:
        self._take_lesson(Work(LESSON.blank()))

    def _take_lesson(self, work: Work[Lesson]) -> None:
        self.draft.when_safe(partial(self.lesson.take_when_safe, work))

    def save(self, ask: bool = False) -> None:
        """Save what is being edited. In a lesson that is only read, that is the stop's scenario."""
        if (document := self.edited) is None:
            self.save_draft()
        else:
            write = partial(document.ask_to_save if ask else document.save, self._tell_of_windows)
            self.draft.when_safe(write, closing=True)

    def _tell_of_windows(self) -> None:
        if self.visited is None and self._session.cursor.solved:
            self._session.informed.emit(
                "The file holds the code and the erasures, but not the windows that you solved. "
                "To keep the windows too, choose Learn ▸ Add this view as a stop, and save that "
                "lesson."
            )

    def save_draft(self) -> None:
        def tell() -> None:
            self._session.informed.emit(f"Saved this stop's scenario as {self.draft.path}")

        self.draft.ask_to_save(tell, Path(dialogs.file_name(self.title) + ".toml"))

    @property
    def is_modified(self) -> bool:
        """Whether any document has unsaved changes."""
        return self.scenario.is_modified or self.lesson.is_modified or self.draft.is_unsaved

    @property
    def shows_unsaved(self) -> bool:
        """Whether what is on screen has unsaved changes."""
        return self.draft.is_unsaved or bool(self.edited and self.edited.is_modified)

    def before_closing(self, close: Act) -> None:
        """Ask about each document that has unsaved changes."""
        for document in (self.scenario, self.lesson, self.draft):
            close = partial(document.when_safe, close, closing=True)
        close()

    def finish(self) -> None:
        """For when the window closes, once its background work has ended."""
        for document in (self.scenario, self.lesson, self.draft):
            with contextlib.suppress(GuardspaceError):  # Any unsaved work was asked about.
                document.keep_now()
        self._autosave.release()
