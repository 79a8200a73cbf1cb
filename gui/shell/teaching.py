"""Going through a lesson: each stop loads its scenario and brings its panel forward."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.lessons import Lesson, load_lesson, tour
from guardspace.gui.catalogue import PAGES
from guardspace.gui.panels.lesson import LessonPanel
from guardspace.gui.panels.stage import Stage
from guardspace.gui.session import END, Session
from guardspace.gui.shell.documents import Documents
from guardspace.gui.shell.workspaces import Workspaces
from guardspace.gui.timeline import Timeline
from guardspace.gui.widgets import dialogs

if TYPE_CHECKING:  # Panels are imported when they are first shown.
    from guardspace.gui.panels.minors import MinorsPanel


class Teaching(QObject):
    def __init__(
        self,
        window: QWidget,
        session: Session,
        stage: Stage,
        documents: Documents,
        workspaces: Workspaces,
    ) -> None:
        super().__init__(window)
        self._window = window
        self._session = session
        self._stage = stage
        self._documents = documents
        self._workspaces = workspaces
        self._is_at_stop = False
        self.panel = LessonPanel(session)
        self.panel.stop_chosen.connect(self.go)
        self.panel.closed.connect(self.leave)
        workspaces.lesson.add_page("lesson", "Lesson", lambda: self.panel)
        session.opened.connect(self._note_other_document)

    @property
    def index(self) -> int:
        return self.panel.index

    def _note_other_document(self) -> None:
        self._is_at_stop = self._is_at_stop and self._session.history.count() > 0
        if not self._is_at_stop:
            self._stage.show_stop("", "")

    def start_tour(self) -> None:
        self._show(tour(PAGES), 0)

    def ask_to_open(self) -> None:
        dialogs.ask_to_open(self._window, "Open a lesson", "Lessons (*.toml)", self.open)

    def open(self, path: Path) -> None:
        try:
            self._show(load_lesson(path, PAGES), 0)
        except GuardspaceError as error:
            self._session.failed.emit(str(error))

    def go(self, index: int) -> None:
        if (lesson := self.panel.lesson) and 0 <= index < len(lesson.stops):
            self._show(lesson, index)

    def advance(self, stops: int) -> None:
        self.go(self.index + stops)

    def _show(self, lesson: Lesson, index: int) -> None:
        """From stop to stop nothing is asked: what was tried at the last one is an undo away."""
        if self._is_at_stop and self._documents.path is None:
            self._load(lesson, index)
        else:
            self._documents.when_safe(partial(self._load, lesson, index))

    def _load(self, lesson: Lesson, index: int) -> None:
        stop = lesson.stops[index]
        self.panel.show_stop(lesson, index)
        self._workspaces.show_lesson(True)
        try:
            scenario = stop.scenario()
        except GuardspaceError as error:
            self._session.failed.emit(f"Stop {index + 1}: {error}")
            return
        self._documents.adopt(scenario)
        self._workspaces.bring_forward(stop.panel)
        is_decoding = self._session.timeline is Timeline.STEPS
        self._session.replace_with("go to a stop", scenario, stop.step if is_decoding else 0)
        if not is_decoding:
            self._session.seek(stop.step)
        is_working = stop.line is not None or self._session.presenting
        self._session.show_working(is_working, END if stop.line is None else stop.line)
        if stop.minor:
            cast("MinorsPanel", self._workspaces.bring_forward("minors")).go_to(stop.minor)
        self._stage.show_stop(f"{lesson.title}: {stop.title}", stop.suggestion)
        self._workspaces.arrange()  # The strip may have other rows now.
        self._is_at_stop = True

    def leave(self) -> None:
        self.panel.lesson = None
        self._is_at_stop = False
        self._stage.show_stop("", "")
        self._workspaces.show_lesson(False)
