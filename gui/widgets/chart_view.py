"""A chart on pyqtgraph. When only its numbers change, its axes are kept."""

import html
from collections.abc import Iterator
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QResizeEvent, QTransform
from PySide6.QtWidgets import QGraphicsView, QSizePolicy, QWidget

from guardspace.gui import theme
from guardspace.gui.drawing import charts, shapes
from guardspace.gui.drawing.charts import Chart, Facet
from guardspace.gui.theme import SMALL, Theme


class _Axis(pg.AxisItem):  # type: ignore[misc]
    """With one level of ticks, far enough apart to read."""

    def __init__(self, side: str, whole: bool, apart: float) -> None:
        super().__init__(side)
        self._whole = whole
        self._apart = apart
        self.enableAutoSIPrefix(False)

    def tickSpacing(self, low: float, high: float, size: float) -> list[tuple[float, float]]:
        least = max(abs(high - low) * self._apart / max(size, 1), 1 if self._whole else 1e-6)
        power = 10 ** np.floor(np.log10(least))
        return [(next(each * power for each in (1, 2, 5, 10) if each * power >= least), 0)]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [
            f"{round(value, 6) + 0:,g}" if abs(value) < 1e5 else f"{value:,.0f}" for value in values
        ]

    def paint(self, painter: QPainter, option: object, widget: QWidget | None) -> None:
        """pyqtgraph replays a recording, which Qt scales when a file's dpi is not the screen's."""
        if widget:
            super().paint(painter, option, widget)
            return
        painter.setFont(self.style["tickFont"])
        if specs := self.generateDrawSpecs(painter):
            self.drawPicture(painter, *specs)


def _outline(chart: Chart | None) -> object:
    """What must stay the same for the axes to be kept."""
    return chart and (chart.x_label, chart.y_label, [facet.title for facet in chart.facets])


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
        self._boxes: list[Any] = []
        self._images: list[Any] = []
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
        self._images = []
        chart = self.chart
        self._boxes = [self._new_plot(chart, facet) for facet in chart.facets] if chart else []
        self._lay_out()

    def _new_plot(self, chart: Chart, facet: Facet) -> Any:
        now = self._theme
        first = facet is chart.facets[0]
        axes = {
            "bottom": _Axis("bottom", chart.whole_x, now.px(48)),
            "left": _Axis("left", chart.whole_y, now.px(24)),
        }
        box = pg.ViewBox(enableMenu=False, enableMouse=False, defaultPadding=0)
        if facet.cells:
            self._images.append(pg.ImageItem(axisOrder="row-major"))
            box.addItem(self._images[-1])
        plot = self.ci.addLayout()
        plot.setContentsMargins(0, now.px(18) * bool(facet.title), 0, 0)
        plot.setSpacing(0)
        style = {"color": now.colour("muted").name(), "font-size": f"{now.px(12)}px"}
        for axis, words in zip(
            axes.values(), (chart.x_label, chart.y_label if first else ""), strict=True
        ):
            axis.setPen(None)
            axis.setTickPen(now.colour("faint"))
            axis.setStyle(tickLength=0, tickTextOffset=3)
            axis.setTextPen(now.colour("muted"))
            axis.setTickFont(now.font(SMALL))
            axis.linkToView(box)
            if words:
                axis.setLabel(html.escape(words), **style)
        axes["left"].setGrid(False if facet.cells else 70)
        axes["left"].setWidth(now.px(52 if first else 28))
        axes["bottom"].setHeight(now.px(34))
        for item, row, column in ((axes["left"], 0, 0), (box, 0, 1), (axes["bottom"], 1, 1)):
            plot.addItem(item, row, column)
        return box

    def _lay_out(self) -> None:
        if self.chart:
            legend = charts.legend_places(self.chart, self._theme, self.width())
            self.ci.setContentsMargins(0, legend[-1].bottom() + 4 if legend else 4, 6, 4)
            self._extent = self.chart.extent
            maps = [facet.cells for facet in self.chart.facets if facet.cells]
            for image, cells in zip(self._images, maps, strict=True):
                image.setImage(cells.image(self._theme), levels=(0, 255))
                image.setRect(cells.area)
        self.ci.layout.activate()  # Or else the axes are drawn twice.
        for box in self._boxes:
            box.setRange(self._extent, padding=0)
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if "_boxes" in vars(self):
            self._lay_out()

    def _facets(self) -> Iterator[tuple[Facet, QRectF, QTransform]]:
        """Each with its place, and the map from its numbers to pixels."""
        extent = self._extent
        for facet, box in zip(self.chart.facets if self.chart else (), self._boxes, strict=True):
            area = box.mapRectToScene(box.rect())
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

    def _paint_contents(self, painter: QPainter, for_a_file: bool = False) -> None:
        now = self._theme
        with shapes.saved(painter):
            if self.chart:
                charts.paint_legend(painter, self.chart, now, self.width())
            for facet, area, to_pixels in self._facets():
                heading = QRectF(area.left(), area.top() - now.px(18), area.width(), now.px(18))
                shapes.text(
                    painter, heading, facet.title, now.font(12, bold=True), now.colour("ink")
                )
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
                for series in facet.series:
                    charts.paint_series(painter, now, series, to_pixels)
                if facet.cells and self._pointed:
                    cell = to_pixels.mapRect(facet.cells.place(*self._pointed))
                    shapes.box(painter, cell, None, shapes.pen(now.colour("sky"), 2.5), 1)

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
