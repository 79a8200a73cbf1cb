"""The fraction of erasures that the optimal decoder loses, computed and not sampled.

The past of a symbol (see `loss_tables`) and the state of the channel form a finite Markov chain,
and so do its future and that state. Given the state, the past and the future are independent. So
the chains are run from the two ends of the word, and the probabilities of the pairs that lose the
symbol are added up. Nothing is subtracted, so a tiny loss is as accurate as a large one.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from guardspace.engine import limits
from guardspace.engine.arrays import Bytes, Floats, Ints
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.codes.code import Code
from guardspace.engine.progress import Progress
from guardspace.engine.studies.loss_tables import Place, loss_tables

MOST_BLOCKS = 20_000  # that a chain may take to become stationary, in a word that is longer
_MOST_KEPT = 16_000_000  # probabilities, from one run of a chain
_SETTLED = 1e-13  # A chain is stationary once a block changes no probability by this fraction,
_NEGLIGIBLE = 1e-60  # or by more than this.
_AT_ONCE = 200_000  # numbers in one step, between two checks of the progress
_PRODUCTS_AT_ONCE = 50_000_000


class _Step:
    """One symbol's move of a chain, for several channels.

    A distribution is an array [..., channel, state of the channel, past or future].
    """

    def __init__(self, targets: Ints, matrices: Floats) -> None:
        """`targets` is [erased, state], and `matrices` is [channel, erased, to, from]."""
        channels, _, self._hidden, _ = matrices.shape
        self._matrices = matrices.transpose(0, 2, 1, 3).reshape(channels, -1, self._hidden)
        self._targets = targets.ravel()
        self._size = int(targets.max()) + 1
        self._bins = self._bins_for(channels * self._hidden)

    def _bins_for(self, rows: int) -> Ints:
        return (np.arange(rows)[:, None] * self._size + self._targets).ravel()

    def __call__(self, distribution: Floats) -> Floats:
        moved = (self._matrices @ distribution).ravel()
        rows = len(moved) // len(self._targets)
        bins = self._bins if len(moved) == len(self._bins) else self._bins_for(rows)
        totals = np.bincount(bins, moved, rows * self._size)
        return np.asarray(totals, dtype=np.float64).reshape(*distribution.shape[:-1], self._size)


class _Hidden(NamedTuple):
    """A channel's own chain, as it moves at each place in a block."""

    start: Floats
    moves: Floats  # [place, erased, from, to]

    @staticmethod
    def of(channel: Channel, n: int) -> "_Hidden":
        start, *fates = channel.by_symbols()
        packet, size = channel.packet, len(start) // channel.packet
        by_places = np.array(fates).reshape(2, packet, size, packet, size)
        moves = [by_places[:, (place - 1) % packet, :, place % packet] for place in range(n)]
        return _Hidden(start[:size] * packet, np.array(moves))


def _run(
    start: Floats, states: int, steps: list[_Step], blocks: int, progress: Progress
) -> list[Floats] | None:
    """The distributions after 0, 1, … blocks, from a clean end, until they stop changing.

    There are at most `blocks` of them. None if they are too many to keep.
    """
    history = [np.zeros((*start.shape, states))]
    history[0][..., 0] = start
    while len(history) < blocks:
        if len(history) > min(MOST_BLOCKS, _MOST_KEPT // history[0].size):
            return None
        now = before = history[-1]
        for step in steps:
            progress.check()
            now = step(now)
        if (np.abs(now - before) <= _SETTLED * now + _NEGLIGIBLE).all():
            break
        history.append(now)
    return history


def _paired(
    pasts: list[Floats], futures: list[Floats], blocks: int, progress: Progress
) -> list[tuple[Floats, Floats]]:
    """The distributions before and after each block of the word.

    The last of each list holds from there on. The loss is linear in each distribution, so all
    the blocks that share a stationary one make a single pair, with the sum of their others.
    """

    def total(history: list[Floats], count: int) -> Floats:
        summed = history[-1] * max(count - len(history), 0)
        for each in history[:count]:
            progress.check()
            summed += each
        return summed

    early = len(pasts) - 1  # blocks, whose past is not yet stationary
    far = min(early, blocks - len(futures) + 1)  # those of them whose future is stationary
    return [
        (total(pasts, far), futures[-1]),
        *((pasts[block], futures[blocks - 1 - block]) for block in range(far, early)),
        (pasts[-1], total(futures, blocks - early)),
    ]


def _lost(table: Bytes, pasts: Floats, futures: Floats, progress: Progress) -> Floats:
    """For each channel, the probability of the pairs that `table` marks.

    Both distributions are [pair, channel, state of the channel, past or future].
    """
    pairs, channels, hidden, states = pasts.shape
    pasts, futures = (each.reshape(pairs * channels * hidden, -1) for each in (pasts, futures))
    used = np.flatnonzero(pasts.any(axis=1))  # In the paper's channel, only the bad state erases.
    pasts, futures = pasts[used], futures[used]
    totals = np.zeros(pairs * channels * hidden)
    rows = max(min(_AT_ONCE, _PRODUCTS_AT_ONCE // max(len(used), 1)) // states, 1)
    for first in range(0, len(table), rows):
        progress.check()
        marks = np.unpackbits(table[first : first + rows], axis=1, count=states).astype(np.float64)
        totals[used] += (pasts @ marks.T * futures[:, first : first + rows]).sum(axis=1)
    return np.asarray(totals.reshape(pairs, channels, hidden).sum(axis=(0, 2)))


def _symbols_lost(
    places: list[Place], chains: list[_Hidden], blocks: int, progress: Progress
) -> Floats | None:
    """The expected number of lost symbols, for channels whose chains have the same size."""
    starts = np.array([chain.start for chain in chains])
    moves = np.stack([chain.moves for chain in chains], axis=1)
    onward = moves.swapaxes(-1, -2)
    forward = [_Step(place.pasts, each) for place, each in zip(places, onward, strict=True)]
    backward = [_Step(place.futures, each) for place, each in zip(places, moves, strict=True)][::-1]
    pasts = _run(starts, places[0].pasts.shape[1], forward, blocks, progress)
    futures = pasts and _run(np.ones_like(starts), len(places[-1].lost), backward, blocks, progress)
    if not pasts or not futures:
        return None
    pairs = _paired(pasts, futures, blocks, progress)
    at_once = max(_AT_ONCE // (starts.size * _most_states(places)), 1)
    lost = np.zeros(len(chains))
    for first in range(0, len(pairs), at_once):
        past, future = map(np.array, zip(*pairs[first : first + at_once], strict=True))
        later = [future]
        for step in backward[:-1]:
            progress.check()
            later.append(step(later[-1]))
        for place, step, erasing in zip(places, forward, onward[:, :, 1], strict=True):
            lost += _lost(place.lost, erasing @ past, later.pop(), progress)
            past = step(past)
    return lost


def _most_states(places: list[Place]) -> int:
    return max(max(place.pasts.shape[1], len(place.lost)) for place in places)


def optimal_losses(
    code: Code, channels: Sequence[Channel], length: int, progress: Progress | None = None
) -> list[float] | None:
    """Return 1 − Φ of the optimal decoder on each channel: expected losses over expected erasures.

    The word is terminated, and has `length` symbols, rounded up to whole blocks as in a
    simulation. A channel that erases nothing loses nothing.

    Returns None if the code has more states than `loss_tables` allows, or if the word is very long
    and a channel so slow that its chain does not become stationary within `MOST_BLOCKS` blocks.
    """
    limits.require("the length", length, 1, limits.SYMBOLS + code.n)
    progress = progress or Progress()
    places = loss_tables(code, progress)
    if places is None:
        return None
    blocks = -(-length // code.n)
    chains = [_Hidden.of(channel.for_blocks_of(code.n), code.n) for channel in channels]
    lost = np.zeros(len(chains))
    for size in {len(chain.start) for chain in chains}:
        alike = [index for index, chain in enumerate(chains) if len(chain.start) == size]
        room = min(_MOST_KEPT // min(blocks, MOST_BLOCKS), _AT_ONCE)
        at_once = max(room // (size * _most_states(places)), 1)
        for first in range(0, len(alike), at_once):
            group = alike[first : first + at_once]
            found = _symbols_lost(places, [chains[index] for index in group], blocks, progress)
            if found is None:
                return None
            lost[group] = found
    erased = (blocks * code.n * channel.erasure_rate for channel in channels)
    return [min(a / b, 1.0) if b else 0.0 for a, b in zip(lost.tolist(), erased, strict=True)]
