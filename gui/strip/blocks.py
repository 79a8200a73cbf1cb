"""The blocks of a block code on its lane: how each fares, and dragging their boundaries."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.runs import count_in
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.wording import counted
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.gesture import Edit, Effect, Gesture
from guardspace.gui.strip.runs import Axis
from guardspace.gui.strip.scene import Scene

FOOT = 17  # the height under a lane, for the handles and for what each block says
BOUNDARIES = "block boundaries"  # the target of the gesture that moves them
_NARROWEST_BLOCK = 12  # pixels, below which the boundaries would hide the symbols
_REACH = 7  # pixels from a boundary, within which it can be taken hold of
_JITTER = 3  # pixels that the pointer may move in a click


def moved_boundaries(now: Moment, symbols: int) -> Edit:
    """The edit that puts every boundary so many symbols later. The strip stays at its step."""
    scenario = replace(now.scenario, block=now.scenario.block_code.shifted(symbols))
    is_unaffected = not (scenario.method.scheme.is_rival or now.cursor.trial)
    return Edit("move the block boundaries", scenario, now.cursor.done if is_unaffected else None)


class Shift(Gesture):
    """The boundaries follow the pointer. The lane previews that, and the release makes the edit."""

    shape = Qt.CursorShape.SplitHCursor
    target = BOUNDARIES

    def __init__(self, clicked: Callable[[Moment], Effect] = lambda _: None) -> None:
        """`clicked` gives the effect of a press and release in one place."""
        self._clicked = clicked
        self._origin: float | None = None  # the position that was pressed
        self._symbols: int | None = None  # how far it has been dragged since

    def move(self, now: Moment, point: QPointF, scene: Scene) -> Effect:
        position = scene.axis.position(point.x())
        if self._origin is None:
            self._origin = position
        if self._symbols is None and abs(position - self._origin) * scene.axis.cell < _JITTER:
            return None
        self._symbols = round(position - self._origin)
        return replace(now.cursor, dragged=now.scenario.block_code.shifted(self._symbols))

    def release(self, now: Moment) -> Effect:
        if self._symbols is None:
            return self._clicked(now)
        if self._symbols % now.scenario.block_code.N:
            return moved_boundaries(now, self._symbols)
        return replace(now.cursor, dragged=None)


class Blocks(NamedTuple):
    """A block code laid over the erasures of a trace."""

    code: BlockCode
    trace: Trace
    arrived: int  # how many symbols have been sent so far
    can_move: bool

    def are_drawn(self, axis: Axis) -> bool:
        """False where the boundaries would stand too close together."""
        return self.code.N * axis.cell >= _NARROWEST_BLOCK

    def _boundaries(self, axis: Axis) -> range:
        """Those in view."""
        if not self.are_drawn(axis):
            return range(0)
        every = range(self.code.offset % self.code.N, len(self.trace) + 1, self.code.N)
        return every[bisect_left(every, axis.start) : bisect_right(every, axis.stop)]

    def has_boundary_near(self, x: float, scene: Scene) -> bool:
        axis = scene.axis
        reach = min(scene.theme.px(_REACH), self.code.N * axis.cell / 3)
        return any(abs(axis.x(each) - x) <= reach for each in self._boundaries(axis))

    def _block_at(self, position: int) -> range:
        """The symbols of that block which lie in the sequence."""
        start = int(self.code.start_of(np.array(position)))
        return range(max(start, 0), min(start + self.code.N, len(self.trace)))

    def _counts(self, block: range) -> tuple[int, int]:
        """Its erasures so far, and its symbols beyond an open end, which are unknown too."""
        erasures = count_in(self.trace.erased, block.start, min(block.stop, self.arrived))
        return erasures, (self.code.N - len(block)) * self.code.open_ends

    def _fails(self, block: range) -> bool:
        erasures, missing = self._counts(block)
        return erasures > 0 and erasures + missing > self.code.N - self.code.K

    def _captions(self, block: range) -> list[str]:
        """The full form first, and then ever shorter ones."""
        erasures, missing = self._counts(block)
        if not erasures:
            return ["no erasures"]
        bound = f"{'>' if self._fails(block) else '≤'} {self.code.N - self.code.K:,}"
        short = f"{erasures:,} + {missing:,} {bound}" if missing else f"{erasures:,} {bound}"
        cut = f" + {missing:,} cut off" if missing else ""
        return [f"{counted(erasures, 'erasure')}{cut} {bound}", short, short.replace(" ", "")]

    def about(self, position: int) -> str:
        """Say whether the block that holds this position can be recovered, and why."""
        if not 0 <= position < self.arrived:
            return ""
        erasures, missing = self._counts(block := self._block_at(position))
        words = (
            f"The block of the {self.code} code at symbols {block[0]:,}–{block[-1]:,} has "
            f"{counted(erasures, 'erasure')}"
        )
        if not erasures:
            return f"{words}."
        if missing:
            words += f" and is missing {counted(missing, 'symbol')} beyond the end of the sequence"
        checks = counted(self.code.N - self.code.K, "check")
        return (
            f"{words}. The block has {checks}, so it {'cannot' if self._fails(block) else 'can'} "
            "be recovered."
        )

    def paint(self, painter: QPainter, scene: Scene, band: QRectF) -> None:
        """The boundaries across the lane's band, and under it their handles and the captions."""
        theme, axis = scene.theme, scene.axis
        places = [round(axis.x(each)) for each in self._boundaries(axis)]
        gaps = [QRectF(x - 2, band.top(), 4, band.height()) for x in places]
        colour = theme.colour("block")
        shapes.boxes(painter, gaps, theme.colour("paper"))
        shapes.boxes(painter, [gap.adjusted(1, -3, -1, 3) for gap in gaps], colour)
        foot = QRectF(band.left(), band.bottom() + 1, band.width(), theme.px(FOOT - 2))
        if self.can_move and scene.handling:
            fill = colour if scene.handling.target == BOUNDARIES else theme.colour("paper")
            radius = min(4.5 * theme.scale, self.code.N * axis.cell / 4)
            for x in places:
                knob = QRectF(x - radius, band.bottom() + 3, 2 * radius, 2 * radius)
                shapes.box(painter, knob, fill, shapes.pen(colour, 1.8), radius)
        self._paint_captions(painter, scene, foot)

    def _paint_captions(self, painter: QPainter, scene: Scene, foot: QRectF) -> None:
        theme, axis = scene.theme, scene.axis
        visible, gap = axis.visible(self.arrived), theme.px(12)
        fonts = theme.font(12), theme.font(12, bold=True)
        if not visible or self.code.N * axis.cell < shapes.width_of("0≤0", fonts[0]) + gap:
            return
        first = int(self.code.start_of(np.array(visible.start)))
        for start in range(first, visible.stop, self.code.N):
            block = self._block_at(max(start, 0))
            left, right = axis.clamped_x(block.start), axis.clamped_x(block.stop)
            fails = self._fails(block)
            words = shapes.first_fitting(self._captions(block), fonts[fails], right - left - gap)
            area = QRectF(left, foot.top(), right - left, foot.height())
            shapes.text(
                painter, area, words, fonts[fails], theme.colour("ink" if fails else "muted")
            )
