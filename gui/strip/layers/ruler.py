"""The axis, which counts blocks or symbols, as the sentences do. A click on its name switches."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.scenario import SYMBOLS
from guardspace.gui.drawing import shapes
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.gesture import Click, Gesture
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.scene import Scene
from guardspace.gui.theme import SMALL

_SWITCH = " ⇄"


def _round_step(needed: float) -> int:
    """How many units lie between two numbers, if one number is as wide as `needed` units."""
    steps = (m * 10**p for p in range(9) for m in (1, 2, 5))
    return 1 if needed <= 1 else next(step for step in steps if step >= 2.5 * needed)


class Ruler(Layer[None]):
    def rows(self) -> list[Row]:
        return [Row("ruler", 20)]

    def _can_switch(self, scene: Scene) -> bool:
        return scene.handling is not None and self.frame.can_count_symbols

    def _caption(self, scene: Scene) -> tuple[str, QRectF]:
        """It stands in the margin where that has room, and then hides no number."""
        theme, area = scene.theme, scene.layout["ruler"]
        words = "symbol" if self.frame.voice.in_symbols else "block"
        words += _SWITCH * self._can_switch(scene)
        width = shapes.width_of(words, theme.font(SMALL))
        left = max(area.left() - width - theme.px(4), scene.layout.outer.left())
        return words, QRectF(left, area.top() + theme.px(5), width, area.height() - theme.px(5))

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        theme, (words, area) = scene.theme, self._caption(scene)
        if scene.handling and scene.handling.target == SYMBOLS:
            shapes.box(painter, area.adjusted(-3, 0, 3, 0), theme.colour("accent", 0.15))
        colour = theme.colour("accent" if self._can_switch(scene) else "muted")
        shapes.text(painter, area, words, theme.font(SMALL), colour, shapes.LEFT)

    def paint(self, painter: QPainter, scene: Scene) -> None:
        trace, theme, axis, area = self.frame.trace, scene.theme, scene.axis, scene.layout["ruler"]
        font, muted = theme.font(SMALL), theme.colour("muted")
        size, lead = (1, 0) if self.frame.voice.in_symbols else (trace.band.n, trace.lead)
        visible = axis.visible(len(trace))
        first, last = (visible.start + lead) // size, (visible.stop - 1 + lead) // size
        every = _round_step((shapes.width_of(f"{last:,}", font) + theme.px(12)) / size / axis.cell)
        area.adjust(0, theme.px(5), 0, 0)
        free_from = max(self._caption(scene)[1].right() + theme.px(5), area.left() - 2)
        for number in range(-(-first // every) * every, last + 1, every):
            x, words = axis.x((number + 0.5) * size - lead), f"{number:,}"
            half = shapes.width_of(words, font) / 2
            if free_from <= x - half and x + half <= area.right():
                shapes.text(painter, QRectF(x, area.top(), 0, area.height()), words, font, muted)
                if every > 1:
                    tick = area.top() - theme.px(4)
                    shapes.line(painter, shapes.pen(muted), x, tick, x, area.top())

    def grab(self, point: QPointF, scene: Scene) -> Gesture | None:
        caption = self._caption(scene)[1].adjusted(-4, -3, 4, 0)
        if not (self._can_switch(scene) and caption.contains(point)):
            return None
        wanted = not self.frame.voice.in_symbols
        click = Click(lambda now: now.cursor.switching(SYMBOLS, wanted))
        click.target = SYMBOLS
        return click

    def tip(self, point: QPointF, scene: Scene) -> str:
        other = "blocks" if self.frame.voice.in_symbols else "symbols"
        return (
            f"Click to number the {other} instead, on this ruler and in the explanations"
            if self.grab(point, scene)
            else ""
        )


LAYER = Ruler
