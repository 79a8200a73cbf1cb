"""The first lane of a comparison: the symbols as they arrived, which no decoder has touched."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from guardspace.gui.strip import symbols
from guardspace.gui.strip.layers.cells import Cells, paint_symbols
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.scene import Scene


class Arrived(Cells):
    """The layer `compared` writes its name, in line with those of the other lanes."""

    def rows(self) -> list[Row]:
        return [Row("bar", 4), Row("cells", 32, 1, most=44)]

    def paint(self, painter: QPainter, scene: Scene) -> None:
        frame, area = self.frame, scene.layout["cells"]
        paint_symbols(painter, frame, scene.theme, scene.axis, area, frame.index, 0)
        symbols.paint_future(painter, frame, scene.theme, scene.axis, area)

    def tip(self, point: QPointF, scene: Scene) -> str:
        position = symbols.symbol_at(self.frame, point, scene)
        return "" if position is None else symbols.describe(self.frame.at_step(0), position)


LAYER = Arrived
