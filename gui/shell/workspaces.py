"""Arranging the docks: each workspace shows a few, and remembers where the user put them."""

from functools import partial
from typing import cast

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMainWindow, QTabBar

from guardspace.gui import theme
from guardspace.gui.documents.preferences import Preferences
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.shell.stage import Stage
from guardspace.gui.timeline import Timeline
from guardspace.gui.views.catalogue import PANELS, WORKSPACES, Listing, Workspace
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets.dock import Dock

_BOTTOM = Qt.DockWidgetArea.BottomDockWidgetArea
_LEFT = Qt.DockWidgetArea.LeftDockWidgetArea
_LESSON_WIDTH = 290
_LESSON_SHARE = 0.31  # of the width, at most
_MORE_FOR_THE_WORKING = 200
_BARS = 100  # the height of the menu and the two tool bars
_LEAST_SHARE = 0.3  # of the height
_BARS_SHARE = 0.08
_SIZE_STEP = 64
_LAYOUT_VERSION = 2


def _build(listing: Listing, session: Session, navigator: Navigator) -> Panel:
    panel: Panel = getattr(listing.module, "PANEL", ViewPanel)(session, navigator, listing)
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
    def __init__(
        self,
        window: QMainWindow,
        session: Session,
        stage: Stage,
        tabs: QTabBar,
        preferences: Preferences,
    ) -> None:
        super().__init__(window)
        self._window = window
        self._session = session
        self._stage = stage
        self._tabs = tabs
        self._preferences = preferences
        self.name = self._asked_for = self._last_turned = ""
        self._with_lesson = self._presenting = self._was_working = False
        self._scale = theme.current().scale
        self._key_in_force = ""
        self.lesson = Dock("lesson", window)
        self.docks = {
            name: Dock(name, window)
            for name in dict.fromkeys(page.dock for page in PANELS.values())
        }
        for dock in self.docks.values():
            window.addDockWidget(_BOTTOM, dock)
        window.addDockWidget(_LEFT, self.lesson)
        window.setCorner(Qt.Corner.BottomLeftCorner, _LEFT)
        window.setDockOptions(
            QMainWindow.DockOption.AllowNestedDocks | QMainWindow.DockOption.AllowTabbedDocks
        )
        for name, workspace in WORKSPACES.items():
            tabs.setTabToolTip(tabs.addTab(name), workspace.tip)
        tabs.currentChanged.connect(self._follow_tabs)
        theme.look().changed.connect(self._follow_text_size)
        session.working_toggled.connect(self.follow_room)
        session.changed.connect(self._follow_lanes)

    def furnish(self, navigator: Navigator) -> None:
        """Give the docks their pages, once there is a window for those to talk to."""
        for name, page in PANELS.items():
            build = partial(_build, page, self._session, navigator)
            self.docks[page.dock].add_page(name, page.title, build)
        for dock in self.docks.values():
            dock.turned.connect(partial(self._note_turn, dock))

    @property
    def _workspace(self) -> Workspace:
        return WORKSPACES[self.name]

    def panel(self, name: str) -> Panel:
        return cast(Panel, self.docks[PANELS[name].dock].page(name))

    @property
    def page_in_front(self) -> str:
        """That which a lesson should name to bring this view back: the one last turned to."""
        first = next(iter(self._shares))
        if self._session.timeline is not Timeline.STEPS:
            return self.docks[first].current
        pages = [self.docks[name].current for name in self._shares]
        pages = [page for page in pages if PANELS[page].workspace == self.name] or [
            self.docks[next(iter(self._workspace.docks))].current
        ]
        return self._last_turned if self._last_turned in pages else pages[-1]

    def _note_turn(self, dock: Dock) -> None:
        self._last_turned = dock.current
        self._follow_page()

    def _follow_page(self) -> None:
        if self.name:
            first = self.docks[next(iter(self._shares))]
            self._session.follow(PANELS[first.current].timeline)

    def follow_room(self) -> None:
        """Lay the docks out anew if the window's size, or what must fit in it, has changed."""
        if self.name and (self._presenting or self._key != self._key_in_force):
            self.arrange()

    def _follow_lanes(self) -> None:
        if self.name and self._key != self._key_in_force:
            self.arrange()

    def _follow_tabs(self, index: int) -> None:
        self.switch(list(WORKSPACES)[index])

    def _follow_text_size(self) -> None:
        if self._presenting:
            self.arrange()
        elif self._scale != theme.current().scale:
            self._scale = theme.current().scale
            self.reset()

    def bring_forward(self, panel: str) -> Panel:
        dock = PANELS[panel].dock
        self.docks[dock].turn_to(panel)
        notes = WORKSPACES[PANELS[panel].workspace].notes
        just_opened = not self._session.history.count()
        if notes and PANELS[notes].dock != dock and self._session.scenario.notes and just_opened:
            self.docks[PANELS[notes].dock].turn_to(notes)
        self.switch(PANELS[panel].workspace, dock)
        self.docks[dock].raise_()
        self._last_turned = panel
        return self.panel(panel)

    def switch(self, name: str, asked_for: str = "") -> None:
        """The dock `asked_for` is shown even where it could be spared."""
        if name == self.name and (not asked_for or asked_for in self._shares):
            self._asked_for = asked_for or self._asked_for
            return
        self.remember()
        self.name = name
        self._asked_for = asked_for
        self._session.predicting = self._workspace.hides_results
        self._tabs.setCurrentIndex(list(WORKSPACES).index(name))
        self._stage.sequence.arrange(self._workspace.with_lanes, self._workspace.compact)
        self.arrange()
        self._stage.invalidate()

    @property
    def _lesson_width(self) -> int:
        if self._presenting or not self._with_lesson:
            return 0
        return min(theme.current().px(_LESSON_WIDTH), int(self._window.width() * _LESSON_SHARE))

    @property
    def _shares(self) -> dict[str, int]:
        """The docks in sight, with the widths that they need."""
        workspace = self._workspace
        needs = dict(workspace.docks)
        if self._presenting and workspace.presented:
            return {workspace.presented: needs[workspace.presented]}
        if self._session.is_working and workspace.presented:
            needs[workspace.presented] += _MORE_FOR_THE_WORKING
        room = (self._window.width() - self._lesson_width) / theme.current().scale
        yielding = self._with_lesson or self._presenting or workspace.always_fits
        for name in workspace.spare if yielding else ():
            if sum(needs.values()) > room and name != self._asked_for:
                del needs[name]
        return needs

    @property
    def _in_sight(self) -> list[Dock]:
        lesson = [self.lesson] if self._with_lesson and not self._presenting else []
        return [self.docks[name] for name in self._shares] + lesson

    @property
    def _key(self) -> str:
        """A layout is kept for the docks that it has, in a window of about its size."""
        names = "-".join(dock.objectName() for dock in self._in_sight)
        size = self._window.size()
        pins = len(self._session.scenario.pinned) * self._workspace.with_lanes
        return (
            f"layout/{names}{'+' * pins}-{size.width() // _SIZE_STEP}x{size.height() // _SIZE_STEP}"
        )

    def remember(self) -> None:
        if self.name and not self._presenting:
            self._preferences.put(self._key_in_force, self._window.saveState(_LAYOUT_VERSION))
            self._preferences.put("workspace", self.name)

    def arrange(self) -> None:
        """Show the current workspace's docks: where the user last had them, or else afresh."""
        self._follow_page()
        sequence = self._stage.sequence
        wanted = self._in_sight
        sequence.arrange(sequence.view.with_lanes, self._workspace.compact)
        everything = (self.lesson, *self.docks.values())
        for dock in everything:
            dock.setVisible(dock.isVisible() and dock in wanted)
        for widget in (sequence, self._stage, self._window):
            if layout := widget.layout():  # The strip's least height may have changed.
                layout.activate()
        self._key_in_force = self._key
        saved = self._preferences.data(self._key)
        if self._presenting or not self._window.restoreState(saved, _LAYOUT_VERSION):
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
        beside = [self._lesson_width] if self.lesson in docks else []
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
        self._presenting = self._session.presenting = presenting
        self._stage.present(presenting)
        if presenting:
            self._was_working = self._session.is_working
        self._session.show_working(presenting or self._was_working)
        self.arrange()
