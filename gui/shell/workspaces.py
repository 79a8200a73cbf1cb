"""Which panels are in sight: a workspace's page under the strip, and its side."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QTabBar

from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.documents.preferences import Preferences
from guardspace.gui.panel import Panel
from guardspace.gui.shell.stage import Stage
from guardspace.gui.state.session import Session
from guardspace.gui.views.catalogue import (
    PANELS,
    VIEWS,
    WITH_THE_WORKING,
    WORKSPACES,
    Listing,
    Place,
    Workspace,
)
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets.display import Display
from guardspace.gui.widgets.holders import Sections


class Workspaces(QObject):
    arranged = Signal()
    export_chosen = Signal(object)

    def __init__(
        self,
        session: Session,
        stage: Stage,
        side: Sections,
        tabs: QTabBar,
        preferences: Preferences,
    ) -> None:
        super().__init__(stage)
        self._session = session
        self._stage = stage
        self._side = side
        self._tabs = tabs
        self._preferences = preferences
        self._panels: dict[str, Panel] = {}
        self._leading = {name: each.first for name, each in WORKSPACES.items()}
        self.name = ""
        self.in_front = ""  # the view last turned to, which is what a lesson's stop names
        for name, workspace in WORKSPACES.items():
            tabs.setTabToolTip(tabs.addTab(name), workspace.tip)
        tabs.currentChanged.connect(lambda index: self.switch(list(WORKSPACES)[index]))
        stage.pages.chosen.connect(lambda: stage.banner.hide())
        stage.pages.chosen.connect(self.bring_forward)

    def furnish(self, navigator: Navigator) -> None:
        """Give it the window that its panels talk to."""
        self._navigator = navigator

    @property
    def leading(self) -> Listing:
        """The view that decides what the strip shows, and what the arrow keys step through."""
        return VIEWS[self._leading[self.name]]

    def _host(self, listing: Listing) -> Panel:
        """A panel is built when it is first needed."""
        if listing.id not in self._panels:
            kind = getattr(listing.module, "PANEL", ViewPanel)
            panel: Panel = kind(self._session, self._navigator, listing)
            self._panels[listing.id] = panel
            for display in panel.findChildren(Display):
                display.export_chosen.connect(self.export_chosen)
            if listing.home is Place.SIDE:
                self._side.add(listing.id, listing.title, panel)
            else:
                self._stage.pages.add(listing.id, panel)
        return self._panels[listing.id]

    def panel(self, view: str) -> Panel:
        return self._host(VIEWS[view].host).part(view)

    def bring_forward(self, view: str) -> Panel:
        listing = VIEWS[view]
        if listing.timeline is Timeline.STEPS and listing.host.timeline is not Timeline.STEPS:
            listing = listing.host  # It is only a part of that picture.
        name = listing.workspace
        leading = VIEWS[self._leading[name]]
        if listing.host.home is not Place.SIDE or listing.host is leading.host:
            self._leading[name] = listing.id
        elif leading.timeline is not listing.timeline:
            self._leading[name] = WORKSPACES[name].first
        self._turn(name, listing.id)
        return self.panel(view)

    def close_aside(self) -> None:
        if self.leading.is_aside:
            self.bring_forward(self.leading.parent.id)

    def switch(self, name: str) -> None:
        if name != self.name:
            self._stage.banner.hide()
            self._turn(name, self._leading[name])

    def _turn(self, name: str, view: str) -> None:
        is_other = name != self.name
        self.name, self.in_front = name, view
        self._session.predicting = WORKSPACES[name].hides_results
        self._tabs.setCurrentIndex(list(WORKSPACES).index(name))
        self._preferences.put("workspace", name)
        self.arrange(WORKSPACES[name].with_lanes if is_other else None)

    def _side_of(self, workspace: Workspace) -> list[str]:
        """A presentation leaves out mere controls, unless they are what a stop is about."""
        shown = (
            (*workspace.presented, self.in_front) if self._session.presenting else workspace.side
        )
        return [each for each in workspace.side if each in shown]

    def arrange(self, with_lanes: bool | None = None) -> None:
        workspace, leading, sequence = WORKSPACES[self.name], self.leading, self._stage.sequence
        titles = {
            each.id: each.title
            for each in PANELS.values()
            if each.workspace == self.name and each.home is Place.PAGE
        }
        side = self._side_of(workspace)
        for name in side:
            self._host(VIEWS[name])
        host = self._host(leading.host)
        host.turn_to(leading.id)
        self._session.follow(
            leading.timeline, (host if leading.host is leading else leading.view).last_line
        )
        if self._session.is_working and self.leading.id not in WITH_THE_WORKING:
            self._session.show_working(False)
        lanes = sequence.view.with_lanes if with_lanes is None else with_lanes
        sequence.arrange(leading.staging, lanes)
        page = None if leading.host.home is Place.SIDE else leading.host.id
        tab = leading.parent.id if leading.is_aside else page
        self._stage.pages.show_page(page, titles, tab)
        self._side.show_sections(side)
        self._stage.arrange(leading)
        self.arranged.emit()

    def present(self, presenting: bool) -> None:
        self._session.presenting = presenting
        self.arrange()
