"""The erasure rate, from the channel's two probabilities."""

from collections.abc import Sequence

from guardspace.engine.teaching.workings.arguments import Beat
from guardspace.engine.teaching.workings.rates import rate_worked
from guardspace.gui.state.moment import Moment
from guardspace.gui.views.worked_out import WorkedOut


class Rate(WorkedOut):
    title = "The erasure rate"

    def beats(self, moment: Moment) -> Sequence[Beat]:
        return rate_worked(moment.scenario.draw_or_fit.channel)


VIEW = Rate()
