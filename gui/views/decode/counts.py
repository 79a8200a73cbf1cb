"""The strip above its running counts of erasures and checks."""

from collections.abc import Sequence

from guardspace.engine.decoding.tallies import tallies
from guardspace.engine.progress import Progress
from guardspace.gui.state.moment import Moment
from guardspace.gui.views.decode.checks import StripWithChecks
from guardspace.gui.views.decode.load import load_table


class StripWithCounts(StripWithChecks):
    shows_counts = True

    def table(self, moment: Moment, progress: Progress) -> Sequence[Sequence[object]]:
        """The points of the two lines. A position is that of the edge before a symbol."""
        if not (moment.step and moment.step.has_window):
            return load_table(moment, progress)
        rows: list[Sequence[object]] = [("counted from", "position", "erasures", "checks")]
        for tally in tallies(moment.trace, moment.step):
            side = "left" if tally.heading > 0 else "right"
            counts = enumerate(zip(tally.erasures.tolist(), tally.checks.tolist(), strict=True))
            rows += [(side, tally.origin + s * tally.stride, *both) for s, both in counts]
        return rows


VIEW = StripWithCounts()
