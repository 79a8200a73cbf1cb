"""The erasures in each sliding window, against its checks (Corollary III.2)."""

import numpy as np

from guardspace.engine.arrays import Ints
from guardspace.engine.codes.findings import Verdict
from guardspace.engine.theorems.windows import window_load
from guardspace.gui.drawing.charts import Chart, Facet, Series
from guardspace.gui.moment import Moment
from guardspace.gui.view import QuickView, Shown

_MOST_POINTS = 400


def load_chart(load: Ints, budget: int, j: int) -> Chart:
    starts = np.arange(0, len(load), -(-len(load) // _MOST_POINTS))
    peaks = np.maximum.reduceat(load, starts)
    x = np.append(starts, len(load))
    series = [
        Series("over budget", x, np.where(peaks > budget, peaks, 0), "erased", "steps"),
        Series("erasures in the window", x, np.where(peaks > budget, 0, peaks), "faint", "steps"),
        Series(f"budget: {budget} checks", [0, len(load)], [budget, budget], "ink", "dashes"),
    ]
    title = f"Erasures in each sliding window, j = {j}"
    return Chart(title, "first block of the window", "erasures", [Facet(series)], whole_y=True)


class WindowLoad(QuickView):
    needs_findings = True

    def draw(self, found: None, moment: Moment) -> Shown:
        code, j = moment.scenario.code, moment.scenario.largest
        load = window_load(moment.scenario.pattern.erased, code.n, j)
        budget = (j + 1) * (code.n - code.k)
        over = np.flatnonzero(load > budget)
        mdp = (moment.findings or {}).get("mdp")
        if over.size:
            caption = f"The first window of j = {j} over budget begins at block {over[0]:,}."
        elif mdp and mdp.verdict is Verdict.YES and j <= code.L:
            source = "Corollary III.2" if j == code.L else "Theorem III.1"
            caption = f"No window is over budget and the code is MDP: all is recovered ({source})."
        else:
            doubt = "j is above L" if j > code.L else "the code is not proven MDP"
            caption = f"No window is over budget, but {doubt}, so counts promise nothing."
        return Shown(load_chart(load, budget, j), caption)


VIEW = WindowLoad()
