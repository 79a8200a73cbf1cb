"""A slider whose groove is the steps: a segment for each, in its own colour once it is taken."""

import math
from collections.abc import Callable

from PySide6.QtCore import QEvent, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QSlider, QToolTip

from guardspace.gui import theme
from guardspace.gui.drawing import shapes

_NARROWEST = 5  # pixels, for a segment


class StepBar(QSlider):
    def __init__(
        self, colour_of: Callable[[range], QColor], describe: Callable[[int], str]
    ) -> None:
        """Places are counted from 1. Where there are many, one segment stands for several."""
        super().__init__(Qt.Orientation.Horizontal)
        self._colour_of = colour_of
        self._describe = describe
        self.setAccessibleName("The step shown")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setMinimumWidth(40)

    def _place_at(self, x: float) -> int:
        return min(max(math.ceil(x / self.width() * self.maximum()), 0), self.maximum())

    def paintEvent(self, event: QPaintEvent) -> None:
        now, last = theme.current(), self.maximum()
        count = max(min(last, self.width() // _NARROWEST), 1)
        pitch, height = (self.width() - 2) / count, now.px(14)
        gap = min(pitch / 6, 4) if count == last else 0
        current = math.ceil(self.value() * count / max(last, 1)) - 1

        def segment(first: int, stop: int) -> QRectF:
            top = (self.height() - height) / 2
            return QRectF(1 + first * pitch, top, (stop - first) * pitch - gap, height)

        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, gap > 0)
            if not gap:
                shapes.box(painter, segment(0, count), now.colour("line"), radius=0)
            for index in range(count if gap else current + 1):
                place = min(-(-(index + 1) * last // count), self.value())
                places = range(min(-(-index * last // count) + 1, place), place + 1)
                colour = self._colour_of(places) if index <= current else now.colour("line")
                shapes.box(painter, segment(index, index + 1), colour, radius=gap)
            if current >= 0 or self.hasFocus():
                outline = shapes.pen(now.colour("sky" if self.hasFocus() else "ink"), 1.5)
                place = max(current, 0)
                shapes.box(painter, segment(place, place + 1), None, outline, gap)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.setValue(self._place_at(event.position().x()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons():
            self.mousePressEvent(event)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            place = self._place_at(event.pos().x())
            QToolTip.showText(event.globalPos(), self._describe(place) if place else "", self)
            return True
        return super().event(event)
