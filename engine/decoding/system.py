"""The linear system behind a step, rebuilt on demand from the trace."""

import math
from dataclasses import dataclass
from string import ascii_lowercase

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra import linear
from guardspace.engine.arrays import Bools, Elements, Ints, ints
from guardspace.engine.codes.sliding import BlockMatrix, arrange, lags
from guardspace.engine.decoding.steps import Step, TriedStep
from guardspace.engine.decoding.trace import Trace


@dataclass(frozen=True, eq=False)
class System:
    """The equations checks · v = 0 of a step, and the system A · x = b for its erasures."""

    step: Step
    checks: BlockMatrix
    positions: range  # the symbol of each column of `checks`
    values: Elements  # of those symbols when the step begins; 0 where unknown
    unknowns: Ints  # positions
    rows: Ints  # of `checks`, that are those of A
    first_time: int  # of the checks in the top block row
    a: Elements
    b: Elements
    x: Elements
    determined: Bools
    is_whole: bool  # False if it is too large to build, and this is its top left corner

    @property
    def numbers(self) -> Ints:
        """The number of the check in each row of A. Check r of block t has t(n − k) + r."""
        return self.rows + self.first_time * self.checks.block_shape[0]

    def check_name(self, row: int) -> str:
        """The name of the check in this row of A, such as “4” or “2b”."""
        return check_name(int(self.numbers[row]), self.checks.block_shape[0])


def check_name(number: int, per_block: int) -> str:
    """The block at which a check ends, and a letter if several do.

    >>> check_name(4, per_block=1), check_name(5, per_block=2)
    ('4', '2b')
    """
    time, which = divmod(number, per_block)
    if per_block > len(ascii_lowercase):
        return f"{time}.{which + 1}"
    return f"{time}{ascii_lowercase[which] if per_block > 1 else ''}"


def check_times(trace: Trace, step: Step) -> Ints:
    """For each row of H(z), the range (start, stop) of the times at which the step uses it.

    Such a check lies wholly in the step's blocks, and not wholly in a clean guard space.
    """
    degrees = trace.band.degrees
    starts = np.maximum(step.blocks.start + degrees, step.checked.start)
    stops = np.minimum(step.checked.stop + degrees, step.blocks.stop)
    return np.column_stack([starts, stops])


def system_of(trace: Trace, step: Step) -> System:
    """The checks that a step had, with the symbols as they stood when it began."""
    band = trace.band
    field = trace.band.field
    times = check_times(trace, step)
    first = int(times[:, 0].min())
    lag = first - step.blocks.start
    area = max(limits.MATRIX_ENTRIES // (band.n * band.checks_per_block), 1)
    blocks = step.blocks[: max((lag + math.isqrt(lag**2 + 4 * area)) // 2, lag + 1)]
    rows = min(blocks.stop, int(times[:, 1].max())) - first
    indices = lags(rows, len(blocks)) + lag
    checks = arrange(field, band.coefficients, indices, trace.scheme.letter)
    clock = first + np.arange(rows)[:, None]
    used = ((times[:, 0] <= clock) & (clock < times[:, 1])).ravel()
    checks.entries[~used] = 0
    positions = trace.positions(blocks)
    part = trace.inside(blocks)
    unknowns = np.union1d(trace.unknown_before(step.index, blocks), trace.missing(blocks))
    values = field.zeros(len(positions))
    values[part.start - positions.start : part.stop - positions.start] = trace.symbols[part]
    if isinstance(step, TriedStep):  # The decoder may have lost what this window determines.
        values[ints(step.positions) - positions.start] = step.values
    determined = np.isin(unknowns, trace.recovered_by(step)) | (step.rank == step.erasures)
    x = np.where(determined, values[unknowns - positions.start], 0)
    values[unknowns - positions.start] = 0
    a = checks.entries[used][:, unknowns - positions.start]
    b = field.negate(linear.apply(field, checks.entries, values))[used]
    return System(
        step=step,
        checks=checks,
        positions=positions,
        values=values,
        unknowns=unknowns,
        rows=np.flatnonzero(used),
        first_time=first,
        a=a,
        b=b,
        x=x,
        determined=determined,
        is_whole=blocks == step.blocks,
    )
