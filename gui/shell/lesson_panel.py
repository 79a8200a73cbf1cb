"""A lesson, one stop at a time."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox

from guardspace.engine.teaching.lessons import Lesson, Stop
from guardspace.engine.teaching.prose import as_plain
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.shell.stop_editor import StopEditor
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.flow import Flow
from guardspace.gui.widgets.holders import scrolling
from guardspace.gui.widgets.term_label import TermLabel

_FIRST_STEPS = Stop(
    source="",
    title="No stops yet",
    text="Set the window up as your class should see it: the example, the step and the view. "
    "Then add it as a stop, and write its text here.",
)


class LessonPanel(Panel):
    stop_chosen = Signal(int)
    closed = Signal()
    add_pressed = Signal()
    save_pressed = Signal()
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
        self.suggestion = TermLabel(role="difference", with_formulas=True)
        self.back = controls.button(
            "Back",
            lambda: self.stop_chosen.emit(self.index - 1),
            f"The stop before ({controls.key_name('Ctrl+PgUp')})",
        )
        self.next = controls.button(
            "Next",
            lambda: self.stop_chosen.emit(self.index + 1),
            controls.key_name("Ctrl+PgDown"),
            primary=True,
        )
        self.leave = controls.button("Leave", self.closed.emit)
        buttons = controls.row(self.leave, controls.STRETCH, self.back, self.next)
        self._way = controls.boxed(controls.column(self.stops, buttons, spacing=6))
        page = controls.column(self.title, self.text, self.suggestion, controls.STRETCH, spacing=9)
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
        top = controls.row((self.name, 1), self.editing)
        self.fill(
            controls.column(top, (reading, 1), (self._writing, 1), self._acts, self._way, spacing=6)
        )

    def show_stop(self, lesson: Lesson | None, index: int, is_own: bool) -> None:
        self.is_own = is_own
        self.lesson = lesson
        self.index = index
        self.invalidate()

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
        where = " · ".join(filter(None, [self.lesson.title, stop.chapter]))
        self.name.setText(f"{where} · {self.index + 1} of {len(stops)}" if stops else where)
        is_editing = self.is_own and self.editing.isChecked()
        self.editing.setVisible(self.is_own)
        self._acts.setVisible(is_editing)
        self._writing.setVisible(is_editing and bool(stops))
        self.reading.setVisible(self._writing.isHidden())
        self.stops.setVisible(bool(stops))
        if stops:
            self.editor.show_stop(self.lesson, self.index)
        self.reading.verticalScrollBar().setValue(0)
        self.title.setText(as_plain(stop.title))
        self.text.show_text(stop.text)
        self.suggestion.show_text(f"Try this: {stop.suggestion}")
        self.suggestion.setVisible(bool(stop.suggestion))
        self.back.setEnabled(self.index > 0)
        self.next.setEnabled(self.index + 1 < len(stops))
