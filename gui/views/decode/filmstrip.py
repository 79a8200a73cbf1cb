"""Every step of the strip, one under another."""

from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.view import Film, Rows, Strip
from guardspace.gui.view import Shown


class Filmstrip(Strip):
    def draw(self, found: Rows, moment: Moment) -> Shown:
        return Shown(Film(self.frame(found, moment, None)))


VIEW = Filmstrip(is_bare=True)
