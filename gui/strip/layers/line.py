"""The symbols as one thin line, in views that are about something else."""

from guardspace.gui.strip import symbols
from guardspace.gui.strip.layers.cells import Cells
from guardspace.gui.strip.layout import Row


class Line(Cells):
    def rows(self) -> list[Row]:
        return [Row("bar", 2), symbols.row_of_cells(self.frame)._replace(least=18), Row("foot", 4)]


LAYER = Line
