"""The channel's chain, above the symbols that it writes."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QTransform

from guardspace.engine.channels.walk import Origin
from guardspace.engine.teaching import chain_words
from guardspace.gui.drawing import shapes
from guardspace.gui.strip.chain_diagram import BOUNDS, foot_of, paint_chain
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.scene import Scene

_HEIGHT = 236
_LANE = 22  # the height under the diagram, in which the pointer runs across to its symbol
_LARGEST = 1.25  # scale of the diagram
_ORIGINS = {Origin.FITTED: "fitted to this pattern", Origin.EDITED: "pattern was edited"}


class Chain(Layer[None]):
    def rows(self) -> list[Row]:
        return [Row("chain", _HEIGHT, share=1, before="overview")]

    @property
    def remark(self) -> str:
        walk, move = chain_words.walk_of(self.frame.moment.scenario), self.frame.move
        words = chain_words.about_all(walk) if move is None else chain_words.about_move(walk, move)
        return f"{words} {chain_words.about_origin(walk)}".strip()

    def _placing(self, scene: Scene) -> QTransform:
        """From the diagram's units to pixels."""
        area = scene.layout["chain"].adjusted(0, 0, 0, -scene.theme.px(_LANE))
        fits = area.width() / BOUNDS.width(), area.height() / BOUNDS.height()
        scale = max(min(*fits, _LARGEST * scene.theme.scale), 0.05)
        origin = area.center() - BOUNDS.center() * scale
        return QTransform(scale, 0, 0, scale, origin.x(), origin.y())

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        walk, move = chain_words.walk_of(self.frame.moment.scenario), self.frame.move
        move = -1 if move is None else move
        source, target = (bool(walk.bad[each]) if each >= 0 else None for each in (move - 1, move))
        placing = self._placing(scene)
        with shapes.saved(painter):
            painter.setTransform(placing, combine=True)
            paint_chain(painter, scene.theme, walk.channel, source, target, scene.landed)
        if target is not None:
            self._paint_pointer(painter, scene, placing.map(foot_of(target)), move)
        names = "Gilbert-Elliott chain", _ORIGINS.get(walk.origin, "")
        self._paint_corner(painter, scene, names, shapes.LEFT)
        if scene.handling and move in (-1, len(walk.bad) - 1):
            keys = "Space plays from the start", "← → make one move"
            self._paint_corner(painter, scene, keys, shapes.RIGHT)

    def _paint_corner(
        self, painter: QPainter, scene: Scene, lines: tuple[str, str], side: Qt.AlignmentFlag
    ) -> None:
        """Two short lines, made small enough to keep clear of the diagram."""
        theme, area = scene.theme, scene.layout["chain"]
        scale = min(self._placing(scene).m11(), theme.scale) / theme.scale
        font, pitch = theme.font(13 * scale), theme.px(17 * scale)
        for index, words in enumerate(lines):
            line = QRectF(area.left(), area.top() + 2 + index * pitch, area.width(), pitch)
            shapes.text(painter, line, words, font, theme.colour("muted"), side)

    def _paint_pointer(self, painter: QPainter, scene: Scene, foot: QPointF, move: int) -> None:
        """From the state that the chain is in to the packet that it has just written."""
        theme, area, size = scene.theme, scene.layout["chain"], self.frame.moment.scenario.packet
        x = scene.axis.x((move * size + min((move + 1) * size, len(self.frame.trace))) / 2)
        if not area.left() <= x <= area.right():
            return
        head, y = theme.px(5), area.bottom() - theme.px(_LANE - 4)
        bend = max(min((x - foot.x()) / 2, theme.px(9)), -theme.px(9))
        path = QPainterPath(foot)
        path.lineTo(foot.x(), y - abs(bend))
        path.quadTo(foot.x(), y, foot.x() + bend, y)
        path.lineTo(x - bend, y)
        path.quadTo(x, y, x, y + abs(bend))
        path.lineTo(x, area.bottom() - head)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(shapes.pen(theme.colour("ink"), 1.6 * theme.scale))
        painter.drawPath(path)
        shapes.mark(painter, "whole", QPointF(x, area.bottom() - head), head, theme.colour("ink"))


LAYER = Chain
