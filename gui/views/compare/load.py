"""The erasures in each sliding window, against the d_j − 1 that it is sure of (Theorem III.1)."""

import numpy as np

from guardspace.engine.arrays import Bools, Ints
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.distances import Bounds, Distances, column_bound, distances
from guardspace.engine.progress import Progress
from guardspace.engine.theorems.windows import window_load
from guardspace.engine.wording import counted, subscript
from guardspace.gui.drawing.charts import Chart, Facet, Series
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View

_MOST_POINTS = 400


def load_chart(load: Ints, checks: int, distance: Bounds, j: int) -> Chart:
    starts = np.arange(0, len(load), -(-len(load) // _MOST_POINTS))
    peaks, x, sure = (
        np.maximum.reduceat(load, starts),
        np.append(starts, len(load)),
        distance.low - 1,
    )

    def bars(name: str, chosen: Bools, colour: str) -> Series:
        return Series(name, x, np.where(chosen, peaks, 0), colour, "steps")

    def level(name: str, height: int, colour: str) -> Series:
        return Series(name, [0, len(load)], [height, height], colour, "dashes")

    promise = f"d{subscript(j)} − 1 {'=' if distance.exact else '≥'} {sure}"
    series = [bars("too many", peaks > checks, "erased"), bars("sure", peaks <= sure, "faint")]
    if sure < checks:
        between = bars(
            "the count fits, with no promise", (sure < peaks) & (peaks <= checks), "guard"
        )
        series += [
            between,
            level(counted(checks, "check"), checks, "muted"),
            level(promise, sure, "ink"),
        ]
    else:
        series.append(level(f"{promise}, as many as checks", sure, "ink"))
    title = f"Erasures in each sliding window, j = {j}"
    return Chart(title, "first block of the window", "erasures", [Facet(series)], whole_y=True)


class WindowLoad(View[Code, Distances]):
    needs_findings = True

    def key(self, moment: Moment) -> Code:
        return moment.scenario.code

    @staticmethod
    def compute(key: Code, progress: Progress) -> Distances:
        return distances(key, progress)

    def draw(self, found: Distances, moment: Moment) -> Shown:
        code, j = moment.scenario.code, moment.scenario.largest
        distance = (found.knowing(moment.findings["mdp"]) if moment.findings else found).column(j)
        load = window_load(moment.scenario.pattern.erased, code.n, j)
        checks, sure = column_bound(code, j) - 1, distance.low - 1
        if (over := np.flatnonzero(load > sure)).size:
            caption = (
                f"The first window of j = {j} with more than {counted(sure, 'erasure')} begins at "
                f"block {over[0]:,}, so nothing is promised."
            )
        else:
            source = "Corollary III.2" if j == code.L and sure == checks else "Theorem III.1"
            caption = (
                f"No window has more than {counted(sure, 'erasure')}, so all are recovered "
                f"({source})."
            )
        return Shown(load_chart(load, checks, distance, j), caption)


VIEW = WindowLoad()
