"""The proper minors of a lower block triangular matrix (Definition V.1 and Remark V.2)."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from guardspace.engine.arrays import Elements, Ints, ints
from guardspace.engine.codes.findings import Minor
from guardspace.engine.codes.minors import Condition, MinorFamily
from guardspace.engine.codes.sliding import BlockMatrix
from guardspace.engine.progress import Progress


class ProperMinors(MinorFamily):
    """The proper minors of A, of every size. The blocks of A may be 1 × 1.

    They are checked as the full-size minors of [I | A], because taking column i of I strikes out
    row i of A. The columns of I and of A are interleaved, a block of each in turn. The minor that
    takes all of I stands for no minor of A, so the numbering leaves it out.
    """

    @staticmethod
    def of(matrix: BlockMatrix) -> "ProperMinors":
        height, width = matrix.block_shape
        blocks = range(1, len(matrix.layout))
        conditions = (Condition(s * height, True, s * (height + width)) for s in blocks)
        return ProperMinors(matrix, tuple(conditions))

    @cached_property
    def _places(self) -> tuple[Ints, Ints]:
        """Where the columns of I, and the columns of A, stand in the interleaved matrix."""
        height, width = self.matrix.block_shape
        places = np.arange(sum(self.matrix.entries.shape)).reshape(-1, height + width)
        return places[:, :height].ravel(), places[:, height:].ravel()

    @cached_property
    def entries(self) -> Elements:
        own = self.matrix.entries
        both = np.hstack([self.matrix.field.identity(len(own)), own])
        return both[:, np.argsort(np.concatenate(self._places))]

    @cached_property
    def _empty_index(self) -> int:
        """The index that the minor of size 0 would have."""
        return super().index_of(Minor(tuple((self._places[0] + 1).tolist())))

    @cached_property
    def count(self) -> int:
        return int(self._completions[0].sum()) - 1

    @property
    def trivial_count(self) -> int:
        return super().trivial_count - 1

    def _minor(self, chosen: Sequence[int]) -> Minor:
        is_struck, is_taken = (np.isin(places, chosen) for places in self._places)
        columns, rows = (np.flatnonzero(each) + 1 for each in (is_taken, ~is_struck))
        return Minor(tuple(columns.tolist()), tuple(rows.tolist()))

    def minor(self, index: int, trivial: bool = False) -> Minor:
        return super().minor(index + (not trivial and index >= self._empty_index), trivial)

    def index_of(self, minor: Minor) -> int:
        of_identity, own = self._places
        chosen = np.r_[np.delete(of_identity, ints(minor.rows) - 1), own[ints(minor.columns) - 1]]
        index = super().index_of(Minor(tuple(sorted((chosen + 1).tolist()))))
        return index - (index > self._empty_index)

    def _walk(self, stop_at_first: bool, progress: Progress) -> tuple[int, Ints]:
        zero, runs = super()._walk(stop_at_first, progress)
        runs[:, 0] -= runs[:, 0] > self._empty_index
        return zero, runs

    def submatrix(self, minor: Minor) -> Elements:
        return self.matrix.entries[np.ix_(ints(minor.rows) - 1, ints(minor.columns) - 1)]

    def incomplete(self, minor: Minor) -> str:
        square = minor.rows and len(minor.rows) == len(minor.columns)
        return "" if square else "Pick as many rows as columns. Click their numbers to pick them."

    def why_trivial(self, minor: Minor) -> str:
        height, width = self.matrix.block_shape
        rule = (
            "j ≤ i"
            if height * width == 1
            else "each such pair to lie on or below the block diagonal"
        )
        for row, column in zip(minor.rows, minor.columns, strict=True):
            if column > -(-row // height) * width:
                return f"it pairs row {row} with column {column}, and a proper minor needs {rule}"
        return ""
