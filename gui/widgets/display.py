"""The place for a view's picture, whatever its kind; or for words, while there is none."""

from functools import cached_property, partial
from typing import TypeVar

from PySide6.QtCore import QPointF, QRectF, QSizeF, Signal
from PySide6.QtGui import QContextMenuEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QMenu, QSizePolicy, QWidget

from guardspace.gui import theme
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.canvas import Drawing
from guardspace.gui.drawing.charts import Chart
from guardspace.gui.drawing.picture import Painting, Picture
from guardspace.gui.drawing.typesetting import Sheet
from guardspace.gui.widgets import controls, dialogs
from guardspace.gui.widgets.chart_view import ChartView
from guardspace.gui.widgets.drawing_view import DrawingView
from guardspace.gui.widgets.matrix_view import MatrixView

_Widget = TypeVar("_Widget", bound=QWidget)


class Display(QWidget):
    """It makes the widget for a kind of picture when that is first needed."""

    export_chosen = Signal(object)

    def __init__(self, name: str, least_height: int = 60) -> None:
        super().__init__(accessibleName=name)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(160, least_height)
        self.setLayout(layout := controls.column())
        self._layout = layout
        self._parts: list[QWidget] = []
        self.picture: Picture | None = None
        self.invitation = ""
        self._for_paintings: QWidget | None = None

    def show_paintings_in(self, part: QWidget) -> None:
        """Let a widget of the panel's own stand for a painting, so that it can be scrolled.

        The panel gives that widget the painting.
        """
        self._for_paintings = self._added(part)

    def _added(self, part: _Widget) -> _Widget:
        part.hide()
        self._parts.append(part)
        self._layout.addWidget(part)
        return part

    @cached_property
    def chart(self) -> ChartView:
        return self._added(ChartView(self.accessibleName()))

    @cached_property
    def matrix(self) -> MatrixView:
        return self._added(MatrixView(self.accessibleName()))

    @cached_property
    def drawing(self) -> DrawingView:
        return self._added(DrawingView(self.accessibleName()))

    def show_picture(self, picture: Picture, slide: bool = False) -> None:
        """With `slide`, the parts of a drawing move in from where they were."""
        self.picture = picture
        if isinstance(picture, Chart):
            self._turn_to(self.chart)
            self.chart.show_chart(picture)
        elif isinstance(picture, Sheet):
            self._turn_to(self.matrix)
            self.matrix.show_sheet(picture)
        elif isinstance(picture, Drawing):
            self._turn_to(self.drawing)
            self.drawing.show_drawing(picture, slide)
        else:
            self._turn_to(self._for_paintings)
        self.setAccessibleDescription(
            picture.description if isinstance(picture, Drawing | Painting) else picture.title
        )

    def show_words(self, invitation: str) -> None:
        self.picture = None
        self.invitation = invitation
        self.setAccessibleDescription(invitation)
        self._turn_to(None)

    def _turn_to(self, shown: QWidget | None) -> None:
        for part in self._parts:
            part.setVisible(part is shown)
        self.update()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self.picture is None:
            return
        menu = QMenu(self)
        menu.aboutToHide.connect(menu.deleteLater)
        point = QPointF(self.mapFromGlobal(event.globalPos()))
        if isinstance(self.picture, Sheet) and (digits := self.matrix.digits_at(point)):
            show = partial(dialogs.show_number, self, "The entry", digits)
            menu.addAction("Show this entry in full…", show)
        menu.addAction("Export or copy…", lambda: self.export_chosen.emit(self))
        menu.popup(event.globalPos())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if self.picture is None:
                shapes.invitation(painter, theme.current(), QRectF(self.rect()), self.invitation)
            elif isinstance(self.picture, Painting) and self._for_paintings is None:
                self.picture.paint(painter, theme.current(), QSizeF(self.size()))
