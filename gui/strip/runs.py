"""A row of symbols reduced to what its pixels can show, at a cost that the length leaves alone.

While a symbol is half a pixel wide or more, the row is a list of runs. Farther out it is a list of
narrow columns, each with the fraction of its symbols that is in each state.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from guardspace.engine.arrays import Bytes, Floats, Ints
from guardspace.engine.decoding.steps import State

_FAN = 4
_NARROWEST_SYMBOL = 0.5  # pixels, below which symbols are joined into columns
_COLUMN = 3  # pixels
_SAMPLES = 12  # erasures of a column, whose states stand for those of all its erasures


@dataclass(frozen=True)
class Axis:
    """Symbols `start` to `stop`, spread over `width` pixels from `left`."""

    start: float
    stop: float
    left: float
    width: float

    @property
    def cell(self) -> float:
        return self.width / (self.stop - self.start)

    def x(self, position: float) -> float:
        return self.left + (position - self.start) * self.cell

    def clamped_x(self, position: float, slack: float = 0) -> float:
        return min(max(self.x(position), self.left - slack), self.left + self.width + slack)

    def position(self, x: float) -> float:
        return self.start + (x - self.left) / self.cell

    def visible(self, length: int) -> range:
        return range(
            min(max(math.floor(self.start), 0), length), max(min(math.ceil(self.stop), length), 0)
        )


def _level_for(edges: Ints) -> int:
    return max(int(math.log(max((edges[-1] - edges[0]) / len(edges), 1), _FAN) - 0.5), 0)


class Pyramid:
    """Maxima over 1, 4, 16, … neighbours."""

    def __init__(self, values: NDArray[Any]) -> None:
        self._levels = [values]
        while len(finer := self._levels[-1]) > 1:
            coarser = finer[::_FAN].copy()
            for others in (finer[first::_FAN] for first in range(1, _FAN)):
                np.maximum(coarser[: len(others)], others, out=coarser[: len(others)])
            self._levels.append(coarser)

    def maxima(self, edges: Ints) -> NDArray[Any]:
        """The maximum between each edge and the next. Every entry counts for exactly one."""
        size = _FAN ** (level := _level_for(edges))
        values = self._levels[level][edges[0] // size : -(-edges[-1] // size)]
        return np.maximum.reduceat(values, edges[:-1] // size - edges[0] // size)


class Runs(NamedTuple):
    edges: Floats  # in pixels; one more than there are states
    states: Ints  # of a column, the highest state in it
    cell: float  # the width of one symbol
    fractions: Floats | None = None  # for columns: a row for each, with an entry for each `State`


def even_edges(visible: range, axis: Axis, grain: float) -> Ints:
    """The positions that cut these symbols into parts about `grain` pixels wide."""
    count = max(min(len(visible), int(len(visible) * axis.cell / grain)), 1)
    return visible.start + np.arange(count + 1) * len(visible) // count


def _pixels(axis: Axis, positions: Ints) -> Floats:
    return axis.left + (np.clip(positions, axis.start, axis.stop) - axis.start) * axis.cell


def _fractions(edges: Ints, erased: Ints, states_at: Callable[[Ints], Bytes]) -> Floats:
    """A column's erasures are counted exactly. Evenly spaced ones tell what became of them."""
    ranks = np.searchsorted(erased, edges)
    counts = np.diff(ranks)
    taken = np.minimum(counts, _SAMPLES)
    columns, nth = np.nonzero(np.arange(_SAMPLES) < taken[:, None])
    samples = erased[ranks[columns] + (2 * nth + 1) * counts[columns] // (2 * taken[columns])]
    found = np.bincount(
        columns * len(State) + states_at(samples), minlength=len(counts) * len(State)
    )
    weights = counts / np.maximum(taken * np.diff(edges), 1)
    return np.asarray(found.reshape(-1, len(State)) * weights[:, None])


def runs_of(
    axis: Axis,
    length: int,
    erased: Ints,
    states_at: Callable[[Ints], Bytes],
    highest: Callable[[Ints], Ints] | None = None,
) -> Runs:
    """The part of a row that is in view.

    Args:
        axis: What is in view, and where.
        length: The number of symbols in the row.
        erased: The sorted positions of all the symbols that were not received.
        states_at: Gives the states at some of those positions.
        highest: Gives the highest state between each edge and the next, as `Pyramid.maxima` does.
            With it, one lost symbol shows even among thousands that were recovered.
    """
    visible = axis.visible(length)
    if not visible:
        return Runs(np.zeros(1), np.zeros(0, dtype=np.int64), axis.cell)
    if axis.cell >= _NARROWEST_SYMBOL:
        inside = erased[slice(*np.searchsorted(erased, [visible.start, visible.stop]))]
        states = np.zeros(len(visible), dtype=np.int64)
        states[inside - visible.start] = states_at(inside)
        firsts = np.flatnonzero(np.diff(states, prepend=-1))
        edges = visible.start + np.append(firsts, len(states))
        return Runs(_pixels(axis, edges), states[firsts], axis.cell)
    edges = even_edges(visible, axis, _COLUMN)
    size = _FAN ** _level_for(edges)  # The columns are counted between the edges of a pyramid.
    counted = np.append(edges[:-1] // size * size, min(-(-edges[-1] // size) * size, length))
    fractions = _fractions(counted, erased, states_at)
    if highest:
        columns, top = np.arange(len(fractions)), highest(edges)
        fractions[columns, top] = np.maximum(fractions[columns, top], 1 / np.diff(counted))
    fractions[:, State.RECEIVED] = 0
    states = ((fractions > 0) * np.arange(len(State))).max(axis=1)
    return Runs(_pixels(axis, edges), states, axis.cell, fractions)


class FixedRow:
    """A row whose states do not change from step to step."""

    def __init__(self, states: Bytes) -> None:
        self._states, self._erased = states, np.flatnonzero(states)
        self._highest = Pyramid(states)

    def runs(self, axis: Axis) -> Runs:
        states = self._states
        return runs_of(axis, len(states), self._erased, states.__getitem__, self._highest.maxima)
