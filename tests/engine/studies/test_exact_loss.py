"""The exact loss of the optimal decoder and of the block code, against sums over all patterns."""

import itertools
from fractions import Fraction
from math import comb

import numpy as np
import pytest

from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding.block_code import BlockCode, exact_loss, exact_phi
from guardspace.engine.files.library import load
from guardspace.engine.studies.exact_loss import optimal_losses
from support import oracles

CHANNELS = (
    Channel(0.34, 0.48),
    Channel(1e-7, 1e-3),
    Channel(0.1, 0.7, 0.05, 0.8),
    Channel(0.2, 0.4, unit="block"),
    Channel(0.1, 0.7, 0.05, 0.8, unit="block"),
    Channel(1.0, 0.0),
    Channel(0.3, 1.0),
)


def probability(channel, erased, n):
    """Of a pattern, from the definition of the channel."""
    packets = np.reshape(erased, (-1, n if channel.unit == "block" else 1))
    if (packets != packets[:, :1]).any():
        return 0.0
    moves = np.array([[1 - channel.p_ce, channel.p_ce], [1 - channel.p_ee, channel.p_ee]])
    loss = np.array([channel.loss_good, channel.loss_bad])
    state = np.array([1 - channel.p_ee, channel.p_ce]) / (1 - channel.p_ee + channel.p_ce)
    for is_erased in packets[:, 0]:
        state = state * (loss if is_erased else 1 - loss) @ moves
    return state.sum()


def over_all_patterns(lost, length, n):
    patterns = np.array(list(itertools.product([False, True], repeat=length)))
    losses = np.array([lost(each) for each in patterns])
    weights = np.array([[probability(c, each, n) for each in patterns] for c in CHANNELS])
    return weights @ losses / (weights @ patterns.sum(axis=1))


@pytest.mark.parametrize(
    ("field", "shape", "length"),
    [
        ("GF(13)", (2, 1, 2), 10),
        ("GF(2)", (2, 1, 3), 10),
        ("GF(4)", (3, 1, 2), 9),
        ("GF(9)", (3, 2, 2), 9),
        ("GF(3)", (3, 1, 1), 9),  # The rows of H(z) differ in degree.
        ("GF(2)", (4, 2, 1), 8),
        ("GF(5)", (3, 2, 0), 3),
    ],
)
def test_the_loss_is_the_sum_over_all_patterns(field, shape, length):
    code = Code.random(field, *shape)
    expected = over_all_patterns(
        lambda erased: erased.sum() - len(oracles.determined(code, erased)), length, code.n
    )
    assert expected[0] > 0
    assert optimal_losses(code, CHANNELS, length) == pytest.approx(expected, rel=1e-11, abs=0)


@pytest.mark.parametrize(
    ("example", "expected"),
    [
        ("gf13", [9.571714e-4, 1.172625e-2, 0.2332879]),
        ("gf7", [9.571687e-4, 1.181890e-2, 0.2339578]),
        ("gf11", [9.655877e-4, 1.314811e-2, 0.2408305]),
        ("binary", [9.614139e-4, 1.898861e-2, 0.2557322]),
    ],
)
def test_the_values_of_an_independent_program(example, expected):
    channels = [Channel(0.01, 0.2), Channel(0.16, 0.29), Channel(0.34, 0.48)]
    assert optimal_losses(load(example).code, channels, 200) == pytest.approx(expected, rel=5e-7)


def test_the_block_code_loses_what_it_does_not_recover():
    for block in (BlockCode(4, 2), BlockCode(5, 3, 2), BlockCode(6, 2, 3, open_ends=True)):
        for channel in CHANNELS:
            channel = channel.for_blocks_of(2)
            rest = 1 - exact_phi(block, channel, 22)
            assert exact_loss(block, channel, 22) == pytest.approx(rest, abs=1e-12)


def test_a_tiny_loss_of_the_block_code_keeps_its_digits():
    p = Fraction(1, 10_000)
    lost = sum(e * comb(20, e) * p**e * (1 - p) ** (20 - e) for e in range(11, 21)) / (20 * p)
    found = exact_loss(BlockCode(20, 10), Channel(1e-4, 1e-4), 200)
    assert found == pytest.approx(float(lost), rel=1e-11, abs=0)
