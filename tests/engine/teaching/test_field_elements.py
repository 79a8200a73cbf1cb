"""The table of a field and its worked product, against galois."""

import itertools
import re

import galois
import pytest

from guardspace.engine.algebra.field import Field
from guardspace.engine.teaching.workings.field_elements import FieldTable

PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹α", "0123456789x")


def read(text, over):
    """A polynomial in α as it is shown, read by galois."""
    return galois.Poly.Str(re.sub("α(?=[⁰¹²³⁴-⁹])", "α^", text).translate(PLAIN), over)


@pytest.mark.parametrize(
    ("name", "modulus"), [("GF(16)", "x^4 + x + 1"), ("GF(9)", "x^2 + 1"), ("GF(27)", None)]
)
def test_each_line_of_a_product_of_polynomials_is_right(name, modulus):
    table = FieldTable(field := Field.parse(name, modulus))
    over = galois.GF(field.characteristic, compile="python-calculate")
    modulus = galois.Poly(field.modulus[::-1], over)
    exponents = [None, *table.listed()]
    assert sorted(map(table.value, exponents)) == list(range(field.order))
    for pair in itertools.product(exponents[::4], exponents[1::3]):
        left, right = (galois.Poly.Int(table.value(each), over) for each in pair)
        product = left * right % modulus
        polynomials, powers, integers = table.worked(*pair)
        lines = [read(step.formula, over) for step in polynomials.steps]
        assert (lines[0], lines[-1]) == (left * right, product)
        assert all(line % modulus == product for line in lines)
        assert int(integers.steps[-1].formula) == table.value(table.product(*pair)) == int(product)
        assert powers.steps[-1].formula == table.power(table.product(*pair))


@pytest.mark.parametrize("prime", [2, 3, 13, 65521])
def test_in_a_prime_field_the_product_is_a_remainder(prime):
    table = FieldTable(Field.prime(prime))
    assert table.base == galois.primitive_root(prime)
    for pair in itertools.product(table.listed(), repeat=2):
        product = pow(table.base, sum(pair), prime)
        assert table.worked(*pair)[0].steps[-1].formula == str(product)


@pytest.mark.parametrize("name", ["GF(4)", "GF(13)", "GF(2^16)", "GF(2^100)", "GF(2^127 - 1)"])
def test_the_first_product_needs_a_reduction_and_the_table_stays_short(name):
    table = FieldTable(Field.parse(name))
    assert len(table.worked(*table.usual_factors)[0].steps) > 1
    assert set(table.usual_factors) <= set(listed := table.listed(*table.usual_factors))
    assert len(listed) < 16
    assert ("Every nonzero element is a power" in table.explanation) != table.field.is_large
