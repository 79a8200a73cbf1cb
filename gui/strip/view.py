"""The strip as a view of its own, for figures."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from guardspace.engine.progress import Progress
from guardspace.engine.teaching.cursor import END, Extent
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Frame, whole_of
from guardspace.gui.strip.frames import Frames
from guardspace.gui.strip.layers.steps import MOST_IN_A_FIGURE, Steps, steps_near
from guardspace.gui.strip.stacks import STEPS, Stack
from guardspace.gui.view import Shown, View


class StripPicture(NamedTuple):
    frame: Frame
    extent: Extent | None = None  # by default, what suits the step
    title: str = "The strip at this step"


def rows_of_steps(frame: Frame) -> StripPicture:
    """The picture of all steps, made from any frame of the decoding and its slow results.

    Of a decoding with too many steps it shows those near the frame's own, and their symbols.
    """
    parts = dict(frame.parts)
    parts["steps"] = Steps, None
    frame = replace(frame, parts={name: parts[name] for name in STEPS if name in parts})
    steps, extent = frame.trace.steps, frame.whole
    if len(steps) > MOST_IN_A_FIGURE:
        near = steps_near(frame.done, len(steps), MOST_IN_A_FIGURE)
        start, stop = frame.extent(range(steps.firsts[near].min(), steps.stops[near].max()))
        extent = max(start, extent[0]), min(stop, extent[1])
    return StripPicture(frame, extent, "All steps, as a row each")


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
