"""One of a worksheet's exercises, answered on the screen."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QTextBrowser, QWidget

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.exercise import Blank, Exercise
from guardspace.engine.teaching.questions.parts import Part
from guardspace.engine.teaching.worksheets.as_html import as_markup
from guardspace.gui import theme
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.entry import Entry


class ExerciseQuestion(QWidget):
    answered = Signal(bool)  # whether rightly
    solved = Signal()  # the solution is shown: after a right answer, or a second wrong one

    def __init__(self) -> None:
        super().__init__()
        self._exercise: Exercise | None = None
        self._parts: list[Part] = []
        self._has_tried = False
        self.page = QTextBrowser()
        self.page.setAccessibleName("The exercise")
        self.page.setFrameShape(QTextBrowser.Shape.NoFrame)
        self.page.setMinimumHeight(60)
        self.boxes: list[Entry | QComboBox] = []
        self._blanks = controls.boxed(controls.row())
        self.check = controls.button("Check my answer", self._check, primary=True)
        self.feedback = controls.label(role="marking", wrap=True)
        self._row = controls.row((self._blanks, 1), self.check, spacing=10)
        self.setLayout(controls.column(self.feedback, (self.page, 1), self._row))
        theme.look().changed.connect(self._set)

    def _box(self, blank: Blank) -> Entry | QComboBox:
        if blank.options:
            choice = controls.choice(blank.name, blank.options)
            choice.setPlaceholderText("?")
            choice.setCurrentIndex(-1)
            return choice
        entry = Entry(blank.name, "?" if len(blank.right) == 1 else "The symbols, with spaces")
        if blank.scribe and blank.scribe.field.degree > 1:
            entry.setToolTip("Write a^3 for α³.")
        entry.setProperty("submits", True)
        entry.returnPressed.connect(self._check)
        return entry

    def ask(self, exercise: Exercise) -> None:
        self._exercise = exercise
        self._has_tried = False
        self.boxes = list(map(self._box, exercise.blanks))
        pairs = zip(exercise.blanks, self.boxes, strict=True)
        items = (item for blank, box in pairs for item in (f"{blank.name} =", (box, 1)))
        before, self._blanks = self._blanks, controls.boxed(controls.row(*items))
        self._row.replaceWidget(before, self._blanks)
        before.hide()
        before.deleteLater()
        self._show([])
        self._say("")

    def _show(self, first: list[Part]) -> None:
        if exercise := self._exercise:
            code = exercise.scenario.code
            about = [*setting.about_code(code), setting.conventions(code)]
            asked = [exercise.question, *exercise.given, *exercise.symbols]
            self._parts = [*first, *asked, *setting.field_tables(code.field), *about]
        self._set()

    def _say(self, feedback: str, is_right: bool = False) -> None:
        self.feedback.setText(feedback)
        self.feedback.setVisible(bool(feedback))
        controls.flag(self.feedback, "right", is_right)

    def _set(self) -> None:
        self.page.setHtml(as_markup(self._parts, theme.current().colour("muted").name()))

    def _check(self) -> None:
        typed = [box.text() if isinstance(box, Entry) else box.currentText() for box in self.boxes]
        if self._exercise is None:
            return
        try:
            marking = self._exercise.mark(typed, telling=self._has_tried)
        except GuardspaceError as error:
            self._say(str(error))
            return
        self.answered.emit(marking.right)
        if marking.right or self._has_tried:
            self._show([*self._exercise.solution, "The question was:"])
            self._say(marking.verdict, marking.right)
            self.solved.emit()
        else:
            self._say(f"{marking.verdict} The next check shows the solution.")
        self._has_tried = True
