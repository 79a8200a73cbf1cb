"""What a panel shows of a scenario, where that is the same at every step."""

from collections.abc import Callable

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.channels.gilbert_elliott import PAPER_CHANNELS
from guardspace.engine.codes import classes
from guardspace.engine.codes.binomial import recognised
from guardspace.engine.codes.classes import Property
from guardspace.engine.codes.constructions import Extraction
from guardspace.engine.codes.distances import distances
from guardspace.engine.codes.findings import Minor
from guardspace.engine.codes.verdicts import classify, with_findings
from guardspace.engine.files.pictures import bundled_picture
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies import deadlines
from guardspace.engine.studies.bursts import TWO, burst_map
from guardspace.engine.studies.channel_map import first_map
from guardspace.engine.studies.cost import costs_of
from guardspace.engine.studies.genericity import census
from guardspace.engine.studies.simulation import Pair, Plan, Tally, quick_twin, simulate
from guardspace.engine.studies.witnesses import StepMinor
from guardspace.engine.theorems.windows import window_load
from guardspace.gui.drawing.canvas import Drawing
from guardspace.gui.drawing.charts import Chart
from guardspace.gui.drawing.typesetting import Sheet
from guardspace.gui.export import figures
from guardspace.gui.theme import Theme
from guardspace.gui.views import plots, sheets
from guardspace.gui.views.code.pascal import pascal
from guardspace.gui.views.compare import burst_map as maps
from guardspace.gui.views.compare.cost import cost_table
from guardspace.gui.views.picture.comparison import Exhibit, deliver, exhibits_of

Still = Chart | Drawing | Sheet | list[Exhibit]
_RUNS = 60


def still_figure(title: str, still: Still, theme: Theme, width: int) -> figures.Figure:
    if isinstance(still, Chart):
        return figures.chart_figure(title, still, theme, width)
    if isinstance(still, Drawing):
        return figures.drawing_figure(title, still, theme, width)
    if isinstance(still, Sheet):
        return figures.sheet_figure(title, still, theme, width)
    return figures.exhibits_figure(title, still, theme, width)


def parity_check(scenario: Scenario, progress: Progress) -> Still:
    return sheets.code_sheet(scenario.code, "H", 0, Style.POWER)


def minor_sheet(scenario: Scenario, wanted: StepMinor | None) -> tuple[Sheet, str]:
    """With what the minor shows."""
    kind, j, minor = wanted or (Property.MDP, scenario.code.L, Minor(()))
    family = classes.family(kind, scenario.code, j)
    verdict, role = f"The matrix whose minors are checked for {kind.label}, at j = {j}.", "accent"
    fits = max(minor.columns, default=0) <= family.entries.shape[1]
    if fits and not family.incomplete(minor):
        if reason := family.why_trivial(minor):
            verdict, role = f"This minor is trivially zero: {reason}.", "muted"
        else:
            value = family.determinant(minor)
            verdict, role = sheets.minor_verdict(scenario.code.field, value, Style.POWER)
    name = f"The minors for {kind.label}, j = {j}"
    return sheets.block_sheet(name, family.matrix, Style.POWER, minor, role), verdict


def _distances(scenario: Scenario, progress: Progress) -> Still:
    code = scenario.code
    found = distances(code, progress), distances(code.reverse, progress)
    return plots.distance_chart(*with_findings(found, classify(code, progress=progress)))


def _construction(scenario: Scenario, progress: Progress) -> Still:
    if matrix := scenario.toeplitz:
        code = scenario.code
        fitting = (
            e
            for e in Extraction.fitting(len(matrix))
            if (e.n, e.k, e.degree) == (code.n, code.k, code.degree)
        )
        return sheets.extraction_sheet(matrix, next(fitting, None), Style.POWER)
    binomial = recognised(scenario.code)
    return pascal(binomial) if binomial else parity_check(scenario, progress)


def _load(scenario: Scenario, progress: Progress) -> Still:
    code, j = scenario.code, scenario.largest
    load = window_load(scenario.pattern.erased, code.n, j)
    return plots.load_chart(load, (j + 1) * (code.n - code.k), j)


def _simulation(scenario: Scenario, progress: Progress) -> Still:
    pair = Pair(quick_twin(scenario.code), scenario.block_code, scenario.window)
    tally = Tally(Plan((pair,), PAPER_CHANNELS, runs=_RUNS, deadline=scenario.deadline))
    for batch in simulate(tally.plan, progress=progress):
        tally.add(batch)
    return plots.simulation_chart(tally, by_strategy=False)


def _channels(scenario: Scenario, progress: Progress) -> Still:
    found = first_map(scenario, progress).finished(progress)
    return maps.channel_map_chart(found, scenario.draw_or_fit.channel)


def _picture(scenario: Scenario, progress: Progress) -> Still:
    return exhibits_of(deliver(scenario, bundled_picture(), progress), lambda trace: ~trace.is_lost)


STILLS: dict[str, Callable[[Scenario, Progress], Still]] = {
    "notes": parity_check,
    "code": parity_check,
    "matrices": lambda s, _: sheets.code_sheet(s.code, "sliding", s.code.L, Style.POWER),
    "distances": _distances,
    "construct": _construction,
    "find": lambda s, progress: plots.census_chart(
        census((s.code.n, s.code.k, s.code.degree), _RUNS, progress)
    ),
    "bursts": lambda s, _: plots.burst_chart(s.pattern.erased, s.draw_or_fit.channel),
    "burst-map": lambda s, progress: maps.burst_map_chart(
        burst_map(s, TWO, progress), s.pattern.erased
    ),
    "delay": lambda s, progress: plots.deadline_chart(deadlines.of_pattern(s, progress), s),
    "cost": lambda s, progress: cost_table(costs_of(s, progress)),
    "load": _load,
    "simulation": _simulation,
    "channel-map": _channels,
    "deadlines": lambda s, progress: plots.deadline_chart(
        deadlines.simulated(s, _RUNS, progress), s
    ),
    "picture": _picture,
}
