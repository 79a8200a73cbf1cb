"""Φ against the channel, as a chart of the runs finished so far."""

from dataclasses import replace

import numpy as np

from guardspace.engine.decoding import strategies
from guardspace.engine.studies.lanes import BEST_BLOCK
from guardspace.engine.studies.simulation import Plan, Tally
from guardspace.engine.wording import counted
from guardspace.gui.drawing.charts import SYMBOLS, Chart, Facet, Series
from guardspace.gui.theme import SERIES_COLOURS
from guardspace.gui.views.compare.lane_looks import lane_looks

PAPER_FIGURES = {
    "mds": "MDS block codes",
    "bidirectional": "Reverse-MDP: bidirectional",
    "complete": "Complete-MDP: complete",
}


def _curves(
    tally: Tally, pair: int, lane: str, name: str, colour: str, symbol: str
) -> list[Series]:
    """The measured points; where there is a formula, its curve goes through them."""
    plan = tally.plan
    ready = range(int(np.count_nonzero(tally.done[pair])))
    estimates = [tally.estimate(pair, channel, lane) for channel in ready]
    measured = Series(
        name,
        [round(100 * plan.channels[channel].erasure_rate, 2) for channel in ready],
        [each.phi for each in estimates],
        colour,
        symbol=symbol,
        intervals=[(each.low, each.high) for each in estimates],
        key=(pair, lane),
        notes=[str(plan.best_block(pair, each)) for each in ready] if lane == BEST_BLOCK else (),
    )
    if lane != strategies.RIVAL.name or plan.deadline is not None:
        return [measured]
    exact = np.array([plan.exact(pair, channel, strategies.RIVAL) for channel in ready])
    label = f"{name}, exact" if name == lane else ""
    return [replace(measured, form="points"), Series(label, measured.x, exact, colour, "dashes")]


def about_channels(plan: Plan) -> str:
    """How both chances move along the axis of a simulation's chart."""
    ends = plan.channels[0], plan.channels[-1]
    spans = (
        " to ".join(dict.fromkeys(f"{getattr(end, chance):g}" for end in ends))
        for chance in ("p_ce", "p_ee")
    )
    return "P(c|e) = {} and P(e|e) = {}".format(*spans)


def simulation_chart(tally: Tally, by_strategy: bool) -> Chart:
    """A plot for each code with all lanes; or the paper's three, each with all codes."""
    plan = tally.plan
    figures = dict(PAPER_FIGURES)
    if plan.deadline is not None:
        figures[BEST_BLOCK] = "The best block for the deadline"
    facets = []
    for lane, title in figures.items() if by_strategy else ():
        series = []
        for index, pair in enumerate(plan.pairs):
            name = f"{pair.name} or {pair.block}"
            series += _curves(tally, index, lane, name, SERIES_COLOURS[index], SYMBOLS[index])
        facets.append(Facet(series, title))
    for index, pair in () if by_strategy else enumerate(plan.pairs):
        series = []
        for lane, (colour, symbol) in lane_looks(plan.lanes).items():
            series += _curves(tally, index, lane, lane, colour, symbol)
        facets.append(Facet(series, f"{pair.name} and {pair.block}"))
    drawn = tally.done[tally.done > 0]
    fewest, most = (int(drawn.min()), int(drawn.max())) if drawn.size else (plan.runs, plan.runs)
    runs = (f"{fewest:,} to " if fewest < most else "") + counted(most, "run")
    within = "" if plan.deadline is None else f" within T = {plan.deadline:,}"
    x_label = (
        f"% erased, on the channels {about_channels(plan)}" if len(facets) == 1 else "% erased"
    )
    return Chart(
        f"Φ{within} over {runs} of {plan.symbols:,} symbols, with 95% intervals",
        x_label,
        f"Φ, the share recovered{within}",
        facets,
        y_top=1.0,
        whole_x=False,
        of_scenario=False,
    )
