"""A lesson, one stop at a time."""

from PySide6.QtCore import Signal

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
            "The stops", [], lambda: self.stop_chosen.emit(self.stops.currentIndex())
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
            "Next stop",
            lambda: self.stop_chosen.emit(self.index + 1),
            controls.key_name("Ctrl+PgDown"),
            primary=True,
        )
        self.leave = controls.button("Leave", self.closed.emit)
        buttons = controls.row(self.leave, controls.STRETCH, self.back, self.next)
        self.fill(
            controls.column(
                self.name,
                self.title,
                self.text,
                self.suggestion,
                controls.STRETCH,
                self.stops,
                buttons,
                spacing=9,
            )
        )

    def show_stop(self, lesson: Lesson, index: int) -> None:
        self.lesson = lesson
        self.index = index
        self.invalidate()

    def refresh(self) -> None:
        if self.lesson is None:
            return
        stops = self.lesson.stops
        self.stops.clear()
        self.stops.addItems([f"{number}. {stop.title}" for number, stop in enumerate(stops, 1)])
        self.stops.setCurrentIndex(self.index)
        stop = stops[self.index]
        self.name.setText(f"{self.lesson.title}, stop {self.index + 1} of {len(stops)}")
        self.title.setText(stop.title)
        self.text.show_text(stop.text)
        self.suggestion.show_text(f"Try this: {stop.suggestion}")
        self.suggestion.setVisible(bool(stop.suggestion))
        self.back.setEnabled(self.index > 0)
        self.next.setEnabled(self.index + 1 < len(stops))
