"""Drawing symbols, for any layer that has them: as cells, as runs, or far out as a density."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.algebra.notation.formatting import SCREEN, wide_element
from guardspace.engine.arrays import Bools, Floats
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.steps import State
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.drawing import shapes
from guardspace.gui.strip.frame import Frame
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.runs import Axis, Runs
from guardspace.gui.strip.scene import Scene
from guardspace.gui.theme import Theme, colour_of_state

# A run too narrow for its mark has a notch instead, at a height that tells its state.
_NOTCHES = {
    State.FORWARD: (0.2,),
    State.BACKWARD: (0.8,),
    State.RESTART: (0.5,),
    State.WHOLE: (0.5,),
    State.BLOCK: (0.5,),
    State.LOST: (0.35, 0.65),
}
CELL_WIDTH = 11  # pixels, from which each symbol is a cell of its own
_NEIGHBOURHOOD = 9  # columns or pixels, within which a state that hardly recurs counts as lone
_LONE_HEIGHT = 0.56  # of the row, which a lone erasure or loss is given so that it can be seen


def _mark_places(left: float, width: float, cell: float, radius: float) -> list[float]:
    """A mark for each symbol of a run where they fit, and else one for the whole run, or none."""
    count = round(width / cell) if cell >= 3 * radius else int(width >= 3 * radius)
    return [left + width * (index + 0.5) / count for index in range(count)]


def _heights(fractions: Floats, height: float) -> Floats:
    """For each column and state, the whole pixels from the foot of the row to the top of its part.

    Every state that is there gets a pixel, and a lone one much more. A higher state has the first
    claim to the room, so that a loss is never squeezed out.
    """
    is_there = fractions > 0
    nearby = np.cumsum(
        np.pad(is_there, ((_NEIGHBOURHOOD // 2 + 1, _NEIGHBOURHOOD // 2), (0, 0))), 0
    )
    is_lone = is_there & (nearby[_NEIGHBOURHOOD:] - nearby[:-_NEIGHBOURHOOD] <= 2)
    is_lone[:, : State.LATE] &= is_there.sum(axis=1, keepdims=True) == 1
    least = np.where(is_lone, max(round(height * _LONE_HEIGHT), 2), is_there)
    parts = np.maximum(np.diff(np.round(fractions.cumsum(axis=1) * height), prepend=0), least)
    tops = parts.cumsum(axis=1)
    return np.asarray(np.maximum(tops - np.maximum(tops[:, -1:] - height, 0), 0))


def _paint_columns(painter: QPainter, theme: Theme, area: QRectF, runs: Runs) -> None:
    """Each column is filled from its foot, as far as its symbols were erased."""
    assert runs.fractions is not None
    edges, tops = np.round(runs.edges), _heights(runs.fractions, area.height())
    for state in np.flatnonzero(runs.fractions.any(axis=0)).tolist():
        top, foot = tops[:, state], tops[:, state - 1]
        top, foot = top * (top > foot), foot * (top > foot)
        firsts = np.flatnonzero(np.diff(top, prepend=-1) ** 2 + np.diff(foot, prepend=-1) ** 2)
        widths = np.diff(edges[np.append(firsts, len(top))])
        bars = np.c_[edges[firsts], area.bottom() - top[firsts], widths, (top - foot)[firsts]]
        boxes = [QRectF(*each) for each in bars[top[firsts] > 0].tolist()]
        shapes.boxes(painter, boxes, theme.colour(colour_of_state(state)))


def _mark_columns(painter: QPainter, theme: Theme, area: QRectF, runs: Runs, radius: float) -> None:
    """A mark for each long stretch of columns that are mostly in one state, at its foot."""
    assert runs.fractions is not None
    states, filled = runs.fractions.argmax(axis=1), runs.fractions.max(axis=1) * area.height()
    ends = np.append(np.flatnonzero(np.diff(states, prepend=-1)), len(states))
    for index in np.flatnonzero(np.diff(runs.edges[ends]) >= 3 * radius).tolist():
        first, stop = ends[index : index + 2].tolist()
        reach = min(math.ceil(2.4 * radius / (runs.edges[1] - runs.edges[0] + 1e-9)), stop - first)
        room = sliding_window_view(filled[first:stop], reach).min(axis=1)
        off_centre = abs(np.arange(len(room)) - (len(room) - 1) / 2)
        best = int(np.argmax(np.minimum(room, 3 * radius) - off_centre / len(room)))
        if (size := min(radius, room[best] / 2.2)) >= 2:
            x = (runs.edges[first + best] + runs.edges[first + best + reach]) / 2
            role = colour_of_state(states[first])
            centre = QPointF(x, area.bottom() - room[best] / 2)
            shapes.mark(painter, role, centre, size, theme.on(role))


def _spans(edges: Floats, chosen: Bools) -> list[list[float]]:
    """The left edge and the width of the chosen runs, in whole pixels.

    A run that falls between two pixels is left out, unless no other one nearby stands for it.
    """
    lefts, widths = edges[:-1][chosen], np.diff(edges)[chosen]
    if not widths.all():
        seen = widths > 0
        begun = np.searchsorted(lefts[seen], lefts + _NEIGHBOURHOOD / 2)
        ended = np.searchsorted((lefts + widths)[seen], lefts - _NEIGHBOURHOOD / 2)
        widths = np.maximum(widths, begun == ended)
        lefts = np.minimum(lefts, edges[-1] - widths)
    return list(np.c_[lefts, widths][widths > 0].tolist())


def paint_runs(
    painter: QPainter, theme: Theme, area: QRectF, runs: Runs, marks: bool = True
) -> None:
    """At any zoom, the coloured part of the row is the part of the symbols that was erased."""
    if not len(runs.states):
        return
    edges = np.round(runs.edges)
    top = area.top()
    height = area.height()
    radius = min(theme.px(5), height * 0.3)
    shapes.boxes(
        painter, [QRectF(edges[0], top, edges[-1] - edges[0], height)], theme.colour("received")
    )
    if runs.fractions is not None:
        _paint_columns(painter, theme, area, runs)
        if marks:
            _mark_columns(painter, theme, area, runs, radius)
        return
    for state in map(State, np.unique(runs.states[runs.states > 0]).tolist()):
        role, spans = colour_of_state(state), _spans(edges, runs.states == state)
        shapes.boxes(painter, [QRectF(x, top, w, height) for x, w in spans], theme.colour(role))
        if not marks:
            continue
        for level in _NOTCHES.get(state, ()) if height > theme.px(20) else ():
            y = round(top + level * height)
            thickness = min(max(height // 30, 1), 2)
            notches = [
                QRectF(x, y - thickness // 2, w, thickness) for x, w in spans if w < 3 * radius
            ]
            shapes.boxes(painter, notches, theme.colour("paper", 0.8))
        for x, width in spans:
            for middle in _mark_places(x, width, runs.cell, radius):
                shapes.mark(
                    painter, role, QPointF(middle, top + height / 2), radius, theme.on(role)
                )


def value_size(frame: Frame, theme: Theme, width: float, height: float) -> float:
    """The largest legible size at which any element fits a cell, or 0."""
    field = frame.trace.band.field
    if not frame.has_values:
        return 0
    longest = wide_element(field, frame.style)
    needed = shapes.width_of(SCREEN.element(field, longest, frame.style), theme.font(20, bold=True))
    room = width * 0.8 - 1 if "answer" in frame else width - 4
    size = min(20 * room / needed, height * 0.46 / theme.scale, 30)
    return size if theme.px(size) >= 9 else 0


def cell_areas(frame: Frame, axis: Axis, area: QRectF) -> Iterator[tuple[int, QRectF]]:
    """Each position in view with its cell. Blocks stand a little apart."""
    n = frame.trace.band.n
    gap = min(axis.cell / 9, 5) if "answer" in frame else min(axis.cell / 14, 2)
    for position in range(math.floor(axis.start), math.ceil(axis.stop)):
        place = (position + frame.trace.lead) % n
        cell = QRectF(axis.x(position), area.top(), axis.cell, area.height())
        cell.adjust(0.5 + gap * (place == 0), 0, -0.5 - gap * (place == n - 1), 0)
        yield position, cell


def paint_zero(
    painter: QPainter, theme: Theme, cell: QRectF, size: float, value: str = "0"
) -> None:
    """One of the zeros beyond the ends, which are known without being sent; or the tail."""
    shapes.box(painter, cell, None, shapes.pen(theme.colour("faint"), dashed=True), 3)
    if size:
        shapes.text(painter, cell, value, theme.font(size), theme.colour("faint"))


def paint_cell(
    painter: QPainter, theme: Theme, cell: QRectF, state: State, value: str, size: float
) -> None:
    """With its value if that is known and there is a `size` for it, and with its mark."""
    role = colour_of_state(state)
    radius = min(cell.width() * 0.28, cell.height() * 0.2)
    shapes.box(painter, cell, theme.colour(role), radius=3)
    if size and state < State.LOST:
        shapes.text(painter, cell, value, theme.font(size, state != State.RECEIVED), theme.on(role))
        foot = QPointF(cell.center().x(), cell.bottom() - cell.height() * 0.14)
        shapes.mark(painter, role, foot, min(radius, cell.height() * 0.085), theme.on(role))
    else:
        shapes.mark(painter, role, cell.center(), radius, theme.on(role))


def paint_future(painter: QPainter, frame: Frame, theme: Theme, axis: Axis, area: QRectF) -> None:
    """Cover the symbols that have not arrived yet."""
    if frame.is_live and frame.done < len(frame.trace):
        left, right = (round(axis.clamped_x(each)) for each in (frame.done, len(frame.trace)))
        rest = QRectF(left, area.top(), right - left, area.height())
        shapes.boxes(painter, [rest.adjusted(0, -1, 1, 1)], theme.colour("paper"))
        shapes.box(painter, rest, None, shapes.pen(theme.colour("line")), 2)
        shapes.line(
            painter,
            shapes.pen(theme.colour("ink"), 2),
            left,
            area.top() - 3,
            left,
            area.bottom() + 3,
        )


def row_of_cells(frame: Frame) -> Row:
    if "answer" in frame:
        return Row("cells", 40, 3, most=60 if frame.beneath else 96)
    if frame.beneath is None:
        return Row("cells", 34, 2, most=84)
    return (
        Row("cells", 34, 5, most=76) if frame.moment.is_presented else Row("cells", 34, 1, most=50)
    )


def symbol_at(frame: Frame, point: QPointF, scene: Scene) -> int | None:
    position = math.floor(scene.axis.position(point.x()))
    on_cells = "cells" in scene.layout and scene.layout["cells"].contains(point)
    return position if on_cells and 0 <= position < len(frame.trace) else None


def describe(frame: Frame, position: int) -> str:
    """A symbol's tooltip."""
    moment = frame.moment
    if moment.timeline not in (Timeline.STEPS, Timeline.LINES) or "answer" in frame:
        return f"Symbol {position:,}, in block {position // moment.scenario.code.n:,}"
    if not moment.is_decoded:
        return f"Symbol {position:,}, not yet decoded."
    return narration.about_symbol(frame.trace, frame.shown, position, frame.style)


def paint_outlines(painter: QPainter, frame: Frame, scene: Scene) -> None:
    """Round the symbol that the keyboard acts on, and the one that is pointed at."""
    axis, area = scene.axis, scene.layout["cells"]
    for position, role in ((scene.caret, "sky"), (scene.pointed.symbol, "ink")):
        if position is not None and position in axis.visible(len(frame.trace)):
            cell = QRectF(axis.x(position), area.top() - 1, axis.cell, area.height() + 2)
            shapes.box(painter, cell, None, shapes.pen(scene.theme.colour(role), 2.5), 3)
