"""The mouse on a display that shows a `ClickablePainting`."""

from PySide6.QtCore import QEvent, QObject, QSizeF, Qt, Signal
from PySide6.QtGui import QMouseEvent

from guardspace.gui import theme
from guardspace.gui.drawing.clickable import ClickablePainting
from guardspace.gui.widgets.display import Display


class PartPointer(QObject):
    """Keeps the part of the picture that is under the pointer, or None, in `part`."""

    moved = Signal()  # to another part
    clicked = Signal()  # on `part`

    def __init__(self, display: Display) -> None:
        super().__init__(display)
        self.part: object = None
        display.setMouseTracking(True)
        display.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(watched, Display):
            return False
        if event.type() in (QEvent.Type.Leave, QEvent.Type.Hide):
            self._point_at(watched, None)
        elif isinstance(event, QMouseEvent) and isinstance(watched.picture, ClickablePainting):
            size = QSizeF(watched.size())
            part = watched.picture.part_at(event.position(), theme.current(), size)
            self._point_at(watched, part)
            is_press = event.type() == QEvent.Type.MouseButtonPress
            if is_press and event.button() == Qt.MouseButton.LeftButton and part is not None:
                self.clicked.emit()
        return False

    def _point_at(self, display: Display, part: object) -> None:
        if part != self.part:
            self.part = part
            shape = Qt.CursorShape
            display.setCursor(shape.ArrowCursor if part is None else shape.PointingHandCursor)
            self.moved.emit()
