"""Parity checks on the codeword: H(z)'s coefficients, laid under its symbols."""

from PySide6.QtCore import QRectF

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.arrays import Elements
from guardspace.engine.codes.code import Code
from guardspace.engine.teaching.workings.encoding import check_on, rows_up_to
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.wording import subscript, superscript
from guardspace.gui.drawing.canvas import (
    LEFT,
    RIGHT,
    SMALL,
    Canvas,
    Drawing,
    stacked,
    width_of,
)
from guardspace.gui.views.encode.sums import widest_sum

_ROW = 30
_MOST_COLUMNS, _MOST_ROWS = 24, 8  # that are written out
_STRUCTURE_WIDTH = 460
_TINTS = ("forward", "guard", "backward", "restart", "erased")


class _Checks:
    """In the order of reading: for the reverse code, block 0 is the last one."""

    def __init__(self, code: Code, codeword: Elements, scribe: Scribe, reverse: bool) -> None:
        self._reverse = reverse
        self._code = code.reverse if reverse else code
        self._blocks = codeword.reshape(-1, code.n)[:: -1 if reverse else 1]
        self._scribe = scribe
        self._letter = "H′" if reverse else "H"
        self._checks = code.n - code.k
        self._is_small = (code.memory + 1) * code.n <= _MOST_COLUMNS and self._checks <= _MOST_ROWS
        self._cell = width_of(scribe.element(scribe.wide), bold=True) + 13

    def _tint(self, lag: int) -> str:
        """A coefficient keeps its colour in the reverse code."""
        return _TINTS[(self._code.memory - lag if self._reverse else lag) % len(_TINTS)]

    def _coefficient(self, canvas: Canvas, lag: int, left: float, top: float, lit: bool) -> float:
        """The matrix H_lag, whose first row is at `top`. Returns where it ends."""
        matrix = self._code.parity_check[lag].tolist()
        area = QRectF(
            left + 2, top - _ROW / 2 + 1, self._code.n * self._cell - 4, self._checks * _ROW - 2
        )
        canvas.box(area, self._tint(lag), 0.3 if lit else 0.12)
        for row, values in enumerate(matrix):
            for column, value in enumerate(values):
                at = (left + (column + 0.5) * self._cell, top + row * _ROW)
                canvas.text(at, self._scribe.element(value), "ink" if lit else "muted")
        return area.right() + 2

    def polynomial(self) -> Canvas:
        """H(z) = its entries = H_0 + H_1 z + …"""
        canvas, code = Canvas(), self._code
        middle = (self._checks - 1) * _ROW / 2
        start = x = canvas.text((0, middle), f"{self._letter}(z) =", align=LEFT) + 10
        for column in code.parity_check.transpose(2, 1, 0):
            texts = [SCREEN.polynomial(code.field, each, self._scribe.style) for each in column]
            width = max(map(width_of, texts)) + 26
            for row, text in enumerate(texts):
                canvas.text((x + width / 2, row * _ROW), text)
            x += width
        canvas.brackets(QRectF(start, -_ROW / 2, x - start, self._checks * _ROW))
        for lag in range(code.memory + 1):
            left = canvas.text((x + 10, middle), "+" if lag else "=", align=LEFT) + 8
            x = self._coefficient(canvas, lag, left, 0, lit=True)
            name = self._letter + subscript(lag)
            canvas.text(((left + x) / 2, -_ROW + 2), name, "muted", SMALL + 2)
            if lag:
                x = canvas.text((x + 2, middle), "z" + superscript(lag) * (lag > 1), align=LEFT)
        return canvas

    def _symbols(self, canvas: Canvas, times: range, time: int) -> None:
        n, memory = self._code.n, self._code.memory
        blocks = range(times.start - memory, times.stop)
        values = rows_up_to(self._blocks, blocks[-1], len(blocks)).tolist()
        canvas.text((-14, -_ROW - 8), "symbols", "muted", SMALL, RIGHT)
        canvas.text((-14, -2 * _ROW - 6), "block", "muted", SMALL, RIGHT)
        for index, block in enumerate(blocks):
            left, exists = index * n * self._cell, 0 <= block < len(self._blocks)
            area = QRectF(left + 2, -1.5 * _ROW - 8, n * self._cell - 4, _ROW)
            canvas.box(area, "received" if exists else "", outline="" if exists else "line")
            if exists:
                number = len(self._blocks) - 1 - block if self._reverse else block
                canvas.text((area.center().x(), -2 * _ROW - 6), str(number), "muted", SMALL)
            used = time - memory <= block <= time
            for column, value in enumerate(values[index]):
                at = (left + (column + 0.5) * self._cell, area.center().y())
                canvas.text(at, self._scribe.element(value), "ink" if used else "muted", bold=used)

    def staircase(self, time: int, history: int) -> Canvas:
        """The checks up to `time`, each one block further on, and the sums of the last."""
        canvas, code = Canvas(), self._code
        if self._is_small:
            history = min(
                history, _MOST_COLUMNS // code.n - code.memory, _MOST_ROWS // self._checks
            )
        first = max(time - history + 1, 0)
        times = range(first, first + history)
        blocks = code.memory + history
        pitch = code.n * self._cell if self._is_small else _STRUCTURE_WIDTH / blocks
        rows = self._checks if self._is_small else 1
        if self._is_small:
            self._symbols(canvas, times, time)
        else:
            span = f"{code.memory + 1} blocks of {code.n} symbols in each check"
            canvas.text((0, -_ROW), span, "muted", SMALL, LEFT)
        for index, each in enumerate(range(first, time + 1)):
            top = index * rows * _ROW
            name = "factors" if history == 1 else f"check {each}"
            canvas.text((-14, top), name, "muted", SMALL, RIGHT)
            for lag in range(code.memory + 1):
                left = (index + code.memory - lag) * pitch
                if self._is_small:
                    self._coefficient(canvas, lag, left, top, lit=each == time)
                else:
                    area = QRectF(left, top - 11, pitch * 0.85, 22)
                    canvas.box(area, self._tint(lag), 0.8 if each == time else 0.3, radius=1)
        sums = [check_on(code, self._blocks, time, row) for row in range(rows)]
        is_alone = history == 1
        x = 0 if is_alone else blocks * pitch + 20
        y = (rows + 0.4 if is_alone else (time - first) * rows) * _ROW
        for row, terms in enumerate(sums[:rows]):
            canvas.line((x, y + row * _ROW), self._scribe.evaluated(terms))
            canvas.reserve(QRectF(x, y, widest_sum(self._scribe, terms), 1))
        corner = -width_of("check 000", SMALL) - 14
        canvas.reserve(QRectF(corner, 0, 1, (history * rows - 0.5) * _ROW + 1))
        return canvas

    def drawing(self, title: str, time: int, history: int) -> Drawing:
        staircase = self.staircase(time, history)
        whole = stacked(self.polynomial(), staircase, gap=18) if self._is_small else staircase
        return Drawing(f"{title}, {self._scribe.setting}", [whole], [staircase])


def one_check(code: Code, codeword: Elements, time: int, scribe: Scribe) -> Drawing:
    return _Checks(code, codeword, scribe, reverse=False).drawing(f"Check {time}", time, 1)


def sliding_checks(
    code: Code, codeword: Elements, time: int, scribe: Scribe, reverse: bool = False
) -> Drawing:
    title = "The checks of the reverse code" if reverse else "The rows of the sliding matrix"
    return _Checks(code, codeword, scribe, reverse).drawing(title, time, 4)
