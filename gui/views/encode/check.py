"""The sliding matrix under the codeword, with one check added up."""

from typing import Self

from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.view import Strip


class OneCheck(Strip):
    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        """By default at time ν, the first at which a check lies wholly on the codeword."""
        return self, moment.at(moment.scenario.code.memory if place is None else place)


VIEW = OneCheck()
