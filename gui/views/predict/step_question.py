"""Saying what the next step does before it is shown, and being told why."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QButtonGroup, QRadioButton

from guardspace.engine import limits
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.attempts import SLIDING
from guardspace.engine.decoding.steps import Kind, Step
from guardspace.engine.teaching.predictions import Prediction, mark
from guardspace.engine.wording import capitalised
from guardspace.gui.panel import Panel
from guardspace.gui.state.session import Session
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.term_label import TermLabel

_UNSAID = -1


class StepQuestion(Panel):
    answered = Signal(int, bool)  # which step, and whether rightly

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.moved)
        self.moves: dict[Kind, QRadioButton] = {
            kind: QRadioButton(capitalised(name))
            for kind, name in narration.KIND_NAMES.items()
            if kind is not Kind.TURN
        }
        self.solves = QRadioButton("It solves")
        self.fails = QRadioButton("It is stuck")
        self._groups = [QButtonGroup(self), QButtonGroup(self)]
        choices = (list(self.moves.values()), [self.solves, self.fails])
        for group, members in zip(self._groups, choices, strict=True):
            for member in members:
                group.addButton(member)
                member.toggled.connect(self._enable_what_applies)
        self.j = controls.spin("The size j of the window that solves", 0, limits.WINDOW, 0)
        self.j.setMinimum(_UNSAID)
        self.j.setSpecialValueText("?")
        self.j.valueChanged.connect(self._enable_what_applies)
        self.j.setKeyboardTracking(True)
        self.check = controls.button("Check my answer", self._check, primary=True)
        self.question = controls.label(role="heading")
        self.rule = TermLabel(role="muted")
        self.feedback = TermLabel()
        outcome = controls.row(
            self.solves,
            TermLabel("with j =", wrap=False),
            self.j,
            self.fails,
            controls.STRETCH,
            self.check,
            spacing=10,
        )
        self._answer = controls.boxed(
            controls.column(
                controls.row(*self.moves.values(), controls.STRETCH, spacing=16), outcome, spacing=8
            )
        )
        self.setLayout(
            controls.column(
                self.question, self.rule, self._answer, self.feedback, controls.STRETCH, spacing=7
            )
        )

    @property
    def _next(self) -> Step | None:
        upcoming = self.session.trace.steps[self.session.done : self.session.done + 2]
        return next((step for step in upcoming if step.kind is not Kind.TURN), None)

    @property
    def _move(self) -> Kind | None:
        return next((kind for kind, option in self.moves.items() if option.isChecked()), None)

    def refresh(self) -> None:
        trace, step = self.session.trace, self._next
        for kind, option in self.moves.items():
            option.setVisible(kind in trace.method.moves)
        for group in self._groups:  # An exclusive group will not let go of its choice.
            group.setExclusive(False)
            for button in group.buttons():
                button.setChecked(False)
            group.setExclusive(True)
        self.j.setValue(_UNSAID)
        self._enable_what_applies()
        self._answer.setEnabled(step is not None)
        self.question.setText(
            "What does the decoder do next?"
            if step
            else "There are no more steps. Try a new exercise."
        )
        self.rule.show_text(f"{trace.method.rule} Windows go up to j = {trace.largest}.")
        self.feedback.show_text("")

    def _enable_what_applies(self) -> None:
        has_window = self._move is not Kind.GIVE_UP
        for option in (self.solves, self.fails):
            option.setEnabled(has_window)
        self.j.setEnabled(self._move in (None, *SLIDING) and not self.fails.isChecked())
        has_size = self.j.value() != _UNSAID or self._move not in SLIDING
        has_outcome = self.fails.isChecked() or (self.solves.isChecked() and has_size)
        self.check.setEnabled(self._move is not None and (has_outcome or not has_window))

    def _check(self) -> None:
        step, move = self._next, self._move
        if step and move is not None:
            guess = Prediction(move, self.solves.isChecked(), self.j.value())
            marking = mark(self.session.trace, step, guess)
            self.answered.emit(step.index, marking.right)
            self.session.go(step.index + 1)
            self.feedback.show_text(marking.verdict)
