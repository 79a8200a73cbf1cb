"""Searching for a verified code of a class, over as small a field as the time allows."""

from functools import partial

from guardspace.engine import limits
from guardspace.engine.codes.classes import CLASSES, Property
from guardspace.engine.codes.search import Found, find_code
from guardspace.gui.painting.sheets import code_sheet
from guardspace.gui.panels.navigator import Navigator
from guardspace.gui.panels.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.matrix_view import MatrixView
from guardspace.gui.widgets.term_label import TermLabel


class FindCodePanel(Panel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, session.restyled)
        self.found: Found | None = None
        self._searching = self.new_task()
        self.n = controls.spin("n, the symbols in a block", 2, limits.BLOCK_LENGTH, 2)
        self.k = controls.spin("k, the message symbols in a block", 1, limits.BLOCK_LENGTH - 1, 1)
        self.degree = controls.spin("The degree δ", 0, limits.DEGREE, 2)
        self.kind = controls.choice("The class wanted", [kind.label for kind in CLASSES])
        self.kind.setCurrentText(Property.REVERSE_MDP.label)
        self.seconds = controls.spin("How long to search", 1, 3600, 3)
        self.seconds.setSuffix(" s")
        self.search = controls.button("Find me a code", self._search, primary=True)
        self.view = MatrixView(
            "The code found", "Choose a size and a class, and press “Find me a code”."
        )
        self.use = controls.button("Use this code", self._use)
        self.report = TermLabel(
            "Random codes are tried over ever smaller fields, until the time is up."
        )
        size = controls.row("n", self.n, "k", self.k, TermLabel("δ", wrap=False), self.degree)
        search = controls.row(self.kind, "within", self.seconds, self.search, controls.STRETCH)
        wish = self.folding(controls.row(size, (search, 1)))
        self.fill(
            controls.column(
                wish,
                BusyBar(self._searching),
                (self.view, 1),
                controls.row((self.report, 1), self.use),
            )
        )

    def _search(self) -> None:
        kind = CLASSES[self.kind.currentIndex()]
        shape = self.n.value(), self.k.value(), self.degree.value()
        self._searching.start(
            partial(find_code, *shape, kind, self.seconds.value(), 1), partial(self._take, kind)
        )

    def _take(self, kind: Property, found: Found) -> None:
        self.found = found
        self.report.show_text(
            f"This {found.code} is {kind.label}: every minor was checked. Its field is the "
            f"smallest reached in {found.tries:,} tries; a smaller one may exist."
        )
        self.invalidate()

    def refresh(self) -> None:
        self.view.show_sheet(self.found and code_sheet(self.found.code, "H", 0, self.session.style))
        self.use.setEnabled(self.found is not None)

    def _use(self) -> None:
        if self.found:
            self.session.use_code(self.found.code, self.report.plain)
