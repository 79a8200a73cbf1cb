"""A second codeword that agrees with all that arrived, under the symbols where it differs."""

from functools import cached_property

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.arrays import Elements, Ints, ints
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip import symbols
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.scene import Scene
from guardspace.gui.strip.stacks import Stack


class Rival(Layer[None]):
    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        return bool(moment.cursor.rival)

    def rows(self) -> list[Row]:
        return [Row("rival", 30)]

    @cached_property
    def differences(self) -> tuple[Ints, Elements]:
        positions, values = zip(*self.frame.moment.cursor.rival, strict=True)
        return ints(positions), self.frame.trace.code.field.elements(values)

    def paint(self, painter: QPainter, scene: Scene) -> None:
        frame, theme, axis, area = self.frame, scene.theme, scene.axis, scene.layout["rival"]
        positions, values = self.differences
        size = symbols.value_size(frame, theme, axis.cell, 2 * area.height())
        seen = np.flatnonzero((positions + 1 > axis.start) & (positions < axis.stop))
        seen = seen[np.unique(np.round(positions[seen] * axis.cell), return_index=True)[1]]
        for position, value in zip(positions[seen].tolist(), values[seen].tolist(), strict=True):
            cell = QRectF(
                axis.x(position), area.top() + 1, max(axis.cell - 1, 1), area.height() - 4
            )
            shapes.box(
                painter,
                cell,
                theme.colour("guard", 0.5 if axis.cell > symbols.CELL_WIDTH else 1),
                radius=min(3, axis.cell / 4),
            )
            if axis.cell > symbols.CELL_WIDTH:
                words = SCREEN.element(frame.trace.code.field, value, frame.style) if size else "≠"
                shapes.text(
                    painter,
                    cell,
                    words,
                    theme.font(min(size, 14) or 12, bold=True),
                    theme.colour("ink"),
                )
        if len(seen):
            font = theme.font(12)
            name = "second codeword ≠ "
            width = shapes.width_of(name, font)
            x = axis.x(positions[seen[0]])
            x = x - width if x - width > area.left() else axis.x(positions[seen[-1]] + 1) + 4
            shapes.text(
                painter,
                QRectF(x, area.top(), width, area.height() - 2),
                name,
                font,
                theme.colour("ink"),
            )


LAYER = Rival
