"""A picture sent through the same erasures with no code, and with the code of each lane."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from guardspace.engine.arrays import Bools
from guardspace.engine.decoding.steps import State
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lanes import compared_lanes, decode_lanes, lane_title
from guardspace.engine.studies.picture import Arrival, send_picture
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.picture.comparison import Comparison, exhibit
from guardspace.gui.views.picture.sending import BUNDLED, SendingPanel, Source


class Delivery(NamedTuple):
    title: str
    trace: Trace
    arrival: Arrival


class Deliveries(NamedTuple):
    lanes: list[Delivery]
    left_out: list[str]  # the titles of the lanes that cannot carry the picture


def _deliver(scenario: Scenario, source: Source, progress: Progress) -> Deliveries:
    """The lanes of the open code have their tiles in the same packets, and so lose the same ones.

    A pinned code may have another rate, so it cuts the picture into tiles of its own.
    """
    lanes = decode_lanes(scenario, compared_lanes(scenario), progress)
    traces = {name: each for name, each in lanes.items() if isinstance(each, Trace)}
    own = {name: each for name, each in traces.items() if each.code is scenario.code}
    if not own:
        raise GuardspaceError("no lane could be decoded.")
    arrivals = dict(zip(own, send_picture(source.pixels, [*own.values()], progress), strict=True))
    found = Deliveries([], [])
    for name in lanes:
        title, trace = lane_title(scenario, name), traces.get(name)
        if trace is None or trace.code.field.is_large:
            found.left_out.append(title)
            continue
        try:
            arrival = arrivals.get(name) or send_picture(source.pixels, [trace], progress)[0]
        except GuardspaceError:
            found.left_out.append(title)
        else:
            found.lanes.append(Delivery(title, trace, arrival))
    return found


def _is_midway(moment: Moment) -> bool:
    """Before the first step all the pictures would be alike, so the outcome is shown there too."""
    return 0 < moment.decoder_done < len(moment.decoded.steps)


def _known(moment: Moment, trace: Trace) -> Bools:
    """The symbols that a lane has by now, and in time. One that is not being stepped keeps pace."""
    stepped, done = moment.decoded, moment.decoder_done
    in_the_end: Bools = trace.final_states < State.LATE
    if not _is_midway(moment):
        return in_the_end
    if trace.strategy == stepped.strategy and trace.band is stepped.band:
        return in_the_end & (trace.states(done) < State.LOST)
    reached = stepped.inside(range(int(stepped.steps.stops[:done].max()))).stop
    known: Bools = ~trace.was_erased | (in_the_end & (np.arange(len(trace)) < reached))
    return known


@dataclass(frozen=True)
class SentPicture(View[tuple[Source, Scenario], Deliveries]):
    follows_steps = True
    source: Source = BUNDLED

    def key(self, moment: Moment) -> tuple[Source, Scenario]:
        return self.source, moment.scenario

    @staticmethod
    def compute(key: tuple[Source, Scenario], progress: Progress) -> Deliveries:
        return _deliver(key[1], key[0], progress)

    def draw(self, found: Deliveries, moment: Moment) -> Shown:
        first = found.lanes[0]
        exhibits = [exhibit("No coding", first.arrival, ~first.trace.was_erased)]
        exhibits += [
            exhibit(t, arrival, _known(moment, trace)) for t, trace, arrival in found.lanes
        ]
        when = f"after {moment.label}" if _is_midway(moment) else "after decoding"
        caption = (
            "Each packet carries either one tile of the picture or redundant data for the parity "
            f"checks. Each copy of the picture shows the tiles that one receiver has {when}."
        )
        if moment.scenario.deadline is not None:
            caption += " A tile that is recovered after the deadline counts as missing."
        if found.left_out:
            caption += f" These lanes cannot send the picture: {'; '.join(found.left_out)}."
        return Shown(Comparison(exhibits), caption)


class PicturePanel(SendingPanel[SentPicture]):
    hint = "Press Space to watch the missing tiles being recovered."


VIEW, PANEL = SentPicture(), PicturePanel
