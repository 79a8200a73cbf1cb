"""The n, k and δ of a code that is wished for."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from guardspace.engine import limits
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.term_label import TermLabel


class SizeEntries(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        most, tell = limits.BLOCK_LENGTH, self.changed.emit
        self.n = controls.spin("n, the number of symbols in a block", 2, most, 2, tell)
        self.k = controls.spin("k, the number of message symbols in a block", 1, most - 1, 1, tell)
        self.degree = controls.spin("The degree δ", 0, limits.DEGREE, 2, tell)
        self.setLayout(
            controls.row("n", self.n, "k", self.k, TermLabel("δ", wrap=False), self.degree)
        )

    @property
    def size_chosen(self) -> tuple[int, int, int]:
        return self.n.value(), self.k.value(), self.degree.value()

    def show_size(self, n: int, k: int, degree: int) -> None:
        for box, value in ((self.n, n), (self.k, k), (self.degree, degree)):
            controls.set_quietly(box, value)
