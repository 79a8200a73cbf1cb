"""The sender's side of the strip: the message, and the codeword as it is made and checked."""

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.codes.message import as_text
from guardspace.engine.decoding.steps import State
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.drawing import shapes
from guardspace.gui.strip import symbols as cells
from guardspace.gui.strip.frame import Frame, MessageRow, Sending
from guardspace.gui.strip.index import Axis, Runs
from guardspace.gui.strip.layers import window as windows
from guardspace.gui.strip.layout import Layout
from guardspace.gui.theme import SMALL, Theme

_WIDEST = 1.5  # a symbol of the message, in cells of the strip


def _message_runs(row: MessageRow, axis: Axis, blocks: range, n: int) -> Runs:
    count = max(min(len(blocks), int(len(blocks) * n * axis.cell)), 1)
    edges = blocks.start + np.arange(count + 1) * len(blocks) // count
    states = row.worst.maxima(edges)
    firsts = np.flatnonzero(np.diff(states.astype(int), prepend=-1))
    places = np.clip(edges[np.r_[firsts, count]] * n, axis.start, axis.stop)
    return Runs(axis.left + (places - axis.start) * axis.cell, states[firsts], axis.cell * n)


def paint_message(painter: QPainter, frame: Frame, theme: Theme, axis: Axis, area: QRectF) -> None:
    """Each u_t over its block."""
    row, code = frame.message, frame.trace.code
    symbols = axis.visible(len(frame.trace))
    if row is None or not symbols:
        return
    area.adjust(0, theme.px(3), 0, -theme.px(2))
    blocks = range(symbols.start // code.n, -(-symbols.stop // code.n))
    share = code.n / code.encoder.k
    pitch = axis.cell * (share if row.is_text else min(share, _WIDEST))
    if pitch < cells.CELL_WIDTH:
        cells.paint_runs(painter, theme, area, _message_runs(row, axis, blocks, code.n))
    else:
        _paint_symbols(painter, frame, row, theme, axis, area, blocks, pitch)
    name = "message"
    font = theme.font(SMALL)
    if axis.x(0) - area.left() < shapes.width_of(name, font) + 2:  # There is no room beside it.
        if pitch < cells.CELL_WIDTH:
            area.setLeft(axis.clamped_x(0) + 4)
        elif frame.focus is None:
            area.translate(0, area.height() / 2 + theme.px(10))
        else:
            return
    shapes.text(painter, area, name, font, theme.colour("muted"), shapes.LEFT)


def _paint_symbols(
    painter: QPainter,
    frame: Frame,
    row: MessageRow,
    theme: Theme,
    axis: Axis,
    area: QRectF,
    blocks: range,
    pitch: float,
) -> None:
    code = frame.trace.code
    size = cells.value_size(frame, theme, axis.cell, 1.45 * area.height())
    if row.is_text:
        size = min(area.height() * 0.6 / theme.scale, 22)
    entering = (
        frame.sending.time if frame.sending and frame.sending.timeline is Timeline.ENCODER else None
    )
    for block in blocks:
        left = axis.x((block + 0.5) * code.n) - code.encoder.k * pitch / 2
        for index, value in enumerate(row.values[block].tolist()):
            cell = QRectF(left + index * pitch + 1, area.top(), pitch - 2, area.height())
            state = State(row.states[block, index])
            words = SCREEN.element(code.field, value, frame.style)
            if row.is_text:
                words = shapes.elided(as_text(code.field, value), theme.font(size), cell.width())
            if not row.places[block, index]:
                tail = SCREEN.element(code.field, value, frame.style)
                cells.paint_zero(painter, theme, cell, size, "" if state is State.ERASED else tail)
            elif state is State.ERASED or not size:
                cells.paint_cell(painter, theme, cell, state, "", 0)
            else:
                healed = state is not State.RECEIVED
                shapes.box(
                    painter, cell, theme.colour("message", 0.45 if healed else 0.14), radius=3
                )
                shapes.text(painter, cell, words, theme.font(size, healed), theme.colour("ink"))
            if block == entering:
                shapes.box(painter, cell, None, shapes.pen(theme.colour("message"), 2.5), 3)


def paint_codeword(
    painter: QPainter,
    frame: Frame,
    sending: Sending,
    theme: Theme,
    axis: Axis,
    layout: Layout,
    place: windows.Placement,
) -> None:
    """As far as it has been made, with a frame round the block or the check in hand."""
    code, area = frame.trace.code, layout["cells"]
    encoding = sending.timeline is Timeline.ENCODER
    made = (sending.time + 1) * code.n if encoding else len(sending.codeword)
    size = cells.value_size(frame, theme, axis.cell, area.height())
    if axis.cell < cells.CELL_WIDTH:
        left, right = axis.clamped_x(0), axis.clamped_x(made)
        band = QRectF(left, area.top(), right - left, area.height())
        shapes.boxes(painter, [band], theme.colour("received"))
    for position, cell in (
        cells.cell_areas(frame, axis, area) if axis.cell >= cells.CELL_WIDTH else ()
    ):
        if 0 <= position < made:
            value = SCREEN.element(code.field, sending.codeword[position], frame.style)
            cells.paint_cell(painter, theme, cell, State.RECEIVED, value, size)
        elif 0 <= position < len(sending.codeword):
            shapes.box(painter, cell, None, shapes.pen(theme.colour("line")), 3)
        elif not encoding:
            cells.paint_zero(painter, theme, cell, size)
    role = "backward" if sending.timeline is Timeline.REVERSE_CHECKS else "accent"
    left, right = (axis.clamped_x(end, 20) for end in place.interval)
    bar = windows.bracket(painter, theme, layout, left, right, role, dashed=False)
    words = f"{'block' if encoding else 'check'} {(frame.focus or range(1))[-1]}"
    font = theme.font(SMALL, bold=True)
    shapes.text(
        painter, bar, shapes.first_fitting([words], font, bar.width()), font, theme.on(role)
    )
    if left - area.left() > shapes.width_of("codeword ", theme.font(SMALL)):
        shapes.text(
            painter,
            layout["bar"],
            "codeword",
            theme.font(SMALL),
            theme.colour("muted"),
            shapes.LEFT,
        )
