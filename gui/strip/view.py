"""The strip as a view: which rows it has, and its frame at a moment."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.steps import TriedStep
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import MESSAGE
from guardspace.engine.studies.lanes import every_lane, lanes_beside
from guardspace.engine.teaching.cursor import END
from guardspace.engine.teaching.timeline import Timeline
from guardspace.engine.teaching.workings.certainty import certainty
from guardspace.gui.staging import Staging
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Beneath, Extent, Frame, MessageRow, Sending
from guardspace.gui.strip.index import LaneIndex, TraceIndex, blank_index, lanes_of
from guardspace.gui.strip.layers.argument import Argued
from guardspace.gui.strip.layers.checks import Checks
from guardspace.gui.strip.layers.message import as_healed, as_sent
from guardspace.gui.strip.layers.trellis import Paths
from guardspace.gui.view import Shown, View

_SHORT = 100  # symbols, that need no overview


class StripPicture(NamedTuple):
    frame: Frame
    extent: Extent | None = None  # by default, what suits the step
    title: str = "The strip at this step"


class Film(NamedTuple):
    """Every step of a frame's decoding, one under another."""

    frame: Frame
    title: str = "A filmstrip of all steps"


class Rows(NamedTuple):
    """The sequence and its lanes, indexed for drawing."""

    own: TraceIndex
    lanes: Mapping[str, LaneIndex]


@dataclass(frozen=True)
class Strip(View[tuple["Strip", Moment], Rows]):
    follows_steps = True

    staging: Staging = Staging.PLAIN
    with_lanes: bool = False  # every one, or else those that the scenario asks for
    is_bare: bool = False  # without what the scenario asks to have beside it
    extent: Extent | None = None

    def lane_names(self, moment: Moment) -> list[str]:
        if moment.timeline is Timeline.ARRIVAL:
            is_trellis = self.staging is Staging.TRELLIS
            return [strategies.CEILING.name] if is_trellis else every_lane(moment.scenario)
        if moment.timeline.is_sending or self.staging in (Staging.LINE, Staging.SHARED):
            return []
        if self.with_lanes:
            return every_lane(moment.scenario)
        return (
            []
            if self.staging in (Staging.SMALL, Staging.ARGUMENT) or self.is_bare
            else lanes_beside(moment.scenario)
        )

    def key(self, moment: Moment) -> tuple["Strip", Moment]:
        return self, moment

    @staticmethod
    def compute(key: tuple["Strip", Moment], progress: Progress) -> Rows:
        view, moment = key
        scenario, is_live = moment.scenario, moment.timeline is Timeline.ARRIVAL
        index = blank_index(scenario) if moment.timeline.is_sending else TraceIndex(moment.trace)
        return Rows(index, lanes_of(view.lane_names(moment), scenario, progress, is_live))

    def _beneath(self, moment: Moment) -> Beneath | None:
        if self.staging is Staging.ARGUMENT:
            beats = certainty(moment.trace, moment.own_step, moment.scribe)
            return Argued(beats, min(moment.time, len(beats) - 1))
        if self.staging is Staging.TRELLIS:
            return Paths(moment)
        return Checks(moment) if self.staging is Staging.CHECKS else None

    def frame(self, rows: Rows, moment: Moment, message: MessageRow | None) -> Frame:
        """Until the lanes of a live view are decoded, nothing arrives."""
        scenario = moment.scenario
        frame = Frame(
            rows.own,
            moment.done,
            scenario.pattern.labels,
            moment.style,
            message=message,
            with_overview=False,
            with_passes=False,
            beneath=self._beneath(moment),
        )
        if moment.timeline.is_sending:
            sending = Sending(moment.timeline, moment.time, scenario.sent)
            return replace(frame, done=0, labels=(), sending=sending, with_legend=False)
        if moment.timeline is Timeline.ARRIVAL:
            lanes = {} if self.staging is Staging.TRELLIS else rows.lanes
            frame = replace(frame, done=0, lanes=lanes, message=None, with_window=False)
            own = rows.lanes[scenario.strategy if lanes else strategies.CEILING.name]
            return frame if isinstance(own, str) else replace(frame, index=own, done=moment.time)
        frame = replace(frame, is_withheld=moment.is_withheld, has_values=moment.is_decoded)
        if self.staging is Staging.LINE:
            return replace(frame, is_line=True, message=None, with_window=False, with_legend=False)
        if self.staging is Staging.SHARED:
            return replace(
                frame,
                labels=(),
                message=None,
                with_cells=False,
                with_window=False,
                with_legend=False,
            )
        is_small, step = self.staging is Staging.SMALL, moment.step
        return replace(
            frame,
            trial=step if isinstance(step, TriedStep) else None,
            lanes=rows.lanes if self.with_lanes else {},
            beside={} if self.with_lanes else rows.lanes,
            with_overview=not is_small and len(moment.trace) > _SHORT,
            with_passes=not (is_small or self.with_lanes or self.staging is Staging.ARGUMENT),
        )

    def draw(self, found: Rows, moment: Moment) -> Shown:
        scenario, trace, message = moment.scenario, moment.trace, None
        if moment.timeline.is_sending:
            message = as_sent(scenario)
        elif (
            moment.cursor.switches.get(MESSAGE, MESSAGE in scenario.show)
            and trace.has_message
            and not self.is_bare
        ):
            message = as_healed(scenario, trace, moment.done - moment.is_withheld)
        frame = self.frame(found, moment, message)
        return Shown(StripPicture(frame, self.extent), frame.sentence)

    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        """With no step given, the whole sequence is shown."""
        view = (
            self
            if place is not None
            else replace(self, extent=Frame(TraceIndex(moment.trace)).whole)
        )
        return view, moment.at(END if place is None else place)
