"""The truncated codeword of least weight, drawn on the strip and as a path in the trellis."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.arrays import Elements
from guardspace.engine.codes.beginnings import lightest_beginning
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.distances import Distances, column_bound, distances
from guardspace.engine.codes.trellis import has_at_most
from guardspace.engine.codes.verdicts import with_findings
from guardspace.engine.decoding.survivors import obstacle, survivors
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.workings.arguments import Mark, Role, SymbolRow
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.wording import counted, subscript
from guardspace.gui.drawing import shapes
from guardspace.gui.state.computed import Cost
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Beneath
from guardspace.gui.strip.layout import BENEATH, Row
from guardspace.gui.strip.scene import Room, Scene
from guardspace.gui.strip.symbol_rows import paint_row
from guardspace.gui.strip.symbols import CELL_WIDTH
from guardspace.gui.strip.trellis_grid import TrellisGrid, branches_in
from guardspace.gui.theme import SMALL

_ROW, _COUNTS, _TRELLIS = 40, 18, 100  # heights


_QUICK_BRANCHES = 4096


class Measured(NamedTuple):
    own: Distances
    reverse: Distances
    beginning: Elements  # the lightest, at the chosen j


class Beginning(Beneath[Measured | None]):
    @classmethod
    def key(cls, moment: Moment) -> tuple[Code, int]:
        code = moment.scenario.code
        return code, int(moment.cursor.choices.get("distances", {}).get("j", min(code.L, 2)))

    @staticmethod
    def cost(moment: Moment) -> Cost:
        code, j = Beginning.key(moment)
        is_small = has_at_most(code, _QUICK_BRANCHES)
        return Cost(100 * (j + 9) ** 3, moment.scenario.is_light) if is_small else Cost()

    @staticmethod
    def compute(key: tuple[Code, int], progress: Progress) -> Measured:
        code, j = key
        own, reverse = distances(code, progress), distances(code.reverse, progress)
        return Measured(own, reverse, lightest_beginning(own, j))

    @property
    def code(self) -> Code:
        return self.frame.moment.scenario.code

    @property
    def symbols(self) -> Elements:
        """Empty while it is being looked for."""
        return self.found.beginning if self.found else self.code.field.zeros(0)

    @property
    def _has_trellis(self) -> bool:
        return not obstacle(self.code, len(self.symbols) + self.code.n)

    def rows(self) -> list[Row]:
        height = _ROW + _COUNTS + (_TRELLIS if self._has_trellis else 0)
        return [Row("bar", 4, before="ruler"), Row(BENEATH, height, share=14)]

    @property
    def blocks(self) -> range:
        return range(max(len(self.symbols) // self.code.n, 1))

    @property
    def remark(self) -> str:
        if self.found is None:
            return "Looking for the truncated codeword of least weight…"
        j, weight = self.blocks[-1], int(np.count_nonzero(self.symbols))
        findings = self.frame.moment.findings
        own = with_findings(self.found[:2], findings)[0] if findings else self.found.own
        low = own.column(j).low
        d, bound = f"d{subscript(j)}", column_bound(self.code, j)
        start = (
            f"Take the truncated codewords of {counted(j + 1, 'block')} whose first block is "
            "nonzero."
        )
        if weight > low:
            return (
                f"{start} The least weight that was found is {weight}, so {d} lies between {low} "
                f"and {weight}."
            )
        verdict = (
            "This equals the upper bound"
            if weight == bound
            else "This is less than the upper bound"
        )
        return (
            f"{start} Each of these words has at least {counted(weight, 'nonzero symbol')}, and "
            f"the word shown has exactly {weight}. So the column distance is {d} = {weight}. "
            f"{verdict} (n − k)(j + 1) + 1 = {bound}."
        )

    def _grid(self, room: Room) -> TrellisGrid | None:
        lower = room._replace(area=room.area.adjusted(0, room.theme.px(_ROW + _COUNTS), 0, 0))
        is_drawn = self._has_trellis and len(self.symbols) and lower.area.height() > 20
        return TrellisGrid(self.code, lower, len(self.blocks)) if is_drawn else None

    def paint(self, painter: QPainter, scene: Scene) -> None:
        theme, axis, area, *_ = room = scene.room
        scribe = Scribe(self.code.field, self.frame.style)
        support, j = np.flatnonzero(self.symbols).tolist(), self.blocks[-1]
        marks = [
            Mark(scribe.element(v), Role.OPEN if v else Role.ZERO) for v in self.symbols.tolist()
        ]
        name = f"weight {len(support)}; the bound is {column_bound(self.code, j)}"
        before = SymbolRow(
            "",
            -self.code.memory * self.code.n,
            [Mark("0", Role.ZERO)] * self.code.memory * self.code.n,
        )
        paint_row(painter, room, before, area.top() + 2, theme.px(_ROW - 2))
        paint_row(painter, room, SymbolRow(name, 0, marks), area.top() + 2, theme.px(_ROW - 2))
        for count, position in enumerate(support if axis.cell >= CELL_WIDTH else (), start=1):
            place = QRectF(
                axis.x(position), area.top() + theme.px(_ROW), axis.cell, theme.px(_COUNTS)
            )
            shapes.text(painter, place, str(count), theme.font(SMALL, True), theme.colour("erased"))
        if grid := self._grid(room):
            unending = np.r_[self.symbols, self.code.field.zeros(self.code.n)]
            path = survivors(
                self.code, unending, np.zeros(len(unending), np.bool_), len(self.symbols)
            )
            grid.paint_ground(painter)
            pen = shapes.pen(theme.colour("erased"), 2.5 * theme.scale)
            grid.paint_branches(painter, branches_in(path.alive), pen)

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        if grid := self._grid(scene.room):
            grid.paint_states(painter)


LAYER = Beginning
