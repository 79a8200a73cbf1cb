"""What a block code recovers at each position of its boundaries, found by counting."""

import numpy as np

from guardspace.engine.arrays import Ints, ints
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.runs import scored_part


def recovered_by_offset(block: BlockCode, pattern: Pattern, deadline: int | None = None) -> Ints:
    """For each offset from 0 to N − 1, how many of the erasures that count are recovered in time.

    Every stretch of N symbols is a block at exactly one offset, and any K known symbols determine
    a block. So one pass over all the stretches gives the results of all the offsets.

    >>> recovered_by_offset(BlockCode(4, 2), Pattern.parse("4v 3* 5v")).tolist()
    [0, 3, 3, 0]
    """
    length, (_, start, stop) = len(pattern), scored_part(pattern)
    starts = np.arange(-block.N, length + -length % block.N)
    first, end = np.clip(starts, 0, length), np.clip(starts + block.N, 0, length)
    erased_before = np.append(0, np.cumsum(pattern.erased))
    needed = block.K - (0 if block.open_ends else block.N - (end - first))
    # The symbol whose arrival determines the block, or one past the sequence if too few arrive.
    arrivals = np.append(np.flatnonzero(~pattern.erased), length)
    index = np.clip(first - erased_before[first] + needed - 1, 0, len(arrivals) - 1)
    deciding = np.where(needed > 0, arrivals[index], -1)
    in_time_from = first if deadline is None else np.maximum(first, deciding - deadline)
    low, high = np.clip(in_time_from, start, stop), np.clip(end, start, stop)
    counts = np.where(deciding < end, erased_before[high] - erased_before[low], 0)
    return ints(counts.reshape(-1, block.N).sum(axis=0))
