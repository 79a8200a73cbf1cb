"""An argument or a calculation, as a lecturer gives it: a line on the board, and a remark on it."""

from collections.abc import Collection, Sequence
from enum import Enum, auto
from typing import NamedTuple

from guardspace.engine.teaching.workings.sums import Line, Piece


class Role(Enum):
    """The meaning of a value in a row under the strip, which decides how the value is drawn."""

    KNOWN = auto()
    ZERO = auto()
    OPEN = auto()  # unknown, or not zero
    SETTLED = auto()  # just shown to be zero


class Mark(NamedTuple):
    text: str
    role: Role


class SymbolRow(NamedTuple):
    """Values that stand under the strip's symbols, from the position `start` on."""

    name: str
    start: int
    marks: Sequence[Mark]


class Table(NamedTuple):
    """A matrix for the board, with some entries lit."""

    entries: Sequence[Sequence[str]]
    lit: Collection[tuple[int, int]] = ()


class Beat(NamedTuple):
    line: Line  # it stays on the board
    remark: str
    rows: tuple[SymbolRow, ...] = ()  # these, and the table, are replaced by the next beat's
    table: Table | None = None


def said(text: str, result: str = "") -> Line:
    return (Piece(text), Piece(result, "result")) if result else (Piece(text),)
