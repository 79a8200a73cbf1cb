"""The whole of a long sequence in one thin row, with a frame round the part that is in view."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from guardspace.engine.teaching.cursor import Extent
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip import symbols
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.gesture import Effect, Gesture
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.scene import Scene, axis_of
from guardspace.gui.strip.stacks import Stack

_SHORT = 50  # symbols, that fit the window whole and so need no overview


class _Pan(Gesture):
    """Moves the middle of the view to the pointer."""

    shape = Qt.CursorShape.OpenHandCursor

    def __init__(self, whole: Extent) -> None:
        self._whole = whole

    def move(self, now: Moment, point: QPointF, scene: Scene) -> Effect:
        (low, high), width = self._whole, scene.view[1] - scene.view[0]
        centre = axis_of(scene.layout["overview"], self._whole).position(point.x())
        start = min(max(centre - width / 2, low), high - width)
        return replace(now.cursor, zoom=(start, start + width))


class Overview(Layer[None]):
    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        return len(moment.trace) > _SHORT

    def rows(self) -> list[Row]:
        return [Row("overview", 18)]

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        frame, theme, view, area = self.frame, scene.theme, scene.view, scene.layout["overview"]
        area.adjust(0, theme.px(4), 0, -theme.px(6))
        axis = axis_of(area, frame.whole)
        symbols.paint_runs(painter, theme, area, frame.index.runs(axis, frame.shown), marks=False)
        left, right = (axis.clamped_x(end) for end in view)
        framed = QRectF(left, area.top(), max(right - left, 2), area.height()).adjusted(
            -1, -2.5, 1, 2.5
        )
        shapes.box(painter, framed, None, shapes.pen(theme.colour("muted"), 1.2), 3)

    def grab(self, point: QPointF, scene: Scene) -> Gesture | None:
        return _Pan(self.frame.whole) if scene.layout.row_at(point.y()) == "overview" else None


LAYER = Overview
