"""Gathering what-if marks into groups with one number each, where the symbols are narrow."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from guardspace.engine.arrays import Ints, Ints32
from guardspace.gui.strip.index import Axis

_FINEST = 6  # pixels; runs that begin within so few are joined at once, however many they are


def signed(number: int) -> str:
    return f"{number:+,}".replace("-", "−")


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
        return " to ".join(map(signed, sorted({self.low, self.high}, key=abs)))

    def joined(self, later: "Group") -> "Group":
        return Group(self.start, later.stop, min(self.low, later.low), max(self.high, later.high))


def grouped(
    positions: Ints, numbers: Ints32, axis: Axis, width_of: Callable[[str], float]
) -> list[Group]:
    """The runs of equal marks, joined only where their numbers would overlap."""
    if not len(positions):
        return []
    firsts = np.flatnonzero(np.r_[True, (np.diff(positions) > 1) | (np.diff(numbers) != 0)])
    firsts = firsts[np.diff(positions[firsts] * axis.cell // _FINEST, prepend=-1) > 0]
    stops = positions[np.r_[firsts[1:], len(positions)] - 1] + 1
    ends = (extreme.reduceat(numbers, firsts) for extreme in (np.minimum, np.maximum))

    def overlap(left: Group, right: Group) -> bool:
        apart = (right.start + right.stop - left.start - left.stop) * axis.cell
        return apart < width_of(left.words) + width_of(right.words)

    groups: list[Group] = []
    for run in np.column_stack([positions[firsts], stops, *ends]).tolist():
        groups.append(Group(*run))
        while len(groups) > 1 and overlap(*groups[-2:]):
            groups[-2:] = [groups[-2].joined(groups[-1])]
    return groups
