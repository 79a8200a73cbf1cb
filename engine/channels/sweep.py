"""A row of channels that differ only in their erasure rate, and how long to sample each."""

import math
from dataclasses import dataclass, replace

import numpy as np

from guardspace.engine import limits
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.errors import GuardspaceError

USUAL_BURST = 1.25
LONGEST_BURST = 1000
LEAST_RATE, GREATEST_RATE = 0.0001, 0.99
SWEEP_COUNTS = {  # the whole numbers of a sweep, each with its least and greatest value
    "points": (2, 50),
    "symbols": (1, limits.SYMBOLS),
    "losses": (1, limits.RUNS),
    "runs": (1, limits.RUNS),
    "seed": (0, limits.SEED),
    "decades": (1, 12),
}


def greatest_rate(mean_burst: float | None) -> float:
    """Bursts of this mean length erase the most when one packet arrives between any two."""
    if mean_burst is None:
        return GREATEST_RATE
    return min(math.floor(1000 * mean_burst / (mean_burst + 1)) / 1000, GREATEST_RATE)


@dataclass(frozen=True)
class Sweep:
    """Erasure rates at even distances, all at one mean burst length.

    What is None follows the scenario; `settled` fills it in. With `independent` there is no mean
    burst length to choose, because each packet is erased independently of the others.

    A point is sampled until `losses` of its sequences have lost a symbol, or else for `runs`
    sequences. Each has `symbols` symbols. A chart of the loss goes down to 10^−`decades` at most.
    """

    lowest_rate: float | None = None
    highest_rate: float | None = None
    mean_burst: float | None = None
    independent: bool = False
    points: int = 10
    symbols: int = 3000
    losses: int = 50
    runs: int = 1000
    seed: int = 1
    decades: int = 9

    def __post_init__(self) -> None:
        lowest, highest, burst = self.lowest_rate, self.highest_rate, self.mean_burst
        for name, ends in SWEEP_COUNTS.items():
            limits.require(name, getattr(self, name), *ends)
        if burst is not None and self.independent:
            raise GuardspaceError(
                "independent erasures have no fixed mean burst length, so leave mean_burst out."
            )
        if burst is not None and not 1 <= burst <= LONGEST_BURST:
            raise GuardspaceError(
                f"the mean burst length must be from 1 to {LONGEST_BURST:,}, but is {burst:g}."
            )
        most = greatest_rate(burst)
        for end, rate in (("lowest", lowest), ("highest", highest)):
            if rate is not None and not LEAST_RATE <= rate <= most:
                reason = ""
                if burst and rate > most:
                    reason = (
                        f" Bursts of mean length {burst:g} cannot erase a larger fraction, "
                        "because at least one packet arrives between two bursts."
                    )
                raise GuardspaceError(
                    f"the {end} erasure rate must be from {LEAST_RATE:.2%} to {100 * most:g}%, "
                    f"but is {100 * rate:g}%.{reason * (rate > most)}"
                )
        if lowest is not None and highest is not None and lowest > highest:
            raise GuardspaceError(
                f"the lowest erasure rate, {100 * lowest:g}%, is above the highest, "
                f"{100 * highest:g}%. Give the lower rate first."
            )

    def settled(self, redundancy: float, channel: Channel | None) -> "Sweep":
        """With what was left open filled in, for a code whose (n − k)/n is `redundancy`.

        The bursts are as long as those of the scenario's `channel`, if it has one. The rates go up
        to the redundancy, since no code can keep up with more erasures than that.

        >>> Sweep(points=5).settled(1 / 2, None).rates()
        [0.1, 0.2, 0.3, 0.4, 0.5]
        """
        burst = self.mean_burst
        if burst is None and not self.independent:
            burst = USUAL_BURST
            if channel and channel.erasure_rate:
                burst = max(round(min(channel.mean_burst, LONGEST_BURST), 2), 1)
        most = greatest_rate(burst)
        usual = min(redundancy, most)
        usual = math.floor(round(20 * usual, 6)) / 20 or round(usual, 4)  # a multiple of 5%
        if self.lowest_rate is not None and self.lowest_rate >= usual:
            usual = most
        highest = min(self.highest_rate or usual, most)
        lowest = self.lowest_rate or max(round(highest / self.points, 4), LEAST_RATE)
        return replace(
            self, lowest_rate=min(lowest, highest), highest_rate=highest, mean_burst=burst
        )

    def rates(self, points: int | None = None) -> list[float]:
        """Of a settled sweep: those of its own points, or of so many over the same range."""
        assert self.lowest_rate is not None
        assert self.highest_rate is not None
        spread = np.linspace(self.lowest_rate, self.highest_rate, points or self.points)
        return list(dict.fromkeys(spread.round(8).tolist()))

    def channel_at(self, rate: float) -> Channel:
        """Of a settled sweep. `Channel.like` gives it a scenario's packets."""
        if self.mean_burst is None:
            return Channel(rate, rate)
        return Channel.from_rate_and_burst(rate, self.mean_burst)
