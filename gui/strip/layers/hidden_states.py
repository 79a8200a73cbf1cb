"""The chain's state at each symbol, where the symbols do not show it."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.arrays import Bools, runs
from guardspace.engine.teaching.chain_words import state_name, walk_of
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.chain_diagram import state_colours
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.layout import MARGIN, Row
from guardspace.gui.strip.scene import Scene
from guardspace.gui.strip.stacks import Stack
from guardspace.gui.theme import Theme

_GUTTER = 66  # for the names of this row and the next
_NARROWEST = 2  # pixels, of a packet that is drawn by itself


class HiddenStates(Layer[None]):
    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        return not moment.scenario.draw_or_fit.channel.is_simple

    def rows(self) -> list[Row]:
        return [Row("states", 22, before="overview")]

    def margins(self, theme: Theme, width: float) -> tuple[int, int]:
        return theme.px(_GUTTER), theme.px(MARGIN)

    def paint(self, painter: QPainter, scene: Scene) -> None:
        walk = walk_of(self.frame.moment.scenario)
        visible, size = scene.axis.visible(self.frame.written), walk.channel.packet
        first = visible.start // size
        bad = walk.bad[first : -(-visible.stop // size)]
        if not (visible and len(bad)):
            return
        if scene.axis.cell * size < _NARROWEST:
            self._paint_density(painter, scene, self._box(scene, visible.start, visible.stop), bad)
            return
        font = scene.theme.font(12)
        for is_bad in (False, True):
            fill, ink = state_colours(scene.theme, walk.channel, is_bad)
            name = state_name(walk.channel, is_bad)
            for start, stop in (np.transpose(runs(bad == is_bad)) + first).tolist():
                box = self._box(scene, start * size, min(stop * size, self.frame.written))
                shapes.box(painter, box.adjusted(0.5, 0, -0.5, 0), fill, radius=3)
                if words := shapes.first_fitting((name, name[0]), font, box.width() - 2):
                    shapes.text(painter, box, words, font, ink)

    def _box(self, scene: Scene, start: int, stop: int) -> QRectF:
        area = scene.layout["states"]
        left, right = scene.axis.clamped_x(start), scene.axis.clamped_x(stop)
        return QRectF(left, area.top() + 1, right - left, area.height() - 2)

    def _paint_density(self, painter: QPainter, scene: Scene, area: QRectF, bad: Bools) -> None:
        """Each column is filled as far as the chain was in the bad state there."""
        channel = self.frame.moment.scenario.draw_or_fit.channel
        count = max(min(int(area.width() / _NARROWEST), len(bad)), 1)
        edges = np.arange(count + 1) * len(bad) // count
        heights = np.add.reduceat(bad, edges[:-1], dtype=int) / np.diff(edges) * area.height()
        xs = np.round(area.left() + edges / len(bad) * area.width())
        bars = np.c_[xs[:-1], area.bottom() - np.ceil(heights), np.diff(xs), np.ceil(heights)]
        columns = [QRectF(*each) for each in bars[heights > 0].tolist()]
        for is_bad, boxes in ((False, [area]), (True, columns)):
            shapes.boxes(painter, boxes, state_colours(scene.theme, channel, is_bad)[0])

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        theme = scene.theme
        for row, name in (("states", "state"), ("cells", "symbol")):
            area = scene.layout[row]
            area.setRight(area.left() - theme.px(7))
            area.setLeft(0)
            shapes.text(painter, area, name, theme.font(12), theme.colour("muted"), shapes.RIGHT)

    def tip(self, point: QPointF, scene: Scene) -> str:
        if not scene.layout["states"].contains(point):
            return ""
        return (
            "This row shows the state of the chain at each symbol. The receiver cannot see the "
            "state. It sees only which symbols arrive."
        )

    def about(self, position: int) -> str:
        walk = walk_of(self.frame.moment.scenario)
        name = state_name(walk.channel, bool(walk.bad[position // walk.channel.packet]))
        return f"The chain is in the {name} state." if position < self.frame.written else ""


LAYER = HiddenStates
