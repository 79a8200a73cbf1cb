"""A question as a lesson saves it, and an answer as a student gives it."""

from dataclasses import dataclass
from typing import NamedTuple

from guardspace.engine.decoding.trials import Trial

CHOICE = "choice"  # the only kind whose right answer is saved and not computed


@dataclass(frozen=True)
class Question:
    """What is asked. The scenario that it is asked about is given apart, by the stop."""

    ask: str  # the name of its kind
    block: int | None = None  # the first block that it is about, for the kinds that take one
    j: int | None = None  # it is then about j + 1 blocks
    text: str = ""  # the author's words, in place of those that the kind writes
    hint: str = ""  # likewise
    explanation: str = ""  # the author's addition to the worked solution
    options: tuple[str, ...] = ()  # of a free multiple choice
    right: int = 0  # the index of its right option
    reasons: tuple[str, ...] = ()  # for each option, why it is wrong or right

    @property
    def blocks(self) -> range | None:
        return None if self.block is None else range(self.block, self.block + (self.j or 0) + 1)


class Answer(NamedTuple):
    """What a student has entered. A kind of question reads only the part that it asks for."""

    symbols: frozenset[int] = frozenset()  # the positions that were clicked
    window: Trial | None = None
    typed: tuple[str, ...] = ()  # one text for each box
    option: int | None = None
    is_none: bool = False  # the student says that there is no such symbol or window
