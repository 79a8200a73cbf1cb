"""The two ways to construct a code. The open scenario's own way is in front."""

from dataclasses import astuple

from PySide6.QtWidgets import QRadioButton

from guardspace.engine.algebra.field import Field
from guardspace.engine.codes.binomial import Binomial, recognised
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.views.catalogue import Listing
from guardspace.gui.views.code.binomial import BinomialPanel
from guardspace.gui.views.code.construction import Construction
from guardspace.gui.views.code.superregular import SuperregularPanel
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls


class ConstructPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        super().__init__(session, session.opened)
        self.superregular = SuperregularPanel(session, navigator, listing)
        self.binomial = BinomialPanel(session, navigator, listing)
        self.by_matrix = QRadioButton("From a superregular matrix")
        self.by_matrix.setChecked(True)
        self.by_pascal = QRadioButton("From Pascal's triangle: large codes too")
        self.binomial.hide()
        self.by_pascal.toggled.connect(self._turn)
        ways = controls.row(self.by_matrix, self.by_pascal, controls.STRETCH, spacing=18)
        self.fill(controls.column(ways, (self.superregular, 1), (self.binomial, 1)))

    def _turn(self, to_pascal: bool) -> None:
        self.superregular.setVisible(not to_pascal)
        self.binomial.setVisible(to_pascal)

    def select(self, selection: object) -> None:
        if isinstance(selection, Binomial):
            self.show_binomial(selection)

    def show_binomial(self, binomial: Binomial, field: Field | None = None) -> None:
        self.binomial.show_binomial(binomial, field)
        self.by_pascal.setChecked(True)

    def refresh(self) -> None:
        scenario = self.session.scenario
        if scenario.toeplitz:
            self.by_matrix.setChecked(True)
        elif binomial := recognised(scenario.code):
            field = scenario.code.field
            is_usual = Binomial.if_proven(*astuple(binomial)) and field == binomial.least_field()
            self.show_binomial(binomial, None if is_usual else field)


VIEW, PANEL = Construction(), ConstructPanel
