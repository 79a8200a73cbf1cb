"""The symbols that the chain has written."""

from guardspace.gui.strip.layers.cells import Cells

LAYER = Cells
