"""A table of patterns that scrolls, and whose rows can be pointed at and picked."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from guardspace.engine.studies import defeat_words
from guardspace.engine.studies.defeat_details import Case, Detail
from guardspace.gui import theme
from guardspace.gui.drawing import shapes
from guardspace.gui.views.code.pattern_table import Measures, PatternTable, Pointed

_Key = Qt.Key
_MOVES = {
    _Key.Key_Up: (-1, 0),
    _Key.Key_Down: (1, 0),
    _Key.Key_Left: (0, -1),
    _Key.Key_Right: (0, 1),
}
_PICKS = (_Key.Key_Return, _Key.Key_Enter, _Key.Key_Space)


class PatternList(QAbstractScrollArea):
    """Only the rows in sight are painted, so a long list costs no more than a short one."""

    pointed_at = Signal()
    picked = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setMouseTracking(True)
        self.table: PatternTable | None = None
        self.pointed: Pointed | None = None
        self._pointer: QPointF | None = None

    def show_table(self, table: PatternTable) -> None:
        """The list keeps its place while the same survey grows."""
        before, self.table = self.table, table
        if before and before.rows[:1] != table.rows[:1]:
            self._pointer = None
            self.verticalScrollBar().setValue(0)
        self.pointed = None
        self._set_range()
        self._follow_pointer()
        self.viewport().update()

    def show_detail(self, detail: Detail | None) -> None:
        """Draw this in the row that is pointed at."""
        self.pointed = self.pointed and self.pointed._replace(detail=detail)
        self.viewport().update()

    @property
    def case(self) -> Case | None:
        """The pattern and the code that are pointed at."""
        if not (self.table and self.pointed):
            return None
        row = self.table.rows[self.pointed.row]
        return Case(self.table.survey.inquiry, row, self.pointed.column)

    @property
    def measures(self) -> Measures:
        assert self.table
        return self.table.measures(theme.current(), self.viewport().width())

    def top_of(self, row: int) -> float:
        at = self.measures
        return at.header + 2 + row * at.row - self.verticalScrollBar().value()

    def _set_range(self) -> None:
        if self.table:
            at, bar = self.measures, self.verticalScrollBar()
            room = round(self.viewport().height() - at.header - 2)
            bar.setRange(0, max(round(len(self.table.rows) * at.row) - room, 0))
            bar.setPageStep(room)
            bar.setSingleStep(round(at.row / 2))

    def _point_at(self, row: int | None, column: int | None = None) -> None:
        """Without a column, the row is shown for a code that it defeats."""
        pointed = None
        if self.table and row is not None:
            usual = Case.usual(self.table.survey.inquiry, self.table.rows[row]).column
            pointed = Pointed(row, usual if column is None else column)
        if (pointed and pointed[:2]) != (self.pointed and self.pointed[:2]):
            self.pointed = pointed
            shape = Qt.CursorShape.PointingHandCursor if pointed else Qt.CursorShape.ArrowCursor
            self.viewport().setCursor(shape)
            self.viewport().update()
            self.pointed_at.emit()

    def _follow_pointer(self) -> None:
        if self.table and (point := self._pointer) is not None:
            at = self.measures
            row = int((point.y() - self.top_of(0)) // at.row)
            column = int((point.x() - at.columns) // at.column)
            is_on_row = point.y() > at.header and 0 <= row < len(self.table.rows)
            is_inside = is_on_row and column < self.table.column_count
            self._point_at(row if is_inside else None, column if column >= 0 else None)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._pointer = event.position()
        self._follow_pointer()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)
        if self.pointed and event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit()

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Leave, QEvent.Type.Hide):
            self._pointer = None
            self._point_at(None)
        return super().viewportEvent(event)

    def event(self, event: QEvent) -> bool:
        """While the list has the focus, the arrow keys are its own and not the window's."""
        is_asked = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride
        if is_asked and isinstance(event, QKeyEvent) and event.key() in (*_MOVES, *_PICKS):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = _Key(event.key())
        if key in _PICKS and self.pointed:
            self.picked.emit()
        elif key in _MOVES and self.table and self.table.rows:
            self._step(self.table, *_MOVES[key])
        else:
            super().keyPressEvent(event)

    def _step(self, table: PatternTable, down: int, across: int) -> None:
        """Move to a neighbouring row or code, and scroll so that it is in sight."""
        self._pointer, row, column = None, 0, None
        if self.pointed:
            row = min(max(self.pointed.row + down, 0), len(table.rows) - 1)
            if across:
                column = (self.pointed.column + across) % max(table.column_count, 1)
        bar, height = self.verticalScrollBar(), self.measures.row
        least = (row + 1) * height - bar.pageStep()
        bar.setValue(round(min(max(bar.value(), least), row * height)))
        self._point_at(row, column)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        self._follow_pointer()
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._set_range()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.table:
            return
        look, at, height = theme.current(), self.measures, self.viewport().height()
        first = int(self.verticalScrollBar().value() // at.row)
        with QPainter(self.viewport()) as painter:
            if not self.table.rows:
                words = defeat_words.summary(self.table.survey)
                shapes.invitation(painter, look, QRectF(self.viewport().rect()), words)
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            with shapes.saved(painter):
                painter.setClipRect(QRectF(0, at.header, at.width, height))
                rows = self.table.rows[first : first + int(height // at.row) + 2]
                for index, row in enumerate(rows, first):
                    on = self.pointed if self.pointed and self.pointed.row == index else None
                    self.table.paint_row(painter, look, at, row, self.top_of(index), on)
            self.table.paint_header(painter, look, at)
