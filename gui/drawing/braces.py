"""Braces over stretches of an axis, and finding room for their words in one row."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen


def brace(painter: QPainter, stroke: QPen, area: QRectF, tip: float | None = None) -> None:
    """It opens downward. If `tip` is given, a line leads up to that place."""
    left, right, middle = area.left(), area.right(), area.center().x()
    y = area.top() + 0.45 * area.height()
    corners = [(left, area.bottom()), (left, y), (right, y), (right, area.bottom())]
    painter.setPen(stroke)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawPolyline([QPointF(*corner) for corner in corners])
    if tip is not None:
        foot = tip if left <= tip <= right else middle
        painter.drawLine(QPointF(foot, y), QPointF(tip, area.top()))


def spread(
    middles: Sequence[float], widths: Sequence[float], low: float, high: float
) -> list[float]:
    """The middles of boxes in a row, moved as little as keeps them apart and between two bounds.

    Boxes that collide are joined into a group, which stands where its members want it on average.

    >>> spread([10, 14, 50], [10, 10, 10], 0, 52)
    [7.0, 17.0, 47.0]
    """
    groups: list[tuple[int, float, float]] = []  # members, the sum of the lefts they want, width

    def left_of(group: tuple[int, float, float]) -> float:
        count, wanted, width = group
        return max(min(wanted / count, high - width), low)

    for middle, width in zip(middles, widths, strict=True):
        group = 1, middle - width / 2, width
        while groups and left_of(groups[-1]) + groups[-1][2] > left_of(group):
            count, wanted, before = groups.pop()
            group = count + group[0], wanted + group[1] - group[0] * before, before + group[2]
        groups.append(group)
    placed: list[float] = []
    for group in groups:
        left = left_of(group)
        for width in widths[len(placed) : len(placed) + group[0]]:
            placed.append(left + width / 2)
            left += width
    return placed
