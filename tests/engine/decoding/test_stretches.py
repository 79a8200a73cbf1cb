"""Decoding only the stretch that a change can reach gives what decoding everything gives."""

from dataclasses import replace

import numpy as np
import pytest

from guardspace.engine import STRATEGIES, Code, Scenario
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.stretches import decode_changed, reach
from support.bursty import drawn


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_the_stretch_fares_as_in_a_whole_decoding_and_the_rest_as_before(strategy):
    random, shorter = np.random.default_rng(1), 0
    for turn in range(300):
        scenario = replace(drawn(random, strategy, 50), deadline=None if turn % 3 else 4)
        erased = scenario.pattern.erased.copy()
        start = int(random.integers(len(erased)))
        change = erased[start : start + random.integers(1, 9)]
        change[:] = random.random(len(change)) < 0.6
        offset, part = decode_changed(scenario, start, change)
        whole, inside = scenario.with_pattern(Pattern(erased)).decode(), slice(offset, None)
        states = scenario.decode().final_states.copy()
        states[inside][: len(part)] = part.final_states
        assert states.tolist() == whole.final_states.tolist()
        assert part.values.tolist() == whole.values[inside][: len(part)].tolist()
        assert part.delays().tolist() == whole.delays(part.recovered + offset).tolist()
        shorter += len(part) < len(whole)
    assert shorter > 150


def test_the_reach_is_found_however_far_the_next_gap_is():
    code = Code.from_generator("GF(2)", "taps = 111, 101")
    scenario = Scenario(code, Pattern.parse("100v 2000(* 3v) 100v"), "optimal")
    assert reach(scenario, range(5000, 5001)) == range(96, 8102)
    endless = scenario.with_pattern(Pattern.parse("2000(* 3v)"))
    assert reach(endless, range(5000, 5001)) == range(8000)
