"""From the matrix that a user gives to a minimal pair H(z), G(z), saying what had to change."""

import numpy as np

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
from guardspace.engine.codes.encoder import Encoder
from guardspace.engine.codes.entries import Given, entry_texts, shown_back
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.wording import capitalised, counted

_USES = {
    "H(z)": "{} of the same code is used instead.",
    "G(z)": "Messages are encoded with your G(z). {} of the same code is used for decoding.",
}


def _reduce(field: Field, rows: Ints, name: str, line: str) -> tuple[Ints, list[str]]:
    """Independent, reduced rows with the same span; the rows themselves if they are such."""
    given = int(row_degrees(rows).clip(0).sum())
    limits.require("n", rows.shape[2], 2, limits.BLOCK_LENGTH)
    limits.require(f"the sum of the {line} degrees", given, 0, limits.DEGREE)
    reduced = row_reduced(field, rows)
    rank = reduced.shape[1]
    degree = int(row_degrees(reduced).sum())
    if rank == 0:
        raise GuardspaceError(
            f"every entry of {name} is zero, so the matrix does not define a code with 0 < k < n. "
            "Give a matrix with a nonzero entry."
        )
    if rank == rows.shape[2]:
        raise GuardspaceError(
            f"{name} has full rank {rank} = n, but a code needs 0 < k < n. Give a matrix whose "
            "rank is less than n."
        )
    if rank < rows.shape[1]:
        use = _USES[name].format(f"A linearly independent set of {line}s")
        return reduced, [f"{name} has {counted(rows.shape[1], line)} but rank {rank}. {use}"]
    if degree < given:
        return reduced, [
            f"{name} is not {line} reduced: its {line} degrees add up to {given}, but its "
            f"full-size minors have degree at most {degree}. "
            + _USES[name].format("A reduced matrix")
        ]
    return rows, []


def _without_fractions(field: Field, rows: Elements) -> Elements:
    """A minimal polynomial basis of what these rows span over F(z)."""
    limits.require("n", rows.shape[2], 2, limits.BLOCK_LENGTH)
    rows = row_reduced(field, rows) if rows.any() else rows
    if not rows.any() or rows.shape[1] == rows.shape[2]:
        return rows  # It gives no code, which is said later.
    return minimal_kernel(field, minimal_kernel(field, rows))


def from_parity_check(field: Field, given: Given) -> tuple[Elements, Elements, tuple[str, ...]]:
    """H(z) made minimal if it is not, a minimal G(z) for it, and remarks on what changed."""
    matrix, remarks = given.matrix, [*given.remarks]
    if given.below is not None:
        matrix = _without_fractions(field, matrix)
        remarks.append(
            f"H(z) has fractions, so the polynomial matrix {shown_back(field, matrix)} is used "
            "instead. It defines the same code."
        )
    checks, changes = _reduce(field, matrix, "H(z)", "row")
    remarks += changes
    rows = minimal_kernel(field, checks)
    excess = row_degrees(checks).sum() - row_degrees(rows).sum()
    if excess:
        checks = minimal_kernel(field, rows)
        remarks.append(
            f"H(z) is not left prime: its full-size minors share a factor of degree {excess}. "
            "Dividing this factor out does not change the code, so the divided matrix is used "
            "instead."
        )
    return checks, transposed(rows), tuple(remarks)


def from_generator(field: Field, given: Given) -> tuple[Elements, Encoder, tuple[str, ...]]:
    """A minimal H(z), and G(z) as given. A polynomial one that is not basic is refused."""
    tall = given.matrix.shape[1] >= given.matrix.shape[2]
    own = transposed(given.matrix) if tall else given.matrix
    rows = own if given.below is None else _without_fractions(field, own)
    rows, changes = _reduce(field, rows, "G(z)", "column")
    checks = minimal_kernel(field, rows)
    excess = row_degrees(rows).sum() - row_degrees(checks).sum()
    if excess:
        delayed = len(row_reduce(field, rows[0]).pivots) < rows.shape[1]
        basic = minimal_kernel(field, checks)
        remedy = str(entry_texts(field, transposed(basic) if tall else basic)).replace("'", '"')
        raise GuardspaceError(
            f"G(z) is {'not delay-free' if delayed else 'catastrophic'}: its full-size "
            f"minors share a factor of degree {excess}, so no parity-check matrix describes "
            "its code. You can divide this factor out, which gives a larger code"
            + (f": {remedy}." if len(remedy) < 200 else ".")
        )
    minimal = transposed(rows)
    if given.below is None:
        encoder = Encoder.polynomial(field, minimal if rows is own else transposed(own), minimal)
    else:
        below = np.broadcast_to(given.below, (len(given.below), own.shape[1]))
        encoder = Encoder.rational(field, transposed(own), below, minimal)
        if not encoder.is_recursive:  # Its fractions cancel.
            return from_generator(field, Given(encoder.numerators, given.remarks))
    if encoder.is_recursive:
        changes.append(
            "The encoder has feedback, so its tail is the input that returns its registers to zero."
        )
    if encoder.obstacle:
        changes.append(capitalised(encoder.obstacle))
    return checks, encoder, (*given.remarks, *changes)
