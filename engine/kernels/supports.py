"""Searching the supports of light codewords (Theorem II.2), at a cost free of the field's size."""

import math

from guardspace.engine.arrays import Elements, Ints, Ints32
from guardspace.engine.kernels.arithmetic import add_multiple, invert, negate, set_multiple
from guardspace.engine.kernels.jit import helper, kernel
from guardspace.engine.progress import CANCEL

EXHAUSTED, FOUND, OUT_OF_BUDGET = range(3)
COLUMN, PIVOT, REACH, BEST = range(4)


@helper
def _first_nonzero(vector: Elements, start: int, stop: int) -> int:
    while start < stop and vector[start] == 0:
        start += 1
    return start


@helper
def _load(vector: Elements, columns: Ints, checks: int, position: int) -> int:
    """Write a column of the endless sliding matrix into `vector`; return where it ends."""
    top = position // len(columns) * checks
    column = columns[position % len(columns)]
    for row in range(len(column)):
        vector[top + row] = column[row]
    return top + len(column)


def _effort(field: Ints32, columns: Ints, checks: int, vectors: Elements, *_: object) -> float:
    weight = vectors.shape[1]
    supports = math.comb(len(columns) * weight, weight)
    return float(min(supports, 10**12) * weight * columns.shape[1])


@kernel(_effort)
def search_supports(
    field: Ints32,
    columns: Ints,
    checks: int,
    vectors: Elements,
    stack: Ints,
    budget: int,
    progress: Ints,
) -> tuple[int, int, int]:
    """Try every set of `stack.shape[1]` columns of the sliding matrix that starts in block 0.

    `columns` holds the n columns of H_0, …, H_ν stacked. At each depth, `vectors[0]` is what is
    left of the first column modulo the others, and `vectors[1]` the newest of them, reduced. The
    first row left non-zero is the first check that no word on these columns can satisfy, and only
    a column that touches it can help.

    Returns how the search ended, the most checks satisfied, and the budget left. With FOUND,
    `stack[COLUMN]` is the support of a codeword. `stack[BEST]` has the columns, some of them
    repeated, that satisfied the most checks.
    """
    n = len(columns)
    weight = stack.shape[1]
    residues = vectors[0]
    basis = vectors[1]
    depth = best = 0
    stack[COLUMN, 0] = -1
    while depth >= 0:
        stack[COLUMN, depth] += 1
        position = stack[COLUMN, depth]
        if position >= (stack[REACH, depth - 1] // checks + 1 if depth else 1) * n:
            depth -= 1
            continue
        budget -= depth + 1
        if budget < 0 or progress[CANCEL]:
            return OUT_OF_BUDGET, best, 0
        residue = residues[depth]
        vector = basis[depth]
        end = _load(residue, columns, checks, position)
        top = position // n * checks
        if depth:
            for earlier in range(1, depth):
                pivot = stack[PIVOT, earlier]
                if pivot >= top:
                    stop = stack[COLUMN, earlier] // n * checks + columns.shape[1]
                    factor = negate(field, residue[pivot])
                    add_multiple(field, residue[pivot:], basis[earlier][pivot:stop], factor)
            pivot = _first_nonzero(residue, top, end)
            if pivot == end:
                continue
            stack[PIVOT, depth] = pivot
            set_multiple(field, vector[pivot:], residue[pivot:end], invert(field, residue[pivot]))
            known = stack[COLUMN, depth - 1] // n * checks + columns.shape[1]
            for row in range(top, end):
                residue[row] = residues[depth - 1, row] if row < known else 0
            add_multiple(field, residue[pivot:], vector[pivot:end], negate(field, residue[pivot]))
        stack[REACH, depth] = _first_nonzero(residue, top, end)
        if stack[REACH, depth] == end:
            return FOUND, best, budget
        if stack[REACH, depth] > best:
            best = stack[REACH, depth]
            for place in range(weight):
                stack[BEST, place] = stack[COLUMN, min(place, depth)]
        if depth + 1 < weight:
            depth += 1
            stack[COLUMN, depth] = position
    return EXHAUSTED, best, budget
