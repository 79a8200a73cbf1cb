"""The numbers of the blocks."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from guardspace.gui.drawing import shapes
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.scene import Scene
from guardspace.gui.theme import SMALL


class Ruler(Layer[None]):
    def rows(self) -> list[Row]:
        return [Row("ruler", 20)]

    def paint(self, painter: QPainter, scene: Scene) -> None:
        """Block numbers, as the sentences use them."""
        frame, theme, axis, area = self.frame, scene.theme, scene.axis, scene.layout["ruler"]
        trace = frame.trace
        font = theme.font(SMALL)
        muted = theme.colour("muted")
        visible = axis.visible(len(trace))
        n = trace.band.n
        last = (visible.stop - 1 + trace.lead) // n
        block_width = n * axis.cell
        needed = (shapes.width_of(f"{last:,}", font) + theme.px(12)) / block_width
        every = (
            1
            if needed <= 1
            else next(s for p in range(9) for m in (1, 2, 5) if (s := m * 10**p) >= 2.5 * needed)
        )
        area.adjust(0, theme.px(5), 0, 0)
        free_from = area.left() + shapes.width_of("block", font) + theme.px(5)
        shapes.text(painter, area, "block", font, muted, shapes.LEFT)
        for block in range(
            -(-((visible.start + trace.lead) // n) // every) * every, last + 1, every
        ):
            x = axis.x((block + 0.5) * n - trace.lead)
            words = f"{block:,}"
            half = shapes.width_of(words, font) / 2
            if free_from <= x - half and x + half <= area.right():
                shapes.text(painter, QRectF(x, area.top(), 0, area.height()), words, font, muted)
                if every > 1:
                    shapes.line(
                        painter, shapes.pen(muted), x, area.top() - theme.px(4), x, area.top()
                    )


LAYER = Ruler
