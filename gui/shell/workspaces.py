"""Arranging the docks: each workspace shows a few, and remembers where the user put them."""

from functools import partial
from importlib import import_module

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMainWindow, QWidget

from guardspace.gui import theme
from guardspace.gui.panels.catalogue import PAGES, WORKSPACES, Page, Workspace, home_of
from guardspace.gui.panels.navigator import Navigator
from guardspace.gui.panels.stage import Stage
from guardspace.gui.session import Session
from guardspace.gui.shell.preferences import Preferences
from guardspace.gui.widgets.dock import Dock

_BOTTOM = Qt.DockWidgetArea.BottomDockWidgetArea
_LEFT = Qt.DockWidgetArea.LeftDockWidgetArea
_LESSON_WIDTH, _BARS = 270, 66  # pixels; the second for the menu and the tool bar
_LEAST_SHARE, _BARS_SHARE = 0.25, 0.08  # of the height
_LARGE_TEXT = 1.3


def _build(page: Page, session: Session, navigator: Navigator) -> QWidget:
    module, name = page.source.split(".")
    kind = getattr(import_module(f"guardspace.gui.panels.{module}"), name)
    panel: QWidget = kind(session, navigator)
    return panel


def _shared_out(total: int, shares: list[int], least: list[int]) -> list[int]:
    """Each gets its least width, and the rest goes to those that are short of their share."""
    wishes = [
        max(total * share // sum(shares) - width, 1)
        for share, width in zip(shares, least, strict=True)
    ]
    spare = total - sum(least)
    if spare < 0:
        return [total * width // sum(least) for width in least]
    return [width + spare * wish // sum(wishes) for width, wish in zip(least, wishes, strict=True)]


class Workspaces(QObject):
    switched = Signal()

    def __init__(
        self, window: QMainWindow, session: Session, stage: Stage, preferences: Preferences
    ) -> None:
        super().__init__(window)
        self._window = window
        self._session = session
        self._stage = stage
        self._preferences = preferences
        self.name = self._asked_for = ""
        self._with_lesson = self._presenting = False
        self._scale = theme.current().scale
        self.lesson = Dock("lesson", window)
        self.docks = {
            name: Dock(name, window) for name in dict.fromkeys(page.dock for page in PAGES.values())
        }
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

    def furnish(self, navigator: Navigator) -> None:
        """Give the docks their pages, once there is a window for those to talk to."""
        for name, page in PAGES.items():
            build = partial(_build, page, self._session, navigator)
            self.docks[page.dock].add_page(name, page.title, build)

    @property
    def _workspace(self) -> Workspace:
        return WORKSPACES[self.name]

    def panel(self, name: str) -> QWidget:
        return self.docks[PAGES[name].dock].page(name)

    def _follow_tabs(self, index: int) -> None:
        self.switch(list(WORKSPACES)[index])

    def _follow_text_size(self) -> None:
        if self._presenting:
            self.arrange()
        elif self._scale != theme.current().scale:
            self._scale = theme.current().scale
            self.reset()

    def bring_forward(self, panel: str) -> QWidget:
        dock = PAGES[panel].dock
        self.docks[dock].turn_to(panel)
        notes = WORKSPACES[home_of(panel)].notes
        just_opened = not self._session.history.count()
        if notes and PAGES[notes].dock != dock and self._session.scenario.notes and just_opened:
            self.docks[PAGES[notes].dock].turn_to(notes)
        self.switch(home_of(panel), dock)
        self.docks[dock].raise_()
        return self.panel(panel)

    def switch(self, name: str, asked_for: str = "") -> None:
        """The dock `asked_for` is shown even where it could be spared."""
        if name == self.name and (not asked_for or asked_for in self._shares):
            return
        self.remember()
        self.name = name
        self._asked_for = asked_for
        self._session.predicting = self._workspace.hides_results
        self._stage.tabs.setCurrentIndex(list(WORKSPACES).index(name))
        self._stage.sequence.with_lanes = WORKSPACES[name].with_lanes
        self.switched.emit()
        self.arrange()
        self._stage.invalidate()

    @property
    def is_bare(self) -> bool:
        return self._presenting and self._workspace.presented_bare

    @property
    def _shares(self) -> dict[str, int]:
        """The docks in sight, with their shares of the width."""
        workspace = self._workspace
        large_text = workspace.tight and self._scale >= _LARGE_TEXT
        crowded = self._with_lesson or self._presenting or large_text
        spare = workspace.spare if crowded and workspace.spare != self._asked_for else ""
        return (
            {}
            if self.is_bare
            else {name: share for name, share in workspace.docks.items() if name != spare}
        )

    @property
    def _in_sight(self) -> list[Dock]:
        lesson = [self.lesson] if self._with_lesson and not self._presenting else []
        return [self.docks[name] for name in self._shares] + lesson

    @property
    def _key(self) -> str:
        return "layout/" + "-".join(dock.objectName() for dock in self._in_sight)

    def remember(self) -> None:
        if self.name and not self._presenting:
            self._preferences.put(self._key, self._window.saveState())
            self._preferences.put("workspace", self.name)

    def arrange(self) -> None:
        """Show the current workspace's docks: where the user last had them, or else afresh."""
        sequence = self._stage.sequence
        wanted = self._in_sight
        sequence.arrange(sequence.with_lanes, self._workspace.compact)
        everything = (self.lesson, *self.docks.values())
        for dock in everything:
            dock.setVisible(dock.isVisible() and dock in wanted)
        for widget in (sequence, self._stage, self._window):
            if layout := widget.layout():  # The strip's least height may have changed.
                layout.activate()
        saved = self._preferences.data(self._key)
        if wanted and (self._presenting or not self._window.restoreState(saved)):
            self._lay_out_afresh(wanted)
        for dock in everything:
            dock.setVisible(dock in wanted)

    def _lay_out_afresh(self, docks: list[Dock]) -> None:
        window = self._window
        shares = self._shares
        for dock in docks:
            dock.setFloating(False)
            window.addDockWidget(
                _LEFT if dock is self.lesson else _BOTTOM, dock, Qt.Orientation.Horizontal
            )
            dock.show()
        beside = [theme.current().px(_LESSON_WIDTH)] if self.lesson in docks else []
        least = [self.docks[name].least_width() for name in shares]
        widths = _shared_out(
            window.width() - sum(beside) - 6 * len(docks), list(shares.values()), least
        )
        window.resizeDocks(docks, widths + beside, Qt.Orientation.Horizontal)
        window.resizeDocks(docks[:1], [self._docks_height()], Qt.Orientation.Vertical)

    def _docks_height(self) -> int:
        """Their share of the window, unless the strip needs it."""
        height = self._window.height()
        strip = self._stage.sequence.strip
        stage = self._stage.minimumSizeHint().height() - strip.minimumHeight() + strip.wanted_height
        left = height - stage - (0 if self._presenting else theme.current().px(_BARS))
        share = self._workspace.height + (_BARS_SHARE if self._presenting else 0)
        return round(max(min(height * share, left), height * _LEAST_SHARE))

    def reset(self) -> None:
        self._preferences.forget("layout")
        self.arrange()

    def show_lesson(self, shown: bool) -> None:
        if shown != self._with_lesson:
            self.remember()
            self._with_lesson = shown
            self.arrange()

    def present(self, presenting: bool) -> None:
        self.remember()
        self._presenting = presenting
        self.arrange()
