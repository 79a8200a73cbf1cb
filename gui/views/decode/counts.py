"""The strip above its running counts of erasures and checks."""

from guardspace.gui.strip.view import Strip

VIEW = Strip()
