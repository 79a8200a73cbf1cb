"""Pictures side by side, each under its name, with what is missing in the colour of an erasure."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QPainter

from guardspace.engine.arrays import Bools, Bytes
from guardspace.engine.studies.picture import Arrival
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.picture import Painting
from guardspace.gui.theme import SMALL, Theme


class Exhibit(NamedTuple):
    name: str
    caption: str
    pixels: Bytes  # red, green, blue, opacity


def exhibit(name: str, arrival: Arrival, known: Bools) -> Exhibit:
    """`known` says of each symbol of the sequence whether the receiver has it."""
    there = known[arrival.positions]
    missing = f"{np.count_nonzero(~there):,} of {len(there):,} tiles missing"
    return Exhibit(name, missing, arrival.picture(there))


@dataclass(frozen=True)
class Comparison(Painting):
    exhibits: Sequence[Exhibit]

    title = "The picture as it arrives"

    @property
    def description(self) -> str:
        return ". ".join(f"{each.name}: {each.caption}" for each in self.exhibits)

    def size_for(self, theme: Theme, width: int) -> QSizeF:
        return QSizeF(width, width / (3.4 if 1 < len(self.exhibits) <= 3 else 2))

    def paint(self, painter: QPainter, theme: Theme, size: QSizeF) -> None:
        _paint_exhibits(painter, theme, size, self.exhibits)


def _paint_exhibits(
    painter: QPainter, now: Theme, whole: QSizeF, exhibits: Sequence[Exhibit]
) -> None:
    line = now.px(20)
    height, width, _ = exhibits[0].pixels.shape

    def size_in(columns: int) -> QSizeF:
        rows = math.ceil(len(exhibits) / columns)
        room = QSizeF(whole.width() / columns - 12, max(whole.height() / rows - 2 * line, 1))
        return QSizeF(width, height).scaled(room, Qt.AspectRatioMode.KeepAspectRatio)

    # The largest pictures, and among those the fewest empty places.
    counts = range(1, len(exhibits) + 1)
    columns = max(counts, key=lambda count: (size_in(count).width(), -(-len(exhibits) % count)))
    size, slot = size_in(columns), whole.width() / columns
    pitch = size.height() + 2 * line
    top = (whole.height() - math.ceil(len(exhibits) / columns) * pitch) / 2 + line
    for number, (name, caption, pixels) in enumerate(exhibits):
        row, index = divmod(number, columns)
        data = np.ascontiguousarray(pixels).tobytes()
        area = QRectF(0, 0, int(size.width()), int(size.height()))
        area.moveTo(int((index + 0.5) * slot - area.width() / 2), int(top + row * pitch))
        painter.fillRect(area, now.colour("erased"))
        painter.drawImage(
            area, QImage(data, width, height, 4 * width, QImage.Format.Format_RGBA8888)
        )
        above = QRectF(index * slot, area.top() - line, slot, line)
        font = now.font(bold=True)
        if shapes.width_of(name, font) > slot - 6:
            font = now.font(SMALL, bold=True)
        shapes.text(painter, above, shapes.elided(name, font, slot), font, now.colour("ink"))
        shapes.text(
            painter,
            above.translated(0, area.height() + line),
            caption,
            now.font(),
            now.colour("muted"),
        )
