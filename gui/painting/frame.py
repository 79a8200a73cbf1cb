"""What one picture of the strip shows, and where its parts go."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from PySide6.QtCore import QRectF

from guardspace.engine.algebra.formatting import Style
from guardspace.engine.arrays import Ints
from guardspace.engine.channels.pattern import Label
from guardspace.engine.decoding.steps import Step
from guardspace.engine.decoding.trace import Trace
from guardspace.gui.painting.digest import Digest, Lane
from guardspace.gui.theme import Theme

Extent = tuple[float, float]
_SMALLEST_VIEW = 60  # symbols
_SMALLEST_SHARE = 1 / 16  # of the view, that a step's interval must fill


@dataclass(frozen=True, eq=False)
class Frame:
    digest: Digest
    done: int = 0
    labels: tuple[Label, ...] = ()
    style: Style | None = Style.POWER  # None while there are no values to show
    lanes: Mapping[str, Lane] = field(default_factory=dict)
    rival: tuple[Ints, Ints] | None = None  # where a second codeword differs, and its values there
    with_overview: bool = True
    with_window: bool = True
    with_passes: bool = True
    with_legend: bool = True

    @property
    def trace(self) -> Trace:
        return self.digest.trace

    @property
    def step(self) -> Step | None:
        return self.trace.steps[self.done - 1] if self.done else None

    @property
    def whole(self) -> Extent:
        """The sequence, and a little of the zeros beyond its ends."""
        code = self.trace.code
        margin = min(code.memory * code.n, max(len(self.trace) / 80, code.n))
        return -margin, len(self.trace) + margin

    def extent(self, blocks: range) -> Extent:
        positions = self.trace.positions(blocks)
        return positions.start, positions.stop

    def view_for_step(self, view: Extent) -> Extent:
        """`view` if the step shows well in it, or else one in which it does."""
        if self.step is None:
            return self.whole
        low, high = self.whole
        start, stop = (min(max(end, low), high) for end in self.extent(self.step.blocks))
        width = view[1] - view[0]
        if stop - start > width or 0 < stop - start < width * _SMALLEST_SHARE:
            width = min(max(4 * (stop - start), _SMALLEST_VIEW), high - low)
        elif view[0] <= start and stop <= view[1]:
            return view
        left = min(max((start + stop - width) / 2, low), high - width)
        return left, left + width


class Layout:
    """The rows of the strip, top to bottom. Spare height goes to the cells and the passes."""

    def __init__(
        self, frame: Frame, theme: Theme, width: float, height: float | None = None
    ) -> None:
        rows: dict[str, float] = {
            "overview": 18 * frame.with_overview,
            "caption": 22 * frame.with_window,
            "bar": 17 if frame.with_window else 4,
            "cells": 34,
            "ruler": 20,
            "labels": 17 * bool(frame.labels),
            "rival": 30 * (frame.rival is not None),
            "passes": 46 * frame.with_passes,
            "lanes": 17 * len(frame.lanes),
            "legend": 22 * frame.with_legend,
        }
        self.least_height = theme.px(sum(rows.values()))
        spare = (height or self.least_height) / theme.scale - sum(rows.values())
        shares = {"cells": 2, "passes": 3 * frame.with_passes, "lanes": 2 * bool(frame.lanes)}
        give = min(rows[name] / 2 / share for name, share in shares.items() if share) * sum(
            shares.values()
        )
        self.tightest = self.least_height - theme.px(give)
        for name, share in shares.items():
            rows[name] = max(rows[name] + spare * share / sum(shares.values()), rows[name] / 2)
        self.width = width
        margin = theme.px(12)
        left, right = (theme.px(104), theme.px(176)) if frame.lanes else (margin, margin)
        self.outer = QRectF(margin, 0, width - 2 * margin, height or self.least_height)
        self._rows = {}
        top = 0.0
        for name, size in rows.items():
            self._rows[name] = QRectF(
                left, round(top), max(width - left - right, 10), theme.px(size)
            )
            top += size * theme.scale

    def __getitem__(self, name: str) -> QRectF:
        return QRectF(self._rows[name])

    def row_at(self, y: float) -> str:
        return next((name for name, row in self._rows.items() if row.top() <= y < row.bottom()), "")
