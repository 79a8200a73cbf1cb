"""The lane of what arrived."""

from guardspace.gui.strip.layers.cells import Cells

LAYER = Cells
