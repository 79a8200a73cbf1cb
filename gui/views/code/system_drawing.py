"""A system (A, B, C, D), one product F_i worked out, and the blocks of Ĥ in which it lands."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from guardspace.engine.algebra.notation.formatting import TYPED, Style
from guardspace.engine.arrays import Elements
from guardspace.engine.codes.systematic import Realization
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.wording import subscript, superscript
from guardspace.gui.drawing.canvas import LEFT, RIGHT, SMALL, Canvas, Drawing, stacked, width_of
from guardspace.gui.drawing.canvas_matrix import CanvasMatrix, widest

_ROW, _GAP, _NAME = 28, 10, 16  # a row's height; between symbols; the height of a block's name
_ROLES = {"A": "restart", "B": "backward", "C": "guard", "D": "message", "F": "accent"}
_RULE = "F₀ = D,   Fᵢ = C·Aⁱ⁻¹·B"
_Term = str | tuple[str, Elements]  # a sign, or a matrix under its name


def product_name(i: int) -> str:
    """The product that is F_i.

    >>> [product_name(i) for i in range(4)]
    ['D', 'C·B', 'C·A·B', 'C·A²·B']
    """
    return "·".join(_factor_names(i))


def _factor_names(i: int) -> list[str]:
    power = [] if i < 2 else ["A" + (superscript(i - 1) if i > 2 else "")]
    return ["C", *power, "B"] if i else ["D"]


def _texts(entries: Elements, scribe: Scribe) -> list[list[str]]:
    return [[scribe.element(value) for value in row] for row in entries.tolist()]


def _formula(terms: Sequence[_Term], scribe: Scribe) -> tuple[Canvas, QRectF]:
    """The terms in a row about the line y = 0, and where the last matrix stands."""
    canvas, x, area = Canvas(), 0.0, QRectF()
    for term in terms:
        if isinstance(term, str):
            x = canvas.text((x, 0), term, align=LEFT) + _GAP
            continue
        name, texts = term[0], _texts(term[1], scribe)
        matrix, own = CanvasMatrix(texts, widest(texts) + 14, _ROW, margin=3), Canvas()
        own.box(matrix.area, _ROLES[name[0]], 0.2, radius=0)
        matrix.draw(own)
        area = QRectF(x, -matrix.area.height() / 2, matrix.area.width(), matrix.area.height())
        canvas.put(own, area.left() - 1, area.top() - 1)
        canvas.text((area.center().x(), area.top() - 16), name, bold=True)
        x = area.right() + _GAP
    return canvas, area


def _system(system: Realization, scribe: Scribe) -> Canvas:
    """The two equations, with the four matrices written into them."""
    output: list[_Term] = [("D", system.D), "uₜ"]
    if not system.A.size:
        return _formula(["yₜ =", *output], scribe)[0]
    state: list[_Term] = ["xₜ₊₁ =", ("A", system.A), "xₜ +", ("B", system.B), "uₜ"]
    return _formula([*state, "    ", "yₜ =", ("C", system.C), "xₜ +", *output], scribe)[0]


def _product(
    system: Realization, blocks: Elements, i: int, scribe: Scribe
) -> tuple[Canvas, QRectF]:
    """F_i worked out, with the result's right edge at x = 0."""
    factors = [system.C, *([system.power(i - 1)] if i > 1 else []), system.B] if i else [system.D]
    terms: list[_Term] = [*zip(_factor_names(i), factors, strict=True)]
    row, result = _formula([*terms, "=", (f"F{subscript(i)}", blocks[i])], scribe)
    canvas = Canvas()
    canvas.put(row, row.bounds.left() - result.right(), row.bounds.top())
    canvas.text((0, canvas.bounds.bottom() + 16), scribe.setting, "muted", SMALL, RIGHT)
    return canvas, result.translated(-result.right(), 0)


class _Form:
    """Where the blocks of [I | Ĥ] stand, with its top left corner at `corner`."""

    def __init__(self, blocks: Elements, scribe: Scribe, corner: QPointF) -> None:
        self.texts = [_texts(block, scribe) for block in blocks]
        self.count, self.rows, self.columns = map(int, blocks.shape)
        self.cell = max(max(map(widest, self.texts)) + 14, 30)
        self.height = self.rows * _ROW + _NAME
        self.identity = QRectF(
            corner.x(), corner.y(), 22 * self.count * self.rows + 12, self.count * self.height
        )
        self.part = QRectF(
            self.identity.topRight(), self.block(self.count - 1, self.count - 1).bottomRight()
        )

    def block(self, row: int, column: int) -> QRectF:
        width = self.columns * self.cell
        corner = self.identity.topRight() + QPointF(3 + column * width, row * self.height)
        return QRectF(corner.x(), corner.y(), width, self.height)

    def _y(self, row: int) -> float:
        block, inside = divmod(row, self.rows)
        return self.block(block, 0).top() + _NAME + (inside + 0.4) * _ROW

    def draw_frame(self, canvas: Canvas) -> None:
        """I, the brackets and the rule, and the names of both halves."""
        for row, column in np.ndindex((self.count * self.rows,) * 2):
            at = self.identity.left() + 17 + 22 * column, self._y(row)
            canvas.text(at, str(int(row == column)), "ink" if row == column else "faint")
        top, bottom = self.part.top() - 2, self.part.bottom() + 2
        for edge, tip in ((self.identity.left(), 7), (self.part.right() + 4, -7)):
            canvas.wire(
                [(edge + tip, top), (edge, top), (edge, bottom), (edge + tip, bottom)], "ink"
            )
        canvas.wire([(self.part.left(), top), (self.part.left(), bottom)], "ink")
        for name, area in (("I", self.identity), ("Ĥ", self.part)):
            canvas.text((area.center().x(), top - 16), name, bold=True)

    def draw_block(self, canvas: Canvas, row: int, column: int, line: int, source: QRectF) -> None:
        """A block is empty until its line, at which its entries slide in from `source`."""
        i, area = row - column, self.block(row, column)
        is_new, inner = i == line - 1, area.adjusted(1.5, 1.5, -1.5, -1.5)
        if i >= 0:
            canvas.box(
                inner,
                _ROLES["F"] if i < line else "",
                0.2 if is_new else 0.06,
                _ROLES["F"] if is_new else "line",
                3,
            )
            canvas.text((area.left() + 5, area.top() + 11), f"F{subscript(i)}", "muted", 12, LEFT)
        for down, across in np.ndindex(self.rows, self.columns) if i < line else ():
            x, y = area.left() + (across + 0.5) * self.cell, self._y(row * self.rows + down)
            start_x = source.left() + (across + 0.5) * source.width() / self.columns
            since = (start_x - x, source.top() + (down + 0.5) * _ROW - y) if is_new else (0, 0)
            text, role = (self.texts[i][down][across], "ink") if i >= 0 else ("0", "faint")
            canvas.text((x, y), text, role, since=since)


def _filling(system: Realization, blocks: Elements, line: int, scribe: Scribe) -> Canvas:
    """The product of this line, and an arrow from it to [I | Ĥ]."""
    canvas, result = Canvas(), QRectF()
    for i in range(len(blocks)):
        product, area = _product(system, blocks, i, scribe)
        canvas.reserve(product.bounds)
        if i == line - 1:
            canvas.put(product, product.bounds.left(), product.bounds.top())
            canvas.wire([(12, 0), (52, 0)], _ROLES["F"], arrow=True)
            result = area
    if not line:
        canvas.text((0, 0), _RULE, align=RIGHT)
        canvas.wire([(12, 0), (52, 0)], "muted", arrow=True)
    canvas.reserve(QRectF(-width_of(_RULE), 0, 1, 1))
    form = _Form(blocks, scribe, QPointF(64, -len(blocks) * (blocks.shape[1] * _ROW + _NAME) / 2))
    form.draw_frame(canvas)
    for row, column in np.ndindex(form.count, form.count):
        form.draw_block(canvas, row, column, line, result)
    return canvas


def _table(system: Realization, blocks: Elements, style: Style) -> list[Sequence[object]]:
    named = [*zip("ABCD", (system.A, system.B, system.C, system.D), strict=True)]
    named += [(f"F{i}", block) for i, block in enumerate(blocks)]
    entries = (
        (name, row + 1, column + 1, TYPED.element(system.field, int(matrix[row, column]), style))
        for name, matrix in named
        for row, column in np.ndindex(matrix.shape)
    )
    return [("matrix", "row", "column", "entry"), *entries]


def system_drawing(system: Realization, blocks: Elements, line: int, style: Style) -> Drawing:
    """The system above Ĥ, in which the first `line` of the `blocks` F_i have been filled in."""
    scribe = Scribe(system.field, style)
    filling = _filling(system, blocks, line, scribe)
    whole = stacked(_system(system, scribe), filling, gap=22, centred=True)
    title = f"The system (A, B, C, D) and [I | Ĥ], j = {len(blocks) - 1}"
    return Drawing(title, [whole], [filling], _table(system, blocks, style))
