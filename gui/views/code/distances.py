"""Column distances, the free distance and the recovering rates."""

from guardspace.engine.codes.code import Code
from guardspace.engine.codes.distances import Distances, distances, singleton_bound
from guardspace.engine.codes.verdicts import with_findings
from guardspace.engine.studies.witnesses import undecodable_scenario
from guardspace.engine.wording import listed
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.plots import distance_chart
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.chart_view import ChartView
from guardspace.gui.widgets.term_label import TermLabel


def _report(own: Distances) -> str:
    code = own.code
    free = own.free
    size = f"is {free}" if free.exact else f"lies between {free.low} and {free.high}"
    columns = listed(own.known, 12) or "out of reach"
    cut = "" if free.exact else " Later ones are too costly to find, so only a bound is drawn."
    return (
        f"Column distances from j = 0: {columns}.{cut}\n\nThe free distance {size}; the "
        f"generalized Singleton bound is {singleton_bound(code)}."
    )


class DistancesPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, session.classified)
        self._code: Code | None = None
        self._found: tuple[Distances, Distances] | None = None
        self._searching = self.new_task()
        self.chart = ChartView("Column distances")
        self.report = TermLabel()
        self.quantity = controls.choice(
            "What is plotted", ["Column distances", "Recovering rates"], self.refresh
        )
        self.erase = controls.button(
            "Erase the lightest codeword",
            self._erase,
            "Erasures that no decoder can recover (Lemma II.1)",
            primary=True,
        )
        self.again = controls.button("Search again", self._search)
        self._searching.stopped.connect(self.invalidate)
        side = controls.column(
            self.quantity,
            self.report,
            BusyBar(self._searching),
            self.again,
            controls.STRETCH,
            self.erase,
        )
        self.fill(controls.row((self.chart, 2), (side, 1), spacing=14))

    def _search(self) -> None:
        self._code = (code := self.session.scenario.code)
        self._found = None
        self._searching.start(
            lambda progress: (distances(code, progress), distances(code.reverse, progress)),
            self._take,
        )
        self.again.hide()

    def _take(self, found: tuple[Distances, Distances]) -> None:
        self._found = found
        self.invalidate()

    def refresh(self) -> None:
        code = self.session.scenario.code
        findings = self.session.findings or {}
        if code is not self._code:
            self._search()
        self.erase.setEnabled(self._found is not None)
        self.again.setVisible(self._found is None and not self._searching.running)
        if self._found is None:
            self.chart.show_chart(None)
            self.report.show_text(
                "Searching for light codewords…" if self._searching.running else ""
            )
            return
        own, reverse = with_findings(self._found, findings) if findings else self._found
        self.chart.show_chart(distance_chart(own, reverse, self.quantity.currentIndex() == 1))
        verdict = f"\n\nVerdict: {findings['mdp'].about('MDP')}." if findings else ""
        self.report.show_text(_report(own) + verdict)
        least = (own.lightest != 0).sum() == own.free.low
        self.erase.setText("Erase the lightest codeword" + ("" if least else " found"))

    def _erase(self) -> None:
        if self._found:
            self.session.replace_with(
                "erase a codeword",
                undecodable_scenario(self.session.scenario, self._found[0].lightest),
            )
