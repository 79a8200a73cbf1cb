"""A layer whose result is filled in part by part, with the symbols in view first."""

from abc import ABC, abstractmethod

from guardspace.engine.progress import Progress
from guardspace.gui.state.computed import Cost
from guardspace.gui.strip.frame import Found, Layer


class Gradual(Layer[Found], ABC):
    """Its `compute` gives an empty result at once, which `Frames.fill` then has filled in.

    The result grows in place, so the strip is only repainted as more of it arrives. A new frame
    for each part would interrupt the sliding of the window.
    """

    @staticmethod
    @abstractmethod
    def is_filled(found: Found, visible: range) -> bool:
        """Whether there is nothing more to work out while these symbols are in view."""

    @staticmethod
    @abstractmethod
    def cost_of_filling(found: Found, visible: range) -> Cost:
        """Of the part that is in view."""

    @staticmethod
    @abstractmethod
    def fill(found: Found, visible: range, progress: Progress) -> None:
        """Work for a short while, and on nothing else as long as a part in view is missing."""
