"""An argument's lines on a board, as far as they have been said."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF

from guardspace.engine.teaching.workings.arguments import Beat, Table
from guardspace.gui.drawing.canvas import (
    Canvas,
    Drawing,
    line_width,
    side_by_side,
    stacked,
    width_of,
)

_ROW = 32
_MOST_LINES = 8  # that stay in sight


def _lines(beats: Sequence[Beat], last: int) -> Canvas:
    """With room for those still to come, so that nothing moves."""
    canvas, first = Canvas(), max(last + 1 - _MOST_LINES, 0)
    widest = max(line_width(each.line) for each in beats)
    canvas.reserve(QRectF(-8, -_ROW / 2, widest + 16, min(len(beats), _MOST_LINES) * _ROW))
    canvas.box(QRectF(-8, (last - first - 0.5) * _ROW, widest + 16, _ROW), "accent", 0.1)
    for row, beat in enumerate(beats[first : last + 1]):
        canvas.line((0, row * _ROW), beat.line)
    return canvas


def _table(table: Table) -> Canvas:
    canvas = Canvas()
    pitch = max(width_of(text) for row in table.entries for text in row) + 22
    for down, row in enumerate(table.entries):
        for across, text in enumerate(row):
            if (down, across) in table.lit:
                cell = QRectF(across * pitch + 2, (down - 0.5) * _ROW + 1, pitch - 4, _ROW - 2)
                canvas.box(cell, "erased", 0.3)
            canvas.text(((across + 0.5) * pitch, down * _ROW), text)
    for x in (-3, len(table.entries[0]) * pitch + 3):
        canvas.wire([(x, -_ROW / 2), (x, (len(table.entries) - 0.5) * _ROW)], "ink")
    return canvas


def blackboard(title: str, beats: Sequence[Beat], last: int) -> Drawing:
    lines, table = _lines(beats, last), beats[last].table
    if table is None:
        return Drawing(title, [lines])
    return Drawing(
        title, [side_by_side(_table(table), lines), stacked(_table(table), lines, centred=True)]
    )
