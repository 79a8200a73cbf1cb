import numpy as np
import pytest

from guardspace.engine import Field
from guardspace.engine.algebra import linear
from support.drawn import SMALL_FIELDS
from support.oracles import galois_field


@pytest.mark.parametrize(
    ("name", "modulus"), [*SMALL_FIELDS, ("GF(65521)", None), ("GF(2147483647)", None)]
)
def test_elimination_is_that_of_galois(name, modulus):
    field, generator = Field.parse(name, modulus), np.random.default_rng(2)
    oracle = galois_field(field)
    for _ in range(12):
        rows, columns = generator.integers(1, 7, size=2)
        matrix = generator.integers(field.order, size=(rows, columns)) * (
            generator.random((rows, columns)) < 0.8
        )
        assert (
            linear.row_reduce(field, matrix).matrix.tolist() == oracle(matrix).row_reduce().tolist()
        )
        square = matrix[: min(rows, columns), : min(rows, columns)]
        assert linear.determinant(field, square) == np.linalg.det(oracle(square))


@pytest.mark.parametrize("prime", [65521, 8_388_593, 16_777_213])
def test_a_large_system_is_solved_on_both_sides_of_the_limit_for_late_reduction(prime):
    generator = np.random.default_rng(prime)
    square, x = generator.integers(prime, size=(60, 60)), generator.integers(prime, size=60)
    reduced = linear.row_reduce(Field.prime(prime), np.c_[square, square @ x % prime]).matrix
    assert reduced.tolist() == np.c_[np.eye(60, dtype=int), x].tolist()


def test_the_largest_elements_do_not_overflow():
    field = Field.prime(2**31 - 1)
    assert linear.apply(
        field, np.full((1, 5000), field.order - 1), np.full(5000, field.order - 1)
    ) == [5000]
