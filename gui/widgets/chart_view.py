"""A chart on pyqtgraph. When only its numbers change, its items are kept and given new data."""

import html
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from guardspace.gui import theme
from guardspace.gui.painting import charts, shapes
from guardspace.gui.painting.charts import Chart, Series
from guardspace.gui.theme import SMALL, Theme


class _Axis(pg.AxisItem):  # type: ignore[misc]
    """With one level of ticks, far enough apart to read."""

    def __init__(self, side: str, whole: bool, apart: float) -> None:
        super().__init__(side)
        self._whole, self._apart = whole, apart
        self.enableAutoSIPrefix(False)

    def tickSpacing(self, low: float, high: float, size: float) -> list[tuple[float, float]]:
        least = max(abs(high - low) * self._apart / max(size, 1), 1 if self._whole else 1e-6)
        power = 10 ** np.floor(np.log10(least))
        return [(next(each * power for each in (1, 2, 5, 10) if each * power >= least), 0)]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [
            f"{round(value, 6) + 0:,g}" if abs(value) < 1e5 else f"{value:,.0f}" for value in values
        ]


def _outline(chart: Chart) -> object:
    """What must stay the same for the items to be kept."""
    return (
        chart.x_label,
        chart.y_label,
        [(f.title, [(s.colour, s.form, s.symbol) for s in f.series]) for f in chart.facets],
    )


class ChartView(QWidget):
    point_picked = Signal(object, int)  # the key of the series, and the point

    def __init__(self, name: str, fixed_theme: Theme | None = None) -> None:
        super().__init__(accessibleName=name)
        self.setMinimumSize(200, 130)
        self.chart: Chart | None = None
        self._fixed_theme = fixed_theme
        self.canvas = pg.GraphicsLayoutWidget(self)
        self.canvas.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.canvas.setAcceptDrops(False)
        self.canvas.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.canvas.ci.setContentsMargins(0, 4, 6, 0)
        self.plots: list[Any] = []
        self._items: list[tuple[Any, Any]] = []
        theme.look().changed.connect(self._rebuild)
        self._rebuild()

    @property
    def _theme(self) -> Theme:
        return self._fixed_theme or theme.current()

    def show_chart(self, chart: Chart | None) -> None:
        same = chart and self.chart and _outline(chart) == _outline(self.chart)
        self.chart = chart
        if same:
            self._fill()
        else:
            self._rebuild()

    def _rebuild(self) -> None:
        now = self._theme
        self.canvas.setBackground(now.colour("paper"))
        self.canvas.clear()
        self.plots, self._items = [], []
        for index, facet in enumerate(self.chart.facets if self.chart else ()):
            self.plots.append(plot := self._new_plot(facet.title, first=index == 0))
            self._items += [self._new_items(plot, each) for each in facet.series]
        self._fill()

    def _new_plot(self, title: str, first: bool) -> Any:
        assert self.chart
        now, chart = self._theme, self.chart
        axes = {
            "bottom": _Axis("bottom", chart.whole_x, now.px(48)),
            "left": _Axis("left", False, now.px(24)),
        }
        plot = self.canvas.addPlot(axisItems=axes, enableMenu=False)
        plot.setMouseEnabled(False, False)
        plot.hideButtons()
        plot.showGrid(x=False, y=True, alpha=0.3)
        style = {"color": now.colour("muted").name(), "font-size": f"{now.px(12)}px"}
        for axis, words in zip(
            axes.values(), (chart.x_label, chart.y_label if first else ""), strict=True
        ):
            axis.setPen(now.colour("faint"))
            axis.setTextPen(now.colour("muted"))
            axis.setTickFont(now.font(SMALL))
            axis.setZValue(-1000)
            if words:
                axis.setLabel(html.escape(words), **style)
        axes["left"].setWidth(now.px(52 if first else 28))
        axes["bottom"].setHeight(now.px(38))
        if title:
            plot.setTitle(
                html.escape(title), color=now.colour("ink").name(), size=f"{now.px(12)}px"
            )
            plot.titleLabel.setMinimumWidth(0)
        return plot

    def _new_items(self, plot: Any, series: Series) -> tuple[Any, Any]:
        now, colour, bars = self._theme, self._theme.colour(series.colour), None
        if series.form == "bars":
            item = pg.BarGraphItem(
                x=[0],
                height=[0],
                width=1,
                brush=now.colour(series.colour, 0.75),
                pen=pg.mkPen(None),
            )
        elif series.form == "area":
            item = pg.PlotCurveItem(pen=None, fillLevel=0, brush=now.colour(series.colour, 0.75))
        else:
            stroke = (
                None
                if series.form == "points"
                else shapes.pen(colour, 1.8 * now.scale, series.form == "dashes")
            )
            if stroke:
                stroke.setCosmetic(True)
            size = now.px(10 if series.symbol in ("s", "star", "d") else 8)
            item = pg.PlotDataItem(
                pen=stroke,
                symbol=series.symbol,
                symbolSize=size,
                symbolBrush=colour,
                symbolPen=None,
                antialias=True,
            )
            item.sigPointsClicked.connect(
                lambda _, points, event: self.point_picked.emit(series.key, int(points[0].index()))
            )
        if series.margin is not None:
            plot.addItem(
                bars := pg.ErrorBarItem(
                    x=np.zeros(0), y=np.zeros(0), pen=pg.mkPen(colour, width=1.2)
                )
            )
        plot.addItem(item)
        return item, bars

    def _fill(self) -> None:
        everything = (
            [each for facet in self.chart.facets for each in facet.series] if self.chart else []
        )
        left, right, top = np.inf, -np.inf, 0.0
        for series, (item, bars) in zip(everything, self._items, strict=True):
            x, y = np.asarray(series.x, dtype=float), np.asarray(series.y, dtype=float)
            half = series.bar_width / 2 if series.form == "bars" else 0
            if series.form == "bars":
                item.setOpts(x=x, height=y, width=series.bar_width)
            else:
                item.setData(x, y)
            if bars is not None:
                bars.setData(x=x, y=y, height=2 * np.asarray(series.margin))
            left, right = (
                min(left, x.min(initial=np.inf) - half),
                max(right, x.max(initial=-np.inf) + half),
            )
            top = max(top, y.max(initial=0))
        top = (self.chart and self.chart.y_top) or top or 1
        left, right = (
            (left, right) if left < right else (left - 0.1, left + 0.1) if left == right else (0, 1)
        )
        for plot in self.plots:
            slack = (right - left) * 0.05
            plot.setRange(
                xRange=(left - slack, right + slack), yRange=(-0.03 * top, 1.06 * top), padding=0
            )
        self._lay_out()

    def _lay_out(self) -> None:
        places = charts.legend_places(self.chart, self._theme, self.width()) if self.chart else []
        top = int(places[-1].bottom()) if places else 0
        self.canvas.setGeometry(0, top, self.width(), self.height() - top)
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.chart:
            with QPainter(self) as painter:
                charts.paint_legend(painter, self.chart, self._theme, self.width())

    def paint_as_vectors(self, painter: QPainter) -> None:
        """Draw at the widget's size, with none of pyqtgraph's cached pixmaps."""
        assert self.chart
        self.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self.show()
        self.grab()  # Lays the plots out.
        for item in self.canvas.scene().items():
            if isinstance(item, pg.ScatterPlotItem):
                item.opts["useCache"] = False
        with shapes.saved(painter):
            charts.paint_legend(painter, self.chart, self._theme, self.width())
        self.canvas.scene().render(
            painter, QRectF(self.canvas.geometry()), QRectF(self.canvas.rect())
        )
        self.hide()
