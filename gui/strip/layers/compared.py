"""The lanes that are compared."""

from guardspace.gui.strip.layers.lanes import Lanes

LAYER = Lanes
