"""The running counts of a window, against the theorems' rules and the decoder's own attempts."""

import numpy as np
import pytest

from guardspace.engine import Code, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.attempts import SLIDING, Reason, attempts
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.tallies import passed_over, tallies, verdict
from guardspace.engine.decoding.trials import Trial, counted_only, tried
from guardspace.engine.scenario import Scenario

UNEQUAL_ROWS = Code.from_parity_check("GF(5)", [["1", "2", "3"], ["1 + z", "z^2", "2 + z^2"]])
CODES = [load("welcome").code, load("binary").code, UNEQUAL_ROWS]


def decoded(code, seed, strategy):
    erased = np.random.default_rng(seed).random(20 * code.n) < 1.05 - code.k / code.n
    return Scenario(code, Pattern(erased), strategy=strategy).decode()


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("strategy", ["complete", "paper", "optimal", "mds"])
def test_the_lines_end_at_the_steps_counts_and_pass_through_every_size_tried(code, strategy):
    for seed in range(6):
        trace = decoded(code, seed, strategy)
        for step in (each for each in trace.steps if each.has_window):
            for tally in tallies(trace, step):
                assert tally.erasures[tally.end] == step.erasures
                if step.kind is not Kind.WHOLE:
                    assert tally.checks[tally.end] == trace.checks_in(step)
            if step.kind in (Kind.FORWARD, Kind.BACKWARD):
                sizes = attempts(trace, step)
                assert [(tally.erasures[a.j + 1], tally.checks[a.j + 1]) for a in sizes] == [
                    (a.erasures, a.checks) for a in sizes
                ]
                singular = {a.j for a in sizes if a.reason is Reason.SINGULAR} - {step.j}
                assert set(passed_over(trace, step, tally)) == singular


@pytest.mark.parametrize("code", CODES)
def test_a_window_of_ones_own_is_counted_with_the_erasures_in_its_guard_space(code):
    trace = decoded(code, 1, "forward")
    for kind in SLIDING:
        for block in range(-2, 22, 3):
            for j in range(7):
                step = counted_only(trace, 0, Trial(kind, block, j))
                tally = tallies(trace, step)[0]
                at_the_end = tally.erasures[tally.end], tally.checks[tally.end]
                assert at_the_end == (step.erasures, trace.checks_in(step))


def test_a_restart_is_allowed_exactly_when_the_erasures_never_get_ahead_from_either_end():
    trace, seen = decoded(CODES[0], 3, "forward"), set()
    for block in range(20):
        for j in range(5):
            step = counted_only(trace, 0, Trial(Kind.RESTART, block, j))
            is_allowed = SLIDING[Kind.RESTART](trace.erasures_per_block(0, step.blocks), 1, 2)
            assert all((t.erasures <= t.checks).all() for t in tallies(trace, step)) == is_allowed
            seen.add(is_allowed)
    assert seen == {True, False}


@pytest.mark.parametrize(
    ("name", "pattern", "trial", "reason"),
    [
        ("gf13", "4v 3* 13v", (Kind.FORWARD, 2, 2), "the window can be solved"),
        ("gf13", "4v 3* 13v", (Kind.FORWARD, 2, 0), "there are enough checks at j = 2"),
        ("gf13", "4v 6* 10v", (Kind.BACKWARD, 3, 1), "too few checks for every j ≤ 4"),
        ("gf13", "4v * v 6* 8v", (Kind.FORWARD, 2, 2), "there were enough checks at j = 0"),
        ("gf13", "4v 3* 13v", (Kind.FORWARD, 3, 0), "the guard space has an erasure"),
        ("gf13", "4v 3* 13v", (Kind.RESTART, 2, 2), "but the left end is crowded"),
        ("gf13", "4v 3* 13v", (Kind.FORWARD, 7, 1), "there is nothing to solve"),
        ("binary", "6v 2* v * 10v", (Kind.FORWARD, 3, 2), "enough checks, but a minor is zero"),
    ],
)
def test_the_verdict_gives_the_reason(name, pattern, trial, reason):
    trace = Scenario(load(name).code, Pattern.parse(pattern)).decode()
    step = tried(trace, 0, Trial(*trial))
    assert verdict(trace, step, tallies(trace, step)[0])[1] == reason
