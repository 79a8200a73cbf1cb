"""The proof that a step's values are uniquely determined, or the reason why its window fails."""

from typing import Self

from guardspace.engine.teaching.workings.certainty import can_be_argued, certainty
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.view import Strip
from guardspace.gui.view import View


class Why(Strip):
    def last_line(self, moment: Moment) -> int:
        return len(certainty(moment.trace, moment.own_step, moment.scribe)) - 1

    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        """By default, at the last step that has an argument."""
        argued = (each.index + 1 for each in reversed(moment.trace.steps) if can_be_argued(each))
        return View.for_figure(self, moment, next(argued, 0) if place is None else place)


VIEW = Why()
