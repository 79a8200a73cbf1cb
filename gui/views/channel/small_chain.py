"""The Gilbert-Elliott chain as two states, and its erasure rate against the code's limit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPainter, QPainterPath

from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.decoding.steps import State
from guardspace.engine.teaching.chain_words import probability
from guardspace.engine.theorems.ceilings import greatest_recovering_rate
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.picture import Painting
from guardspace.gui.state.moment import Moment
from guardspace.gui.theme import Theme, colour_of_state
from guardspace.gui.view import QuickView, Shown

_WIDTH, _HEIGHT = 320, 102  # the drawing's own units


def _transition(
    painter: QPainter,
    now: Theme,
    points: Sequence[tuple[float, float]],
    chance: float,
    label: QPointF,
) -> None:
    """Draw a curved arrow and its probability. A more probable move has a thicker arrow."""
    path = QPainterPath(QPointF(*points[0]))
    colour = now.colour("muted")
    path.cubicTo(*(QPointF(*point) for point in points[1:]))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setPen(shapes.pen(colour, 0.7 + 2.6 * chance, dashed=chance == 0))
    painter.drawPath(path)
    with shapes.saved(painter):
        painter.translate(path.pointAtPercent(1))
        painter.rotate(-path.angleAtPercent(0.96))
        shapes.mark(painter, "forward", QPointF(-1, 0), 5, colour)
    words, font = probability(chance), now.font(12)
    if label.x():  # Beside a loop, a longer number grows away from the arrow.
        label += QPointF(math.copysign(shapes.width_of(words, font) / 2, label.x()), 0)
    shapes.text(painter, QRectF(label, label), words, font, now.colour("ink"))


@dataclass(frozen=True)
class ChainPainting(Painting):
    channel: Channel
    limit: float  # the code's greatest recovering rate
    is_fitted: bool  # to the strip, whose own fraction of erasures may differ

    title = "The channel's two states"

    @property
    def rate_in_words(self) -> str:
        return f"{'fitted: ' if self.is_fitted else ''}erases {self.channel.erasure_rate:.0%}"

    @property
    def description(self) -> str:
        return f"The channel, {self.rate_in_words}; code's limit {self.limit:.0%}"

    def size_for(self, theme: Theme, width: int) -> QSizeF:
        return QSizeF(_WIDTH, _HEIGHT) * min(2, width / _WIDTH)

    def paint(self, painter: QPainter, theme: Theme, size: QSizeF) -> None:
        now, channel = Theme(theme.name), self.channel
        scale = min(size.width() / _WIDTH, size.height() / _HEIGHT)
        with shapes.saved(painter):
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(size.width() / 2, (size.height() - _HEIGHT * scale) / 2 + 35 * scale)
            painter.scale(scale, scale)
            for side, moving, state, name in (
                (-1, channel.p_ce, State.RECEIVED, "v" if channel.is_simple else "good"),
                (1, 1 - channel.p_ee, State.ERASED, "" if channel.is_simple else "bad"),
            ):
                across = [
                    (side * 40, side * 10),
                    (side * 16, side * 22),
                    (-side * 16, side * 22),
                    (-side * 36, side * 12),
                ]
                _transition(painter, now, across, moving, QPointF(0, side * 28))
                loop = [(side * 72, -12), (side * 112, -34), (side * 112, 34), (side * 76, 14)]
                _transition(painter, now, loop, 1 - moving, QPointF(side * 107, 0))
                role = colour_of_state(state)
                disc = QRectF(side * 56 - 19, -19, 38, 38)
                shapes.box(painter, disc, now.colour(role), radius=19)
                shapes.text(
                    painter,
                    disc,
                    name,
                    now.font(17 if channel.is_simple else 11, bold=True),
                    now.on(role),
                )
                if not name:
                    shapes.mark(painter, role, disc.center(), 8, now.on(role))
            self._paint_rate(painter, now)

    def _paint_rate(self, painter: QPainter, now: Theme) -> None:
        rate = self.channel.erasure_rate
        gauge = QRectF(-_WIDTH / 2 + 3, 57, _WIDTH - 6, 7)
        shapes.box(painter, gauge, now.colour("received"), radius=3)
        shapes.box(
            painter,
            QRectF(gauge.left(), gauge.top(), gauge.width() * rate, 7),
            now.colour("erased"),
            radius=3,
        )
        x = gauge.left() + gauge.width() * self.limit
        words = gauge.translated(0, -13)
        shapes.line(
            painter, shapes.pen(now.colour("ink"), 2), x, gauge.top() - 2, x, gauge.bottom() + 2
        )
        shapes.text(
            painter,
            words,
            self.rate_in_words,
            now.font(12, bold=True),
            now.colour("erased"),
            shapes.LEFT,
        )
        shapes.text(
            painter,
            words,
            f"code's limit {self.limit:.0%}",
            now.font(12),
            now.colour("muted"),
            shapes.RIGHT,
        )


class Chain(QuickView):
    def draw(self, found: None, moment: Moment) -> Shown:
        scenario = moment.scenario
        limit = greatest_recovering_rate(scenario.code.n, scenario.code.k)
        return Shown(ChainPainting(scenario.draw_or_fit.channel, limit, scenario.draw is None))
