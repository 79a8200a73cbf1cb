"""The erasures and the checks so far, counted from the window's first block."""

from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.stacks import Stack


class Counts(Layer[None]):
    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        return False


LAYER = Counts
