"""For each lane, the sizes of the systems that it solved and the work that they took."""

from collections.abc import Mapping

import numpy as np
from PySide6.QtCore import QRectF

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.studies.cost import MEASURE, Cost, costs_of
from guardspace.engine.studies.lanes import effort_of_pins
from guardspace.gui.drawing.canvas import LEFT, RIGHT, SMALL, Canvas, Drawing
from guardspace.gui.state.excerpt import WORDS, Excerpt
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.compare.lane_looks import lane_looks

_ROW = 24
_BINS = 24
_SYSTEMS, _SIZES, _LARGEST, _WORK, _EACH = 74, 100, 350, 375, 690  # where the columns are
_SIZES_WIDTH, _WORK_WIDTH = 180, 130


def cost_table(costs: Mapping[str, Cost]) -> Drawing:
    canvas = Canvas()
    largest = max(int(each.sizes.max(initial=1)) for each in costs.values())
    most_work = max(*(each.work for each in costs.values()), 1)
    bins = min(largest, _BINS)
    headings = (
        (_SYSTEMS, "systems", RIGHT),
        (_SIZES, f"by size, 1 to {largest:,}", LEFT),
        (_LARGEST, "largest", RIGHT),
        (_WORK, "multiplications", LEFT),
        (_EACH, "per symbol", RIGHT),
    )
    for x, words, align in headings:
        canvas.text((x, -_ROW), words, "muted", SMALL, align)
    table: list[tuple[object, ...]] = [("lane", "systems", "largest", "work", "recovered", "sizes")]
    for index, (name, (colour, _)) in enumerate(lane_looks(costs).items()):
        cost, y = costs[name], index * _ROW
        own_largest = int(cost.sizes.max(initial=0))
        counts = np.bincount((cost.sizes - 1) * bins // largest, minlength=bins)
        pitch = _SIZES_WIDTH / bins
        canvas.wire([(_SIZES, y + 9), (_SIZES + _SIZES_WIDTH, y + 9)], "line")
        for place in np.flatnonzero(counts).tolist():
            height = max(18 * counts[place] / counts.max(), 2)
            canvas.box(
                QRectF(_SIZES + place * pitch, y + 9 - height, pitch - 1, height), colour, radius=1
            )
        bar = _WORK_WIDTH * cost.work / most_work
        canvas.box(QRectF(_WORK, y - 7, max(bar, 1), 14), colour, radius=2)
        each = "–" if cost.per_symbol is None else f"{cost.per_symbol:,.0f}"
        for left, words, align in (
            (0, name[:24], RIGHT),
            (_SYSTEMS, f"{len(cost.sizes):,}", RIGHT),
            (_LARGEST, f"{own_largest:,}", RIGHT),
            (_WORK + bar + 6, f"{cost.work:,}", LEFT),
            (_EACH, each, RIGHT),
        ):
            canvas.text((left, y), words, size=SMALL, align=align)
        sizes, times = np.unique(cost.sizes, return_counts=True)
        spelled = " ".join(f"{size}:{count}" for size, count in zip(sizes, times, strict=True))
        table.append((name, len(cost.sizes), own_largest, cost.work, cost.recovered, spelled))
    return Drawing("The cost of each lane", [canvas], table=table)


class Costs(View[Excerpt, dict[str, Cost]]):
    def key(self, moment: Moment) -> Excerpt:
        return Excerpt.without(moment.scenario, *WORDS)

    def effort(self, moment: Moment) -> int:
        return 3 * moment.scenario.effort + effort_of_pins(moment.scenario)

    @staticmethod
    def compute(key: Excerpt, progress: Progress) -> dict[str, Cost]:
        return costs_of(key.scenario, progress)

    def draw(self, found: dict[str, Cost], moment: Moment) -> Shown:
        if not found:
            raise GuardspaceError("no lane could be decoded.")
        return Shown(cost_table(found), MEASURE)


VIEW = Costs()
