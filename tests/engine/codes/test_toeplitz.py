import itertools

import galois
import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import Field, GuardspaceError, classify, load
from guardspace.engine.codes.classes import Property
from guardspace.engine.codes.constructions import Extraction, smallest_moduli
from guardspace.engine.codes.findings import Minor
from guardspace.engine.codes.search import find_code
from guardspace.engine.codes.toeplitz import Toeplitz
from support import drawn, oracles


@pytest.mark.parametrize(
    ("name", "own", "reverse", "minors"),
    [
        ("v.4", 0, 1, 41),
        ("v.5", 0, 0, 41),
        ("v.6", 2, 2, 41),
        ("v.6-mended", 0, 0, 41),
        ("v.11", 0, 0, 131),
        ("v.11-inverse", 0, 4, 131),
        ("v.13", 0, 0, 428),
        ("v.14", 0, 0, 4861),
        ("v.16", 6, 9, 428),
        ("v.16-mended", 0, 0, 428),
        ("counterexample", 0, 0, 742_899),
    ],
)
def test_the_examples_have_their_known_counts(name, own, reverse, minors):
    findings = load(name).toeplitz.check().values()
    assert [(each.zero, each.minors) for each in findings] == [(own, minors), (reverse, minors)]


def test_the_examples_have_their_known_witnesses():
    assert load("v.4").toeplitz.check()["reverse"].witness == Minor((1, 2, 3), (2, 3, 4))
    assert load("v.6").toeplitz.minors.determinant(Minor((1, 3), (3, 4))) == 0
    inverse = load("v.11").toeplitz.inverse()
    assert inverse.column[-1] == inverse.field.element("a^6")
    assert inverse.reversed().minors.determinant(Minor((1, 2, 3), (2, 3, 4))) == 0


@given(drawn.fields(), st.lists(st.integers(0, 99), min_size=1, max_size=5))
def test_the_fast_check_finds_what_brute_force_does(field, column):
    minors = Toeplitz(field, tuple(each % field.order for each in column)).minors
    subsets = [
        each
        for size in range(len(column))
        for each in itertools.combinations(range(1, len(column) + 1), size + 1)
    ]
    every = {
        Minor(columns, rows) for columns in subsets for rows in subsets if len(rows) == len(columns)
    }
    proper = {each for each in every if all(map(int.__le__, each.columns, each.rows))}
    finding = minors.check()
    assert sorted(map(minors.minor, range(minors.count))) == sorted(proper)
    assert sorted(minors.minor(index, True) for index in range(minors.trivial_count)) == sorted(
        every - proper
    )
    zeros = {minors.minor(finding.zero_index(number)) for number in range(finding.zero)}
    assert zeros == {each for each in proper if oracles.is_singular(field, minors.submatrix(each))}


@pytest.mark.parametrize(
    ("size", "degree", "count"),
    [(4, 3, 2), (5, 4, 2), (6, 5, 4), (7, 6, 4), (8, 7, 8), (9, 8, 8), (10, 10, 12)],
)
def test_the_table_of_moduli(size, degree, count):
    fields = smallest_moduli(2, size)
    assert [field.degree for field in fields] == [degree] * count
    assert all(
        Toeplitz.product(field, size).check()["reverse"].verdict == "yes" for field in fields
    )


@pytest.mark.parametrize(("prime", "size"), [(2, 7), (3, 5)])
def test_the_halved_search_misses_no_modulus(prime, size):
    found, base = smallest_moduli(prime, size), oracles.galois_field(Field.prime(prime))
    candidates = [(*low, 1) for low in itertools.product(range(prime), repeat=found[0].degree)]
    fields = [
        Field(prime, each) for each in candidates if galois.Poly(each[::-1], base).is_irreducible()
    ]
    assert set(found) == {
        each for each in fields if not Toeplitz.product(each, size).minors.check().zero
    }


def test_theorems_v8_to_v10_keep_a_matrix_reverse_superregular():
    matrix = load("v.13").toeplitz
    field = matrix.field
    for other in (
        matrix.scaled(7),
        matrix.frobenius(),
        Toeplitz.product(field, 6, field.inverse(field.root)),
    ):
        assert other != matrix
        assert other.check()["reverse"].verdict == "yes"


@pytest.mark.parametrize("name", ["v.13", "v.14", "v.16", "counterexample"])
def test_extraction_gives_the_printed_code(name):
    code, matrix = load(name).code, load(name).toeplitz
    extracted = Extraction.of(code.n, code.k, code.degree).code(matrix)
    assert extracted.parity_check.tolist() == code.parity_check.tolist()


def test_every_extraction_that_fits_is_reverse_mdp():
    matrix, extractions = load("counterexample").toeplitz, Extraction.fitting(12)
    assert {(each.n, each.k, each.degree) for each in extractions} >= {
        (5, 3, 2),
        (5, 2, 2),
        (3, 1, 1),
    }
    assert {classify(each.code(matrix))["reverse_mdp"].verdict for each in extractions} == {"yes"}


@pytest.mark.parametrize("kind", [Property.MDP, Property.REVERSE_MDP, Property.COMPLETE_MDP])
def test_a_code_that_is_found_has_the_class_asked_for(kind):
    code = find_code(3, 2, 1, kind, 0.2).code
    assert (code.n, code.k, code.degree, classify(code)[kind].verdict) == (3, 2, 1, "yes")


def test_a_search_that_could_not_be_verified_is_refused():
    with pytest.raises(GuardspaceError, match="too many to verify"):
        find_code(2, 1, 50, Property.MDP, 1)
