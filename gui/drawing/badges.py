"""Badges on a canvas: short coloured texts, each on a rounded ground of the same colour."""

from collections.abc import Iterable

from PySide6.QtCore import QRectF

from guardspace.gui.drawing.canvas import SMALL, Canvas, width_of

_HEIGHT, _PADDING, _GAP = 24, 10, 6


def badge_rows(badges: Iterable[tuple[str, str]], width: float) -> Canvas:
    """Lay badges out from left to right, and begin a new row where `width` would be exceeded.

    Each badge is a text and the role of its colour in the theme.
    """
    canvas, left, top = Canvas(), 0.0, 0.0
    for text, role in badges:
        across = width_of(text, SMALL, bold=True) + 2 * _PADDING
        if left and left + across > width:
            left, top = 0, top + _HEIGHT + _GAP
        canvas.box(QRectF(left, top, across, _HEIGHT), role, 0.12, radius=_HEIGHT / 2)
        canvas.text((left + across / 2, top + _HEIGHT / 2), text, role, SMALL, bold=True)
        left += across + _GAP
    return canvas
