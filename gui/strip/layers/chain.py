"""The channel's chain, above the symbols that it writes."""

from guardspace.gui.strip.frame import Layer

LAYER = Layer
