"""Choosing an exercise on the user's code, and keeping the score."""

import secrets
from collections.abc import Callable, Hashable
from functools import partial

from guardspace.engine import limits
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching import predictions
from guardspace.engine.teaching.questions.exercise import Exercise
from guardspace.engine.teaching.worksheets import sheets
from guardspace.gui.panel import Panel
from guardspace.gui.state.session import Session
from guardspace.gui.views.catalogue import Listing
from guardspace.gui.views.decode.minor_check import MinorCheck
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.predict.exercise_question import ExerciseQuestion
from guardspace.gui.views.predict.step_question import StepQuestion
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.busy_bar import BusyBar

_EACH_STEP = "Predict each step"


class PredictPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        super().__init__(session, session.changed)
        self._navigator = navigator
        self._marks: dict[Hashable, bool] = {}  # only the first answer to a question counts
        self._open: tuple[int, Exercise] | None = None  # with its place in the list of kinds
        self._making = self.new_task()
        self._making.failed.connect(self.invalidate)
        self.steps = StepQuestion(session)
        self.exercise = ExerciseQuestion()
        kinds = [_EACH_STEP, *(topic.title for topic in sheets.TOPICS)]
        self.kind = controls.choice("The kind of exercise", kinds, self._open_number)
        self.number = controls.spin(
            "The exercise's number: the same for everyone with this code",
            0,
            limits.SEED,
            1,
            self._open_number,
        )
        self.number.setMaximumWidth(96)
        self.score = controls.label(role="muted")
        head = controls.row(
            self.kind,
            "No.",
            self.number,
            controls.button("Open", self._open_number),
            controls.button("New exercise", self._open_fresh),
            controls.STRETCH,
        )
        sheet = controls.button("Worksheet…", navigator.make_worksheet, "Such exercises on paper")
        self.fill(
            controls.column(
                self.folding(
                    controls.row((head, 1), controls.row(controls.STRETCH, self.score, sheet))
                ),
                BusyBar(self._making, after_ms=400),
                (self.steps, 1),
                (self.exercise, 1),
                spacing=7,
            )
        )
        self.steps.answered.connect(self._count)
        self.exercise.answered.connect(lambda right: self._count(self.kind.currentText(), right))
        self.exercise.solved.connect(self._reveal)
        session.edited.connect(self._making.cancel)

    def refresh(self) -> None:
        """An exercise lasts for as long as its scenario is shown."""
        place, exercise = self._open or (0, None)
        is_open = exercise and self.session.scenario in (exercise.scenario, exercise.answered)
        self.kind.setCurrentIndex(place if is_open else 0)
        self.steps.setVisible(not is_open)
        self.exercise.setVisible(bool(is_open))

    def _count(self, question: Hashable, right: bool) -> None:
        scenario = self.session.scenario
        is_step = isinstance(question, int)
        shown = (scenario.pattern.text, scenario.strategy) if is_step else scenario.title
        asked = scenario.code, shown, question
        self._marks.setdefault(asked, right)
        self.score.setText(f"{sum(self._marks.values())} of {len(self._marks)} right")

    def _reveal(self) -> None:
        if self._open:
            exercise = self._open[1]
            if exercise.answered:
                self._navigator.open_new(exercise.answered)
            self.session.go(exercise.done)

    def _open_fresh(self) -> None:
        """Few numbers have a restart, so half the time one is looked for."""
        controls.set_quietly(
            self.number, (self.number.value() + 1 + secrets.randbelow(9000)) % 10_000
        )
        self._open_number(
            predictions.with_restart if secrets.randbelow(2) else predictions.exercise
        )

    def _open_number(self, draw: Callable[..., Scenario] = predictions.exercise) -> None:
        code, number, place = (
            self.session.scenario.code,
            self.number.value(),
            self.kind.currentIndex(),
        )
        if place:
            topic = sheets.TOPICS[place - 1]
            self._making.start(
                lambda _: sheets.numbered(topic, code, number),
                partial(self._ask, place),
                small=True,
            )
        else:
            self._making.start(partial(draw, number, code), self._step_through, small=code.L <= 8)

    def _step_through(self, scenario: Scenario) -> None:
        controls.set_quietly(self.number, scenario.seed)
        self._navigator.open_new(scenario)
        self.invalidate()

    def _ask(self, place: int, exercise: Exercise) -> None:
        self._open = place, exercise
        self.exercise.ask(exercise)
        self._navigator.open_new(exercise.scenario)
        self.invalidate()


VIEW, PANEL = MinorCheck(), PredictPanel
