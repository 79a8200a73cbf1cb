"""The picture of a field: a table of its elements, and beside it one product worked out."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.teaching.workings.field_elements import Exponent, FieldTable
from guardspace.gui.drawing.canvas import LEFT, RIGHT, SMALL, Canvas, width_of
from guardspace.gui.drawing.clickable import ClickablePainting, PartCanvas
from guardspace.gui.theme import Theme

_ROW, _PADDING, _GAP, _TAG = 29, 12, 22, 48
_MOST_ROWS = 16  # in one column of the table
_MOST_SCALE = 1.25
_WORKING = QSizeF(400, 300)  # kept free, so that the table stays still while factors are chosen
_TABLE_SHARE = (0.36, 0.62)  # the least and the greatest, of the picture's width


class Element(NamedTuple):
    """A row of the table, as a part that can be clicked."""

    exponent: Exponent


@dataclass(frozen=True, eq=False)
class FieldPicture(ClickablePainting):
    elements: FieldTable
    factors: tuple[Exponent, Exponent]
    pointed: object = None

    title = "The field"

    @cached_property
    def _header(self) -> tuple[str, ...]:
        is_prime = self.elements.field.degree == 1
        return ("power", "integer") if is_prime else ("power", "polynomial", "integer")

    @cached_property
    def _rows(self) -> dict[Exponent, list[str]]:
        elements, rows = self.elements, {}
        for exponent in (None, *elements.listed(*self.factors, elements.product(*self.factors))):
            value = elements.value(exponent)
            cells = {
                "power": "–" if exponent is None else elements.power(exponent),
                "polynomial": elements.polynomial(value),
                "integer": elements.integer(value),
            }
            rows[exponent] = [cells[name] for name in self._header]
        return rows

    @property
    def table(self) -> Sequence[Sequence[object]]:
        """The rows that are shown, with the exponent and the integer as plain numbers."""
        elements = self.elements
        rows = (
            ("" if each is None else each, elements.polynomial(value), value)
            for each in self._rows
            for value in [elements.value(each)]
        )
        return [(f"exponent of {elements.letter}", "polynomial", "integer"), *rows]

    @property
    def _lines(self) -> list[Element | None]:
        """The table's rows from the top, with None where some are left out."""
        lines: list[Element | None] = [Element(None), Element(0)]
        for before, exponent in pairwise(each for each in self._rows if each is not None):
            lines += [None] * (exponent > before + 1) + [Element(exponent)]
        return lines + [None] * (self.elements.period - 1 not in self._rows)

    @cached_property
    def _table(self) -> PartCanvas:
        canvas, lines = PartCanvas(_MOST_SCALE), self._lines
        widths = [
            max(width_of(name, SMALL), *map(width_of, cells)) + 2 * _PADDING
            for name, *cells in zip(self._header, *self._rows.values(), strict=True)
        ]
        rights = [each - _PADDING for each in accumulate(widths)]
        is_split = len(lines) > _MOST_ROWS and None not in lines
        height = -(-len(lines) // 2) if is_split else len(lines)
        for number, line in enumerate(lines):
            left, y = number // height * (sum(widths) + _TAG), (number % height + 1) * _ROW
            if number % height == 0:
                for name, right in zip(self._header, rights, strict=True):
                    canvas.text((left + right, 0), name, "muted", SMALL, RIGHT)
                canvas.wire([(left, _ROW / 2 - 2), (left + sum(widths), _ROW / 2 - 2)], "line")
            area = QRectF(left, y - _ROW / 2 + 1, sum(widths), _ROW - 2)
            canvas.reserve(area.adjusted(-1, -1, _TAG, 1))
            if line is None:
                canvas.text((area.center().x(), y), "⋮", "muted")
                continue
            self._mark(canvas, line, area)
            for cell, right in zip(self._rows[line.exponent], rights, strict=True):
                canvas.text((left + right, y), cell, align=RIGHT)
            canvas.parts[line] = area
        return canvas

    def _mark(self, canvas: Canvas, row: Element, area: QRectF) -> None:
        """Tint and name the rows of the factors and of the product."""
        is_product = row.exponent == self.elements.product(*self.factors)
        names = [name for name, each in zip("xy", self.factors, strict=True) if each == row[0]]
        role = "accent" if is_product else "guard" if names else ""
        canvas.box(area, role, 0.25, outline="accent" if row == self.pointed else "")
        tag = ", ".join(names + ["x·y"] * is_product)
        canvas.text((area.right() + 6, area.center().y()), tag, "ink", SMALL, LEFT, bold=True)

    @cached_property
    def _working(self) -> PartCanvas:
        canvas, y = PartCanvas(_MOST_SCALE), 0.0
        canvas.reserve(QRectF(QPointF(0, 0), _WORKING))
        name = SCREEN.field(self.elements.field)
        canvas.text((0, y), f"The product x·y in {name}", align=LEFT, bold=True)
        for way in self.elements.worked(*self.factors):
            canvas.text((0, y := y + _ROW + 12), way.heading, "muted", SMALL, LEFT, bold=True)
            canvas.text((0, y := y + _ROW - 2), way.start, align=LEFT)
            for step in way.steps:
                is_last, y = step is way.steps[-1], y + _ROW
                x = canvas.text((_PADDING, y), "= ", align=LEFT)
                role = "accent" if is_last else "ink"
                x = canvas.text((x, y), step.formula, role, align=LEFT, bold=is_last) + _GAP
                if x + width_of(step.reason, SMALL) > 1.2 * _WORKING.width():
                    x, y = 3 * _PADDING, y + _ROW - 6
                canvas.text((x, y), step.reason, "muted", SMALL, LEFT)
        return canvas

    @property
    def description(self) -> str:
        texts = (*self._working.texts, *self._table.texts)
        return " ".join(text for text, _ in texts if text)

    def _areas(self, size: QSizeF) -> tuple[QRectF, QRectF]:
        """Those of the table and of the working."""
        table = self._table.bounds.width()
        least, most = _TABLE_SHARE
        split = size.width() * min(max(table / (table + 1.2 * _WORKING.width()), least), most)
        return (
            QRectF(4, 4, split - 8, size.height() - 8),
            QRectF(split + 8, 4, size.width() - split - 16, size.height() - 8),
        )

    def size_for(self, theme: Theme, width: int) -> QSizeF:
        height = max(each.bounds.height() for each in (self._table, self._working))
        return QSizeF(width, min(height * theme.scale, width * 0.6) + 8)

    def parts(self, theme: Theme, size: QSizeF) -> dict[object, QRectF]:
        return self._table.parts_in(theme, self._areas(size)[0])

    def paint(self, painter: QPainter, theme: Theme, size: QSizeF) -> None:
        for canvas, area in zip((self._table, self._working), self._areas(size), strict=True):
            canvas.paint_in(painter, theme, area)
