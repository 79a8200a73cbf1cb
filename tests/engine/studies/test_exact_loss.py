"""The exact loss of the optimal decoder and of the block code, against sums over all patterns."""

import itertools
from fractions import Fraction
from math import comb

import numpy as np
import pytest

from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding.block_code import BlockCode, exact_loss, exact_phi
from guardspace.engine.errors import Cancelled
from guardspace.engine.files.library import load
from guardspace.engine.progress import Progress
from guardspace.engine.studies import exact_loss as module
from guardspace.engine.studies.exact_loss import optimal_losses
from guardspace.engine.studies.loss_tables import loss_tables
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


def test_stopping_at_the_stationary_distribution_changes_no_digit(monkeypatch):
    code = Code.random("GF(64)", 3, 1, 2)  # Its tables take several tiles.
    quick = optimal_losses(code, CHANNELS, 600)
    monkeypatch.setattr(module, "_SETTLED", -1)
    monkeypatch.setattr(module, "_NEGLIGIBLE", -1)
    monkeypatch.setattr(module, "_TILE", 1000)
    assert quick == pytest.approx(optimal_losses(code, CHANNELS, 600), rel=1e-10, abs=0)


def test_channels_give_the_same_together_as_in_small_groups(monkeypatch):
    code = load("gf7").code
    together = optimal_losses(code, CHANNELS, 60)
    monkeypatch.setattr(module, "_AT_ONCE", 70)
    assert optimal_losses(code, CHANNELS, 60) == pytest.approx(together, rel=1e-12, abs=0)


def test_rare_erasures_lose_the_codewords_of_least_weight():
    """The code 7, 5 has one codeword of weight 5 for each shift that fits in the word."""
    p, blocks = 1e-8, 1_000_000
    (found,) = optimal_losses(load("binary").code, [Channel(p, p)], 2 * blocks)
    assert found == pytest.approx((blocks - 2) * 5 * p**5 / (2 * blocks * p), rel=1e-7, abs=0)


def test_a_large_field_gives_what_a_small_one_does_where_no_minor_is_zero():
    large, small = (
        Code.from_parity_check(field, [["3 + z", "1 + 3z"]]) for field in ("GF(2^127-1)", "GF(5)")
    )
    assert optimal_losses(large, CHANNELS, 40) == pytest.approx(optimal_losses(small, CHANNELS, 40))


def test_no_erasure_loses_nothing():
    assert optimal_losses(load("gf7").code, [Channel(0, 0), Channel(1, 1)], 40)[0] == 0
    assert optimal_losses(load("gf7").code, [Channel(0, 0)], 40) == [0]


@pytest.mark.parametrize(
    ("field", "shape"),
    [("GF(1024)", (3, 1, 2)), ("GF(1024)", (3, 2, 2)), ("GF(32)", (2, 1, 3)), ("GF(2)", (3, 1, 6))],
)
def test_the_reach_that_the_manual_states(field, shape):
    assert loss_tables(Code.random(field, *shape), Progress())


def test_too_many_states_or_too_slow_a_chain_give_none(monkeypatch):
    for shape in ((2, 1, 2), (2, 1, 25)):
        assert optimal_losses(Code.random("GF(65521)", *shape), CHANNELS, 100) is None
    monkeypatch.setattr(module, "MOST_BLOCKS", 100)
    assert optimal_losses(load("gf7").code, [Channel(0.999, 0.001)], 1000) is None


def test_a_cancelled_search_is_not_remembered_as_out_of_reach():
    code, progress = Code.random("GF(5)", 2, 1, 2), Progress()
    progress.cancel()
    with pytest.raises(Cancelled):
        optimal_losses(code, CHANNELS, 20, progress)
    assert optimal_losses(code, CHANNELS, 20)
    assert loss_tables(code, progress)  # Now they are kept, and there is no work to cancel.
