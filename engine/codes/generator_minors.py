"""The full-size minors of a generator G(z), which give the code's degree (section II)."""

import itertools
import math
from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.polynomial_matrices import (
    row_degrees,
    row_reduced,
    stacked,
    transposed,
)
from guardspace.engine.arrays import Elements, Ints
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress

MOST_OUTPUTS = 6  # so that there are at most 20 minors


class GeneratorMinors(NamedTuple):
    generator: Elements  # the coefficients G_0, G_1, …
    column_degrees: Ints
    leading: Elements  # for each column, its coefficients of its own highest power of z
    leading_rank: int
    minors: dict[tuple[int, ...], Elements]  # by their rows, from 1; a zero minor is empty
    common_factor: Elements  # the minors' greatest common divisor, with leading coefficient 1

    @property
    def degree(self) -> int:
        """The highest degree of a minor."""
        return max(map(len, self.minors.values())) - 1


def _determinant(field: Field, square: Elements, progress: Progress) -> Elements:
    """The determinant of a polynomial matrix, by expansion along its first column."""
    size = square.shape[1]
    if size == 1:
        return square[:, 0, 0]
    progress.check()
    total = field.zeros(size * (len(square) - 1) + 1)
    for row in range(size):
        cofactor = _determinant(field, np.delete(square[:, :, 1:], row, axis=1), progress)
        term = field.multiply_polynomials(square[:, row, 0], cofactor)
        total = field.subtract(total, term) if row % 2 else field.add(total, term)
    return total


def generator_minors(field: Field, generator: Elements, progress: Progress) -> GeneratorMinors:
    """Work out every k × k minor of a polynomial generator with independent columns.

    Raises:
        GuardspaceError: If the generator has too many rows for its minors to be listed.
    """
    _, n, k = generator.shape
    if n > MOST_OUTPUTS:
        raise GuardspaceError(
            f"the minors of G(z) are listed only for n ≤ {MOST_OUTPUTS}. This code has n = {n}, "
            f"so it has {math.comb(n, k):,} minors."
        )
    minors = {
        tuple(row + 1 for row in rows): np.trim_zeros(
            _determinant(field, generator[:, rows], progress), "b"
        )
        for rows in itertools.combinations(range(n), k)
    }
    column = stacked(field, list(minors.values()))[:, :, np.newaxis]
    divisor = np.trim_zeros(row_reduced(field, column)[:, 0, 0], "b")
    degrees = row_degrees(transposed(generator))
    leading = generator[degrees, :, np.arange(k)].T
    rank = len(linear.row_reduce(field, leading).pivots)
    monic = field.multiply(divisor, field.inverse(int(divisor[-1])))
    return GeneratorMinors(generator, degrees, leading, rank, minors, monic)
