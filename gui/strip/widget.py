"""The strip on screen: pyqtgraph pans and zooms it, and the window slides from step to step."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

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

from guardspace.engine.teaching.cursor import Extent
from guardspace.gui import theme
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import NOWHERE, Pointed
from guardspace.gui.state.session import Session
from guardspace.gui.strip.frame import Frame, Layer
from guardspace.gui.strip.gesture import Edit, Effect, Gesture
from guardspace.gui.strip.index import Axis
from guardspace.gui.strip.painter import layout_of, paint_strip
from guardspace.gui.strip.scene import Handling, Placement, Scene, axis_of, between
from guardspace.gui.strip.symbols import describe, symbol_at
from guardspace.gui.widgets.term_label import as_tip

_SLIDE_MS = 320
_FEWEST_SYMBOLS = 8
_CLOSE_TO_A_PICTURE = 22  # symbols in view, where what lies beneath is not at the step
_Answer = TypeVar("_Answer")


class StripView(pg.GraphicsView):  # type: ignore[misc]
    right_clicked = Signal(int, QPoint)
    regrown = Signal()  # it wants another height

    def __init__(self, session: Session, frame: Frame) -> None:
        super().__init__(background=None)
        self.setAccessibleName("The received sequence")
        # It is repainted by hand. Following the scene as well would paint each frame twice.
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.NoViewportUpdate)
        self.setCacheMode(QGraphicsView.CacheModeFlag.CacheNone)
        self.setAcceptDrops(False)
        self.frame = frame
        self.wanted_height = 0
        self.setMinimumSize(60, 20)
        self._session = session
        self._zoom: Extent | None = None  # the cursor's, when it was last shown
        self.pointed = NOWHERE  # here, or in another picture
        self._gesture: Gesture | None = None
        self._handling = Handling()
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
        session.hovered.connect(self.light)
        session.opened.connect(self._drop_gesture)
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
        return axis_of(self.rows.band, self.view)

    def show_frame(self, frame: Frame, follow: bool = False) -> None:
        """With `follow` the window slides there, and the view too unless the user has taken it."""
        was_sliding = self._slide.state() is QVariantAnimation.State.Running
        self._slide.stop()
        follow = follow and not (self._gesture and frame.moment.trial)  # A drag needs a still axis.
        if frame.index is not self.frame.index or follow:
            QToolTip.hideText()  # It spoke of a symbol as it was.
        resized = frame.whole != self.frame.whole or frame.has_chain != self.frame.has_chain
        has_moved = frame.move != self.frame.move
        is_next = self.frame.move is not None and frame.move == self.frame.move + 1
        self._is_gaining = follow and frame.shown == frame.done > self.frame.shown
        if frame.has_chain:  # One move is shown in motion, unless the last has not ended yet.
            follow = self._is_gaining = is_next and not (resized or was_sliding)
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
            self._place = frame.placement
            if frame.has_chain and (resized or has_moved or was_sliding):
                self.come_close()

    @property
    def _close_up(self) -> float | None:
        return self.frame.close_up(self.rows.band.width() / self._theme.scale)

    def come_close(self) -> None:
        """In little room, show the window with its values in place of the whole sequence."""
        can_come = self.frame.beneath or self.frame.has_chain
        if self.following and can_come and (self._close_up or self._was_close):
            self._slide.stop()
            self._landed = 1.0
            self._place = self.frame.placement
            self.box.setXRange(*self.frame.view_for_step(self.view, self._close_up))
        self._was_close = self._close_up is not None

    def _slide_to(self, share: float) -> None:
        if self._journey:
            origin, target, start = self._journey
            self._landed = share if self._is_gaining else 1.0
            end = self.frame.placement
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
        if self.following and self.frame.beneath and (blocks := self.frame.beneath.blocks):
            stop = max(1.5 * self.frame.extent(blocks)[1], _CLOSE_TO_A_PICTURE)
            self.box.setXRange(max(self.frame.whole[0], -stop / 10), stop)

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
        corner = QPoint(
            int(self.axis.x(position)),
            int(self.rows["cells" if "cells" in self.rows else "ruler"].bottom()),
        )
        more = (layer.about(position) for layer in self.frame.layers.values())
        words = "\n".join(filter(None, [describe(self.frame, position), *more]))
        self.setAccessibleDescription(words)
        QToolTip.showText(self.mapToGlobal(corner), as_tip(words), self)

    def _repaint(self) -> None:
        self.viewport().update()

    def _lay_out(self) -> None:
        """Where the chosen text size does not fit, the strip is drawn as large as does."""
        now = theme.current()
        natural = layout_of(self.frame, now, self.width())
        wanted, self.wanted_height = self.wanted_height, natural.least_height
        tightest = natural.tightest
        self._theme = replace(now, scale=now.scale * min(max(self.height() / tightest, 0.3), 1))
        self.rows = layout_of(self.frame, self._theme, self.width(), self.height())
        self.box.setGeometry(
            QRectF(self.rows.band.left(), 0, self.rows.band.width(), self.height())
        )
        self._repaint()
        if wanted != self.wanted_height:
            self.regrown.emit()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if "rows" in vars(self):
            self._lay_out()
            self.come_close()

    @property
    def scene_now(self) -> Scene:
        sliding = self._place, self._landed
        return Scene(
            self._theme, self.rows, self.view, *sliding, self.pointed, self.caret, self._handling
        )

    def drawBackground(self, painter: QPainter, area: QRectF | QRect) -> None:
        painter.fillRect(area, self._theme.colour("paper"))
        with shapes.saved(painter):
            paint_strip(painter, self.frame, self.scene_now)

    def _asked(self, question: Callable[[Layer[Any], Scene], _Answer], none: _Answer) -> _Answer:
        """The answer of the foremost layer that has one."""
        scene = self.scene_now
        layers = sorted(self.frame.layers.values(), key=lambda layer: -layer.depth)
        return next((each for layer in layers if (each := question(layer, scene)) != none), none)

    def gesture_at(self, point: QPointF) -> Gesture | None:
        return self._asked(lambda layer, scene: layer.grab(point, scene), None)

    def apply(self, effect: Effect, gesture: Gesture | None = None) -> None:
        """Carry out what a gesture has asked for."""
        if isinstance(effect, Edit):
            self._session.edit(*effect, gesture)
        else:
            self._session.move(effect, gesture)

    def _drag(self, point: QPointF) -> None:
        if gesture := self._gesture:
            self.apply(gesture.move(self._session.moment, point, self.scene_now), gesture)

    def _drop_gesture(self) -> None:
        self._gesture = None
        if self._session.cursor.dragged:
            self._session.look(dragged=None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.setFocus()
        self._handle(event, None)
        is_left = event.button() == Qt.MouseButton.LeftButton
        self._gesture = self.gesture_at(event.position()) if is_left else None
        if self._gesture:
            self._drag(event.position())
        elif event.button() != Qt.MouseButton.RightButton:
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        is_overview = self.rows.row_at(event.position().y()) == "overview"
        if self.gesture_at(event.position()) and not is_overview:
            self.mousePressEvent(event)
        else:
            self.fit()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._gesture:
            self._drag(point)
        else:
            super().mouseMoveEvent(event)
        pointed = self._asked(lambda layer, scene: layer.pointed(point, scene), NOWHERE)
        if pointed != self.pointed:
            self._session.hovered.emit(pointed)
        gesture = self._gesture or self.gesture_at(point)
        self.viewport().setCursor(gesture.shape if gesture else Qt.CursorShape.OpenHandCursor)
        self._handle(event, gesture)

    def _handle(self, event: QMouseEvent | None, gesture: Gesture | None) -> None:
        """Repaint if the pointer has come to another row, or to something else to grab."""
        before = self._handling
        row = self.rows.row_at(event.position().y()) if event else ""
        is_shifted = bool(event and event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        self._handling = Handling(row, gesture and gesture.target, is_shifted)
        if self._handling != before:
            self._repaint()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not self._gesture and event.button() != Qt.MouseButton.RightButton:
            super().mouseReleaseEvent(event)
        if gesture := self._gesture:
            self.apply(gesture.release(self._session.moment), gesture)
        self._drop_gesture()

    def wheelEvent(self, event: QWheelEvent) -> None:
        delta = event.angleDelta()
        if abs(delta.x()) > abs(delta.y()):
            self.pan(-delta.x() / 1200)
        else:
            super().wheelEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        self._session.hovered.emit(NOWHERE)
        self._handle(None, None)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        position = symbol_at(self.frame, QPointF(event.pos()), self.scene_now)
        self.right_clicked.emit(-1 if position is None else position, event.globalPos())

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            point = QPointF(event.pos())
            words = self._asked(lambda layer, scene: layer.tip(point, scene), "")
            QToolTip.showText(event.globalPos(), as_tip(words) if words else "", self)
            return True
        return bool(super().viewportEvent(event))
