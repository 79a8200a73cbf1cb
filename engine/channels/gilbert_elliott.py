"""The Gilbert-Elliott channel of the paper's section VI-A."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from guardspace.engine import limits
from guardspace.engine.arrays import Bools, Floats, Ints, runs
from guardspace.engine.errors import GuardspaceError, quoted
from guardspace.engine.kernels.markov import run_chain
from guardspace.engine.randomness import Stream

CHANCES = ("p_ce", "p_ee", "loss_good", "loss_bad")
UNITS = ("symbol", "block")


@dataclass(frozen=True, repr=False)
class Channel:
    """A Gilbert-Elliott channel, which erases symbols in bursts.

    The channel is a Markov chain with a good and a bad state. It starts in its stationary
    distribution, and moves once for each packet. In the paper, the bad state always erases and the
    good state never does.

    Args:
        p_ce: The paper's P(c|e), the probability of going from the good state to the bad state.
        p_ee: The paper's P(e|e), the probability of staying in the bad state.
        loss_good: The probability of an erasure in the good state.
        loss_bad: The probability of an erasure in the bad state.
        unit: "symbol" if a packet is one symbol, or "block" if it is a whole block.
        packet: The number of symbols in a packet. With `unit="block"`, a scenario sets this to its
            code's n.

    Attributes:
        erasure_rate: The expected fraction of the symbols that are erased.
        mean_burst: The mean length of a run of erasures, in packets.

    Raises:
        GuardspaceError: If a probability is not from 0 to 1, or the unit is unknown.

    Example:
        >>> channel = Channel(p_ce=0.2, p_ee=0.4)
        >>> round(channel.erasure_rate, 2), round(channel.mean_burst, 2)
        (0.25, 1.67)
    """

    p_ce: float
    p_ee: float
    loss_good: float = 0.0
    loss_bad: float = 1.0
    unit: str = UNITS[0]
    packet: int = 1

    def __post_init__(self) -> None:
        for name in CHANCES:
            if not 0 <= (value := getattr(self, name)) <= 1:
                raise GuardspaceError(f"{name} must be a probability from 0 to 1, but is {value}.")
        if self.unit not in UNITS:
            raise GuardspaceError(f"the unit must be symbol or block, not {quoted(self.unit)}.")

    def __repr__(self) -> str:
        unit = "" if self.unit == UNITS[0] else f", unit={self.unit!r}"
        return f"Channel({', '.join(f'{k}={v}' for k, v in self.chances.items())}{unit})"

    @property
    def chances(self) -> dict[str, float]:
        return {name: getattr(self, name) for name in CHANCES}

    def for_blocks_of(self, n: int) -> "Channel":
        if self.unit == UNITS[0]:
            return self if self.packet == 1 else replace(self, packet=1)
        limits.require("when a packet is a whole block, n", n, 1, limits.PACKET)
        return replace(self, packet=n)

    def like(self, other: "Channel") -> "Channel":
        """With the packets of `other`."""
        return replace(self, unit=other.unit, packet=other.packet)

    @staticmethod
    def fit(erased: ArrayLike) -> "Channel":
        """Estimate the paper's two probabilities from an erasure pattern.

        Args:
            erased: A list or array with one boolean for each symbol, true where it was erased.

        Returns:
            A channel whose `p_ce` is the fraction of erasures among the symbols that follow a
            received symbol, and whose `p_ee` is that fraction among the symbols that follow an
            erasure. If there are no such symbols, the pattern's erasure rate is used.

        Raises:
            GuardspaceError: If the pattern is empty.

        Example:
            >>> Channel.fit([False, False, True, True, True])
            Channel(p_ce=0.5, p_ee=1.0, loss_good=0.0, loss_bad=1.0)
        """
        marks = np.asarray(erased, dtype=np.bool_).ravel()
        if not marks.size:
            raise GuardspaceError("the pattern is empty. Give one boolean for each symbol.")
        before, after = marks[:-1], marks[1:]
        chances = [after[seen].mean() if seen.any() else marks.mean() for seen in (~before, before)]
        return Channel(float(chances[0]), float(chances[1]))

    def fitted_to(self, erased: Bools) -> "Channel":
        """`fit`, for packets like these. Each goes by its first symbol."""
        return Channel.fit(erased[:: self.packet]).like(self)

    @property
    def is_simple(self) -> bool:
        """Whether the state is the symbol's fate, as in the paper."""
        return self.loss_good == 0 and self.loss_bad == 1

    @property
    def bad_share(self) -> float:
        """The stationary chance of the bad state. A chain that never moves starts good."""
        return self.p_ce / (self.p_ce + (1 - self.p_ee)) if self.p_ce else 0.0

    @property
    def erasure_rate(self) -> float:
        return self.loss_good + self.bad_share * (self.loss_bad - self.loss_good)

    @property
    def mean_burst(self) -> float:
        """The mean length of a run of erasures."""
        start, received, erased = self.transitions()
        beginnings = float((start @ received @ erased).sum())
        if beginnings > 0:
            return self.erasure_rate / beginnings
        return 1 / (1 - self.p_ee) if self.p_ee < 1 and self.erasure_rate < 1 else float("inf")

    @staticmethod
    def from_rate_and_burst(rate: float, burst: float) -> "Channel":
        """The paper's channel with this erasure rate, and this mean burst or the nearest to it."""
        if rate >= 1:
            return Channel(1.0, 1.0)
        leave = min(1 / max(burst, 1), (1 - rate) / rate if rate else 1)
        return Channel(min(1.0, rate * leave / (1 - rate)), 1 - leave)

    def transitions(self) -> tuple[Floats, Floats, Floats]:
        """The stationary state, and the transitions that end in a received or an erased symbol."""
        moves = np.array([[1 - self.p_ce, self.p_ce], [1 - self.p_ee, self.p_ee]])
        loss = np.array([self.loss_good, self.loss_bad])
        return np.array([1 - self.bad_share, self.bad_share]), moves * (1 - loss), moves * loss

    @property
    def _fates(self) -> list[int]:
        """The pairs of a packet's fate and a state that occur, as 2·erased + bad."""
        return [0, 3] if self.is_simple else [0, 1, 2, 3]

    def by_symbols(self) -> tuple[Floats, Floats, Floats]:
        """As `transitions`, for a chain that moves with each symbol.

        Where a packet has several, a state is a place in the packet, and the packet's fate.
        """
        start, received, erased = self.transitions()
        if self.packet == 1:
            return start, received, erased
        kept = self._fates
        moves = np.tile(np.hstack([received, erased]), (2, 1))[np.ix_(kept, kept)]
        steady = np.r_[start @ received, start @ erased][kept]
        steps = np.kron(np.eye(self.packet, k=1), np.eye(len(kept)))
        steps[-len(kept) :, : len(kept)] = moves
        is_erased = np.tile(np.array(kept) > 1, self.packet)
        return np.tile(steady, self.packet) / self.packet, steps * ~is_erased, steps * is_erased

    def weights_at(self, positions: range) -> Floats:
        """For each state of `by_symbols`, how much likelier it is here than at any position."""
        if self.packet == 1 or not positions:
            return np.ones(len(self.by_symbols()[0]))
        places = np.arange(positions.start, positions.stop, positions.step) % self.packet
        shares = np.bincount(places, minlength=self.packet) / len(positions)
        return np.repeat(shares * self.packet, len(self._fates))

    def burst_distribution(self, longest: int) -> Floats:
        """The chance that a burst has length 1, 2, …, `longest`."""
        start, received, erased = self.transitions()
        state = start @ received @ erased
        total = state.sum()
        chances = np.zeros(longest)
        for index in range(longest if total else 0):
            chances[index] = (state @ received).sum() / total
            state = state @ erased
        return chances

    def count_distribution(self, length: int, starts: range = range(1)) -> Floats:
        """The chance of 0, 1, …, `length` erasures in so many symbols, from one of `starts` on."""
        start, received, erased = self.by_symbols()
        states = np.zeros((length + 1, len(start)))
        states[0] = start * self.weights_at(range(starts.start - 1, starts.stop - 1, starts.step))
        for _ in range(length):
            states = states @ received + np.roll(states @ erased, 1, axis=0)
        return np.asarray(states.sum(axis=1))

    def states(self, packets: int, seed: int) -> Bools:
        """Whether the chain is in its bad state, for each packet that `draw` makes from a seed."""
        bad = np.empty(packets, dtype=np.bool_)
        uniforms = Stream(seed, "state").uniforms(packets)
        run_chain(uniforms, float(self.bad_share), float(self.p_ce), float(self.p_ee), bad)
        return bad

    def draw(self, length: int, seed: int) -> Bools:
        """Draw a random erasure pattern from this channel.

        Args:
            length: The number of symbols, from 1 to 5,000,000.
            seed: The seed of the random numbers. The same seed always gives the same pattern, and
                it gives every channel the same random numbers.

        Returns:
            An array with one boolean for each symbol, true where it is erased. `erase` accepts it.

        Raises:
            GuardspaceError: If the length is out of range.

        Example:
            >>> Channel(p_ce=0.5, p_ee=0.6).draw(10, seed=2).astype(int).tolist()
            [1, 1, 1, 0, 1, 0, 0, 1, 0, 0]
        """
        limits.require("the length", length, 1, limits.SYMBOLS)
        if self.packet > 1:
            packets = replace(self, packet=1).draw(-(-length // self.packet), seed)
            return np.repeat(packets, self.packet)[:length]
        bad = self.states(length, seed)
        if self.is_simple:
            return bad
        return Stream(seed, "loss").uniforms(length) < np.where(bad, self.loss_bad, self.loss_good)


PAPER_CHANNELS = (Channel(0.16, 0.29), Channel(0.22, 0.4), Channel(0.34, 0.48), Channel(0.4, 0.49))


def burst_lengths(erased: Bools) -> Ints:
    starts, stops = runs(erased)
    return stops - starts
