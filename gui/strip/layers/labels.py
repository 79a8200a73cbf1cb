"""The names that the pattern gives to some of its runs."""

import math

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.decoding import narration
from guardspace.engine.wording import counted
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.scene import Scene
from guardspace.gui.strip.stacks import Stack


class Labels(Layer[None]):
    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        return bool(moment.scenario.pattern.labels)

    def rows(self) -> list[Row]:
        return [Row("labels", 19)]

    @property
    def remark(self) -> str:
        return narration.summary(self.frame.trace) if self.frame.moment.is_summary else ""

    def paint(self, painter: QPainter, scene: Scene) -> None:
        frame, theme, axis, area = self.frame, scene.theme, scene.axis, scene.layout["labels"]
        font = theme.font(12, bold=True)
        stroke = shapes.pen(theme.colour("faint"))
        y = area.center().y() + theme.px(2)
        gap = theme.px(8)
        free_from = -math.inf
        for name, start, stop in frame.moment.scenario.pattern.labels[:500]:
            left, right = axis.clamped_x(start) + 1.5, axis.clamped_x(stop) - 1.5
            forms = [f"{name}: {counted(stop - start, 'symbol')}", name]
            words = shapes.first_fitting(forms, font, right - left - gap) or name[:1]
            middle = (left + right) / 2
            half = shapes.width_of(words, font) / 2 + 4
            if right + 3 <= left or middle - half < free_from:
                continue
            free_from = middle + half - 4
            shapes.text(painter, QRectF(middle, y, 0, 0), words, font, theme.colour("ink"))
            if middle - half > left:
                for end, inner in ((left, middle - half), (right, middle + half)):
                    shapes.line(painter, stroke, end, y, inner, y)
                    shapes.line(painter, stroke, end, y, end, y - theme.px(4))


LAYER = Labels
