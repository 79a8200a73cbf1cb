"""95% intervals, for Φ and for the fraction lost, that hold with few runs and rare losses."""

import math
from typing import NamedTuple

import numpy as np

from guardspace.engine.arrays import Ints

_TAIL = 0.025
_GRID = np.linspace(-1, 1, 1201)


class Estimate(NamedTuple):
    phi: float
    low: float
    high: float

    @property
    def margin(self) -> float:
        """The distance to the farther end, so that Φ ± margin holds the whole interval."""
        return max(self.phi - self.low, self.high - self.phi)


class Loss(NamedTuple):
    """A fraction of the erasures that is lost, with the ends of its interval."""

    value: float
    low: float
    high: float


def _beta_quantile(a: float, b: float) -> float:
    """The lower 2.5% point of Beta(a, b). The density is summed over the log-odds."""
    odds = math.log(a / b) + _GRID * 14 * (math.sqrt(1 / a + 1 / b) + 1 / a + 1 / b)
    logarithms = -a * np.logaddexp(0, -odds) - b * np.logaddexp(0, odds)
    density = np.exp(logarithms - logarithms.max())
    below = (density.cumsum() - density / 2) / density.sum()
    return math.exp(-np.logaddexp(0, -np.interp(_TAIL, below, odds)))


def _lower_bound(hits: Ints, totals: Ints, worst: float, its_hits: float = 0) -> float:
    """A lower confidence bound on Σhits / Σtotals.

    One run is added to the sample first. It has `worst` erasures, of which `its_hits` are hits.
    """
    if not hits.any():
        return 0.0
    padded_hits = np.append(hits, its_hits)
    padded_totals = np.append(totals, worst)
    share = float(padded_hits.sum() / padded_totals.sum())
    runs = np.count_nonzero(padded_totals)
    variance = float(((padded_hits - share * padded_totals) ** 2).sum() / padded_totals.sum() ** 2)
    weight = max(share * (1 - share) / (variance * runs / (runs + 1)) - 1, 1)
    return _beta_quantile(share * weight, (1 - share) * weight)


def estimate(erased: Ints, recovered: Ints, expected: float) -> Estimate:
    """Φ from the counts of each run, of which `expected` erasures are the mean in theory.

    The symbols of a run are correlated, so the runs are the sample. A sample may miss the rare
    run that loses much, so for the lower end one is added that loses everything, and for the
    upper end one that loses nothing. A beta distribution is then fitted to the mean and variance
    of the ratio. For runs of one erasure each, this is Clopper and Pearson's exact interval.

    >>> found = estimate(np.ones(10, dtype=int), np.arange(10) < 7, 1.0)
    >>> [round(each, 3) for each in found]
    [0.7, 0.348, 0.933]
    """
    if not erased.any():
        return Estimate(1.0, 0.0 if expected else 1.0, 1.0)
    worst = max(float(erased.max()), expected)
    phi = float(recovered.sum() / erased.sum())
    low = _lower_bound(recovered, erased, worst)
    high = 1 - _lower_bound(erased - recovered, erased, worst)
    return Estimate(phi, min(low, phi), max(high, phi))


def loss_estimate(erased: Ints, lost: Ints) -> Loss:
    """1 − Φ from the counts of each run, of which at least one has lost a symbol.

    The interval is that of `estimate`, but for its upper end the added run loses twice as much as
    the worst run that was seen, and not everything. A whole run lost among a thousand would put
    that end above 10⁻³, however small the loss is. So the interval is approximate: it does not
    allow for a rare kind of loss that is far larger than any in the sample.
    """
    value, most = float(lost.sum() / erased.sum()), float(erased.max())
    low = _lower_bound(lost, erased, most)
    high = 1 - _lower_bound(erased - lost, erased, most, max(most - 2 * float(lost.max()), 0))
    return Loss(value, min(low, value), max(high, value))


def loss_bound(runs: int, severity: float) -> Loss:
    """An upper bound on the fraction lost, after `runs` runs in which nothing was lost.

    `severity` is the fraction of its erasures that a failing run is assumed to lose.

    With 95% confidence the probability that a run has a loss is below 1 − 0.05^(1/runs), which is
    about 3/runs. That much is exact; the bound on the fraction lost is as good as `severity`.

    >>> round(loss_bound(1000, 1).high, 5)
    0.00299
    """
    return Loss(0.0, 0.0, (1 - math.pow(2 * _TAIL, 1 / runs)) * severity)
