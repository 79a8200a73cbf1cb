"""Linear algebra on dense matrices over a field."""

from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra.field import Field
from guardspace.engine.arrays import Elements, Ints
from guardspace.engine.kernels import arithmetic


class Reduction(NamedTuple):
    matrix: Elements  # in reduced row echelon form
    pivots: Ints
    determinant: int  # of the pivot columns, if there is one for each row


def row_reduce(field: Field, matrix: Elements) -> Reduction:
    reduced, pivots, product = field.eliminate(matrix)
    return Reduction(reduced, pivots, product if len(pivots) == len(matrix) else 0)


def determinant(field: Field, square: Elements) -> int:
    return row_reduce(field, square).determinant


def first_dependency(field: Field, matrix: Elements, start: int = 0) -> Elements | None:
    """A null vector of minimal support: the first column from `start` that earlier ones span."""
    reduced, pivots, _ = row_reduce(field, matrix)
    free = np.setdiff1d(np.arange(start, matrix.shape[1]), pivots)
    if not free.size:
        return None
    vector = field.zeros(matrix.shape[1])
    vector[pivots] = field.negate(reduced[: len(pivots), free[0]])
    vector[free[0]] = 1
    return vector


def convolve(field: Field, coefficients: Elements, blocks: Ints) -> Elements:
    """The first `len(blocks)` coefficients of M(z)·u(z), where M_i is `coefficients[i]`."""
    length, rows, columns = coefficients.shape
    taps = field.array(np.hstack(list(coefficients[::-1])))
    padded = np.concatenate([field.zeros((length - 1) * columns), blocks.ravel()])
    output = field.empty((len(blocks), rows))
    arithmetic.convolve(field.table, field.lifted(taps), field.lifted(padded), columns, output)
    return field.lowered(output)


def deconvolve(field: Field, coefficients: Elements, blocks: Elements) -> Elements:
    """The first `len(blocks)` coefficients of M(z)⁻¹·v(z), for a square M(z) with M_0 = I."""
    if len(coefficients) == 1:
        return blocks
    taps = field.array(field.negate(np.hstack(list(coefficients[:0:-1]))))
    padded = field.lifted(np.concatenate([field.zeros(taps.shape[1]), blocks.ravel()]))
    arithmetic.feed_back(field.table, field.lifted(taps), padded)
    return field.lowered(padded[taps.shape[1] :]).reshape(blocks.shape)


def apply(field: Field, matrix: Elements, vector: Elements) -> Elements:
    """The product of a matrix and a vector."""
    return convolve(field, matrix[np.newaxis], vector[np.newaxis]).ravel()
