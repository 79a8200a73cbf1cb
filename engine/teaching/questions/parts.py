"""What an exercise is written with, whatever it is then printed as.

A paragraph is a plain string, with its mathematics between dollar signs. All of this is the
program's own text; a user's words never enter it.
"""

from collections.abc import Sequence
from typing import NamedTuple

QUAD = "\u2003"
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁱ"
SUNK = "₀₁₂₃₄₅₆₇₈₉₋ₜᵢ"


class Formula(NamedTuple):
    text: str


class Matrix(NamedTuple):
    name: str  # what stands before it
    rows: Sequence[Sequence[str]]
    group: int = 0  # a rule follows every so many columns
    is_numbered: bool = False  # whether the columns are, from 1


class Matrices(NamedTuple):
    """Matrices that stand side by side, as far as there is room."""

    members: Sequence[Matrix]


class Table(NamedTuple):
    """Rows that begin with a label. A row of fewer cells than the last has wider ones."""

    rows: Sequence[tuple[str, Sequence[str]]]
    group: int = 1  # a rule follows every so many columns

    @property
    def width(self) -> int:
        return len(self.rows[-1][1])


Part = str | Formula | Matrices | Table
