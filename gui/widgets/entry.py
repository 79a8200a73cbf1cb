"""A line of typed notation that shows when it is wrong."""

from PySide6.QtWidgets import QLineEdit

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
