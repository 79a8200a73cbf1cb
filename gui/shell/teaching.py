"""Visiting a lesson: going from stop to stop, and coming back to what was on screen before."""

import functools
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject
from PySide6.QtGui import QUndoStack

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.course import CHAPTERS, COURSE, PAPER, PARTS, TOUR
from guardspace.engine.teaching.cursor import END, Cursor
from guardspace.engine.teaching.lessons import Lesson, Stop, bundled
from guardspace.engine.teaching.prose import as_plain
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.documents.course_progress import CourseProgress
from guardspace.gui.documents.documents import Documents
from guardspace.gui.shell.asking import Asking, Left
from guardspace.gui.shell.columns import Columns
from guardspace.gui.shell.course_contents import CourseContents
from guardspace.gui.shell.lesson_panel import LessonPanel
from guardspace.gui.shell.stage import Stage
from guardspace.gui.shell.workspaces import Workspaces
from guardspace.gui.state.change import Change
from guardspace.gui.state.session import Session
from guardspace.gui.views import turning
from guardspace.gui.views.catalogue import PANEL_NAMES
from guardspace.gui.widgets import dialogs


@functools.cache
def _bundled(name: str) -> Lesson:
    return bundled(name, PANEL_NAMES)


class _Origin(NamedTuple):
    """Where a visit began: the user's own work, or a stop of another lesson."""

    scenario: Scenario
    cursor: Cursor
    history: QUndoStack
    lesson: Lesson | None
    stop: int
    of_stop: Scenario  # what that stop holds


class Teaching(QObject):
    def __init__(
        self,
        session: Session,
        stage: Stage,
        columns: Columns,
        documents: Documents,
        workspaces: Workspaces,
        progress: CourseProgress,
    ) -> None:
        super().__init__(stage)
        self._session = session
        self._stage = stage
        self._documents = documents
        self._columns = columns
        self._is_text_toggled = False  # from what the stop's author chose
        self.own = documents.lesson
        self._origins: list[_Origin] = []
        self._draft = documents.draft
        self._own_history = session.new_history()  # It lasts from one visit to the next.
        self._left_at: dict[int, Cursor] = {}  # where each stop was left
        self._asked: dict[int, Left] = {}  # and how its question was
        self._progress = progress
        self.asking = Asking(session, columns)
        self.asking.earned.connect(self._note_answer)
        self.asking.changed.connect(self._follow_question)
        self.panel = LessonPanel(session)
        self.panel.advanced.connect(self._go_forward)
        self.panel.aside_chosen.connect(self.asking.put_aside)
        self.panel.contents_pressed.connect(self.show_contents)
        self.panel.stop_chosen.connect(self.go)
        self.panel.closed.connect(lambda: self._draft.when_safe(self.leave))
        self.panel.lesson_chosen.connect(self._go_on_with)
        self.panel.editing.toggled.connect(self._note_lesson)
        columns.hold_lesson(self.panel)
        workspaces.arranged.connect(self._show_words)
        session.moved.connect(self._note_edits)
        documents.changed.connect(self._note_edits)
        self.own.replaced.connect(self._start_on_own)
        documents.scenario.replaced.connect(self._open_own_scenario)

    @property
    def index(self) -> int:
        return self.panel.index

    @property
    def stop(self) -> Stop | None:
        lesson = self.panel.lesson
        return lesson.stops[self.index] if lesson and lesson.stops else None

    def toggle_text(self) -> None:
        """While presenting: the stop's text above its picture, or not."""
        self._is_text_toggled = not self._is_text_toggled
        self._show_words()

    def _show_words(self) -> None:
        stop, lesson = self.stop, self.panel.lesson
        self._columns.show_lesson(lesson is not None and not self._session.presenting)
        if stop and lesson:
            heading = f"{self.index + 1}/{len(lesson.stops)}  {as_plain(stop.title)}"
            text = stop.words if stop.presents_text != self._is_text_toggled else ""
            self._stage.show_stop(heading, text, stop.suggestion)
            self.asking.show_words(heading * self._session.presenting, stop.preamble)
        else:
            self._stage.show_stop("", "", "")
            self.asking.show_words("", "")
        self._note_edits()

    @property
    def _is_in_course(self) -> bool:
        lesson = self.panel.lesson
        return lesson is not None and lesson.is_course

    def _note_answer(self, stop: Stop) -> None:
        if self._is_in_course:
            self._progress.note_answer(stop)

    def _follow_question(self) -> None:
        self.panel.show_question(self.asking.is_in_front, self.asking.is_open)

    def start(self, name: str = TOUR) -> None:
        """The paper's lesson, a part of the course, or the course where it was left."""
        if name == PAPER:
            self._draft.when_safe(partial(self.visit, _bundled(PAPER), 0))
        elif name == COURSE:
            self._take_course(self._progress.last(_bundled(COURSE)) or 0)
        else:
            chapter = _bundled(COURSE).chapters[CHAPTERS.index(PARTS[name][0])]
            self._take_course(chapter.stops.start)

    def _take_course(self, index: int) -> None:
        self._left_at = {}
        self._draft.when_safe(partial(self.visit, _bundled(COURSE), index))

    def show_contents(self) -> None:
        window, course = self._stage.window(), _bundled(COURSE)
        dialogs.present(CourseContents(window, course, self._progress, self._take_course))

    def _go_on_with(self, name: str) -> None:
        """A lesson that another offers takes its place, so that Back still leads to one's work."""
        stays = self._is_in_course and name != PAPER
        if self.panel.lesson is not self.own.content and not stays:
            self.leave()
        self.start(name)

    def look_up(self, number: str) -> None:
        """Visit the stop for one of the paper's statements or sections."""
        paper = _bundled(PAPER)
        if (index := paper.find(number)) is None:
            self._session.informed.emit(f"The paper has no {number}.")
        else:
            self._left_at = {}
            self._draft.when_safe(partial(self.visit, paper, index))

    def search_the_paper(self) -> None:
        if self.panel.lesson is not _bundled(PAPER):
            self.start(PAPER)
        self.panel.search.take_focus()

    def visit_own(self) -> None:
        """The lesson that the user is writing, or has opened, at the stop where it was left."""
        self._draft.when_safe(lambda: self.visit(self.own.content, self.own.stop))

    def visit(self, lesson: Lesson, index: int) -> None:
        is_new = self.enter(lesson, max(min(index, len(lesson.stops) - 1), 0))
        if lesson.stops:
            self.load(lesson, min(index, len(lesson.stops) - 1), can_undo=not is_new)
        else:
            self.panel.editing.setChecked(True)
            self.turn_to(lesson, 0)

    def enter(self, lesson: Lesson, index: int) -> bool:
        """Begin a visit at this stop and return True, unless this lesson is being visited already.

        Any visits that were begun from that one are ended.
        """
        while any(origin.lesson is lesson for origin in self._origins):
            self.leave()
        if lesson is self.panel.lesson:
            return False
        session = self._session
        lesson_before = self.panel.lesson, self.index, self._draft.of_stop
        self._origins.append(
            _Origin(session.scenario, session.cursor, session.history, *lesson_before)
        )
        is_own = lesson is self.own.content
        session.use_history(self._own_history if is_own else session.new_history())
        self._left_at = {}
        self.turn_to(lesson, index)
        self._draft.arrive(session.scenario)
        return True

    def leave(self) -> None:
        """Back to where the visit began. What was tried at this stop is offered for keeping."""
        if not self._origins:
            return
        session, origin = self._session, self._origins.pop()
        tried, has_tried = session.scenario, self._draft.is_changed
        if session.history is not self._own_history:
            session.history.deleteLater()
        session.use_history(origin.history)
        session.turn_to(None, origin.scenario, origin.cursor)
        self.turn_to(origin.lesson, origin.stop)
        self._draft.arrive(origin.of_stop)
        self._left_at = {}
        if has_tried and origin.lesson is None:
            offer = "Open what I tried", partial(self._documents.show, tried, done=END)
            self._stage.banner.inform("You are back at your own work.", offer)

    def _end_visits(self) -> None:
        while self._origins:
            self.leave()

    def _start_on_own(self) -> None:
        self._end_visits()
        self.panel.editing.setChecked(False)
        self._own_history.clear()
        self.visit(self.own.content, self.own.stop)

    def _open_own_scenario(self) -> None:
        own = self._documents.scenario
        scenario, done = own.content, own.cursor.done
        self._end_visits()
        self._session.open(scenario, done)

    def go(self, index: int) -> None:
        before = self.panel.lesson
        if not (before and 0 <= index < len(before.stops)):
            return

        def go_on() -> None:
            lesson = self.panel.lesson or before
            added = len(lesson.stops) - len(before.stops)  # The draft may have become a stop.
            self._left_at[self.index] = self._session.cursor
            self._asked[self.index] = self.asking.left
            self.load(lesson, index + (added if index >= self.index else 0))

        self.panel.invalidate()  # Its list shows the current stop again, in case of Cancel.
        self._draft.when_safe(go_on)

    def _go_forward(self) -> None:
        """From an answered question to its stop's picture, if it has one, or to the next stop."""
        is_answered = self.asking.is_in_front and not (self.asking.is_open or self.asking.is_own)
        if is_answered and self.stop and self.stop.has_picture:
            self.asking.put_aside(True)
        else:
            self.go(self.index + 1)

    def advance(self, stops: int) -> None:
        if (lesson := self.panel.lesson) and self.index + stops == len(lesson.stops):
            self._session.informed.emit("That was the last stop.")
        self.go(self.index + stops)

    def note_arrival(self, of_stop: Scenario) -> None:
        """The current stop holds this scenario. Undo takes that back."""
        self._session.history.push(
            Change("", self._draft.arrive, (self._draft.of_stop,), (of_stop,))
        )

    def _note_edits(self) -> None:
        session, stop = self._session, self.stop
        has_moved = stop is not None and stop.cursor.view != session.cursor.view
        if stop and session.timeline is Timeline.STEPS:
            has_moved |= session.moment.seen_from(stop.cursor).place != session.place
        self.panel.editor.pending.setVisible(has_moved or self._draft.is_unsaved)
        self.panel.experiment.setVisible(self._draft.is_modified and not self._draft.is_work)

    def _note_lesson(self) -> None:
        lesson = self.panel.lesson
        is_own = lesson is self.own.content
        self.asking.is_authored = is_own and self.panel.editing.isChecked()
        self._documents.visit(lesson, self.asking.is_authored)
        is_shown = is_own and bool(self.own.content.stops)
        self.own.put(self.own.content, self.index if is_own else self.own.stop, is_shown)

    def turn_to(self, lesson: Lesson | None, index: int, is_edit: bool = False) -> None:
        """Show a stop's words and its question, or no lesson at all. The stage stays as it is."""
        is_back = lesson is self.panel.lesson and index < self.index and index in self._left_at
        self.panel.show_stop(lesson, index, lesson is self.own.content)
        self._note_lesson()
        self._is_text_toggled = False
        self._show_words()
        with suppress(GuardspaceError):  # `load` says why the stop's scenario cannot be made.
            self.asking.turn_to(self.stop, self._asked.get(index) if is_back else None, is_edit)
        if self._is_in_course and self.stop:
            self._progress.note_visit(self.stop)

    def revise(self, lesson: Lesson, index: int) -> None:
        """Take an edit of the user's own lesson."""
        self._left_at = {}
        self.own.put(lesson, index)
        self.turn_to(lesson, index, is_edit=True)

    def load(self, lesson: Lesson, index: int, can_undo: bool = True) -> None:
        """Show a stop. Going back returns to the step at which it was left."""
        stop, session = lesson.stops[index], self._session
        try:
            scenario, cursor = stop.scenario(), turning.set_up(stop.cursor)
        except GuardspaceError as error:
            self.turn_to(lesson, index)
            session.failed.emit(f"Stop {index + 1}: {error}")
            return
        if index < self.index and (left := self._left_at.get(index)) and left.view == cursor.view:
            cursor = replace(cursor, done=left.done, time=left.time, line=left.line)
        if not can_undo:
            self.turn_to(lesson, index)
            session.turn_to(None, scenario, cursor)
            self._draft.arrive(scenario)
            return
        with session.as_one_change("go to a stop"):
            session.history.push(Change("", self.turn_to, (lesson, self.index), (lesson, index)))
            session.turn_to("", scenario, cursor)
            self.note_arrival(scenario)
