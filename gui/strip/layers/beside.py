"""The lanes that a scenario or the user asks for, as wide as the strip."""

import math

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.studies.lanes import lanes_beside, subject_of
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.blocks import FOOT, Shift
from guardspace.gui.strip.counted_lane import CountedLane
from guardspace.gui.strip.gesture import Gesture
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.other_decodings import BLOCK_LANES, OtherDecodings
from guardspace.gui.strip.runs import Axis
from guardspace.gui.strip.scene import Scene
from guardspace.gui.strip.stacks import Stack

_WORDS, _BAND = 20, 18  # heights


def _height(name: str) -> int:
    return _WORDS + _BAND + (FOOT if name in BLOCK_LANES else 2)


class Beside(OtherDecodings):
    @staticmethod
    def names(moment: Moment) -> list[str]:
        return lanes_beside(moment.scenario, moment.cursor.switches.get("beside", False))

    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        return "lanes" not in names and bool(Beside.names(moment))

    def rows(self) -> list[Row]:
        return [Row("beside", sum(map(_height, self.found)))]

    def bands(self, scene: Scene) -> dict[str, QRectF]:
        """Where each lane has its symbols."""
        area, px = scene.layout["beside"], scene.theme.px
        bands, top = {}, area.top()
        for name in self.found:
            bands[name] = QRectF(area.left(), top + px(_WORDS), area.width(), px(_BAND))
            top += px(_height(name))
        return bands

    def _lane_at(self, point: QPointF, scene: Scene) -> str:
        foot, bands = scene.theme.px(FOOT), self.bands(scene).items()
        return next((n for n, band in bands if band.adjusted(-6, -3, 6, foot).contains(point)), "")

    def tip(self, point: QPointF, scene: Scene) -> str:
        blocks = (name := self._lane_at(point, scene)) and self.blocks_of(name)
        return blocks.about(math.floor(scene.axis.position(point.x()))) if blocks else ""

    def grab(self, point: QPointF, scene: Scene) -> Gesture | None:
        """Anywhere on the lane, since a long block may have no boundary in view."""
        blocks = (name := self._lane_at(point, scene)) and self.blocks_of(name)
        return Shift() if blocks and blocks.can_move and blocks.are_drawn(scene.axis) else None

    def _heading(self, name: str, axis: Axis) -> str:
        lane, deadline = self.lane(name), self.frame.moment.scenario.deadline
        if isinstance(lane, str):
            return f"{self.titles[name]}: {lane}"
        if isinstance(lane, CountedLane):
            who = f"The {lane.blocks.code} MDS code"
        else:
            who = subject_of(name, lane.trace)
        if (score := self.score_of(name, axis)) is None:
            return f"{who}:"
        when = "in time" if deadline is not None else "" if score.where else "in the end"
        tally = f"{score.recovered:,} of {score.erased:,}"
        return " ".join(filter(None, [who, "recovers", tally, score.where, when])) + ":"

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        """A lane with its words above it, so that the strip need not give up its width."""
        theme = scene.theme
        font, small = theme.font(12, bold=True), theme.font(12)
        for name, band in self.bands(scene).items():
            area = QRectF(band.left(), band.top() - theme.px(_WORDS), band.width(), theme.px(18))
            words = shapes.elided(self._heading(name, scene.axis), font, area.width())
            shapes.text(painter, area, words, font, theme.colour("ink"), shapes.LEFT)
            if scene.handling and (blocks := self.blocks_of(name)) and blocks.can_move:
                hint = "Drag the boundaries to move the blocks"
                hint = hint if blocks.are_drawn(scene.axis) else "Zoom in to see the blocks"
                room = area.width() - shapes.width_of(words, font) - theme.px(16)
                hint = shapes.first_fitting([hint], small, room)
                shapes.text(painter, area, hint, small, theme.colour("muted"), shapes.RIGHT)
            self.paint_lane(painter, scene, name, band)


LAYER = Beside
