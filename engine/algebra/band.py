"""A band of parity checks, and the linear systems that it gives on a sequence with unknowns."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra import linear
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.polynomial_matrices import row_degrees
from guardspace.engine.arrays import Bools, Elements, Ints, ints
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.kernels import banded
from guardspace.engine.kernels.earliest import earliest_times
from guardspace.engine.progress import Progress

_PIECE = 4096  # blocks


class Solution(NamedTuple):
    values: Elements  # one sequence that satisfies the checks, its free symbols zero
    determined: Bools  # where all such sequences agree
    free: Bools  # a set of symbols that can be chosen at will, and then fix the rest
    contradiction: int | None  # the time of a check that cannot hold; the rest is then void


@dataclass(frozen=True, eq=False)
class Band:
    """The checks H_0 v_t + H_1 v_(t−1) + … + H_ν v_(t−ν) = 0, with zeros outside the sequence."""

    field: Field
    coefficients: Elements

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
    def taps(self) -> Elements:
        """[H_ν … H_1 H_0]"""
        return self.field.array(np.hstack(list(self.coefficients[::-1])))

    @cached_property
    def _lifted_taps(self) -> Elements:
        return self.field.lifted(self.taps)

    def word(self, values: Elements | None, unknown: Bools, progress: Progress) -> banded.Word:
        """The kernels' own copy of a sequence, which holds nothing of the unknown values.

        Without values, they still find which unknowns are determined.
        """
        known = (
            self.field.zeros(0)
            if values is None
            else np.multiply(values, ~unknown, dtype=self.field.dtype)
        )
        return banded.Word(
            self.field.table,
            self._lifted_taps,
            self.degrees,
            self.n,
            self.memory,
            self.field.lifted(known),
            np.array(unknown, dtype=np.bool_),
            progress.cells,
        )

    def per_block(self, unknown: Bools) -> Ints:
        """How many symbols of each block are unknown."""
        return np.add.reduceat(unknown, np.arange(0, len(unknown), self.n), dtype=np.int64)

    def stretches(self, per_block: Ints) -> tuple[Ints, Ints]:
        """The first and stop blocks of the erased stretches that guard spaces keep apart."""
        erased = np.flatnonzero(per_block)
        apart = np.diff(erased, prepend=-self.memory - 1) > self.memory
        return erased[apart], erased[np.roll(apart, -1)] + 1

    def longest_stretch(self, per_block: Ints) -> int:
        firsts, stops = self.stretches(per_block)
        return int((stops - firsts).max(initial=1))

    def pieces(self, per_block: Ints) -> Iterator[range]:
        """Cut a sequence into moderate ranges of blocks that overlap in a guard space each.

        No check reaches across a guard space, so each piece can be solved alone.
        """
        start = 0
        if len(per_block) > _PIECE:
            erased_before = np.r_[0, np.cumsum(per_block)]
            ahead = erased_before[self.memory :]
            guards = np.flatnonzero(ahead == erased_before[: len(ahead)])
            while (index := np.searchsorted(guards, start + _PIECE)) < len(guards):
                yield range(start, int(guards[index]) + self.memory)
                start = int(guards[index])
        if start < len(per_block):
            yield range(start, len(per_block))

    def scratch(self, per_block: Ints, blocks: int, solving: bool = True) -> banded.Scratch:
        """Room to solve any interval whose unknowns lie in that many blocks, or only to verify."""
        totals = per_block.cumsum()

        def most_in(length: int) -> int:
            return int(
                max(totals[:length].max(), (totals[length:] - totals[:-length]).max(initial=0))
            )

        unknowns = most_in(blocks)
        width = most_in(self.memory + 1)
        rows = min(unknowns, (blocks + self.memory) * self.checks_per_block) if solving else width
        needed = (8 + self.field.order.bit_length() // 64 * 8) * (rows * width + (width + 2) ** 2)
        if needed > limits.SYSTEM_BYTES:
            raise GuardspaceError(
                f"the linear system for {unknowns:,} erasures would take {needed >> 20:,} MB of "
                f"memory, which is above the limit of {limits.SYSTEM_BYTES >> 20} MB. Use a "
                "shorter sequence or a lower degree."
            )
        return banded.Scratch(
            np.empty((banded.FACTS, unknowns + 1), dtype=np.int64),
            self.field.empty(unknowns + 1),
            self.field.empty(rows * width + 1),
            self.field.empty((width + 5, width + 2)),
            0 if solving else max(width, 1),
            np.zeros(unknowns + 1, dtype=np.int64),
            np.zeros(1, dtype=np.int64),
        )

    def contradiction(self, values: Elements, unknown: Bools) -> int | None:
        """The time of the first check that cannot hold, whatever the unknown symbols are."""
        per_block = self.per_block(unknown)
        room = self.scratch(per_block, len(per_block), solving=False)
        word = self.word(values, unknown, Progress())
        stop = len(per_block) + self.memory
        time = banded.solve_all(word, room, -self.memory, stop)[2]
        return None if time == banded.CONSISTENT else time

    def solve(self, values: Elements, unknown: Bools, progress: Progress | None = None) -> Solution:
        """Solve the whole system (the paper's equation 1), looking at every check."""
        progress = progress or Progress()
        word = self.word(values, unknown, progress)
        per_block = self.per_block(unknown)
        determined = ~unknown
        free = np.zeros_like(unknown)
        for piece in self.pieces(per_block):
            room = self.scratch(per_block[piece.start : piece.stop], len(piece))
            count, _, time = banded.solve_all(word, room, *self._checks_on(piece, len(per_block)))
            progress.check()
            if time != banded.CONSISTENT:
                return Solution(self.field.lowered(word.values), determined, free, time)
            unknowns = room.unknowns[:, :count]
            positions = unknowns[banded.POSITION]
            word.values[positions] = room.solution[:count]
            determined[positions] = unknowns[banded.DETERMINED]
            free[positions] = unknowns[banded.ROW_LENGTH] == 0
        return Solution(self.field.lowered(word.values), determined, free, None)

    def solve_interval(
        self, values: Elements, unknown: Bools, blocks: range, progress: Progress
    ) -> tuple[int, Ints, Elements]:
        """What the checks that lie wholly inside these blocks yield, as in a step of the decoder.

        Returns their rank, the positions that they determine, and the values there. The blocks
        may reach beyond the ends of the sequence, where there are zeros.
        """
        word = self.word(values, unknown, progress)
        room = self.scratch(self.per_block(unknown), len(blocks))
        count, rank, _ = banded.solve_all(word, room, blocks.start, blocks.stop)
        progress.check()
        found = np.flatnonzero(room.unknowns[banded.DETERMINED, :count])
        positions = room.unknowns[banded.POSITION, found]
        return rank, positions, self.field.lowered(room.solution[found])

    @cached_property
    def _in_order_of_arrival(self) -> tuple["Band", Ints]:
        """The same checks, combined so that each ends at another place in its block; those places.

        With H_0 in echelon form from the right, the checks that end by some symbol span all those
        that use no later one.
        """
        reduced, pivots, _ = linear.row_reduce(self.field, self.taps[:, ::-1])
        blocks = reduced[::-1, ::-1].reshape(self.checks_per_block, -1, self.n)
        coefficients = self.field.array(blocks.transpose(1, 0, 2)[::-1])
        return Band(self.field, coefficients), self.n - 1 - ints(pivots)[::-1]

    def earliest(self, unknown: Bools, progress: Progress | None = None) -> Ints:
        """For each unknown symbol, the first position by which what has arrived determines it.

        The zeros after the end count as arriving in their turn, and not as known beforehand.
        """
        band, places = self._in_order_of_arrival
        progress = progress or Progress()
        word = band.word(None, unknown, progress)
        per_block = self.per_block(unknown)
        checks = np.zeros(len(unknown), dtype=np.int64)
        for piece in self.pieces(per_block):
            room = self.scratch(per_block[piece.start : piece.stop], len(piece))
            count = earliest_times(word, room, *self._checks_on(piece, len(per_block)))
            progress.check()
            checks[room.unknowns[banded.POSITION, :count]] = room.unknowns[banded.READY, :count]
        times, rows = np.divmod(checks, self.checks_per_block)
        return np.asarray(times * self.n + places[rows])

    def _checks_on(self, piece: range, blocks: int) -> tuple[int, int]:
        """With the zeros beyond the ends of the sequence."""
        return piece.start or -self.memory, piece.stop + self.memory * (piece.stop == blocks)
