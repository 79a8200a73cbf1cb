"""What the transformations of section V do to a Toeplitz matrix and to each of its minors."""

import functools
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from guardspace.engine.algebra.field import Field
from guardspace.engine.codes.findings import Minor
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.errors import GuardspaceError


class Change(StrEnum):
    """A transformation, by the name that a lesson's stop gives it."""

    NONE = "none"
    REVERSE = "reverse"  # Definition V.3, and Theorem V.7 for a product matrix
    SCALE = "scale"  # Theorem V.8
    FROBENIUS = "frobenius"  # Theorem V.9
    RECIPROCAL = "reciprocal"  # Theorem V.10
    INVERSE = "inverse"  # Example V.11


@dataclass(frozen=True)
class Scaling:
    """The change from a_i to constant · ratio^i · a_i, in the first column of a Toeplitz matrix.

    The entry in row r and column s is a_(r − s). So this change multiplies row r by
    constant · ratio^(r − 1), and divides column s by ratio^(s − 1). Both count from 1.
    """

    field: Field
    constant: int
    ratio: int

    @staticmethod
    def between(before: Toeplitz, after: Toeplitz) -> "Scaling | None":
        """The scaling that turns one matrix into the other, judged by their first two entries.

        Returns None if one of those entries is zero, or if some later entry does not follow.
        """
        field, pairs = before.field, list(zip(before.column, after.column, strict=True))[:2]
        if not all(old and new for old, new in pairs):
            return None
        quotients = [int(field.multiply(new, field.inverse(old))) for old, new in pairs]
        constant = quotients[0]
        ratio = int(field.multiply(quotients[-1], field.inverse(constant)))
        scaled = field.multiply(before.scaled(ratio).column, constant)
        return Scaling(field, constant, ratio) if tuple(scaled.tolist()) == after.column else None

    def multiplier(self, row: int) -> int:
        """What this row is multiplied by."""
        return int(self.field.multiply(self.constant, self.field.power(self.ratio, row - 1)))

    def divisor(self, column: int) -> int:
        """What this column is divided by."""
        return self.field.power(self.ratio, column - 1)

    def factor(self, minor: Minor) -> int:
        """What a minor is multiplied by: its rows' multipliers over its columns' divisors."""
        divisors = map(self.field.inverse, map(self.divisor, minor.columns))
        parts = [*map(self.multiplier, minor.rows), *divisors]
        return functools.reduce(lambda a, b: int(self.field.multiply(a, b)), parts, 1)


class Transformed(NamedTuple):
    """A matrix, what it becomes, and the rule that takes each minor along, if there is one."""

    before: Toeplitz
    after: Toeplitz
    scaling: Scaling | None = None
    power: int | None = None  # to which every entry, and so every minor, is raised


def usual_ratio(field: Field) -> int:
    """The element for Theorem V.8 when none is given: α, or a small number in a prime field."""
    return field.root if field.degree > 1 else min(2, field.order - 1)


def transformed(
    matrix: Toeplitz, change: Change, ratio: int | None = None, times: int = 1
) -> Transformed:
    """Apply a transformation, and find the rule that relates the minors before and after it.

    `ratio` is the nonzero element of Theorem V.8. Theorem V.9 takes the power p^`times`.

    Raises:
        GuardspaceError: If the transformation is not defined for this matrix.
    """
    field = matrix.field
    match change:
        case Change.NONE:
            return Transformed(matrix, matrix)
        case Change.REVERSE:
            after = matrix.reversed()
            same = Scaling(field, 1, 1) if after == matrix else None
            return Transformed(matrix, after, same or Scaling.between(matrix, after))
        case Change.SCALE:
            ratio = usual_ratio(field) if ratio is None else ratio
            return Transformed(matrix, matrix.scaled(ratio), Scaling(field, 1, ratio))
        case Change.FROBENIUS:
            power = field.characteristic ** (times % field.degree)
            return Transformed(matrix, matrix.frobenius(times), power=power)
        case Change.RECIPROCAL:
            if (root := matrix.product_root()) is None:
                raise GuardspaceError(
                    "Theorem V.10 is about the product matrix of Theorem V.7, but this is a "
                    "different matrix. Press Done, and make the product matrix under Transform."
                )
            after = Toeplitz.product(field, len(matrix), field.inverse(root))
            return Transformed(matrix, after, Scaling(field, 1, field.power(root, 2 - len(matrix))))
        case Change.INVERSE:
            return Transformed(matrix, matrix.inverse())
