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
# BLAS shares a larger matrix product among threads, which is many times slower when every core is
# busy with a simulation. So the tables are multiplied in tiles, of this many pasts and products.
_TILE, _TILE_PRODUCTS = 128, 250_000


class _Step:
    """One symbol's move of a chain, for several channels.

    A distribution is an array [channel, state of the channel, past or future].
    """

    def __init__(self, targets: Ints, matrices: Floats) -> None:
        """`targets` is [erased, state], and `matrices` is [channel, erased, to, from]."""
        channels, _, hidden, _ = matrices.shape
        self._matrices = matrices.transpose(0, 2, 1, 3).reshape(channels, -1, hidden)
        size = int(targets.max()) + 1
        self._bins = (np.arange(channels * hidden)[:, None] * size + targets.ravel()).ravel()

    def __call__(self, distribution: Floats) -> Floats:
        totals = np.bincount(self._bins, (self._matrices @ distribution).ravel())
        return np.asarray(totals, dtype=np.float64).reshape(*distribution.shape[:2], -1)


def _steps(places: list[Place], moves: Floats) -> tuple[list[_Step], list[_Step]]:
    """The steps through a block, forward and backward. `moves` is `_Hidden.moves` by channel."""
    forward = [_Step(each.pasts, moves[:, at].swapaxes(-1, -2)) for at, each in enumerate(places)]
    backward = [_Step(each.futures, moves[:, at]) for at, each in enumerate(places)]
    return forward, backward[::-1]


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


def _marked(table: Bytes, pasts: Floats, futures: Floats, progress: Progress) -> Floats:
    """For each channel, the probability of the pairs of a past and a future that `table` marks."""
    channels, hidden, states = pasts.shape
    pasts, futures = (each.reshape(channels * hidden, -1) for each in (pasts, futures))
    used = np.flatnonzero(pasts.any(axis=1))  # In the paper's channel, only the bad state erases.
    tile = min(states, _TILE)
    tiles = -(-states // tile)
    pasts = np.pad(pasts[used].T, ((0, tiles * tile - states), (0, 0)))
    pasts, futures = pasts.reshape(tiles, tile, len(used)), futures[used].T
    totals = np.zeros(channels * hidden)
    rows = max(min(_AT_ONCE // states, _TILE_PRODUCTS // max(tile * len(used), 1)), 1)
    for first in range(0, len(table), rows):
        progress.check()
        marks = np.unpackbits(table[first : first + rows], axis=1, count=tiles * tile)
        products = marks.astype(np.float64).reshape(-1, tiles, tile).swapaxes(0, 1) @ pasts
        totals[used] += (products.sum(axis=0) * futures[first : first + rows]).sum(axis=0)
    return np.asarray(totals.reshape(channels, hidden).sum(axis=1))


def _lost_in_block(
    places: list[Place], moves: Floats, past: Floats, future: Floats, progress: Progress
) -> Floats:
    """For each channel, the expected losses of a block between these two distributions."""
    forward, backward = _steps(places, moves)
    futures = [future]
    for step in backward[:-1]:
        progress.check()
        futures.append(step(futures[-1]))
    lost = np.zeros(len(moves))
    for at, place in enumerate(places):
        erased = moves[:, at, 1].swapaxes(-1, -2) @ past
        lost += _marked(place.lost, erased, futures.pop(), progress)
        past = forward[at](past)
    return lost


def _symbols_lost(
    places: list[Place], chains: list[_Hidden], blocks: int, progress: Progress
) -> Floats | None:
    """The expected number of lost symbols, for channels whose chains have the same size.

    The chains are run for as many channels at once as memory allows. Their pairs of distributions
    wait until there are many, because reading the tables costs about as much for one as for many.
    """
    starts, moves = map(np.array, zip(*chains, strict=True))
    size = starts.shape[1] * max(max(each.pasts.shape[1], len(each.lost)) for each in places)
    room = min(_MOST_KEPT // min(blocks, MOST_BLOCKS), _AT_ONCE)
    at_once = min(max(room // size, 1), len(chains))
    lost = np.zeros(len(chains))
    waiting: list[tuple[Ints, Floats, Floats]] = []

    def add_up() -> None:
        owners, past, future = map(np.concatenate, zip(*waiting, strict=True))
        np.add.at(lost, owners, _lost_in_block(places, moves[owners], past, future, progress))
        waiting.clear()

    for group in np.split(np.arange(len(chains)), range(at_once, len(chains), at_once)):
        forward, backward = _steps(places, moves[group])
        start = starts[group]
        pasts = _run(start, places[0].pasts.shape[1], forward, blocks, progress)
        futures = pasts and _run(
            np.ones_like(start), len(places[-1].lost), backward, blocks, progress
        )
        if not pasts or not futures:
            return None
        for pair in _paired(pasts, futures, blocks, progress):
            if len(waiting) * at_once * size > 2 * _AT_ONCE:
                add_up()
            waiting.append((group, *pair))
    add_up()
    return lost


def optimal_losses(
    code: Code, channels: Sequence[Channel], length: int, progress: Progress | None = None
) -> list[float] | None:
    """Return 1 − Φ of the optimal decoder on each channel: expected losses over expected erasures.

    The word is terminated, and has `length` symbols, rounded up to whole blocks as in a
    simulation. A channel that erases nothing loses nothing.

    Returns None if the code has more states than `loss_tables` allows, or if the word is very long
    and a channel so slow that its chain does not become stationary within `MOST_BLOCKS` blocks, or
    within fewer for a code with many states.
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
        found = _symbols_lost(places, [chains[index] for index in alike], blocks, progress)
        if found is None:
            return None
        lost[alike] = found
    erased = (blocks * code.n * channel.erasure_rate for channel in channels)
    return [min(a / b, 1.0) if b else 0.0 for a, b in zip(lost.tolist(), erased, strict=True)]
