"""The controls with which an answer is entered: boxes, options, or the kind of a window."""

from collections.abc import Callable
from functools import partial
from string import ascii_uppercase

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QShortcut
from PySide6.QtWidgets import QAbstractButton, QLayout, QRadioButton, QWidget

from guardspace.engine.decoding.narration import KIND_NAMES
from guardspace.engine.decoding.trials import Trial
from guardspace.engine.teaching.questions.posed import Posed, Way
from guardspace.engine.teaching.questions.question import Answer
from guardspace.engine.wording import capitalised
from guardspace.gui import theme
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.entry import Entry
from guardspace.gui.widgets.flow import Flow
from guardspace.gui.widgets.term_label import TermLabel

_BOX_WIDTH = 84


class _OptionLabel(TermLabel):
    """The words of an option, which wrap. A click on them chooses the option."""

    def __init__(self, text: str, choose: Callable[[], object]) -> None:
        super().__init__(text, "option", with_formulas=True)
        self._choose = choose

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._choose()


class _Box(Entry):
    def event(self, event: QEvent) -> bool:
        """With no typing to take back, it leaves Undo to the window, which goes back a stop."""
        is_undo = isinstance(event, QKeyEvent) and event.matches(QKeySequence.StandardKey.Undo)
        if is_undo and event.type() == QEvent.Type.ShortcutOverride and not self.isUndoAvailable():
            return False
        return super().event(event)


class AnswerForm(QWidget):
    entered = Signal(object)  # an `Answer`
    submitted = Signal()

    def __init__(self, posed: Posed) -> None:
        super().__init__()
        self._posed, self._answer = posed, Answer()
        self.boxes: list[Entry] = []
        self.options: list[QAbstractButton] = []
        if posed.way is Way.BOXES:
            self.setLayout(self._with_boxes())
        elif posed.way is Way.OPTIONS:
            self.setLayout(self._with_options())
        elif len(posed.kinds) > 1:
            self.setLayout(self._with_kinds())

    def _with_boxes(self) -> QLayout:
        pairs = []
        for name in self._posed.boxes:
            self.boxes.append(box := _Box(name, "?"))
            box.setProperty("submits", True)
            box.setProperty("role", "option")
            box.setFixedWidth(theme.current().px(_BOX_WIDTH))
            box.textEdited.connect(self._type)
            box.returnPressed.connect(partial(self._go_on, box))
            if self._posed.code.field.degree > 1:
                box.setToolTip("Type a^3 for α³.")
            pair = controls.row(controls.label(f"{name} =", "option"), box)
            pair.setContentsMargins(0, 0, 12, 0)
            pairs.append(controls.boxed(pair))
        return controls.column(Flow(*pairs))

    def _option(self, text: str, choose: Callable[[int], None]) -> QRadioButton:
        option = QRadioButton(text)
        option.setProperty("role", "option")
        option.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        option.setAutoExclusive(False)  # `show_answer` says which is on, and that may be none.
        option.clicked.connect(partial(lambda index, *_: choose(index), len(self.options)))
        self.options.append(option)
        return option

    def _with_options(self) -> QLayout:
        rows = []
        for letter, text in zip(ascii_uppercase, self._posed.options, strict=False):
            option = self._option(letter, self._choose)
            option.setAccessibleName(text)
            QShortcut(QKeySequence(letter), self).activated.connect(option.click)
            rows.append(controls.row(option, (_OptionLabel(text, option.click), 1), spacing=10))
        return controls.column(*rows, spacing=6)

    def _with_kinds(self) -> QLayout:
        names = (capitalised(KIND_NAMES[kind]) for kind in self._posed.kinds)
        options = [self._option(name, self._turn) for name in names]
        heading = controls.label("Kind of window:", "option")
        return controls.row(heading, *options, controls.STRETCH, spacing=16)

    def _type(self) -> None:
        self.entered.emit(Answer(typed=tuple(box.text() for box in self.boxes)))

    def _go_on(self, box: Entry) -> None:
        """Enter goes to the next empty box, and checks the answer when there is none."""
        empty = [each for each in self.boxes if each is not box and not each.text().strip()]
        if empty and box.text().strip():
            empty[0].take_focus()
        else:
            self.submitted.emit()

    def _choose(self, index: int) -> None:
        self.entered.emit(Answer(option=index))

    def _turn(self, index: int) -> None:
        """The window that is laid stays on its blocks, and becomes one of this kind."""
        trial, memory = self._answer.window, self._posed.code.memory
        turned = trial and Trial.on(self._posed.kinds[index], trial.window(memory), memory)
        self.entered.emit(Answer(window=turned, option=index))

    def show_answer(self, answer: Answer) -> None:
        self._answer, posed = answer, self._posed
        for box, text in zip(self.boxes, answer.typed or [""] * len(self.boxes), strict=True):
            box.show_text(text)
        kind = posed.marks(answer).kind
        chosen = answer.option if kind is None else posed.kinds.index(kind)
        for index, option in enumerate(self.options):
            option.setChecked(index == chosen)
