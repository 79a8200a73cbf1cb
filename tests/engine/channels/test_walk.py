"""The chain's way along a pattern, and what is said of it."""

from dataclasses import replace

import numpy as np
import pytest

from guardspace.engine import Channel, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.channels.walk import Origin
from guardspace.engine.scenario import Draw
from guardspace.engine.teaching.chain_words import about_move, about_origin, walk_of
from guardspace.engine.teaching.workings.rates import long_run

LOSSY = Channel(0.1, 0.75, 0.05, 0.7)


def drawn(channel, length=400):
    return load("opening").with_draw(Draw(channel, length, 3))


@pytest.mark.parametrize("unit", ["symbol", "block"])
def test_the_hidden_states_are_those_that_drew_the_pattern(unit):
    walk = walk_of(drawn(replace(LOSSY, unit=unit), 40_000))
    plain = drawn(Channel(0.1, 0.75, unit=unit), 40_000)
    assert walk.origin is Origin.DRAWN
    assert np.array_equal(walk.bad, plain.pattern.erased[:: plain.packet])
    losses = walk.erased[~walk.bad].mean(), walk.erased[walk.bad].mean()
    assert losses == pytest.approx((0.05, 0.7), abs=0.02)


@pytest.mark.parametrize("channel", [LOSSY, Channel(0.2, 0.6)])
def test_an_edit_is_noticed_and_moves_only_a_state_that_is_not_hidden(channel):
    before = drawn(channel)
    place = int(np.flatnonzero(~before.pattern.erased & ~walk_of(before).bad)[5])
    walk = walk_of(before.with_pattern(before.pattern.painted(place, place + 1, erase=True)))
    assert np.flatnonzero(walk.changed).tolist() == [place]
    assert walk.bad[place] == channel.is_simple
    assert "is not the random pattern" in about_origin(walk)
    assert ("has been changed since" in about_move(walk, place)) != channel.is_simple


def test_a_fitted_channel_is_never_said_to_have_drawn_its_pattern():
    typed = load("welcome")
    assert walk_of(typed).origin is Origin.FITTED
    assert walk_of(replace(typed, draw=typed.draw_or_fit)).origin is Origin.FITTED


def test_nor_is_one_that_was_fitted_to_a_trace_which_ends_within_a_block():
    trace = Pattern.parse("3v 2* 4v 2*")
    imported = replace(
        load("opening").with_pattern(trace), draw=Draw(Channel.fit(trace.erased), 11, 1)
    )
    assert (len(imported.pattern), walk_of(imported).origin) == (12, Origin.FITTED)


def test_a_symbol_that_fills_up_the_last_block_is_no_edit_and_no_move():
    walk = walk_of(drawn(Channel(1, 1), 5))
    assert walk.origin is Origin.DRAWN
    assert "burst is now 5 symbols long" in about_move(walk, 4)
    assert "to complete the last block" in about_move(walk, 5)


@pytest.mark.parametrize("channel", [LOSSY, Channel(0.2, 0.6), Channel(0.0004, 0.9995)])
def test_each_sum_comes_to_its_result(channel):
    for _, working, result in long_run(channel):
        value = float(result.split()[0].strip("%").replace(",", "")) / (100 if "%" in result else 1)
        assert eval(working.replace("·", "*").rstrip("= ")) == pytest.approx(value, rel=0.01)


def test_a_chain_that_never_moves_has_no_sum_that_divides_by_zero():
    assert [each[1:] for each in long_run(Channel(0, 1))] == [("", "0%"), ("", "no burst begins")]
    assert long_run(Channel(1, 1))[-1].result == "a burst never ends"
