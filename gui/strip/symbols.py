"""The symbols themselves: cells close up, runs far out, and the ruler and labels under them."""

import math
from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.algebra.notation.formatting import SCREEN, wide_element
from guardspace.engine.decoding.steps import State
from guardspace.engine.wording import counted
from guardspace.gui.drawing import shapes
from guardspace.gui.strip.frame import Frame
from guardspace.gui.strip.index import Axis, Runs
from guardspace.gui.theme import SMALL, Theme, colour_of_state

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


def _mark_places(left: float, width: float, cell: float, radius: float) -> list[float]:
    """A mark for each symbol of a run where they fit, and else one for the whole run, or none."""
    count = round(width / cell) if cell >= 3 * radius else int(width >= 3 * radius)
    return [left + width * (index + 0.5) / count for index in range(count)]


def paint_runs(
    painter: QPainter, theme: Theme, area: QRectF, runs: Runs, marks: bool = True
) -> None:
    if not len(runs.states):
        return
    edges = np.round(runs.edges)
    top = area.top()
    height = area.height()
    radius = min(theme.px(5), height * 0.3)
    shapes.boxes(
        painter, [QRectF(edges[0], top, edges[-1] - edges[0], height)], theme.colour("received")
    )
    for state in list(State)[1:]:
        chosen = np.flatnonzero(runs.states == state)
        role = colour_of_state(state)
        spans = list(zip(edges[chosen].tolist(), np.diff(edges)[chosen].tolist(), strict=True))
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
    size = min(20 * (width - 4) / needed, height * 0.46 / theme.scale, 30)
    return size if theme.px(size) >= 9 else 0


def cell_areas(frame: Frame, axis: Axis, area: QRectF) -> Iterator[tuple[int, QRectF]]:
    """Each position in view with its cell. Blocks stand a little apart."""
    n = frame.trace.band.n
    gap = min(axis.cell / 14, 2)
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


def paint_cells(
    painter: QPainter, frame: Frame, theme: Theme, axis: Axis, area: QRectF, landed: float = 1
) -> None:
    """`landed` goes from 0 to 1 as the values that the step found drop into their places."""
    trace = frame.trace
    if axis.cell < CELL_WIDTH:
        paint_runs(painter, theme, area, frame.index.runs(axis, frame.shown))
        return
    size = value_size(frame, theme, axis.cell, area.height())
    visible = axis.visible(len(trace))
    states = frame.index.states(frame.shown, slice(visible.start, visible.stop)).tolist()
    for position, cell in cell_areas(frame, axis, area):
        if position not in visible:
            paint_zero(painter, theme, cell, size)
            continue
        state = State(states[position - visible.start])
        value = (
            SCREEN.element(trace.band.field, trace.symbols[position], frame.style) if size else ""
        )
        is_new = (
            State.RECEIVED < state < State.LOST
            and frame.index.states(frame.done - 1, slice(position, position + 1))[0] == State.ERASED
        )
        with shapes.saved(painter):
            if is_new and landed < 1:
                paint_cell(painter, theme, cell, State.ERASED, "", 0)
                painter.setOpacity(landed)
                cell.translate(0, (landed - 1) * cell.height() * 0.7)
            paint_cell(painter, theme, cell, state, value, size)


def paint_ruler(painter: QPainter, frame: Frame, theme: Theme, axis: Axis, area: QRectF) -> None:
    """Block numbers, as the sentences use them."""
    trace = frame.trace
    font = theme.font(SMALL)
    muted = theme.colour("muted")
    visible = axis.visible(len(trace))
    n = trace.band.n
    last = (visible.stop - 1 + trace.lead) // n
    block_width = n * axis.cell
    needed = (shapes.width_of(f"{last:,}", font) + theme.px(12)) / block_width
    every = (
        1
        if needed <= 1
        else next(s for p in range(9) for m in (1, 2, 5) if (s := m * 10**p) >= 2.5 * needed)
    )
    area.adjust(0, theme.px(5), 0, 0)
    free_from = area.left() + shapes.width_of("block", font) + theme.px(5)
    shapes.text(painter, area, "block", font, muted, shapes.LEFT)
    for block in range(-(-((visible.start + trace.lead) // n) // every) * every, last + 1, every):
        x = axis.x((block + 0.5) * n - trace.lead)
        words = f"{block:,}"
        half = shapes.width_of(words, font) / 2
        if free_from <= x - half and x + half <= area.right():
            shapes.text(painter, QRectF(x, area.top(), 0, area.height()), words, font, muted)
            if every > 1:
                shapes.line(painter, shapes.pen(muted), x, area.top() - theme.px(4), x, area.top())


def paint_labels(painter: QPainter, frame: Frame, theme: Theme, axis: Axis, area: QRectF) -> None:
    font = theme.font(12, bold=True)
    stroke = shapes.pen(theme.colour("faint"))
    y = area.center().y() + theme.px(2)
    gap = theme.px(8)
    free_from = -math.inf
    for name, start, stop in frame.labels[:500]:
        left, right = axis.clamped_x(start) + 1.5, axis.clamped_x(stop) - 1.5
        forms = [f"{name}: {counted(stop - start, 'symbol')}", name]
        words = shapes.first_fitting(forms, font, right - left - gap) or name[:1]
        middle = (left + right) / 2
        half = shapes.width_of(words, font) / 2 + 4
        if right + 3 <= left or middle - half < free_from:
            continue
        free_from = middle + half - 4
        shapes.text(painter, QRectF(middle, y, 0, 0), words, font, theme.colour("ink"))
        if middle - half > left:
            for end, inner in ((left, middle - half), (right, middle + half)):
                shapes.line(painter, stroke, end, y, inner, y)
                shapes.line(painter, stroke, end, y, end, y - theme.px(4))


def paint_rival(painter: QPainter, frame: Frame, theme: Theme, axis: Axis, area: QRectF) -> None:
    """The second codeword, under the symbols where it differs."""
    if frame.rival is None:
        return
    positions, values = frame.rival
    size = value_size(frame, theme, axis.cell, 2 * area.height())
    seen = np.flatnonzero((positions + 1 > axis.start) & (positions < axis.stop))
    seen = seen[np.unique(np.round(positions[seen] * axis.cell), return_index=True)[1]]
    for position, value in zip(positions[seen].tolist(), values[seen].tolist(), strict=True):
        cell = QRectF(axis.x(position), area.top() + 1, max(axis.cell - 1, 1), area.height() - 4)
        shapes.box(
            painter,
            cell,
            theme.colour("guard", 0.5 if axis.cell > CELL_WIDTH else 1),
            radius=min(3, axis.cell / 4),
        )
        if axis.cell > CELL_WIDTH:
            words = SCREEN.element(frame.trace.code.field, value, frame.style) if size else "≠"
            shapes.text(
                painter,
                cell,
                words,
                theme.font(min(size, 14) or 12, bold=True),
                theme.colour("ink"),
            )
    if len(seen):
        font = theme.font(12)
        name = "second codeword ≠ "
        width = shapes.width_of(name, font)
        x = axis.x(positions[seen[0]])
        x = x - width if x - width > area.left() else axis.x(positions[seen[-1]] + 1) + 4
        shapes.text(
            painter,
            QRectF(x, area.top(), width, area.height() - 2),
            name,
            font,
            theme.colour("ink"),
        )
