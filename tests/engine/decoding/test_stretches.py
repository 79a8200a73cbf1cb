"""Decoding only the stretch that a change can reach gives what decoding everything gives."""

from dataclasses import replace

import numpy as np
import pytest

from guardspace.engine import STRATEGIES, BlockCode, Code, Scenario
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.stretches import decode_changed, reach

# Small fields have many zero minors, and only then do windows across a guard space matter.
CODES = [
    Code.random(field, *size, seed)
    for seed, field in enumerate(("GF(2)", "GF(3)", "GF(4)", "GF(13)"))
    for size in ((2, 1, 1), (2, 1, 2), (3, 1, 3), (3, 2, 2), (3, 1, 1))
]


def bursts(random, length, longest_pause):
    erased, position = np.zeros(length, dtype=bool), random.integers(3)
    while position < length:
        burst = erased[position : position + random.integers(1, 12)]
        burst[:] = random.random(len(burst)) < 0.8
        position += len(burst) + random.integers(longest_pause)
    return erased


def drawn(random, strategy, blocks):
    code = CODES[random.integers(len(CODES))]
    window = int(random.integers(2 * code.L + 2))
    erased = bursts(random, blocks * code.n, (code.memory + window + 3) * code.n)
    block = BlockCode(7, 4, int(random.integers(9)), bool(random.integers(2)))
    return Scenario(code, Pattern(erased), strategy, window, block)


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
