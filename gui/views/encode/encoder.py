"""The encoder's shift registers, a tick at a time."""

from guardspace.gui.drawing.canvas import Drawing
from guardspace.gui.moment import Moment
from guardspace.gui.views.encode.registers import encoder
from guardspace.gui.views.encode.sending import SendingView


class Encoder(SendingView):
    about = "At each time the symbols u move one cell to the right, and a block v comes out."

    def drawing(self, moment: Moment) -> Drawing:
        scenario = moment.scenario
        return encoder(scenario.code, scenario.inputs, moment.time, moment.scribe)


VIEW = Encoder()
