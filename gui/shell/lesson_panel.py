"""A lesson, one stop at a time."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox

from guardspace.engine.teaching.course import BUNDLED
from guardspace.engine.teaching.lessons import Lesson, Stop
from guardspace.engine.teaching.prose import as_plain
from guardspace.gui.panel import Panel
from guardspace.gui.shell.stop_editor import StopEditor
from guardspace.gui.state.session import Session
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.entry import Entry
from guardspace.gui.widgets.flow import Flow
from guardspace.gui.widgets.holders import scrolling
from guardspace.gui.widgets.term_label import TermLabel

_FIRST_STEPS = Stop(
    source="",
    title="No stops yet",
    text="Set the window up as your class should see it: the example, the step and the view. "
    "Then add it as a stop, and write its text here.",
)
_WAITING = (
    "Answer the question on the right. You can try as often as you like. To read the explanation "
    "again, press Previous."
)


class LessonPanel(Panel):
    stop_chosen = Signal(int)
    advanced = Signal()
    aside_chosen = Signal(bool)  # whether the stop's question makes way for its scenario
    contents_pressed = Signal()
    closed = Signal()
    lesson_chosen = Signal(str)  # a bundled one
    add_pressed = Signal()
    save_pressed = Signal()
    copy_pressed = Signal()
    present_pressed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.lesson: Lesson | None = None
        self.index = 0
        self.stops = controls.choice(
            "The stops", [], lambda: self.stop_chosen.emit(self.stops.currentData())
        )
        self.name = controls.label(role="muted", wrap=True)
        self.title = controls.label(role="title", wrap=True)
        self.text = TermLabel(role="prose", with_formulas=True)
        self.suggestion = TermLabel(role="question", with_formulas=True)
        self.back = controls.button(
            "Previous",
            lambda: self.stop_chosen.emit(self.index - 1),
            f"The stop before ({controls.key_name('Ctrl+PgUp')})",
        )
        self.next = controls.button(
            "Next",
            self.advanced.emit,
            controls.key_name("Ctrl+PgDown"),
            primary=True,
        )
        self.leave = controls.button("← Back", self.closed.emit, "To what you were doing before")
        buttons = controls.row((self.back, 1), (self.next, 1))
        self._way = controls.boxed(controls.column(self.stops, buttons, spacing=6))
        self.erratum = TermLabel(role="difference", with_formulas=True)
        self.offers = {
            name: controls.button(title, partial(self.lesson_chosen.emit, name))
            for name, title in BUNDLED.items()
        }
        self.search = Entry("Find a statement by its number, or a word", "Find IV.5")
        self.search.textEdited.connect(self._find)
        self.outcome = TermLabel(role="outcome", with_formulas=True)
        self.contents = controls.button("Contents", self.contents_pressed.emit, "All the chapters")
        self._is_asking = self._is_open = False
        self.aside = controls.button("", lambda: self.aside_chosen.emit(self._is_asking))
        self.waiting = controls.label(_WAITING, "muted", wrap=True)
        words = (
            self.name,
            self.title,
            self.waiting,
            self.text,
            self.erratum,
            self.suggestion,
            self.outcome,
        )
        page = controls.column(*words, *self.offers.values(), controls.STRETCH, spacing=7)
        reading = scrolling(sheet := controls.boxed(page))  # So that the buttons stay in sight.
        sheet.setObjectName("panel")
        self.reading = reading
        self.editor = StopEditor()
        self.editor.setObjectName("panel")
        self._writing = scrolling(self.editor)
        self.editing = QCheckBox("Edit")
        self.editing.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.editing.toggled.connect(self.invalidate)
        self.is_own = False
        self.add = controls.button(
            "Add this view as a stop", self.add_pressed.emit, "After this one"
        )
        self.save = controls.button("Save", self.save_pressed.emit, controls.key_name("Ctrl+S"))
        self.present = controls.button("Present", self.present_pressed.emit, "F5")
        self._acts = Flow(self.add, self.save, self.present)
        self.experiment = controls.boxed(
            controls.row(
                (controls.label("Your changes to this stop are not saved.", "muted", wrap=True), 1),
                controls.button("Save a copy…", self.copy_pressed.emit, "As a scenario file"),
            )
        )
        self.experiment.hide()
        top = controls.row(
            self.leave, (self.search, 9), controls.STRETCH, self.contents, self.editing
        )
        self.fill(
            controls.column(
                top,
                (reading, 1),
                (self._writing, 1),
                self.experiment,
                self.aside,
                self._acts,
                self._way,
                spacing=6,
            )
        )

    def show_stop(self, lesson: Lesson | None, index: int, is_own: bool) -> None:
        self.is_own = is_own
        self.lesson = lesson
        self.index = index
        self.invalidate()

    def show_question(self, is_asking: bool, is_open: bool) -> None:
        """Whether a question is in the stage's place, and whether it still waits for its answer."""
        self._is_asking, self._is_open = is_asking, is_open
        if self.lesson and self.lesson.stops:
            self._follow_question(self.lesson.stops[self.index])

    def _follow_question(self, stop: Stop) -> None:
        is_editing = self.is_own and self.editing.isChecked()
        self.aside.setText("Explore this scenario" if self._is_asking else "Back to the question")
        self.aside.setVisible(stop.question is not None and (is_editing or not self._is_open))
        self.text.setVisible(not (self._is_open or (self._is_asking and stop.preamble)))
        self.waiting.setVisible(self._is_open and bool(self.lesson and self.lesson.is_course))
        self.erratum.setVisible(bool(stop.erratum) and not self._is_open)
        self.suggestion.setVisible(bool(stop.suggestion) and not self._is_asking)
        self.outcome.setVisible(bool(stop.outcome) and not self._is_open)
        for name, offer in self.offers.items():
            offer.setVisible(name in stop.offers and not self._is_open)
        has_more = self._is_asking and stop.has_picture and not self._is_open
        is_last = self.lesson is None or self.index + 1 >= len(self.lesson.stops)
        self.next.setEnabled(has_more or not is_last)
        self.next.setText("Skip" if self._is_open else "Next")
        controls.flag(self.next, "primary", not self._is_open)

    def _place_in(self, lesson: Lesson) -> str:
        """Such as “Chapter 3 of 14: Checks · stop 1 of 4”."""
        if not lesson.stops:
            return lesson.title
        if not lesson.is_course:
            where = " · ".join(filter(None, [lesson.title, lesson.stops[self.index].chapter]))
            return f"{where} · {self.index + 1} of {len(lesson.stops)}"
        chapters = lesson.chapters
        number, chapter = next(e for e in enumerate(chapters, start=1) if self.index in e[1].stops)
        place = f"stop {chapter.stops.index(self.index) + 1} of {len(chapter.stops)}"
        return f"Chapter {number} of {len(chapters)}: {chapter.title} · {place}"

    def _find(self, typed: str) -> None:
        index = self.lesson.find(typed) if self.lesson else None
        self.search.show_problem(
            "Nothing has that number, or those words." if index is None and typed.strip() else ""
        )
        if index is not None and index != self.index:
            self.stop_chosen.emit(index)

    def refresh(self) -> None:
        if self.lesson is None:
            return
        stops = self.lesson.stops
        self.stops.clear()
        for index, each in enumerate(stops):
            if each.chapter and (index == 0 or each.chapter != stops[index - 1].chapter):
                self.stops.addItem(each.chapter.upper(), index)
            self.stops.addItem(
                f"{'   ' if each.chapter else ''}{index + 1}. {as_plain(each.title)}", index
            )
            if index == self.index:
                self.stops.setCurrentIndex(self.stops.count() - 1)
        stop = stops[self.index] if stops else _FIRST_STEPS
        self.name.setText(self._place_in(self.lesson))
        self.contents.setVisible(self.lesson.is_course)
        is_editing = self.is_own and self.editing.isChecked()
        self.editing.setVisible(self.is_own)
        self._acts.setVisible(is_editing)
        self._writing.setVisible(is_editing and bool(stops))
        self.reading.setVisible(self._writing.isHidden())
        self.stops.setVisible(bool(stops))
        if stops and self.is_own:
            self.editor.show_stop(self.lesson, self.index)
        self.reading.verticalScrollBar().setValue(0)
        self.title.setText(as_plain(stop.title))
        self.text.show_text(stop.text)
        self.suggestion.show_text(f"Try this: {stop.suggestion}")
        self.outcome.show_text(stop.outcome)
        self.erratum.show_text(f"Erratum: {stop.erratum}")
        self.search.setVisible(not self.lesson.is_course and any(e.statements for e in stops))
        self.back.setEnabled(self.index > 0)
        self._follow_question(stop)
