"""Lieb's construction: the theorem against exhaustive checks, and the paper's examples on it."""

import pytest
from flint import fmpz_mat

from guardspace.engine import Code, Field, GuardspaceError, classify, load
from guardspace.engine.codes.binomial import Binomial, proof_of
from guardspace.engine.codes.classes import Property, family
from guardspace.engine.codes.distances import distances
from guardspace.engine.decoding import narration

# The size, its minors, the largest of them over the integers, and the least prime that works.
SMALL = [
    ((2, 1, 1), 40, 27, 5),
    ((2, 1, 2), 1288, 84_550, 43),
    ((3, 2, 1), 30, 100, 7),
    ((3, 2, 2), 2079, 23_073_296, 73),
    ((3, 1, 2), 4245, 127_920, 113),
    ((4, 2, 2), 5672, 8_862_210, 211),
]


@pytest.mark.parametrize(("size", "count", "largest", "least_prime"), SMALL)
def test_every_minor_is_positive_and_below_the_bound(size, count, largest, least_prime):
    binomial = Binomial(*size)
    code = binomial.code()
    minors = family(Property.COMPLETE_MDP, code, code.L)
    values = [fmpz_mat(minors.submatrix(minors.minor(i)).tolist()).det() for i in range(count)]
    assert (minors.count, min(values) > 0, max(values)) == (count, True, largest)
    assert largest < 2**binomial.bound_bits <= 2 * code.field.order + 2
    assert {each.proof for each in classify(code).values()} == {"theorem"}
    below = classify(binomial.code(Field.prime(least_prime)))["complete_mdp"]
    assert (below.verdict, below.proof) == ("yes", "exhaustive")


@pytest.mark.parametrize("prime", [47, 1381])
def test_below_the_bound_a_larger_prime_can_fail(prime):
    finding = classify(Binomial(2, 1, 2).code(Field.prime(prime)))["complete_mdp"]
    assert (finding.verdict, finding.proof) == ("no", "witness")


def test_the_proof_needs_the_very_matrix_and_a_prime_past_the_bound():
    # C(10, 5)^(5/2) is 1,008,094.9; the primes on its two sides are these.
    typed = [["5 + 10z + z^2", "1 + 10z + 5z^2"]]
    assert proof_of(Code.from_parity_check("GF(1008101)", typed))
    assert not proof_of(Code.from_parity_check("GF(1008043)", typed))
    assert not proof_of(Code.from_parity_check("GF(2^100)", typed))
    assert not proof_of(Code.from_parity_check("GF(1008101)", [[typed[0][0], "1 + 10z + 6z^2"]]))


def test_the_bounds_of_the_papers_sizes():
    found = [Binomial(*size) for size in ((3, 2, 16), (2, 1, 50))]
    assert [(each.bound_bits, str(each.least_field())) for each in found] == [
        (1205, "GF(2^1279 - 1)"),
        (9992, "GF(2^11213 - 1)"),
    ]
    with pytest.raises(GuardspaceError, match="The limit is 12,288 bits"):
        Binomial(2, 1, 60).code()
    with pytest.raises(GuardspaceError, match="to divide the degree"):
        Binomial(3, 1, 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("iii.6", {"forward": 120, "paper": 120, "mds": 0}),
        ("iv.1", {"forward": 0, "paper": 150, "bidirectional": 252, "mds": 0}),
        ("vi.7", {"bidirectional": 0, "complete": 32, "mds": 0}),
        ("vi.7-mended", {"bidirectional": 0, "complete": 44, "mds": 0}),
    ],
)
def test_the_papers_examples_on_proven_codes(name, counts):
    scenario = load(f"{name}-proven")
    assert scenario.pattern.text == load(name).pattern.text
    assert [each.verdict for each in classify(scenario.code).values()] == ["yes"] * 3
    for strategy, count in counts.items():
        trace = scenario.decode(strategy)
        assert len(trace.recovered) == count
        assert trace.symbols[trace.recovered].tolist() == scenario.sent[trace.recovered].tolist()


@pytest.mark.slow
def test_the_proof_gives_the_recovering_rate_and_lets_a_step_cite_its_theorem():
    scenario = load("iii.6-proven")
    found = distances(scenario.code).knowing(classify(scenario.code)["mdp"])
    assert (found.column(100).exact, found.recovering_rate(100)) == (102, 0.5)
    trace = scenario.decode("forward")
    assert narration.sentence(trace, trace.steps[0]).endswith("(Theorem III.1).")


def test_a_field_that_lowers_the_degree_is_named_as_the_cause():
    binomial = Binomial(2, 1, 2)
    assert "of degree 0 instead of degree 2" in binomial.credit(binomial.code(Field.parse("GF(8)")))
