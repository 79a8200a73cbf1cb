"""Every step of the decoding, as a row each under the strip."""

from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Frame
from guardspace.gui.strip.stacks import STEPS
from guardspace.gui.strip.view import Strip, rows_of_steps
from guardspace.gui.view import Shown


class Filmstrip(Strip):
    def draw(self, found: Frame, moment: Moment) -> Shown:
        return Shown(rows_of_steps(found))


VIEW = Filmstrip(STEPS)
