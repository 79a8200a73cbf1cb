"""`optimal` knows each symbol as early as it can be known, and a window as soon as it is in."""

import itertools

import numpy as np
import pytest
from hypothesis import given

from guardspace.engine import Channel, Code, Scenario, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.running import last_awaited_by_windows
from guardspace.engine.decoding.steps import Kind
from support import drawn, oracles


def delays_of(scenario, strategy="optimal"):
    trace = scenario.decode(strategy)
    return dict(zip(trace.recovered.tolist(), trace.delays().tolist(), strict=True))


def by_brute_force(scenario):
    """The least d for which what has arrived by position p + d determines p."""
    code, erased = scenario.code, scenario.pattern.erased
    delays = {}
    for last in range(len(erased)):
        for position in oracles.determined_on_arrival(code, erased, last):
            delays.setdefault(position, last - position)
    return delays


def by_prompt_windows(scenario, kinds):
    """After each block, try every window that is in, until none gives more."""
    code, left = scenario.code, scenario.pattern.erased.copy()
    delays = {}
    for blocks in range(1, len(left) // code.n + code.memory + code.L + 1):
        for position in oracles.closure(code, left, kinds, code.L, horizon=blocks):
            delays[position] = min(blocks * code.n, len(left)) - 1 - position
            left[position] = False
    return delays


def by_the_rule(scenario, strategy):
    """The rule as the manual states it: every window at every place, after every block."""
    code, left = scenario.code, scenario.pattern.erased.copy()
    trace, moves = scenario.decode(strategy), strategies.named(strategy).moves
    memory, reach = code.memory, code.memory + trace.largest + 1
    awaited, delays = set(trace.recovered.tolist()), {}

    def is_window(first, stop):
        counts = np.pad(left.reshape(-1, code.n).sum(axis=1), 2 * reach)
        counts = counts[first + 2 * reach : stop + 2 * reach].tolist()
        return any(counts) and (
            not any(counts[:memory])
            or (Kind.BACKWARD in moves and not any(counts[::-1][:memory]))
            or (
                Kind.RESTART in moves
                and oracles.window_fits("restart", counts, code.n - code.k, memory)
            )
        )

    for arrived in range(1, len(left) // code.n + reach):
        found = awaited
        while found:
            found = awaited & {
                position
                for stop in range(1, arrived + 1)
                for first in range(stop - reach, stop - memory)
                if is_window(first, stop)
                for position in oracles.determined(code, left, first, stop)
            }
            delays |= {at: min(arrived * code.n, len(left)) - 1 - at for at in found}
            left[list(found)] = False
            awaited -= found
    return delays


@pytest.mark.parametrize("strategy", ["forward", "paper", "bidirectional", "complete"])
def test_every_windowed_strategy_is_timed_by_the_one_rule(strategy):
    for seed, shape in enumerate(2 * [(2, 1, 2), (2, 1, 3), (3, 2, 2), (4, 2, 3)]):
        code = Code.random("GF(2)", *shape, seed)
        erased = Channel.from_rate_and_burst(1 - code.k / code.n, 2.5).draw(12 * code.n, seed)
        scenario = Scenario(code, Pattern(erased), window=[None, 1, 3][seed % 3])
        assert delays_of(scenario, strategy) == by_the_rule(scenario, strategy)


@pytest.mark.parametrize("field", ["GF(2)", "GF(3)", "GF(13)"])
@pytest.mark.parametrize("shape", [(2, 1, 2), (2, 1, 5), (3, 1, 3), (3, 2, 2), (4, 2, 3)], ids=str)
def test_a_stronger_strategy_is_never_later_for_any_symbol(field, shape):
    """A lost symbol counts as never known, so the stronger strategy must recover it too."""
    rate = 1 - shape[1] / shape[0]
    for seed, window in enumerate([None, None, None, 0, 2, 12]):
        code = Code.random(field, *shape, seed)
        erased = Channel.from_rate_and_burst(0.85 * rate, 2.5).draw(80 * code.n, seed)
        scenario = Scenario(code, Pattern(erased), window=window)
        delays = [delays_of(scenario, each.name) for each in strategies.SIMPLEST_FIRST]
        for weaker, stronger in itertools.pairwise(delays):
            assert all(stronger.get(at, np.inf) <= delay for at, delay in weaker.items())


@drawn.examples(150)
@given(drawn.scenarios())
def test_no_decoder_could_be_earlier_and_no_strategy_is(scenario):
    earliest = delays_of(scenario)
    assert earliest == by_brute_force(scenario)
    for strategy in drawn.CONVOLUTIONAL:
        assert all(delay >= earliest[at] for at, delay in delays_of(scenario, strategy).items())


@pytest.mark.slow
@pytest.mark.parametrize("field", ["GF(2)", "GF(3)", "GF(4)"])
def test_long_memories_near_the_limit(field):
    for seed in range(5):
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


@pytest.mark.parametrize("field", ["GF(65521)", "GF(2^61 - 1)"])
def test_a_symbol_is_known_in_the_middle_of_a_block(field):
    scenario = Scenario(Code.random(field, 3, 1, 2), Pattern.parse("6v * 14v"), deadline=1)
    assert delays_of(scenario) == {6: 1}
    assert scenario.decode("optimal").phi == 1


@pytest.mark.parametrize("strategy", ["forward", "bidirectional", "complete"])
@pytest.mark.parametrize("example", ["gf13", "v.13", "v.14"])
def test_each_window_is_taken_as_soon_as_its_symbols_are_in(example, strategy):
    code = load(example).code
    kinds = [move.name.lower() for move in strategies.named(strategy).moves[:-1]]
    rate = (code.n - code.k) / code.n
    for seed in range(6):
        erased = Channel.from_rate_and_burst(0.9 * rate, 2.5).draw(15 * code.n, seed)
        scenario = Scenario(code, Pattern(erased))
        assert delays_of(scenario, strategy) == by_prompt_windows(scenario, kinds)


@pytest.mark.parametrize("example", ["gf13", "v.13", "v.14"])
def test_on_a_complete_mdp_code_the_windows_whose_counts_fit_are_enough(example):
    code = load(example).code
    erased = Channel.from_rate_and_burst(0.85 * (1 - code.k / code.n), 3).draw(3000 * code.n, 1)
    for strategy in ("forward", "paper", "bidirectional", "complete"):
        trace = Scenario(code, Pattern(erased)).decode(strategy)
        given = (code.band, erased, trace.recovered, trace.method, code.L)
        assert np.array_equal(*(last_awaited_by_windows(*given, each) for each in (False, True)))


def test_a_restart_does_not_wait_for_the_way_back():
    assert delays_of(load("welcome"), "complete")[16] == 5  # Its step comes after that of block 14.


@pytest.mark.parametrize("strategy", ["forward", "paper", "bidirectional", "complete"])
def test_with_zero_minors_a_symbol_can_be_known_before_the_counts_fit(strategy):
    textbook = Code.from_generator("GF(2)", [["1 + z + z^2", "1 + z^2"]])
    scenario = Scenario(textbook, Pattern.parse("6v 4* 6v"), deadline=2)
    assert delays_of(scenario, strategy) == by_brute_force(scenario)
    assert scenario.decode(strategy).phi == 0.25
    burst = load("streaming").with_pattern(Pattern.parse("15v 10* 40v"))
    assert delays_of(burst, strategy)[15] == 19


@pytest.mark.parametrize("field", ["GF(2^61 - 1)", "GF(2^32)"])
def test_windows_over_a_large_field_are_timed_as_on_a_small_complete_mdp_code(field):
    small = load("welcome")
    large = Scenario(Code.random(field, 2, 1, 2), small.pattern)
    assert delays_of(large, "complete") == delays_of(small, "complete")
