"""Random codes: how often they are in each class, and a verified one over a small field."""

from functools import partial

from guardspace.engine.codes.binomial import Binomial
from guardspace.engine.codes.classes import CLASSES, Property
from guardspace.engine.codes.search import Found, find_code
from guardspace.engine.studies.genericity import Census, census
from guardspace.engine.wording import capitalised
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.tasks import Task
from guardspace.gui.views.code.size_entries import SizeEntries
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.plots import census_chart
from guardspace.gui.views.sheets import code_sheet
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.chart_view import ChartView
from guardspace.gui.widgets.matrix_view import MatrixView
from guardspace.gui.widgets.term_label import TermLabel

_DRAWS = (15, 200)  # for a first picture, and for the lasting one
_ABOUT = (
    "Over a large field nearly every code is reverse-MDP (Theorem IV.6, Remark IV.7). The search "
    "tries ever smaller fields, until the time is up."
)


class FindCodePanel(Panel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, session.restyled)
        self._navigator = navigator
        self.found: Found | None = None
        self._counted: tuple[int, int, int] | None = None
        self._searching = Task(self)
        self._searching.failed.connect(self._give_up)
        self._counting = Task(self)
        self._counting.failed.connect(self._explain_blank)
        self.shape = SizeEntries()
        self.shape.changed.connect(self._start_over)
        self.kind = controls.choice("The class wanted", [kind.label for kind in CLASSES])
        self.kind.setCurrentText(Property.REVERSE_MDP.label)
        self.seconds = controls.spin("How long to search", 1, 3600, 3)
        self.seconds.setSuffix(" s")
        self.search = controls.button("Find me a code", self._search, primary=True)
        self.chart = ChartView("The share of random codes in each class")
        self.view = MatrixView("The code found")
        self.view.setMinimumHeight(50)
        self.use = controls.button("Use this code", self._use)
        self.offer = controls.button(
            "Construct one from Pascal's triangle", self._construct, primary=True
        )
        self.offer.hide()
        self.report = TermLabel(_ABOUT)
        search = controls.row(self.kind, "within", self.seconds, self.search, controls.STRETCH)
        self.fill(
            controls.column(
                self.folding(controls.row(self.shape, (search, 1))),
                BusyBar(self._searching),
                (self.chart, 3),
                (self.view, 1),
                controls.row((self.report, 1), self.offer, self.use),
            )
        )

    def _start_over(self) -> None:
        self._searching.cancel()
        self.found = None
        self.offer.hide()
        self.report.show_text(_ABOUT)
        self.invalidate()

    def _search(self) -> None:
        kind = CLASSES[self.kind.currentIndex()]
        search = partial(find_code, *self.shape.size_chosen, kind, self.seconds.value(), 1)
        self._searching.start(search, partial(self._take, kind))

    def _give_up(self, problem: str) -> None:
        self.report.show_text(capitalised(problem))
        self.offer.setVisible(Binomial.if_proven(*self.shape.size_chosen) is not None)

    def _construct(self) -> None:
        self._navigator.show_binomial(Binomial(*self.shape.size_chosen))

    def _take(self, kind: Property, found: Found) -> None:
        self.found = found
        self.report.show_text(
            f"This {found.code} is {kind.label}: every minor was checked. Its field is the "
            f"smallest reached in {found.tries:,} tries; a smaller one may exist."
        )
        self.invalidate()

    def refresh(self) -> None:
        self.view.show_sheet(self.found and code_sheet(self.found.code, "H", 0, self.session.style))
        for part in (self.view, self.use):
            part.setVisible(self.found is not None)
        if self._counted != (size := self.shape.size_chosen):
            self._counted = size
            self._explain_blank("Drawing random codes…")
            self._counting.start(partial(census, size, _DRAWS[0]), self._plot)

    def _explain_blank(self, why: str) -> None:
        self.chart.invitation = capitalised(why)
        self.chart.show_chart(None)

    def _plot(self, found: Census) -> None:
        self.chart.show_chart(census_chart(found))
        if found.draws < _DRAWS[1]:
            self._counting.start(partial(census, found.size, _DRAWS[1]), self._plot)

    def _use(self) -> None:
        if self.found:
            with self.reporting():
                self.session.use_code(self.found.code, self.report.plain)
