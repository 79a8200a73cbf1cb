"""For each lane, the sizes of the systems that it solved and the work that they took."""

from collections.abc import Mapping

import numpy as np
from PySide6.QtCore import QRectF

from guardspace.engine.decoding.strategies import RIVAL
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.cost import FORNEY, MEASURE, Cost, costs_of
from guardspace.engine.studies.lanes import BEST_BLOCK, effort_of_pins, lane_title
from guardspace.gui.drawing.canvas import LEFT, RIGHT, SMALL, Canvas, Drawing
from guardspace.gui.state.excerpt import WORDS, Excerpt
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.compare.lane_looks import lane_looks

_ROW = 32
_BINS = 24
_EACH, _WORK, _SYSTEMS, _SIZES = 14, 370, 450, 476  # where the columns are
_EACH_WIDTH, _SIZES_WIDTH = 200, 170
_LONGEST_NAME = 40  # characters


def _title(scenario: Scenario, name: str) -> str:
    if name.endswith(FORNEY) and name.removesuffix(FORNEY) in (RIVAL.name, BEST_BLOCK):
        return "the same, by Forney's algorithm"
    title = lane_title(scenario, name)
    return title if len(title) <= _LONGEST_NAME else f"{title[: _LONGEST_NAME - 1]}…"


def cost_table(costs: Mapping[str, Cost], scenario: Scenario) -> Drawing:
    """The long bars are per symbol recovered, since a lane that gives up early does less work."""
    canvas = Canvas()
    largest = max(int(each.sizes.max(initial=1)) for each in costs.values())
    dearest = max(*(each.per_symbol or 0 for each in costs.values()), 1)
    bins = min(largest, _BINS)
    headings = (
        (_EACH, "multiplications", "for each symbol recovered", LEFT),
        (_WORK, "multiplications", "in all", RIGHT),
        (_SYSTEMS, "systems", "solved", RIGHT),
        (_SIZES, "how many systems have", "each number of unknowns", LEFT),
    )
    for x, first, second, align in headings:
        canvas.text((x, -_ROW - 15), first, "muted", SMALL, align)
        canvas.text((x, -_ROW), second, "muted", SMALL, align)
    foot = (len(costs) - 1) * _ROW + 22
    canvas.text((_SIZES, foot), "1", "muted", SMALL, LEFT)
    canvas.text((_SIZES + _SIZES_WIDTH, foot), f"{largest:,}", "muted", SMALL, RIGHT)
    table: list[tuple[object, ...]] = [("lane", "systems", "largest", "work", "recovered", "sizes")]
    for index, (name, (colour, _)) in enumerate(lane_looks(costs).items()):
        cost, y = costs[name], index * _ROW
        counts = np.bincount((cost.sizes - 1) * bins // largest, minlength=bins)
        pitch = _SIZES_WIDTH / bins
        canvas.wire([(_SIZES, y + 11), (_SIZES + _SIZES_WIDTH, y + 11)], "line")
        for place in np.flatnonzero(counts).tolist():
            height = max(22 * counts[place] / counts.max(), 2)
            canvas.box(
                QRectF(_SIZES + place * pitch, y + 11 - height, pitch - 1, height), colour, radius=1
            )
        bar = _EACH_WIDTH * (cost.per_symbol or 0) / dearest
        canvas.box(QRectF(_EACH, y - 10, max(bar, 1), 20), colour, radius=2)
        each = "none recovered" if cost.per_symbol is None else f"{cost.per_symbol:,.0f}"
        for left, words, align in (
            (0, _title(scenario, name), RIGHT),
            (_EACH + bar + 6, each, LEFT),
            (_WORK, f"{cost.work:,}", RIGHT),
            (_SYSTEMS, f"{len(cost.sizes):,}", RIGHT),
        ):
            canvas.text((left, y), words, size=SMALL, align=align)
        sizes, times = np.unique(cost.sizes, return_counts=True)
        spelled = " ".join(f"{size}:{count}" for size, count in zip(sizes, times, strict=True))
        own_largest = int(cost.sizes.max(initial=0))
        table.append((name, len(cost.sizes), own_largest, cost.work, cost.recovered, spelled))
    return Drawing("The cost of each lane", [canvas], table=table)


class Costs(View[Excerpt, dict[str, Cost]]):
    def key(self, moment: Moment) -> Excerpt:
        return Excerpt.without(moment.scenario, *(each for each in WORDS if each != "show"))

    def effort(self, moment: Moment) -> int:
        return 3 * moment.scenario.effort + effort_of_pins(moment.scenario)

    @staticmethod
    def compute(key: Excerpt, progress: Progress) -> dict[str, Cost]:
        return costs_of(key.scenario, progress)

    def draw(self, found: dict[str, Cost], moment: Moment) -> Shown:
        if not found:
            raise GuardspaceError("no lane could be decoded.")
        return Shown(cost_table(found, moment.scenario), MEASURE)


VIEW = Costs()
