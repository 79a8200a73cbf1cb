"""Under a deadline, the block code gets its best length."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from guardspace.engine import BlockCode, Channel, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.best_block import best_block, best_blocks, timely_phi
from guardspace.engine.decoding.schemes import Block
from guardspace.engine.progress import Progress
from guardspace.engine.studies import deadlines
from guardspace.engine.studies.channel_map import first_map
from guardspace.engine.studies.lanes import (
    BEST_BLOCK,
    compared_lanes,
    every_lane,
    lanes_beside,
    traces_of,
)

BLOCKS = [BlockCode(4, 2), BlockCode(6, 2, 2), BlockCode(5, 3, 1, open_ends=True)]


def chance_of(channel, erased):
    """By summing over the hidden states, one path at a time."""
    moves = [[1 - channel.p_ce, channel.p_ce], [1 - channel.p_ee, channel.p_ee]]
    loss = [channel.loss_good, channel.loss_bad]
    weights = [1 - channel.bad_share, channel.bad_share]
    for fate in erased:
        arriving = [sum(weights[a] * moves[a][b] for a in (0, 1)) for b in (0, 1)]
        weights = [arriving[b] * (loss[b] if fate else 1 - loss[b]) for b in (0, 1)]
    return sum(weights)


@pytest.mark.parametrize("block", BLOCKS, ids=str)
def test_the_exact_phi_is_the_mean_of_real_decodings_over_every_pattern(block):
    base = replace(load("opening"), block=block, strategy="mds", message=None)
    patterns = [np.array(each) for each in itertools.product([False, True], repeat=8)]
    delays = [base.with_pattern(Pattern(each)).decode().delays() for each in patterns]
    for erased, decoded in zip(patterns, delays, strict=True):
        assert Block(base.code, block).delays_by_counting(erased).tolist() == decoded.tolist()
    for channel, deadline in itertools.product(
        [Channel(0.3, 0.6), Channel(0.1, 0.7, 0.05, 0.8)], [0, 1, 2, 4, 9]
    ):
        timely = sum(
            chance_of(channel, e) * (d <= deadline).sum()
            for e, d in zip(patterns, delays, strict=True)
        )
        assert timely_phi(block, channel, 8, deadline) == pytest.approx(
            timely / (8 * channel.erasure_rate)
        )


@pytest.mark.parametrize(
    ("channel", "deadline", "length", "phi", "given_phi"),
    [
        ((0.22, 0.4), 10, 12, 0.89, 0.41),
        ((0.34, 0.48), 10, 12, 0.70, 0.27),
        ((0.34, 0.48), 30, 34, 0.84, 0.46),
        ((0.34, 0.48), 100, 100, 0.96, 0.96),
        ((0.4, 0.49), 10, 12, 0.62, 0.20),
    ],
)
def test_the_best_blocks_of_rate_one_half(channel, deadline, length, phi, given_phi):
    given, channel = BlockCode(100, 50), Channel(*channel)
    best = best_block(given, channel, deadline)
    assert best == BlockCode(length, length // 2)
    found = [timely_phi(each, channel, 600_000, deadline) for each in (best, given)]
    assert found == pytest.approx([phi, given_phi], abs=0.008)


def test_no_block_of_the_rate_beats_the_best():
    given, channel, waits = BlockCode(24, 16), Channel(0.1, 0.5), [0, 3, 7, 20, 500]
    for deadline, best in zip(waits, best_blocks(given, channel, waits), strict=True):
        rivals = [BlockCode(3 * m, 2 * m) for m in range(1, 9)]
        assert best == max(rivals, key=lambda each: timely_phi(each, channel, 2520, deadline))
    assert best_block(given, Channel(0, 0), 3) == given


def test_the_channel_chooses_the_block_and_the_pattern_does_not():
    scenario = replace(load("channel"), deadline=10)
    repainted = scenario.with_pattern(Pattern.parse("30(50* 50v)"))
    assert scenario.best_block == repainted.best_block == BlockCode(12, 6)
    assert load("channel").best_block is None


def test_it_stands_wherever_the_deadline_does():
    scenario = replace(load("channel"), deadline=10, show=("mds",))
    assert BEST_BLOCK not in every_lane(load("channel"))
    assert lanes_beside(scenario) == ["mds", BEST_BLOCK]
    traces = traces_of(scenario, names=compared_lanes(scenario))
    assert (traces["mds"].scheme.size, traces[BEST_BLOCK].scheme.size) == ("[100,50]", "[12,6]")
    curves = deadlines.of_pattern(scenario, Progress())
    at = curves.deadlines.tolist().index(10)
    assert curves.blocks[at] == BlockCode(12, 6)
    assert {name: each[at].phi for name, each in curves.shares.items()} == {
        name: each.phi for name, each in traces.items()
    }


def test_the_map_of_channels_keeps_the_deadline():
    free, bound = (
        first_map(replace(load("channel"), deadline=each), Progress(), [(4, 12)]).cells[1][1]
        for each in (None, 10)
    )
    assert (free.block, bound.block) == (BlockCode(100, 50), BlockCode(12, 6))
    assert bound.own.phi < 0.8 < 0.95 < free.own.phi
    assert bound.rival == timely_phi(BlockCode(12, 6), bound.channel, 3000, 10)
