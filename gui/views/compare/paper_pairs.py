"""The paper's five pairs of codes on its four channels, simulated in rounds and drawn as Φ."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from guardspace.engine.decoding import strategies
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lanes import BEST_BLOCK, scenario_of_lane
from guardspace.engine.studies.simulation import Plan, Tally, simulate
from guardspace.engine.wording import counted
from guardspace.gui.drawing.charts import SYMBOLS, Chart, Facet, Series
from guardspace.gui.theme import SERIES_COLOURS
from guardspace.gui.views.compare.lane_looks import lane_looks

PAPER_FIGURES = {
    "mds": "MDS block codes",
    "bidirectional": "Reverse-MDP codes",
    "complete": "Complete-MDP codes",
}
_SYMBOLS_PER_ROUND = 30_000  # at each point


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
    curve = Series(name, measured.x, exact, colour, "dashes", detail="dashed: computed exactly")
    return [curve, replace(measured, name="", form="points")]


def _about_channels(plan: Plan) -> str:
    """How both probabilities move along the axis of a simulation's chart."""
    ends = plan.channels[0], plan.channels[-1]
    spans = (
        " to ".join(dict.fromkeys(f"{getattr(end, chance):g}" for end in ends))
        for chance in ("p_ce", "p_ee")
    )
    return "P(c|e) = {} and P(e|e) = {}".format(*spans)


def pairs_chart(tally: Tally, by_strategy: bool) -> Chart:
    """A plot for each code with all lanes; or the paper's three, each with all codes."""
    plan = tally.plan
    figures = dict(PAPER_FIGURES)
    if plan.deadline is not None:
        figures[BEST_BLOCK] = "The best block code for the deadline"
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
            name = "Best block code" if lane == BEST_BLOCK else strategies.named(lane).title
            series += _curves(tally, index, lane, name, colour, symbol)
        facets.append(Facet(series, f"{pair.name}, {pair.block}"))
    drawn = tally.done[tally.done > 0]
    fewest, most = (int(drawn.min()), int(drawn.max())) if drawn.size else (plan.runs, plan.runs)
    runs = (f"{fewest:,} to " if fewest < most else "") + counted(most, "run")
    within = "" if plan.deadline is None else f" within T = {plan.deadline:,}"
    return Chart(
        f"Φ{within} over {runs} of {plan.symbols:,} symbols, with 95% intervals",
        "symbols erased",
        "Φ, the fraction recovered",
        facets,
        y_top=1.0,
        whole_x=False,
        of_scenario=False,
        x_unit="%",
    )


class PaperOrder(NamedTuple):
    """All that the simulation of the paper's pairs depends on."""

    symbols: int
    runs: int
    seed: int
    deadline: int | None


@dataclass(frozen=True, eq=False)
class PaperPairs:
    """The first `runs` runs of every point.

    Its charts are made with it, in the background, because their intervals would stall the window.
    """

    tally: Tally
    runs: int
    charts: dict[bool, Chart]  # by whether they are laid out as the paper's three figures
    is_sampling = True

    @staticmethod
    def begun(order: PaperOrder, progress: Progress) -> "PaperPairs":
        plan = replace(Plan.of_paper(*order[:3]), deadline=order.deadline)
        for pair, channel in np.ndindex(len(plan.pairs), len(plan.channels)):
            progress.check()
            plan.best_block(pair, channel)
            plan.exact(pair, channel, strategies.RIVAL)
        return PaperPairs(Tally(plan), 0, {}).advanced(progress)

    @property
    def is_final(self) -> bool:
        return self.runs == self.tally.plan.runs

    def advanced(self, progress: Progress) -> "PaperPairs":
        """After one more round. The first has one run, so that there is soon a picture."""
        plan = self.tally.plan
        more = max(min(2 * self.runs, _SYMBOLS_PER_ROUND // plan.symbols), 1)
        runs = range(self.runs, min(self.runs + more, plan.runs))
        for batch in list(simulate(plan, progress=progress, runs=runs)):
            self.tally.add(batch)
        charts = {each: pairs_chart(self.tally, each) for each in (False, True)}
        return PaperPairs(self.tally, runs.stop, charts)

    @property
    def caption(self) -> str:
        plan = self.tally.plan
        rates = ", ".join(f"{plan.true_rate(pair):.3f}" for pair in range(len(plan.pairs)))
        return (
            f"{self.charts[False].title}. Random codes of the same sizes are used, because the "
            f"paper gives no matrices. From left to right, {_about_channels(plan)}. With the "
            f"final blocks that end each codeword, the code rates are: {rates}."
        )

    def name(self, pair: int, channel: int) -> str:
        plan = self.tally.plan
        chain = plan.channels[channel]
        return f"{plan.pairs[pair].name} on the channel {chain.p_ce:g}, {chain.p_ee:g}"

    def scenario(self, pair: int, channel: int, lane: str) -> Scenario:
        """A typical sequence of one point, decoded by its lane."""
        run = self.tally.typical_run(pair, channel, lane)
        notes = (
            f"This is run {run + 1} of the simulation. It was picked because no other run has a Φ "
            "nearer to the point that you chose."
        )
        scenario = scenario_of_lane(self.tally.plan.scenario(pair, channel, run), lane)
        return scenario.described(self.name(pair, channel), notes)
