"""Pictures side by side, each under its name, with what is missing in the colour of an erasure."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QPainter

from guardspace.engine.arrays import Bools, Bytes
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.picture import Arrival, send_picture
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.picture import Painting
from guardspace.gui.theme import Theme


class Exhibit(NamedTuple):
    name: str
    caption: str
    pixels: Bytes  # red, green, blue, opacity


Delivery = tuple[Trace, Arrival]


def deliver(scenario: Scenario, picture: Bytes, progress: Progress) -> list[Delivery]:
    traces = [scenario.decode(each.name, progress=progress) for each in scenario.contenders]
    return list(zip(traces, send_picture(picture, traces, progress), strict=True))


def _exhibit(name: str, arrival: Arrival, known: Bools) -> Exhibit:
    there = known[arrival.positions]
    return Exhibit(
        name,
        f"{np.count_nonzero(~there):,} of {len(there):,} tiles missing",
        arrival.picture(there),
    )


def exhibits_of(deliveries: list[Delivery], known: Callable[[Trace], Bools]) -> list[Exhibit]:
    (own, by_own), (blocks, by_blocks) = deliveries
    return [
        _exhibit("No coding", by_own, ~own.was_erased),
        _exhibit(f"MDS block code {blocks.scheme.size}", by_blocks, known(blocks)),
        _exhibit(f"Convolutional code, {own.strategy}", by_own, known(own)),
    ]


@dataclass(frozen=True)
class Comparison(Painting):
    exhibits: Sequence[Exhibit]

    title = "The picture as it arrives"

    @property
    def description(self) -> str:
        return ". ".join(f"{each.name}: {each.caption}" for each in self.exhibits)

    def size_for(self, theme: Theme, width: int) -> QSizeF:
        return QSizeF(width, width / 3.4)

    def paint(self, painter: QPainter, theme: Theme, size: QSizeF) -> None:
        _paint_exhibits(painter, theme, size, self.exhibits)


def _paint_exhibits(
    painter: QPainter, now: Theme, whole: QSizeF, exhibits: Sequence[Exhibit]
) -> None:
    line = now.px(20)
    slot = whole.width() / max(len(exhibits), 1)
    for index, (name, caption, pixels) in enumerate(exhibits):
        height, width, _ = pixels.shape
        data = np.ascontiguousarray(pixels).tobytes()
        room = QSizeF(slot - 12, whole.height() - 2 * line)
        size = QSizeF(width, height).scaled(room, Qt.AspectRatioMode.KeepAspectRatio)
        area = QRectF(0, 0, int(size.width()), int(size.height()))
        area.moveTo(
            int((index + 0.5) * slot - area.width() / 2),
            (whole.height() - area.height()) // 2,
        )
        painter.fillRect(area, now.colour("erased"))
        painter.drawImage(
            area, QImage(data, width, height, 4 * width, QImage.Format.Format_RGBA8888)
        )
        above = QRectF(index * slot, area.top() - line, slot, line)
        font = now.font(bold=True)
        shapes.text(painter, above, shapes.elided(name, font, slot), font, now.colour("ink"))
        shapes.text(
            painter,
            above.translated(0, area.height() + line),
            caption,
            now.font(),
            now.colour("muted"),
        )
