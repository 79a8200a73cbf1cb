"""A step's working, as a blackboard that fills up line by line."""

import numpy as np
from PySide6.QtCore import QRectF

from guardspace.engine.arrays import Elements
from guardspace.engine.teaching.workings.elimination import (
    MATRIX,
    MOVED,
    Operation,
    Working,
    row_name,
)
from guardspace.engine.teaching.workings.sums import Line
from guardspace.gui.drawing.canvas import (
    LEFT,
    RIGHT,
    SMALL,
    Canvas,
    Drawing,
    line_width,
    side_by_side,
    stacked,
    width_of,
)
from guardspace.gui.drawing.canvas_matrix import CanvasMatrix, Delimiters
from guardspace.gui.theme import colour_of_kind

_ROW = 29
_MARGIN = 4  # between a matrix's columns and its brackets
_RESULT = 23  # the size of the values found


def _aligned(canvas: Canvas, lines: list[Line], left: float, shown: bool) -> float:
    """Equations with their last piece, the right side, in a column. Returns where they end."""
    middle = left + max(line_width(line[:-1]) for line in lines)
    right = middle + max(line_width(line[-1:]) for line in lines)
    canvas.reserve(QRectF(left, 0, right - left, 1))
    for index, line in enumerate(lines if shown else ()):
        canvas.line((middle - line_width(line[:-1]), index * _ROW), line)
    return right


def _equations(working: Working, line: int, checks: bool = True, moved: bool = True) -> Canvas:
    canvas, x = Canvas(), 0.0
    for index, row in enumerate(working.rows):
        name = f"check {working.system.check_name(row)}"
        canvas.text((-14, index * _ROW), name, "muted", SMALL, RIGHT)
    if checks:
        x = _aligned(canvas, [working.check(row) for row in working.rows], x, True)
    if checks and moved:
        for index in range(len(working.rows) if line >= MOVED else 0):
            canvas.text((x + 28, index * _ROW), "⇒", "muted")
        x += 56
    if moved:
        _aligned(canvas, [working.moved(row) for row in working.rows], x, line >= MOVED)
    return canvas


class _Matrices:
    """[A | b] before and after an operation; at the end, as it began and as it was left."""

    def __init__(self, working: Working) -> None:
        self._working = working
        stages = [working.augmented, *(each.matrix for each in working.operations)]
        values = {value for stage in stages for value in stage.ravel().tolist()}
        texts = [*map(working.scribe.element, values), *working.names]
        self._cell = max(map(width_of, texts)) + 14
        self._width = self._cell * (len(working.names) + 1) + 2 * _MARGIN
        self._height = len(working.rows) * _ROW
        self._role = colour_of_kind(working.system.step.kind)

    def _matrix(
        self, canvas: Canvas, left: float, matrix: Elements, operation: Operation | None
    ) -> None:
        names, values = self._working.names, matrix.tolist()
        entries = [[*map(self._working.scribe.element, row)] for row in values]
        placed = CanvasMatrix(entries, self._cell, _ROW, left, _MARGIN)
        for row in operation.rows if operation else ():
            canvas.box(placed.row(row).adjusted(2, 0, -2, 0), self._role, 0.18)
        for column, name in enumerate([*names, "b"]):
            at = (placed.cell(0, column).center().x(), -_ROW)
            canvas.text(at, name, "erased" if column < len(names) else "muted", SMALL + 3)
        zeros = {(row, column) for row, column in np.argwhere(matrix[:, :-1] == 0).tolist()}
        placed.draw(canvas, Delimiters.AUGMENTED, muted=zeros)

    def _results(self) -> dict[int, str]:
        working = self._working
        return {
            row: f"{working.names[column]} = {working.scribe.element(working.reduced[row, -1])}"
            for row, column in working.values.items()
        }

    def draw(self, line: int, with_before: bool) -> Canvas:
        working, canvas = self._working, Canvas()
        operation = working.operation_at(line)
        with_before = with_before and bool(working.operations)
        left = self._width + 44 if with_before else 0
        beside = left + self._width + 16
        notes = [width_of(each.formula) for each in working.operations]
        notes += [width_of(each, _RESULT, bold=True) for each in self._results().values()]
        corner = -width_of(row_name(len(working.rows)), SMALL + 3) - 12
        extent = beside + max(notes, default=0) - corner
        canvas.reserve(QRectF(corner, -1.5 * _ROW, extent, self._height + _ROW + 2))
        if line < MATRIX:
            return canvas
        for row in range(len(working.rows)):
            canvas.text((-10, row * _ROW), row_name(row), "muted", SMALL + 3, RIGHT)
        earlier = working.operation_at(line - 1) if operation else None
        if with_before or line == MATRIX:
            self._matrix(canvas, 0, earlier.matrix if earlier else working.augmented, None)
        if line == MATRIX:
            return canvas
        if with_before:
            middle = (self._height - _ROW) / 2
            canvas.wire([(self._width + 9, middle), (left - 9, middle)], arrow=True)
        self._matrix(canvas, left, operation.matrix if operation else working.reduced, operation)
        if operation:
            at = (beside, operation.rows[0] * _ROW)
            canvas.text(at, operation.formula, self._role, align=LEFT)
        for row, text in () if operation else self._results().items():
            canvas.text((beside, row * _ROW), text, self._role, _RESULT, LEFT, bold=True)
        return canvas


def _title(working: Working) -> str:
    return f"The working of step {working.system.step.index + 1}, {working.scribe.setting}"


def lower_board(working: Working, line: int) -> Drawing:
    """One line of the working, for under the checks."""
    if line < MATRIX:
        part = _equations(working, line, checks=line < MOVED, moved=line == MOVED)
        return Drawing(_title(working), [part])
    matrices = _Matrices(working)
    return Drawing(_title(working), [matrices.draw(line, True)], [matrices.draw(line, False)])


def board(working: Working, line: int) -> Drawing:
    """All of the working up to a line."""
    equations, both = _equations(working, line), _Matrices(working).draw(line, with_before=True)
    return Drawing(_title(working), [stacked(equations, both), side_by_side(equations, both)])
