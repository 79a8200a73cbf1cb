"""The entries of H(z) or G(z), as a user gives them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra import galois_bridge
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.formatting import TYPED
from guardspace.engine.algebra.notation import parse_polynomial
from guardspace.engine.algebra.polynomial_matrices import trimmed
from guardspace.engine.arrays import Elements
from guardspace.engine.errors import GuardspaceError, at

Entries = Sequence[Any] | Elements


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
