"""MDP, reverse-MDP and complete-MDP: each a family of minors that must all be non-zero."""

from dataclasses import replace
from enum import StrEnum

from guardspace.engine.codes import sliding
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.distances import Opening, column_bound
from guardspace.engine.codes.findings import EarlyZero, Minor
from guardspace.engine.codes.minors import Condition, MinorFamily
from guardspace.engine.codes.proper_minors import ProperMinors


class Property(StrEnum):
    MDP = "mdp"
    MDP_BY_GENERATOR = "mdp_by_generator"
    REVERSE_MDP = "reverse_mdp"
    COMPLETE_MDP = "complete_mdp"
    BLOCK_SUPERREGULAR = "block_superregular"  # of Ĥ; one more test for MDP, and not a class
    SUPERREGULAR = "superregular"
    REVERSE_SUPERREGULAR = "reverse_superregular"

    @property
    def label(self) -> str:
        return self.value.replace("_by_generator", " by G").replace("_", "-").replace("mdp", "MDP")


CLASSES = (Property.MDP, Property.REVERSE_MDP, Property.COMPLETE_MDP)
OF_TOEPLITZ = (Property.SUPERREGULAR, Property.REVERSE_SUPERREGULAR)
SELECTABLE = (*CLASSES, Property.BLOCK_SUPERREGULAR)  # whose minors a stop saves, and works out


def _early_enough(rows: int, n: int, j: int, slack: int = 0) -> tuple[Condition, ...]:
    """r_(s·rows) ≤ (s + slack)·n for s = 1, …, j."""
    return tuple(Condition(s * rows, True, (s + slack) * n) for s in range(1, j + 1))


def _late_enough(rows: int, n: int, j: int) -> tuple[Condition, ...]:
    """t_(s·rows + 1) > s·n for s = 1, …, j."""
    return tuple(Condition(s * rows + 1, False, s * n) for s in range(1, j + 1))


def applies(kind: Property, code: Code) -> bool:
    """Definition VI.1 is made for codes whose degree n − k divides."""
    return kind is not Property.COMPLETE_MDP or code.degree % (code.n - code.k) == 0


def family(kind: Property, code: Code, j: int) -> MinorFamily:
    """The minors of Theorem II.3 (c) and (b), Remark V.2 or Definition VI.1, at window j."""
    if kind is Property.BLOCK_SUPERREGULAR:
        return ProperMinors.of(sliding.systematic_part(code, j)[1])
    n = code.n
    checks = code.n - code.k
    if kind is Property.MDP_BY_GENERATOR:
        return MinorFamily(sliding.sliding_generator(code, j), _late_enough(code.k, n, j))
    if kind is Property.COMPLETE_MDP:
        matrix = sliding.partial_parity_check(code, j)
        both = _late_enough(checks, n, j) + _early_enough(checks, n, j, code.memory)
        return MinorFamily(matrix, both)
    if kind is Property.REVERSE_MDP:
        matrix = replace(sliding.sliding_parity_check(code.reverse, j), letter="H′")
    else:
        matrix = sliding.sliding_parity_check(code, j)
    return MinorFamily(matrix, _early_enough(checks, n, j))


def widened(kind: Property, code: Code, early: EarlyZero, j: int) -> Minor:
    """A zero minor at window j that begins with one of a smaller window.

    Each further block gives as many columns as it has rows. That makes the minor block
    triangular, with the zero minor on its diagonal.
    """
    rows = len(early.minor.columns) // (early.j + 1)
    lead = code.memory if kind is Property.COMPLETE_MDP else 0
    blocks = range(lead + early.j + 1, lead + j + 1)
    further = (block * code.n + row + 1 for block in blocks for row in range(rows))
    return Minor((*early.minor.columns, *further))


def zero_under(kind: Property, code: Code, opening: Opening) -> EarlyZero | None:
    """The zero minor under the start of a codeword, if that is light enough (Theorem II.2).

    `kind` is MDP, or REVERSE_MDP for a codeword of the reverse code.
    """
    for j in range(opening.j + 1):
        columns = opening.support[opening.support < (j + 1) * code.n]
        if len(columns) < column_bound(code, j):
            minor = family(kind, code, j).completed(columns)
            return EarlyZero(j, minor) if minor else None
    return None
