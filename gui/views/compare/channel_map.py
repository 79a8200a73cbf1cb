"""The map of channels: where the strategy beats the block code, and where it loses."""

from PySide6.QtCore import QRectF

from guardspace.engine.channels.gilbert_elliott import PAPER_CHANNELS, Channel
from guardspace.engine.progress import Progress
from guardspace.engine.studies.channel_map import Cell, ChannelMap, first_map
from guardspace.engine.theorems.ceilings import greatest_recovering_rate
from guardspace.gui.drawing.charts import RING, Cells, Chart, Facet, Series, Shade, legend_key
from guardspace.gui.state.computed import Refining
from guardspace.gui.state.excerpt import Excerpt, packets_of
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.names import short_name
from guardspace.gui.views.panel import MapPanel

_FULL_DIFFERENCE = 0.3  # of Φ, that gets the full colour
_FAINTEST = 0.25


def channel_map_chart(found: ChannelMap, current: Channel) -> Chart:
    is_timed = found.deadline is not None
    roles = {1: found.strategy.colour, 0: "received", -1: "best_block" if is_timed else "block"}

    def shade(cell: Cell) -> Shade:
        strength = _FAINTEST + (1 - _FAINTEST) * min(abs(cell.difference) / _FULL_DIFFERENCE, 1)
        return Shade(roles[cell.verdict], round(strength, 2), str(cell.block.N) if is_timed else "")

    shades = [[shade(cell) for cell in row] for row in found.cells]
    limit = greatest_recovering_rate(found.code.n, found.code.k)
    slope = limit / (1 - limit)  # The erasure rate is the limit where P(c|e) = slope·(1 − P(e|e)).
    ends = min(slope, 1), max(1 - 1 / slope, 0)
    name = found.strategy.name
    series = [
        Series(
            f"{found.strategy.title} wins, by 0 to {_FULL_DIFFERENCE}", [], [], roles[1], "scale"
        ),
        Series("the block code wins", [], [], roles[-1], "scale"),
        legend_key("equal, or too close to tell", "received"),
        Series(
            "erasure rate (n − k)/n, Corollary VII.2", [0, ends[0]], [1, ends[1]], "ink", "dashes"
        ),
        Series(
            "the paper's channels",
            [c.p_ce for c in PAPER_CHANNELS],
            [c.p_ee for c in PAPER_CHANNELS],
            "ink",
            "points",
            "d",
        ),
    ]
    if current.is_simple:
        series.append(Series("this channel", [current.p_ce], [current.p_ee], "ink", "points", RING))
    table: list[tuple[object, ...]] = [
        ("p_ce", "p_ee", "strategy", "runs", "phi", "low", "high", "mds_exact", "verdict")
        + (("best_N", "best_K", "best_exact") if is_timed else ())
    ]
    table += [
        (
            cell.channel.p_ce,
            cell.channel.p_ee,
            name,
            len(cell.counts),
            *cell.own,
            cell.given,
            cell.verdict,
            *((cell.block.N, cell.block.K, cell.rival) if is_timed else ()),
        )
        for row in found.cells
        for cell in row
    ]
    own = f"Φ of “{found.strategy.title}” on the {short_name(found.code)} code"
    title = f"{own}, minus Φ of the {found.block} MDS code"
    if is_timed:
        rival = "the best block code (its N is in each cell)"
        title = f"{own} within T = {found.deadline:,}, minus Φ of {rival}"
    facet = Facet(series, title, Cells(QRectF(0, 0, 1, 1), shades))
    return Chart(
        "The map of channels",
        "P(c|e)",
        "P(e|e)",
        [facet],
        whole_x=False,
        of_scenario=False,
        table=table,
    )


class Channels(View[Excerpt, ChannelMap]):
    refining = Refining(
        lambda found: found.is_final, lambda _, found, progress: found.sharpened(progress)
    )

    def key(self, moment: Moment) -> Excerpt:
        scenario = moment.scenario
        return Excerpt(
            scenario,
            "window",
            "block",
            "deadline",
            strategy=scenario.contenders[0].name,
            draw=packets_of(scenario),
        )

    @staticmethod
    def compute(key: Excerpt, progress: Progress) -> ChannelMap:
        return first_map(key.scenario, progress)

    def draw(self, found: ChannelMap, moment: Moment) -> Shown:
        chart = channel_map_chart(found, moment.scenario.draw_or_fit.channel)
        return Shown(
            chart,
            "Each cell is a channel. Its colour shows which code recovers the larger fraction Φ "
            "of the erasures.",
        )


class ChannelMapPanel(MapPanel[Channels]):
    hint = "Point at a cell to see its numbers, and click it to open a sequence from that channel."

    def load(self, row: int, column: int) -> None:
        scenario = self.session.scenario.with_draw(self.found.draw(row, column))
        channel = self.found.cells[row][column].channel
        title = f"On the channel {channel.p_ce:.2f}, {channel.p_ee:.2f}"
        notes = self.found.about(row, column)
        self.session.replace_with("load a channel", scenario.described(title, notes))


VIEW, PANEL = Channels(), ChannelMapPanel
