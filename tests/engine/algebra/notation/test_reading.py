import pytest

from guardspace.engine import Field, GuardspaceError
from guardspace.engine.algebra.notation.letters import letters_in
from guardspace.engine.algebra.notation.reading import parse_ratio

FIELD = Field.parse("GF(32)", "x^5 + x^2 + 1")


def parse_polynomial(field, text):
    above, below = parse_ratio(field, text, letters_in([text], field.degree))
    assert below is None
    return above


@pytest.mark.parametrize(
    "text",
    [
        "1 + a^25 z + a^5 z^2",
        "1+α²⁵z+α⁵z²",
        r"1+\alpha^{25}z+\alpha^{5}z^{2}",
        "1 + β^25*D + β^5 D^2",
        "A^5 Z^2 − A^25 Z + 1",
        "$1 + z(25 + 5z)$",
    ],
)
def test_spellings_of_one_polynomial(text):
    assert parse_polynomial(FIELD, text).tolist() == [1, 25, 5]


def test_minus_counts_in_odd_characteristic():
    assert parse_polynomial(Field.prime(7), "−(1 - z)^2").tolist() == [6, 2, 6]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("z^999999999", "above the limit"),
        ("1 + q", "character 5"),
        ("1 +", "at its end"),
        ("32", "elements 0 to 31"),
        ("(1 + z", "not closed"),
        ("(" * 500, "depth"),
        ("", "empty"),
        ("__import__('os')", "character 1"),
    ],
)
def test_faults_are_placed(text, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        parse_polynomial(FIELD, text)
