import itertools

import numpy as np
import pytest

from guardspace.engine import Channel, GuardspaceError
from guardspace.engine.channels.gilbert_elliott import burst_lengths


@pytest.mark.parametrize("channel", [Channel(0.22, 0.4), Channel(0.05, 0.9, 0.02, 0.6)])
def test_a_long_draw_has_the_theorys_figures(channel):
    erased = channel.draw(400_000, 1)
    lengths = burst_lengths(erased)
    assert erased.mean() == pytest.approx(channel.erasure_rate, abs=0.005)
    assert lengths.mean() == pytest.approx(channel.mean_burst, rel=0.02)
    assert np.bincount(lengths)[1:5] / len(lengths) == pytest.approx(
        channel.burst_distribution(4), abs=0.01
    )


def test_fitting_finds_the_channel_again():
    fitted = Channel.fit(Channel(0.34, 0.48).draw(200_000, 2))
    assert (fitted.p_ce, fitted.p_ee) == pytest.approx((0.34, 0.48), abs=0.01)


def test_rate_and_burst_give_the_channel():
    channel = Channel.from_rate_and_burst(0.2, 4)
    assert (channel.erasure_rate, channel.mean_burst) == pytest.approx((0.2, 4))


@pytest.mark.parametrize(("p_ce", "p_ee", "rate"), [(0, 0, 0), (0, 1, 0), (1, 1, 1), (1, 0, 0.5)])
def test_probabilities_of_0_and_1(p_ce, p_ee, rate):
    channel = Channel(p_ce, p_ee)
    assert channel.draw(100, 1).mean() == channel.erasure_rate == rate
    assert channel.mean_burst >= 1


def test_a_small_change_of_the_channel_changes_few_symbols():
    assert 0 < (Channel(0.3, 0.5).draw(3000, 1) != Channel(0.31, 0.5).draw(3000, 1)).sum() < 60


def test_the_count_distribution_is_that_of_all_paths():
    channel, expected = Channel(0.2, 0.7), np.zeros(7)
    for path in itertools.product([0, 1], repeat=6):
        chances = [0.4, *((0.2, 0.7)[each] for each in path[:-1])]
        expected[sum(path)] += np.prod(
            [p if erased else 1 - p for p, erased in zip(chances, path, strict=True)]
        )
    assert channel.count_distribution(6) == pytest.approx(expected)


@pytest.mark.parametrize("chance", [-0.1, 1.5, float("nan")])
def test_other_numbers_are_no_probabilities(chance):
    with pytest.raises(GuardspaceError, match="p_ee must be a probability"):
        Channel(0.1, chance)
