"""The pictures as they arrive, or an invitation."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from guardspace.gui import theme
from guardspace.gui.drawing import shapes
from guardspace.gui.views.picture.comparison import Exhibit, paint_exhibits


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
        with QPainter(self) as painter:
            if not self.exhibits:
                shapes.invitation(painter, theme.current(), QRectF(self.rect()), self.invitation)
            paint_exhibits(painter, theme.current(), QSizeF(self.size()), self.exhibits)
