"""The strip with its what-if marks, as a figure."""

from guardspace.gui.strip.view import Strip

VIEW = Strip()
