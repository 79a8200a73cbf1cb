"""The strip on screen: pyqtgraph pans and zooms it, and the window slides from step to step."""

import math
from collections.abc import Callable
from dataclasses import replace

import pyqtgraph as pg
from PySide6.QtCore import (
    QEasingCurve,
    QEvent,
    QPoint,
    QPointF,
    QRect,
    QRectF,
    Qt,
    QVariantAnimation,
    Signal,
)
from PySide6.QtGui import (
    QContextMenuEvent,
    QHelpEvent,
    QMouseEvent,
    QPainter,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QGraphicsView, QToolTip

from guardspace.gui import theme
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import NOWHERE, Pointed
from guardspace.gui.state.session import Session
from guardspace.gui.strip.frame import Extent, Frame, Scene
from guardspace.gui.strip.index import Axis
from guardspace.gui.strip.layers.window import Placement, between
from guardspace.gui.strip.layout import Layout
from guardspace.gui.strip.painter import axis_of, lane_rows, paint_strip, scene_of
from guardspace.gui.widgets.term_label import as_tip

_SLIDE_MS = 320
_FEWEST_SYMBOLS = 8


class StripView(pg.GraphicsView):  # type: ignore[misc]
    stroke_began = Signal(int)
    stroke_reached = Signal(int)
    lane_chosen = Signal(str)
    hovered = Signal(object)
    right_clicked = Signal(int, QPoint)
    regrown = Signal()  # it wants another height

    def __init__(self, session: Session, frame: Frame, describe: Callable[[int], str]) -> None:
        super().__init__(background=None)
        self.setAccessibleName("The received sequence")
        # It is repainted by hand. Following the scene as well would paint each frame twice.
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.NoViewportUpdate)
        self.setCacheMode(QGraphicsView.CacheModeFlag.CacheNone)
        self.setAcceptDrops(False)
        self.frame = frame
        self._describe = describe
        self.wanted_height = 0
        self.setMinimumSize(60, 20)
        self._session = session
        self._zoom: Extent | None = None  # the cursor's, when it was last shown
        self.pointed = NOWHERE  # here, or in another picture
        self._dragging = ""
        self._landed = 1.0  # how far the values just found have dropped
        self._is_gaining = self._was_close = False
        self._place: Placement | None = None
        self._journey: tuple[Extent, Extent, Placement | None] | None = None
        self.box = pg.ViewBox(enableMenu=False, defaultPadding=0)
        self.box.setMouseEnabled(x=True, y=False)
        self.addItem(self.box)
        self.box.sigRangeChanged.connect(self._repaint)
        self.box.sigRangeChangedManually.connect(self._let_go)
        self._slide = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=_SLIDE_MS)
        self._slide.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self._slide.valueChanged.connect(self._slide_to)
        theme.look().changed.connect(self._lay_out)
        theme.look().changed.connect(self.come_close)
        session.looked.connect(self._show_zoom)
        self.show_frame(frame)
        self.start_over()

    @property
    def view(self) -> Extent:
        start, stop = self.box.viewRange()[0]
        return start, stop

    @property
    def following(self) -> bool:
        """Whether the view goes with the steps, because the user has not zoomed or moved it."""
        return self._session.cursor.zoom is None

    @property
    def caret(self) -> int | None:
        return self._session.cursor.caret

    @property
    def axis(self) -> Axis:
        return axis_of(self.rows["cells"], self.view)

    def show_frame(self, frame: Frame, follow: bool = False) -> None:
        """With `follow` the window slides there, and the view too unless the user has taken it."""
        self._slide.stop()
        if frame.index is not self.frame.index or follow:
            QToolTip.hideText()  # It spoke of a symbol as it was.
        resized = frame.whole != self.frame.whole
        self._is_gaining = (
            follow and not self.frame.trial and frame.shown == frame.done > self.frame.shown
        )
        self._landed = 0.0 if self._is_gaining else 1.0
        self.frame = frame
        low, high = frame.whole
        self.box.setLimits(xMin=low, xMax=high, minXRange=min(_FEWEST_SYMBOLS, high - low))
        self._lay_out()
        self._show_zoom(anew=resized)
        if follow:
            target = frame.view_for_step(self.view, self._close_up) if self.following else self.view
            self._journey = self.view, target, self._place
            self._slide.start()
        else:
            self._place = Placement.of(frame)

    @property
    def _close_up(self) -> float | None:
        return self.frame.close_up(self.rows["cells"].width() / self._theme.scale)

    def come_close(self) -> None:
        """In little room, show the window with its values in place of the whole sequence."""
        if self.following and self.frame.beneath and (self._close_up or self._was_close):
            self._slide.stop()
            self._place = Placement.of(self.frame)
            self.box.setXRange(*self.frame.view_for_step(self.view, self._close_up))
        self._was_close = self._close_up is not None

    def _slide_to(self, share: float) -> None:
        if self._journey:
            origin, target, start = self._journey
            self._landed = share if self._is_gaining else 1.0
            end = Placement.of(self.frame)
            self._place = start.towards(end, share) if start and end else end
            if origin != target:
                self.box.setXRange(*between(origin, target, share))
            self._repaint()

    def _let_go(self) -> None:
        """The user has taken the view."""
        self._zoom = self.view
        self._session.look(zoom=self._zoom)
        if self._journey:
            self._journey = self.view, self.view, self._journey[2]

    def look_at(self, start: float, stop: float) -> None:
        self.box.setXRange(start, stop)
        self._let_go()

    def fit(self) -> None:
        self._session.look(zoom=None)
        self._show_zoom(anew=True)

    def start_over(self) -> None:
        """For another sequence: show the part that the cursor asks for, or else a first view."""
        self._show_zoom(anew=True)
        self.come_close()

    def _show_zoom(self, anew: bool = False) -> None:
        if (zoom := self._session.cursor.zoom) != self._zoom or anew:
            self._zoom = zoom
            self.box.setXRange(*(zoom or self.frame.whole))
            if self._journey:
                self._journey = self.view, self.view, self._journey[2]
        self._repaint()

    def zoom(self, factor: float) -> None:
        start, stop = self.view
        centre = (
            self.caret
            if self.caret is not None and start <= self.caret < stop
            else (start + stop) / 2
        )
        self.look_at(centre - (centre - start) / factor, centre + (stop - centre) / factor)

    def pan(self, share: float) -> None:
        start, stop = self.view
        self.look_at(start + share * (stop - start), stop + share * (stop - start))

    def light(self, pointed: Pointed) -> None:
        self.pointed = pointed
        self._repaint()

    def move_caret(self, steps: int) -> int:
        first = self.axis.visible(len(self.frame.trace)).start
        return self.put_caret(first if self.caret is None else self.caret + steps)

    def put_caret(self, position: int) -> int:
        visible = self.axis.visible(len(self.frame.trace))
        position = min(max(position, 0), len(self.frame.trace) - 1)
        self._session.look(caret=position)
        if position not in visible:
            self.pan((position - sum(self.view) / 2) / max(len(visible), 1))
        self._repaint()
        return position

    def say_about(self, position: int) -> None:
        """The tooltip of a symbol, for those who reach it by keyboard."""
        corner = QPoint(int(self.axis.x(position)), int(self.rows["cells"].bottom()))
        self.setAccessibleDescription(self._describe(position))
        QToolTip.showText(self.mapToGlobal(corner), as_tip(self._describe(position)), self)

    def _repaint(self) -> None:
        self.viewport().update()

    def _lay_out(self) -> None:
        """Where the chosen text size does not fit, the strip is drawn as large as does."""
        now = theme.current()
        natural = Layout(self.frame, now, self.width())
        wanted, self.wanted_height = self.wanted_height, natural.least_height
        tightest = natural.tightest
        self._theme = replace(now, scale=now.scale * min(max(self.height() / tightest, 0.3), 1))
        self.rows = Layout(self.frame, self._theme, self.width(), self.height())
        cells = self.rows["cells"]
        self.box.setGeometry(QRectF(cells.left(), 0, cells.width(), self.height()))
        self._repaint()
        if wanted != self.wanted_height:
            self.regrown.emit()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if "rows" in vars(self):
            self._lay_out()
            self.come_close()

    def drawBackground(self, painter: QPainter, area: QRectF | QRect) -> None:
        now = self._theme
        axis = self.axis
        cells = self.rows["cells"]
        painter.fillRect(area, now.colour("paper"))
        with shapes.saved(painter):
            sliding = self._place, self._landed
            paint_strip(painter, self.frame, now, self.rows, self.view, *sliding, self.pointed)
            for position, role in ((self.caret, "sky"), (self.pointed.symbol, "ink")):
                if (
                    self.frame.with_cells
                    and position is not None
                    and position in axis.visible(len(self.frame.trace))
                ):
                    cell = QRectF(axis.x(position), cells.top() - 1, axis.cell, cells.height() + 2)
                    shapes.box(painter, cell, None, shapes.pen(now.colour(role), 2.5), 3)

    def symbol_at(self, point: QPointF) -> int | None:
        position = math.floor(self.axis.position(point.x()))
        on_cells = self.rows["cells"].contains(point)
        return position if on_cells and 0 <= position < len(self.frame.trace) else None

    @property
    def beneath(self) -> Scene | None:
        return scene_of(self.frame, self._theme, self.rows, self.view, self._place)

    def _pointed_at(self, point: QPointF) -> Pointed:
        if self.rows.row_at(point.y()) in ("names", "beneath") and (scene := self.beneath):
            return scene.at(point)
        return Pointed(self.symbol_at(point))

    def _lane_at(self, point: QPointF) -> str | None:
        rows = lane_rows(self.frame, self.rows)
        return next((name for name, row in rows.items() if row.contains(point)), None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        left = event.button() == Qt.MouseButton.LeftButton
        self.setFocus()
        if left and (position := self.symbol_at(point)) is not None:
            self._dragging = "cells"
            self.stroke_began.emit(position)
        elif left and self.rows.row_at(point.y()) == "overview":
            self._dragging = "overview"
            self._drag(point)
        elif left and (lane := self._lane_at(point)):
            self._dragging = "lane"
            self.lane_chosen.emit(lane)
        elif event.button() != Qt.MouseButton.RightButton:
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.rows.row_at(event.position().y()) in ("cells", "lanes"):
            self.mousePressEvent(event)
        else:
            self.fit()

    def _drag(self, point: QPointF) -> None:
        if self._dragging == "cells":
            self.stroke_reached.emit(
                min(max(math.floor(self.axis.position(point.x())), 0), len(self.frame.trace) - 1)
            )
        elif self._dragging == "overview":
            centre = axis_of(self.rows["overview"], self.frame.whole).position(point.x())
            self.pan((centre - sum(self.view) / 2) / (self.view[1] - self.view[0]))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        shape = Qt.CursorShape
        if self._dragging:
            self._drag(point)
        else:
            super().mouseMoveEvent(event)
        if (pointed := self._pointed_at(point)) != self.pointed:
            self.hovered.emit(pointed)
        is_symbol = self.symbol_at(point) is not None
        clickable = (is_symbol and not self.frame.sending) or self._lane_at(point)
        self.viewport().setCursor(shape.PointingHandCursor if clickable else shape.OpenHandCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not self._dragging and event.button() != Qt.MouseButton.RightButton:
            super().mouseReleaseEvent(event)
        self._dragging = ""

    def wheelEvent(self, event: QWheelEvent) -> None:
        delta = event.angleDelta()
        if abs(delta.x()) > abs(delta.y()):
            self.pan(-delta.x() / 1200)
        else:
            super().wheelEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        self.hovered.emit(NOWHERE)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        position = self.symbol_at(QPointF(event.pos()))
        self.right_clicked.emit(-1 if position is None else position, event.globalPos())

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            position = self.symbol_at(QPointF(event.pos()))
            lane = self._lane_at(QPointF(event.pos()))  # Its name may be shown shortened.
            words = lane if position is None else self._describe(position)
            QToolTip.showText(event.globalPos(), as_tip(words) if words else "", self)
            return True
        return bool(super().viewportEvent(event))
