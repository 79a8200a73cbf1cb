"""Arranging the docks: each workspace shows a few, and remembers where the user put them."""

from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMainWindow, QWidget

from guardspace.gui import theme
from guardspace.gui.panels.catalogue import PAGES, WORKSPACES
from guardspace.gui.panels.stage import Stage
from guardspace.gui.session import Session
from guardspace.gui.shell.preferences import Preferences
from guardspace.gui.widgets.dock import Dock

_BOTTOM, _LEFT = Qt.DockWidgetArea.BottomDockWidgetArea, Qt.DockWidgetArea.LeftDockWidgetArea
_LESSON_WIDTH, _BARS = 270, 66  # pixels; the second for the menu and the tool bar
_LEAST_SHARE = 0.25


def _shared_out(total: int, shares: list[int], least: list[int]) -> list[int]:
    """Each gets its least width, and the rest goes to those that are short of their share."""
    wishes = [
        max(total * share // 100 - width, 1) for share, width in zip(shares, least, strict=True)
    ]
    spare = total - sum(least)
    if spare < 0:
        return [total * width // sum(least) for width in least]
    return [width + spare * wish // sum(wishes) for width, wish in zip(least, wishes, strict=True)]


class Workspaces(QObject):
    def __init__(
        self, window: QMainWindow, session: Session, stage: Stage, preferences: Preferences
    ) -> None:
        super().__init__(window)
        self._window, self._session, self._stage, self._preferences = (
            window,
            session,
            stage,
            preferences,
        )
        self.name, self._with_lesson, self._hidden = "", False, False
        self._scale = theme.current().scale
        self.lesson = Dock("lesson", window)
        self.docks = {
            name: Dock(name, window) for name in dict.fromkeys(page.dock for page in PAGES.values())
        }
        for name, page in PAGES.items():
            self.docks[page.dock].add_page(name, page.title, partial(page.build, session))
        for dock in self.docks.values():
            window.addDockWidget(_BOTTOM, dock)
        window.addDockWidget(_LEFT, self.lesson)
        window.setCorner(Qt.Corner.BottomLeftCorner, _LEFT)
        window.setDockOptions(
            QMainWindow.DockOption.AllowNestedDocks | QMainWindow.DockOption.AllowTabbedDocks
        )
        for name, workspace in WORKSPACES.items():
            stage.tabs.setTabToolTip(stage.tabs.addTab(name), workspace.tip)
        stage.tabs.currentChanged.connect(self._follow_tabs)
        theme.look().changed.connect(self._follow_text_size)
        session.panel_wanted.connect(self.bring_forward)

    def panel(self, name: str) -> QWidget:
        return self.docks[PAGES[name].dock].page(name)

    def _follow_tabs(self, index: int) -> None:
        self.switch(list(WORKSPACES)[index])

    def _follow_text_size(self) -> None:
        if self._scale != theme.current().scale and not self._hidden:
            self._scale = theme.current().scale
            self.reset()

    def bring_forward(self, panel: str) -> None:
        dock = PAGES[panel].dock
        self.docks[dock].turn_to(panel)
        if (
            dock == "workbench"
            and self._session.scenario.notes
            and not self._session.history.count()
        ):
            self.docks["code"].turn_to("notes")
        homes = [name for name, each in WORKSPACES.items() if dock in each.docks]
        self.switch("Channel" if panel == "channel" else homes[0])
        self.docks[dock].raise_()

    def switch(self, name: str) -> None:
        if name != self.name:
            self.remember()
            self.name, self._session.predicting = name, name == "Predict"
            self._stage.tabs.setCurrentIndex(list(WORKSPACES).index(name))
            self._arrange()
            self._stage.invalidate()

    @property
    def _key(self) -> str:
        return f"layout/{self.name}-lesson" if self._with_lesson else f"layout/{self.name}"

    def remember(self) -> None:
        if self.name and not self._hidden:
            self._preferences.put(self._key, self._window.saveState())
            self._preferences.put("workspace", self.name)

    def _arrange(self) -> None:
        workspace = WORKSPACES[self.name]
        self._stage.sequence.arrange(workspace.with_lanes, workspace.compact and not self._hidden)
        wanted = [] if self._hidden else [self.docks[name] for name in workspace.docks]
        if self._with_lesson and not self._hidden:
            wanted.append(self.lesson)
        everything = (self.lesson, *self.docks.values())
        for dock in everything:
            dock.setVisible(dock.isVisible() and dock in wanted)
        for widget in (self._stage.sequence, self._stage, self._window):
            if layout := widget.layout():  # The strip's least height may have changed.
                layout.activate()
        if not self._hidden and not self._window.restoreState(self._preferences.data(self._key)):
            self._lay_out_afresh()
        for dock in everything:
            dock.setVisible(dock in wanted)

    def _lay_out_afresh(self) -> None:
        window, workspace = self._window, WORKSPACES[self.name]
        shares = dict(workspace.docks)
        placed = {self.docks[name]: _BOTTOM for name in shares} | (
            {self.lesson: _LEFT} if self._with_lesson else {}
        )
        for dock, area in placed.items():
            dock.setFloating(False)
            window.addDockWidget(area, dock, Qt.Orientation.Horizontal)
            dock.show()
        lesson = theme.current().px(_LESSON_WIDTH) * self._with_lesson
        least = [self.docks[name].least_width() for name in shares]
        widths = _shared_out(
            window.width() - lesson - 6 * len(placed), list(shares.values()), least
        )
        window.resizeDocks(
            list(placed), [*widths, lesson][: len(placed)], Qt.Orientation.Horizontal
        )
        window.resizeDocks(
            list(placed)[:1], [self._docks_height(workspace.height)], Qt.Orientation.Vertical
        )

    def _docks_height(self, share: float) -> int:
        """Their share of the window, unless the strip needs it."""
        height, strip = self._window.height(), self._stage.sequence.strip
        taken = (
            theme.current().px(_BARS)
            + self._stage.minimumSizeHint().height()
            + strip.wanted_height
            - strip.minimumHeight()
        )
        return round(max(min(height * share, height - taken), height * _LEAST_SHARE))

    def reset(self) -> None:
        self._preferences.forget("layout")
        self._arrange()

    def show_lesson(self, shown: bool) -> None:
        if shown != self._with_lesson:
            self.remember()
            self._with_lesson = shown
            self._arrange()

    def hide_docks(self, hidden: bool) -> None:
        self.remember()
        self._hidden, lanes = hidden, self._stage.sequence.with_lanes
        self._arrange()
        self._stage.sequence.arrange(lanes, self._stage.sequence.compact)
