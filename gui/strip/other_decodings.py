"""What the layers share that show other decodings of the same erasures."""

from collections.abc import Mapping
from functools import cached_property
from typing import ClassVar

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.runs import Score, score
from guardspace.engine.decoding.schemes import Block
from guardspace.engine.decoding.steps import State
from guardspace.engine.decoding.strategies import RIVAL
from guardspace.engine.progress import Progress
from guardspace.engine.studies.lanes import BEST_BLOCK, effort_of_pins, every_lane, lane_title
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.state.computed import Cost
from guardspace.gui.state.excerpt import WORDS, Excerpt
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip import symbols
from guardspace.gui.strip.blocks import FOOT, Blocks
from guardspace.gui.strip.counted_lane import CountedLane
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.index import LaneIndex, LiveIndex, TraceIndex, lanes_of
from guardspace.gui.strip.layout import Layout
from guardspace.gui.strip.runs import Axis
from guardspace.gui.strip.scene import Scene

BLOCK_LANES = (RIVAL.name, BEST_BLOCK)
_PENDING = "decoding…"
Decodings = Mapping[str, LaneIndex]
_Key = tuple[Excerpt, tuple[str, ...], bool]  # the lanes' names, and whether symbols arrive in them


class OtherDecodings(Layer[Decodings]):
    has_cells: ClassVar[bool] = False  # whether, close up, each symbol is a cell of its own

    @staticmethod
    def names(moment: Moment) -> list[str]:
        return every_lane(moment.scenario)

    @classmethod
    def key(cls, moment: Moment) -> _Key:
        scenario = moment.scenario
        excerpt = Excerpt.without(scenario, *WORDS, *(() if scenario.pinned else ("strategy",)))
        return excerpt, tuple(cls.names(moment)), moment.timeline is Timeline.ARRIVAL

    @staticmethod
    def cost(moment: Moment) -> Cost:
        scenario = moment.scenario
        return Cost(2 * scenario.effort + effort_of_pins(scenario), scenario.is_light)

    @staticmethod
    def compute(key: _Key, progress: Progress) -> Decodings:
        return lanes_of(key[1], key[0].scenario, progress, live=key[2])

    @staticmethod
    def meanwhile(key: _Key, old: object) -> Decodings:
        return dict.fromkeys(key[1], _PENDING)

    @cached_property
    def titles(self) -> dict[str, str]:
        return {name: lane_title(self.frame.moment.scenario, name) for name in self.found}

    @property
    def states(self) -> set[State]:
        lanes = (each for each in self.found.values() if not isinstance(each, str))
        states = {state for lane in lanes for state in lane.states_by(lane.end)}
        return states | {State.BLOCK, State.LOST} if self._dragged else states

    @property
    def _dragged(self) -> BlockCode | None:
        dragged = self.frame.moment.cursor.dragged
        return dragged if isinstance(dragged, BlockCode) else None

    def _blocks(self, code: BlockCode, can_move: bool) -> Blocks:
        frame, trace = self.frame, self.frame.moment.trace
        return Blocks(code, trace, frame.done if frame.is_live else len(trace), can_move)

    def lane(self, name: str) -> LaneIndex | CountedLane:
        """What to show on a lane. The block code's never waits, because counting decides it."""
        found, scenario = self.found[name], self.frame.moment.scenario
        if name == RIVAL.name and (self._dragged or found == _PENDING):
            blocks = self._blocks(self._dragged or scenario.block_code, can_move=True)
            return CountedLane(blocks, scenario.deadline)
        return found

    def blocks_of(self, name: str) -> Blocks | None:
        """None unless the lane is that of a block code."""
        lane = self.lane(name)
        if isinstance(lane, CountedLane):
            return lane.blocks
        if isinstance(lane, str) or not isinstance(lane.trace.scheme, Block):
            return None
        return self._blocks(lane.trace.scheme.block, can_move=name == RIVAL.name)

    def score_of(self, name: str, axis: Axis) -> Score | None:
        lane, pattern = self.lane(name), self.frame.moment.scenario.pattern
        if isinstance(lane, CountedLane):
            return lane.score(pattern, axis)
        if isinstance(lane, LiveIndex) and (done := self.frame.done) < lane.end:
            return Score(lane.recovered(done), lane.erased(done))
        return None if isinstance(lane, str) else score(lane.trace, pattern)

    @property
    def remark(self) -> str:
        if not (code := self._dragged):
            return ""
        return (
            f"The blocks of the {code} MDS code now begin at symbol {code.offset:,}, and a new "
            f"block begins every {code.N:,} symbols. A block is recovered if at most N − K = "
            f"{code.N - code.K:,} of its symbols are unknown."
        )

    def about(self, position: int) -> str:
        blocks = self.blocks_of(RIVAL.name) if RIVAL.name in self.found else None
        return blocks.about(position) if blocks else ""

    def areas(self, layout: Layout) -> dict[str, QRectF]:
        """In the row `lanes`: each lane with its margins. A block code's foot lies under it."""
        area, outer, foot = layout["lanes"], layout.outer, layout.theme.px(FOOT)
        feet = sum(name in BLOCK_LANES for name in self.found)
        height = max(area.height() - feet * foot, area.height() / 2) / len(self.found)
        areas, top = {}, area.top()
        for name in self.found:
            areas[name] = QRectF(outer.left(), round(top), outer.width(), int(height))
            top += height + foot * (name in BLOCK_LANES)
        return areas

    def lane_at(self, point: QPointF, scene: Scene) -> str:
        foot = scene.theme.px(FOOT)
        for name, area in self.areas(scene.layout).items():
            if area.adjusted(0, 0, 0, foot * (name in BLOCK_LANES)).contains(point):
                return name
        return ""

    def _paint_cells(
        self, painter: QPainter, scene: Scene, lane: TraceIndex | CountedLane, band: QRectF
    ) -> None:
        """Each symbol under its own in the first lane, with its mark and without its value."""
        trace = self.frame.trace
        length = len(trace) if isinstance(lane, CountedLane) else min(len(trace), len(lane.trace))
        visible = scene.axis.visible(length)
        positions = np.arange(visible.start, visible.stop)
        if isinstance(lane, CountedLane):
            states = np.where(trace.was_erased[positions], lane.states_at(positions), 0)
        else:
            states = lane.states(self._done_in(lane), positions)
        for position, cell in symbols.cell_areas(self.frame, scene.axis, band):
            if position in visible:
                cell.setLeft(max(cell.left(), band.left()))
                cell.setRight(min(cell.right(), band.right()))
                state = State(states[position - visible.start])
                if cell.width() > 0:
                    symbols.paint_cell(painter, scene.theme, cell, state, "", 0)

    def _done_in(self, lane: TraceIndex) -> int:
        return self.frame.done if isinstance(lane, LiveIndex) else lane.end

    def paint_lane(self, painter: QPainter, scene: Scene, name: str, band: QRectF) -> None:
        """Its symbols. A block code's lane also uses a `FOOT` of room under the band."""
        frame, theme, axis, lane = self.frame, scene.theme, scene.axis, self.lane(name)
        if isinstance(lane, str):
            return
        if self.has_cells and axis.cell >= symbols.CELL_WIDTH:
            self._paint_cells(painter, scene, lane, band)
        elif isinstance(lane, CountedLane):
            symbols.paint_runs(painter, theme, band, lane.runs(axis))
        else:
            symbols.paint_runs(painter, theme, band, lane.runs(axis, self._done_in(lane)))
        symbols.paint_future(painter, frame, theme, axis, band)
        if blocks := self.blocks_of(name):
            blocks.paint(painter, scene, band)
