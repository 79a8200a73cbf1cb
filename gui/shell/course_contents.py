"""The contents of the course: each chapter, what it teaches, and how far the user has come."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QDialog, QGridLayout, QPushButton, QWidget

from guardspace.engine.teaching.course import PARTS, TOUR
from guardspace.engine.teaching.lessons import Lesson
from guardspace.engine.teaching.prose import as_plain
from guardspace.engine.wording import capitalised, counted
from guardspace.gui import theme
from guardspace.gui.documents.course_progress import CourseProgress, Standing
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.holders import scrolling

_SIZE = 1000, 660


def _words(standing: Standing) -> str:
    if standing.is_done:
        return "✓ Done"
    if not standing.seen:
        return counted(standing.questions, "question")
    if standing.answered == standing.questions:
        return f"{standing.seen} of {counted(standing.stops, 'stop')} seen"
    return f"{standing.answered} of {counted(standing.questions, 'question')} answered"


class CourseContents(QDialog):
    def __init__(
        self, parent: QWidget, course: Lesson, progress: CourseProgress, go: Callable[[int], object]
    ) -> None:
        """`go` opens the stop with this index."""
        super().__init__(parent)
        self.setWindowTitle(course.title)
        self._course, self._progress, self._go = course, progress, go
        self.chapters: list[QPushButton] = []
        self.standings = [controls.label(role="standing") for _ in course.chapters]
        grid = QGridLayout()
        grid.setColumnStretch(1, 1)
        grid.setHorizontalSpacing(14)
        for row, chapter in enumerate(course.chapters):
            title = f"{row + 1}. {chapter.title}".replace("&", "&&")
            button = controls.button(title, partial(self._open, chapter.stops.start))
            button.setProperty("role", "chapter")
            button.setAutoDefault(False)
            self.chapters.append(button)
            outcome = capitalised(as_plain(chapter.outcome).removeprefix("You can now "))
            cells = button, controls.label(outcome, wrap=True), self.standings[row]
            for column, cell in enumerate(cells):
                grid.addWidget(cell, row, column)
        (page := controls.boxed(grid)).setObjectName("panel")
        about = (
            f"The course assumes only linear algebra. Its first {len(PARTS[TOUR])} chapters are "
            "the tour. You can take the chapters in any order, and your progress is remembered. "
            "The list says what you will learn to do in each chapter."
        )
        self.go_on = controls.button(
            "", lambda: self._open(progress.last(course) or 0), primary=True
        )
        self.go_on.setDefault(True)
        self.forget = controls.button("Forget my progress", self._forget)
        close = controls.button("Close", self.reject)
        for button in (self.forget, close):
            button.setAutoDefault(False)
        buttons = controls.row(self.forget, controls.STRETCH, close, self.go_on)
        layout = controls.column(
            controls.label(about, "prose", wrap=True), (scrolling(page), 1), buttons, spacing=10
        )
        layout.setContentsMargins(14, 12, 14, 12)
        self.setLayout(layout)
        width, height = map(theme.current().px, _SIZE)
        self.resize(min(width, parent.width() - 40), min(height, parent.height() - 40))
        self._refresh()
        self.go_on.setFocus()

    def _refresh(self) -> None:
        course, last = self._course, self._progress.last(self._course)
        for label, chapter in zip(self.standings, course.chapters, strict=True):
            standing = self._progress.standing(course, chapter)
            label.setText(_words(standing))
            controls.flag(label, "done", standing.is_done)
        self.forget.setEnabled(last is not None)
        title = "" if last is None else as_plain(course.stops[last].title).replace("&", "&&")
        self.go_on.setText(f"Go on at “{title}”" if title else "Begin the course")

    def _forget(self) -> None:
        self._progress.forget()
        self._refresh()

    def _open(self, index: int) -> None:
        self.accept()
        self._go(index)
