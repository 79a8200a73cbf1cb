"""Families of minors: counting them, finding one by its index, and checking them."""

import copy
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from guardspace.engine.algebra import linear
from guardspace.engine.arrays import Elements, Ints, ints
from guardspace.engine.codes.findings import Finding, Minor, Verdict
from guardspace.engine.codes.sliding import BlockMatrix
from guardspace.engine.kernels.minors import walk_minors
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.wording import counted

EXHAUSTIVE_LIMIT = 50_000_000  # a few seconds
HARD_LIMIT = 10**12
_ZERO_RUNS_KEPT = 100_000
_SAMPLING_EFFORT = 3 * 10**8  # in multiplications, roughly


class Condition(NamedTuple):
    """The `place`-th column of a minor is at most, or else above, `bound`. Both count from 1."""

    place: int
    at_most: bool
    bound: int


@dataclass(frozen=True, eq=False)
class MinorFamily:
    """The full-size minors of a matrix whose columns meet some conditions.

    The others are trivially zero. Both kinds are numbered in lexicographic order.
    """

    matrix: BlockMatrix
    conditions: tuple[Condition, ...]

    @property
    def entries(self) -> Elements:
        """The matrix whose full-size minors are meant."""
        return self.matrix.entries

    @property
    def size(self) -> int:
        return len(self.entries)

    def with_matrix(self, matrix: BlockMatrix) -> "MinorFamily":
        """The same minors of another matrix of this shape, without counting them again."""
        other = copy.copy(self)
        object.__setattr__(other, "matrix", matrix)
        return other

    def _minor(self, chosen: Sequence[int]) -> Minor:
        return Minor(tuple(int(column) + 1 for column in chosen))

    @cached_property
    def _bounds(self) -> Ints:
        """The least and the greatest column for each place."""
        places = np.arange(self.size)
        low = np.zeros_like(places)
        high = np.full_like(places, self.entries.shape[1] - self.size)
        for place, at_most, bound in self.conditions:
            if at_most:
                high[:place] = np.minimum(high[:place], bound - place)
            else:
                low[place - 1 :] = np.maximum(low[place - 1 :], bound - place + 1)
        return ints([low + places, high + places])

    @cached_property
    def _completions(self) -> NDArray[Any]:
        """How many minors go on from column c at place i: dynamic programming, from the end."""
        table = np.zeros((self.size, self.entries.shape[1]), dtype=object)
        after = np.ones(table.shape[1], dtype=object)
        for place, (low, high) in reversed(list(enumerate(self._bounds.T))):
            table[place, low : high + 1] = after[low : high + 1]
            after = np.append(np.cumsum(table[place, :0:-1])[::-1], np.zeros(1, dtype=object))
        return table

    @cached_property
    def count(self) -> int:
        return int(self._completions[0].sum())

    @property
    def trivial_count(self) -> int:
        return math.comb(self.entries.shape[1], self.size) - self.count

    def minor(self, index: int, trivial: bool = False) -> Minor:
        """The minor with this index, among the trivially zero ones or among the others."""
        chosen: list[int] = []
        width = self.entries.shape[1]
        allowed = True
        for column in range(width):
            if len(chosen) == self.size:
                break
            proper = self._completions[len(chosen), column] if allowed else 0
            every = math.comb(width - column - 1, self.size - len(chosen) - 1) if trivial else 0
            here = every - proper if trivial else proper
            if index < here:
                chosen.append(column)
                allowed = proper > 0
            else:
                index -= here
        return self._minor(chosen)

    def index_of(self, minor: Minor) -> int:
        """The inverse of `minor`, for one that is not trivially zero."""
        starts = (0, *minor.columns)
        skipped = (
            self._completions[place, starts[place] : column - 1].sum()
            for place, column in enumerate(minor.columns)
        )
        return int(sum(skipped))

    def completed(self, columns: Ints) -> Minor | None:
        """A minor on these columns (from 0) and more that is not trivially zero, if any is."""
        waiting = sorted(columns.tolist(), reverse=True)
        chosen = [-1]
        for low, high in self._bounds.T.tolist():
            earliest = max(low, chosen[-1] + 1)
            chosen.append(waiting.pop() if waiting and waiting[-1] <= high else earliest)
            if not earliest <= chosen[-1] <= high:
                return None
        return None if waiting else self._minor(chosen[1:])

    def submatrix(self, minor: Minor) -> Elements:
        return self.matrix.entries[:, ints(minor.columns) - 1]

    def determinant(self, minor: Minor) -> int:
        return linear.determinant(self.matrix.field, self.submatrix(minor))

    def holds(self, minor: Minor) -> bool:
        """Whether `minor` is square, and lies inside the matrix."""
        height, width = self.matrix.entries.shape
        is_inside = max(minor.rows, default=0) <= height and max(minor.columns, default=0) <= width
        return is_inside and not self.incomplete(minor)

    def incomplete(self, minor: Minor) -> str:
        """What is still to be picked before `minor` is square; empty if it is."""
        missing = self.size - len(minor.columns)
        more = f"Pick {counted(missing, 'more column')}."
        return more if missing > 0 else f"Drop {counted(-missing, 'column')}." if missing else ""

    def why_trivial(self, minor: Minor) -> str:
        """The first index condition that `minor` breaks; empty if it breaks none."""
        for place, at_most, bound in self.conditions:
            if (minor.columns[place - 1] <= bound) != at_most:
                if at_most:
                    return (
                        f"a minor can be nonzero only if it uses at least {place} of the first "
                        f"{bound} columns, but this minor uses fewer of these columns"
                    )
                return (
                    f"a minor can be nonzero only if it uses at most {place - 1} of the first "
                    f"{bound} columns, but this minor uses more of these columns"
                )
        return ""

    def _walk(self, stop_at_first: bool, progress: Progress) -> tuple[int, Ints]:
        levels = self.matrix.field.empty((self.size, *self.entries.shape[::-1]))
        levels[0] = self.matrix.field.lifted(self.entries.T)
        runs = np.empty((1 if stop_at_first else _ZERO_RUNS_KEPT, 2), dtype=np.int64)
        progress.report(0, self.count)
        zero, noted = walk_minors(
            self.matrix.field.table,
            levels,
            self._bounds,
            ints(self._completions),
            np.empty(self.size, dtype=np.int64),
            runs,
            stop_at_first,
            progress.cells,
        )
        progress.check()
        return int(zero), runs[:noted]

    def all_nonzero(self, progress: Progress) -> bool:
        """Whether no minor is zero, stopping at the first that is. For searches."""
        return self._walk(True, progress)[0] == 0

    def first_zero(self, progress: Progress) -> Minor | None:
        """The first zero minor, with no look at those after it."""
        zero, runs = self._walk(True, progress)
        return self.minor(int(runs[0, 0])) if zero else None

    def check(self, progress: Progress | None = None, limit: int = EXHAUSTIVE_LIMIT) -> Finding:
        """Look at every minor, or at a seeded sample if there are more than `limit`."""
        progress = progress or Progress()
        sampled = 0
        cost = self.matrix.field.cost
        if self.count * cost <= min(limit, HARD_LIMIT):
            zero, noted = self._walk(False, progress)
            runs = tuple((index, count) for index, count in noted.tolist())
        elif self.matrix.field.is_large and self.size**3 * cost > _SAMPLING_EFFORT:
            slow = (
                f"its {counted(self.count, 'minor')} would take too long to compute in this field"
            )
            return Finding(Verdict.UNKNOWN, remark=slow)
        else:
            stream = Stream(0, "minors")
            wanted = min(1000, max(3, _SAMPLING_EFFORT // (self.size**3 * cost)))
            indices = sorted({stream.below(self.count) for _ in range(wanted)})
            runs = ()
            sampled = len(indices)
            for done, index in enumerate(indices):
                progress.report(done, sampled)
                runs += () if self.determinant(self.minor(index)) else ((index, 1),)
            zero = len(runs)
        verdict = Verdict.NO if zero else Verdict.UNKNOWN if sampled else Verdict.YES
        witness = self.minor(runs[0][0]) if runs else None
        return Finding(verdict, self.count, zero, witness, sampled, zero_runs=runs)
