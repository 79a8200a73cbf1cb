"""A row of Pascal's triangle, laid into H(z)."""

import math

from PySide6.QtCore import QRectF

from guardspace.engine.codes.binomial import Binomial
from guardspace.engine.wording import abbreviated, subscript
from guardspace.gui.drawing.canvas import (
    RIGHT,
    SMALL,
    Canvas,
    Drawing,
    side_by_side,
    stacked,
    width_of,
)
from guardspace.gui.drawing.canvas_matrix import CanvasMatrix, widest
from guardspace.gui.drawing.gaps import with_gap
from guardspace.gui.theme import SERIES_COLOURS

_ROW = 30
_MOST_ROWS = 9  # of the triangle
_MOST_ENTRIES = 12  # side by side
_MOST_CHECKS = 6


def _spell(number: int | None) -> str:
    return "…" if number is None else abbreviated(str(number), 10)


def _tint(lag: int) -> str:
    return SERIES_COLOURS[lag % len(SERIES_COLOURS)]


def _triangle(binomial: Binomial) -> Canvas:
    """Each entry of the last row has the colour of the H_i in whose first row it stands."""
    canvas, b = Canvas(), binomial.b
    places = with_gap(b + 1, _MOST_ENTRIES if b <= _MOST_ROWS else 8)
    texts = [_spell(None if place is None else binomial.row[place]) for place in places]
    pitch = max(map(width_of, texts)) + 18
    for above in range(b) if b <= _MOST_ROWS else ():
        for entry in range(above + 1):
            at = ((entry + (b - above) / 2) * pitch, (above - b) * 21 - 8)
            canvas.text(at, str(math.comb(above, entry)), "muted", SMALL)
    for index, (place, text) in enumerate(zip(places, texts, strict=True)):
        if place is not None:
            lag = min((place + binomial.n - 1 - binomial.k) // binomial.n, binomial.memory)
            area = QRectF((index - 0.5) * pitch + 2, -_ROW / 2, pitch - 4, _ROW)
            canvas.box(area, _tint(lag), 0.3)
        canvas.text((index * pitch, 0), text)
    canvas.text((-pitch / 2 - 8, 0), f"row {b}", "muted", SMALL, RIGHT)
    return canvas


def _coefficient(binomial: Binomial, lag: int | None) -> Canvas:
    canvas = Canvas()
    if lag is None:
        canvas.text((0, 0), "…")
        return canvas
    matrix = binomial.integers[lag]
    texts = [
        [_spell(None if r is None or c is None else matrix[r, c]) for c in with_gap(binomial.n, 6)]
        for r in with_gap(len(matrix), _MOST_CHECKS)
    ]
    placed = CanvasMatrix(texts, widest(texts) + 18, _ROW)
    canvas.box(placed.area, _tint(lag), 0.3)
    canvas.text((-8, placed.area.center().y()), f"H{subscript(lag)} =", align=RIGHT)
    placed.draw(canvas)
    return canvas


def pascal(binomial: Binomial) -> Drawing:
    lags = with_gap(binomial.memory + 1, 4)
    blocks = [_coefficient(binomial, lag) for lag in lags]
    triangle = _triangle(binomial)
    layouts = [
        stacked(triangle, side_by_side(*blocks, gap=22), gap=22, centred=True),
        stacked(triangle, stacked(*blocks, gap=8, centred=True), gap=22, centred=True),
    ]
    return Drawing(f"Row {binomial.b} of Pascal's triangle gives the coefficients of H(z)", layouts)
