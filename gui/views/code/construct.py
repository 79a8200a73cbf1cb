"""Four ways to come by a code. The open scenario's own way is in front."""

from dataclasses import astuple

from PySide6.QtWidgets import QRadioButton

from guardspace.engine.algebra.field import Field
from guardspace.engine.codes.binomial import Binomial, recognised
from guardspace.gui.panel import Panel
from guardspace.gui.state.session import Session
from guardspace.gui.views.catalogue import VIEWS, Listing
from guardspace.gui.views.code.binomial import BinomialPanel
from guardspace.gui.views.code.construction import Construction
from guardspace.gui.views.code.find import FindCodePanel
from guardspace.gui.views.code.plane import PlanePanel
from guardspace.gui.views.code.superregular import SuperregularPanel
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.flow import Flow


class ConstructPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        super().__init__(session, session.opened)
        self.superregular = SuperregularPanel(session, navigator, listing)
        self.binomial = BinomialPanel(session, navigator, listing)
        self._navigator = navigator
        self.search = FindCodePanel(session, navigator, VIEWS["find"])
        self.plane = PlanePanel(session, navigator, VIEWS["plane"])
        self.by_matrix = QRadioButton("From a superregular matrix")
        self.by_matrix.setChecked(True)
        self.by_pascal = QRadioButton("From Pascal's triangle")
        self.by_search = QRadioButton("By a random search")
        self.by_plane = QRadioButton("By varying two coefficients")
        self._views = {"plane": self.by_plane, "find": self.by_search}  # with ids of their own
        ways: dict[QRadioButton, Panel] = {
            self.by_matrix: self.superregular,
            self.by_pascal: self.binomial,
            self.by_plane: self.plane,
            self.by_search: self.search,
        }
        for choice, panel in ways.items():
            if not choice.isChecked():
                panel.hide()
            choice.toggled.connect(panel.setVisible)
            choice.clicked.connect(self._announce)
        self.fill(controls.column(Flow(*ways), *((each, 1) for each in ways.values())))

    @property
    def _chosen(self) -> str:
        """The id of the view that the checked button stands for."""
        return next((view for view, way in self._views.items() if way.isChecked()), "construct")

    def _announce(self) -> None:
        self._navigator.show_view(self._chosen)

    def part(self, view: str) -> Panel:
        parts: dict[str, Panel] = {"plane": self.plane, "find": self.search}
        return parts.get(view, self)

    def turn_to(self, view: str) -> None:
        if view != self._chosen:
            self._views.get(view, self.by_matrix).setChecked(True)
            self.invalidate()

    def select(self, selection: object) -> None:
        if isinstance(selection, Binomial):
            self.show_binomial(selection)

    def show_binomial(self, binomial: Binomial, field: Field | None = None) -> None:
        self.binomial.show_binomial(binomial, field)
        self.by_pascal.setChecked(True)

    def refresh(self) -> None:
        scenario = self.session.scenario
        if self._chosen in self._views:
            return
        if scenario.toeplitz:
            self.by_matrix.setChecked(True)
        elif binomial := recognised(scenario.code):
            field = scenario.code.field
            is_usual = Binomial.if_proven(*astuple(binomial)) and field == binomial.least_field()
            self.show_binomial(binomial, None if is_usual else field)


VIEW, PANEL = Construction(), ConstructPanel
