"""The Gilbert-Elliott chain as two states, and its erasure rate against the code's limit."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.decoding.steps import State
from guardspace.gui import theme
from guardspace.gui.drawing import shapes
from guardspace.gui.theme import Theme

_WIDTH, _HEIGHT = 280, 102  # the drawing's own units


def _transition(
    painter: QPainter,
    now: Theme,
    points: Sequence[tuple[float, float]],
    chance: float,
    label: QPointF,
) -> None:
    """A curved arrow, as thick as it is likely."""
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
    words = f"{chance:.3f}" if 0 < min(chance, 1 - chance) < 0.01 else f"{chance:.2f}"
    shapes.text(painter, QRectF(label, label), words, now.font(12), now.colour("ink"))


class ChainView(QWidget):
    def __init__(self) -> None:
        super().__init__(accessibleName="The channel's two states")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(200, 84)
        self.channel = Channel(0, 0)
        self.limit = 0.5

    def show_channel(self, channel: Channel, limit: float) -> None:
        self.channel = channel
        self.limit = limit
        self.setAccessibleDescription(f"Erasure rate {channel.erasure_rate:.0%}, limit {limit:.0%}")
        self.setToolTip(
            "The channel's rate in the long run, from which one pattern may differ. No decoder "
            "recovers more than (n − k)/n of the symbols in the long run (Corollary VII.2)."
        )
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        now = Theme(theme.current().name)
        channel = self.channel
        scale = min(self.width() / _WIDTH, self.height() / _HEIGHT)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(self.width() / 2, (self.height() - _HEIGHT * scale) / 2 + 35 * scale)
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
                _transition(painter, now, loop, 1 - moving, QPointF(side * 121, 0))
                role = theme.colour_of_state(state)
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
            f"erases {rate:.0%} on average",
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
