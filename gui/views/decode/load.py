"""The strip as it was received, above the erasures in each sliding window (Theorem III.1)."""

from collections.abc import Sequence
from typing import Self

import numpy as np

from guardspace.engine.codes.distances import column_bound, distances
from guardspace.engine.codes.verdicts import classify
from guardspace.engine.progress import Progress
from guardspace.engine.theorems.windows import window_load
from guardspace.engine.wording import counted, subscript
from guardspace.gui.state.moment import Moment
from guardspace.gui.views.decode.checks import StripWithChecks

_MOST_POINTS = 400
_HEADER = ("plot", "series", "first block of the window", "erasures", "low", "high", "note")


def load_table(moment: Moment, progress: Progress) -> Sequence[Sequence[object]]:
    """The bars, as one series for each colour, and the two ends of each level line."""
    code, j = moment.scenario.code, moment.scenario.largest
    distance = distances(code, progress).knowing(classify(code, progress=progress)["mdp"]).column(j)
    load = window_load(moment.scenario.pattern.erased, code.n, j)
    checks, sure = column_bound(code, j) - 1, distance.low - 1
    starts = np.arange(0, len(load), -(-len(load) // _MOST_POINTS))
    peaks = np.maximum.reduceat(load, starts)
    promise = f"d{subscript(j)} − 1 {'=' if distance.exact else '≥'} {sure}"
    bars = {"too many": peaks > checks, "sure": peaks <= sure}
    levels = {f"{promise}, as many as checks": sure}
    if sure < checks:
        bars["the count fits, with no promise"] = (sure < peaks) & (peaks <= checks)
        levels = {counted(checks, "check"): checks, promise: sure}
    points = [
        (name, x, y)
        for name, chosen in bars.items()
        for x, y in zip(starts.tolist(), (peaks * chosen).tolist(), strict=True)
    ]
    points += [(name, x, y) for name, y in levels.items() for x in (0, len(load))]
    return [_HEADER, *(("", *each, "", "", "") for each in points)]


class StripWithLoad(StripWithChecks):
    shows_counts = True

    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        """Counts shows these bars before the first step, and they do not depend on the step."""
        return super().for_figure(moment, 0)

    def table(self, moment: Moment, progress: Progress) -> Sequence[Sequence[object]]:
        return load_table(moment, progress)


VIEW = StripWithLoad()
