"""From the matrix that a user gives to a minimal pair H(z), G(z), saying what had to change."""

from guardspace.engine import limits
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.linear import row_reduce
from guardspace.engine.algebra.polynomial_matrices import (
    minimal_kernel,
    row_degrees,
    row_reduced,
    transposed,
)
from guardspace.engine.arrays import Elements, Ints
from guardspace.engine.codes.entries import entry_texts
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.wording import counted

Derived = tuple[Elements, Elements, tuple[str, ...]]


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
