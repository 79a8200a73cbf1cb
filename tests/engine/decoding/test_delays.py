"""`optimal` knows each symbol as early as it can be known."""

import numpy as np
import pytest
from hypothesis import given, settings

from guardspace.engine import Channel, Code, Scenario, load
from guardspace.engine.channels.pattern import Pattern
from support import drawn, oracles


def delays_of(scenario, strategy="optimal"):
    trace = scenario.decode(strategy)
    return dict(zip(trace.recovered.tolist(), trace.delays().tolist(), strict=True))


def by_brute_force(scenario):
    """Solve the checks up to each time afresh."""
    code, erased = scenario.code, scenario.pattern.erased
    delays = {}
    for time in range(len(erased) // code.n + code.memory):
        for position in oracles.determined(code, erased, -code.memory, time + 1):
            delays.setdefault(position, min((time + 1) * code.n, len(erased)) - 1 - position)
    return delays


@settings(max_examples=300)
@given(drawn.scenarios())
def test_no_decoder_could_be_earlier_and_no_strategy_is(scenario):
    earliest = delays_of(scenario)
    assert earliest == by_brute_force(scenario)
    for strategy in drawn.CONVOLUTIONAL:
        assert all(delay >= earliest[at] for at, delay in delays_of(scenario, strategy).items())


@pytest.mark.slow
@pytest.mark.parametrize("field", ["GF(2)", "GF(3)", "GF(4)"])
def test_long_memories_near_the_limit(field):
    for seed in range(12):
        code = Code.random(field, 2, 1, 7, seed)
        scenario = Scenario(code, Pattern(Channel(0.4, 0.5).draw(70, seed)))
        assert delays_of(scenario) == by_brute_force(scenario)


def test_the_opening_example_and_a_symbol_that_elimination_finds_late():
    opening = load("opening")
    assert list(delays_of(opening).values()) == [0, 5, 4, 3, 5, 3, 11, 10, 9, 8, 5, 4]
    pattern = Pattern.parse("** v ** v * v ** v ** 3v * v ** 50v")
    assert delays_of(opening.with_pattern(pattern))[9] == 6


def test_a_large_field_and_a_sequence_of_many_pieces_give_the_same():
    small, unit = load("gf13").code, "2v v* 3* 3v 4* 2v *v *v 2v 4* 2v ** 8v"
    once = Scenario(small, Pattern.parse(unit))
    assert delays_of(Scenario(Code.random("GF(2^61 - 1)", 2, 1, 2), once.pattern)) == delays_of(
        once
    )
    long = Scenario(small, Pattern.parse(f"600({unit})")).decode("optimal").delays()
    assert np.array_equal(long, np.tile(once.decode("optimal").delays(), 600))
