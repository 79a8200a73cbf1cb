from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import STRATEGIES, BlockCode, Code, Scenario, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.classes import Property, family
from guardspace.engine.codes.distances import distances
from guardspace.engine.decoding.steps import Outcome
from guardspace.engine.files.library import examples
from guardspace.engine.files.scenario_reader import loads
from guardspace.engine.files.scenario_writer import dumps
from guardspace.engine.scenario import Claim
from guardspace.engine.studies import claims, witnesses
from guardspace.engine.studies.lost import explain
from guardspace.engine.studies.witnesses import beside_the_system
from support import drawn, oracles


@pytest.mark.parametrize(
    ("name", "kind", "move"),
    [
        ("binary", Property.MDP, "FORWARD"),
        ("binary", Property.MDP_BY_GENERATOR, "FORWARD"),
        ("vi.3-matrix", Property.MDP, "FORWARD"),
        ("gf11", Property.REVERSE_MDP, "BACKWARD"),
        ("iv.9", Property.REVERSE_MDP, "BACKWARD"),
        ("vi.3", Property.REVERSE_MDP, "BACKWARD"),
        ("gf7", Property.COMPLETE_MDP, "RESTART"),
        ("gf11", Property.COMPLETE_MDP, "RESTART"),
        ("vi.5", Property.COMPLETE_MDP, "RESTART"),
        ("counterexample", Property.COMPLETE_MDP, "RESTART"),
    ],
)
def test_every_zero_minor_gives_a_window_whose_counts_fit_and_which_fails(name, kind, move):
    scenario = load(name)
    minors = family(kind, scenario.code, scenario.code.L)
    finding = minors.check()
    assert finding.zero
    for number in range(finding.zero):
        trace = witnesses.defeating_scenario(
            scenario, kind, scenario.code.L, minors.minor(finding.zero_index(number))
        ).decode()
        step = trace.steps[witnesses.algebraic_failure(trace) - 1]
        assert (step.kind.name, step.outcome) == (move, Outcome.SINGULAR)
        assert step.erasures <= trace.budget(step.j)


@pytest.mark.parametrize(
    ("name", "kind", "key"),
    [
        ("v.6", Property.SUPERREGULAR, "superregular"),
        ("v.4", Property.REVERSE_SUPERREGULAR, "reverse"),
    ],
)
def test_a_zero_minor_of_a_toeplitz_matrix_defeats_its_code(name, kind, key):
    scenario = load(name)
    trace = witnesses.defeating_scenario(
        scenario, kind, 0, scenario.toeplitz.check()[key].witness
    ).decode()
    assert witnesses.algebraic_failure(trace) > 0


@pytest.mark.parametrize("name", ["binary", "gf13", "v.16"])
def test_the_lightest_codeword_cannot_be_decoded(name):
    found = distances(load(name).code)
    trace = witnesses.undecodable_scenario(load(name), found.lightest).decode()
    assert len(trace.lost) == len(trace.erased) == found.free.exact


@drawn.examples(400)
@given(drawn.scenarios(), st.sampled_from(["paper", "complete"]))
def test_a_steps_minor_is_zero_exactly_when_it_failed(scenario, strategy):
    trace = scenario.decode(strategy)
    for step in (each for each in trace.steps if witnesses.has_minor(trace, each)):
        kind, j, minor = witnesses.minor_of_step(trace, step)
        minors = family(kind, scenario.code, j)
        assert (minors.incomplete(minor), minors.why_trivial(minor)) == ("", "")
        is_zero = oracles.is_singular(scenario.code.field, minors.submatrix(minor))
        assert is_zero == (step.outcome is Outcome.SINGULAR)


def test_erasures_that_crowd_a_failing_window_give_no_trivially_zero_minor():
    code = Code.from_parity_check("GF(3)", [["1 + z^2", "2z"]])
    trace = Scenario(code, Pattern.parse("vvv**vvv***v*v")).decode("paper")
    kind, j, minor = witnesses.minor_of_step(trace, trace.steps[0])
    minors = family(kind, code, j)
    assert (minors.why_trivial(minor), minors.determinant(minor)) == ("", 0)


@drawn.examples(100)
@given(drawn.scenarios(), st.sampled_from(STRATEGIES))
def test_a_loss_is_explained_by_a_remedy_or_a_second_codeword(scenario, strategy):
    scenario = replace(scenario, strategy=strategy)
    for position in scenario.decode().lost[:3].tolist():
        reason = explain(scenario, position)
        if reason.remedy:
            assert position in (trace := reason.remedy.decode()).recovered_by(
                trace.steps[reason.done - 1]
            )
        else:
            differing = np.flatnonzero(reason.other != scenario.sent)
            assert position in differing
            assert scenario.pattern.erased[differing].all()
            assert not any(oracles.syndrome(scenario.code, reason.other))


def test_a_larger_window_is_offered_where_it_is_the_remedy():
    scenario = replace(load("opening").with_pattern(Pattern.parse("6v 4* 10v")), window=1)
    assert explain(scenario, 6).remedy.window == 3


def test_print_and_computation_differ_in_just_these_examples():
    differing = {
        each.id for each in examples() if not all(c.agrees for c in claims.compare(load(each.id)))
    }
    assert differing == {
        "vi.7",
        "vi.7-proven",
        "iv.9",
        "vi.3",
        "vi.3-matrix",
        "vi.5",
        "v.6",
        "v.11",
        "v.16",
        "counterexample",
    }


@pytest.mark.parametrize("change", [{"window": 58}, {"block": BlockCode(202, 101, offset=100)}])
def test_a_claim_is_judged_on_the_example_as_printed(change):
    tried = replace(load("iii.6"), **change)
    for scenario in (tried, loads(dumps(tried))):
        assert [each.agrees for each in claims.compare(scenario)] == [True, True]


def test_a_claim_is_judged_at_its_own_window():
    claim = Claim("With J = 58, forward recovers nothing.", "recovered", "0", 58, "forward")
    assert claims.compare(replace(load("iii.6"), claims=(claim,)))[0].agrees


@pytest.mark.parametrize(
    ("name", "pattern", "cited"), [("gf13", "6*", True), ("binary", "** v* **", False)]
)
def test_theorem_vii_1_is_named_when_the_count_alone_is_too_high(name, pattern, cited):
    scenario = load(name).with_pattern(Pattern.parse(f"6v {pattern} 6v"))
    text = explain(scenario, 6).text
    assert ("No decoder" in text, "in at most 5 checks (Theorem VII.1)" in text) == (True, cited)


@pytest.mark.parametrize(
    ("example", "number", "says"),
    [
        ("welcome", 2, "equals det A"),
        ("iv.1-small", 3, "is −det A"),
        ("iii.6-small", 1, "equals det A"),
        ("welcome", 7, "det A"),
    ],
)
def test_a_steps_minor_says_how_it_stands_to_det_a(example, number, says):
    trace = load(example).decode()
    step = trace.steps[number - 1]
    assert says in beside_the_system(trace, step, witnesses.minor_of_step(trace, step))
