"""The linear system behind a step, rebuilt on demand from the trace."""

import math
from dataclasses import dataclass

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra import linear
from guardspace.engine.arrays import Bools, Ints
from guardspace.engine.codes.sliding import BlockMatrix, arrange, lags
from guardspace.engine.decoding.trace import Step, Trace


@dataclass(frozen=True, eq=False)
class System:
    """checks · v = 0 on a step's interval, and what is left of it: A · x = b."""

    step: Step
    checks: BlockMatrix
    positions: range  # the symbol of each column of `checks`
    values: Ints  # of those symbols when the step begins; 0 where unknown
    unknowns: Ints  # positions
    a: Ints
    b: Ints
    x: Ints
    determined: Bools
    is_whole: bool  # False if it is too large to build, and this is its top left corner


def system_of(trace: Trace, step: Step) -> System:
    band, field = trace.band, trace.band.field
    lowest = int(band.degrees.min())
    area = max(limits.MATRIX_ENTRIES // (band.n * band.checks_per_block), 1)
    blocks = step.blocks[: max((lowest + math.isqrt(lowest**2 + 4 * area)) // 2, lowest + 1)]
    rows = len(blocks) - lowest
    indices = lags(rows, len(blocks)) + lowest
    checks = arrange(field, band.coefficients, indices, "" if trace.block_code else "H")
    # A row of higher degree begins later; until then its check would reach out of the interval.
    outside = ((np.arange(rows) + lowest)[:, None] < band.degrees).ravel()
    checks.entries[outside] = 0
    positions, part = trace.positions(blocks), trace.inside(blocks)
    unknowns = trace.unknown_before(step.index, blocks)
    values = np.zeros(len(positions), dtype=np.int64)
    values[part.start - positions.start : part.stop - positions.start] = trace.symbols[part]
    values[unknowns - positions.start] = 0
    a = checks.entries[~outside][:, unknowns - positions.start]
    b = field.negate(linear.apply(field, checks.entries, values))[~outside]
    determined = np.isin(unknowns, trace.recovered_by(step))
    x = np.where(determined, trace.symbols[unknowns], 0)
    return System(
        step, checks, positions, values, unknowns, a, b, x, determined, blocks == step.blocks
    )
