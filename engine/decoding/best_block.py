"""MDS block codes under a deadline: their exact Φ, and the length that suits a channel best.

An erased symbol counts if its block's K-th arrival comes at most T symbols after it. A long block
is seldom over its budget, but makes its first symbols wait, so the best length depends on T.
"""

import functools
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from guardspace.engine.arrays import Floats
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.decoding.block_code import BlockCode, exact_phi
from guardspace.engine.progress import Progress

_TIE = 1e-9


def _timely_erasures(channel: Channel, deadlines: Sequence[int], longest: int) -> Iterator[Floats]:
    """For blocks of 1, 2, …, `longest` symbols, the expected erasures that are back in time.

    Each is a table with a row for each deadline, in which column r has those that see exactly r
    symbols of their block arrive by then, apart for each state at the block's front. The chain
    looks the same in reverse, so a block is grown at its front. An erasure among the last T + 1
    symbols sees the whole block. For the one that is i places before those, the block is as good
    as i symbols shorter.
    """
    start, received, erased = channel.by_symbols()
    states = len(start)
    waits = np.array(deadlines)[:, None, None]

    def grown(counts: Floats) -> Floats:
        flat, longer = (
            counts.reshape(-1, states),
            np.zeros((len(counts), counts.shape[1] + 1, states)),
        )
        longer[:, :-1] = (flat @ erased).reshape(counts.shape)
        longer[:, 1:] += (flat @ received).reshape(counts.shape)
        return longer

    chances = start.reshape(1, 1, states)  # of each count of arrivals, and each state
    near_end = farthest = earlier = np.zeros((len(waits), 1, states))
    for behind in range(longest):
        in_front = np.pad(chances @ erased, ((0, 0), (0, 1), (0, 0)))
        near_end = grown(near_end) + (behind < waits) * in_front
        farthest = grown(farthest) + (behind == waits) * in_front
        earlier = np.pad(earlier, ((0, 0), (0, 1), (0, 0))) + farthest
        chances = grown(chances)
        yield near_end + earlier


def _starting_at(starts: range, table: Floats, channel: Channel) -> Floats:
    """Such a table, for blocks that start here. They were grown through each packet backward."""
    return table @ channel.weights_at(range(-1 - starts.start, -1 - starts.stop, -starts.step))


@functools.lru_cache(maxsize=2048)
def timely_phi(block: BlockCode, channel: Channel, length: int, deadline: int | None) -> float:
    """Expected erasures recovered in time over expected erasures, in `length` symbols."""
    if deadline is None or not channel.erasure_rate:
        return exact_phi(block, channel, length)
    pieces = block.pieces(length)
    timely = 0.0
    for size, table in enumerate(_timely_erasures(channel, [deadline], block.N), start=1):
        needed = max(size - block.most_erasures(size), 0)
        for starts in (starts for own, starts in pieces if own == size):
            timely += len(starts) * _starting_at(starts, table, channel)[0, needed:].sum()
    return min(float(timely) / (length * channel.erasure_rate), 1.0)


def best_blocks(
    given: BlockCode, channel: Channel, deadlines: Sequence[int], progress: Progress | None = None
) -> list[BlockCode]:
    """For each deadline, the block with the highest Φ on a long stream; of equals, the longest.

    The candidates have the rate, the offset and the ends of `given`, and are no longer than it.
    """
    waits, places = np.unique(np.minimum(deadlines, given.N), return_inverse=True)
    unit = given.N // math.gcd(given.N, given.K)
    tables = _timely_erasures(channel, waits.tolist(), given.N)
    blocks, shares = [], []
    for table in itertools.islice(tables, unit - 1, None, unit):
        (progress or Progress()).check()
        size = table.shape[1] - 1
        blocks.append(replace(given, N=size, K=size * given.K // given.N))
        starts = range(given.offset, given.offset + size * channel.packet, size)
        shares.append(_starting_at(starts, table, channel)[:, blocks[-1].K :].sum(axis=1) / size)
    is_best = np.array(shares) >= np.max(shares, axis=0) * (1 - _TIE)
    return [blocks[-1 - index] for index in is_best[::-1].argmax(axis=0)[places]]


@functools.lru_cache(maxsize=2048)
def best_block(given: BlockCode, channel: Channel, deadline: int) -> BlockCode:
    """`best_blocks`, for one deadline.

    >>> print(best_block(BlockCode(100, 50), Channel(0.34, 0.48), 10))
    [12,6]
    """
    return best_blocks(given, channel, [deadline])[0]
