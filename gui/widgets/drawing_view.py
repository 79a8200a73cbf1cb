"""A drawing, as large as its room allows."""

from PySide6.QtCore import QEasingCurve, QSizeF, QVariantAnimation
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from guardspace.gui import theme
from guardspace.gui.drawing.canvas import Canvas, Drawing

_SLIDE_MS = 380
_MOST_SCALE = 1.4


class DrawingView(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__(accessibleName=name)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.drawing: Drawing | None = None
        self._slide = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=_SLIDE_MS)
        self._slide.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self._slide.valueChanged.connect(self._repaint)

    def _repaint(self) -> None:
        self.update()

    def show_drawing(self, drawing: Drawing, slide: bool = False) -> None:
        self.drawing = drawing
        self._slide.stop()
        if slide:
            self._slide.start()
        self.update()

    @property
    def _room(self) -> QSizeF:
        return QSizeF(self.width() - 6, self.height() - 4)

    @property
    def canvas(self) -> Canvas | None:
        return self.drawing.fitting(self._room, theme.current().scale) if self.drawing else None

    @property
    def scale(self) -> float:
        most = _MOST_SCALE * theme.current().scale
        return min(self.canvas.scale_for(self._room), most) if self.canvas else most

    def paintEvent(self, event: QPaintEvent) -> None:
        if canvas := self.canvas:
            sliding = self._slide.state() is QVariantAnimation.State.Running
            spare = QSizeF(self.size()) - canvas.bounds.size() * self.scale
            with QPainter(self) as painter:
                painter.translate(spare.width() / 2, spare.height() / 2)
                painter.scale(self.scale, self.scale)
                canvas.paint(painter, theme.current(), self._slide.currentValue() if sliding else 1)
