"""Where the rows of the strip go."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import QRectF

from guardspace.gui.theme import Theme

MARGIN = 12
BENEATH = "beneath"  # the row of the picture under the symbols, which takes any height left over


class Row(NamedTuple):
    """A band that a layer asks for. Heights are in pixels at the usual text size."""

    name: str
    least: float
    share: float = 0  # of the spare height
    most: float = math.inf
    before: str = ""  # another layer's row, if this one is to stand above that


def _in_order(rows: Iterable[Row]) -> list[Row]:
    ordered: list[Row] = []
    for row in rows:
        names = [each.name for each in ordered]
        ordered.insert(names.index(row.before) if row.before in names else len(names), row)
    return ordered


class Layout:
    """The rows of the strip, top to bottom. Those that take spare height give up half of theirs."""

    def __init__(
        self,
        rows: Iterable[Row],
        margins: tuple[int, int],
        theme: Theme,
        width: float,
        height: float | None = None,
    ) -> None:
        self.theme = theme
        asked = _in_order(rows)
        least, total = sum(row.least for row in asked), sum(row.share for row in asked) or 1
        self.least_height = theme.px(least)
        spare = (height or self.least_height) / theme.scale - least
        give = min((row.least / 2 / row.share for row in asked if row.share), default=0) * total
        self.tightest = self.least_height - theme.px(give)
        sizes, unused = {}, 0.0
        for row in asked:
            size = max(row.least + spare * row.share / total, row.least / 2)
            sizes[row.name] = min(size, row.most)
            unused += size - sizes[row.name]
        if BENEATH in sizes:
            sizes[BENEATH], unused = sizes[BENEATH] + unused, 0
        self.width, (left, right), margin = width, margins, theme.px(MARGIN)
        self.outer = QRectF(margin, 0, width - 2 * margin, height or self.least_height)
        self.band = QRectF(left, 0, max(width - left - right, 10), self.outer.height())
        self._rows = {}
        top = unused * theme.scale / 2
        for name, size in sizes.items():
            self._rows[name] = QRectF(left, round(top), self.band.width(), theme.px(size))
            top += size * theme.scale

    def __getitem__(self, name: str) -> QRectF:
        return QRectF(self._rows[name])

    def __contains__(self, name: str) -> bool:
        return name in self._rows

    def row_at(self, y: float) -> str:
        return next((name for name, row in self._rows.items() if row.top() <= y < row.bottom()), "")
