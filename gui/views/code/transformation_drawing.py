"""Toeplitz matrices side by side, with the same minor lit in each, and how its values relate."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from PySide6.QtCore import QRectF

from guardspace.engine.codes.findings import Minor
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.codes.transformations import Scaling, Transformed
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.gui.drawing.badges import badge_rows
from guardspace.gui.drawing.canvas import (
    LEFT,
    RIGHT,
    SMALL,
    Canvas,
    Drawing,
    stacked,
    width_of,
)
from guardspace.gui.drawing.canvas_matrix import CanvasMatrix, Delimiters, widest
from guardspace.gui.views.code.transformation_words import exponent
from guardspace.gui.widgets.badge import Stamp

_ROW = 30
_NOTE = SMALL + 2  # the size of the rows' and columns' factors
MOST_LINES = 9  # rows or columns of a matrix that are written out
_MOST_IN_A_MINOR = 4  # rows of a minor that is written out again under its matrix


class Number(str):
    """The number beside a row or above a column. A click on it picks that row or column."""

    axis: str  # "rows" or "columns"

    @classmethod
    def of(cls, axis: str, number: int) -> Self:
        label = cls(number)
        label.axis = axis
        return label


class Stage(NamedTuple):
    """One matrix of the picture."""

    name: str
    matrix: Toeplitz
    badges: Sequence[Stamp]
    value: int | None  # of the minor, or None while its rows and columns are still being picked
    origin: str = ""  # the polynomial whose coefficients are its first column
    scaling: Scaling | None = None  # by which it came from the matrix before it


def _lines(size: int, picked: Sequence[int]) -> list[int | None]:
    """The rows or columns to write out, with None for each gap. The picked ones come first."""
    wanted = dict.fromkeys([*picked, *range(1, size + 1)])
    kept = sorted(list(wanted)[: size if size <= MOST_LINES else MOST_LINES - 2])
    lines: list[int | None] = []
    for before, line in zip([0, *kept], kept, strict=False):
        lines += [line] if line == before + 1 else [None, line]
    return lines if kept[-1] == size else [*lines, None]


def _entry(matrix: Toeplitz, row: int | None, column: int | None, scribe: Scribe) -> str:
    if row is None or column is None:
        return "…"
    return scribe.element(matrix.column[row - column] if column <= row else 0)


def _matrix(stage: Stage, minor: Minor, role: str, scribe: Scribe) -> Canvas:
    canvas, size, scaling = Canvas(), len(stage.matrix), stage.scaling
    rows, columns = _lines(size, minor.rows), _lines(size, minor.columns)
    texts = [[_entry(stage.matrix, r, c, scribe) for c in columns] for r in rows]
    divisors = {c: f"÷{scribe.factor(scaling.divisor(c))}" for c in columns if c and scaling}
    cell = max([widest(texts), 22, *(width_of(each, _NOTE) - 4 for each in divisors.values())])
    placed = CanvasMatrix(texts, cell + 12, _ROW, margin=4)
    area, grey = placed.area, set()
    for down, row in enumerate(rows):
        for across, column in enumerate(columns):
            if picked := (row in minor.rows) + (column in minor.columns):
                opacity = 0.3 if picked == 2 else 0.06
                canvas.box(placed.cell(down, across).adjusted(1, 1, -1, -1), role, opacity)
            if row and column and column > row:
                grey.add((down, across))
    placed.draw(canvas, muted=grey)
    for down, row in enumerate(rows):
        if row:
            is_lit, y = row in minor.rows, down * _ROW
            ink = role if is_lit else "muted"
            canvas.text((-8, y), Number.of("rows", row), ink, SMALL, RIGHT, is_lit)
            if scaling:
                multiplier = f"×{scribe.factor(scaling.multiplier(row))}"
                canvas.text((area.right() + 8, y), multiplier, ink, _NOTE, LEFT)
    for across, column in enumerate(columns):
        if column:
            is_lit, x = column in minor.columns, placed.cell(0, across).center().x()
            ink = role if is_lit else "muted"
            canvas.text((x, -_ROW + 2), Number.of("columns", column), ink, SMALL, bold=is_lit)
            if scaling:
                canvas.text((x, area.bottom() + 15), divisors[column], ink, _NOTE)
    return canvas


def _heading(stage: Stage) -> Canvas:
    canvas = Canvas()
    canvas.text((0, 0), stage.name, bold=True)
    if stage.origin:
        canvas.text((0, 26), stage.origin, "muted", _NOTE)
    return canvas


def _determinant(stage: Stage, minor: Minor, role: str, scribe: Scribe) -> Canvas:
    canvas = Canvas()
    if stage.value is None:
        return canvas
    if len(minor.rows) > _MOST_IN_A_MINOR:
        end, middle = canvas.text((0, 0), "minor"), 0.0
    else:
        texts = [[_entry(stage.matrix, r, c, scribe) for c in minor.columns] for r in minor.rows]
        placed = CanvasMatrix(texts, widest(texts) + 14, _ROW - 2)
        canvas.box(placed.area, role, 0.14, radius=0)
        placed.draw(canvas, Delimiters.DETERMINANT)
        end, middle = placed.area.right(), placed.area.center().y()
    end = canvas.text((end + 8, middle), "=", align=LEFT)
    canvas.text((end + 8, middle), scribe.element(stage.value), role, align=LEFT, bold=True)
    return canvas


def _rule(done: Transformed, minor: Minor, before: int, after: int, scribe: Scribe) -> Canvas:
    """The minor after the transformation, from the minor before it."""
    canvas, equals = Canvas(), scribe.equals
    result = scribe.element(after), "result"
    if scaling := done.scaling:
        factor = scribe.factor(scaling.factor(minor))
        above = "·".join(scribe.factor(scaling.multiplier(row)) for row in minor.rows)
        below = "·".join(scribe.factor(scaling.divisor(column)) for column in minor.columns)
        parts = f"({above}) ÷ ({below}) {equals} " if len(minor.rows) <= _MOST_IN_A_MINOR else ""
        lines = {
            "The factor from the minor's rows and columns:": [(parts + factor, "")],
            "The old minor times the factor:": [
                (f"{scribe.factor(before)} · {factor} {equals} ", ""),
                result,
            ],
        }
    elif done.power:
        raised = f"({scribe.element(before)}){exponent(done.power)} {equals} "
        lines = {"The old minor to the same power:": [(raised, ""), result]}
    else:
        lines = {}
    for index, (label, line) in enumerate(lines.items()):
        canvas.text((-10, index * _ROW), label, "muted", SMALL, RIGHT)
        canvas.line((0, index * _ROW), line)
    return canvas


def _table(columns: Sequence[Sequence[Canvas]], gap: float) -> Canvas:
    """Each stage's parts one under another, level with those of the other stages.

    The second part is the matrix, and an arrow leads from each matrix to the next.
    """
    whole, left = Canvas(), 0.0
    heights = [max(part.bounds.height() for part in row) for row in zip(*columns, strict=True)]
    middle = heights[0] + 12 + (columns[0][1].bounds.height() + _ROW * 0.7) / 2
    for parts in columns:
        if left:
            whole.wire([(left - gap + 8, middle), (left - 8, middle)], "ink", arrow=True)
        width, top = max(part.bounds.width() for part in parts), 0.0
        for part, height in zip(parts, heights, strict=True):
            if height:
                whole.put(part, left + (width - part.bounds.width()) / 2, top)
                top += height + 12
        left += width + gap
    return whole


def transformation_drawing(
    title: str, stages: Sequence[Stage], done: Transformed, minor: Minor, scribe: Scribe
) -> Drawing:
    """The matrices with their badges and the minor's values, above the rule that links those."""
    is_proper = all(c <= r for r, c in zip(minor.rows, minor.columns, strict=False))
    columns = []
    for stage in stages:
        role = "accent" if stage.value != 0 else "erased" if is_proper else "muted"
        badges = (badge_rows([(each.text, each.role)], 0) for each in stage.badges)
        columns.append(
            [
                _heading(stage),
                _matrix(stage, minor, role, scribe),
                _determinant(stage, minor, role, scribe),
                stacked(*badges, gap=4, centred=True),
            ]
        )
    parts = [_table(columns, gap=46)]
    before, after = stages[0].value, stages[-1].value
    if before is not None and after is not None and (done.scaling or done.power):
        parts.append(_rule(done, minor, before, after, scribe))
    whole = stacked(*parts, gap=20, centred=True)
    whole.reserve(QRectF(whole.bounds).adjusted(-4, -4, 4, 4))
    table = [["matrix", "first column", "rows", "columns", "minor"]]
    lines = [" ".join(map(str, each)) for each in (minor.rows, minor.columns)]
    table += [
        [s.name, str(s.matrix), *lines, "" if s.value is None else scribe.element(s.value)]
        for s in stages
    ]
    return Drawing(title, [whole], table=table)
