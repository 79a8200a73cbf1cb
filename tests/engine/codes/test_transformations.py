"""The rules by which minors follow a transformation, against determinants from galois."""

import itertools

import numpy as np
import pytest

from guardspace.engine import Field, GuardspaceError, load
from guardspace.engine.codes.findings import Minor
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.codes.transformations import Change, transformed
from support import oracles

SIZE = 4
MINORS = [
    Minor(columns, rows)
    for count in (1, 2, 3)
    for rows, columns in itertools.product(
        itertools.combinations(range(1, SIZE + 1), count), repeat=2
    )
    if all(column <= row for row, column in zip(rows, columns, strict=True))
]


def determinant(matrix, minor):
    """By Leibniz's formula, in the arithmetic of galois."""
    oracle = oracles.galois_field(matrix.field)
    lags = np.subtract.outer(minor.rows, minor.columns)
    entries = oracle(np.where(lags < 0, 0, np.array(matrix.column)[lags]))
    total = oracle(0)
    for order in itertools.permutations(range(len(lags))):
        term = np.prod(entries[range(len(lags)), order])
        is_odd = sum(a > b for a, b in itertools.combinations(order, 2)) % 2
        total = total - term if is_odd else total + term
    return total


@pytest.mark.parametrize("name", ["GF(2^5)", "GF(3^3)"])
@pytest.mark.parametrize("change", ["reverse", "scale", "frobenius", "reciprocal"])
def test_each_minor_of_a_product_matrix_follows_the_stated_rule(name, change):
    matrix = Toeplitz.product(field := Field.parse(name), SIZE)
    done, oracle = transformed(matrix, Change(change), 7, 2), oracles.galois_field(field)
    assert done.after != matrix
    for minor in MINORS:
        old = determinant(matrix, minor)
        new = old**done.power if done.power else old * oracle(done.scaling.factor(minor))
        assert new == determinant(done.after, minor)


@pytest.mark.parametrize("change", [Change.REVERSE, Change.INVERSE])
@pytest.mark.parametrize("name", ["v.4", "v.6"])
def test_no_factor_is_claimed_where_none_holds(name, change):
    done = transformed(load(name).toeplitz, change)
    assert (done.scaling, done.power) == (None, None)


def test_theorem_v_10_takes_product_matrices_only_and_undoes_itself():
    matrix = load("v.13").toeplitz
    back = transformed(transformed(matrix, Change.RECIPROCAL).after, Change.RECIPROCAL)
    assert (back.after, back.before.scaled(back.scaling.ratio)) == (matrix, matrix)
    with pytest.raises(GuardspaceError, match="about the product matrix"):
        transformed(load("v.4").toeplitz, Change.RECIPROCAL)


def test_a_proper_minors_index_is_found_from_its_rows_and_columns():
    minors = load("v.4").toeplitz.minors
    assert [minors.index_of(minors.minor(index)) for index in range(41)] == list(range(41))
