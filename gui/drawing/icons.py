"""The program's icon, and the transport buttons in the theme's ink."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from guardspace.engine.files.library import resource
from guardspace.gui.drawing import shapes
from guardspace.gui.theme import Theme

_SIZE = 64


def _blank() -> QPixmap:
    pixmap = QPixmap(_SIZE, _SIZE)
    pixmap.fill(Qt.GlobalColor.transparent)
    return pixmap


def program_icon() -> QIcon:
    pixmap = _blank()
    with QPainter(pixmap) as painter:
        QSvgRenderer(resource("icons", "guardspace.svg")).render(painter)
    return QIcon(pixmap)


def transport_icon(name: str, theme: Theme) -> QIcon:
    """One of first, back, play, pause, next and last."""
    pixmap = _blank()
    colour = theme.colour("accent" if name in ("play", "pause") else "ink")
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(_SIZE / 2, _SIZE / 2)
        painter.scale(-1 if name in ("first", "back") else 1, 1)
        if name == "play":
            shapes.mark(painter, "forward", QPointF(0, 0), 27, colour)
        elif name == "pause":
            for left in (-18, 5):
                shapes.box(painter, QRectF(left, -22, 13, 44), colour)
        else:
            painter.setPen(shapes.pen(colour, 7))
            tip = 4 if name in ("first", "last") else 10
            painter.drawPolyline([QPointF(tip - 18, -18), QPointF(tip, 0), QPointF(tip - 18, 18)])
            if name in ("first", "last"):
                painter.drawLine(17, -18, 17, 18)
    return QIcon(pixmap)
