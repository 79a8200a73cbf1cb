"""The received symbols: cells close up, and runs far out. They can be clicked and dragged."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.decoding.steps import State
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Pointed
from guardspace.gui.strip import symbols
from guardspace.gui.strip.frame import Frame, Layer
from guardspace.gui.strip.gesture import Gesture
from guardspace.gui.strip.index import Axis, TraceIndex
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.pattern_gestures import BurstDrag, Hold, Stroke, hold_at
from guardspace.gui.strip.scene import Scene
from guardspace.gui.theme import Theme


def paint_symbols(
    painter: QPainter,
    frame: Frame,
    theme: Theme,
    axis: Axis,
    area: QRectF,
    index: TraceIndex,
    done: int,
    landed: float = 1,
) -> None:
    """The symbols of `index` after so many steps: the frame's own, or a stretch in their place.

    `landed` goes from 0 to 1 as the values that the last step found drop into their cells.
    """
    trace = index.trace
    if axis.cell < symbols.CELL_WIDTH:
        symbols.paint_runs(painter, theme, area, index.runs(axis, done))
        return
    size = symbols.value_size(frame, theme, axis.cell, area.height())
    visible = axis.visible(len(trace))
    part = slice(visible.start, visible.stop)
    states = index.states(done, part).tolist()
    before = index.states(done - 1, part).tolist() if landed < 1 else states
    for position, cell in symbols.cell_areas(frame, axis, area):
        if position not in visible:
            if index is frame.index:
                symbols.paint_zero(painter, theme, cell, size)
            continue
        state, earlier = (State(each[position - visible.start]) for each in (states, before))
        value = (
            SCREEN.element(trace.band.field, trace.symbols[position], frame.style) if size else ""
        )
        with shapes.saved(painter):
            if state < State.LOST and earlier is State.ERASED:
                symbols.paint_cell(painter, theme, cell, State.ERASED, "", 0)
                painter.setOpacity(landed)
                cell.translate(0, (landed - 1) * cell.height() * 0.7)
            symbols.paint_cell(painter, theme, cell, state, value, size)


class Cells(Layer[None]):
    def rows(self) -> list[Row]:
        above = [] if "window" in self.frame else [Row("bar", 4)]
        return [*above, symbols.row_of_cells(self.frame)]

    def paint(self, painter: QPainter, scene: Scene) -> None:
        area = scene.layout["cells"]
        own = self.frame.index, self.frame.shown
        paint_symbols(painter, self.frame, scene.theme, scene.axis, area, *own, scene.landed)
        symbols.paint_future(painter, self.frame, scene.theme, scene.axis, area)

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        symbols.paint_outlines(painter, self.frame, scene)
        if scene.handling and isinstance(hold := scene.handling.target, Hold):
            self._paint_handles(painter, scene, hold)

    def _paint_handles(self, painter: QPainter, scene: Scene, hold: Hold) -> None:
        """A frame round the burst that a drag would move, and a handle at each of its ends."""
        theme, area, ink = scene.theme, scene.layout["cells"], scene.theme.colour("ink")
        left, right = (scene.axis.clamped_x(end) for end in (hold.burst.start, hold.burst.stop))
        outline = shapes.pen(ink, 1.5 * theme.scale)
        shapes.box(painter, QRectF(left, area.top(), right - left, area.height()), None, outline, 3)
        for x, is_held in ((left, not hold.stop), (right, not hold.start)):
            handle = QRectF(0, 0, theme.px(7), area.height() * 0.5)
            handle.moveCenter(QPointF(x, area.center().y()))
            shapes.box(painter, handle, ink if is_held else theme.colour("paper"), outline, 3)

    def pointed(self, point: QPointF, scene: Scene) -> Pointed:
        return Pointed(symbols.symbol_at(self.frame, point, scene))

    def tip(self, point: QPointF, scene: Scene) -> str:
        position = symbols.symbol_at(self.frame, point, scene)
        return "" if position is None else symbols.describe(self.frame, position)

    def grab(self, point: QPointF, scene: Scene) -> Gesture | None:
        position = symbols.symbol_at(self.frame, point, scene)
        if position is None:
            return None
        scenario, is_painting = (
            self.frame.moment.scenario,
            scene.handling and scene.handling.is_shifted,
        )
        hold = None if is_painting else hold_at(scenario.pattern, point.x(), scene)
        return BurstDrag(scenario, position, hold) if hold else Stroke(scenario, position)


LAYER = Cells
