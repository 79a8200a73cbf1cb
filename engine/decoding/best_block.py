"""MDS block codes under a deadline: their exact Φ, and the length that suits a channel best.

An erased symbol counts if its block's K-th arrival comes at most T symbols after it. A long block
seldom has too many erasures, but makes its first symbols wait, so the best length depends on T.
"""

import functools
import math
from bisect import bisect, bisect_left
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from guardspace.engine.arrays import Floats
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.decoding.block_code import BlockCode, exact_phi
from guardspace.engine.progress import Progress

_TIE = 1e-9


class _GrowingBlock:
    """How many erasures a block recovers in time on average, as it grows symbol by symbol.

    The chain looks the same in reverse, so the block is grown at its front. An erasure among the
    last T symbols sees the whole block. For one that has T or more symbols behind it, the block is
    as good as cut off T symbols later, and that shorter block was met earlier in the growth.

    Each table has three axes: how many symbols of its last packet the block lacks; the state of
    the packet at the front, which includes whether that is erased; and a count of the symbols
    that arrive. The count leaves out the front packet, so a table changes only when the block
    grows into another packet. It is raised by one packet's length, so as never to be negative.
    """

    def __init__(self, channel: Channel, deadlines: Sequence[int], longest: int) -> None:
        """The `deadlines` are in ascending order."""
        start, received, erased = channel.transitions()
        steady = np.r_[start @ received, start @ erased]
        states = np.flatnonzero(steady)
        self._moves = np.tile(np.hstack([received, erased]), (2, 1))[np.ix_(states, states)]
        self._arriving = int(np.count_nonzero(states < len(start)))  # These states come first.
        self._deadlines, self._packet, self.size = list(deadlines), channel.packet, 0
        shape = (self._packet, len(states), longest + self._packet + 1)
        self._tables = np.zeros((1 + 2 * len(deadlines), *shape))
        self._probabilities = self._tables[0]
        # For each deadline T: the erasures among the last T symbols, and one just before those.
        self._near_end, self._farthest = np.split(self._tables[1:], 2)
        # The sum of `_farthest` over all sizes so far, by the front packet's symbols less one.
        self._earlier = np.zeros((len(deadlines), *shape))
        lacking = np.arange(self._packet)[:, None]
        arrives = np.arange(len(states)) < self._arriving
        counts = self._packet - lacking * arrives
        self._probabilities[lacking, np.arange(len(states)), counts] = steady[states]
        # Whether the front packet makes up for a count that is short by a packet, …, by 1.
        short = np.arange(self._packet, 0, -1)
        self._makes_up = (arrives[:, None] & (lacking[:, None] + 1 >= short)).astype(float)

    def grow(self) -> None:
        """Put one more symbol in front."""
        packet, behind, arriving = self._packet, self.size, self._arriving
        used = behind + packet + 1
        if behind:
            full = self._tables[:, -behind % packet, :, :used]
            full[:, :arriving, packet:] = full[:, :arriving, :-packet]
            full[:, :arriving, :packet] = 0
            full[:] = self._moves.T @ full
        passed, reached = bisect_left(self._deadlines, behind), bisect(self._deadlines, behind)
        in_front = self._probabilities[:, arriving:, :used]
        self._near_end[reached:, :, arriving:, :used] += in_front
        self._farthest[passed:reached, :, arriving:, :used] = in_front
        turn = behind % packet
        farthest, earlier = self._farthest[:reached, ..., :used], self._earlier[:reached]
        earlier[:, turn:, :, :used] += farthest[:, : packet - turn]
        earlier[:, :turn, :, :used] += farthest[:, packet - turn :]
        self.size += 1

    def timely(self, needed: int, starts: range) -> Floats:
        """For each deadline, how many erasures on average get `needed` arrivals in time.

        That is summed over blocks of the present size that begin at each of `starts`.
        """
        packet = self._packet
        places = (-1 - np.arange(starts.start, starts.stop, starts.step)) % packet
        blocks = np.bincount(places, minlength=packet)
        total = np.zeros(len(self._deadlines))
        fronts = np.flatnonzero(blocks)
        lacking = (fronts + 1 - self.size) % packet
        for table, rows in ((self._near_end, lacking), (self._earlier, fronts)):
            short = table[:, rows, :, needed : needed + packet] * self._makes_up[fronts]
            enough = table[..., needed + packet : self.size + packet].sum(axis=(2, 3))[:, rows]
            total += (short.sum(axis=(2, 3)) + enough) @ blocks[fronts]
        return total


@functools.lru_cache(maxsize=2048)
def timely_phi(block: BlockCode, channel: Channel, length: int, deadline: int | None) -> float:
    """Expected erasures recovered in time over expected erasures, in `length` symbols."""
    if deadline is None or not channel.erasure_rate:
        return exact_phi(block, channel, length)
    pieces = block.pieces(length)
    timely = 0.0
    growing = _GrowingBlock(channel, [deadline], block.N)
    for size in range(1, block.N + 1):
        growing.grow()
        needed = max(size - block.most_erasures(size), 0)
        timely += sum(growing.timely(needed, starts)[0] for own, starts in pieces if own == size)
    return min(float(timely) / (length * channel.erasure_rate), 1.0)


def best_blocks(
    given: BlockCode, channel: Channel, deadlines: Sequence[int], progress: Progress | None = None
) -> list[BlockCode]:
    """For each deadline, the block with the highest Φ on a long stream. In a tie the longest wins.

    The candidates have the rate, the offset and the ends of `given`, and are no longer than it.
    """
    waits, places = np.unique(np.minimum(deadlines, given.N), return_inverse=True)
    unit = given.N // math.gcd(given.N, given.K)
    growing = _GrowingBlock(channel, waits.tolist(), given.N)
    blocks, shares = [], []
    for size in range(1, given.N + 1):
        (progress or Progress()).check()
        growing.grow()
        if size % unit == 0:
            blocks.append(replace(given, N=size, K=size * given.K // given.N))
            starts = range(given.offset, given.offset + size * channel.packet, size)
            shares.append(growing.timely(blocks[-1].K, starts) / size)
    is_best = np.array(shares) >= np.max(shares, axis=0) * (1 - _TIE)
    return [blocks[-1 - index] for index in is_best[::-1].argmax(axis=0)[places]]


@functools.lru_cache(maxsize=2048)
def best_block(given: BlockCode, channel: Channel, deadline: int) -> BlockCode:
    """The block code with the highest Φ under one deadline, chosen as in `best_blocks`.

    >>> print(best_block(BlockCode(100, 50), Channel(0.34, 0.48), 10))
    [12,6]
    """
    return best_blocks(given, channel, [deadline])[0]
