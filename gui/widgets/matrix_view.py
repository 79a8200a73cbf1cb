"""A sheet of matrices that fits its room, and can be zoomed, dragged, hovered and picked from."""

from PySide6.QtCore import QEvent, QPointF, QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from guardspace.gui import theme
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.marked_grid import half_of
from guardspace.gui.drawing.matrices import paint_sheet
from guardspace.gui.drawing.typesetting import Arrangement, Keys, Sheet

_MOST_FITTED, _MOST_ZOOM = 1.9, 2.5
_KEY_PANS = {
    Qt.Key.Key_Left: (1, 0),
    Qt.Key.Key_Right: (-1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}


class MatrixView(QWidget):
    hovered = Signal(object, object)  # the keys of a row and of a column, or None
    column_picked = Signal(int)  # from 1
    row_picked = Signal(int)

    def __init__(self, name: str) -> None:
        super().__init__(
            accessibleName=name, mouseTracking=True, focusPolicy=Qt.FocusPolicy.TabFocus
        )
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.sheet: Sheet | None = None
        self._laid: Arrangement | None = None
        self._offset = QPointF()
        self._zoomed = False
        self._lit: Keys = (None, None)
        self._grip: QPointF | None = None
        self._dragged = False
        theme.look().changed.connect(self.fit)

    def show_sheet(self, sheet: Sheet) -> None:
        """The zoom stays for as long as the title does."""
        same = self.sheet and sheet.title == self.sheet.title
        self.sheet = sheet
        if same and self._zoomed and self._laid:
            self._laid = Arrangement(sheet, self._laid.theme, self._laid.zoom)
            self._move_by(QPointF())
        else:
            self.fit()

    def light(self, row: int | None, column: int | None) -> None:
        self._lit = row, column
        self.update()

    def fit(self) -> None:
        self._laid = None
        self._zoomed = False
        self.update()

    def _fitting(self, sheet: Sheet) -> Arrangement:
        return Arrangement.fitting(
            sheet, theme.current(), QSizeF(self.width() - 8, self.height() - 4), _MOST_FITTED
        )

    @property
    def laid(self) -> Arrangement | None:
        if self._laid is None and self.sheet:
            self._laid = self._fitting(self.sheet)
            self._move_by(QPointF(), repaint=False)
        return self._laid

    @property
    def offset(self) -> QPointF:
        """Where the sheet's top left corner is."""
        return self._offset if self.laid else QPointF()

    def _move_by(self, shift: QPointF, repaint: bool = True) -> None:
        def kept(place: float, spare: float) -> float:
            return spare / 2 if spare >= 0 else min(max(place, spare - 4), 4)

        if self._laid:
            moved = self._offset + shift
            size = self._laid.size
            self._offset = QPointF(
                kept(moved.x(), self.width() - size.width()),
                kept(moved.y(), self.height() - size.height()),
            )
        if repaint:
            self.update()

    def zoom(self, factor: float, about: QPointF) -> None:
        if not (self.sheet and (old := self.laid)):
            return
        if old.zoom * factor <= self._fitting(self.sheet).zoom:
            self.fit()
            return
        self._laid = new = Arrangement(self.sheet, old.theme, min(old.zoom * factor, _MOST_ZOOM))
        self._zoomed = True
        inside = about - self._offset
        stretched = QPointF(
            inside.x() * new.size.width() / old.size.width(),
            inside.y() * new.size.height() / old.size.height(),
        )
        self._move_by(inside - stretched)

    def digits_at(self, point: QPointF) -> str:
        """Of the entry there, if it is abbreviated."""
        for placed in self.laid.grids if self.laid else ():
            row, column = placed.index_at(point - self._offset)
            height, width = placed.grid.nonzero.shape
            if placed.grid.digits and 0 <= row < height and 0 <= column < width:
                return placed.grid.digits(row, column)
        return ""

    def paintEvent(self, event: QPaintEvent) -> None:
        if laid := self.laid:
            now = theme.current()
            with QPainter(self) as painter:
                with shapes.saved(painter):
                    painter.translate(self._offset)
                    paint_sheet(
                        painter, laid, QRectF(self.rect()).translated(-self._offset), self._lit
                    )
                if self.hasFocus():
                    shapes.box(
                        painter,
                        QRectF(self.rect()).adjusted(1, 1, -1, -1),
                        None,
                        shapes.pen(now.colour("accent")),
                    )
            self.setToolTip(
                ""
                if laid.readable
                else "Scroll to zoom in on the entries. Double-click to see the whole matrix again."
            )

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(1.35 ** (event.angleDelta().y() / 120), event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.text() in ("+", "=", "-"):
            self.zoom(0.6 if event.text() == "-" else 1 / 0.6, QRectF(self.rect()).center())
        elif (pan := _KEY_PANS.get(Qt.Key(event.key()))) is not None:
            self._move_by(QPointF(*pan) * 60)
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grip = event.position() if event.button() == Qt.MouseButton.LeftButton else None
        self._dragged = False

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._zoomed:
            self.fit()
        else:
            self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        keys: Keys = (None, None)
        if self._grip is not None and (self._dragged or (point - self._grip).manhattanLength() > 4):
            self._move_by(point - self._grip)
            self._grip = point
            self._dragged = True
        for placed in self.laid.grids if self.laid else ():
            if placed.whole.contains(point - self._offset):
                row, column = placed.index_at(point - self._offset)
                keys = placed.grid.keys_at(row, column)
        if keys != self._lit:
            self.hovered.emit(*keys)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        clicked = self._grip is not None and not self._dragged
        self._grip = None
        if clicked and self.laid:
            placed = next(each for each in self.laid.grids if half_of(each.grid) != "left")
            (row, column) = placed.index_at(event.position() - self._offset)
            (height, width) = placed.grid.nonzero.shape
            if 0 <= column < width:
                self.column_picked.emit(column + 1)
            elif column < 0 and 0 <= row < height and len(self.laid.grids[0].grid.left):
                self.row_picked.emit(row + 1)

    def leaveEvent(self, event: QEvent) -> None:
        self.hovered.emit(None, None)
