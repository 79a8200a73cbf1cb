"""The map of bursts and the map of channels, as charts."""

import numpy as np
from PySide6.QtCore import QRectF

from guardspace.engine.arrays import Bools
from guardspace.engine.channels.gilbert_elliott import PAPER_CHANNELS, Channel
from guardspace.engine.decoding import strategies
from guardspace.engine.studies.bursts import BurstMap
from guardspace.engine.studies.channel_map import Cell, ChannelMap
from guardspace.engine.theorems.ceilings import greatest_recovering_rate
from guardspace.gui.drawing.charts import RING, Cells, Chart, Facet, Series, Shade

_FULL_DIFFERENCE = 0.3  # of Φ, that gets the full colour
_FAINTEST = 0.25


def _key(name: str, role: str) -> Series:
    return Series(name, [], [], role, "bars")


def _size(found: BurstMap | ChannelMap) -> str:
    code = found.code
    return f"{'stand-in ' * code.is_stand_in}({code.n},{code.k},{code.degree})"


def burst_map_chart(found: BurstMap, erased: Bools) -> Chart:
    gaps, lengths = found.gaps, found.lengths
    area = QRectF(
        -gaps.step / 2,
        lengths.start - lengths.step / 2,
        len(gaps) * gaps.step,
        len(lengths) * lengths.step,
    )
    kinds = [Shade(each.colour, 1, each.name[0]) for each in strategies.SIMPLEST_FIRST]
    kinds.append(Shade("received"))
    own = [[kinds[index] for index in row] for row in found.simplest.tolist()]
    rival = [
        [Shade("block", n / found.block.N, str(n) * bool(n)) for n in row]
        for row in found.offsets.tolist()
    ]
    places = {"Example III.6": found.printed}
    if (place := found.place_of(erased)) != found.printed:
        places["this pattern"] = place
    marks = [
        Series(name, [at[1]], [at[0]], role, "points", RING)
        for (name, at), role in zip(places.items(), ("ink", "erased"), strict=False)
        if at
    ]
    keys = [_key(each.name, each.colour) for each in strategies.SIMPLEST_FIRST]
    scale = Series(f"MDS: 0 to {found.block.N} offsets", [], [], "block", "scale")
    table: list[tuple[object, ...]] = [("bursts", "length", "gap", "simplest", "mds_offsets", "N")]
    for row, column in np.ndindex(found.simplest.shape):
        simplest = each.name if (each := found.strategy(row, column)) else "none"
        table.append(
            (
                found.count,
                lengths[row],
                gaps[column],
                simplest,
                found.offsets[row, column],
                found.block.N,
            )
        )
    return Chart(
        f"What recovers {found.count} bursts",
        "gap between bursts",
        "burst length",
        [
            Facet(
                [*keys, _key("none", "received"), *marks],
                f"{_size(found)}: the simplest strategy",
                Cells(area, own),
            ),
            Facet([scale, *marks], f"MDS {found.block}: at how many offsets", Cells(area, rival)),
        ],
        whole_y=True,
        table=table,
    )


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
        Series(f"{name} wins, by 0 to {_FULL_DIFFERENCE}", [], [], roles[1], "scale"),
        Series("the block code wins", [], [], roles[-1], "scale"),
        _key("level, or within the noise", "received"),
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
    title = f"Φ of {name} on the {_size(found)} code, less that of the {found.block} MDS code"
    if is_timed:
        title = (
            f"Φ of {name} on the {_size(found)} code within T = {found.deadline:,}, less that of "
            "the best block (its N is in each cell)"
        )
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
