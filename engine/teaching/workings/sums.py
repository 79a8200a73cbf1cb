"""Sums of products, with every number shown."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.formatting import SCREEN, Style, wide_element
from guardspace.engine.wording import subscript

_MOST_TERMS = 9
_LARGEST_SHOWN = 10**6  # of a total before it is reduced


class Term(NamedTuple):
    factor: int
    value: int | None  # None for an unknown
    position: int = 0  # of the symbol


class Piece(NamedTuple):
    """A piece of a line's text, with the role that decides its colour."""

    text: str
    role: str = ""  # "unknown" or "result"


Line = tuple[Piece, ...]


def plain(line: Line) -> str:
    return "".join(piece.text for piece in line)


def unknown_name(position: int) -> str:
    return f"x{subscript(position)}"


@dataclass(frozen=True)
class Scribe:
    """Writes the arithmetic of one field.

    >>> scribe = Scribe(Field.parse("GF(13)"))
    >>> plain(scribe.evaluated([Term(1, 4), Term(6, 1), Term(7, 3)]))
    '1·4 + 6·1 + 7·3 = 31 ≡ 5'
    """

    field: Field
    style: Style = Style.POWER

    @property
    def equals(self) -> str:
        return "≡" if self.field.degree == 1 else "="

    @property
    def setting(self) -> str:
        """The arithmetic that the signs stand for: “mod 13” or “in GF(2⁵)”."""
        if self.field.degree > 1:
            return f"in {SCREEN.field(self.field)}"
        return f"mod {SCREEN.prime(self.field.order)}"

    @property
    def wide(self) -> int:
        return wide_element(self.field, self.style)

    def element(self, value: int) -> str:
        return SCREEN.element(self.field, value, self.style)

    def factor(self, value: int) -> str:
        text = self.element(value)
        return f"({text})" if "+" in text or text.startswith(SCREEN.minus) else text

    def total(self, terms: Sequence[Term]) -> int:
        """Σ factor·value over the terms whose value is known."""
        known = (self.field.multiply(t.factor, t.value) for t in terms if t.value is not None)
        return int(functools.reduce(self.field.add, known, self.field.zeros(())))

    def _term(self, term: Term) -> Piece:
        if term.value is not None:
            return Piece(f"{self.factor(term.factor)}·{self.factor(term.value)}")
        factor = "" if term.factor == 1 else self.factor(term.factor)
        return Piece(factor + unknown_name(term.position), "unknown")

    def sum(self, terms: Sequence[Term]) -> Line:
        """Write the terms as a sum. Terms with coefficient 0 are left out, and long sums cut."""
        shown = [term for term in terms if term.factor]
        known = [index for index, term in enumerate(shown) if term.value is not None]
        pieces = [self._term(term) for term in shown]
        if len(known) > _MOST_TERMS:
            pieces[known[2]] = Piece("…")
            left_out = set(known[3:])
            pieces = [piece for index, piece in enumerate(pieces) if index not in left_out]
        spaced = [part for piece in pieces for part in (Piece(" + "), piece)]
        return tuple(spaced[1:]) or (Piece("0"),)

    def unreduced(self, terms: Sequence[Term]) -> int | None:
        """The total of the known terms in ordinary integers, where that is worth showing."""
        total = sum(int(t.factor) * int(t.value) for t in terms if t.value is not None)
        return total if self.field.has_plain_integers and total < _LARGEST_SHOWN else None

    def evaluated(self, terms: Sequence[Term]) -> Line:
        """A sum of known terms, followed by its value."""
        total, unreduced = self.total(terms), self.unreduced(terms)
        if unreduced is None:
            link = f" {self.equals} "
        else:
            link = " = " if unreduced == total else f" = {unreduced} ≡ "
        return (*self.sum(terms), Piece(link), Piece(self.element(total), "result"))
