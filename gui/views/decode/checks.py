"""The strip, with the sliding matrix beneath it."""

from typing import ClassVar, Self

from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.view import Strip


class StripWithChecks(Strip):
    shows_counts: ClassVar[bool] = False

    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        """By default at the last step that has a window."""
        windows = (each.index + 1 for each in reversed(moment.trace.steps) if each.has_window)
        cursor = moment.cursor.at(next(windows, 0) if place is None else place)
        return self, moment.seen_from(cursor.switching("counts", self.shows_counts))


VIEW = StripWithChecks()
