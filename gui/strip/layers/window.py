"""The current window over the symbols, with its guard space and its caption."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.decoding import narration
from guardspace.engine.decoding.steps import Kind, Outcome, Step
from guardspace.gui.drawing import shapes
from guardspace.gui.strip.frame import Frame, Layer
from guardspace.gui.strip.layout import Layout, Row
from guardspace.gui.strip.scene import Scene
from guardspace.gui.theme import SMALL, Theme, colour_of_kind

HEADINGS = {Kind.FORWARD: 1, Kind.BACKWARD: -1, Kind.TURN: -1}


def bracket(
    painter: QPainter,
    theme: Theme,
    layout: Layout,
    left: float,
    right: float,
    role: str,
    dashed: bool,
) -> QRectF:
    """A frame round the cells with a bar on top, which is returned."""
    bar = QRectF(
        left, layout["bar"].top(), max(right - left, 2), layout["bar"].height() - theme.px(3)
    )
    outline = QRectF(bar.topLeft(), QPointF(bar.right(), layout["cells"].bottom() + theme.px(3)))
    shapes.box(painter, bar, theme.colour(role, 0.3 if dashed or role == "guard" else 1))
    shapes.box(painter, outline, None, shapes.pen(theme.colour(role), 1.8 * theme.scale, dashed))
    return bar.intersected(layout["bar"])


def _paint_caption(
    painter: QPainter, frame: Frame, theme: Theme, row: QRectF, centre: float, step: Step
) -> None:
    font = theme.font(14, bold=True)
    failed = step.has_window and step.outcome is not Outcome.SOLVED
    words = shapes.first_fitting(
        narration.window_captions(frame.trace, step), font, row.width() - 30
    )
    sign = theme.px(18) * failed
    width = shapes.width_of(words, font) + sign
    left = min(max(centre - width / 2, row.left()), row.right() - width)
    colour = theme.colour("erased" if failed else colour_of_kind(step.kind))
    shapes.text(
        painter,
        QRectF(left + sign, row.top(), width, row.height()),
        words,
        font,
        colour,
        shapes.LEFT,
    )
    if failed:
        shapes.mark(
            painter, "lost", QPointF(left + sign / 2.5, row.center().y()), theme.px(6), colour
        )


class Window(Layer[None]):
    depth = 1

    def rows(self) -> list[Row]:
        return [Row("caption", 22), Row("bar", 17)]

    def paint(self, painter: QPainter, scene: Scene) -> None:
        frame, theme, axis, layout = self.frame, scene.theme, scene.axis, scene.layout
        step, place = frame.step, scene.place
        if step is None or place is None:
            return
        start, stop, left, right = (
            axis.clamped_x(end, 20) for end in (*place.interval, *place.window)
        )
        role = colour_of_kind(step.kind)
        small = theme.font(SMALL)
        for begin, end in ((start, left - 2), (right + 2, stop)):
            if end - begin > 1:
                bar = bracket(painter, theme, layout, begin, end, "guard", False)
                words = shapes.first_fitting(["guard space", "guard"], small, bar.width() - 4)
                shapes.text(painter, bar, words, small, theme.colour("ink"))
        y = layout["bar"].center().y() - 1.5 * theme.scale
        head = 4.5 * theme.scale
        solved = step.outcome is Outcome.SOLVED and not frame.trial
        if step.kind is Kind.TURN:
            shapes.arrow(
                painter,
                left - theme.px(46),
                left - theme.px(4),
                y,
                -1,
                theme.colour(role),
                1.4 * head,
            )
        else:
            bar = bracket(painter, theme, layout, left, right, role, not solved)
            if step.has_window and bar.width() > 4 * head:
                colour = theme.on(role) if solved else theme.colour(role)
                shapes.arrow(
                    painter,
                    bar.left() + head,
                    bar.right() - head,
                    y,
                    HEADINGS.get(step.kind, 0),
                    colour,
                    head,
                )
        if right >= axis.left and left <= axis.left + axis.width:
            _paint_caption(painter, frame, theme, layout["caption"], (left + right) / 2, step)


LAYER = Window
