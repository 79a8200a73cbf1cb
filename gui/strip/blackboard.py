"""An argument's lines on a board, as far as they have been said."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF

from guardspace.engine.teaching.workings.arguments import Beat, Table
from guardspace.gui.drawing.canvas import Canvas, Drawing, line_width, side_by_side, stacked
from guardspace.gui.drawing.canvas_matrix import CanvasMatrix, Delimiters, widest

_ROW = 32
_MOST_LINES = 8  # that stay in sight


def _lines(beats: Sequence[Beat], last: int) -> Canvas:
    """With room for those still to come, so that nothing moves."""
    canvas, first = Canvas(), max(last + 1 - _MOST_LINES, 0)
    longest = max(line_width(each.line) for each in beats)
    canvas.reserve(QRectF(-8, -_ROW / 2, longest + 16, min(len(beats), _MOST_LINES) * _ROW))
    canvas.box(QRectF(-8, (last - first - 0.5) * _ROW, longest + 16, _ROW), "accent", 0.1)
    for row, beat in enumerate(beats[first : last + 1]):
        canvas.line((0, row * _ROW), beat.line)
    return canvas


def _table(table: Table) -> Canvas:
    canvas = Canvas()
    placed = CanvasMatrix(table.entries, widest(table.entries) + 22, _ROW, margin=3)
    for row, column in sorted(table.lit):
        canvas.box(placed.cell(row, column).adjusted(2, 1, -2, -1), "erased", 0.3)
    placed.draw(canvas, Delimiters.DETERMINANT)
    return canvas


def blackboard(title: str, beats: Sequence[Beat], last: int) -> Drawing:
    lines, table = _lines(beats, last), beats[last].table
    if table is None:
        return Drawing(title, [lines])
    return Drawing(
        title, [side_by_side(_table(table), lines), stacked(_table(table), lines, centred=True)]
    )
