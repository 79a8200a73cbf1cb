"""What a plot holds, and how its series and legend are drawn. pyqtgraph gives the axes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QTransform

from guardspace.gui.painting import shapes
from guardspace.gui.theme import Theme

SYMBOLS = ("o", "s", "t1", "d", "t", "star")
_SYMBOL_SIZES = {"s": 9, "d": 11, "star": 11}
_FILL = 0.75
_MOST_SYMBOLS = 51  # on one curve


@dataclass(frozen=True, eq=False)
class Series:
    name: str
    x: ArrayLike
    y: ArrayLike
    colour: str
    form: Literal["line", "dashes", "steps", "bars", "points"] = (
        "line"  # steps have x at their edges
    )
    symbol: str | None = None
    intervals: Sequence[tuple[float, float]] = ()  # the low and high end at each point
    bar_width: float = 0.8
    key: object = None  # reported when one of its points is clicked


@dataclass(frozen=True, eq=False)
class Facet:
    series: Sequence[Series]
    title: str = ""


@dataclass(frozen=True, eq=False)
class Chart:
    """Plots side by side, with the same axes and one legend."""

    title: str
    x_label: str
    y_label: str
    facets: Sequence[Facet]
    y_top: float | None = None
    whole_x: bool = True  # whether only integers make sense on the x axis
    whole_y: bool = False
    of_scenario: bool = True  # whether it belongs under the scenario's title

    @property
    def legend(self) -> list[Series]:
        return list({s.name: s for facet in self.facets for s in facet.series if s.name}.values())

    @property
    def extent(self) -> QRectF:
        """What the axes must cover, with a little room to spare."""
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
        return QRectF(left - slack, -0.04 * top, right - left + 2 * slack, 1.1 * top)


def legend_places(chart: Chart, theme: Theme, width: float) -> list[QRectF]:
    """Entries flow from left to right, and wrap."""
    places = []
    x = 0.0
    y = 0.0
    for series in chart.legend:
        size = shapes.width_of(series.name, theme.font(12)) + theme.px(42)
        if x and x + size - theme.px(12) > width:
            x, y = 0, y + theme.px(18)
        places.append(QRectF(x, y, size, theme.px(18)))
        x += size
    return places


def _paint_symbol(painter: QPainter, theme: Theme, series: Series, centre: QPointF) -> None:
    if series.symbol:
        size = theme.px(_SYMBOL_SIZES.get(series.symbol, 8))
        outline = QTransform(size, 0, 0, size, centre.x(), centre.y()).map(Symbols[series.symbol])
        painter.fillPath(outline, theme.colour(series.colour))


def paint_legend(painter: QPainter, chart: Chart, theme: Theme, width: float) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for series, place in zip(chart.legend, legend_places(chart, theme, width), strict=True):
        colour = theme.colour(series.colour)
        y = place.center().y()
        key = QRectF(place.left() + 2, y - theme.px(5), theme.px(20), theme.px(10))
        if series.form in ("bars", "steps"):
            shapes.box(painter, key, theme.colour(series.colour, _FILL), radius=2)
        elif series.form != "points":
            shapes.line(
                painter,
                shapes.pen(colour, 2, series.form == "dashes"),
                key.left(),
                y,
                key.right(),
                y,
            )
        _paint_symbol(painter, theme, series, key.center())
        label = place.adjusted(theme.px(27), 0, 0, 0)
        shapes.text(painter, label, series.name, theme.font(12), theme.colour("ink"), shapes.LEFT)


def points_of(series: Series, to_pixels: QTransform) -> list[QPointF]:
    pairs = np.c_[series.x, series.y].tolist()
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
    if series.form != "points":
        painter.setPen(shapes.pen(colour, 1.8 * theme.scale, series.form == "dashes"))
        painter.drawPolyline(points)
    for point, ends in zip(points, series.intervals, strict=False):
        low, high = (to_pixels.map(QPointF(0, end)).y() for end in ends)
        shapes.line(painter, shapes.pen(colour, 1.2), point.x(), low, point.x(), high)
    for point in points[:: len(points) // _MOST_SYMBOLS + 1]:
        _paint_symbol(painter, theme, series, point)
