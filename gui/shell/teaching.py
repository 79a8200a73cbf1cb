"""Going through a lesson: each stop loads its scenario and brings its panel forward."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.teaching.lessons import Lesson, Stop, load_lesson, tour
from guardspace.engine.teaching.prose import as_plain
from guardspace.gui.documents.document import BLANK, OwnLesson
from guardspace.gui.documents.documents import Documents
from guardspace.gui.moment import END
from guardspace.gui.session import Session
from guardspace.gui.shell.lesson_panel import LessonPanel
from guardspace.gui.shell.stage import Stage
from guardspace.gui.shell.workspaces import Workspaces
from guardspace.gui.tasks import Task
from guardspace.gui.timeline import Timeline
from guardspace.gui.views.catalogue import FOR_MINORS, PANEL_NAMES
from guardspace.gui.widgets import dialogs


class Teaching(QObject):
    """It shows the tour, or else the user's own lesson, which is kept meanwhile."""

    def __init__(
        self,
        window: QWidget,
        session: Session,
        stage: Stage,
        documents: Documents,
        workspaces: Workspaces,
        own: OwnLesson,
    ) -> None:
        super().__init__(window)
        self._window = window
        self._session = session
        self._stage = stage
        self._documents = documents
        self._workspaces = workspaces
        self.own = own
        self.is_at_stop = False
        self._arrived_with = session.scenario
        self._left_at: dict[int, tuple[int, int | None]] = {}  # the step and line, by the stop
        self._opening = Task(self)
        self._opening.failed.connect(session.failed)
        self.panel = LessonPanel(session)
        self.panel.stop_chosen.connect(self.go)
        self.panel.closed.connect(self.leave)
        self.panel.save_pressed.connect(own.ask_to_save)
        workspaces.lesson.add_page("lesson", "Lesson", lambda: self.panel)
        session.opened.connect(self._note_other_document)
        session.changed.connect(self._note_edits)
        own.changed.connect(self.show_own)

    @property
    def index(self) -> int:
        return self.panel.index

    def _note_other_document(self) -> None:
        self.is_at_stop = self.is_at_stop and self._session.history.count() > 0
        if not self.is_at_stop:
            self._stage.show_stop("", "")
        self._note_edits()

    def start_tour(self) -> None:
        self._show(tour(PANEL_NAMES), 0)

    def ask_to_open(self) -> None:
        dialogs.ask_to_open(self._window, "Open a lesson", "Lessons (*.toml)", self.open)

    def open(self, path: Path) -> None:
        """The file is read first: if it is bad, nothing is asked and nothing changes."""
        self._opening.start(
            lambda _: load_lesson(path, PANEL_NAMES),
            lambda lesson: self.own.when_safe(partial(self._take, lesson, path.absolute())),
            small=True,
        )

    def _take(self, lesson: Lesson, path: Path) -> None:
        self.panel.editing.setChecked(False)
        self.own.take(lesson, path)
        self.go(0)

    def start_afresh(self) -> None:
        def clear() -> None:
            self.own.take(BLANK, None)
            self._session.informed.emit(
                "Set up a view, and then use Edit ▸ Add this view as a stop."
            )

        self.own.when_safe(clear)

    def return_to_own(self) -> None:
        if self.own.lesson.stops:
            self._show(self.own.lesson, self.own.index)
        else:
            self.start_afresh()

    def show_own(self) -> None:
        """Its text only. What is on the stage stays."""
        self._left_at = {}
        if self.own.lesson.stops:
            self._turn_to(self.own.lesson, self.own.index)
        else:
            self.leave()

    def go(self, index: int) -> None:
        if (lesson := self.panel.lesson) and 0 <= index < len(lesson.stops):
            self._show(lesson, index)

    def advance(self, stops: int) -> None:
        self.go(self.index + stops)

    def note_arrival(self) -> None:
        """What is on the stage is the current stop, so leaving it loses nothing."""
        if self._documents.path is None:
            self._documents.adopt(self._session.scenario)
        self.is_at_stop = True
        self._arrived_with = self._session.scenario
        self._note_edits()

    def _note_edits(self) -> None:
        is_edited = self.is_at_stop and self._session.scenario is not self._arrived_with
        self.panel.editor.pending.setVisible(is_edited)

    def _show(self, lesson: Lesson, index: int) -> None:
        """From stop to stop nothing is asked: what was tried at the last one is an undo away."""
        if self.is_at_stop and self._documents.path is None:
            self.load(lesson, index)
        else:
            self._documents.when_safe(partial(self.load, lesson, index))

    def _turn_to(self, lesson: Lesson, index: int) -> None:
        is_own = lesson is self.own.lesson
        self.own.note_place(index if is_own else self.own.index, is_own)
        self.panel.show_stop(lesson, index, is_own)
        self._workspaces.show_lesson(True)
        stop = lesson.stops[index]
        self._stage.show_stop(f"{lesson.title}: {as_plain(stop.title)}", stop.suggestion)

    def _place_for(self, lesson: Lesson, index: int) -> tuple[int, int | None]:
        """Going back returns to where that stop was left."""
        session, stop = self._session, lesson.stops[index]
        if lesson is not self.panel.lesson:
            self._left_at = {}
        elif self.is_at_stop:
            self._left_at[self.index] = (
                session.place,
                session.moment.line if session.is_working else None,
            )
        own = stop.step, stop.line
        return self._left_at.get(index, own) if index < self.index else own

    def load(self, lesson: Lesson, index: int) -> None:
        stop = lesson.stops[index]
        step, line = self._place_for(lesson, index)
        self._turn_to(lesson, index)
        try:
            scenario = stop.scenario()
        except GuardspaceError as error:
            self._session.failed.emit(f"Stop {index + 1}: {error}")
            return
        self._documents.adopt(scenario)
        self.is_at_stop = True
        self._workspaces.bring_forward(stop.panel)
        is_decoding = self._session.timeline is Timeline.STEPS
        self._session.turn_to("go to a stop", scenario, step if is_decoding else 0)
        if not is_decoding:
            self._session.seek(step)
        is_working = line is not None or self._session.presenting
        self._session.show_working(is_working, END if line is None else line)
        self.arrange_for(stop)

    def arrange_for(self, stop: Stop) -> None:
        """Its panel, its minor and its zoom, once its scenario is shown."""
        self.note_arrival()
        panel = self._workspaces.bring_forward(FOR_MINORS if stop.minor else stop.panel)
        if stop.minor:
            panel.select(stop.minor)
        self._workspaces.arrange()  # The strip may have other rows now.
        self._stage.sequence.zoom_to(stop.view)

    def leave(self) -> None:
        self.panel.lesson = None
        self.is_at_stop = False
        self.own.note_place(self.own.index, False)
        self._stage.show_stop("", "")
        self._workspaces.show_lesson(False)
