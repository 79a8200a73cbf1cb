"""Marks that say what one more erasure, or one fewer, would change."""

from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.stacks import Stack


class WhatIf(Layer[None]):
    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        return False


LAYER = WhatIf
