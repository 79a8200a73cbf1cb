"""The map of bursts: for each length and gap, the simplest strategy that recovers them."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtWidgets import QWidget

from guardspace.engine.arrays import Bools
from guardspace.engine.decoding import strategies
from guardspace.engine.progress import Progress
from guardspace.engine.studies.bursts import TRAIN, TWO, BurstMap, burst_map
from guardspace.engine.wording import capitalised
from guardspace.gui.drawing.charts import RING, Cells, Chart, Facet, Series, Shade, legend_key
from guardspace.gui.state.excerpt import Excerpt
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.names import short_name
from guardspace.gui.views.panel import MapPanel
from guardspace.gui.widgets import controls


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
        [Shade("block", n / found.block.N, str(n) if n else "") for n in row]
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
    keys = [legend_key(each.name, each.colour) for each in strategies.SIMPLEST_FIRST]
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
                [*keys, legend_key("none", "received"), *marks],
                f"{short_name(found.code)}: the simplest strategy",
                Cells(area, own),
            ),
            Facet([scale, *marks], f"MDS {found.block}: at how many offsets", Cells(area, rival)),
        ],
        whole_y=True,
        table=table,
    )


@dataclass(frozen=True)
class Bursts(View[tuple[Excerpt, int], BurstMap]):
    options: ClassVar = {"count": (TWO, TRAIN)}
    count: int = TWO

    def key(self, moment: Moment) -> tuple[Excerpt, int]:
        return Excerpt(moment.scenario, "window", "block"), self.count

    @staticmethod
    def compute(key: tuple[Excerpt, int], progress: Progress) -> BurstMap:
        return burst_map(key[0].scenario, key[1], progress)

    def draw(self, found: BurstMap, moment: Moment) -> Shown:
        caption = "Each cell is a pattern."
        if moment.scenario.deadline is not None:
            caption += " This map asks what is recovered at all, whatever the deadline."
        return Shown(burst_map_chart(found, moment.scenario.pattern.erased), caption)


class BurstMapPanel(MapPanel[Bursts]):
    hint = "Point at one to read it, and click to load it."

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
        strategy = self.found.strategy(row, column) or strategies.CEILING
        title, _, notes = self.found.about(row, column).partition(": ")
        scenario = replace(scenario, strategy=strategy.name, draw=None)
        self.session.replace_with("load a pattern", scenario.described(title, capitalised(notes)))


VIEW, PANEL = Bursts(), BurstMapPanel
