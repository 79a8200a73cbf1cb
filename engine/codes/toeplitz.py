"""Lower triangular Toeplitz matrices and their proper minors (the paper's section V)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.formatting import TYPED
from guardspace.engine.algebra.notation import split_list
from guardspace.engine.arrays import Elements, Ints, ints
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.findings import Finding, Minor, needing_both
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT, Condition, MinorFamily
from guardspace.engine.codes.sliding import BlockMatrix, arrange, lags
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.progress import Progress


class ProperMinors(MinorFamily):
    """The proper minors of A, of every size (Definition V.1).

    They are the full-size minors of the matrix with columns e_1, a_1, e_2, a_2, …: taking e_i
    strikes out row i. The first of those takes every e_i, and stands for no minor of A.
    """

    @cached_property
    def entries(self) -> Elements:
        square = self.matrix.entries
        return np.dstack([self.matrix.field.identity(len(square)), square]).reshape(len(square), -1)

    @cached_property
    def _empty_index(self) -> int:
        """The index of the minor of size 0, which the numbering leaves out."""
        return sum(self._completions[place, 2 * place - 1] for place in range(1, self.size))

    @cached_property
    def count(self) -> int:
        return int(self._completions[0].sum()) - 1

    @property
    def trivial_count(self) -> int:
        return super().trivial_count - 1

    def _minor(self, chosen: Sequence[int]) -> Minor:
        columns = tuple(column // 2 + 1 for column in chosen if column % 2)
        return Minor(columns, tuple(row + 1 for row in range(self.size) if 2 * row not in chosen))

    def minor(self, index: int, trivial: bool = False) -> Minor:
        return super().minor(index + (not trivial and index >= self._empty_index), trivial)

    def _walk(self, stop_at_first: bool, progress: Progress) -> tuple[int, Ints]:
        zero, runs = super()._walk(stop_at_first, progress)
        runs[:, 0] -= runs[:, 0] > self._empty_index
        return zero, runs

    def submatrix(self, minor: Minor) -> Elements:
        return self.matrix.entries[np.ix_(ints(minor.rows) - 1, ints(minor.columns) - 1)]

    def incomplete(self, minor: Minor) -> str:
        square = minor.rows and len(minor.rows) == len(minor.columns)
        return "" if square else "Pick as many rows as columns, by their numbers."

    def why_trivial(self, minor: Minor) -> str:
        for row, column in zip(minor.rows, minor.columns, strict=True):
            if column > row:
                return f"it pairs row {row} with column {column}, and a proper minor needs j ≤ i"
        return ""


@dataclass(frozen=True)
class Toeplitz:
    """The lower triangular Toeplitz matrix with this first column."""

    field: Field
    column: tuple[int, ...]

    def __post_init__(self) -> None:
        limits.require("the size of the matrix", len(self.column), 1, limits.TOEPLITZ_SIZE)

    @staticmethod
    def parse(field: Field, text: str) -> "Toeplitz":
        """Read a first column such as "1, a, a^3, a"."""
        items = text.strip(" \t\n[],").split(",") if "," in text else split_list(text)
        limits.require("the size of the matrix", len(items), 1, limits.TOEPLITZ_SIZE)
        column = []
        for number, item in enumerate(items, start=1):
            with at(f"entry {number}"):
                column.append(field.element(item))
        return Toeplitz(field, tuple(column))

    @staticmethod
    def product(field: Field, size: int, root: int | None = None) -> "Toeplitz":
        """Theorem V.7: the coefficients of (1 + z)(1 + αz)…(1 + α^(size − 2) z)."""
        limits.require("the size of the matrix", size, 1, limits.TOEPLITZ_SIZE)
        coefficients = field.array([1])
        for exponent in range(size - 1):
            factor = [1, field.power(field.root if root is None else root, exponent)]
            coefficients = field.multiply_polynomials(coefficients, factor)
        return Toeplitz(field, tuple(coefficients.tolist()))

    def __len__(self) -> int:
        return len(self.column)

    def __str__(self) -> str:
        return ", ".join(TYPED.element(self.field, value) for value in self.column)

    @property
    def matrix(self) -> BlockMatrix:
        return arrange(
            self.field, self.field.array(self.column)[:, None, None], lags(len(self), len(self))
        )

    @property
    def minors(self) -> ProperMinors:
        conditions = tuple(Condition(s, True, 2 * s) for s in range(1, len(self)))
        return ProperMinors(self.matrix, conditions)

    @property
    def code(self) -> Code:
        """The code with H(z) = [1, a(z)]. Its window minors are the proper minors of A."""
        matrix = self.field.zeros((len(self), 1, 2))
        matrix[0, 0, 0] = 1
        matrix[:, 0, 1] = self.column
        return Code.from_parity_check(self.field, matrix)

    def reversed(self) -> "Toeplitz":
        """A_rev (Definition V.3)."""
        return replace(self, column=self.column[::-1])

    def scaled(self, factor: int) -> "Toeplitz":
        """Theorem V.8: a_i becomes factor^i · a_i."""
        if factor == 0:
            raise GuardspaceError("the factor must not be zero.")
        powers = [self.field.power(factor, exponent) for exponent in range(len(self))]
        return replace(self, column=tuple(self.field.multiply(self.column, powers).tolist()))

    def frobenius(self) -> "Toeplitz":
        """Theorem V.9: every entry to the power p."""
        prime = self.field.characteristic
        return replace(self, column=tuple(self.field.power(each, prime) for each in self.column))

    def inverse(self) -> "Toeplitz":
        if self.column[0] == 0:
            raise GuardspaceError("a matrix with zeros on its diagonal has no inverse.")
        field = self.field
        column = []
        rest = self.field.array([1] + [0] * (len(self) - 1))
        for _ in self.column:  # Long division of 1 by a(z).
            column.append(int(field.multiply(rest[0], field.inverse(self.column[0]))))
            rest = field.subtract(rest, field.multiply(self.column[: len(rest)], column[-1]))[1:]
        return replace(self, column=tuple(column))

    def check(
        self, *, limit: int = EXHAUSTIVE_LIMIT, progress: Progress | None = None
    ) -> dict[str, Finding]:
        """The findings "superregular" and "reverse". The verdict of the second needs both."""
        own = self.minors.check(progress, limit)
        reverse = self.reversed().minors.check(progress, limit)
        return {"superregular": own, "reverse": needing_both(reverse, own, "A itself")}
