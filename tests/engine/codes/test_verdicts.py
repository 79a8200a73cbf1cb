import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import Code, classify, load
from guardspace.engine.codes.classes import CLASSES, Property, family
from guardspace.engine.codes.distances import distances
from guardspace.engine.codes.findings import Finding, Verdict, inheriting_failure
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT
from guardspace.engine.codes.verdicts import examine, learning
from guardspace.engine.progress import Progress
from support import drawn, oracles


def assert_is_a_witness(kind, code, finding):
    minors = family(kind, code, code.L)
    assert minors.minor(finding.zero_index(0)) == finding.witness
    assert not minors.why_trivial(finding.witness)
    square = oracles.galois_field(code.field)(minors.submatrix(finding.early.minor))
    assert np.linalg.det(square[: square.shape[1]]) == 0
    assert minors.determinant(finding.witness) == 0


@pytest.mark.parametrize(("name", "first_failure"), [("iii.6", 13), ("vi.7", 8)])
@pytest.mark.slow
def test_the_random_stand_ins_are_shown_not_to_be_mdp(name, first_failure):
    code = load(name).code
    findings = classify(code)
    assert (findings["mdp"].early.j, findings["mdp"].clear_up_to + 1) == (first_failure,) * 2
    for kind in CLASSES:
        assert (findings[kind].verdict, findings[kind].proof) == ("no", "witness")
        assert_is_a_witness(kind, code, findings[kind])


@drawn.examples(150)
@given(st.sampled_from([(2, 1, 3), (3, 2, 2), (3, 1, 2)]), st.integers(0, 999))
def test_a_witness_from_elsewhere_is_a_zero_minor_at_l(shape, seed):
    code = Code.random("GF(211)", *shape, seed)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("guardspace.engine.codes.minors._SAMPLING_EFFORT", 0)
        for kind in (*CLASSES, Property.MDP_BY_GENERATOR):
            finding = examine(kind, code, code.L, 50, Progress())
            truth = family(kind, code, code.L).check().verdict
            assert finding.verdict in (truth, "unknown")
            if kind in (Property.MDP, Property.REVERSE_MDP) and truth == "no":
                assert finding.verdict == "no"  # The distances of so small a code are exact.
            if finding.early:
                assert_is_a_witness(kind, code, finding)


@given(drawn.codes())
def test_the_verdict_never_contradicts_the_distances(code):
    best = (code.n - code.k) * (code.L + 1) + 1
    findings = classify(code, limit=0)
    assert (findings["mdp"].verdict == "no") == (distances(code).column(code.L).exact < best)
    if findings["mdp"].verdict == "no":
        assert {each.verdict for each in findings.values()} <= {"no", "not applicable"}


@pytest.mark.slow
def test_a_light_codeword_is_found_where_no_window_can_be_checked_in_full():
    checks = Code.random("GF(2147483647)", 32, 16, 0).parity_check.copy()
    checks[0, :, :16] = np.eye(16, dtype=int)
    checks[0, 11:, 31] = 0  # One minor in about 10,000 has these 12 columns.
    code = Code.from_parity_check("GF(2147483647)", checks)
    finding = examine(Property.MDP, code, code.L, EXHAUSTIVE_LIMIT, Progress())
    assert finding.early
    assert_is_a_witness(Property.MDP, code, finding)


def test_a_failure_passes_on_to_the_stronger_class():
    sample = Finding(Verdict.UNKNOWN, 99, sampled=9)
    assert str(inheriting_failure(sample, Finding(Verdict.NO), "MDP")).startswith("no: MDP fails")


def test_a_zero_minor_at_a_smaller_window_decides_the_class():
    code = load("binary").code
    undecided = dict.fromkeys(CLASSES, Finding(Verdict.UNKNOWN, 99, sampled=9))
    for window, verdict in ((0, "unknown"), (2, "no"), (5, "unknown")):
        assert learning(code, undecided, classify(code, window))["mdp"].verdict == verdict
    assert_is_a_witness(Property.MDP, code, learning(code, undecided, classify(code, 2))["mdp"])
