"""What the layers share that show other decodings of the same erasures."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.decoding.steps import State
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lanes import effort_of_pins, every_lane
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.drawing import shapes
from guardspace.gui.state.computed import Cost
from guardspace.gui.state.excerpt import WORDS, Excerpt
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.index import Axis, LaneIndex, lanes_of
from guardspace.gui.theme import Theme

_MOST_BOUNDARIES = 200
Decodings = Mapping[str, LaneIndex]
_Key = tuple[Excerpt, tuple[str, ...], bool]  # the lanes' names, and whether symbols arrive in them


class OtherDecodings(Layer[Decodings]):
    reveals = True

    @staticmethod
    def names(scenario: Scenario) -> list[str]:
        return every_lane(scenario)

    @classmethod
    def key(cls, moment: Moment) -> _Key:
        scenario = moment.scenario
        excerpt = Excerpt.without(scenario, *WORDS, *(() if scenario.pinned else ("strategy",)))
        return excerpt, tuple(cls.names(scenario)), moment.timeline is Timeline.ARRIVAL

    @staticmethod
    def cost(moment: Moment) -> Cost:
        scenario = moment.scenario
        return Cost(2 * scenario.effort + effort_of_pins(scenario), scenario.is_light)

    @staticmethod
    def compute(key: _Key, progress: Progress) -> Decodings:
        return lanes_of(key[1], key[0].scenario, progress, live=key[2])

    @staticmethod
    def meanwhile(key: _Key, old: object) -> Decodings:
        return dict.fromkeys(key[1], "decoding…")

    @property
    def states(self) -> set[State]:
        lanes = (each for each in self.found.values() if not isinstance(each, str))
        return {state for lane in lanes for state in lane.states_by(lane.end)}


def paint_boundaries(
    painter: QPainter, theme: Theme, axis: Axis, band: QRectF, starts: range
) -> None:
    seen = starts[bisect_left(starts, axis.start) : bisect_right(starts, axis.stop)]
    if len(seen) > _MOST_BOUNDARIES:
        return
    places = [round(axis.x(position)) for position in seen]
    gaps = [QRectF(x - 2, band.top(), 4, band.height()) for x in places]
    shapes.boxes(painter, gaps, theme.colour("paper"))
    shapes.boxes(painter, [gap.adjusted(1, -3, -1, 3) for gap in gaps], theme.colour("block"))
