"""Which panels are in sight: a workspace's page under the strip, and its side."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QTabBar, QWidget

from guardspace.engine.teaching.cursor import SIDE
from guardspace.gui.panel import Panel
from guardspace.gui.shell.stage import Stage
from guardspace.gui.state.session import Session
from guardspace.gui.strip.stacks import LINE
from guardspace.gui.views import turning
from guardspace.gui.views.catalogue import (
    VIEWS,
    WORKSPACES,
    Listing,
    Place,
    Workspace,
)
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls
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
    ) -> None:
        super().__init__(stage)
        self._session = session
        self._stage = stage
        self._side = side
        self._tabs = tabs
        self._panels: dict[str, Panel] = {}
        session.count_lines_by(lambda now: turning.leading(now.cursor).view.last_line(now))
        session.turned.connect(self.arrange)
        for name, workspace in WORKSPACES.items():
            tabs.setTabToolTip(tabs.addTab(name), workspace.tip)
        tabs.currentChanged.connect(lambda index: self.switch(list(WORKSPACES)[index]))
        stage.pages.chosen.connect(lambda: stage.banner.hide())
        stage.pages.chosen.connect(self.bring_forward)

    def furnish(self, navigator: Navigator) -> None:
        """Give it the window that its panels talk to."""
        self._navigator = navigator

    @property
    def in_front(self) -> str:
        return self._session.cursor.view

    @property
    def leading(self) -> Listing:
        return turning.leading(self._session.cursor)

    @property
    def name(self) -> str:
        return self.leading.workspace

    def _host(self, listing: Listing) -> Panel:
        """A panel is built when it is first needed."""
        if listing.id not in self._panels:
            kind = getattr(listing.module, "PANEL", ViewPanel)
            panel: Panel = kind(self._session, self._navigator, listing)
            self._panels[listing.id] = panel
            for display in panel.findChildren(Display):
                display.export_chosen.connect(self.export_chosen)
            self._hide_backstage(panel)
            if listing.home is Place.SIDE:
                panel.retitled.connect(self._side.add(listing.id, listing.title, panel).setText)
            else:
                self._stage.pages.add(listing.id, panel)
        return self._panels[listing.id]

    def _hide_backstage(self, panel: Panel) -> None:
        for part in panel.findChildren(QWidget):
            if part.property(controls.BACKSTAGE):
                part.setVisible(not self._session.presenting)

    def panel(self, view: str) -> Panel:
        return self._host(VIEWS[view].host).part(view)

    def bring_forward(self, view: str) -> Panel:
        self._session.move(turning.turned_to(self._session.cursor, view))
        return self.panel(view)

    def close_aside(self) -> None:
        if self.leading.is_aside:
            self.bring_forward(self.leading.opened_from)

    def switch(self, name: str) -> None:
        if name != self.name:
            self._stage.banner.hide()
            self.bring_forward(turning.page_in(self._session.cursor, name).id)

    def _side_of(self, workspace: Workspace) -> list[str]:
        """A presentation leaves out mere controls, unless they are what a stop is about.

        A stop can also switch the whole side off, for a reader who does not know its terms yet.
        """
        if not self._session.cursor.switches.get(SIDE, True):
            return []
        shown = (
            (*workspace.presented, self.in_front) if self._session.presenting else workspace.side
        )
        return [each for each in workspace.side if each in shown]

    def arrange(self) -> None:
        self._tabs.setCurrentIndex(list(WORKSPACES).index(self.name))
        workspace, leading, sequence = WORKSPACES[self.name], self.leading, self._stage.sequence
        titles = {each: VIEWS[each].title for each in workspace.pages}
        side = self._side_of(workspace)
        for name in side:
            self._host(VIEWS[name])
        host = self._host(leading.host)
        host.turn_to(leading.id)
        self._stage.show_strip(bool(leading.layers))  # Before a page that has the focus is hidden.
        sequence.arrange(leading.layers or LINE)  # Without layers, the stage hides it.
        page = None if leading.host.home is Place.SIDE else leading.host.id
        tab = leading.opened_from or page
        self._stage.pages.show_page(page, titles, tab)
        self._side.show_sections(side)
        self._stage.arrange(leading)
        self.arranged.emit()

    def present(self, presenting: bool) -> None:
        self._session.presenting = presenting
        for panel in self._panels.values():
            self._hide_backstage(panel)
        self.arrange()
