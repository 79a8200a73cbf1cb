"""A formula made of matrices: what it holds, and where each entry goes at a given zoom."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF

from guardspace.engine.arrays import Bools, Ints
from guardspace.gui.drawing.shapes import width_of
from guardspace.gui.theme import Theme

ENTRY_SIZE = 15
READABLE = 0.58  # the zoom from which entries are written out
_ROW_HEIGHT = 22
_MOST_RUNS = 4000
Keys = tuple[int | None, int | None]  # of a row, and of a column


@dataclass(frozen=True, eq=False)
class Grid:
    """One matrix. Rows and columns count from 0 here."""

    nonzero: Bools
    entry: Callable[[int, int], str]
    widest: str  # an entry as wide as any
    layout: Ints | None = None  # the subscript of each block; negative where there is none
    letter: str = ""
    top: Sequence[object] = ()  # a label for each column
    bottom: Callable[[int], str] | None = None
    left: Sequence[object] = ()  # a label for each row
    lit_columns: Mapping[int, str] = field(default_factory=dict)  # with their colours
    lit_rows: Mapping[int, str] = field(default_factory=dict)
    column_keys: Sequence[int] = ()  # by which pointing links them to other pictures
    row_keys: Sequence[int] = ()
    digits: Callable[[int, int], str] | None = None  # of an entry that is abbreviated

    is_determinant: bool = False  # between bars, and not brackets

    def keys_at(self, row: int, column: int) -> Keys:
        return (
            self.row_keys[row] if row < len(self.row_keys) else None,
            self.column_keys[column] if column < len(self.column_keys) else None,
        )

    @property
    def block_shape(self) -> tuple[int, int]:
        rows, columns = self.nonzero.shape
        down, across = (1, 1) if self.layout is None else self.layout.shape
        return rows // down, columns // across

    @cached_property
    def structure(self) -> list[QRectF]:
        """The non-zero entries as runs along the rows; if those are too many, one run a row."""
        rows, columns = np.nonzero(np.diff(self.nonzero, axis=1, prepend=False, append=False))
        rows = rows[::2]
        starts = columns[::2]
        stops = columns[1::2]
        if len(rows) > _MOST_RUNS:
            firsts = np.flatnonzero(np.diff(rows, prepend=-1))
            rows = rows[firsts]
            starts = starts[firsts]
            stops = np.maximum.reduceat(stops, firsts)
        return [QRectF(a, row, b - a, 1) for row, a, b in np.c_[rows, starts, stops].tolist()]


@dataclass(frozen=True, eq=False)
class Sheet:
    title: str
    parts: Sequence[Grid | str]
    latex: Callable[[], str]
    essentials: Sequence[Grid | str] = ()  # the parts to show if there is no room to read all


@dataclass(frozen=True)
class Placed:
    """A grid's entries in pixels. Above each block row is `headroom` for the blocks' names."""

    grid: Grid
    origin: QPointF
    cell: QSizeF
    headroom: float

    def x(self, column: float) -> float:
        return self.origin.x() + column * self.cell.width()

    def y(self, row: int) -> float:
        """Where a row begins, before any headroom of its own."""
        return (
            self.origin.y()
            + row * self.cell.height()
            + -(-row // self.grid.block_shape[0]) * self.headroom
        )

    def area(self, rows: range, columns: range) -> QRectF:
        return QRectF(
            QPointF(self.x(columns.start), self.y(rows.start)),
            QPointF(self.x(columns.stop), self.y(rows.stop)),
        )

    @property
    def whole(self) -> QRectF:
        return self.area(*map(range, self.grid.nonzero.shape))

    def entry_area(self, row: int, column: int) -> QRectF:
        return QRectF(QPointF(self.x(column), self.y(row + 1) - self.cell.height()), self.cell)

    def index_at(self, point: QPointF) -> tuple[int, int]:
        """The row and column there, which may be outside the matrix."""
        height = self.grid.block_shape[0]
        block, rest = divmod(
            point.y() - self.origin.y(), height * self.cell.height() + self.headroom
        )
        row = int(block) * height + max(int((rest - self.headroom) // self.cell.height()), 0)
        return row, int((point.x() - self.origin.x()) // self.cell.width())


class Arrangement:
    """A sheet laid out at one zoom, with its top left corner at the origin."""

    def __init__(self, sheet: Sheet, theme: Theme, zoom: float) -> None:
        self.sheet = sheet
        self.theme = theme
        self.zoom = zoom
        self.readable = zoom >= READABLE
        self.label_size = min(max(11 * zoom, 8.5), 13)
        self.operator_size = ENTRY_SIZE * min(max(zoom, 0.85), 2)
        font = theme.font(ENTRY_SIZE, serif=True)
        unit = theme.scale * zoom
        grids = [part for part in sheet.parts if isinstance(part, Grid)]
        widths = {
            grid: max(width_of(grid.widest, font) * zoom + 9 * unit, 24 * unit) for grid in grids
        }
        # Far out the cells become square, as suits a picture.
        height = (
            _ROW_HEIGHT * unit
            if self.readable
            else min(*widths.values(), _ROW_HEIGHT * READABLE * theme.scale)
        )
        self.band = theme.px(self.label_size + 5)  # for labels above and below
        self.bracket = theme.px(min(max(6 * zoom, 4), 8))
        named = {grid: 9 * unit if grid.letter and zoom >= 0.75 else 0 for grid in grids}
        heights = {g: len(g.nonzero) * (height + named[g] / g.block_shape[0]) for g in grids}
        top = self.band * any(len(grid.top) for grid in grids) + 3
        self.middle = top + max(heights.values()) / 2
        self.grids: list[Placed] = []
        self.operators: list[tuple[str, float, float]] = []
        x = 0.0
        for part in sheet.parts:
            if isinstance(part, str):
                width = (
                    width_of(part, theme.font(self.operator_size, serif=True)) + 2 * self.bracket
                )
                self.operators.append((part, x, width))
            else:
                columns = part.nonzero.shape[1]
                x = x + self._left_margin(part, theme)
                cell = QSizeF(max(widths[part], self.bracket / columns), height)
                origin = QPointF(x + self.bracket, self.middle - heights[part] / 2)
                self.grids.append(Placed(part, origin, cell, named[part]))
                width = cell.width() * columns + 2.5 * self.bracket
            x += width
        bottom = self.band * (self.readable and any(grid.bottom for grid in grids)) + 6
        self.size = QSizeF(x, 2 * self.middle - top + bottom)

    def _left_margin(self, grid: Grid, theme: Theme) -> float:
        if not (len(grid.left) and self.readable):
            return 0
        return width_of(max(map(str, grid.left), key=len), theme.font(self.label_size, True)) + 5

    @staticmethod
    def fitting(sheet: Sheet, theme: Theme, room: QSizeF, most: float = 1.55) -> "Arrangement":
        """As large as fits. Numbers matter more than the chosen text size, or than all parts."""
        laid = Arrangement._largest(sheet, theme, room, most)
        if laid.zoom < 1 < theme.scale:
            laid = Arrangement._largest(sheet, replace(theme, scale=1), room, theme.scale)
        if not laid.readable and sheet.essentials:
            part = replace(sheet, parts=sheet.essentials, essentials=())
            lesser = Arrangement.fitting(part, theme, room, most)
            return lesser if lesser.readable else laid
        return laid

    @staticmethod
    def _largest(sheet: Sheet, theme: Theme, room: QSizeF, most: float) -> "Arrangement":
        low, high = 1e-4, most
        for zoom in [most] + [0.0] * 11:
            trial = Arrangement(sheet, theme, zoom or (low * high) ** 0.5)
            fits = trial.size.width() <= room.width() and trial.size.height() <= room.height()
            if fits and zoom:
                return trial
            low, high = (trial.zoom, high) if fits else (low, trial.zoom)
        return Arrangement(sheet, theme, low)
