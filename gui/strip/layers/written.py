"""The symbols that the chain has written, and empty cells for the rest. They can be edited."""

from functools import cached_property

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.decoding.steps import State
from guardspace.gui.drawing import shapes
from guardspace.gui.strip import symbols
from guardspace.gui.strip.gesture import Gesture
from guardspace.gui.strip.index import Axis
from guardspace.gui.strip.layers.cells import Cells
from guardspace.gui.strip.layers.overview import Overview
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.pattern_gestures import Redrawing
from guardspace.gui.strip.scene import Scene, axis_of
from guardspace.gui.theme import Theme


class Written(Cells):
    depth = 1

    @cached_property
    def _overview(self) -> Overview | None:
        """The whole of a long pattern, under the cells. A figure brings an overview of its own."""
        is_moving = self.frame.move is not None and "overview" not in self.frame
        is_needed = is_moving and Overview.applies(self.frame.moment, ())
        return Overview(self.frame, None) if is_needed else None

    def rows(self) -> list[Row]:
        own = [Row(name, height, before="overview") for name, height in (("bar", 3), ("cells", 44))]
        below = self._overview.rows() if self._overview else []
        return [*own, Row("foot", 4, before="overview"), *below]

    def _is_erased(self, position: int) -> bool:
        """As it will be when a drag that is under way has ended."""
        change = self.frame.moment.cursor.dragged
        if isinstance(change, Redrawing) and any(position in part for part in change):
            return position in change.erased
        return bool(self.frame.trace.was_erased[position])

    def paint(self, painter: QPainter, scene: Scene) -> None:
        frame, theme, axis, area = self.frame, scene.theme, scene.axis, scene.layout["cells"]
        if axis.cell < symbols.CELL_WIDTH:
            self._paint_far_out(painter, theme, axis, area)
            return
        visible, size = axis.visible(len(frame.trace)), frame.moment.scenario.packet
        for position, cell in symbols.cell_areas(frame, axis, area):
            if position not in visible:
                continue
            is_new = position // size == frame.move
            if position >= frame.written or (is_new and scene.landed < 1):
                shapes.box(painter, cell, None, shapes.pen(theme.colour("line")), 3)
            if position < frame.written:
                with shapes.saved(painter):
                    painter.setOpacity(scene.landed if is_new else 1)
                    self._paint_symbol(painter, theme, cell, self._is_erased(position))

    def _paint_symbol(self, painter: QPainter, theme: Theme, cell: QRectF, is_erased: bool) -> None:
        state = State.ERASED if is_erased else State.RECEIVED
        symbols.paint_cell(painter, theme, cell, state, "v", min(cell.width() / theme.scale, 16))

    def _paint_far_out(self, painter: QPainter, theme: Theme, axis: Axis, area: QRectF) -> None:
        symbols.paint_runs(painter, theme, area, self.frame.index.runs(axis, 0))
        if isinstance(change := self.frame.moment.cursor.dragged, Redrawing):
            for part, role in zip(change, ("received", "erased"), strict=True):
                left, right = axis.clamped_x(part.start), axis.clamped_x(part.stop)
                box = QRectF(left, area.top(), max(right - left, 1), area.height())
                shapes.boxes(painter, [box] if part else [], theme.colour(role))
        if rest := self._unwritten(axis, area):
            shapes.box(painter, rest, theme.colour("paper"), shapes.pen(theme.colour("line")), 0)

    def _unwritten(self, axis: Axis, area: QRectF) -> QRectF | None:
        ends = self.frame.written, len(self.frame.trace)
        left, right = (round(axis.clamped_x(each)) for each in ends)
        return QRectF(left, area.top(), right - left, area.height()) if right > left else None

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        super().paint_across(painter, scene)
        if self._overview:
            self._overview.paint_across(painter, scene)
        if "overview" in scene.layout:
            area = scene.layout["overview"].adjusted(0, scene.theme.px(3), 0, -scene.theme.px(5))
            if rest := self._unwritten(axis_of(area, self.frame.whole), area):
                shapes.boxes(painter, [rest], scene.theme.colour("paper", 0.8))

    def grab(self, point: QPointF, scene: Scene) -> Gesture | None:
        if (position := symbols.symbol_at(self.frame, point, scene)) is None:
            return self._overview.grab(point, scene) if self._overview else None
        return super().grab(point, scene) if position < self.frame.written else None


LAYER = Written
