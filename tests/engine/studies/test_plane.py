"""The plane of codes, against `classify`, galois's determinants and counts found independently."""

import galois
import numpy as np
import pytest

from guardspace.engine import Code, GuardspaceError, classify, load
from guardspace.engine.algebra.field import Field
from guardspace.engine.codes import classes
from guardspace.engine.codes.classes import CLASSES
from guardspace.engine.codes.findings import Verdict
from guardspace.engine.codes.minor_polynomials import values_at
from guardspace.engine.progress import Progress
from guardspace.engine.studies.plane import (
    Grade,
    Place,
    Template,
    larger_fields,
    plane,
    usual_places,
)

GOOD = (Grade.MDP, Grade.REVERSE_MDP, Grade.COMPLETE_MDP)


def plane_of(code, places=None):
    return plane(Template.of(code, places or usual_places(code)), Progress())


def graded_by_classify(template, a, b):
    try:
        code = template.code_at(a, b)
    except GuardspaceError:
        return Grade.SMALLER
    if (code.k, code.degree) != (template.code.k, template.code.degree):
        return Grade.SMALLER
    return sum(each.verdict is Verdict.YES for each in classify(code).values())


def test_good_codes_fill_the_plane_as_the_field_grows():
    code = Code.from_parity_check("GF(13)", [["1 + z + z^2", "1 + 2z + 6z^2"]])
    template = Template.of(code, usual_places(code))
    fields = (code.field, *larger_fields(code.field))
    planes = {each.order: plane(template.over(each), Progress()) for each in fields}
    counts = {order: [each.count(grade) for grade in GOOD] for order, each in planes.items()}
    assert (counts[13], counts[31], counts[61][0]) == ([43, 19, 0], [605, 406, 30], 2974)
    in_the_lesson = [plane_of(load("gf11").code), planes[31], planes[61]]
    fractions = [each.count(Grade.REVERSE_MDP) / each.grades.size for each in in_the_lesson]
    assert [round(100 * each) for each in fractions] == [8, 42, 65]


@pytest.mark.parametrize(
    ("field", "size", "places"),
    [
        ("GF(7)", (2, 1, 1), [(0, 0, 0), (1, 0, 0)]),
        ("GF(2)", (2, 1, 2), [(0, 0, 1), (2, 0, 0)]),
        ("GF(9)", (3, 2, 1), [(1, 0, 2), (0, 0, 0)]),
        ("GF(8)", (3, 1, 1), [(1, 0, 0), (0, 1, 2)]),  # rows of unequal degrees
        ("GF(5)", (3, 1, 0), [(0, 0, 0), (0, 1, 1)]),
        ("GF(3)", (4, 2, 2), [(1, 0, 0), (1, 1, 1)]),
    ],
)
def test_every_square_has_the_class_that_classify_gives(field, size, places):
    found = plane_of(Code.random(field, *size, seed=3), tuple(map(Place._make, places)))
    order = found.field.order
    expected = [graded_by_classify(found.template, *each) for each in np.ndindex(order, order)]
    assert found.grades.ravel().tolist() == expected


@pytest.mark.parametrize("name", ["gf16", "pascal"])
def test_squares_of_each_class_agree_with_classify(name):
    found = plane_of(load(name).code)
    for grade in Grade:
        for i, j in np.argwhere(found.grades == grade)[[0, -1]]:
            assert graded_by_classify(found.template, found.a[i], found.b[j]) == grade


def test_each_polynomial_gives_the_determinant_that_galois_computes():
    found = plane_of(load("gf13").code, (Place(1, 0, 0), Place(2, 0, 1)))
    code, over = found.template.code_at(5, 7), galois.GF(13, compile="python-calculate")
    for kind in CLASSES:
        minors = classes.family(kind, code, code.L)
        values = values_at(code.field, found.polynomials[kind].coefficients, [5], np.array([7]))
        for index in range(0, minors.count, minors.count // 8):
            assert values[index, 0] == np.linalg.det(over(minors.submatrix(minors.minor(index))))


def test_the_curves_through_a_square_are_where_its_zero_minors_vanish():
    found = plane_of(load("gf11").code)
    zeros = found.zeros(4, 5)
    assert zeros.zero == classify(found.template.code_at(4, 5))["mdp"].zero
    assert len(zeros.curves) == 2
    for a, b in np.argwhere(found.grades != Grade.SMALLER):
        minors = classes.family(zeros.kind, found.template.code_at(a, b), 4)
        for curve in zeros.curves:
            assert curve.squares[a, b] == (minors.determinant(curve.minor) == 0)


def test_of_a_large_field_the_part_round_the_open_code_is_computed():
    code = Code.from_parity_check("GF(1009)", [["1 + 1000z", "1 + 70z"]])
    found = plane_of(code)
    assert [found.a[0], found.a[-1], found.b[0], found.b[-1]] == [992, 1008, 64, 95]
    assert (found.is_whole, found.grade(1000, 70)) == (False, Grade.COMPLETE_MDP)


def test_a_minor_that_no_values_can_mend_is_named():
    code = load("binary").code
    found = plane(Template.of(code, usual_places(code)).over(Field.parse("GF(16)")), Progress())
    kind, minor = found.always_zero
    assert classes.family(kind, found.template.code_at(7, 9), 4).determinant(minor) == 0
    assert plane_of(load("gf13").code).always_zero is None


def test_complete_mdp_is_left_open_where_it_has_too_many_minors(monkeypatch):
    monkeypatch.setattr("guardspace.engine.codes.minor_polynomials._MOST_COEFFICIENTS", 10_000)
    found = plane_of(load("gf13").code)
    assert (found.is_complete_decided, found.grades.max()) == (False, Grade.REVERSE_MDP)


@pytest.mark.parametrize(
    ("field", "size", "words"),
    [
        ("GF(2)", (2, 1, 6), r"\(2,1,6\) code is too large"),
        ("GF(5)", (20, 19, 3), r"\(20,19,3\) code is too large"),
        ("GF(2^100)", (2, 1, 1), "would take too long"),
    ],
)
def test_what_is_too_large_is_refused(field, size, words):
    with pytest.raises(GuardspaceError, match=words):
        plane_of(Code.random(field, *size))
