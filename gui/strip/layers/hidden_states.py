"""The chain's state at each symbol, where the symbols do not show it."""

from guardspace.gui.strip.frame import Layer

LAYER = Layer
