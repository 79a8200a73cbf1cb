"""A small matrix on a canvas, as part of a formula or a calculation.

A matrix that may be too large to write out is a `Sheet` instead, which can be zoomed and scrolled.
"""

from collections.abc import Collection, Sequence
from enum import Enum, auto
from itertools import accumulate

from PySide6.QtCore import QRectF

from guardspace.gui.drawing.canvas import Canvas, width_of

Entries = Sequence[Sequence[str]]  # row by row


class Delimiters(Enum):
    """What stands to the left and to the right of a matrix."""

    NONE = auto()
    BRACKETS = auto()
    AUGMENTED = auto()  # brackets, and a rule before the last column
    DETERMINANT = auto()


def widest(entries: Entries) -> float:
    return max(width_of(text) for row in entries for text in row)


class CanvasMatrix:
    """Where a matrix's entries stand. Its first row is on the canvas's line y = 0.

    `widths` is the width of every column, or a width for each. `margin` is the room between the
    outer columns and the delimiters. Shade a part of it with `Canvas.box` before calling `draw`.
    """

    def __init__(
        self,
        entries: Entries,
        widths: float | Sequence[float],
        row_height: float,
        left: float = 0,
        margin: float = 0,
    ) -> None:
        self._entries, self._row_height = entries, row_height
        self._widths = widths if isinstance(widths, Sequence) else [widths] * len(entries[0])
        self._lefts = list(accumulate(self._widths, initial=left + margin))
        width = self._lefts[-1] + margin - left
        self.area = QRectF(left, -row_height / 2, width, len(entries) * row_height)

    def row(self, row: int) -> QRectF:
        top = (row - 0.5) * self._row_height
        return QRectF(self.area.left(), top, self.area.width(), self._row_height)

    def cell(self, row: int, column: int) -> QRectF:
        top = self.row(row).top()
        return QRectF(self._lefts[column], top, self._widths[column], self._row_height)

    def draw(
        self,
        canvas: Canvas,
        delimiters: Delimiters = Delimiters.BRACKETS,
        muted: Collection[tuple[int, int]] = (),
    ) -> None:
        """The entries and the delimiters. `muted` has the row and column of each grey entry."""
        for row, texts in enumerate(self._entries):
            for column, text in enumerate(texts):
                centre = self.cell(row, column).center()
                role = "muted" if (row, column) in muted else "ink"
                canvas.text((centre.x(), centre.y()), text, role)
        top, bottom = self.area.top(), self.area.bottom()
        if delimiters is Delimiters.AUGMENTED:
            canvas.wire([(self._lefts[-2], top + 2), (self._lefts[-2], bottom - 2)], "faint")
        for edge, inward in ((self.area.left(), 6), (self.area.right(), -6)):
            if delimiters is Delimiters.DETERMINANT:
                canvas.wire([(edge, top), (edge, bottom)], "ink")
            elif delimiters is not Delimiters.NONE:
                tip = edge + inward
                canvas.wire([(tip, top), (edge, top), (edge, bottom), (tip, bottom)], "ink")
