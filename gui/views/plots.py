"""The engine's figures, as charts."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import cycle

import numpy as np

from guardspace.engine.arrays import Bools, Ints
from guardspace.engine.channels.gilbert_elliott import Channel, burst_lengths
from guardspace.engine.codes.classes import Property, applies
from guardspace.engine.codes.distances import Distances, column_bound, singleton_bound
from guardspace.engine.decoding import strategies
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.cost import BY_FORNEY
from guardspace.engine.studies.deadlines import Curves
from guardspace.engine.studies.genericity import PRIMES, Census
from guardspace.engine.studies.lanes import BEST_BLOCK
from guardspace.engine.studies.simulation import Plan, Tally
from guardspace.engine.theorems.ceilings import greatest_recovering_rate
from guardspace.engine.wording import counted
from guardspace.gui.drawing.charts import SYMBOLS, Chart, Facet, Series
from guardspace.gui.theme import SERIES_COLOURS

PAPER_FIGURES = {
    "mds": "MDS block codes",
    "bidirectional": "Reverse-MDP: bidirectional",
    "complete": "Complete-MDP: complete",
}
_MOST_POINTS = 400
_MOST_BARS = 30


def distance_chart(own: Distances, reverse: Distances, as_rates: bool = False) -> Chart:
    code = own.code
    sizes = range(max(code.L + 2, len(own.known), len(reverse.known)) + 1)
    if as_rates:
        best = np.full(len(sizes), greatest_recovering_rate(code.n, code.k))
        restart = [
            (j + 1) * (code.n - code.k) / ((j + 1 + code.memory) * code.n)
            for j in sizes[: code.L + 1]
        ]
        series = [Series("(n − k)/n, Corollary VII.2", sizes, best, "muted", "dashes")]
        if applies(Property.COMPLETE_MDP, code):
            name = "restart, if complete-MDP"
            series.append(Series(name, sizes[: code.L + 1], restart, "restart", "dashes"))
    else:
        bound = [column_bound(code, j) for j in sizes[: code.L + 2]]
        series = [
            Series("(n − k)(j + 1) + 1", sizes[: code.L + 2], bound, "muted", "dashes"),
            Series(
                "Singleton bound",
                sizes,
                np.full(len(sizes), singleton_bound(code)),
                "guard",
                "dashes",
            ),
        ]
    for name, found, colour, symbol in (
        ("reverse code", reverse, "backward", "s"),
        ("code", own, "forward", "d"),
    ):
        values = [found.recovering_rate(j) if as_rates else found.column(j).low for j in sizes]
        exact = sum(found.column(j).exact is not None for j in sizes)
        series.append(Series(name, sizes[:exact], values[:exact], colour, symbol=symbol))
        if exact < len(sizes):
            series.append(
                Series(f"{name}, at least", sizes[exact:], values[exact:], colour, "dashes")
            )
    if as_rates:
        return Chart(
            "Recovering rate per window", "window j", "erasures per symbol", [Facet(series)]
        )
    return Chart("Column distances", "window j", "column distance", [Facet(series)], whole_y=True)


def census_chart(census: Census) -> Chart:
    series = []
    for kind, colour, symbol in zip(
        census.members, ("forward", "backward", "restart"), SYMBOLS, strict=False
    ):
        shares = census.shares(kind)
        intervals = [(each.low, each.high) for each in shares]
        y = [each.phi for each in shares]
        series.append(
            Series(kind.label, np.log2(PRIMES), y, colour, symbol=symbol, intervals=intervals)
        )
    size = "({},{},{})".format(*census.size)
    title = f"{census.draws} random {size} codes over each field, with 95% intervals"
    return Chart(
        title,
        "bits in a symbol: log₂ p, for GF(p)",
        "share",
        [Facet(series, title)],
        y_top=1.0,
        of_scenario=False,
    )


def burst_chart(erased: Bools, channel: Channel) -> Chart:
    lengths = burst_lengths(erased)
    width = -(-max(int(lengths.max(initial=0)) + 1, 8) // _MOST_BARS)
    bars = min(-(-max(int(lengths.max(initial=0)) + 1, 8) // width), _MOST_BARS)
    centres = np.arange(bars) * width + (width + 1) / 2
    seen = np.bincount((lengths - 1) // width, minlength=bars)[:bars] / max(len(lengths), 1)
    theory = channel.burst_distribution(bars * width).reshape(bars, width).sum(axis=1)
    series = [
        Series("this pattern", centres, seen, "erased", "bars", bar_width=0.8 * width),
        Series("the channel, in theory", centres, theory, "ink", symbol="o"),
    ]
    return Chart("Burst lengths", "length of a burst", "share of bursts", [Facet(series)])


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


def lane_looks(names: Iterable[str]) -> dict[str, tuple[str, str]]:
    """The colour and the symbol of each lane. Pinned codes take what no strategy has."""
    own = {each.name: (each.colour, each.marker) for each in strategies.ALL}
    own |= {BEST_BLOCK: ("best_block", "h"), BY_FORNEY: own[strategies.RIVAL.name]}
    spare = cycle([("pinned", "x"), ("muted", "+"), ("pinned", "p"), ("muted", "t2")])
    return {name: own.get(name) or next(spare) for name in names}


def deadline_chart(curves: Curves, scenario: Scenario) -> Chart:
    """Φ of each lane against T, with a line at the scenario's own deadline."""
    series = []
    for name, (colour, symbol) in lane_looks(curves.shares).items():
        shares, is_best = curves.shares[name], name == BEST_BLOCK
        series.append(
            Series(
                f"{name} for each T" if is_best else name,
                curves.deadlines,
                [each.phi for each in shares],
                colour,
                "line" if curves.runs else "stairs",
                symbol,
                [(each.low, each.high) for each in shares] if curves.runs else [],
                notes=list(map(str, curves.blocks)) if is_best else (),
            )
        )
    if (deadline := scenario.deadline) is not None and deadline <= curves.deadlines[-1]:
        name = f"T = {deadline:,}, where the best block is {scenario.best_block}"
        series.append(Series(name, [deadline] * 2, [0, 1], "muted", "dashes"))
    runs = f", over {counted(curves.runs, 'run')}, with 95% intervals" if curves.runs else ""
    return Chart(
        f"Φ against the deadline{runs}",
        "deadline T: the later symbols that one may wait for",
        "Φ, in time",
        [Facet(series)],
        y_top=1.0,
    )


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
