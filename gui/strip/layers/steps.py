"""Every step of the decoding, as a row each."""

from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.stacks import Stack


class Steps(Layer[None]):
    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        return False


LAYER = Steps
