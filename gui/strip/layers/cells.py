"""The received symbols: cells close up, and runs far out. A click or a drag erases or restores."""

import math

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.decoding.steps import State
from guardspace.engine.scenario import Scenario
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment, Pointed
from guardspace.gui.strip import symbols
from guardspace.gui.strip.frame import Frame, Layer
from guardspace.gui.strip.gesture import Edit, Effect, Gesture
from guardspace.gui.strip.index import Axis
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.scene import Scene
from guardspace.gui.theme import Theme


class Stroke(Gesture):
    """The symbols from the first one touched to the present one become what the first became."""

    def __init__(self, scenario: Scenario, anchor: int) -> None:
        self._base, self._anchor = scenario.pattern, anchor
        self._reached: int | None = None

    def to(self, now: Moment, position: int) -> Effect:
        scenario = now.scenario
        if position == self._reached or len(self._base) != len(scenario.pattern):
            return None
        self._reached = position
        erase, size = not self._base.erased[self._anchor], scenario.packet
        low, high = sorted((self._anchor, position))
        painted = self._base.painted(low // size * size, (high // size + 1) * size, erase)
        return Edit("erase symbols" if erase else "restore symbols", scenario.with_pattern(painted))

    def move(self, now: Moment, point: QPointF, scene: Scene) -> Effect:
        position = math.floor(scene.axis.position(point.x()))
        return self.to(now, min(max(position, 0), len(self._base) - 1))


def _paint_cells(
    painter: QPainter, frame: Frame, theme: Theme, axis: Axis, area: QRectF, landed: float = 1
) -> None:
    """`landed` goes from 0 to 1 as the values that the step found drop into their places."""
    trace = frame.trace
    if axis.cell < symbols.CELL_WIDTH:
        symbols.paint_runs(painter, theme, area, frame.index.runs(axis, frame.shown))
        return
    size = symbols.value_size(frame, theme, axis.cell, area.height())
    visible = axis.visible(len(trace))
    states = frame.index.states(frame.shown, slice(visible.start, visible.stop)).tolist()
    for position, cell in symbols.cell_areas(frame, axis, area):
        if position not in visible:
            symbols.paint_zero(painter, theme, cell, size)
            continue
        state = State(states[position - visible.start])
        value = (
            SCREEN.element(trace.band.field, trace.symbols[position], frame.style) if size else ""
        )
        is_new = (
            State.RECEIVED < state < State.LOST
            and frame.index.states(frame.done - 1, slice(position, position + 1))[0] == State.ERASED
        )
        with shapes.saved(painter):
            if is_new and landed < 1:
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
        _paint_cells(painter, self.frame, scene.theme, scene.axis, area, scene.landed)
        symbols.paint_future(painter, self.frame, scene.theme, scene.axis, area)

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        symbols.paint_outlines(painter, self.frame, scene)

    def pointed(self, point: QPointF, scene: Scene) -> Pointed:
        return Pointed(symbols.symbol_at(self.frame, point, scene))

    def tip(self, point: QPointF, scene: Scene) -> str:
        position = symbols.symbol_at(self.frame, point, scene)
        return "" if position is None else symbols.describe(self.frame, position)

    def grab(self, point: QPointF, scene: Scene) -> Gesture | None:
        position = symbols.symbol_at(self.frame, point, scene)
        return None if position is None else Stroke(self.frame.moment.scenario, position)


LAYER = Cells
