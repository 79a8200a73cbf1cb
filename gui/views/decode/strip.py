"""The strip alone, as a figure."""

from guardspace.gui.strip.view import Strip

VIEW = Strip()
