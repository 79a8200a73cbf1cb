"""The strip above its trellis, as the symbols arrive."""

from guardspace.gui.strip.view import Strip

VIEW = Strip()
