"""One parity check, laid under the codeword."""

from guardspace.gui.drawing.canvas import Drawing
from guardspace.gui.moment import Moment
from guardspace.gui.views.encode.sending import SendingView
from guardspace.gui.views.encode.staircase import one_check


class OneCheck(SendingView):
    about = "The last coefficient of H(z) meets the oldest block, and the first one the newest."

    def drawing(self, moment: Moment) -> Drawing:
        scenario = moment.scenario
        return one_check(scenario.code, scenario.sent, moment.time, moment.scribe)


VIEW = OneCheck()
