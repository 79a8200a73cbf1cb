"""The columns of the unknown symbols, shaded down through the checks that they are in."""

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.arrays import Bools, Floats
from guardspace.engine.decoding.steps import State
from guardspace.engine.teaching.workings.sums import unknown_name
from guardspace.gui.drawing import shapes
from guardspace.gui.strip.check_rows import CheckRows
from guardspace.gui.strip.frame import Frame
from guardspace.gui.strip.scene import Room
from guardspace.gui.strip.symbols import CELL_WIDTH
from guardspace.gui.theme import colour_of_state

_MOST_NAMED = 60


class Shading:
    """Those that are unknown as the step begins. The step's own are stronger."""

    def __init__(self, frame: Frame, room: Room, rows: CheckRows) -> None:
        self._frame, self._room, self._rows = frame, room, rows
        trace, step, axis = frame.trace, frame.step, room.axis
        self._grain = 1 if axis.cell > 1 else 2
        edges, states = frame.index.bins(axis, step.index if step else 0, self._grain)
        self._is_unknown = states >= State.LOST
        self._starts, self._stops = edges[:-1], edges[1:]
        own = trace.positions(step.blocks) if step else range(0)
        self._is_own = self._is_unknown & (self._stops > own.start) & (self._starts < own.stop)
        self._firsts = (self._starts + trace.lead) // trace.band.n
        self._ends = (self._stops - 1 + trace.lead) // trace.band.n + trace.band.memory + 1

    def _boxes(self, chosen: Bools, tops: Floats | float, bottoms: Floats) -> list[QRectF]:
        axis = self._room.axis
        gap = 1 if axis.cell >= CELL_WIDTH else 0
        lefts, rights = (
            np.round(axis.left + (each - axis.start) * axis.cell)
            for each in (self._starts, self._stops)
        )
        places = lefts + gap, np.broadcast_to(tops, len(lefts)), rights - lefts - 2 * gap
        return [QRectF(*each) for each in np.c_[(*places, bottoms - tops)][chosen].tolist()]

    def paint_shade(self, painter: QPainter) -> None:
        theme, top = self._room.theme, self._room.names.top()
        bottoms = self._rows.tops(self._ends)
        others = 0.09 if self._frame.lit_checks is not None else 0.16
        for chosen, strength in ((self._is_unknown & ~self._is_own, others), (self._is_own, 0.27)):
            shapes.boxes(painter, self._boxes(chosen, top, bottoms), theme.tint("erased", strength))

    def paint_crossings(self, painter: QPainter) -> None:
        """Where there is no room for numbers: the entries of A, in their symbols' colours."""
        frame, rows = self._frame, self._rows
        tops, bottoms = (rows.tops(np.clip(each, *rows.lit)) for each in (self._firsts, self._ends))
        states = frame.index.bins(self._room.axis, frame.shown, self._grain)[1]
        for state in np.unique(states[self._is_own]).tolist():
            boxes = self._boxes(self._is_own & (states == state), tops, bottoms)
            shapes.boxes(painter, boxes, self._room.theme.colour(colour_of_state(state)))

    @property
    def unknowns(self) -> list[int]:
        """The step's own, where each has a bin to itself."""
        return list(self._starts[self._is_own & (self._stops - self._starts == 1)].tolist())

    def paint_names(self, painter: QPainter) -> None:
        """Under each unknown its name, as far as they have room."""
        theme, axis, _, row, _ = self._room
        unknowns = self.unknowns
        if not 0 < len(unknowns) <= _MOST_NAMED or (axis.cell < CELL_WIDTH and len(unknowns) > 8):
            return
        widest = shapes.width_of(unknown_name(unknowns[-1]), theme.font(14, bold=True))
        font = theme.font(int(min(max(14 * axis.cell / widest, 10), 14)), bold=True)
        free_from = -np.inf
        for position in unknowns:
            name, x = unknown_name(position), axis.x(position + 0.5)
            half = shapes.width_of(name, font) / 2
            if x - half >= free_from:
                area = QRectF(x, row.top() + theme.px(4), 0, row.height())
                shapes.text(painter, area, name, font, theme.colour("erased"))
                free_from = x + half - 1
