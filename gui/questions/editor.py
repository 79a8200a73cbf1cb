"""The form in which a lecturer writes a stop's question."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QSizePolicy, QWidget

from guardspace.engine import limits
from guardspace.engine.teaching.questions.keys import MOST_OPTIONS
from guardspace.engine.teaching.questions.kinds import KINDS
from guardspace.engine.teaching.questions.question import CHOICE, Question
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.entry import Entry

_TEXTS = {
    "text": "The question (optional)",
    "hint": "A hint (optional)",
    "explanation": "Your explanation (optional)",
}


class QuestionEditor(QWidget):
    written = Signal(str, object)  # a field of the stop, and its value

    def __init__(self) -> None:
        super().__init__()
        self._question: Question | None = None
        titles = [f"Ask: {kind.title}" for kind in KINDS.values()]
        self.kind = controls.choice(
            "The question that this stop asks", ["Ask no question", *titles], self._choose_kind
        )
        self.kind.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.texts: dict[str, QLineEdit] = {
            name: Entry(each, each) for name, each in _TEXTS.items()
        }
        for name, line in self.texts.items():
            line.textEdited.connect(partial(self._write, name))
        self.block = controls.spin(
            "The block that the question is about", -1, limits.SYMBOLS, -1, self._choose_block
        )
        self.block.setPrefix("about block ")
        self.block.setSpecialValueText("about the usual block")
        self.options = QPlainTextEdit(tabChangesFocus=True)
        self.options.setPlaceholderText(f"The options, one on each line (2 to {MOST_OPTIONS})")
        self.options.setAccessibleName("The options")
        self.options.setMaximumHeight(76)
        self.options.textChanged.connect(self._write_options)
        self.too_many = controls.label(f"Only the first {MOST_OPTIONS} are used.", "error")
        self.right = controls.choice(
            "The right option", [], lambda: self._write("right", self.right.currentIndex())
        )
        self.with_picture = controls.switch(
            "Then show this stop's view",
            lambda: self.written.emit("has_picture", self.with_picture.isChecked()),
            "After the answer, PageDown goes on to the view that this stop was made from.",
        )
        text, *others = self.texts.values()
        parts = text, self.block, self.options, self.too_many, self.right, *others
        self._form = controls.boxed(controls.column(*parts, self.with_picture))
        self.setLayout(controls.column(self.kind, self._form))

    def _choose_kind(self) -> None:
        """The author's words are kept, but not what only the former kind had a use for."""
        index, before = self.kind.currentIndex(), self._question
        if index == 0:
            self.written.emit("question", None)
        elif before is None or before.ask != list(KINDS)[index - 1]:
            words: dict[str, Any] = {name: getattr(before, name, "") for name in _TEXTS}
            self.written.emit("question", Question(list(KINDS)[index - 1], **words))

    def _write(self, name: str, value: object) -> None:
        change: dict[str, Any] = {name: value}
        if self._question:
            self.written.emit("question", replace(self._question, **change))

    def _choose_block(self) -> None:
        self._write("block", self.block.value() if self.block.value() >= 0 else None)

    @property
    def _typed_options(self) -> tuple[str, ...]:
        return tuple(filter(None, map(str.strip, self.options.toPlainText().splitlines())))

    def _write_options(self) -> None:
        """The right option stays the right one, also when lines are added above it."""
        options, before = self._typed_options[:MOST_OPTIONS], self._question
        self.too_many.setVisible(len(self._typed_options) > MOST_OPTIONS)
        if before is None or options == before.options:
            return
        right, reasons = min(before.right, max(len(options) - 1, 0)), before.reasons
        if len(options) != len(before.options):
            known = dict(zip(before.options, reasons, strict=False))
            reasons = tuple(known.get(each, "") for each in options) if known else ()
            if before.options and before.options[before.right] in options:
                right = options.index(before.options[before.right])
        self.written.emit(
            "question", replace(before, options=options, right=right, reasons=reasons)
        )

    def show_question(self, question: Question | None, has_picture: bool) -> None:
        self._question = question
        self.kind.setCurrentIndex(list(KINDS).index(question.ask) + 1 if question else 0)
        self._form.setVisible(question is not None)
        if question is None:
            return
        for name, line in self.texts.items():
            if line.text() != getattr(question, name):
                line.setText(getattr(question, name))
        self.block.setVisible(KINDS[question.ask].takes_a_block)
        controls.set_quietly(self.block, -1 if question.block is None else question.block)
        self.options.setVisible(question.ask == CHOICE)
        self.right.setVisible(bool(question.options))
        if self._typed_options[:MOST_OPTIONS] != question.options:
            with QSignalBlocker(self.options):
                self.options.setPlainText("\n".join(question.options))
        self.too_many.setVisible(len(self._typed_options) > MOST_OPTIONS)
        self.right.clear()
        self.right.addItems([f"Right: {each}" for each in question.options])
        self.right.setCurrentIndex(question.right)
        self.with_picture.setChecked(has_picture)
