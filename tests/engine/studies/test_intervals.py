"""The intervals are held against the exact Φ of a block code, and a vast sample of a window's."""

import math

import numpy as np
import pytest

from guardspace.engine import BlockCode, Channel, Code
from guardspace.engine.decoding.block_code import exact_phi
from guardspace.engine.decoding.decoder import lost_count
from guardspace.engine.decoding.strategies import named
from guardspace.engine.studies.intervals import estimate

pytestmark = pytest.mark.slow

TRIALS, POPULATION = 400, 4000


def coverage(erased, recovered, truth, runs):
    samples = np.random.default_rng(runs).integers(len(erased), size=(TRIALS, runs))
    found = [estimate(erased[each], recovered[each], erased.mean()) for each in samples]
    return np.mean([each.low <= truth <= each.high for each in found])


@pytest.mark.parametrize("runs", [1, 2, 5, 20, 200])
@pytest.mark.parametrize(
    "channel", [Channel(0.4, 0.49), Channel(0.16, 0.29), Channel(0.002, 0.9), Channel(0.7, 0.7)]
)
def test_they_cover_the_exact_phi_of_a_block_code(channel, runs):
    counts = channel.draw(POPULATION * 200, 1).reshape(POPULATION, 10, 20).sum(axis=2)
    recovered = np.where(counts <= 10, counts, 0).sum(axis=1)
    truth = exact_phi(BlockCode(20, 10), channel, 200)
    assert coverage(counts.sum(axis=1), recovered, truth, runs) >= 0.94


@pytest.mark.parametrize("channel", [Channel(0.22, 0.4), Channel(0.34, 0.48)])
def test_they_cover_a_decoder_that_seldom_fails_but_then_for_long(channel):
    code = Code.random("GF(65521)", 2, 1, 25)
    patterns = [channel.draw(1000, seed) for seed in range(POPULATION)]
    erased = np.count_nonzero(patterns, axis=1)
    recovered = erased - [lost_count(code, each, named("forward"), code.L) for each in patterns]
    for runs in (2, 20, 200):
        assert coverage(erased, recovered, recovered.sum() / erased.sum(), runs) >= 0.94


@pytest.mark.parametrize(("runs", "hits"), [(2, 1), (10, 10), (40, 3), (900, 899)])
def test_for_single_erasures_they_are_clopper_and_pearsons(runs, hits):
    low = estimate(np.ones(runs, dtype=int), (np.arange(runs) < hits) * 1, 1).low
    tail = (math.comb(runs, i) * low**i * (1 - low) ** (runs - i) for i in range(hits, runs + 1))
    assert sum(tail) == pytest.approx(0.025, rel=0.02)


def test_no_loss_seen_is_not_certainty():
    assert 0.97 < estimate(np.full(200, 500), np.full(200, 500), 500).low < 0.99
