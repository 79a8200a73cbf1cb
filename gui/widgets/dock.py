"""A dock whose title bar holds its pages as tabs. A page is built when it is first shown."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QShowEvent
from PySide6.QtWidgets import QDockWidget, QMenu, QScrollArea, QStackedWidget, QTabBar, QWidget

from guardspace.gui.drawing.typesetting import Sheet
from guardspace.gui.widgets import controls, dialogs
from guardspace.gui.widgets.display import Display


class Dock(QDockWidget):
    export_chosen = Signal(object)
    turned = Signal()  # to another page

    def __init__(self, name: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName(name)
        self.setFeatures(
            QDockWidget.DockWidgetFeature.DockWidgetMovable
            | QDockWidget.DockWidgetFeature.DockWidgetFloatable
        )
        self.tabs = QTabBar(drawBase=False, expanding=False)
        self._stack = QStackedWidget()
        self._heading = controls.label(role="dock")
        self._builders: dict[str, Callable[[], QWidget]] = {}
        self._areas: dict[str, QScrollArea] = {}
        self.setTitleBarWidget(
            controls.boxed(controls.row(self._heading, self.tabs, controls.STRETCH, spacing=0))
        )
        self.setWidget(self._stack)
        self.tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.tabs.currentChanged.connect(self.turned)
        self.tabs.currentChanged.connect(self._show_current)
        self.hide()

    @property
    def names(self) -> list[str]:
        return list(self._builders)

    @property
    def current(self) -> str:
        return self.names[self.tabs.currentIndex()]

    def add_page(self, name: str, title: str, build: Callable[[], QWidget]) -> None:
        self._builders[name] = build
        self.tabs.addTab(title)
        self.setWindowTitle(self.tabs.tabText(0))
        self.tabs.setAccessibleName(f"Pages beside {self.windowTitle()}")
        self._heading.setText(title)
        self._heading.setVisible(self.tabs.count() == 1)
        self.tabs.setVisible(self.tabs.count() > 1)

    def page(self, name: str) -> QWidget:
        if name not in self._areas:
            self._areas[name] = area = QScrollArea(widgetResizable=True)
            area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            area.setWidget(self._builders[name]())
            self._stack.addWidget(area)
        page = self._areas[name].widget()
        assert page
        return page

    def least_width(self) -> int:
        """What the current page needs to do without a scroll bar."""
        return self.page(self.current).minimumSizeHint().width() + 4

    def turn_to(self, name: str) -> None:
        self.tabs.setCurrentIndex(self.names.index(name))

    def _show_current(self) -> None:
        if self.isVisible() and self._builders:
            self.page(name := self.current)
            self._stack.setCurrentWidget(self._areas[name])

    def showEvent(self, event: QShowEvent) -> None:
        self._show_current()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        view = self.childAt(event.pos())
        while view and not isinstance(view, Display):
            view = view.parentWidget()
        if isinstance(view, Display) and view.picture:
            menu = QMenu(self)
            menu.aboutToHide.connect(menu.deleteLater)
            point = QPointF(view.mapFromGlobal(event.globalPos()))
            if isinstance(view.picture, Sheet) and (digits := view.matrix.digits_at(point)):
                show = partial(dialogs.show_number, self, "The entry", digits)
                menu.addAction("Show this entry in full…", show)
            menu.addAction("Export or copy…", lambda: self.export_chosen.emit(view))
            menu.popup(event.globalPos())
