"""What a plot holds, and its legend. `widgets.chart_view` draws the rest with pyqtgraph."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from numpy.typing import ArrayLike
from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QTransform

from guardspace.gui.painting import shapes
from guardspace.gui.theme import Theme

SYMBOLS = ("o", "s", "t1", "d", "t", "star")


@dataclass(frozen=True, eq=False)
class Series:
    name: str
    x: ArrayLike
    y: ArrayLike
    colour: str
    form: Literal["line", "dashes", "area", "bars", "points"] = "line"
    symbol: str | None = None
    margin: ArrayLike | None = None  # above and below each point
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
    of_scenario: bool = True  # whether it belongs under the scenario's title

    @property
    def legend(self) -> list[Series]:
        return list({s.name: s for facet in self.facets for s in facet.series if s.name}.values())


def legend_places(chart: Chart, theme: Theme, width: float) -> list[QRectF]:
    """Entries flow from left to right, and wrap."""
    places, x, y = [], 0.0, 0.0
    for series in chart.legend:
        size = shapes.width_of(series.name, theme.font(12)) + theme.px(42)
        if x and x + size - theme.px(12) > width:
            x, y = 0, y + theme.px(18)
        places.append(QRectF(x, y, size, theme.px(18)))
        x += size
    return places


def paint_legend(painter: QPainter, chart: Chart, theme: Theme, width: float) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for series, place in zip(chart.legend, legend_places(chart, theme, width), strict=True):
        colour, y = theme.colour(series.colour), place.center().y()
        key = QRectF(place.left() + 2, y - theme.px(5), theme.px(20), theme.px(10))
        if series.form in ("bars", "area"):
            shapes.box(painter, key, theme.colour(series.colour, 0.7), radius=2)
        elif series.form != "points":
            shapes.line(
                painter,
                shapes.pen(colour, 2, series.form == "dashes"),
                key.left(),
                y,
                key.right(),
                y,
            )
        if series.symbol:
            size = theme.px(9)
            painter.fillPath(
                QTransform(size, 0, 0, size, key.center().x(), y).map(Symbols[series.symbol]),
                colour,
            )
        label = place.adjusted(theme.px(27), 0, 0, 0)
        shapes.text(painter, label, series.name, theme.font(12), theme.colour("ink"), shapes.LEFT)
