"""What the views of the sender share: a drawing for each time."""

from abc import abstractmethod
from typing import ClassVar, Self

from guardspace.gui.drawing.canvas import Drawing
from guardspace.gui.moment import Moment
from guardspace.gui.view import QuickView, Shown


class SendingView(QuickView):
    follows_steps = True
    about: ClassVar[str]

    @abstractmethod
    def drawing(self, moment: Moment) -> Drawing: ...

    def draw(self, found: None, moment: Moment) -> Shown:
        caption = f"{self.about} All arithmetic is {moment.scribe.setting}."
        return Shown(self.drawing(moment), caption)

    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        """By default at time ν, the first at which the registers are full."""
        return self, moment.at(moment.scenario.code.memory if place is None else place)
