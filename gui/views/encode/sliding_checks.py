"""The checks of successive blocks, which make the sliding matrix."""

from guardspace.gui.drawing.canvas import Drawing
from guardspace.gui.moment import Moment
from guardspace.gui.views.encode.sending import SendingView
from guardspace.gui.views.encode.staircase import sliding_checks


class SlidingChecks(SendingView):
    about = "Each block's checks are those of the block before, moved on. They make a matrix."

    def drawing(self, moment: Moment) -> Drawing:
        scenario = moment.scenario
        return sliding_checks(scenario.code, scenario.sent, moment.time, moment.scribe)


VIEW = SlidingChecks()
