"""The lanes of a comparison, each with its full name and its result."""

import math
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.arrays import Ints
from guardspace.engine.decoding.runs import count_in, scored_part
from guardspace.engine.decoding.strategies import RIVAL, STRATEGIES
from guardspace.engine.progress import Progress
from guardspace.engine.studies.lane_choices import removable_lanes, without_lane
from guardspace.engine.studies.lanes import (
    BEST_BLOCK,
    compared_lanes,
    lane_named,
    scenario_of_lane,
)
from guardspace.engine.studies.offsets import recovered_by_offset
from guardspace.engine.wording import counted
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.blocks import FOOT, Shift
from guardspace.gui.strip.counted_lane import IN_VIEW
from guardspace.gui.strip.gesture import Edit, Effect, Gesture
from guardspace.gui.strip.index import LaneIndex
from guardspace.gui.strip.lane_adder import LaneAdder, button, is_pointed_at
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.other_decodings import BLOCK_LANES, Decodings, OtherDecodings
from guardspace.gui.strip.scene import Scene
from guardspace.gui.theme import SMALL, Theme

_ALL_LANES, _TALLEST, _LOWEST = 96, 38, 20  # heights: the lanes grow lower as more are added
_TWO_LINES = 29  # the height from which a name and a result have a second line
_NAME, _RESULT = 12, 14  # sizes of letters
_CROSS = 18  # the width of the button that removes a lane


class _WithOffsets(dict[str, LaneIndex]):
    """The lanes, and what the block code recovers at each position of its boundaries."""

    by_offset: Ints


def _removed(name: str, now: Moment) -> Effect:
    return Edit("remove a lane", without_lane(now.scenario, name))


def _chosen(name: str, now: Moment) -> Effect:
    """Open a pinned code, or choose a decoder. The decoder that was chosen before keeps a lane."""
    scenario = now.scenario
    if name not in STRATEGIES:
        return Edit("open a pinned code", scenario_of_lane(scenario, name))
    show = dict.fromkeys((*scenario.show, scenario.contenders[0].name))
    return Edit("choose a decoder", replace(scenario, strategy=name, show=tuple(show)))


def _write(
    painter: QPainter, theme: Theme, area: QRectF, lines: tuple[str, str], is_result: bool = False
) -> None:
    """A name or a result in bold, and where the lane is tall enough, a smaller line under it."""
    (words, detail), align = lines, shapes.RIGHT if is_result else shapes.LEFT
    font, small = theme.font(_RESULT if is_result else _NAME, bold=True), theme.font(SMALL)
    if not is_result:
        fonts = font, theme.font(_NAME), small
        font = next((each for each in fonts if shapes.width_of(words, each) <= area.width()), small)
        words = shapes.elided(words, font, area.width(), keep_end=True)
    if detail and area.height() >= theme.px(_TWO_LINES):
        detail, below = shapes.elided(detail, small, area.width()), area.translated(0, theme.px(8))
        shapes.text(painter, below, detail, small, theme.colour("muted"), align)
        area = area.translated(0, -theme.px(7))
    shapes.text(painter, area, words, font, theme.colour("ink"), align)


class Compared(OtherDecodings):
    has_cells = True

    @staticmethod
    def names(moment: Moment) -> list[str]:
        return compared_lanes(moment.scenario)

    @staticmethod
    def compute(key: Any, progress: Progress) -> Decodings:
        found, scenario = _WithOffsets(OtherDecodings.compute(key, progress)), key[0].scenario
        block, pattern = scenario.block_code, scenario.pattern
        found.by_offset = recovered_by_offset(block, pattern, scenario.deadline)
        return found

    @cached_property
    def _adder(self) -> LaneAdder:
        return LaneAdder(self.frame.moment)

    @cached_property
    def _removable(self) -> set[str]:
        return set(removable_lanes(self.frame.moment.scenario))

    def _detail(self, name: str) -> str:
        """The line under a lane's name, which says what code it is."""
        scenario = self.frame.moment.scenario
        if name == BEST_BLOCK:
            return f"for the deadline T = {scenario.deadline:,}"
        if name == RIVAL.name:
            block = scenario.block_code
            return f"recovers up to {block.N - block.K:,} in a block"
        code = lane_named(scenario, name).scheme.code
        return f"convolutional code ({code.n},{code.k},{code.degree})"

    @property
    def remark(self) -> str:
        """How much the block code's result depends on where its boundaries happen to fall."""
        now = self.frame.moment
        if now.cursor.dragged and not self._dragged:
            return ""  # The pattern is being dragged, and the layer `dragged` speaks of that.
        _, start, stop = scored_part(now.scenario.pattern)
        if not (erased := count_in(now.trace.erased, start, stop)):
            return "Nothing is erased. Click or drag on the first lane to erase symbols."
        if not isinstance(self.found, _WithOffsets):
            return "Decoding…"
        counts, block = self.found.by_offset, now.scenario.block_code
        best, worst = int(counts.max()), int(counts.min())
        of_all = f"of the {counted(erased, 'erasure')}"
        of_all += " in time" * (now.scenario.deadline is not None)
        if best == worst:
            return f"The block code {block} recovers {best:,} {of_all}, wherever its blocks begin."
        return (
            f"The result of the {block} block code depends on where its blocks begin. There are "
            f"{block.N:,} possible starting positions. The block code recovers {best:,} {of_all} "
            f"at the best position, {worst:,} at the worst position, and {counts.mean():,.1f} on "
            "average."
        )

    def rows(self) -> list[Row]:
        count, feet = len(self.found), FOOT * sum(name in BLOCK_LANES for name in self.found)
        height = min(max(_ALL_LANES / count, _LOWEST), _TALLEST)
        lanes = Row("lanes", count * height + feet, count, most=count * 1.3 * _TALLEST + feet)
        return [lanes, *self._adder.rows()]

    def margins(self, theme: Theme, width: float) -> tuple[int, int]:
        font = theme.font(_NAME, bold=True)
        names = max(
            shapes.width_of(title, font) + theme.px(_CROSS) * (name in self._removable)
            for name, title in self.titles.items()
        )
        most = f"{len(self.frame.trace.erased):,}"
        results = shapes.width_of(f"{most} of {most}", theme.font(_RESULT, bold=True))
        left = min(max(names, theme.px(160)) + theme.px(24), width / 3.5)
        return math.ceil(left), math.ceil(max(results, theme.px(70))) + theme.px(24)

    def _name_area(self, row: QRectF, scene: Scene) -> QRectF:
        left = scene.layout.outer.left()
        return QRectF(left, row.top(), scene.axis.left - left - scene.theme.px(8), row.height())

    def _cross(self, row: QRectF, scene: Scene) -> QRectF:
        size = scene.theme.px(_CROSS)
        return QRectF(scene.axis.left - size - 4, row.center().y() - size / 2, size, size)

    def _link_place(self, scene: Scene) -> QRectF:
        """Of “Add a lane”: under the last lane's name, beside the foot of its blocks."""
        last = list(self.areas(scene.layout).values())[-1]
        return QRectF(last.left(), last.bottom() + 1, 0, scene.theme.px(FOOT))

    def _can_choose(self, name: str) -> bool:
        scenario = self.frame.moment.scenario
        if name in STRATEGIES or name in BLOCK_LANES:
            return name not in (*BLOCK_LANES, scenario.strategy)
        return lane_named(scenario, name).scheme.code is not scenario.code

    def tip(self, point: QPointF, scene: Scene) -> str:
        if tip := self._adder.tip(point, scene, self._link_place(scene)):
            return tip
        if not (name := self.lane_at(point, scene)):
            return ""
        if name in self._removable and self._cross(self.areas(scene.layout)[name], scene).contains(
            point
        ):
            return "Remove this lane" + ", and the deadline with it" * (name == BEST_BLOCK)
        if scene.layout.band.contains(point) and (blocks := self.blocks_of(name)):
            about = blocks.about(math.floor(scene.axis.position(point.x())))
            return about + " Drag to move the boundaries." * bool(about and blocks.can_move)
        words = f"{self.titles[name]}: {self._detail(name)}."
        if point.x() < scene.axis.left and self._can_choose(name):
            words += f" Click to {'choose this decoder' if name in STRATEGIES else 'open it'}."
        return words

    def grab(self, point: QPointF, scene: Scene) -> Gesture | None:
        if gesture := self._adder.grab(point, scene, self._link_place(scene)):
            return gesture
        if not (name := self.lane_at(point, scene)):
            return None
        row = self.areas(scene.layout)[name]
        if name in self._removable and self._cross(row, scene).contains(point):
            return button(partial(_removed, name), ("remove", name))
        if self._name_area(row, scene).contains(point):
            return button(partial(_chosen, name), name) if self._can_choose(name) else None
        blocks = self.blocks_of(name)
        is_on_it = scene.layout.band.adjusted(-7, 0, 7, 0).contains(point)
        can_move = blocks and blocks.can_move and blocks.are_drawn(scene.axis)
        return Shift() if is_on_it and can_move else None

    def _result(self, name: str, scene: Scene) -> tuple[str, str]:
        if (score := self.score_of(name, scene.axis)) is None:
            return "", ""
        count = f"{score.recovered:,} of {score.erased:,}"
        if self.frame.is_live and self.frame.done < len(self.frame.trace):
            return count, "so far"
        return count, IN_VIEW if score.where == IN_VIEW else f"Φ = {score.phi:.3f}"

    def _paint_margins(
        self,
        painter: QPainter,
        scene: Scene,
        row: QRectF,
        name: tuple[str, str],
        result: tuple[str, str],
        has_cross: bool = False,
    ) -> None:
        theme, outer, right = scene.theme, scene.layout.outer, scene.layout.band.right()
        area = self._name_area(row, scene).adjusted(0, 0, -theme.px(_CROSS - 4) * has_cross, 0)
        _write(painter, theme, area, name)
        area = QRectF(right, row.top(), outer.right() - right, row.height())
        _write(painter, theme, area, result, is_result=True)

    def _paint_first_lane(self, painter: QPainter, scene: Scene) -> None:
        """The name and the count of the lane above these, whose symbols another layer paints."""
        frame = self.frame
        _, start, stop = scored_part(frame.moment.scenario.pattern)
        if frame.is_live and frame.done < len(frame.trace):
            start, stop = 0, frame.done
        erased = count_in(frame.trace.erased, start, stop)
        name = "What arrived" if "arrived" in frame else "What the receiver knows"
        row = scene.layout["cells"]
        self._paint_margins(painter, scene, row, (name, ""), (f"{erased:,}", "erased"))

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        theme, axis = scene.theme, scene.axis
        light, muted = theme.colour("accent", 0.15), theme.colour("muted")
        self._paint_first_lane(painter, scene)
        for name, row in self.areas(scene.layout).items():
            has_cross = name in self._removable and scene.handling is not None
            if is_pointed_at(scene, name):
                shapes.box(painter, self._name_area(row, scene).adjusted(-4, 1, 0, -1), light)
            lines = self.titles[name], self._detail(name)
            self._paint_margins(painter, scene, row, lines, self._result(name, scene), has_cross)
            if has_cross:
                cross = self._cross(row, scene)
                if is_pointed_at(scene, ("remove", name)):
                    shapes.box(painter, cross, light)
                shapes.text(painter, cross, "×", theme.font(15), muted)
            band = QRectF(axis.left, row.top() + 2, axis.width, row.height() - 4)
            if isinstance(lane := self.lane(name), str):
                words = shapes.elided(lane, theme.font(_NAME), band.width())
                shapes.text(painter, band, words, theme.font(_NAME), muted, shapes.LEFT)
            self.paint_lane(painter, scene, name, band)
        self._adder.paint(painter, scene, self._link_place(scene))


LAYER = Compared
