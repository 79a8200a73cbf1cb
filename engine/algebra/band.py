"""A band of parity checks, and the linear systems that it gives on a sequence with unknowns."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.polynomial_matrices import row_degrees
from guardspace.engine.arrays import Bools, Ints, ints
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.kernels import banded
from guardspace.engine.progress import Progress


class Solution(NamedTuple):
    values: Ints  # one sequence that satisfies the checks, its free symbols zero
    determined: Bools  # where all such sequences agree
    free: Bools  # a set of symbols that can be chosen at will, and then fix the rest
    contradiction: int | None  # the time of a check that cannot hold; the rest is then void


@dataclass(frozen=True, eq=False)
class Band:
    """The checks H_0 v_t + H_1 v_(t−1) + … + H_ν v_(t−ν) = 0, with zeros outside the sequence."""

    field: Field
    coefficients: Ints

    @property
    def n(self) -> int:
        return int(self.coefficients.shape[2])

    @property
    def checks_per_block(self) -> int:
        return int(self.coefficients.shape[1])

    @property
    def memory(self) -> int:
        return len(self.coefficients) - 1

    @cached_property
    def degrees(self) -> Ints:
        return ints(row_degrees(self.coefficients))

    @cached_property
    def taps(self) -> Ints:
        """[H_ν … H_1 H_0]"""
        return ints(np.hstack(list(self.coefficients[::-1])))

    def word(self, values: Ints, unknown: Bools, progress: Progress) -> banded.Word:
        """The kernels' own copy of a sequence, which holds nothing of the unknown values."""
        return banded.Word(
            self.field.table,
            self.taps,
            self.degrees,
            self.n,
            self.memory,
            np.multiply(values, ~unknown, dtype=np.int64),
            np.array(unknown, dtype=np.bool_),
            progress.cells,
        )

    def per_block(self, unknown: Bools) -> Ints:
        """How many symbols of each block are unknown."""
        return np.add.reduceat(unknown, np.arange(0, len(unknown), self.n), dtype=np.int64)

    def workspace(self, per_block: Ints, blocks: int | None = None) -> banded.Workspace:
        """Room to solve any interval of that many blocks; by default, the whole sequence."""
        totals = per_block.cumsum()
        blocks = min(len(totals), len(totals) if blocks is None else blocks)

        def most_in(length: int) -> int:
            return int(
                max(totals[:length].max(), (totals[length:] - totals[:-length]).max(initial=0))
            )

        unknowns, width = most_in(blocks), most_in(self.memory + 1)
        pool = min(unknowns, (blocks + self.memory) * self.checks_per_block) * width
        needed = 8 * (pool + (width + 2) ** 2)
        if needed > limits.SYSTEM_BYTES:
            raise GuardspaceError(
                f"the system for {unknowns:,} erasures would take {needed >> 20:,} MB, above the "
                f"limit of {limits.SYSTEM_BYTES >> 20} MB. Use a shorter sequence or a lower "
                "degree."
            )
        return banded.Workspace(
            np.empty((banded.TABLE_ROWS, unknowns + 1), dtype=np.int64),
            np.empty(pool + 1, dtype=np.int64),
            np.empty((width + 3, width + 2), dtype=np.int64),
        )

    def solve(self, values: Ints, unknown: Bools, progress: Progress | None = None) -> Solution:
        """Solve the whole system (the paper's equation 1), looking at every check."""
        progress = progress or Progress()
        word, room = self.word(values, unknown, progress), self.workspace(self.per_block(unknown))
        stop = len(values) // self.n + self.memory
        count, _, time = banded.solve_interval(word, room, -self.memory, stop, True)
        progress.check()
        table, determined, free = room.table[:, :count], ~unknown, np.zeros_like(unknown)
        word.values[unknown] = table[banded.SOLUTION]
        determined[unknown] = table[banded.DETERMINED]
        free[unknown] = table[banded.ROW_LENGTH] == 0
        return Solution(word.values, determined, free, None if time == banded.CONSISTENT else time)
