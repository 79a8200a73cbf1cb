"""Two ways to hold panels: as pages, one at a time, and as sections, one under another."""

from collections.abc import Mapping

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QLabel, QScrollArea, QSizePolicy, QStackedWidget, QTabBar, QWidget

from guardspace.gui.widgets import controls


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


class Pages(QStackedWidget):
    """Its `tabs` are for the owner to place."""

    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.tabs = QTabBar(drawBase=False, expanding=False)
        self.tabs.setAccessibleName("The views of this workspace")
        self.tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.tabs.currentChanged.connect(lambda index: self.chosen.emit(self._names[index]))
        self.tabs.tabBarClicked.connect(self._choose_again)
        self._names: list[str] = []
        self._areas: dict[str, QScrollArea] = {}
        self.addWidget(QWidget())  # So that no page is shown merely for being the first.

    def _choose_again(self, index: int) -> None:
        is_away = index >= 0 and self.currentWidget() is not self._areas.get(self._names[index])
        if index == self.tabs.currentIndex() and is_away:
            self.chosen.emit(self._names[index])

    def add(self, name: str, page: QWidget) -> None:
        self._areas[name] = scrolling(page)
        self.addWidget(self._areas[name])

    def show_page(self, name: str | None, titles: Mapping[str, str], tab: str | None) -> None:
        """`titles` are the tabs, of which `tab` is lit. A page need not have a tab of its own."""
        with QSignalBlocker(self.tabs):
            if list(titles) != self._names:
                self._names = list(titles)
                while self.tabs.count():
                    self.tabs.removeTab(0)
                for title in titles.values():
                    self.tabs.addTab(title)
            self.tabs.setCurrentIndex(self._names.index(tab) if tab in titles and tab else -1)
        self.setCurrentIndex(self.indexOf(self._areas[name]) if name else 0)
        self.setVisible(name is not None)


class Sections(QWidget):
    """Each under its heading. They scroll together where they do not fit."""

    def __init__(self) -> None:
        super().__init__()
        self._column = controls.column(spacing=0)
        self._sections: dict[str, QWidget] = {}
        self.area = scrolling(controls.boxed(self._column))
        self.area.setObjectName("side")
        self.setLayout(controls.column(self.area))
        self.setMinimumWidth(120)

    def add(self, name: str, title: str, panel: QWidget) -> QLabel:
        """Returns the heading."""
        heading = controls.label(title, "section")
        self._sections[name] = controls.boxed(controls.column(heading, (panel, 1), spacing=0))
        self._sections[name].hide()
        self._column.addWidget(self._sections[name])
        return heading

    def show_sections(self, names: list[str]) -> None:
        """The first takes the spare height."""
        for name, section in self._sections.items():
            if name not in names:
                section.hide()
        for index, name in enumerate(names):
            self._column.removeWidget(self._sections[name])
            self._column.insertWidget(index, self._sections[name], int(index == 0))
            self._sections[name].show()
        self.setVisible(bool(names))
