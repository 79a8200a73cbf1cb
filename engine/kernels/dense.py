"""Gaussian elimination on a dense matrix."""

from guardspace.engine.arrays import Ints, Ints32
from guardspace.engine.kernels.arithmetic import add_multiple, invert, multiply, negate
from guardspace.engine.kernels.jit import kernel


@kernel
def row_reduce(field: Ints32, matrix: Ints, pivots: Ints) -> tuple[int, int]:
    """Reduce `matrix` in place. Returns its rank and the determinant of its pivot columns."""
    rows, columns = matrix.shape
    rank, determinant = 0, 1
    for column in range(columns):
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
            entry = multiply(field, matrix[found, i], inverse)
            matrix[found, i] = matrix[rank, i]
            matrix[rank, i] = entry
        for row in range(rows):
            if row != rank:
                factor = negate(field, matrix[row, column])
                add_multiple(field, matrix[row][column:], matrix[rank][column:], factor)
        pivots[rank] = column
        rank += 1
    return rank, determinant
