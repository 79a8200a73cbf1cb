"""The checks of the reverse code (Proposition IV.2)."""

from guardspace.gui.drawing.canvas import Drawing
from guardspace.gui.moment import Moment
from guardspace.gui.views.encode.sending import SendingView
from guardspace.gui.views.encode.staircase import sliding_checks


class ReverseChecks(SendingView):
    about = "The reverse code takes the blocks, and the coefficients of H(z), from the other end."

    def drawing(self, moment: Moment) -> Drawing:
        scenario = moment.scenario
        return sliding_checks(
            scenario.code, scenario.sent, moment.time, moment.scribe, reverse=True
        )


VIEW = ReverseChecks()
