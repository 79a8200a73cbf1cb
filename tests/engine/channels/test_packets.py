"""Channels by their rate and burst, and channels that erase whole blocks."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from guardspace.engine import BlockCode, Channel, Code, GuardspaceError
from guardspace.engine.channels.notation import parse_channel
from guardspace.engine.decoding.best_block import best_block, timely_phi
from guardspace.engine.decoding.schemes import Block
from guardspace.engine.files.scenario_reader import loads
from guardspace.engine.files.scenario_writer import dumps


def read(lines):
    return loads(f'[code]\noctal = "7, 5, 7"\n[channel]\n{lines}')


@pytest.mark.parametrize(
    ("lines", "chances"),
    [
        ("loss_rate = 0.05\nmean_burst = 4", (0.013158, 0.75, 0, 1)),
        ('loss_rate = "5%"\nburst_length = 4', (0.013158, 0.75, 0, 1)),
        ("alpha = 0.01\nbeta = 0.4\nepsilon = 0.02", (0.01, 0.6, 0.02, 1)),
    ],
)
def test_other_names_for_a_channel(lines, chances):
    scenario = read(lines)
    assert tuple(scenario.draw.channel.chances.values()) == pytest.approx(chances, abs=1e-6)
    assert parse_channel(lines.replace('"', "").replace("\n", ", ")) == scenario.draw.channel
    assert "is read as P(c|e)" in scenario.remarks[0]


@pytest.mark.parametrize(
    ("lines", "complaint"),
    [
        ("loss_rate = 0.05", "mean_burst is missing"),
        ("loss_rate = 0.7\nmean_burst = 2", "at most 66.7%"),
        ("loss_rate = 0.1\nmean_burst = 0.5", "mean_burst: this must be a number from 1"),
        ("loss_rate = 0.1\nmean_burst = 2\np_ee = 0.5", "leave p_ee out"),
        ('p_ce = 0.1\np_ee = 0.5\nunit = "frame"', "unit: the unit must be symbol or block"),
    ],
)
def test_what_is_no_channel(lines, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        read(lines)


def test_the_chain_moves_once_a_block_also_after_saving_and_under_another_code():
    scenario = read('loss_rate = 0.2\nmean_burst = 2\nunit = "Block"\nlength = 600')
    packets = Channel(0.125, 0.5).draw(200, 1)
    wider = scenario.with_packets_of(Code.random("GF(7)", 4, 1, 1))
    for each in (scenario, loads(dumps(scenario)), wider, loads(dumps(wider))):
        assert each.packet == each.code.n
        assert (each.pattern.erased.reshape(200, -1) == packets[:, None]).all()


def by_enumeration(block, channel, packets, deadline):
    """Φ over every fate of so many packets, each weighed by the chain's own matrices."""
    start, *moves = channel.transitions()
    timely = erasures = 0
    for fates in itertools.product((0, 1), repeat=packets):
        chance = np.linalg.multi_dot([start, *(moves[each] for each in fates)]).sum()
        erased = np.repeat(fates, channel.packet).astype(bool)
        delays = Block(None, block).delays_by_counting(erased)
        timely += chance * np.count_nonzero(delays <= (99 if deadline is None else deadline))
        erasures += chance * erased.sum()
    return timely / erasures


@pytest.mark.parametrize("chances", [(0.2, 0.5), (0.1, 0.7, 0.05, 0.8)])
@pytest.mark.parametrize("block", [BlockCode(9, 3), BlockCode(8, 4, 1), BlockCode(7, 3, 2, True)])
@pytest.mark.parametrize("deadline", [None, 2, 4, 6])
def test_a_block_codes_exact_phi_under_whole_packets(chances, block, deadline):
    channel = Channel(*chances, unit="block").for_blocks_of(3)
    expected = by_enumeration(block, channel, 7, deadline)
    assert timely_phi(block, channel, 21, deadline) == pytest.approx(expected)


@pytest.mark.parametrize("deadline", [3, 7, 11, 20])
def test_the_best_block_under_whole_packets(deadline):
    channel, given = Channel(0.1, 0.4, unit="block").for_blocks_of(4), BlockCode(24, 12)
    blocks = [replace(given, N=2 * half, K=half) for half in range(1, 13)]
    phis = {each: timely_phi(each, channel, 4 * each.N, deadline) for each in blocks}
    assert phis[best_block(given, channel, deadline)] == pytest.approx(max(phis.values()))
