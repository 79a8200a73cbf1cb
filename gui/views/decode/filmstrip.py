"""Every step of the strip, one under another."""

from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Frame
from guardspace.gui.strip.view import Film, Strip
from guardspace.gui.view import Shown


class Filmstrip(Strip):
    def draw(self, found: Frame, moment: Moment) -> Shown:
        return Shown(Film(found))


VIEW = Filmstrip()
