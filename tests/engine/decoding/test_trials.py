"""Windows that the decoder did not take."""

from dataclasses import replace

import numpy as np
from hypothesis import given

from guardspace.engine import load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.attempts import SLIDING, Reason, attempts
from guardspace.engine.decoding.steps import Kind, Outcome
from guardspace.engine.decoding.system import system_of
from guardspace.engine.decoding.trials import (
    Trial,
    crowded_ends,
    nearest_restart,
    trial_of,
    trial_sentence,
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
            assert (again.outcome is Outcome.TOO_MANY) == (attempt.reason is Reason.TOO_MANY)
            if attempt.reason is Reason.SOLVED:
                assert (again.blocks, again.rank) == (step.blocks, step.rank)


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
    assert "12 erasures in its first 11 blocks, where 11 may be" in trial_sentence(trace, printed)


def test_a_check_is_named_after_the_block_at_which_it_ends():
    trace = load("lte").with_pattern(Pattern.parse("18v * 26v")).decode()
    system = system_of(trace, trace.steps[0])
    assert [system.check_name(row) for row in range(len(system.a))] == ["6a", "6b"]
