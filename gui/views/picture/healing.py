"""One picture under the strip, which heals with the decoder's steps or the user's own windows."""

from dataclasses import dataclass
from functools import partial

from PySide6.QtWidgets import QWidget

from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.steps import State
from guardspace.engine.progress import Progress
from guardspace.engine.studies.picture import Arrival, send_picture
from guardspace.gui.state.excerpt import Excerpt
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.catalogue import FOR_TEXTS
from guardspace.gui.views.picture.comparison import Comparison, exhibit
from guardspace.gui.views.picture.sending import BUNDLED, SendingPanel, Source
from guardspace.gui.widgets import controls


@dataclass(frozen=True)
class Healing(View[tuple[Source, Excerpt], Arrival]):
    follows_steps = True
    source: Source = BUNDLED

    def key(self, moment: Moment) -> tuple[Source, Excerpt]:
        """The user's own windows may recover more than the chosen decoder, but never more than
        the optimal one. So the tiles are computed by that, and shown once the strip has them.
        """
        scenario = moment.scenario
        method = scenario.method if scenario.method.scheme.is_rival else strategies.CEILING
        return self.source, Excerpt(scenario, "pattern", "block", strategy=method.name)

    @staticmethod
    def compute(key: tuple[Source, Excerpt], progress: Progress) -> Arrival:
        trace = key[1].scenario.decode(progress=progress)
        return send_picture(key[0].pixels, [trace], progress)[0]

    def draw(self, found: Arrival, moment: Moment) -> Shown:
        known = moment.trace.states(moment.shown) < State.LOST
        picture = Comparison([exhibit("What the receiver has so far", found, known)])
        return Shown(
            picture,
            "Each symbol is a packet. It carries one tile of the picture, or parity checks on "
            "several tiles.",
        )


class HealingPanel(SendingPanel[Healing]):
    def extras(self) -> list[QWidget]:
        return [controls.button("Send a text", partial(self.navigator.show_view, FOR_TEXTS))]


VIEW, PANEL = Healing(), HealingPanel
