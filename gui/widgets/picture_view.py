"""Pictures side by side, each under its name, with what is missing in the colour of an erasure."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from guardspace.engine.arrays import Bytes
from guardspace.gui import theme
from guardspace.gui.painting import shapes


class Exhibit(NamedTuple):
    name: str
    caption: str
    pixels: Bytes  # red, green, blue, opacity


class PictureView(QWidget):
    def __init__(self) -> None:
        super().__init__(accessibleName="The picture as it arrives")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(300, 120)
        self.invitation = ""  # shown while there is no picture
        self.exhibits: Sequence[Exhibit] = ()

    def show_exhibits(self, exhibits: Sequence[Exhibit]) -> None:
        self.exhibits = exhibits
        self.setAccessibleDescription(
            ". ".join(f"{each.name}: {each.caption}" for each in exhibits)
        )
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        now = theme.current()
        line = now.px(20)
        slot = self.width() / max(len(self.exhibits), 1)
        with QPainter(self) as painter:
            if not self.exhibits:
                shapes.invitation(painter, now, QRectF(self.rect()), self.invitation)
            for index, (name, caption, pixels) in enumerate(self.exhibits):
                height, width, _ = pixels.shape
                data = np.ascontiguousarray(pixels).tobytes()
                room = QSizeF(slot - 12, self.height() - 2 * line)
                size = QSizeF(width, height).scaled(room, Qt.AspectRatioMode.KeepAspectRatio)
                area = QRectF(0, 0, int(size.width()), int(size.height()))
                area.moveTo(
                    int((index + 0.5) * slot - area.width() / 2),
                    (self.height() - area.height()) // 2,
                )
                painter.fillRect(area, now.colour("erased"))
                painter.drawImage(
                    area, QImage(data, width, height, 4 * width, QImage.Format.Format_RGBA8888)
                )
                above = QRectF(index * slot, area.top() - line, slot, line)
                font = now.font(bold=True)
                shapes.text(
                    painter, above, shapes.elided(name, font, slot), font, now.colour("ink")
                )
                shapes.text(
                    painter,
                    above.translated(0, area.height() + line),
                    caption,
                    now.font(),
                    now.colour("muted"),
                )
