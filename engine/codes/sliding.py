"""The block matrices that the paper builds from H(z) and G(z)."""

from dataclasses import dataclass

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra import linear
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.polynomial_matrices import transposed
from guardspace.engine.arrays import Elements, Ints
from guardspace.engine.codes.code import Code
from guardspace.engine.errors import GuardspaceError

NO_BLOCK = -1


@dataclass(frozen=True, eq=False)
class BlockMatrix:
    """`entries`, cut into equal blocks; `layout` gives the i of each block M_i, or NO_BLOCK."""

    field: Field
    entries: Elements
    layout: Ints
    letter: str = ""

    @property
    def block_shape(self) -> tuple[int, int]:
        rows, columns = np.array(self.entries.shape) // self.layout.shape
        return int(rows), int(columns)


def _require_size(code: Code, j: int, height: int, more_blocks: int = 0) -> None:
    limits.require("the window", j, 0, limits.WINDOW)
    rows, columns = (j + 1) * height, (j + 1 + more_blocks) * code.n
    if rows * columns > limits.MATRIX_ENTRIES:
        raise GuardspaceError(
            f"a {rows:,} × {columns:,} matrix is above the limit of "
            f"{limits.MATRIX_ENTRIES:,} entries. Choose a smaller window."
        )


def arrange(field: Field, coefficients: Elements, indices: Ints, letter: str = "") -> BlockMatrix:
    """Put `coefficients[indices[r, c]]` in block (r, c), and zeros where there is no such."""
    height = coefficients.shape[1]
    layout = np.where((indices >= 0) & (indices < len(coefficients)), indices, NO_BLOCK)
    blocks = np.concatenate([coefficients, np.zeros_like(coefficients[:1])])[layout]
    entries = blocks.transpose(0, 2, 1, 3).reshape(len(layout) * height, -1)
    return BlockMatrix(field, entries, layout, letter)


def lags(rows: int, columns: int) -> Ints:
    """Row minus column: the indices of a lower triangular Toeplitz matrix."""
    return np.arange(rows)[:, None] - np.arange(columns)


def sliding_parity_check(code: Code, j: int) -> BlockMatrix:
    """ℋ_j, the block lower triangular matrix of Theorem II.3."""
    _require_size(code, j, code.n - code.k)
    return arrange(code.field, code.parity_check, lags(j + 1, j + 1), "H")


def sliding_generator(code: Code, j: int) -> BlockMatrix:
    """𝒢_j, with each G_i transposed, so that its columns are the symbols as they are in ℋ_j."""
    _require_size(code, j, code.k)
    return arrange(code.field, transposed(code.generator), -lags(j + 1, j + 1), "G")


def partial_parity_check(code: Code, j: int) -> BlockMatrix:
    """The matrix of Definition VI.1: j + 1 block rows [H_ν … H_0], each one block further on."""
    _require_size(code, j, code.n - code.k, code.memory)
    indices = lags(j + 1, code.memory + j + 1) + code.memory
    return arrange(code.field, code.parity_check, indices, "H")


def has_equal_degrees(code: Code) -> bool:
    """Whether every row of H(z) has the degree ν, as section VI assumes."""
    return code.degree == code.memory * (code.n - code.k)


def systematic_part(code: Code, j: int) -> tuple[Ints, BlockMatrix]:
    """The Ĥ of Remark V.2, and which n − k symbols of a block (from 0) make up the I of [I | Ĥ].

    With H(z) = [P(z) | Q(z)] and P_0 invertible, its blocks F_i are the coefficients of P⁻¹·Q.

    >>> code = Code.from_parity_check("GF(5)", [["1 + z", "1 + 2z"]])
    >>> systematic_part(code, 2)[1].entries.tolist()
    [[1, 0, 0], [1, 1, 0], [4, 1, 1]]
    """
    field, checks = code.field, code.n - code.k
    _require_size(code, j, checks)
    reduced, parity, _ = linear.row_reduce(field, np.hstack(list(code.parity_check)))
    blocks = reduced.reshape(checks, -1, code.n).transpose(1, 0, 2)  # Now P_0 = I.
    taps = np.hstack(list(blocks[::-1, :, parity]))
    series = field.zeros((code.memory + j + 1, checks, code.k))
    for i, column in np.ndindex(j + 1, code.k):
        carried = linear.apply(field, taps, series[i : i + code.memory + 1, :, column].ravel())
        own = np.delete(blocks[i], parity, axis=1)[:, column] if i <= code.memory else 0
        series[code.memory + i, :, column] = field.subtract(own, carried)
    return parity, arrange(field, series[code.memory :], lags(j + 1, j + 1), "F")


def side_by_side(field: Field, coefficients: Elements, letter: str) -> BlockMatrix:
    """[M_0 M_1 …]"""
    return arrange(field, coefficients, np.arange(len(coefficients))[None], letter)
