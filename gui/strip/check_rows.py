"""Where each parity check stands beneath the strip. Those of the window are large."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF

from guardspace.engine.arrays import Floats
from guardspace.engine.decoding.trace import Trace
from guardspace.gui.strip.scene import Room

_LARGE, _LEAST_LARGE = 34, 24  # the height of one of the window's rows, where there is room
_SMALL, _LEGIBLE = 22, 11  # of another row
_ALIKE = 24  # of every row, while there is no window
_WINDOWS_SHARE = 0.86  # of the height, at most
_NEAR = 2  # times before and after the window's checks, that a presentation still shows
THINNEST = 3  # pixels, from which a row is drawn by itself


class CheckRows:
    """The checks that touch a symbol in view, by the time at which they end."""

    def __init__(self, trace: Trace, room: Room, near_only: bool = False) -> None:
        """With `near_only`, those that are far from the window's checks are left out."""
        theme, self.axis, self.area, _, (start, stop) = room
        self._trace, band = trace, trace.band
        self.per_block = band.checks_per_block
        first = math.floor((self.axis.start + trace.lead) / band.n)
        last = math.ceil((self.axis.stop + trace.lead) / band.n) + band.memory
        first = max(first, min(math.floor(start), 0))
        last = min(last, max(trace.block_count + band.memory, math.ceil(stop)))
        if near_only and start < stop:
            first, last = max(first, math.floor(start) - _NEAR), min(last, math.ceil(stop) + _NEAR)
        self.times = range(first, max(last, first + 1))
        self.lit = min(max(start, first), last), min(max(stop, first), last)
        lit = (self.lit[1] - self.lit[0]) * self.per_block
        others = len(self.times) * self.per_block - lit
        height = max(self.area.height() - 4, 1)
        roomy = max((height - others * theme.px(_LEGIBLE)) / max(lit, 1), theme.px(_LEAST_LARGE))
        large = min(roomy, theme.px(_LARGE), height * _WINDOWS_SHARE / max(lit, 1))
        tallest = min(theme.px(_SMALL), large) if lit else theme.px(_ALIKE)
        self.small = min((height - lit * large) / max(others, 1), tallest)
        self.large = min((height - others * self.small) / max(lit, 1), theme.px(_LARGE))

    def tops(self, times: ArrayLike) -> Floats:
        """Where the checks of each of these times begin."""
        inside = np.clip(np.asarray(times, dtype=float), self.times.start, self.times.stop)
        grown = (np.clip(inside, *self.lit) - self.lit[0]) * (self.large - self.small)
        rows = (inside - self.times.start) * self.small + grown
        return np.asarray(self.area.top() + 2 + rows * self.per_block)

    def top(self, time: float) -> float:
        inside = min(max(time, self.times.start), self.times.stop)
        grown = (min(max(inside, self.lit[0]), self.lit[1]) - self.lit[0]) * (
            self.large - self.small
        )
        return (
            self.area.top()
            + 2
            + ((inside - self.times.start) * self.small + grown) * self.per_block
        )

    def x(self, block: float) -> float:
        return self.axis.x(block * self._trace.band.n - self._trace.lead)

    def symbols(self, number: int) -> range:
        """Those in the blocks that a check reaches."""
        time, row = divmod(number, self.per_block)
        return self._trace.positions(range(time - int(self._trace.band.degrees[row]), time + 1))

    def box(self, number: int) -> QRectF:
        symbols, time = self.symbols(number), number / self.per_block
        left, right = (self.axis.clamped_x(end, 10) for end in (symbols.start, symbols.stop))
        top, bottom = self.top(time), self.top((number + 1) / self.per_block)
        return QRectF(left, top, right - left, bottom - top)

    def stretches(self) -> Iterator[tuple[range, bool, float]]:
        """The times before, in and after the window: whether they are lit, and a row's height."""
        start, stop = round(self.lit[0]), round(self.lit[1])
        yield range(self.times.start, start), False, self.small
        yield range(stop, self.times.stop), False, self.small
        yield range(start, stop), True, self.large

    def numbers(self, times: range) -> range:
        return range(times.start * self.per_block, times.stop * self.per_block)

    def bands(self, times: range) -> Iterator[QPolygonF]:
        """The outline of rows that are too thin to tell apart: a step for each time, or a slope."""
        memory = self._trace.band.memory
        is_stepped = (self.top(times.stop) - self.top(times.start)) >= THINNEST * len(times)
        for part in (range(each, each + 1) for each in times) if is_stepped else [times]:
            top, bottom = self.top(part.start), self.top(part.stop)
            corners = [
                QPointF(self.x(part.start - memory), top),
                QPointF(self.x(part.start + 1), top),
                QPointF(self.x(part.stop), bottom),
                QPointF(self.x(part.stop - 1 - memory), bottom),
            ]
            yield QPolygonF(corners).intersected(QPolygonF(self.area))

    def number_at(self, y: float) -> int | None:
        ends = [self.times.start, *self.lit, self.times.stop]
        tops = self.tops(ends)
        is_inside = tops[0] <= y < tops[-1]
        return math.floor(np.interp(y, tops, ends) * self.per_block) if is_inside else None
