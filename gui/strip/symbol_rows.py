"""Rows of values under the strip, each value in its symbol's column."""

import math

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.teaching.workings.arguments import Role, SymbolRow
from guardspace.gui.drawing import shapes
from guardspace.gui.strip.scene import Room
from guardspace.gui.strip.symbols import CELL_WIDTH

_LOOKS = {  # the ground, and the ink
    Role.KNOWN: ("received", "ink"),
    Role.ZERO: ("window", "muted"),
    Role.OPEN: ("erased", "on_accent"),
    Role.SETTLED: ("backward", "on_accent"),
}


def paint_row(painter: QPainter, room: Room, row: SymbolRow, top: float, height: float) -> None:
    """With its name on whichever side has more room."""
    theme, axis, area, *_ = room
    seen = range(
        max(math.floor(axis.start) - row.start, 0),
        min(math.ceil(axis.stop) - row.start, len(row.marks)),
    )
    if not seen:
        return
    widest = max((row.marks[index].text for index in seen), key=len)
    size = min(
        20 * (axis.cell - 4) / shapes.width_of(widest, theme.font(20, True)),
        height * 0.55 / theme.scale,
    )
    font, gap = theme.font(size, bold=True), 1 if axis.cell >= CELL_WIDTH else 0
    left, right = (axis.clamped_x(row.start + end) for end in (0, len(row.marks)))
    if not gap:
        shapes.boxes(
            painter, [QRectF(left, top, right - left, height)], theme.colour("received", 0.6)
        )
    for index in seen:
        text, role = row.marks[index]
        ground, ink = map(theme.colour, _LOOKS[role])
        cell = QRectF(axis.x(row.start + index) + gap, top, max(axis.cell - 2 * gap, 1), height)
        if gap or role in (Role.OPEN, Role.SETTLED):
            shapes.box(painter, cell, ground, radius=3 * gap)
        if gap and theme.px(size) >= 8:
            shapes.text(painter, cell, text, font, ink)
    before = QRectF(area.left(), top, left - area.left() - theme.px(8), height)
    after = QRectF(right + theme.px(8), top, area.right() - right - theme.px(8), height)
    place, side = (before, shapes.RIGHT) if before.width() > after.width() else (after, shapes.LEFT)
    name = shapes.elided(row.name, theme.font(15), place.width())
    shapes.text(painter, place, name, theme.font(15), theme.colour("ink"), side)
