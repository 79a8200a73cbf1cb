"""From the matrix that a user gives to a minimal pair H(z), G(z), saying what had to change."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra import galois_bridge
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.formatting import TYPED
from guardspace.engine.algebra.linear import row_reduce
from guardspace.engine.algebra.notation import parse_polynomial
from guardspace.engine.algebra.polynomial_matrices import (
    minimal_kernel,
    row_degrees,
    row_reduced,
    transposed,
    trimmed,
)
from guardspace.engine.arrays import Elements, Ints
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.wording import counted

Entries = Sequence[Any] | Elements
Derived = tuple[Elements, Elements, tuple[str, ...]]


def _is_nested(thing: object) -> bool:
    return getattr(thing, "ndim", isinstance(thing, Sequence) and not isinstance(thing, str)) > 0


def _read_coefficients(field: Field, blocks: Entries) -> Elements:
    """The matrices M_0, M_1, … of M(z)."""
    try:
        shape = np.shape(blocks)
    except ValueError:
        shape = ()
    if len(shape) != 3 or 0 in shape:
        raise GuardspaceError("the coefficients must be matrices of one size, that of z^0 first.")
    return trimmed(field.elements(blocks))


def _read_entry(field: Field, entry: Any) -> Elements:
    if galois_bridge.is_polynomial(entry):
        limits.require("the degree", entry.degree, 0, limits.DEGREE)
        return field.elements(entry.coeffs[::-1])
    if galois_bridge.is_field_array(entry):
        return field.elements(entry).ravel()
    return parse_polynomial(field, str(entry))


def read_matrix(field: Field, entries: Entries) -> Elements:
    """Rows of polynomials, as text or as galois has them; or with a third level, coefficients."""
    if not _is_nested(entries) or not all(map(_is_nested, entries)):
        raise GuardspaceError('a matrix is a list of rows, such as [["1 + z", "1"]].')
    if any(_is_nested(entry) for row in entries for entry in row):
        return _read_coefficients(field, entries)
    limits.require("the number of rows", len(entries), 1, limits.BLOCK_LENGTH)
    width = limits.require("the length of row 1", len(entries[0]), 1, limits.BLOCK_LENGTH)
    matrix = field.zeros((limits.DEGREE + 1, len(entries), width))
    for row, texts in enumerate(entries):
        if len(texts) != width:
            raise GuardspaceError(
                f"row {row + 1}: {len(texts)} entries, but row 1 has {width}. "
                "Every row needs the same number."
            )
        for column, text in enumerate(texts):
            with at(f"row {row + 1}, entry {column + 1}"):
                coefficients = _read_entry(field, text)
            matrix[: len(coefficients), row, column] = coefficients
    return trimmed(matrix)


def entry_texts(field: Field, matrix: Elements) -> list[list[str]]:
    """The inverse of `read_matrix`."""
    return [[TYPED.polynomial(field, entry) for entry in row] for row in matrix.transpose(1, 2, 0)]


def _reduce(field: Field, rows: Ints, name: str, line: str) -> tuple[Ints, list[str]]:
    """Independent, reduced rows with the same span; the rows themselves if they are such."""
    given = int(row_degrees(rows).clip(0).sum())
    limits.require("n", rows.shape[2], 2, limits.BLOCK_LENGTH)
    limits.require(f"the sum of the {line} degrees", given, 0, limits.DEGREE)
    reduced = row_reduced(field, rows)
    rank = reduced.shape[1]
    degree = int(row_degrees(reduced).sum())
    if rank == 0:
        raise GuardspaceError(f"{name} is zero. A code needs 0 < k < n.")
    if rank == rows.shape[2]:
        raise GuardspaceError(f"{name} has full rank {rank} = n. A code needs 0 < k < n.")
    if rank < rows.shape[1]:
        return reduced, [
            f"{name} has {counted(rows.shape[1], line)} but rank {rank}. An independent set of "
            f"{line}s for the same code is used."
        ]
    if degree < given:
        return reduced, [
            f"{name} is not {line} reduced: its {line} degrees add up to {given}, but its "
            f"full-size minors have degree at most {degree}. A reduced matrix of the same code "
            "is used."
        ]
    return rows, []


def from_parity_check(field: Field, matrix: Elements) -> Derived:
    """H(z) made minimal if it is not, a minimal G(z) for it, and remarks on what changed."""
    checks, remarks = _reduce(field, matrix, "H(z)", "row")
    rows = minimal_kernel(field, checks)
    excess = row_degrees(checks).sum() - row_degrees(rows).sum()
    if excess:
        checks = minimal_kernel(field, rows)
        remarks.append(
            f"H(z) is not left prime: its full-size minors share a factor of degree {excess}. "
            "Dividing it out keeps the code, so that matrix is used."
        )
    return checks, transposed(rows), tuple(remarks)


def from_generator(field: Field, matrix: Elements) -> Derived:
    """A minimal H(z), and G(z) reduced. One that is not basic is refused, with the remedy."""
    tall = matrix.shape[1] >= matrix.shape[2]
    rows, remarks = _reduce(field, transposed(matrix) if tall else matrix, "G(z)", "column")
    checks = minimal_kernel(field, rows)
    excess = row_degrees(rows).sum() - row_degrees(checks).sum()
    if excess:
        delayed = len(row_reduce(field, rows[0]).pivots) < rows.shape[1]
        basic = minimal_kernel(field, checks)
        remedy = str(entry_texts(field, transposed(basic) if tall else basic)).replace("'", '"')
        raise GuardspaceError(
            f"G(z) is {'not delay-free' if delayed else 'catastrophic'}: its full-size minors "
            f"share a factor of degree {excess}, so no parity-check matrix describes its code. "
            "Dividing that out gives a larger code" + (f": {remedy}." if len(remedy) < 200 else ".")
        )
    return checks, transposed(rows), tuple(remarks)
