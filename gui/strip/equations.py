"""The equations of the checks in hand, each beside its row."""

from collections.abc import Mapping
from itertools import groupby

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.teaching.workings.sums import Line
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.canvas import PIECE_ROLES
from guardspace.gui.strip.check_rows import CheckRows
from guardspace.gui.theme import Theme

_SIZE, _SMALLEST = 18, 10
_GAP, _PADDING = 14, 8


class Equations:
    """To the left of the window, where no column is shaded; or else to its right, on a plate."""

    def __init__(self, lines: Mapping[int, Line], rows: CheckRows, theme: Theme) -> None:
        self._theme = theme
        self._boxes = {n: rows.box(n) for n in lines if n // rows.per_block in rows.times}
        self._lines = {
            number: [
                ("".join(piece.text for piece in pieces), role)
                for role, pieces in groupby(lines[number], lambda piece: piece.role)
            ]
            for number in self._boxes
        }
        self.plate = QRectF()
        if not self._boxes:
            return
        whole = QRectF()
        for box in self._boxes.values():
            whole = whole.united(box)
        gap, padding = theme.px(_GAP), theme.px(_PADDING)
        before, after = whole.left() - rows.area.left(), rows.area.right() - whole.right()
        natural = self._width(_SIZE)
        fitting = _SIZE * (max(before, after) - gap - 2 * padding) / natural
        self._size = int(min(_SIZE, rows.large * 0.68 / theme.scale, fitting))
        if theme.px(self._size) >= _SMALLEST:
            width = self._width(self._size) + 2 * padding
            is_before = before >= width + gap or before > after
            left = whole.left() - gap - width if is_before else whole.right() + gap
            self.plate = QRectF(left, whole.top(), width, whole.height())

    def _width(self, size: int) -> float:
        font = self._theme.font(size, serif=True)
        texts = ("".join(text for text, _ in line) for line in self._lines.values())
        return max(shapes.width_of(text, font) for text in texts)

    def paint(self, painter: QPainter, pointed: int | None) -> None:
        if self.plate.isNull():
            return
        theme = self._theme
        font = theme.font(self._size, serif=True)
        shapes.box(painter, self.plate.adjusted(0, -3, 0, 3), theme.colour("paper"), radius=6)
        for number, line in self._lines.items():
            box = self._boxes[number]
            row = QRectF(self.plate.left(), box.top(), self.plate.width(), box.height())
            if number == pointed:
                shapes.box(painter, row, None, shapes.pen(theme.colour("ink"), 1.5))
            row.translate(theme.px(_PADDING), 0)
            for text, role in line:
                shapes.text(painter, row, text, font, theme.colour(PIECE_ROLES[role]), shapes.LEFT)
                row.translate(shapes.width_of(text, font), 0)

    def covers(self, point: QPointF) -> bool:
        return self.plate.contains(point)
