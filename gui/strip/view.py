"""The strip as a view of its own, for figures."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from guardspace.engine.progress import Progress
from guardspace.engine.teaching.cursor import END, Extent
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Frame, whole_of
from guardspace.gui.strip.frames import Frames
from guardspace.gui.strip.stacks import Stack
from guardspace.gui.view import Shown, View


class StripPicture(NamedTuple):
    frame: Frame
    extent: Extent | None = None  # by default, what suits the step
    title: str = "The strip at this step"


class Film(NamedTuple):
    """Every step of a frame's decoding, one under another."""

    frame: Frame
    title: str = "A filmstrip of all steps"


@dataclass(frozen=True)
class Strip(View[tuple[Stack, Moment], Frame]):
    follows_steps = True

    layers: Stack = ()  # by default, those that the catalogue names

    def staged(self, layers: Stack) -> Self:
        return replace(self, layers=self.layers or layers)

    def key(self, moment: Moment) -> tuple[Stack, Moment]:
        return self.layers, moment

    @staticmethod
    def compute(key: tuple[Stack, Moment], progress: Progress) -> Frame:
        return Frames(lambda: progress).of(key[1], key[0])

    def draw(self, found: Frame, moment: Moment) -> Shown:
        return Shown(StripPicture(found, moment.cursor.zoom), found.sentence)

    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        """With no step given, the whole sequence is shown."""
        if place is not None:
            return self, moment.at(place)
        return self, moment.seen_from(replace(moment.cursor.at(END), zoom=whole_of(moment.trace)))
