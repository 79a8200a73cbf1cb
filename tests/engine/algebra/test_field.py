import itertools

import galois
import numpy as np
import pytest

from guardspace.engine import Field, GuardspaceError
from guardspace.engine.algebra import logarithms
from guardspace.engine.algebra.notation.formatting import LATEX, SCREEN, TYPED, Style
from support.drawn import SMALL_FIELDS
from support.oracles import galois_field

FIELDS = [*SMALL_FIELDS, ("GF(5^3)", None), ("GF(2^16)", None), ("GF(2147483647)", None)]


@pytest.mark.parametrize(("name", "modulus"), FIELDS)
def test_arithmetic_is_that_of_galois(name, modulus):
    field = Field.parse(name, modulus)
    oracle = galois_field(field)
    left, right = np.random.default_rng(1).integers(field.order, size=(2, 200))
    assert field.add(left, right).tolist() == (oracle(left) + oracle(right)).tolist()
    assert field.subtract(left, right).tolist() == (oracle(left) - oracle(right)).tolist()
    assert field.multiply(left, right).tolist() == (oracle(left) * oracle(right)).tolist()
    units = left[left > 0]
    assert [field.inverse(each) for each in units] == (oracle(units) ** -1).tolist()


@pytest.mark.parametrize(("prime", "degree"), [(2, 2), (2, 4), (2, 6), (3, 2), (3, 3)])
def test_irreducibility_is_that_of_galois(prime, degree):
    base = galois_field(Field.prime(prime))
    for low in itertools.product(range(prime), repeat=degree):
        assert (
            logarithms.is_irreducible(prime, (*low, 1))
            == galois.Poly([1, *low[::-1]], base).is_irreducible()
        )


def test_alpha_is_the_root_even_when_the_modulus_is_not_primitive():
    field = Field.parse("GF(16)", "x^4 + x^3 + x^2 + x + 1")
    assert (field.element("a"), field.element("a^5")) == (2, 1)
    assert SCREEN.element(field, 3) == "α+1"


@pytest.mark.parametrize(("name", "modulus"), SMALL_FIELDS)
def test_every_way_of_writing_an_element_reads_back(name, modulus):
    field = Field.parse(name, modulus)
    for spelling, style, value in itertools.product(
        (SCREEN, TYPED, LATEX), Style, range(field.order)
    ):
        assert field.element(spelling.element(field, value, style)) == value


@pytest.mark.parametrize(
    "name", ["GF(32)", "gf(2^5)", " GF( 2 ** 5 ) ", "GF(2⁵)", r"\mathbb{F}_{32}"]
)
def test_names_of_one_field(name):
    assert Field.parse(name).modulus == (1, 0, 1, 0, 0, 1)


@pytest.mark.parametrize(
    ("name", "modulus", "complaint"),
    [
        ("GF(6)", None, "prime power"),
        ("GF(1)", None, "prime power"),
        ("GF(2^99999999)", None, "too large"),
        ("GF(2^12289)", None, "too large"),
        ("GF(8)", "x^3 + 1", "reducible"),
        ("GF(8)", "x^2 + x + 1", "needs degree 3"),
        ("reals", None, "not a field"),
    ],
)
def test_bad_fields_are_explained(name, modulus, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        Field.parse(name, modulus)
