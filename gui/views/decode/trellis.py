"""The strip above its trellis, as the symbols arrive."""

from guardspace.gui.staging import Staging
from guardspace.gui.strip.view import Strip

VIEW = Strip(Staging.TRELLIS)
