"""The longest bursts that each lane recovers, against the gap between the bursts."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtWidgets import QWidget

from guardspace.engine.arrays import Bools
from guardspace.engine.decoding import strategies
from guardspace.engine.progress import Progress
from guardspace.engine.studies.bursts import TRAIN, TWO, BurstMap, burst_map
from guardspace.engine.wording import counted
from guardspace.gui.drawing.charts import RING, Cells, Chart, Facet, Series, Shade
from guardspace.gui.state.excerpt import Excerpt
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.compare.deadline import lanes_on_channel
from guardspace.gui.views.compare.lane_looks import lane_looks
from guardspace.gui.views.names import short_name
from guardspace.gui.views.panel import MapPanel
from guardspace.gui.widgets import controls

_TINT = 0.1  # of the cells that the chosen decoder recovers


def _curves(found: BurstMap) -> list[Series]:
    """A block code has two, because its luck depends on where its boundaries fall."""
    curves = []
    for name, (colour, symbol) in lane_looks(found.survived).items():
        title, longest = found.titles[name], found.longest(name)
        if block := found.blocks.get(name):
            surely = found.longest(name, block.N)
            curves.append(Series(f"{title}, at best", found.gaps, longest, colour, "dashes"))
            curves.append(Series(f"{title}, at worst", found.gaps, surely, colour, "line"))
        else:
            curves.append(Series(title, found.gaps, longest, colour, "line", symbol))
    return curves


def _table(found: BurstMap) -> list[tuple[object, ...]]:
    """After the columns that every map has comes one for each other lane, under its id."""
    others = {name: each for name, each in found.survived.items() if name != strategies.RIVAL.name}
    header = "bursts", "length", "gap", "simplest", "mds_offsets", "N"
    table: list[tuple[object, ...]] = [(*header, *others)]
    for row, column in np.ndindex(found.simplest.shape):
        simplest = strategy.name if (strategy := found.strategy(row, column)) else "none"
        bursts = found.count, found.lengths[row], found.gaps[column]
        lanes = (each[row, column] for each in others.values())
        table.append((*bursts, simplest, found.offsets[row, column], found.block.N, *lanes))
    return table


def burst_map_chart(found: BurstMap, erased: Bools) -> Chart:
    """The curves, over a cell for each pattern. Those that the first lane recovers are tinted."""
    gaps, lengths = found.gaps, found.lengths
    area = QRectF(
        -gaps.step / 2,
        lengths.start - lengths.step / 2,
        len(gaps) * gaps.step,
        len(lengths) * lengths.step,
    )
    # A lane that recovers not even the shortest bursts runs along the lower edge.
    curves = [replace(each, y=np.maximum(each.y, area.top())) for each in _curves(found)]
    shades = Shade("paper"), Shade(curves[0].colour, _TINT)
    own = [[shades[each] for each in row] for row in next(iter(found.survived.values())).tolist()]
    places = {"Example III.6": found.printed}
    if (place := found.place_of(erased)) != found.printed:
        places["this pattern"] = place
    marks = [
        Series(name, [at[1]], [at[0]], role, "points", RING)
        for (name, at), role in zip(places.items(), ("ink", "erased"), strict=False)
        if at
    ]
    return Chart(
        f"The longest {found.count} bursts that are recovered, for {short_name(found.code)}",
        "gap between the bursts, in symbols",
        "length of each burst",
        [Facet([*curves, *marks], cells=Cells(area, own))],
        whole_y=True,
        table=_table(found),
    )


@dataclass(frozen=True)
class Bursts(View[tuple[Excerpt, int], BurstMap]):
    options: ClassVar = {"count": (TWO, TRAIN)}
    count: int = TWO

    def key(self, moment: Moment) -> tuple[Excerpt, int]:
        scenario = moment.scenario
        if scenario.deadline is not None:  # The deadline and the channel choose the best block.
            return lanes_on_channel(scenario, "deadline"), self.count
        return Excerpt(scenario, "window", "block", "pinned", "strategy", "show"), self.count

    @staticmethod
    def compute(key: tuple[Excerpt, int], progress: Progress) -> BurstMap:
        return burst_map(key[0].scenario, key[1], progress)

    def draw(self, found: BurstMap, moment: Moment) -> Shown:
        caption = (
            f"Each curve belongs to one lane. The curve shows how long {found.count} equal bursts "
            "can be, if the lane must recover them completely. For a block code, this length "
            "depends on where its blocks begin. The shaded area shows every pattern that the "
            "first lane recovers."
        )
        if left_out := [
            title for name, title in found.titles.items() if name not in found.survived
        ]:
            caption += (
                f" These lanes are left out, because the field is too large: {'; '.join(left_out)}."
            )
        if moment.scenario.deadline is not None:
            caption += " The deadline is ignored here."
        return Shown(burst_map_chart(found, moment.scenario.pattern.erased), caption)


class BurstMapPanel(MapPanel[Bursts]):
    hint = "Click a point of the chart to decode the bursts with that length and gap."

    def extras(self) -> list[QWidget]:
        self.kind = controls.choice(
            "The pattern",
            ["Two bursts", f"A train of {TRAIN}"],
            lambda: self.choose(count=(TWO, TRAIN)[self.kind.currentIndex()]),
        )
        return [self.kind]

    def refresh(self) -> None:
        self.kind.setCurrentIndex(self.view.count == TRAIN)
        super().refresh()

    def load(self, row: int, column: int) -> None:
        scenario = self.session.scenario.with_pattern(self.found.pattern(row, column))
        found = self.found
        gap = counted(found.gaps[column], "symbol")
        title = f"{found.count} bursts of {found.lengths[row]}, {gap} apart"
        scenario = replace(scenario, draw=None).described(title, found.about(row, column))
        self.session.replace_with("load a pattern", scenario)


VIEW, PANEL = Bursts(), BurstMapPanel
