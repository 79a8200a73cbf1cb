"""Small drawing tools: text, boxes, arrows, and the mark of each state."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from guardspace.gui.theme import SENTENCE, Theme

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter
_POLYGONS = {
    "forward": ((-0.7, -0.9), (0.9, 0), (-0.7, 0.9)),
    "backward": ((0.7, -0.9), (-0.9, 0), (0.7, 0.9)),
    "restart": ((-1, 0), (0, -1), (1, 0), (0, 1)),
    "whole": ((-0.9, -0.7), (0.9, -0.7), (0, 0.9)),
    "block": ((-0.7, -0.7), (0.7, -0.7), (0.7, 0.7), (-0.7, 0.7)),
    "late": ((-0.8, -0.9), (0.8, -0.9), (-0.8, 0.9), (0.8, 0.9)),
}
_STROKES = {
    "lost": ((0.75, 0.75), (0.75, -0.75)),
    "erased": ((0, 1), (0.87, 0.5), (0.87, -0.5)),
}


@contextmanager
def saved(painter: QPainter) -> Iterator[None]:
    painter.save()
    try:
        yield
    finally:
        painter.restore()


def pen(colour: QColor, width: float = 1, dashed: bool = False) -> QPen:
    style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    return QPen(colour, width, style, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)


def width_of(words: str, font: QFont) -> float:
    return QFontMetricsF(font).horizontalAdvance(words)


def text(
    painter: QPainter,
    area: QRectF,
    words: str,
    font: QFont,
    colour: QColor,
    align: Qt.AlignmentFlag = CENTRE,
) -> None:
    painter.setFont(font)
    painter.setPen(colour)
    painter.drawText(area, align.value | Qt.TextFlag.TextDontClip.value, words)


def elided(words: str, font: QFont, width: float, keep_end: bool = False) -> str:
    """The words on one line, with an ellipsis for what does not fit: their end, or their middle."""
    mode = Qt.TextElideMode.ElideMiddle if keep_end else Qt.TextElideMode.ElideRight
    return QFontMetricsF(font).elidedText(" ".join(words.split()), mode, width)


def first_fitting(choices: Sequence[str], font: QFont, width: float) -> str:
    return next((words for words in choices if width_of(words, font) <= width), "")


def box(
    painter: QPainter,
    area: QRectF,
    fill: QColor | None,
    outline: QPen | None = None,
    radius: float = 4,
) -> None:
    painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else fill)
    painter.setPen(Qt.PenStyle.NoPen if outline is None else outline)
    painter.drawRoundedRect(area, radius, radius)


def boxes(painter: QPainter, areas: list[QRectF], fill: QColor) -> None:
    """Many rectangles at once, with crisp edges."""
    if areas:
        with saved(painter):
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(fill)
            painter.drawRects(areas)


def line(painter: QPainter, stroke: QPen, x0: float, y0: float, x1: float, y1: float) -> None:
    painter.setPen(stroke)
    painter.drawLine(QLineF(x0, y0, x1, y1))


def mark(painter: QPainter, name: str, centre: QPointF, radius: float, colour: QColor) -> None:
    """▶ ◀ ◆ ▼ ■ ⧗ ✕ ✱, by the name of its colour, as outlines that need no font."""
    if name in _POLYGONS:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        painter.drawPolygon([centre + QPointF(x, y) * radius for x, y in _POLYGONS[name]])
    elif name in _STROKES:
        painter.setPen(pen(colour, max(radius / 3, 1.2)))
        tips = (QPointF(x, y) * radius for x, y in _STROKES[name])
        painter.drawLines([QLineF(centre - tip, centre + tip) for tip in tips])


def arrow(
    painter: QPainter,
    left: float,
    right: float,
    y: float,
    heading: int,
    colour: QColor,
    head: float,
) -> None:
    """Pointing right for heading 1, left for −1, and both ways for 0."""
    if right - left > head:
        line(painter, pen(colour, max(head / 2.5, 1)), left + head / 2, y, right - head / 2, y)
    if heading >= 0:
        mark(painter, "forward", QPointF(right - head * 0.9, y), head, colour)
    if heading <= 0:
        mark(painter, "backward", QPointF(left + head * 0.9, y), head, colour)


def invitation(painter: QPainter, theme: Theme, area: QRectF, words: str) -> None:
    """What stands in the middle of a view that has nothing to show yet."""
    painter.setFont(theme.font(SENTENCE))
    painter.setPen(theme.colour("muted"))
    painter.drawText(area, CENTRE.value | Qt.TextFlag.TextWordWrap.value, words)
