"""A student's work on one question. Each thing that the student can do is a pure function."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.teaching.questions.parts import Part
from guardspace.engine.teaching.questions.posed import Picture, Posed, Verdict
from guardspace.engine.teaching.questions.question import Answer
from guardspace.engine.wording import capitalised


@dataclass(frozen=True)
class Attempt:
    posed: Posed
    answer: Answer = field(default_factory=Answer)
    verdict: Verdict | None = None  # on this answer, once it has been checked
    problem: str = ""  # why this answer could not be checked
    shows_hint: bool = False
    shows_solution: bool = False
    was_told: bool = False  # whether the solution has been shown at any time

    @property
    def is_over(self) -> bool:
        """Whether a right answer is on screen, be it the student's or the solution's."""
        return self.verdict is not None and self.verdict.is_right

    @property
    def is_earned(self) -> bool:
        """Whether the student has answered rightly without having seen the solution."""
        return self.is_over and not self.was_told

    @property
    def picture(self) -> Picture:
        return self.verdict.picture if self.verdict else self.posed.picture(self.answer)

    @property
    def feedback(self) -> str:
        """What is said about the answer. It is empty until the answer is checked."""
        if self.verdict is None:
            return self.problem
        opening = "Correct." if self.verdict.is_right else "Not yet."
        return f"{'Solution.' if self.is_revealed else opening} {self.verdict.reason}"

    @property
    def is_revealed(self) -> bool:
        """Whether the answer on screen is the solution's, and not the student's."""
        return self.shows_solution and self.was_told

    @property
    def solution(self) -> Sequence[Part]:
        return self.posed.worked() if self.shows_solution else ()

    def entering(self, answer: Answer) -> "Attempt":
        """With another answer, which is not judged until it is checked."""
        return replace(self, answer=answer, verdict=None, problem="", shows_solution=False)

    def checked(self) -> "Attempt":
        try:
            return replace(self, verdict=self.posed.judge(self.answer), problem="")
        except GuardspaceError as error:
            return replace(self, verdict=None, problem=capitalised(str(error)))

    def hinted(self) -> "Attempt":
        return replace(self, shows_hint=True)

    def solved(self) -> "Attempt":
        """With the solution worked out. A right answer of the student's own stays on screen."""
        if self.is_over:
            return replace(self, shows_solution=True)
        told = self.entering(self.posed.right_answer).checked()
        return replace(told, shows_solution=True, was_told=True)
