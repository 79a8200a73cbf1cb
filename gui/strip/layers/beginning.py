"""The lightest beginning of a codeword, on the strip: counted, and as a path."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.arrays import Elements
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.distances import Bounds, column_bound
from guardspace.engine.decoding.survivors import obstacle, survivors
from guardspace.engine.teaching.workings.arguments import Mark, Role, SymbolRow
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.wording import counted, subscript
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Pointed
from guardspace.gui.strip.frame import Beneath, Frame, Room, Scene
from guardspace.gui.strip.symbol_rows import paint_row
from guardspace.gui.strip.symbols import CELL_WIDTH
from guardspace.gui.strip.trellis_grid import TrellisGrid, branches_in
from guardspace.gui.theme import SMALL

_ROW, _COUNTS, _TRELLIS = 40, 18, 100  # heights


@dataclass(frozen=True, eq=False)
class Beginning(Beneath):
    scribe: Scribe
    code: Code
    symbols: Elements  # empty while it is being looked for
    distance: Bounds

    @property
    def _has_trellis(self) -> bool:
        return not obstacle(self.code, len(self.symbols) + self.code.n)

    @property
    def least_height(self) -> int:
        return _ROW + _COUNTS + (_TRELLIS if self._has_trellis else 0)

    @property
    def blocks(self) -> range:
        return range(max(len(self.symbols) // self.code.n, 1))

    @property
    def remark(self) -> str:
        if not len(self.symbols):
            return "Looking for the lightest beginning…"
        j, weight = self.blocks[-1], int(np.count_nonzero(self.symbols))
        d, bound = f"d{subscript(j)}", column_bound(self.code, j)
        start = f"{counted(j + 1, 'block')}, the first not zero,"
        if weight > self.distance.low:
            return (
                f"The lightest beginning found of {start} weighs {weight}. So {d} lies between "
                f"{self.distance.low} and {weight}."
            )
        verdict = "That is the bound" if weight == bound else "That is less than the bound"
        return (
            f"The lightest beginning of {start} has {counted(weight, 'non-zero symbol')}: the "
            "column "
            f"distance {d} = {weight}. {verdict} (n − k)(j + 1) + 1 = {bound}."
        )

    def scene(self, frame: Frame, room: Room) -> Scene:
        lower = room._replace(area=room.area.adjusted(0, room.theme.px(_ROW + _COUNTS), 0, 0))
        is_drawn = self._has_trellis and len(self.symbols) and lower.area.height() > 20
        return _Scene(
            self, room, TrellisGrid(self.code, lower, len(self.blocks)) if is_drawn else None
        )


@dataclass(frozen=True)
class _Scene(Scene):
    beginning: Beginning
    room: Room
    grid: TrellisGrid | None

    def paint(self, painter: QPainter, pointed: Pointed) -> None:
        own, (theme, axis, area, *_) = self.beginning, self.room
        support, j = np.flatnonzero(own.symbols).tolist(), own.blocks[-1]
        marks = [
            Mark(own.scribe.element(v), Role.OPEN if v else Role.ZERO) for v in own.symbols.tolist()
        ]
        name = f"weight {len(support)}; the bound is {column_bound(own.code, j)}"
        before = SymbolRow(
            "", -own.code.memory * own.code.n, [Mark("0", Role.ZERO)] * own.code.memory * own.code.n
        )
        paint_row(painter, self.room, before, area.top() + 2, theme.px(_ROW - 2))
        paint_row(painter, self.room, SymbolRow(name, 0, marks), area.top() + 2, theme.px(_ROW - 2))
        for count, position in enumerate(support if axis.cell >= CELL_WIDTH else (), start=1):
            place = QRectF(
                axis.x(position), area.top() + theme.px(_ROW), axis.cell, theme.px(_COUNTS)
            )
            shapes.text(painter, place, str(count), theme.font(SMALL, True), theme.colour("erased"))
        if self.grid:
            unending = np.r_[own.symbols, own.code.field.zeros(own.code.n)]
            path = survivors(
                own.code, unending, np.zeros(len(unending), np.bool_), len(own.symbols)
            )
            self.grid.paint_ground(painter)
            pen = shapes.pen(theme.colour("erased"), 2.5 * theme.scale)
            self.grid.paint_branches(painter, branches_in(path.alive), pen)

    def paint_gutter(self, painter: QPainter) -> None:
        if self.grid:
            self.grid.paint_states(painter)
