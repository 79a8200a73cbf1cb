"""What lies over and under the symbols: the current window, and the passes so far."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.decoding import narration
from guardspace.engine.decoding.steps import Kind, Outcome, Step
from guardspace.gui.drawing import shapes
from guardspace.gui.strip.frame import Extent, Frame
from guardspace.gui.strip.index import Axis
from guardspace.gui.strip.layout import Layout
from guardspace.gui.theme import SMALL, Theme, colour_of_kind

_HEADINGS = {Kind.FORWARD: 1, Kind.BACKWARD: -1, Kind.TURN: -1}
_MOST_PASSES = 40
_MOST_TICKS = 60


@dataclass(frozen=True)
class Placement:
    """Where a step's interval and its window are. In between two steps, they slide."""

    interval: Extent
    window: Extent
    checks: Extent  # the times at which its checks end

    @staticmethod
    def of(frame: Frame) -> "Placement | None":
        if frame.focus is None:
            return None
        window = frame.step.window if frame.step and not frame.sending else frame.focus
        lit = frame.lit_checks
        checks = (window.start,) * 2 if lit is None else (int(lit.min()), int(lit.max()))
        return Placement(frame.extent(frame.focus), frame.extent(window), checks)

    def towards(self, other: "Placement", share: float) -> "Placement":
        return Placement(
            between(self.interval, other.interval, share),
            between(self.window, other.window, share),
            between(self.checks, other.checks, share),
        )


def between(first: Extent, second: Extent, share: float) -> Extent:
    return first[0] + (second[0] - first[0]) * share, first[1] + (second[1] - first[1]) * share


def bracket(
    painter: QPainter,
    theme: Theme,
    layout: Layout,
    left: float,
    right: float,
    role: str,
    dashed: bool,
) -> QRectF:
    """A frame round the cells with a bar on top, which is returned."""
    bar = QRectF(
        left, layout["bar"].top(), max(right - left, 2), layout["bar"].height() - theme.px(3)
    )
    outline = QRectF(bar.topLeft(), QPointF(bar.right(), layout["cells"].bottom() + theme.px(3)))
    shapes.box(painter, bar, theme.colour(role, 0.3 if dashed or role == "guard" else 1))
    shapes.box(painter, outline, None, shapes.pen(theme.colour(role), 1.8 * theme.scale, dashed))
    return bar.intersected(layout["bar"])


def paint_window(
    painter: QPainter, frame: Frame, theme: Theme, axis: Axis, layout: Layout, place: Placement
) -> None:
    step = frame.step
    if step is None:
        return
    start, stop, left, right = (axis.clamped_x(end, 20) for end in (*place.interval, *place.window))
    role = colour_of_kind(step.kind)
    small = theme.font(SMALL)
    for begin, end in ((start, left - 2), (right + 2, stop)):
        if end - begin > 1:
            bar = bracket(painter, theme, layout, begin, end, "guard", False)
            words = shapes.first_fitting(["guard space", "guard"], small, bar.width() - 4)
            shapes.text(painter, bar, words, small, theme.colour("ink"))
    y = layout["bar"].center().y() - 1.5 * theme.scale
    head = 4.5 * theme.scale
    solved = step.outcome is Outcome.SOLVED and not frame.trial
    if step.kind is Kind.TURN:
        shapes.arrow(
            painter, left - theme.px(46), left - theme.px(4), y, -1, theme.colour(role), 1.4 * head
        )
    else:
        bar = bracket(painter, theme, layout, left, right, role, not solved)
        if step.has_window and bar.width() > 4 * head:
            colour = theme.on(role) if solved else theme.colour(role)
            shapes.arrow(
                painter,
                bar.left() + head,
                bar.right() - head,
                y,
                _HEADINGS.get(step.kind, 0),
                colour,
                head,
            )
    if right >= axis.left and left <= axis.left + axis.width:
        _paint_caption(painter, frame, theme, layout["caption"], (left + right) / 2, step)


def _paint_caption(
    painter: QPainter, frame: Frame, theme: Theme, row: QRectF, centre: float, step: Step
) -> None:
    font = theme.font(14, bold=True)
    failed = step.has_window and step.outcome is not Outcome.SOLVED
    words = shapes.first_fitting(
        narration.window_captions(frame.trace, step), font, row.width() - 30
    )
    sign = theme.px(18) * failed
    width = shapes.width_of(words, font) + sign
    left = min(max(centre - width / 2, row.left()), row.right() - width)
    colour = theme.colour("erased" if failed else colour_of_kind(step.kind))
    shapes.text(
        painter,
        QRectF(left + sign, row.top(), width, row.height()),
        words,
        font,
        colour,
        shapes.LEFT,
    )
    if failed:
        shapes.mark(
            painter, "lost", QPointF(left + sign / 2.5, row.center().y()), theme.px(6), colour
        )


def _paint_pass(
    painter: QPainter, frame: Frame, theme: Theme, axis: Axis, row: QRectF, steps: range
) -> None:
    """An arrow over what it solved, a tick for each window, and a cross where it stuck."""
    first, last = frame.trace.steps[steps[0]], frame.trace.steps[steps[-1]]
    heading = _HEADINGS.get(first.kind, 0)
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


def paint_passes(painter: QPainter, frame: Frame, theme: Theme, axis: Axis, area: QRectF) -> None:
    """A row for each pass in view. When they are too many, the rows are used in turn."""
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
