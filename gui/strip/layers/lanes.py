"""A lane for every strategy and pinned code. A click on one makes it the strip's own decoding."""

import math
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.decoding.runs import scored_part
from guardspace.engine.studies.lanes import scenario_of_lane
from guardspace.engine.teaching.cursor import END
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.blocks import FOOT, Shift
from guardspace.gui.strip.counted_lane import IN_VIEW
from guardspace.gui.strip.gesture import Click, Edit, Effect, Gesture
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.other_decodings import BLOCK_LANES, OtherDecodings
from guardspace.gui.strip.runs import Axis
from guardspace.gui.strip.scene import Scene
from guardspace.gui.theme import SMALL, Theme

_HEADING = "What each lane recovers in the end"


def _taken(name: str, now: Moment) -> Effect:
    scenario = now.scenario
    if not (chosen := scenario_of_lane(scenario, name)).differences(scenario):
        return now.cursor.at_step(0)
    is_pinned = chosen.code is not scenario.code
    return Edit("take a lane", chosen, END if is_pinned else 0)


class Lanes(OtherDecodings):
    def rows(self) -> list[Row]:
        share = 0 if self.frame.beneath else 2
        least = 17 * len(self.found) + FOOT * sum(name in BLOCK_LANES for name in self.found)
        return [Row("ending", 15), Row("lanes", least, share)]

    def margins(self, theme: Theme, width: float) -> tuple[int, int]:
        """For the names, where that of a pinned code may be long, and for the results."""
        longest = max(shapes.width_of(each, theme.font(12, True)) for each in self.titles.values())
        left = min(int(longest) + theme.px(22), theme.px(250))
        return min(left, int(width / 3.5)), min(theme.px(160), int(width / 4.5))

    def tip(self, point: QPointF, scene: Scene) -> str:
        """How the block there fares; or else the lane's name, which may be shown shortened."""
        name = self.lane_at(point, scene)
        blocks = self.blocks_of(name) if name and scene.layout.band.contains(point) else None
        about = blocks and blocks.about(math.floor(scene.axis.position(point.x())))
        return about or self.titles.get(name, "")

    def grab(self, point: QPointF, scene: Scene) -> Gesture | None:
        """A block code's lane is dragged by a boundary, or anywhere by its foot."""
        if not (name := self.lane_at(point, scene)):
            return None
        if (blocks := self.blocks_of(name)) and blocks.can_move and blocks.are_drawn(scene.axis):
            is_under = point.y() > self.areas(scene.layout)[name].bottom()
            if blocks.has_boundary_near(point.x(), scene) or is_under:
                return Shift(partial(_taken, name))
        return Click(partial(_taken, name))

    def _tallies(self, name: str, axis: Axis) -> list[str]:
        """The full form first, and then a shorter one."""
        if (score := self.score_of(name, axis)) is None:
            return []
        count = f"{score.recovered:,}/{score.erased:,}"
        if score.where == IN_VIEW:
            return [f"{count} {IN_VIEW}"]
        return [f"{count}  Φ {score.phi:.3f}", f"Φ {score.phi:.3f}"]

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        frame, theme, axis, layout = self.frame, scene.theme, scene.axis, scene.layout
        where = scored_part(frame.moment.scenario.pattern).name
        words = f"{_HEADING}, of the erasures {where}" if where else _HEADING
        heading = layout["ending"]
        heading.setLeft(layout.outer.left())
        shapes.text(painter, heading, words, theme.font(SMALL), theme.colour("muted"), shapes.LEFT)
        for name, row in self.areas(layout).items():
            lane = self.lane(name)
            chosen = name == frame.trace.strategy
            font = theme.font(12, bold=chosen)
            ink = theme.colour("ink" if chosen else "muted")
            if chosen:
                shapes.box(painter, row.adjusted(-5, -1, 5, 0), theme.colour("accent", 0.14))
            # A long name loses its middle, because two codes' names often differ only at the end.
            title = shapes.elided(self.titles[name], font, axis.left - row.left() - 2, True)
            shapes.text(painter, row, title, font, ink, shapes.LEFT)
            if isinstance(lane, str):
                row.setLeft(axis.left)
                words = shapes.elided(lane, font, row.width())
                shapes.text(painter, row, words, font, ink, shapes.LEFT)
                continue
            band = QRectF(axis.left, row.top() + 2, axis.width, row.height() - 5)
            room = row.right() - band.right() - 4
            tally = shapes.first_fitting(self._tallies(name, axis), font, room)
            shapes.text(painter, row, tally, font, ink, shapes.RIGHT)
            self.paint_lane(painter, scene, name, band)


LAYER = Lanes
