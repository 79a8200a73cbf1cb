"""What a plot holds, and how its series and legend are drawn. pyqtgraph gives the axes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, pairwise, repeat
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QTransform

from guardspace.engine.arrays import Bytes, Floats
from guardspace.engine.wording import superscript
from guardspace.gui.drawing import shapes
from guardspace.gui.theme import SMALL, Theme

SYMBOLS = ("o", "s", "t1", "d", "t", "star")
_SYMBOL_SIZES = {"s": 9, "d": 11, "star": 11}
RING = "ring"
_FILL = 0.75
_MOST_SYMBOLS = 30  # on one curve
_FAR_BELOW = 1e-40  # where zero is drawn on a logarithmic axis, out of sight


@dataclass(frozen=True, eq=False)
class Series:
    name: str
    x: ArrayLike
    y: ArrayLike
    colour: str
    # Steps are bars with x at their edges. Stairs keep their height up to the next x.
    # A scale has no points, and stands in the legend as a colour bar.
    # Bounds are arrows that point down from heights that the true values lie below.
    form: Literal["line", "dashes", "steps", "stairs", "bars", "points", "scale", "bounds"] = "line"
    symbol: str | None = None
    intervals: Sequence[tuple[float, float]] = ()  # the low and high end at each point
    bar_width: float = 0.8
    key: object = None  # reported when one of its points is clicked
    notes: Sequence[str] = ()  # a word for each point, written where it changes and there is room
    detail: str = ""  # written under its name, where there is room
    tips: Sequence[str] = ()  # what each point says when the pointer rests on it


def power_of_ten(exponent: int) -> str:
    """
    >>> power_of_ten(0), power_of_ten(-12)
    ('1', '10⁻¹²')
    """
    return f"10{superscript(exponent)}" if exponent else "1"


def legend_key(name: str, role: str) -> Series:
    """A colour of a map, which has no points and stands only in the legend."""
    return Series(name, [], [], role, "bars")


class Shade(NamedTuple):
    role: str
    strength: float = 1  # from 0 for the colour of a received symbol
    text: str = ""

    def colour(self, theme: Theme) -> QColor:
        ends = (np.array(theme.colour(each).getRgbF()) for each in ("received", self.role))
        return QColor.fromRgbF(*np.average(list(ends), 0, [1 - self.strength, self.strength]))


@dataclass(frozen=True, eq=False)
class Cells:
    """A map. Row 0 is at the bottom."""

    area: QRectF
    shades: Sequence[Sequence[Shade]]

    def place(self, row: int, column: int) -> QRectF:
        width, height = (
            self.area.width() / len(self.shades[0]),
            self.area.height() / len(self.shades),
        )
        return QRectF(
            self.area.left() + column * width, self.area.top() + row * height, width, height
        )

    def index_at(self, point: QPointF) -> tuple[int, int] | None:
        first = self.place(0, 0)
        row = int((point.y() - first.top()) // first.height())
        column = int((point.x() - first.left()) // first.width())
        return (
            (row, column)
            if 0 <= row < len(self.shades) and 0 <= column < len(self.shades[0])
            else None
        )

    def image(self, theme: Theme) -> Bytes:
        colours = {each: each.colour(theme).getRgb() for row in self.shades for each in row}
        return np.array([[colours[each] for each in row] for row in self.shades], dtype=np.uint8)


@dataclass(frozen=True, eq=False)
class Facet:
    series: Sequence[Series]
    title: str = ""
    cells: Cells | None = None


@dataclass(frozen=True, eq=False)
class Chart:
    """Plots side by side with the same axes. What is not named at its end is in one legend."""

    title: str
    x_label: str
    y_label: str
    facets: Sequence[Facet]
    y_top: float | None = None
    whole_x: bool = True  # whether only integers make sense on the x axis
    whole_y: bool = False
    of_scenario: bool = True  # whether it belongs under the scenario's title
    table: Sequence[Sequence[object]] = ()  # its numbers, if they are not just those of its series
    decades: int | None = None  # for a logarithmic y axis from 1 down: the most powers of ten
    x_unit: str = ""  # written after each number on the x axis

    @cached_property
    def drawn(self) -> Sequence[Facet]:
        """The facets in the units of the axes, which on a logarithmic one are exponents."""
        if self.decades is None:
            return self.facets

        def exponents(values: ArrayLike) -> Floats:
            return np.asarray(np.log10(np.maximum(np.asarray(values, dtype=float), _FAR_BELOW)))

        return [
            replace(
                facet,
                series=[
                    replace(each, y=exponents(each.y), intervals=exponents(each.intervals).tolist())
                    for each in facet.series
                ],
            )
            for facet in self.facets
        ]

    @property
    def numbers(self) -> Sequence[Sequence[object]]:
        """With a header."""
        rows: list[Sequence[object]] = [
            ("plot", "series", self.x_label, self.y_label, "low", "high", "note")
        ]
        for facet in () if self.table else self.facets:
            for each in facet.series:
                ends = chain(each.intervals, repeat(("", "")))
                places = np.asarray(each.x).tolist(), np.asarray(each.y).tolist()
                points = zip(*places, ends, chain(each.notes, repeat("")), strict=False)
                rows += [(facet.title, each.name, x, y, *end, note) for x, y, end, note in points]
        return self.table or rows

    @property
    def legend(self) -> list[Series]:
        return list({s.name: s for facet in self.facets for s in facet.series if s.name}.values())

    @cached_property
    def extent(self) -> QRectF:
        """What the axes must cover, with a little room to spare."""
        if cells := self.facets[0].cells:
            return cells.area
        everything = [each for facet in self.facets for each in facet.series]
        x = np.concatenate(
            [
                np.add.outer(s.x, np.array([-0.5, 0.5]) * s.bar_width * (s.form == "bars")).ravel()
                for s in everything
            ]
        )
        left, right = (float(x.min()), float(x.max())) if x.size else (0, 1)
        top = self.y_top or max(float(np.max(each.y, initial=0)) for each in everything) or 1
        slack = (right - left) * 0.05 or 0.1
        if self.decades is not None:
            heights = np.concatenate([np.ravel(each.y) for each in everything])
            least = float(heights[heights > 0].min(initial=0.1))
            depth = min(math.ceil(-math.log10(least)), self.decades)
            slack *= 0.7
            return QRectF(left - slack, -1.045 * depth, right - left + 2 * slack, 1.09 * depth)
        return QRectF(left - slack, -0.04 * top, right - left + 2 * slack, 1.1 * top)


def legend_places(entries: Sequence[Series], theme: Theme, width: float) -> list[QRectF]:
    """Entries flow from left to right, and wrap."""
    places = []
    x = 0.0
    y = 0.0
    for series in entries:
        size = shapes.width_of(series.name, theme.font(12)) + theme.px(42)
        if x and x + size - theme.px(12) > width:
            x, y = 0, y + theme.px(18)
        places.append(QRectF(x, y, size, theme.px(18)))
        x += size
    return places


def paint_symbol(painter: QPainter, theme: Theme, series: Series, centre: QPointF) -> None:
    if series.form == "bounds":
        x, y, unit = centre.x(), centre.y(), theme.px(4)
        stroke = shapes.pen(theme.colour(series.colour), 1.4 * theme.scale)
        shapes.line(painter, stroke, x - unit, y, x + unit, y)
        for start in (QPointF(0, 0), QPointF(-0.8, 2), QPointF(0.8, 2)):
            shapes.line(
                painter, stroke, x + unit * start.x(), y + unit * start.y(), x, y + 3 * unit
            )
    elif series.symbol == RING:
        radius = theme.px(7)
        ring = QRectF(centre, centre).adjusted(-radius, -radius, radius, radius)
        for role, width in (("paper", 4), (series.colour, 2)):
            shapes.box(painter, ring, None, shapes.pen(theme.colour(role), width), radius)
    elif series.symbol:
        size = theme.px(_SYMBOL_SIZES.get(series.symbol, 8))
        outline = QTransform(size, 0, 0, size, centre.x(), centre.y()).map(Symbols[series.symbol])
        painter.fillPath(outline, theme.colour(series.colour))


def paint_legend(
    painter: QPainter, chart: Chart, entries: Sequence[Series], theme: Theme, width: float
) -> None:
    for series, place in zip(entries, legend_places(entries, theme, width), strict=True):
        colour = theme.colour(series.colour)
        y = place.center().y()
        key = QRectF(place.left() + 2, y - theme.px(5), theme.px(20), theme.px(10))
        if series.form == "scale":
            for part in range(5):
                piece = QRectF(
                    key.left() + part * key.width() / 5, key.top(), key.width() / 5, key.height()
                )
                shapes.boxes(painter, [piece], Shade(series.colour, part / 4).colour(theme))
        elif series.form in ("bars", "steps"):
            opacity = 1 if chart.facets[0].cells else _FILL
            shapes.box(painter, key, theme.colour(series.colour, opacity), radius=2)
        elif series.form == "bounds":
            key.translate(0, -theme.px(6))
        elif series.form != "points":
            shapes.line(
                painter,
                shapes.pen(colour, 2, series.form == "dashes"),
                key.left(),
                y,
                key.right(),
                y,
            )
        paint_symbol(painter, theme, series, key.center())
        label = place.adjusted(theme.px(27), 0, 0, 0)
        shapes.text(painter, label, series.name, theme.font(12), theme.colour("ink"), shapes.LEFT)


def points_of(series: Series, to_pixels: QTransform) -> list[QPointF]:
    pairs = zip(np.asarray(series.x).tolist(), np.asarray(series.y).tolist(), strict=False)
    return [to_pixels.map(QPointF(x, y)) for x, y in pairs]


def paint_series(painter: QPainter, theme: Theme, series: Series, to_pixels: QTransform) -> None:
    """In pixels, since many readers of SVG would stretch the pens along with the axes."""
    colour = theme.colour(series.colour)
    fill = theme.colour(series.colour, _FILL)
    if series.form in ("bars", "steps"):
        x, y = np.asarray(series.x, dtype=float), np.asarray(series.y, dtype=float)
        left, right = (
            (x[:-1], x[1:])
            if series.form == "steps"
            else (x - series.bar_width / 2, x + series.bar_width / 2)
        )
        bars = np.c_[left, np.zeros(len(y)), right - left, y][y > 0].tolist()
        shapes.boxes(painter, [to_pixels.mapRect(QRectF(*bar)) for bar in bars], fill)
        return
    points = points_of(series, to_pixels)
    if series.form == "stairs":
        corners = [each for a, b in pairwise(points) for each in (a, QPointF(b.x(), a.y()))]
        painter.setPen(shapes.pen(colour, 1.8 * theme.scale))
        painter.drawPolyline(corners + points[-1:])
    elif series.form not in ("points", "bounds"):
        painter.setPen(shapes.pen(colour, 1.8 * theme.scale, series.form == "dashes"))
        painter.drawPolyline(points)
    if len(series.intervals):
        down, zero = to_pixels.m22(), to_pixels.dy()
        painter.setPen(shapes.pen(colour, 1.2))
        painter.drawLines(
            [
                QLineF(point.x(), zero + down * low, point.x(), zero + down * high)
                for point, (low, high) in zip(points, series.intervals, strict=False)
            ]
        )
    is_curve = series.form not in ("points", "bounds")
    for point in points[:: is_curve * len(points) // _MOST_SYMBOLS + 1]:
        paint_symbol(painter, theme, series, point)
    if series.notes:
        _paint_notes(painter, theme, series, points)


def _paint_notes(painter: QPainter, theme: Theme, series: Series, points: list[QPointF]) -> None:
    font, taken, before = theme.font(SMALL, bold=True), QRectF(), ""
    for point, note in zip(points, series.notes, strict=False):
        width, height = shapes.width_of(note, font) + 4, theme.px(14)
        area = QRectF(point.x() - width / 2, point.y() + theme.px(7), width, height)
        if note != before and area.left() > taken.right() + theme.px(30) * bool(before):
            shapes.box(painter, area, theme.colour("paper", 0.8), radius=3)
            shapes.text(painter, area, note, font, theme.colour(series.colour))
            taken, before = area, note


def paint_cells(
    painter: QPainter, theme: Theme, cells: Cells, to_pixels: QTransform, with_ground: bool
) -> None:
    """Their letters, where those fit. A file gets the ground too, since its reader blurs images."""
    size = to_pixels.mapRect(cells.place(0, 0))
    font = theme.font(min(size.height() * 0.7 / theme.scale, 13))
    longest = max((each.text for row in cells.shades for each in row), key=len)
    has_room = font.pixelSize() >= 9 and shapes.width_of(longest, font) < size.width()
    for row, shades in enumerate(cells.shades if with_ground or has_room else ()):
        for column, shade in enumerate(shades):
            area = to_pixels.mapRect(cells.place(row, column))
            if with_ground:
                shapes.boxes(painter, [area.adjusted(0, 0, 0.5, 0.5)], shade.colour(theme))
            if has_room:
                is_dark = shade.colour(theme).lightnessF() < 0.47
                shapes.text(
                    painter, area, shade.text, font, QColor("white" if is_dark else "black")
                )
