"""Three ways to come by a code. The open scenario's own way is in front."""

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
        self.by_matrix = QRadioButton("From a superregular matrix")
        self.by_matrix.setChecked(True)
        self.by_pascal = QRadioButton("From Pascal's triangle")
        self.by_search = QRadioButton("By a random search")
        ways: dict[QRadioButton, Panel] = {
            self.by_matrix: self.superregular,
            self.by_pascal: self.binomial,
            self.by_search: self.search,
        }
        for choice, panel in ways.items():
            choice.toggled.connect(panel.setVisible)
            choice.clicked.connect(self._announce)
        self.binomial.hide()
        self.search.hide()
        self.fill(controls.column(Flow(*ways), *((each, 1) for each in ways.values())))

    def _announce(self) -> None:
        self._navigator.show_view("find" if self.by_search.isChecked() else "construct")

    def part(self, view: str) -> Panel:
        return self.search if view == "find" else self

    def turn_to(self, view: str) -> None:
        if (view == "find") != self.by_search.isChecked():
            (self.by_search if view == "find" else self.by_matrix).setChecked(True)
            self.invalidate()

    def select(self, selection: object) -> None:
        if isinstance(selection, Binomial):
            self.show_binomial(selection)

    def show_binomial(self, binomial: Binomial, field: Field | None = None) -> None:
        self.binomial.show_binomial(binomial, field)
        self.by_pascal.setChecked(True)

    def refresh(self) -> None:
        scenario = self.session.scenario
        if self.by_search.isChecked():
            return
        if scenario.toeplitz:
            self.by_matrix.setChecked(True)
        elif binomial := recognised(scenario.code):
            field = scenario.code.field
            is_usual = Binomial.if_proven(*astuple(binomial)) and field == binomial.least_field()
            self.show_binomial(binomial, None if is_usual else field)


VIEW, PANEL = Construction(), ConstructPanel
