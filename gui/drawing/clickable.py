"""Pictures with parts that can be pointed at and clicked."""

from abc import abstractmethod

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter, QTransform

from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.canvas import Canvas
from guardspace.gui.drawing.picture import Painting
from guardspace.gui.theme import Theme


class ClickablePainting(Painting):
    @abstractmethod
    def parts(self, theme: Theme, size: QSizeF) -> dict[object, QRectF]:
        """The area of each part that can be clicked, when the picture is painted at this size."""

    def part_at(self, point: QPointF, theme: Theme, size: QSizeF) -> object:
        """The part under a point, or None."""
        areas = self.parts(theme, size).items()
        return next((part for part, area in areas if area.contains(point)), None)


class PartCanvas(Canvas):
    """A canvas that knows where its clickable parts are, and is painted centred in an area."""

    def __init__(self, most_scale: float = 1) -> None:
        super().__init__()
        self.parts: dict[object, QRectF] = {}
        self._most_scale = most_scale

    def _placed(self, theme: Theme, area: QRectF) -> QTransform:
        scale = min(self.scale_for(area.size()), self._most_scale * theme.scale)
        corner = area.center() - QPointF(self.bounds.width(), self.bounds.height()) * scale / 2
        return QTransform.fromTranslate(corner.x(), corner.y()).scale(scale, scale)

    def parts_in(self, theme: Theme, area: QRectF) -> dict[object, QRectF]:
        placed = self._placed(theme, area).translate(-self.bounds.x(), -self.bounds.y())
        return {part: placed.mapRect(own) for part, own in self.parts.items()}

    def paint_in(self, painter: QPainter, theme: Theme, area: QRectF) -> None:
        with shapes.saved(painter):
            painter.setTransform(self._placed(theme, area), combine=True)
            self.paint(painter, theme)
