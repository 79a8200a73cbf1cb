"""Windows that the decoder did not take."""

from dataclasses import astuple, replace

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.attempts import SLIDING, Reason, attempts
from guardspace.engine.decoding.steps import Kind, Outcome
from guardspace.engine.decoding.system import system_of
from guardspace.engine.decoding.trial_words import trial_sentence
from guardspace.engine.decoding.trials import (
    Trial,
    crowded_ends,
    nearest_restart,
    trial_of,
    tried,
)
from support.drawn import scenarios


@given(scenarios())
def test_a_trial_agrees_with_the_attempt_and_the_step_that_it_repeats(scenario):
    trace = scenario.decode()
    for step in trace.steps:
        for attempt in attempts(trace, step):
            again = tried(trace, step.index, trial_of(step, attempt.j))
            assert again.erasures == attempt.erasures
            assert (again.erasures > trace.budget(again.j)) == (attempt.reason is Reason.TOO_MANY)
            if attempt.reason is Reason.SINGULAR:
                assert again.outcome is Outcome.SINGULAR
            if attempt.reason is Reason.SOLVED:
                assert astuple(again)[:8] == astuple(step)
                assert list(again.positions) == trace.recovered_by(step).tolist()


def test_the_seventh_window_of_example_iv_1_yields_the_same_when_it_is_tried():
    trace = load("iv.1").decode()
    step = trace.steps[6]
    again = tried(trace, 6, trial_of(step, step.j))
    assert (again.recovered, again.erasures, again.outcome) == (60, 62, Outcome.SOLVED)


@given(scenarios(), st.sampled_from(list(SLIDING)), st.integers(-3, 14), st.integers(0, 5))
def test_any_window_yields_what_galois_finds_from_the_checks_inside_it(scenario, kind, block, j):
    trace, code = scenario.decode(), scenario.code
    index = len(trace.steps) // 2
    step = tried(trace, index, Trial(kind, block, j))
    unknown = trace.unknown_before(index, step.blocks).tolist()
    degrees = [
        np.flatnonzero(code.parity_check[:, r].any(axis=1))[-1] for r in range(code.n - code.k)
    ]
    rows = [
        [
            code.parity_check[lag, r, p % code.n] if 0 <= (lag := t - p // code.n) <= degree else 0
            for p in unknown
        ]
        for r, degree in enumerate(degrees)
        for t in step.blocks[degree:]
    ]
    reduced = code.field.to_galois()(np.array(rows, dtype=int)).row_reduce() if unknown else []
    supports = [np.flatnonzero(row) for row in reduced if row.any()]
    assert step.rank == len(supports) <= trace.checks_in(step)
    assert list(step.positions) == [unknown[each[0]] for each in supports if len(each) == 1]
    assert list(step.values) == scenario.sent[list(step.positions)].tolist()
    system = system_of(trace, step)
    assert (len(system.a), system.x[system.determined].tolist()) == (
        trace.checks_in(step),
        list(step.values),
    )


@given(scenarios())
def test_a_near_miss_fits_the_count_and_is_crowded(scenario):
    trace = scenario.decode()
    for step in trace.steps:
        if trial := nearest_restart(trace, step):
            miss = tried(trace, step.index, trial)
            assert 0 < miss.erasures <= trace.budget(miss.j)
            assert crowded_ends(trace, miss)


@given(scenarios())
def test_a_crowded_end_has_more_columns_than_rows_that_they_reach(scenario):
    trace = scenario.decode()
    for step in (each for each in trace.steps if each.kind in SLIDING):
        for end in crowded_ends(trace, step) if len(set(trace.band.degrees)) == 1 else ():
            system = system_of(trace, step)
            part = system.a[:, np.isin(system.unknowns, trace.positions(end.blocks))]
            assert part.any(axis=1).sum() <= end.allowed < end.erasures == part.shape[1]


def test_the_window_printed_in_example_vi_7_is_crowded():
    trace = replace(load("vi.7"), strategy="forward").decode()
    printed = tried(trace, 0, Trial(Kind.RESTART, 30, 24))
    assert (
        "12 erasures in its first 11 blocks, but the checks at that end can solve at most 11"
        in trial_sentence(trace, printed)
    )


def test_a_check_is_named_after_the_block_at_which_it_ends():
    trace = load("lte").with_pattern(Pattern.parse("18v * 26v")).decode()
    system = system_of(trace, trace.steps[0])
    assert [system.check_name(row) for row in range(len(system.a))] == ["6a", "6b"]
