"""What is said and shown of each step."""

import re

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import STRATEGIES, classify, load
from guardspace.engine.algebra import linear
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.distances import distances
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.attempts import SLIDING, Reason, attempts
from guardspace.engine.decoding.steps import Outcome
from guardspace.engine.decoding.system import system_of
from support import drawn, oracles


def code_of(name):
    return load(name).code


def test_a_sentence_has_its_numbers_and_its_theorem():
    trace = load("opening").decode()
    assert narration.sentence(trace, trace.steps[1]) == (
        "The forward window on blocks 3–5 contains 3 erasures and gives 3 checks. The 2 blocks "
        "before the window are known, so they form a guard space. The window therefore solves all "
        "3 erasures (Theorem III.1)."
    )


@drawn.examples(200)
@given(drawn.scenarios(), st.sampled_from(STRATEGIES))
def test_every_step_has_a_sentence_and_the_system_that_it_solved(scenario, strategy):
    trace = scenario.decode(strategy)
    for step in trace.steps:
        assert re.fullmatch(
            r"[A-Z].* \((Theorem|Remark|section) .*\)\.",
            narration.sentence(trace, step),
        )
        assert "block -" not in narration.sentence(trace, step).lower().replace("blocks", "block")
        if step.has_window:
            system, field = system_of(trace, step), trace.band.field
            assert len(system.unknowns) == step.erasures
            if step.outcome is not Outcome.TOO_MANY:
                assert len(linear.row_reduce(field, system.a).pivots) == step.rank
            if strategy != "mds":
                assert (
                    linear.apply(field, system.a, scenario.sent[system.unknowns]).tolist()
                    == system.b.tolist()
                )


@drawn.examples(200)
@given(drawn.scenarios(), st.sampled_from(drawn.CONVOLUTIONAL))
def test_the_attempts_lead_up_to_the_outcome(scenario, strategy):
    trace = scenario.decode(strategy)
    for step in (each for each in trace.steps if each.kind in SLIDING):
        tried = attempts(trace, step)
        if step.outcome is Outcome.SOLVED:
            checks = len(system_of(trace, step).a)
            assert tried[-1] == (step.j, step.erasures, trace.budget(step.j), checks, Reason.SOLVED)
        else:
            assert (Reason.SINGULAR in {each.reason for each in tried}) == (
                step.outcome is Outcome.SINGULAR
            )


@drawn.examples(100)
@given(drawn.scenarios(), st.sampled_from(drawn.CONVOLUTIONAL))
def test_a_symbol_is_determined_once_its_delay_has_passed(scenario, strategy):
    trace, erased = scenario.decode(strategy), scenario.pattern.erased
    for position, delay in zip(trace.recovered, trace.delays(), strict=True):
        assert position in oracles.determined(
            scenario.code, erased | (np.arange(len(erased)) > position + delay)
        )


def test_delays_of_a_lone_erasure():
    scenario = load("opening").with_pattern(Pattern.parse("10v * 19v"))
    assert [scenario.decode(name).delays().tolist() for name in ("forward", "mds")] == [[1], [5]]


def test_where_the_column_distance_is_too_small_the_rank_is_the_reason():
    trace = load("binary").with_pattern(Pattern.parse("6v 5* 9v")).decode()
    assert narration.sentence(trace, trace.steps[0]).endswith(
        "The system has full rank 5, so the window solves all 5 erasures (section III)."
    )


@drawn.examples(300)
@given(
    drawn.scenarios(drawn.codes() | st.sampled_from(["gf7", "gf11", "gf13", "v.16"]).map(code_of)),
    st.sampled_from(STRATEGIES),
)
def test_a_theorem_is_cited_only_where_its_hypothesis_holds(scenario, strategy):
    trace, code = scenario.decode(strategy), scenario.code
    for step in trace.steps:
        for theorem in re.findall(r"Theorem [IV]+\.\d", narration.sentence(trace, step)):
            assert step.outcome is Outcome.SOLVED
            if theorem == "Theorem III.1":
                assert step.erasures < distances(code).column(step.j).exact
            else:
                needed = {"Theorem IV.5": "reverse_mdp", "Theorem VI.6": "complete_mdp"}[theorem]
                assert (classify(code)[needed].verdict, step.j <= code.L) == ("yes", True)


def test_each_theorem_is_cited_on_a_complete_mdp_code():
    trace = load("opening").decode()
    text = " ".join(narration.sentence(trace, step) for step in trace.steps)
    assert set(re.findall(r"Theorem ([IV]+\.\d)", text)) == {"III.1", "IV.5", "VI.6"}
