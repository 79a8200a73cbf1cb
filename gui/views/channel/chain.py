"""The chain as it writes the strip. In the window, its page shows the lengths of the bursts."""

from dataclasses import dataclass
from typing import Self

from guardspace.engine.teaching.cursor import END
from guardspace.gui.state.moment import Moment
from guardspace.gui.state.session import Session
from guardspace.gui.strip.view import Strip
from guardspace.gui.views.catalogue import VIEWS, Listing
from guardspace.gui.views.channel.burst_lengths import BurstsPanel
from guardspace.gui.views.navigator import Navigator


@dataclass(frozen=True)
class RunningChain(Strip):
    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        """With no time given, the last move is shown, with the symbols that led up to it."""
        return self, moment.at(END if place is None else place)


class ChainPage(BurstsPanel):
    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        super().__init__(session, navigator, VIEWS["burst-lengths"])


VIEW, PANEL = RunningChain(), ChainPage
