"""A lesson, one stop at a time."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QScrollArea

from guardspace.engine.files.lessons import Lesson
from guardspace.gui.panels.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.term_label import TermLabel


class LessonPanel(Panel):
    stop_chosen = Signal(int)
    closed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.lesson: Lesson | None = None
        self.index = 0
        self.stops = controls.choice(
            "The stops", [], lambda: self.stop_chosen.emit(self.stops.currentData())
        )
        self.name = controls.label(role="muted", wrap=True)
        self.title = controls.label(role="title", wrap=True)
        self.text = TermLabel(role="prose")
        self.suggestion = TermLabel(role="difference")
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
        reading = QScrollArea(widgetResizable=True)  # So that the buttons stay in sight.
        reading.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        page = controls.column(self.title, self.text, self.suggestion, controls.STRETCH, spacing=9)
        reading.setWidget(sheet := controls.boxed(page))
        sheet.setObjectName("panel")
        self.reading = reading
        self.fill(controls.column(self.name, (reading, 1), self.stops, buttons, spacing=6))

    def show_stop(self, lesson: Lesson, index: int) -> None:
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
            self.stops.addItem(f"{'   ' * bool(each.chapter)}{index + 1}. {each.title}", index)
            if index == self.index:
                self.stops.setCurrentIndex(self.stops.count() - 1)
        stop = stops[self.index]
        where = " · ".join(filter(None, [self.lesson.title, stop.chapter]))
        self.name.setText(f"{where} · {self.index + 1} of {len(stops)}")
        self.reading.verticalScrollBar().setValue(0)
        self.title.setText(stop.title)
        self.text.show_text(stop.text)
        self.suggestion.show_text(f"Try this: {stop.suggestion}")
        self.suggestion.setVisible(bool(stop.suggestion))
        self.back.setEnabled(self.index > 0)
        self.next.setEnabled(self.index + 1 < len(stops))
