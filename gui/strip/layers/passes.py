"""The passes so far: an arrow for each run of steps in one direction."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.decoding import narration
from guardspace.engine.decoding.steps import Kind, Outcome
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Frame, Layer
from guardspace.gui.strip.layers.steps import Steps
from guardspace.gui.strip.layers.window import HEADINGS
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.runs import Axis
from guardspace.gui.strip.scene import Scene
from guardspace.gui.strip.stacks import Stack
from guardspace.gui.theme import SMALL, Theme, colour_of_kind

_MOST_PASSES = 40
_MOST_TICKS = 60


def _paint_pass(
    painter: QPainter, frame: Frame, theme: Theme, axis: Axis, row: QRectF, steps: range
) -> None:
    """An arrow over what it solved, a tick for each window, and a cross where it stuck."""
    first, last = frame.trace.steps[steps[0]], frame.trace.steps[steps[-1]]
    heading = HEADINGS.get(first.kind, 0)
    y = row.center().y()
    head = min(row.height() * 0.42, 5.5 * theme.scale)
    colour = theme.colour(colour_of_kind(first.kind))
    solved = steps if last.outcome is Outcome.SOLVED or last.kind is Kind.BLOCK else steps[:-1]
    ends: list[float] = []
    if solved:
        ticks = (
            solved
            if len(solved) * 4 < axis.width and len(solved) <= _MOST_TICKS and head > 3
            else (solved[0], solved[-1])
        )
        windows = [frame.extent(frame.trace.steps[index].window) for index in ticks]
        ends = [axis.clamped_x(end, 20) for window in windows for end in window]
        shapes.arrow(painter, min(ends), max(ends), y, heading, colour, head)
        for x in ends[heading < 0 :: 2] if heading else ():
            shapes.line(painter, shapes.pen(colour, 1.5), x, y - head * 0.7, x, y + head * 0.7)
    if solved != steps:
        start, stop = (axis.clamped_x(end, 20) for end in frame.extent(last.window))
        x = (start + stop) / 2 if heading == 0 else start + head if heading > 0 else stop - head
        origin = (max(ends) if heading > 0 else min(ends)) if ends else x - heading * 4 * head
        shapes.line(painter, shapes.pen(colour, 1.3, dashed=True), origin, y, x, y)
        shapes.mark(painter, "lost", QPointF(x, y), head * 1.15, theme.colour("erased"))
        ends += [origin, x + head, x - head]
    if row.height() >= theme.px(10.5):
        font = theme.font(SMALL)
        name = narration.KIND_NAMES[first.kind] + ("" if solved == steps else ", stuck")
        width = shapes.width_of(name, font) + theme.px(7)
        x = min(ends) - width if min(ends) - width > row.left() else max(ends) + theme.px(7)
        if x + width < row.right() and min(ends) < row.right() and max(ends) > row.left():
            shapes.text(
                painter, QRectF(x, row.top(), width, row.height()), name, font, colour, shapes.LEFT
            )


class Passes(Layer[None]):
    depth = 2

    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        """They give their room to the lanes, the rows of steps or a second codeword."""
        if Steps.applies(moment, names):
            return False
        return "lanes" not in names and not ("rival" in names and moment.cursor.rival)

    def rows(self) -> list[Row]:
        return [Row("passes", 26, 1.5) if self.frame.beneath else Row("passes", 46, 3)]

    def paint(self, painter: QPainter, scene: Scene) -> None:
        """A row for each pass in view. When they are too many, the rows are used in turn."""
        frame, theme, axis, area = self.frame, scene.theme, scene.axis, scene.layout["passes"]
        passes = frame.index.passes
        trace = frame.trace
        low, high = ((end + trace.lead) / trace.band.n for end in (axis.start, axis.stop))
        in_view = np.flatnonzero((passes.stop_blocks > low) & (passes.first_blocks < high))
        rows = max(min(len(in_view), int(area.height() / theme.px(6))), 1)
        height = min(area.height() / rows, theme.px(22))
        reached = frame.shown if frame.trial else frame.done
        for number, index in enumerate(in_view[:: len(in_view) // _MOST_PASSES + 1]):
            steps = range(passes.first_steps[index], min(passes.stop_steps[index], reached))
            if steps:
                row = QRectF(area.left(), area.top() + number % rows * height, area.width(), height)
                _paint_pass(painter, frame, theme, axis, row, steps)


LAYER = Passes
