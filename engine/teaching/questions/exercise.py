"""A question as it is printed on a worksheet, with its answer and its worked solution."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.questions.parts import Part
from guardspace.engine.teaching.questions.question import Question
from guardspace.engine.teaching.workings.sums import Scribe


class Blank(NamedTuple):
    """A place for an answer: elements of the field, a count, or the number of an option."""

    name: str
    right: tuple[int, ...]
    scribe: Scribe | None = None  # if they are elements
    options: tuple[str, ...] = ()

    def spelled(self, value: int) -> str:
        if self.options:
            return self.options[value]
        return self.scribe.element(value) if self.scribe else str(value)

    @property
    def answer(self) -> str:
        return ", ".join(map(self.spelled, self.right))


@dataclass(frozen=True, eq=False)
class Exercise:
    question: str
    given: Sequence[Part]  # besides the code and the symbols
    symbols: Sequence[Part]  # on paper, in place of the strip
    blanks: Sequence[Blank]
    solution: Sequence[Part]
    asked: Question  # the same exercise as a question on the strip,
    scenario: Scenario  # which is about this scenario
    room: int = 30  # to write in, in millimetres
