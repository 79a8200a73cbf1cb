"""A line of typed notation that shows when it is wrong."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLineEdit, QStyle, QStyleOptionFrame

from guardspace.gui import theme
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.term_label import as_tip


class Entry(QLineEdit):
    def __init__(self, name: str, hint: str = "") -> None:
        super().__init__(placeholderText=hint, maxLength=1000000)
        self.setObjectName("entry")
        self.setAccessibleName(name)
        self._name = name
        self.show_problem("")

    def show_text(self, text: str) -> None:
        if text != self.text():
            self.setText(text)
            self.setCursorPosition(0)
        self.show_problem("")

    def take_focus(self) -> None:
        self.setFocus()
        self.selectAll()

    def show_problem(self, problem: str) -> None:
        controls.flag(self, "wrong", bool(problem))
        self.setToolTip(as_tip(problem or self._name))

    def paintEvent(self, event: QPaintEvent) -> None:
        """With an ellipsis where the text runs on, since part of a polynomial looks like one."""
        super().paintEvent(event)
        self.initStyleOption(frame := QStyleOptionFrame())
        room = self.style().subElementRect(QStyle.SubElement.SE_LineEditContents, frame, self)
        if self.hasFocus() or self.cursorPositionAt(room.topRight()) >= len(self.text()):
            return
        width = self.fontMetrics().horizontalAdvance(" …")
        end = QRect(room.right() + 1 - width, room.top(), width, room.height())
        with QPainter(self) as painter:
            painter.fillRect(end, theme.current().colour("paper"))
            painter.drawText(end, Qt.AlignmentFlag.AlignCenter, "…")
