"""Saying what the next step does before it is shown, and being told why."""

import secrets

from PySide6.QtWidgets import QButtonGroup, QRadioButton

from guardspace.engine import limits
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.attempts import SLIDING
from guardspace.engine.decoding.steps import Kind, Step
from guardspace.engine.studies.exercises import Prediction, exercise, mark
from guardspace.engine.wording import capitalised
from guardspace.gui.panels.navigator import Navigator
from guardspace.gui.panels.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.term_label import TermLabel


class PredictPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, session.moved)
        self._navigator = navigator
        self._marks: dict[int, bool] = {}  # only the first answer to a step counts
        self._making = self.new_task()
        self.moves: dict[Kind, QRadioButton] = {
            kind: QRadioButton(capitalised(name))
            for kind, name in narration.KIND_NAMES.items()
            if kind is not Kind.TURN
        }
        self.solves = QRadioButton("It solves")
        self.fails = QRadioButton("It is stuck")
        for members in (list(self.moves.values()), [self.solves, self.fails]):
            group = QButtonGroup(self)
            for member in members:
                group.addButton(member)
                member.toggled.connect(self._enable_what_applies)
        self.j = controls.spin("The size j of the window that solves", 0, limits.WINDOW, 0)
        self.check = controls.button("Check my answer", self._check, primary=True)
        self.question = controls.label(role="heading")
        self.rule = TermLabel(role="muted")
        self.feedback = TermLabel()
        self.score = controls.label(role="muted")
        self.number = controls.spin(
            "The exercise's number: the same for everyone", 0, limits.SEED, 1, self._open_exercise
        )
        self.fresh = controls.button(
            "New exercise",
            lambda: self.number.setValue(
                (self.number.value() + 1 + secrets.randbelow(9000)) % 10_000
            ),
        )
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
        foot = controls.row(
            self.score,
            controls.STRETCH,
            "Exercise",
            self.number,
            controls.button("Open", self._open_exercise),
            self.fresh,
        )
        self.fill(
            controls.column(
                self.question,
                self.rule,
                self._answer,
                self.feedback,
                controls.STRETCH,
                foot,
                spacing=7,
            )
        )
        self.solves.setChecked(True)
        session.changed.connect(self._start_over)
        session.edited.connect(self._making.cancel)

    def _start_over(self) -> None:
        self._marks = {}

    @property
    def _next(self) -> Step | None:
        upcoming = self.session.trace.steps[self.session.done : self.session.done + 2]
        return next((step for step in upcoming if step.kind is not Kind.TURN), None)

    @property
    def _move(self) -> Kind:
        return next(
            (kind for kind, option in self.moves.items() if option.isChecked()), Kind.FORWARD
        )

    def refresh(self) -> None:
        trace = self.session.trace
        step = self._next
        possible = trace.method.moves
        for kind, option in self.moves.items():
            option.setVisible(kind in possible)
        self.moves[self._move if self._move in possible else possible[0]].setChecked(True)
        self._answer.setEnabled(step is not None)
        self.question.setText(
            "What does the decoder do next?"
            if step
            else "There are no more steps. Try a new exercise."
        )
        self.rule.show_text(f"{trace.method.rule} Windows go up to j = {trace.largest}.")
        self.score.setText(
            f"{sum(self._marks.values())} of {len(self._marks)} right" if self._marks else ""
        )
        self.feedback.show_text("")

    def _enable_what_applies(self) -> None:
        for option in (self.solves, self.fails):
            option.setEnabled(self._move is not Kind.GIVE_UP)
        self.j.setEnabled(self._move in SLIDING and self.solves.isChecked())

    def _check(self) -> None:
        if step := self._next:
            marking = mark(
                self.session.trace,
                step,
                Prediction(self._move, self.solves.isChecked(), self.j.value()),
            )
            self._marks.setdefault(step.index, marking.right)
            self.session.go(step.index + 1)
            self.feedback.show_text(f"{'✓ Right.' if marking.right else '✗'} {marking.text}")

    def _open_exercise(self) -> None:
        seed = self.number.value()
        self._making.start(
            lambda _: exercise(seed),
            self._navigator.open_new,
            small=True,
        )
