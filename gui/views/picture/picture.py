"""A picture sent through the erasures with no code, the MDS code and the convolutional code."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from guardspace.engine.arrays import Bools, Bytes
from guardspace.engine.decoding.steps import State
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.files.kinds import PICTURE_SUFFIXES
from guardspace.engine.files.pictures import bundled_picture, load_picture
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.views.picture.comparison import Comparison, Delivery, deliver, exhibits_of
from guardspace.gui.widgets import controls, dialogs


def _known(moment: Moment, trace: Trace) -> Bools:
    """The symbols that a code has by now. One that is not being stepped keeps pace."""
    stepped, done = moment.trace, moment.done
    if trace.strategy == stepped.strategy:
        return trace.states(done) < State.LOST
    furthest = int(stepped.steps.stops[:done].max(initial=0))
    reached = len(trace) if 0 < done == len(stepped.steps) else stepped.inside(range(furthest)).stop
    return ~trace.was_erased | (~trace.is_lost & (np.arange(len(trace)) < reached))


@dataclass(frozen=True, eq=False)
class SentPicture(View[tuple["SentPicture", Scenario], list[Delivery]]):
    follows_steps = True
    pixels: Bytes | None = None  # by default, the bundled picture
    __eq__, __hash__ = object.__eq__, object.__hash__  # `View` compares its fields, and has none.

    def key(self, moment: Moment) -> tuple["SentPicture", Scenario]:
        return self, moment.scenario

    @staticmethod
    def compute(key: tuple["SentPicture", Scenario], progress: Progress) -> list[Delivery]:
        view, scenario = key
        return deliver(
            scenario, bundled_picture() if view.pixels is None else view.pixels, progress
        )

    def draw(self, found: list[Delivery], moment: Moment) -> Shown:
        exhibits = exhibits_of(found, partial(_known, moment))
        return Shown(Comparison(exhibits), "Each symbol is a packet with a tile, or checks.")


class PicturePanel(ViewPanel[SentPicture]):
    hint = "Play to see the picture heal."

    def furnish(self) -> None:
        self._loading = self.new_task()
        self.display.setMinimumSize(300, 120)
        pictures = f"Pictures ({' '.join('*' + suffix for suffix in PICTURE_SUFFIXES)})"
        choose = controls.button(
            "Send your own picture…",
            partial(dialogs.ask_to_open, self, "Send a picture", pictures, self.select),
        )
        example = controls.button(
            "Open the picture example", partial(self.navigator.open_example, "packets")
        )
        self.fill(self.picture_above(example, choose))

    def select(self, selection: object) -> None:
        if isinstance(selection, Path):
            self._loading.start(lambda _: load_picture(selection), self._send, small=True)

    def _send(self, pixels: Bytes) -> None:
        self.choose(pixels=pixels)


VIEW, PANEL = SentPicture(), PicturePanel
