"""Writing a stop of one's own lesson."""

from functools import cached_property, partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QSizePolicy, QWidget

from guardspace.engine import limits
from guardspace.engine.teaching.lessons import Lesson, Pace
from guardspace.engine.teaching.prose import left_as_typed
from guardspace.gui.views.catalogue import VIEWS
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.flow import Flow

if TYPE_CHECKING:
    from guardspace.gui.questions.editor import QuestionEditor

_PACES = {
    Pace.PICTURE: "Present as one picture",
    Pace.STEPS: "Present step by step",
    Pace.LINES: "Present its working, line by line",
}


def _line(name: str) -> QLineEdit:
    line = QLineEdit(placeholderText=name)
    line.setObjectName("entry")
    line.setAccessibleName(name)
    return line


class StopEditor(QWidget):
    written = Signal(str, object)  # "lesson" for the lesson's title, or else a field of the stop
    moved = Signal(int)
    deleted = Signal()
    retaken = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.lesson_title = _line("The lesson's title")
        self.title = _line("This stop's title")
        self.suggestion = _line("One thing to try")
        self.text = QPlainTextEdit(tabChangesFocus=True)
        self.text.setPlaceholderText(
            "What to look at. Mathematics goes between dollars: $H_0 v_t$."
        )
        self.text.setAccessibleName("This stop's text")
        self.text.setMinimumHeight(76)
        self.text.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self._lines = {
            "lesson": self.lesson_title,
            "title": self.title,
            "suggestion": self.suggestion,
        }
        for name, line in self._lines.items():
            line.textEdited.connect(partial(self.written.emit, name))
        self.text.textChanged.connect(lambda: self.written.emit("text", self.text.toPlainText()))
        self.pace = controls.choice(
            "What PageDown goes through at this stop",
            [],
            lambda: self.written.emit("pace", Pace(self.pace.currentData())),
        )
        self.until = controls.spin(
            "The last step or time that is presented",
            0,
            limits.SYMBOLS,
            0,
            lambda: self.written.emit("until", self.until.value() or None),
        )
        self.until.setPrefix("up to ")
        self.until.setSpecialValueText("to the end")
        self.pace.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.with_text = controls.switch(
            "Present the text too",
            lambda: self.written.emit("presents_text", self.with_text.isChecked()),
            "While presenting, the key T shows or hides it.",
        )
        self.earlier = controls.button("Move up", partial(self.moved.emit, -1), "Move this stop")
        self.later = controls.button("Move down", partial(self.moved.emit, 1), "Move this stop")
        delete = controls.button("Delete", self.deleted.emit, "Undo brings it back")
        retake = controls.button(
            "Use this view instead",
            self.retaken.emit,
            "For this stop: the scenario, step, panel and zoom on screen",
        )
        self.unset = controls.label(role="error", wrap=True)
        self.pending = controls.label(
            "The stop keeps its earlier view, until you press:", "muted", wrap=True
        )
        self.pending.hide()
        self._question_place = controls.column()
        self.setLayout(
            controls.column(
                controls.grid(["Lesson", self.lesson_title], ["Stop", self.title]),
                (self.text, 1),
                self.suggestion,
                self.unset,
                self._question_place,
                self.pace,
                self.until,
                self.with_text,
                Flow(self.earlier, self.later, delete),
                self.pending,
                retake,
            )
        )

    @cached_property
    def question(self) -> "QuestionEditor":
        """It is made for the first stop that is edited, which keeps the launch quick."""
        from guardspace.gui.questions.editor import QuestionEditor

        self._question_place.addWidget(editor := QuestionEditor())
        editor.written.connect(self.written)
        return editor

    def show_stop(self, lesson: Lesson, index: int) -> None:
        stop = lesson.stops[index]
        for name, line in self._lines.items():
            text = lesson.title if name == "lesson" else getattr(stop, name)
            if line.text() != text:
                line.setText(text)
        if self.text.toPlainText() != stop.text:
            with QSignalBlocker(self.text):
                self.text.setPlainText(stop.text)
        unset = left_as_typed(f"{stop.text}\n{stop.suggestion}")
        self.unset.setText(f"Too hard to set, and shown as typed: {unset[0][:50]}" if unset else "")
        self.unset.setVisible(bool(unset))
        self.question.show_question(stop.question, stop.has_picture)
        paces = VIEWS[stop.cursor.view].paces
        self.pace.clear()
        for pace in paces:
            self.pace.addItem(_PACES[pace], pace.value)
        self.pace.setCurrentIndex(paces.index(stop.pace_among(paces)))
        self.until.setVisible(stop.pace_among(paces) is Pace.STEPS)
        controls.set_quietly(self.until, stop.until or 0)
        self.with_text.setChecked(stop.presents_text)
        self.earlier.setEnabled(index > 0)
        self.later.setEnabled(index + 1 < len(lesson.stops))
