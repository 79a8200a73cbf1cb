"""Gaussian elimination on a dense matrix."""

from guardspace.engine.arrays import Elements, Ints, Ints32
from guardspace.engine.kernels.arithmetic import (
    add_multiple,
    add_multiple_unreduced,
    invert,
    multiply,
    negate,
    word_prime,
)
from guardspace.engine.kernels.jit import helper, kernel

_EXACT_IN_A_FLOAT = 2**52


@helper
def _modulo(value: int, prime: int, reciprocal: float) -> int:
    """value % prime without a division. The estimated quotient is off by one at most."""
    rest = value - int(value * reciprocal) * prime
    return rest + prime if rest < 0 else rest - prime if rest >= prime else rest


@kernel(effort=lambda field, matrix, pivots: matrix.size * min(matrix.shape))
def row_reduce(field: Ints32, matrix: Elements, pivots: Ints) -> tuple[int, int]:
    """Reduce `matrix` in place. Returns its rank and the determinant of its pivot columns.

    Modulo a small prime no sum grows large, so an entry is reduced only when it is needed.
    """
    rows, columns = matrix.shape
    prime = word_prime(field)
    rank = 0
    determinant = 1
    lazy = prime > 0 and prime * prime < _EXACT_IN_A_FLOAT // (rows + 1)
    reciprocal = 1 / max(prime, 1)
    for column in range(columns):
        for row in range(rows if lazy else 0):
            matrix[row, column] = _modulo(matrix[row, column], prime, reciprocal)
        found = rank
        while found < rows and matrix[found, column] == 0:
            found += 1
        if found == rows:
            continue
        if found != rank:
            determinant = negate(field, determinant)
        determinant = multiply(field, determinant, matrix[found, column])
        inverse = invert(field, matrix[found, column])
        for i in range(column, columns):
            entry = matrix[found, i]
            matrix[found, i] = matrix[rank, i]
            if lazy:
                scaled = _modulo(entry, prime, reciprocal) * inverse
                matrix[rank, i] = _modulo(scaled, prime, reciprocal)
            else:
                matrix[rank, i] = multiply(field, entry, inverse)
        pivot_row = matrix[rank][column + 1 :]
        for row in range(rows):
            if row != rank and matrix[row, column] != 0:
                factor = negate(field, matrix[row, column])
                rest = matrix[row][column + 1 :]
                matrix[row, column] = 0
                if lazy:
                    add_multiple_unreduced(rest, pivot_row, factor)
                else:
                    add_multiple(field, rest, pivot_row, factor)
        pivots[rank] = column
        rank += 1
    return rank, determinant
