"""One exercise: what is given, what is asked, and how an answer is marked."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from guardspace.engine import limits
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.reading import split_list
from guardspace.engine.errors import GuardspaceError, at, quoted
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.predictions import Marking
from guardspace.engine.teaching.questions.parts import Part
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.wording import counted, listed


def _element(field: Field, typed: str) -> int:
    if field.degree == 1 and typed.isascii() and typed.isdigit():
        return limits.whole_number(typed) % field.order
    try:
        return field.element(typed)
    except GuardspaceError:
        example = "1" if field.degree == 1 else "a^2"
        raise GuardspaceError(
            f"give a value in {field}, such as 0 or {example}, not {quoted(typed)}."
        ) from None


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

    def read(self, typed: str) -> tuple[int, ...]:
        typed = typed.strip()
        if not typed or (self.options and typed not in self.options):
            raise GuardspaceError("there is no answer yet.")
        if self.options:
            return (self.options.index(typed),)
        if self.scribe is None:
            if not (typed.isascii() and typed.isdigit()):
                raise GuardspaceError(f"expected a whole number, not {quoted(typed)}.")
            return (limits.whole_number(typed),)
        return tuple(
            _element(self.scribe.field, item) for item in self._items(typed, self.scribe.field)
        )

    def _items(self, typed: str, field: Field) -> list[str]:
        """The symbols typed. Blocks may be in brackets, and a tiny field's digits run together."""
        count = len(self.right)
        items = split_list(re.sub(r"[()\[\]|;]", " ", typed)) if count > 1 else [typed]
        if field.order <= 10 and count > len(items) and "".join(items).isdigit():
            items = list("".join(items))
        if len(items) != count:
            raise GuardspaceError(f"expected {counted(count, 'symbol')}, not {len(items)}.")
        return items


@dataclass(frozen=True, eq=False)
class Exercise:
    question: str
    given: Sequence[Part]  # besides the code and the symbols
    symbols: Sequence[Part]  # on paper, in place of the strip
    blanks: Sequence[Blank]
    solution: Sequence[Part]
    scenario: Scenario  # for the strip, while the question is open
    done: int = 0  # the steps of it that show the answer
    answered: Scenario | None = None  # or another scenario that does
    room: int = 30  # to write in, in millimetres

    def mark(self, typed: Sequence[str], telling: bool = True) -> Marking:
        """Mark the typed answers. One that cannot be read raises an error, and is not wrong."""
        faults = []
        for blank, text in zip(self.blanks, typed, strict=True):
            with at(blank.name):
                pairs = list(enumerate(zip(blank.read(text), blank.right, strict=True)))
            for place, (own, right) in pairs:
                if own != right:
                    name = f"symbol {place}" if len(pairs) > 1 else blank.name
                    told = f"{name} is {blank.spelled(right)}, and you gave {blank.spelled(own)}"
                    faults.append(told if telling else name)
        text = f"{'; '.join(faults[:3])}." if telling else f"Look again at {listed(faults, 6)}."
        return Marking(not faults, text if faults else "")
