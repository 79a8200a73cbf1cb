"""The symbols themselves: cells close up, runs far out, and the ruler and labels under them."""

import math

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.algebra.formatting import SCREEN, Style
from guardspace.engine.decoding.steps import State
from guardspace.gui.painting import shapes
from guardspace.gui.painting.digest import Axis, Runs
from guardspace.gui.painting.frame import Frame
from guardspace.gui.theme import SMALL, Theme, colour_of_state

# A run too narrow for its mark has a notch instead, at a height that tells its state.
_NOTCHES = {
    State.FORWARD: (0.2,),
    State.BACKWARD: (0.8,),
    State.RESTART: (0.5,),
    State.LOST: (0.35, 0.65),
}
_CELL_WIDTH = 11  # pixels, from which each symbol is a cell of its own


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
            count = int(max(width // (9 * radius), width >= 3 * radius))
            for index in range(count):
                centre = QPointF(x + width * (index + 0.5) / count, top + height / 2)
                shapes.mark(painter, state, centre, radius, theme.on(role))


def _value_size(frame: Frame, theme: Theme, axis: Axis, area: QRectF) -> float:
    """The largest legible size at which any element fits its cell, or 0."""
    field = frame.trace.band.field
    if frame.style is None:
        return 0
    longest = (
        field.power(field.root, -1)
        if frame.style is Style.POWER and field.degree > 1
        else field.order - 1
    )
    width = shapes.width_of(SCREEN.element(field, longest, frame.style), theme.font(20, bold=True))
    size = min(20 * (axis.cell - 6) / width, area.height() * 0.42 / theme.scale, 24)
    return size if theme.px(size) >= 9 else 0


def paint_cells(painter: QPainter, frame: Frame, theme: Theme, axis: Axis, area: QRectF) -> None:
    trace = frame.trace
    n = frame.trace.band.n
    if axis.cell < _CELL_WIDTH:
        paint_runs(painter, theme, area, frame.digest.runs(axis, frame.done))
        return
    size = _value_size(frame, theme, axis, area)
    visible = axis.visible(len(trace))
    fonts = theme.font(size), theme.font(size, bold=True)
    states = trace.states(frame.done, slice(visible.start, visible.stop)).tolist()
    radius = min(axis.cell * 0.26, area.height() * 0.2)
    gap = min(axis.cell / 14, 3)
    for position in range(math.floor(axis.start), math.ceil(axis.stop)):
        place = (position + trace.lead) % n
        cell = QRectF(axis.x(position), area.top(), axis.cell, area.height())
        cell.adjust(0.5 + gap * (place == 0), 0, -0.5 - gap * (place == n - 1), 0)
        if position not in visible:
            shapes.box(painter, cell, None, shapes.pen(theme.colour("line"), dashed=True), 3)
            if size:
                shapes.text(painter, cell, "0", fonts[0], theme.colour("faint"))
            continue
        state = State(states[position - visible.start])
        role = colour_of_state(state)
        shapes.box(painter, cell, theme.colour(role), radius=3)
        if size and state < State.LOST and frame.style:
            value = SCREEN.element(trace.band.field, trace.symbols[position], frame.style)
            shapes.text(painter, cell, value, fonts[state != State.RECEIVED], theme.on(role))
            foot = QPointF(cell.center().x(), cell.bottom() - area.height() * 0.15)
            shapes.mark(painter, state, foot, min(radius, area.height() * 0.085), theme.on(role))
        else:
            shapes.mark(painter, state, cell.center(), radius, theme.on(role))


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
    y = area.center().y()
    for name, start, stop in frame.labels[:500]:
        left, right = axis.clamped_x(start) + 1.5, axis.clamped_x(stop) - 1.5
        words = shapes.first_fitting(
            [f"{name} · {stop - start}", name, name[:1]], font, right - left + 2
        )
        if not words:
            continue
        middle = (left + right) / 2
        half = shapes.width_of(words, font) / 2 + 4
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
    size = _value_size(frame, theme, axis, area.adjusted(0, 0, 0, area.height()))
    seen = np.flatnonzero((positions + 1 > axis.start) & (positions < axis.stop))
    seen = seen[np.unique(np.round(positions[seen] * axis.cell), return_index=True)[1]]
    for position, value in zip(positions[seen].tolist(), values[seen].tolist(), strict=True):
        cell = QRectF(axis.x(position), area.top() + 1, max(axis.cell - 1, 1), area.height() - 4)
        shapes.box(
            painter,
            cell,
            theme.colour("guard", 0.5 if axis.cell > _CELL_WIDTH else 1),
            radius=min(3, axis.cell / 4),
        )
        if axis.cell > _CELL_WIDTH:
            words = (
                SCREEN.element(frame.trace.code.field, value, frame.style or Style.POWER)
                if size
                else "≠"
            )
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
