"""The systematic form [I | Ĥ] (Remark V.2), and the linear system that fills Ĥ (Remark IV.7).

In each block of a codeword, n − k symbols are parity symbols and k are information symbols. With
the parity symbols p of all blocks first, and then the information symbols u, the checks of a
window read p + Ĥ·u = 0.
"""

from dataclasses import dataclass

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.algebra.field import Field
from guardspace.engine.arrays import Elements, Ints, ints
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.findings import Minor
from guardspace.engine.progress import Progress


def parity_places(code: Code) -> Ints:
    """The first n − k symbols of a block (from 0) whose columns of H_0 are linearly independent.

    H(z) is minimal, so H_0 has full rank, and every code has such symbols.
    """
    return linear.row_reduce(code.field, code.parity_check[0]).pivots


def _sliding_columns(code: Code, j: int) -> tuple[Ints, Ints]:
    """The columns of ℋ_j (from 1) that become the columns of I, and those that become Ĥ."""
    columns, parity = np.arange(1, (j + 1) * code.n + 1).reshape(-1, code.n), parity_places(code)
    return columns[:, parity].ravel(), np.delete(columns, parity, axis=1).ravel()


def as_sliding_minor(code: Code, j: int, proper: Minor) -> Minor:
    """The full-size minor of ℋ_j that is zero if and only if this minor of Ĥ is zero."""
    parity, information = _sliding_columns(code, j)
    chosen = np.r_[np.delete(parity, ints(proper.rows) - 1), information[ints(proper.columns) - 1]]
    return Minor(tuple(sorted(chosen.tolist())))


def as_proper_minor(code: Code, j: int, full_size: Minor) -> Minor:
    """The minor of Ĥ that is zero if and only if this full-size minor of ℋ_j is zero."""
    is_struck, is_taken = (np.isin(each, full_size.columns) for each in _sliding_columns(code, j))
    columns, rows = (np.flatnonzero(each) + 1 for each in (is_taken, ~is_struck))
    return Minor(tuple(columns.tolist()), tuple(rows.tolist()))


def _times(field: Field, left: Elements, right: Elements) -> Elements:
    """The product of two matrices, either of which may be empty."""
    if not (left.size and right.size):
        return field.zeros((len(left), right.shape[1]))
    return linear.convolve(field, left[np.newaxis], right.T).T


@dataclass(frozen=True, eq=False)
class Realization:
    """The system x_(t+1) = A·x_t + B·u_t, y_t = C·x_t + D·u_t, which starts in the state x_0 = 0.

    The input u_t is the information symbols of block t, and −y_t is its parity symbols.
    """

    field: Field
    A: Elements
    B: Elements
    C: Elements
    D: Elements

    def power(self, exponent: int) -> Elements:
        """A to this power."""
        result = self.field.identity(len(self.A))
        for _ in range(exponent):
            result = _times(self.field, self.A, result)
        return result

    def blocks(self, j: int, progress: Progress | None = None) -> Elements:
        """F_0 = D, and F_i = C·A^(i−1)·B for i = 1, …, j: the blocks of Ĥ."""
        blocks, reached = [self.D], self.B
        progress = progress or Progress()
        for done in range(j):
            progress.report(done, j)
            blocks.append(_times(self.field, self.C, reached))
            reached = _times(self.field, self.A, reached)
        return np.stack(blocks)


def realization(code: Code) -> Realization:
    """A minimal system for the code: its state has δ entries, and no system has fewer.

    Split H(z) into its parity columns P(z) and its information columns Q(z), so that
    P(z)·y(z) = Q(z)·u(z). A row of H(z) of degree d has d entries in the state. They hold what the
    blocks so far contribute to that row's next d checks. This is the observer canonical form.

    >>> system = realization(Code.from_parity_check("GF(5)", [["1 + z", "1 + 2z"]]))
    >>> system.A.tolist(), system.blocks(2).ravel().tolist()
    ([[4]], [1, 1, 4])
    """
    field, checks, parity = code.field, code.n - code.k, parity_places(code)
    p, q = code.parity_check[:, :, parity], np.delete(code.parity_check, parity, axis=2)
    degrees = code.band.degrees.tolist()
    rows = np.repeat(np.arange(checks), degrees)  # of H(z), for each entry of the state
    delays = ints([delay for degree in degrees for delay in range(1, degree + 1)])
    due, later = np.flatnonzero(delays == 1), np.flatnonzero(delays > 1)
    read, shift = field.zeros((checks, code.degree)), field.zeros((code.degree, code.degree))
    read[rows[due], due] = 1
    shift[later - 1, later] = 1
    solved = linear.row_reduce(field, np.hstack([p[0], read, q[0]])).matrix[:, checks:]
    c, d = solved[:, : code.degree], solved[:, code.degree :]
    a = field.subtract(shift, _times(field, p[delays, rows], c))
    b = field.subtract(q[delays, rows], _times(field, p[delays, rows], d))
    return Realization(field, a, b, c, d)
