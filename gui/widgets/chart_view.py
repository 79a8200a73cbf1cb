"""A chart on pyqtgraph. When only its numbers change, its axes are kept.

Its facets stand side by side in one plot, whose x axis repeats. A plot for each would take so long
to build and to paint that a chart of five would stall the window.
"""

import html
from collections.abc import Iterator
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QResizeEvent, QTransform
from PySide6.QtWidgets import QGraphicsView, QSizePolicy, QWidget

from guardspace.gui import theme
from guardspace.gui.drawing import charts, curve_names, shapes
from guardspace.gui.drawing.charts import Chart, Facet, Series
from guardspace.gui.theme import SMALL, Theme

_TITLE_LINE = 15  # its height
_GAP = 0.08  # between two facets, as a fraction of the width of one
_WITHIN_CLIP = Qt.ClipOperation.IntersectClip


class _Axis(pg.AxisItem):  # type: ignore[misc]
    """With one level of ticks, far enough apart to read."""

    def __init__(self, side: str, whole: bool, apart: float, unit: str = "") -> None:
        super().__init__(side)
        self._whole = whole
        self._apart = apart
        self._unit = unit
        self.enableAutoSIPrefix(False)

    def tickSpacing(self, low: float, high: float, size: float) -> list[tuple[float, float]]:
        least = max(abs(high - low) * self._apart / max(size, 1), 1 if self._whole else 1e-6)
        power = 10 ** np.floor(np.log10(least))
        return [(next(each * power for each in (1, 2, 5, 10) if each * power >= least), 0)]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [
            (f"{round(value, 6) + 0:,g}" if abs(value) < 1e5 else f"{value:,.0f}") + self._unit
            for value in values
        ]

    def paint(self, painter: QPainter, option: object, widget: QWidget | None) -> None:
        """pyqtgraph replays a recording, which Qt scales when a file's dpi is not the screen's."""
        if widget:
            super().paint(painter, option, widget)
            return
        painter.setFont(self.style["tickFont"])
        if specs := self.generateDrawSpecs(painter):
            self.drawPicture(painter, *specs)


class _RepeatingAxis(_Axis):
    """It has the same ticks under each facet."""

    extent = QRectF(0, 0, 1, 1)  # of the first facet
    facets = 1

    @property
    def period(self) -> float:
        return self.extent.width() * (1 + _GAP)

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        own = size * self.extent.width() / (high - low)
        ((spacing, values),) = super().tickValues(self.extent.left(), self.extent.right(), own)
        values = [each for each in values if each <= self.extent.right() + spacing * 1e-6]
        return [(spacing, [x + at * self.period for at in range(self.facets) for x in values])]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return (
            super().tickStrings(values[: len(values) // self.facets], scale, spacing) * self.facets
        )


class _PowersAxis(_Axis):
    """Its values are exponents, and its ticks are written as powers of ten."""

    def tickSpacing(self, low: float, high: float, size: float) -> list[tuple[float, float]]:
        return [(max(np.ceil(abs(high - low) * self._apart / max(size, 1)), 1), 0)]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [charts.power_of_ten(round(value)) for value in values]


def _outline(chart: Chart | None) -> object:
    """What must stay the same for the axes to be kept."""
    if chart is None:
        return None
    titles = [facet.title for facet in chart.facets]
    return chart.x_label, chart.y_label, chart.x_unit, chart.decades is None, titles


class ChartView(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    point_picked = Signal(object, int)  # the key of the series, and the point
    cell_picked = Signal(int, int)  # of a map: its row and column
    cell_pointed = Signal(object)  # the same as a pair, or None

    def __init__(self, name: str, fixed_theme: Theme | None = None) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAcceptDrops(False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.chart: Chart | None = None
        self._fixed_theme = fixed_theme
        self._extent = QRectF()
        self._box: Any = None
        self._images: list[Any] = []
        self._names: list[curve_names.Name] = []
        self._legend: list[Series] = []
        self._pointed: tuple[int, int] | None = None
        theme.look().changed.connect(self._rebuild)
        self._rebuild()

    @property
    def _theme(self) -> Theme:
        return self._fixed_theme or theme.current()

    def show_chart(self, chart: Chart) -> None:
        same = _outline(chart) == _outline(self.chart)
        self.chart = chart
        self._pointed = None
        if same:
            self._lay_out()
        else:
            self._rebuild()

    def _rebuild(self) -> None:
        self.setBackground(self._theme.colour("paper"))
        self.setMinimumSize(self._theme.px(220), self._theme.px(140))
        self.ci.clear()
        if self.chart:
            self._add_plot(self.chart)
        self._lay_out()

    def _add_plot(self, chart: Chart) -> None:
        now, is_map = self._theme, bool(chart.facets[0].cells)
        apart = now.px(48 if len(chart.facets) < 3 else 36)
        self._across = _RepeatingAxis("bottom", chart.whole_x, apart, chart.x_unit)
        axes = {
            "bottom": self._across,
            "left": _PowersAxis("left", True, now.px(17))
            if chart.decades
            else _Axis("left", chart.whole_y, now.px(24)),
        }
        box = self._box = pg.ViewBox(enableMenu=False, enableMouse=False, defaultPadding=0)
        self._images = [pg.ImageItem(axisOrder="row-major") for f in chart.facets if f.cells]
        for image in self._images:
            box.addItem(image)
        plot = self.ci.addLayout()
        lines = 2 if len(chart.facets) > 3 else any(facet.title for facet in chart.facets)
        plot.setContentsMargins(0, now.px(3 + _TITLE_LINE * lines) * bool(lines), 0, 0)
        plot.setSpacing(0)
        style = {"color": now.colour("muted").name(), "font-size": f"{now.px(12)}px"}
        for axis, words in zip(axes.values(), (chart.x_label, chart.y_label), strict=True):
            axis.setPen(None)
            axis.setTickPen(now.colour("faint"))
            axis.setStyle(tickLength=0, tickTextOffset=3)
            axis.setTextPen(now.colour("muted"))
            axis.setTickFont(now.font(SMALL))
            axis.linkToView(box)
            if words:
                axis.setLabel(html.escape(words), **style)
        axes["left"].setGrid(False if is_map else 70)
        axes["left"].setWidth(now.px(52))
        axes["bottom"].setHeight(now.px(34))
        for item, row, column in ((axes["left"], 0, 0), (box, 0, 1), (axes["bottom"], 1, 1)):
            plot.addItem(item, row, column)

    def _lay_out(self) -> None:
        if self.chart:
            self._names = curve_names.names_for(self.chart, self._theme, QSizeF(self.size()))
            named = {each.series.name for each in self._names}
            self._legend = [each for each in self.chart.legend if each.name not in named]
            legend = charts.legend_places(self._legend, self._theme, self.width())
            right = 6 + curve_names.margin_for(self._names, self._theme)
            self.ci.setContentsMargins(0, legend[-1].bottom() + 4 if legend else 4, right, 4)
            self._extent = self.chart.extent
            maps = [facet.cells for facet in self.chart.facets if facet.cells]
            self._across.extent, self._across.facets = self._extent, len(self.chart.facets)
            period = self._across.period
            for index, (image, cells) in enumerate(zip(self._images, maps, strict=True)):
                image.setImage(cells.image(self._theme), levels=(0, 255))
                image.setRect(cells.area.translated(index * period, 0))
            self.ci.layout.activate()  # Or else the axes are drawn twice.
            whole = self._extent.adjusted(0, 0, (len(self.chart.facets) - 1) * period, 0)
            self._box.setRange(whole, padding=0)
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if "_legend" in vars(self):
            self._lay_out()

    def _facets(self) -> Iterator[tuple[Facet, QRectF, QTransform]]:
        """Each with its place, and the map from its numbers to pixels."""
        if self.chart is None:
            return
        extent, whole = self._extent, self._box.mapRectToScene(self._box.rect())
        width = whole.width() / (len(self.chart.facets) * (1 + _GAP) - _GAP)
        for index, facet in enumerate(self.chart.drawn):
            left = whole.left() + index * width * (1 + _GAP)
            area = QRectF(left, whole.top(), width, whole.height())
            across, down = area.width() / extent.width(), -area.height() / extent.height()
            yield (
                facet,
                area,
                QTransform(
                    across,
                    0,
                    0,
                    down,
                    area.left() - extent.left() * across,
                    area.bottom() - extent.top() * down,
                ),
            )

    def _paint_title(self, painter: QPainter, title: str, area: QRectF) -> None:
        """Above a plot. Where more than three plots stand side by side, it takes two lines."""
        now, font = self._theme, self._theme.font(12, bold=True)
        is_crowded = self.chart is not None and len(self.chart.facets) > 3
        for up, line in enumerate(reversed(title.split(", ", int(is_crowded))), start=1):
            top = area.top() - now.px(3 + _TITLE_LINE * up)
            heading = QRectF(area.left(), top, area.width(), now.px(_TITLE_LINE + 3))
            shapes.text(painter, heading, line, font, now.colour("ink"))

    def _paint_contents(self, painter: QPainter, for_a_file: bool = False) -> None:
        now = self._theme
        with shapes.saved(painter):
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.chart:
                charts.paint_legend(painter, self.chart, self._legend, now, self.width())
            for facet, area, to_pixels in self._facets():
                if self.chart and facet is not self.chart.drawn[0]:  # Break the grid lines.
                    gap = area.adjusted(-_GAP * area.width(), 0, -area.width(), 0)
                    painter.fillRect(gap, now.colour("paper"))
                self._paint_title(painter, facet.title, area)
                shapes.line(
                    painter,
                    shapes.pen(now.colour("faint")),
                    area.left(),
                    area.bottom(),
                    area.right(),
                    area.bottom(),
                )
                if facet.cells:
                    charts.paint_cells(painter, now, facet.cells, to_pixels, for_a_file)
                with shapes.saved(painter):
                    if self.chart and self.chart.decades:  # Curves go on below such an axis.
                        painter.setClipRect(area.adjusted(-20, -20, 20, 0), _WITHIN_CLIP)
                    for series in facet.series:
                        charts.paint_series(painter, now, series, to_pixels)
                if facet.cells and self._pointed:
                    cell = to_pixels.mapRect(facet.cells.place(*self._pointed))
                    shapes.box(painter, cell, None, shapes.pen(now.colour("sky"), 2.5), 1)
            for placed in self.placed_names():
                curve_names.paint_name(painter, now, *placed)

    def placed_names(self) -> list[tuple[curve_names.Name, QPointF, QRectF]]:
        """Each name that a curve carries, with the end of that curve and the name's place."""
        if not self._names:
            return []
        return curve_names.places_of(self._names, self._theme, *list(self._facets())[-1])

    def drawForeground(self, painter: QPainter, area: QRectF | QRect) -> None:
        self._paint_contents(painter)

    def pickable_points(self) -> Iterator[tuple[QPointF, object, int]]:
        for facet, _, to_pixels in self._facets():
            for series in (each for each in facet.series if each.key is not None):
                for index, point in enumerate(charts.points_of(series, to_pixels)):
                    yield point, series.key, index

    def _point_at(self, place: QPointF) -> tuple[object, int] | None:
        near = [
            ((point - place).manhattanLength(), key, index)
            for point, key, index in self.pickable_points()
        ]
        nearest = min(reversed(near), key=lambda each: each[0], default=None)
        return nearest[1:] if nearest and nearest[0] < self._theme.px(14) else None

    def _tip_at(self, place: QPointF) -> str:
        near = [
            ((point - place).manhattanLength(), tip)
            for facet, _, to_pixels in self._facets()
            for series in facet.series
            if series.tips
            for point, tip in zip(charts.points_of(series, to_pixels), series.tips, strict=True)
        ]
        distance, tip = min(near, default=(0, ""))
        return f"<p>{html.escape(tip)}</p>" if tip and distance < self._theme.px(18) else ""

    def _cell_at(self, place: QPointF) -> tuple[int, int] | None:
        for facet, area, to_pixels in self._facets():
            if facet.cells and area.contains(place):
                return facet.cells.index_at(to_pixels.inverted()[0].map(place))
        return None

    def centre_of(self, row: int, column: int) -> QPointF:
        """Of a cell of the first map."""
        facet, _, to_pixels = next(self._facets())
        assert facet.cells
        return to_pixels.map(facet.cells.place(row, column).center())

    def _point_to(self, cell: tuple[int, int] | None) -> None:
        if cell != self._pointed:
            self._pointed = cell
            self.cell_pointed.emit(cell)
            self.viewport().update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._point_to(self._cell_at(event.position()))
        self.setToolTip(self._tip_at(event.position()))
        is_live = self._pointed or self._point_at(event.position())
        shape = Qt.CursorShape
        self.viewport().setCursor(shape.PointingHandCursor if is_live else shape.ArrowCursor)

    def leaveEvent(self, event: QEvent) -> None:
        self._point_to(None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        if cell := self._cell_at(event.position()):
            self.cell_picked.emit(*cell)
        elif found := self._point_at(event.position()):
            self.point_picked.emit(*found)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        event.accept()

    def paint_as_vectors(self, painter: QPainter) -> None:
        self.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self.show()
        for image in self._images:
            image.hide()
        self.grab()  # Lays the plots out.
        self.scene().render(painter, QRectF(self.rect()), QRectF(self.rect()))
        self._paint_contents(painter, for_a_file=True)
        self.hide()
