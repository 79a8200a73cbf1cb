"""Figures read off a pattern or a trace: delays, and the load on a sliding window."""

import numpy as np

from guardspace.engine.arrays import Ints, ints
from guardspace.engine.decoding.trace import Trace


def delays(trace: Trace, positions: Ints | None = None) -> Ints:
    """For each recovered symbol, how many later symbols had to arrive first.

    A window waits for the end of the last check that the symbol's value rests on, and for the
    symbols recovered earlier that it uses. An MDS block waits until K of its symbols are known.
    """
    positions = trace.recovered if positions is None else positions
    if block := trace.block_code:
        padding = block.padding(len(trace))
        arrived = ~np.pad(trace.was_erased, padding, constant_values=block.open_ends)
        arrived = arrived.reshape(-1, block.N)
        if padding[1] and not block.open_ends:  # The zeros that shorten it are known beforehand.
            arrived[-1] = np.roll(arrived[-1], padding[1])
        enough = (arrived.cumsum(axis=1) >= block.K).argmax(axis=1)
        enough[-1] -= 0 if block.open_ends else padding[1]
        number = (positions + trace.lead) // block.N
        last = number * block.N + enough[number] - trace.lead
    else:
        last = (trace.needs[positions].astype(np.int64) + 1) * trace.band.n - 1
    return ints(np.maximum(np.minimum(last, len(trace) - 1) - positions, 0))
