"""The two states of a channel's chain and the four arrows between them, in units of their own."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.teaching.chain_words import (
    arrow_label,
    move_probability,
    percentage,
    state_name,
)
from guardspace.gui.drawing import shapes
from guardspace.gui.theme import Theme

BOUNDS = QRectF(-345, -100, 790, 198)  # The origin is midway between the states.
_APART, _RADIUS = 145, 56  # of a state: from the origin, and its size
_LABEL_SIZE = 22
Move = tuple[bool, bool]  # whether it leaves the bad state, and whether it ends there


def centre_of(is_bad: bool) -> QPointF:
    return QPointF(_APART if is_bad else -_APART, 0)


def foot_of(is_bad: bool) -> QPointF:
    return centre_of(is_bad) + QPointF(0, _RADIUS + 4)


def state_colours(theme: Theme, channel: Channel, is_bad: bool) -> tuple[QColor, QColor]:
    """A state's fill and its text. A bad state that need not erase is paler than an erasure."""
    if is_bad and not channel.is_simple:
        return theme.tint("erased", 0.4), theme.colour("ink")
    role = "erased" if is_bad else "received"
    return theme.colour(role), theme.on(role)


def _on_rim(is_bad: bool, degrees: float, gap: float) -> QPointF:
    """The angle is counted from the side that faces the other state, clockwise on the bad one."""
    side, angle = (1 if is_bad else -1), math.radians(degrees)
    return centre_of(is_bad) + QPointF(-side * math.cos(angle), -math.sin(angle)) * (_RADIUS + gap)


def _route(source: bool, target: bool) -> tuple[QPainterPath, QPointF, Qt.AlignmentFlag]:
    """An arrow's path up to its head, and where its label is anchored."""
    side = 1 if source else -1
    if source == target:
        path = QPainterPath(_on_rim(source, 145, 6))
        path.cubicTo(QPointF(side * 290, -68), QPointF(side * 290, 62), _on_rim(source, 208, 20))
        return path, QPointF(side * 282, 0), shapes.LEFT if source else shapes.RIGHT
    path = QPainterPath(_on_rim(source, -side * 30, 6))
    end = _on_rim(target, -side * 30, 20)
    path.cubicTo(QPointF(side * 36, side * 62), QPointF(-side * 32, side * 60), end)
    return path, QPointF(0, side * 80), shapes.CENTRE


def _paint_arrow(
    painter: QPainter, theme: Theme, channel: Channel, move: Move, is_lit: bool
) -> None:
    """It is as thick as it is likely, and dashed if it is never taken."""
    path, anchor, align = _route(*move)
    likelihood = move_probability(channel, *move)
    colour = theme.colour("accent") if is_lit else theme.tint("muted", 0.75)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setPen(shapes.pen(colour, 1.2 + 10 * likelihood, dashed=likelihood == 0))
    painter.drawPath(path)
    with shapes.saved(painter):
        painter.translate(path.pointAtPercent(1))
        painter.rotate(-path.angleAtPercent(0.99))
        shapes.mark(painter, "forward", QPointF(3, 0), 8 + 6 * likelihood, colour)
    font, ink = theme.font(_LABEL_SIZE), theme.colour("accent" if is_lit else "ink")
    words = arrow_label(channel, *move)
    if align != shapes.CENTRE:  # A probability with many decimals is set smaller.
        room = BOUNDS.right() - anchor.x() if move[0] else anchor.x() - BOUNDS.left()
        font = theme.font(int(_LABEL_SIZE * min(room / shapes.width_of(words, font), 1)))
    shapes.text(painter, QRectF(anchor, anchor), words, font, ink, align)


def _paint_state(
    painter: QPainter, theme: Theme, channel: Channel, is_bad: bool, is_current: bool
) -> None:
    centre, (fill, ink) = centre_of(is_bad), state_colours(theme, channel, is_bad)
    disc = QRectF(centre, centre).adjusted(-_RADIUS, -_RADIUS, _RADIUS, _RADIUS)
    ring = shapes.pen(theme.colour("ink"), 4.5) if is_current else None
    shapes.box(painter, disc, fill, ring, _RADIUS)
    upper, lower = disc.translated(0, -14), disc.translated(0, 20)
    name = state_name(channel, is_bad)
    if not channel.is_simple:
        loss = f"erases {percentage(channel.loss_bad if is_bad else channel.loss_good)}"
        size = 16 * min(96 / shapes.width_of(loss, theme.font(16)), 1)
        shapes.text(painter, upper, name, theme.font(26, bold=True), ink)
        shapes.text(painter, lower.translated(0, -3), loss, theme.font(int(size)), ink)
        return
    if is_bad:
        shapes.mark(painter, "erased", upper.center(), 13, ink)
    else:
        shapes.text(painter, upper.translated(0, -3), "v", theme.font(38), ink)
    shapes.text(painter, lower, name, theme.font(18), ink)


def paint_chain(
    painter: QPainter,
    theme: Theme,
    channel: Channel,
    source: bool | None,
    target: bool | None,
    travelled: float = 1,
) -> None:
    """The chain as it moves from the state `source` to `target`. True stands for the bad state.

    Either is None where there is no such state. A dot runs along the arrow while `travelled` goes
    from 0 to 1.
    """
    theme = Theme(theme.name)
    for move in ((False, False), (False, True), (True, False), (True, True)):
        _paint_arrow(painter, theme, channel, move, move == (source, target))
    for is_bad in (False, True):
        _paint_state(painter, theme, channel, is_bad, is_bad == target)
    if source is not None and target is not None and travelled < 1:
        dot = _route(source, target)[0].pointAtPercent(travelled)
        area, rim = (
            QRectF(dot, dot).adjusted(-11, -11, 11, 11),
            shapes.pen(theme.colour("paper"), 2),
        )
        shapes.box(painter, area, theme.colour("ink"), rim, 11)
