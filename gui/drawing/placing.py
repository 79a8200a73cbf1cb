"""Finding room for the labels of a plot, clear of its lines and of one another."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from guardspace.engine.arrays import Floats
from guardspace.gui.drawing import shapes

_CLEARANCE = 2  # pixels


class Words(NamedTuple):
    """One line of a label."""

    text: str
    font: QFont
    colour: QColor

    @property
    def height(self) -> float:
        return self.font.pixelSize() * 1.25


class Spot(NamedTuple):
    """A point, and the side of it on which a label stands: −1 before, 0 centred, 1 after."""

    x: float
    y: float
    across: int
    down: int

    def box(self, size: QSizeF) -> QRectF:
        width, height = size.width(), size.height()
        left, top = self.x + (self.across - 1) * width / 2, self.y + (self.down - 1) * height / 2
        return QRectF(left, top, width, height)


class Labels:
    """Each label takes the first of its spots that is free, so the important ones come first."""

    def __init__(self, area: QRectF, ground: QColor) -> None:
        self._area, self._ground = area, ground
        self._curves: list[tuple[Floats, Floats]] = []
        self._taken: list[QRectF] = []
        self._placed: list[tuple[Sequence[Words], QRectF, int, bool]] = []

    def avoid_curve(self, xs: Floats, ys: Floats) -> None:
        """One that only rises or only falls, given from left to right."""
        self._curves.append((xs, ys))

    def avoid(self, box: QRectF) -> None:
        self._taken.append(box)

    def _meets_a_curve(self, box: QRectF) -> bool:
        left, right = box.left() - _CLEARANCE, box.right() + _CLEARANCE
        for xs, ys in self._curves:
            if left < xs[-1] and right > xs[0]:
                ends = np.interp((left, right), xs, ys).tolist()
                if min(ends) < box.bottom() and max(ends) > box.top():
                    return True
        return False

    def _inside(self, box: QRectF) -> QRectF:
        area = self._area
        box.moveLeft(max(min(box.left(), area.right() - box.width()), area.left()))
        box.moveTop(max(min(box.top(), area.bottom() - box.height()), area.top()))
        return box

    def add(self, lines: Sequence[Words], spots: Iterable[Spot], is_needed: bool = False) -> bool:
        """Whether it found room. A needed label may hide a curve, but never another label."""
        width = max(QFontMetricsF(each.font).horizontalAdvance(each.text) for each in lines)
        size = QSizeF(width, sum(each.height for each in lines))
        fallback = None
        for spot in spots:
            box = self._inside(spot.box(size))
            if any(box.intersects(other) for other in self._taken):
                continue
            if not self._meets_a_curve(box):
                return self._take(lines, box, spot.across, False)
            fallback = fallback or (box, spot.across)
        return bool(is_needed and fallback and self._take(lines, *fallback, True))

    def _take(self, lines: Sequence[Words], box: QRectF, across: int, covers: bool) -> bool:
        self._placed.append((lines, box, across, covers))
        self.avoid(box.adjusted(-3 * _CLEARANCE, 0, 3 * _CLEARANCE, 0))
        return True

    def paint(self, painter: QPainter) -> None:
        for lines, box, across, covers in self._placed:
            if covers:
                shapes.box(painter, box.adjusted(-3, 0, 3, 0), self._ground)
            top, align = box.top(), shapes.RIGHT if across < 0 else shapes.LEFT
            for each in lines:
                row = QRectF(box.left(), top, box.width(), each.height)
                shapes.text(painter, row, each.text, each.font, each.colour, align)
                top += each.height
