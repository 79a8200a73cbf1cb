"""Φ of each lane against the deadline, for the open pattern."""

from dataclasses import replace

from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies import deadlines
from guardspace.engine.studies.deadlines import Curves
from guardspace.engine.studies.lanes import BEST_BLOCK, lane_title
from guardspace.engine.wording import counted
from guardspace.gui.drawing.charts import Chart, Facet, Series
from guardspace.gui.state.excerpt import Excerpt
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.compare.lane_looks import lane_looks


def deadline_chart(curves: Curves, scenario: Scenario) -> Chart:
    """Φ of each lane against T, with a line at the scenario's own deadline."""
    series, as_in_files = [], []
    for name, (colour, symbol) in lane_looks(curves.shares).items():
        shares, is_best = curves.shares[name], name == BEST_BLOCK
        series.append(
            Series(
                "Best block code for each T" if is_best else lane_title(scenario, name),
                curves.deadlines,
                [each.phi for each in shares],
                colour,
                "line" if curves.runs else "stairs",
                symbol,
                [(each.low, each.high) for each in shares] if curves.runs else [],
                notes=list(map(str, curves.blocks)) if is_best else (),
            )
        )
        as_in_files.append(replace(series[-1], name=f"{name} for each T" if is_best else name))
    if (deadline := scenario.deadline) is not None and deadline <= curves.deadlines[-1]:
        name = f"T = {deadline:,}, where the best block code is {scenario.best_block}"
        series.append(Series(f"T = {deadline:,}", [deadline] * 2, [0, 1], "muted", "dashes"))
        as_in_files.append(replace(series[-1], name=name))
    runs = f", over {counted(curves.runs, 'run')}, with 95% intervals" if curves.runs else ""
    chart = Chart(
        f"Φ against the deadline{runs}",
        "deadline T: how many more symbols the decoder may wait for",
        "Φ, in time",
        [Facet(as_in_files)],
        y_top=1.0,
    )
    return replace(chart, facets=[Facet(series)], table=chart.numbers)


def lanes_on_channel(scenario: Scenario, *more: str) -> Excerpt:
    """All that decides the lanes, apart from the erasures and the deadline, and these fields."""
    draw = scenario.draw_or_fit._replace(length=1, seed=1)
    return Excerpt(scenario, "window", "block", "pinned", "strategy", "show", *more, draw=draw)


class Deadline(View[Excerpt, Curves]):
    def key(self, moment: Moment) -> Excerpt:
        return lanes_on_channel(moment.scenario, "pattern")

    def effort(self, moment: Moment) -> int:
        return deadlines.effort_of_pattern(moment.scenario)

    @staticmethod
    def compute(key: Excerpt, progress: Progress) -> Curves:
        return deadlines.of_pattern(key.scenario, progress)

    def draw(self, found: Curves, moment: Moment) -> Shown:
        caption = (
            "Φ is the fraction of the erasures that are recovered with a delay of at most T "
            "symbols. For each T, the plot shows the block code that is best on average for the "
            "channel. Another block code may be better for the erasure pattern on the strip. A "
            "decoder that uses windows cannot recover a symbol until all n symbols of that "
            "symbol's block have been sent."
        )
        return Shown(deadline_chart(found, moment.scenario), caption)


VIEW = Deadline()
