"""Matrices of polynomials. `matrix[i]` is the matrix of the coefficients of z^i."""

from collections.abc import Sequence

import numpy as np

from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.linear import deconvolve
from guardspace.engine.arrays import Elements, Ints
from guardspace.engine.errors import GuardspaceError

_MOST_EFFORT = 10**9
_ALWAYS_QUICK = 32  # columns, over a small field


def row_degrees(matrix: Elements) -> Ints:
    """The degree of each row; −1 for a row of zeros."""
    present = np.asarray(matrix.any(axis=2))
    return np.where(present.any(axis=0), len(matrix) - 1 - present[::-1].argmax(axis=0), -1)


def transposed(matrix: Elements) -> Elements:
    return matrix.transpose(0, 2, 1)


def trimmed(matrix: Elements) -> Elements:
    return matrix[: row_degrees(matrix).max(initial=0) + 1].copy()


def reversed_rows(matrix: Elements) -> Elements:
    """Reverse each row by its own degree."""
    result = np.zeros_like(matrix)
    for row, degree in enumerate(row_degrees(matrix)):
        result[: degree + 1, row] = matrix[degree::-1, row]
    return result


def row_reduced(field: Field, matrix: Elements) -> Elements:
    """A row-reduced basis of the module that the rows generate (Mulders and Storjohann)."""
    width = matrix.shape[2]
    owners: dict[int, Ints] = {}  # by the column of their leading term
    for given in matrix.transpose(1, 0, 2):
        row = field.array(np.trim_zeros(given.ravel(), "b"))
        while len(row) and (column := (len(row) - 1) % width) in owners:
            if len(row) < len(owners[column]):
                row, owners[column] = owners[column], row
            other = owners[column]
            factor = field.multiply(row[-1], field.inverse(other[-1]))
            row[-len(other) :] = field.subtract(row[-len(other) :], field.multiply(other, factor))
            row = np.trim_zeros(row, "b")
        if len(row):
            owners[column] = row
    rows = field.zeros((len(owners), len(matrix) * width))
    for target, row in zip(rows, owners.values(), strict=True):
        target[: len(row)] = row
    return trimmed(rows.reshape(len(owners), len(matrix), width).transpose(1, 0, 2))


def minimal_kernel(field: Field, matrix: Elements) -> Elements:
    """A minimal basis, as rows, of the polynomial vectors v with M(z)·v(z) = 0.

    This is the order basis algorithm of Beckermann and Labahn. Each row of `work` is a vector v
    beside its residue M·v. The residues are cleared one power of z at a time, always by the
    vector of least degree, until those that are left are independent.
    """
    length, height, width = matrix.shape
    orders = int(row_degrees(matrix).clip(0).sum()) + length
    cost = field.cost if field.is_large else (width + height) // 8 * (width > _ALWAYS_QUICK)
    if orders**2 * width * height * cost > _MOST_EFFORT:
        raise GuardspaceError(
            "computing the matrices of a code of this size would take minutes over "
            f"{field.short_name}. Choose a lower degree, a smaller n or a smaller field."
        )
    work = field.zeros((width, orders + length + 1, width + height))
    work[:, 0, :width] = field.identity(width)
    work[:, :length, width:] = matrix.transpose(2, 0, 1)
    degrees = np.zeros(width, dtype=np.int64)
    pending = work[:, :, width:].any(axis=(1, 2))
    for order in range(orders):
        pivots = 0
        for column in range(width, width + height):
            rows = np.flatnonzero(work[:, order, column])
            if not rows.size:
                continue
            pivot = rows[degrees[rows].argmin()]
            others = rows[rows != pivot]
            top = degrees[pivot] + length
            scale = field.negate(field.inverse(work[pivot, order, column]))
            factors = field.multiply(work[others, order, column], scale)
            change = field.multiply(factors[:, None, None], work[pivot, :top])
            work[others, :top] = field.add(work[others, :top], change)
            work[pivot] = np.roll(work[pivot], 1, axis=0)
            degrees[pivot] += 1
            pivots += 1
        pending = work[:, :, width:].any(axis=(1, 2))
        if pivots == pending.sum():
            break
    basis = work[~pending][np.argsort(-degrees[~pending], kind="stable"), :, :width]
    for row in basis:
        row[:] = field.multiply(row, field.inverse(row.ravel()[np.flatnonzero(row)[0]]))
    return trimmed(basis.transpose(1, 0, 2))


def stacked(field: Field, polynomials: Sequence[Elements]) -> Elements:
    """Polynomials of any lengths as the columns of one array."""
    columns = field.zeros((max(*map(len, polynomials), 1), len(polynomials)))
    for index, coefficients in enumerate(polynomials):
        columns[: len(coefficients), index] = coefficients
    return columns


def in_lowest_terms(field: Field, above: Elements, below: Elements) -> tuple[Elements, Elements]:
    """The columns of `above`, all over `below`, with their common factor cancelled.

    The constant term of `below` must not be 0, and comes out as 1.
    """
    parts = stacked(field, [below, *above.T])
    common = row_reduced(field, parts[:, :, None])
    common = field.multiply(common, field.inverse(common[0, 0, 0]))
    parts = field.multiply(parts, field.inverse(below[0]))
    parts = np.hstack([deconvolve(field, common, each[:, None]) for each in parts.T])
    return parts[:, 1:], np.trim_zeros(parts[:, 0], "b")
