"""Where a trellis's states and branches stand beneath the strip, and how they are drawn."""

import itertools
import math
from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter, QPen

from guardspace.engine.arrays import Bools
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.trellis import digits_of, trellis_of
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.gui.drawing import shapes
from guardspace.gui.strip.scene import Room
from guardspace.gui.theme import SMALL

_MOST_FAINT = 2500  # branches in view, up to which those that no path takes are drawn too
_TALLEST = 110  # a state's row


def branches_in(chosen: Bools, first: int = 0) -> list[tuple[int, int]]:
    return [(first + block, branch) for block, branch in np.argwhere(chosen).tolist()]


class TrellisGrid:
    """Where the states and the branches of a code's trellis are."""

    def __init__(self, code: Code, room: Room, length: int) -> None:
        """`length` is in blocks."""
        self._code, self._room, self.trellis = code, room, trellis_of(code)
        theme, axis, area, *_ = room
        self.width = axis.cell * code.n
        self.blocks = range(
            max(int(axis.start // code.n), 0), min(math.ceil(axis.stop / code.n), length)
        )
        margin = min(theme.px(18), area.height() / 8)
        self._pitch = min(
            (area.height() - 2 * margin) / max(self.trellis.states - 1, 1), theme.px(_TALLEST)
        )
        self._top = area.top() + margin

    def point(self, time: int, state: int) -> QPointF:
        return QPointF(self._room.axis.x(time * self._code.n), self._top + state * self._pitch)

    def line(self, block: int, branch: int) -> QLineF:
        start, end = self.trellis.sources[branch], self.trellis.targets[branch]
        return QLineF(self.point(block, int(start)), self.point(block + 1, int(end)))

    def paint_branches(
        self, painter: QPainter, branches: Iterable[tuple[int, int]], pen: QPen
    ) -> None:
        """Each is given by its block and its number."""
        painter.setPen(pen)
        painter.drawLines([self.line(*each) for each in branches if each[0] in self.blocks])

    def paint_ground(self, painter: QPainter) -> None:
        theme, count = self._room.theme, len(self.trellis.sources)
        if count * len(self.blocks) <= _MOST_FAINT and self._pitch >= 10:
            everything = itertools.product(self.blocks, range(count))
            self.paint_branches(painter, everything, shapes.pen(theme.colour("line", 0.7), 0.8))
        radius = min(self._pitch / 5, self.width / 8, 2.6 * theme.scale)
        if self.blocks and self.trellis.states * len(self.blocks) <= 2 * _MOST_FAINT:
            times = range(self.blocks.start, self.blocks.stop + 1)
            painter.setPen(shapes.pen(theme.colour("faint"), 2 * radius))
            painter.drawPoints(
                [self.point(t, s) for t in times for s in range(self.trellis.states)]
            )

    def paint_label(
        self, painter: QPainter, block: int, branch: int, scribe: Scribe, role: str
    ) -> None:
        """The block that a branch sends, if there is room."""
        theme, line = self._room.theme, self.line(block, branch)
        font = theme.font(12, bold=True)
        words = " ".join(map(scribe.element, self.trellis.outputs[branch].tolist()))
        plate = QRectF(0, 0, shapes.width_of(words, font) + 6, theme.px(15))
        if (
            block in self.blocks
            and plate.width() < 0.8 * self.width
            and self._pitch >= theme.px(16)
        ):
            plate.moveCenter(line.pointAt(0.5))
            shapes.box(painter, plate, theme.colour("paper", 0.9), radius=3)
            shapes.text(painter, plate, words, font, theme.colour(role))

    def paint_states(self, painter: QPainter) -> None:
        """In the gutter, what the encoder holds in each."""
        theme, code = self._room.theme, self._code
        font, right = theme.font(SMALL), self._room.axis.left - theme.px(8)
        joint = "" if code.field.order <= 10 else " "
        for state in range(0, self.trellis.states, math.ceil(theme.px(12) / self._pitch)):
            name = joint.join(map(str, digits_of(code, state)))
            place = QRectF(right, self.point(0, state).y(), 0, 0)
            shapes.text(painter, place, name, font, theme.colour("muted"), shapes.RIGHT)
