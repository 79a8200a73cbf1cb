"""Putting a question in the place of the stage: a stop's, or one about the user's own scenario."""

from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import Cursor
from guardspace.engine.teaching.lessons import Stop
from guardspace.engine.teaching.questions.question import Question
from guardspace.gui.shell.columns import Columns
from guardspace.gui.state.session import Session

if TYPE_CHECKING:  # They are imported for the first question, which keeps the launch quick.
    from guardspace.engine.teaching.questions.attempt import Attempt
    from guardspace.gui.questions.page import QuestionPage


class Left(NamedTuple):
    """How a stop's question was left, for when the user comes back to that stop."""

    attempt: "Attempt | None"
    is_aside: bool


class Asking(QObject):
    changed = Signal()  # a question has come or gone, or has been answered
    earned = Signal(object)  # the stop whose question was answered without seeing the solution
    clicked_on = Signal(int)
    presentation_left = Signal()

    def __init__(self, session: Session, columns: Columns) -> None:
        super().__init__(columns)
        self._session, self._columns = session, columns
        self._stop: Stop | None = None  # the current one, if it has a question
        self._scenario: Scenario | None = None  # that was on the stage when the question came
        self._is_own = False  # whether the user has asked for questions on the stage's scenario
        self._is_aside = False  # whether the stop's question has made way for the stage
        self.is_authored = False  # Then a question leaves the keyboard to the stop's editor.
        self._words = "", ""  # the stop's heading and its text, for a presentation
        session.edited.connect(lambda: QTimer.singleShot(0, self, self._follow_the_stage))

    @cached_property
    def page(self) -> "QuestionPage":
        from guardspace.gui.questions.page import QuestionPage

        page = QuestionPage()
        page.changed.connect(self._tell_of_attempt)
        page.closed.connect(self.close_own)
        page.clicked_on.connect(self.clicked_on)
        page.left.connect(self.presentation_left)
        self._session.informed.connect(self._inform)
        self._session.failed.connect(self._complain)
        self._columns.hold_question(page)
        return page

    def _tell_of_attempt(self) -> None:
        if self.attempt and self.attempt.is_earned:
            self.earned.emit(self._stop)
        self.changed.emit()

    def _inform(self, text: str) -> None:
        if self.is_in_front:
            self.page.banner.inform(text)

    def _complain(self, text: str) -> None:
        if self.is_in_front:
            self.page.banner.complain(text)

    @property
    def is_in_front(self) -> bool:
        return self._is_own or (self._stop is not None and not self._is_aside)

    @property
    def is_own(self) -> bool:
        return self._is_own

    @property
    def attempt(self) -> "Attempt | None":
        """At the current stop's question, or at one like it."""
        return self.page.attempt if self._stop and not self._is_own else None

    @property
    def is_open(self) -> bool:
        """Whether the current stop's question is on screen and still waits for its answer."""
        if self._stop is None or self._is_own or self._is_aside:
            return False
        return not self.attempt.is_over if self.attempt else self.page.posing.running

    @property
    def left(self) -> Left:
        return Left(self.attempt, self._is_aside)

    def _arrange(self) -> None:
        if self.is_in_front:
            heading, text = ("", "") if self._is_own else self._words
            self.page.arrange(heading, text, self._session.presenting)
        self._columns.show_question(self.is_in_front)
        self.changed.emit()

    def _bring(self, is_own: bool, is_aside: bool) -> None:
        """Change what is in front. Whichever scenario the stage has afterwards is no news."""
        self._is_own, self._is_aside, self._scenario = is_own, is_aside, None
        QTimer.singleShot(0, self, self._follow_the_stage)
        self._arrange()

    def _follow_the_stage(self) -> None:
        """A scenario that is opened while a question is in front must be seen, so that makes way.

        This runs once a change is complete, because going to a stop changes the scenario too.
        """
        before, self._scenario = self._scenario, self._session.scenario
        if self.is_in_front and before is not None and before is not self._scenario:
            self.put_aside(True)

    def show_words(self, heading: str, text: str) -> None:
        self._words = heading or "Question", text
        self._arrange()

    def turn_to(self, stop: Stop | None, left: Left | None = None, is_edit: bool = False) -> None:
        """Ask this stop's question, if it has one. An edit of its other parts changes nothing."""
        before, self._stop = self._stop, stop if stop and stop.question else None
        if is_edit and before and stop and _subject_of(before) == _subject_of(stop):
            return
        if before or self._is_own:
            self.page.clear()
        self._bring(is_own=False, is_aside=bool(left and left.is_aside))
        self._ask_of_stop(left and left.attempt, takes_focus=not self.is_authored)

    def _ask_of_stop(self, attempt: "Attempt | None" = None, takes_focus: bool = True) -> None:
        if (stop := self._stop) and stop.question:
            subject = stop.question, stop.scenario(), stop.cursor
            self.page.ask(subject, attempt, takes_focus and self.is_in_front)

    def ask_own(self) -> None:
        """Ask about the scenario on the stage, from the step that is shown."""
        if self.is_open:
            self._session.informed.emit("Answer this question first, or go to another stop.")
            return
        self._bring(is_own=True, is_aside=self._is_aside)
        self.page.ask((Question("window"), self._session.scenario, self._session.cursor))

    def close_own(self) -> None:
        if self._is_own:
            self.page.clear()
            self._bring(is_own=False, is_aside=self._is_aside)
            self._ask_of_stop()

    def put_aside(self, is_aside: bool) -> None:
        """Show the stop's scenario on the stage, or its question again."""
        self.close_own()
        self._bring(is_own=False, is_aside=is_aside)
        if self.is_in_front:
            self.page.take_focus()

    def click_on(self, heading: int) -> bool:
        """A clicker goes from the question to its answer, through that, and to the stop's picture.

        Returns False if it leads out of the stop.
        """
        attempt, panel = self.attempt, self.page.panel
        if self._is_own or (heading > 0 and self.page.posing.running):
            return True
        if attempt and panel and attempt.is_over != (heading > 0):
            panel.show_attempt(attempt.solved() if heading > 0 else type(attempt)(attempt.posed))
            return True
        if heading > 0 and attempt and panel and panel.read_on():
            return True
        has_picture = heading > 0 and self._stop is not None and self._stop.has_picture
        if has_picture:
            self.put_aside(True)
        return has_picture


def _subject_of(stop: Stop) -> tuple[Question | None, Scenario | str, Cursor]:
    return stop.question, stop.source, stop.cursor
