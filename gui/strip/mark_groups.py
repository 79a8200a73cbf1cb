"""Gathering what-if marks into groups with one number each, where the symbols are narrow."""

import functools
from typing import NamedTuple

import numpy as np

from guardspace.engine.arrays import Ints, Ints32
from guardspace.gui.strip.index import Axis

_GAP = 1  # characters between two numbers


def signed(number: int) -> str:
    return f"{number:+,}".replace("-", "−")


@functools.lru_cache(maxsize=1024)
def _words(low: int, high: int) -> str:
    return " to ".join(map(signed, sorted({low, high}, key=abs)))


class Group(NamedTuple):
    """Neighbouring marks of one sign."""

    start: int
    stop: int
    low: int
    high: int

    @property
    def words(self) -> str:
        """The number of its marks, or else their range.

        >>> Group(0, 9, -6, -6).words, Group(0, 9, -60, -2).words
        ('−6', '−2 to −60')
        """
        return _words(self.low, self.high)

    def joined(self, later: "Group") -> "Group":
        return Group(self.start, later.stop, min(self.low, later.low), max(self.high, later.high))


def grouped(positions: Ints, numbers: Ints32, axis: Axis, digit: float) -> list[Group]:
    """The runs of equal marks, joined only where their numbers would overlap.

    `digit` is the width of one character in pixels.
    """
    if not len(positions):
        return []
    firsts = np.flatnonzero(np.r_[True, (np.diff(positions) > 1) | (np.diff(numbers) != 0)])
    stops = positions[np.r_[firsts[1:], len(positions)] - 1] + 1
    # Runs whose middles are closer than the shortest number are joined at once, to save time.
    slots = ((positions[firsts] + stops) * (axis.cell / (4 * digit))).astype(np.int64)
    begins = np.r_[True, slots[1:] > slots[:-1]]
    firsts, stops = firsts[begins], stops[np.roll(begins, -1)]
    ends = (extreme.reduceat(numbers, firsts) for extreme in (np.minimum, np.maximum))

    def overlap(left: Group, right: Group) -> bool:
        apart = (right.start + right.stop - left.start - left.stop) * axis.cell / 2
        return apart < ((len(left.words) + len(right.words)) / 2 + _GAP) * digit

    groups: list[Group] = []
    for run in np.column_stack([positions[firsts], stops, *ends]).tolist():
        groups.append(Group(*run))
        while len(groups) > 1 and overlap(*groups[-2:]):
            groups[-2:] = [groups[-2].joined(groups[-1])]
    return groups
