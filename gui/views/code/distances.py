"""Column distances, the free distance and the recovering rates."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from guardspace.engine.codes.classes import Property, applies
from guardspace.engine.codes.distances import Distances, column_bound, distances, singleton_bound
from guardspace.engine.codes.verdicts import with_findings
from guardspace.engine.progress import Progress
from guardspace.engine.studies.witnesses import undecodable_scenario
from guardspace.engine.theorems.ceilings import greatest_recovering_rate
from guardspace.engine.wording import listed
from guardspace.gui.drawing.charts import Chart, Facet, Series
from guardspace.gui.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls


def distance_chart(own: Distances, reverse: Distances, as_rates: bool = False) -> Chart:
    code = own.code
    sizes = range(max(code.L + 2, len(own.known), len(reverse.known)) + 1)
    if as_rates:
        best = np.full(len(sizes), greatest_recovering_rate(code.n, code.k))
        restart = [
            (j + 1) * (code.n - code.k) / ((j + 1 + code.memory) * code.n)
            for j in sizes[: code.L + 1]
        ]
        series = [Series("(n − k)/n, Corollary VII.2", sizes, best, "muted", "dashes")]
        if applies(Property.COMPLETE_MDP, code):
            name = "restart, if complete-MDP"
            series.append(Series(name, sizes[: code.L + 1], restart, "restart", "dashes"))
    else:
        bound = [column_bound(code, j) for j in sizes[: code.L + 2]]
        series = [
            Series("(n − k)(j + 1) + 1", sizes[: code.L + 2], bound, "muted", "dashes"),
            Series(
                "Singleton bound",
                sizes,
                np.full(len(sizes), singleton_bound(code)),
                "guard",
                "dashes",
            ),
        ]
    for name, found, colour, symbol in (
        ("reverse code", reverse, "backward", "s"),
        ("code", own, "forward", "d"),
    ):
        values = [found.recovering_rate(j) if as_rates else found.column(j).low for j in sizes]
        exact = sum(found.column(j).exact is not None for j in sizes)
        series.append(Series(name, sizes[:exact], values[:exact], colour, symbol=symbol))
        if exact < len(sizes):
            series.append(
                Series(f"{name}, at least", sizes[exact:], values[exact:], colour, "dashes")
            )
    if as_rates:
        return Chart(
            "Recovering rate per window", "window j", "erasures per symbol", [Facet(series)]
        )
    return Chart("Column distances", "window j", "column distance", [Facet(series)], whole_y=True)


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


@dataclass(frozen=True)
class ColumnDistances(View[tuple[Distances, Distances]]):
    """Those of the code, and of its reverse."""

    needs_findings = True
    options: ClassVar = {"as_rates": (False, True)}

    as_rates: bool = False

    def subject(self, moment: Moment) -> object:
        return moment.scenario.code

    def compute(self, moment: Moment, progress: Progress) -> tuple[Distances, Distances]:
        code = moment.scenario.code
        return distances(code, progress), distances(code.reverse, progress)

    def draw(self, found: tuple[Distances, Distances], moment: Moment) -> Shown:
        findings = moment.findings
        own, reverse = with_findings(found, findings) if findings else found
        verdict = f"\n\nVerdict: {findings['mdp'].about('MDP')}." if findings else ""
        return Shown(distance_chart(own, reverse, self.as_rates), _report(own) + verdict)


class DistancesPanel(ViewPanel[ColumnDistances]):
    def furnish(self) -> None:
        self.caption.setProperty("role", "")
        self.quantity = controls.choice(
            "What is plotted",
            ["Column distances", "Recovering rates"],
            lambda: self.choose(as_rates=self.quantity.currentIndex() == 1),
        )
        self.erase = controls.button(
            "Erase the lightest codeword",
            self._erase,
            "Erasures that no decoder can recover (Lemma II.1)",
            primary=True,
        )
        side = controls.column(
            self.quantity, self.caption, self.busy, self.again, controls.STRETCH, self.erase
        )
        self.fill(self.folding(controls.row((self.display, 2), (side, 1), spacing=14)))

    def refresh(self) -> None:
        super().refresh()
        self.quantity.setCurrentIndex(self.view.as_rates)
        self.erase.setEnabled(self.is_found)
        if self.is_found:
            findings = self.session.findings
            own = (with_findings(self.found, findings) if findings else self.found)[0]
            is_least = (own.lightest != 0).sum() == own.free.low
            self.erase.setText("Erase the lightest codeword" + ("" if is_least else " found"))

    def _erase(self) -> None:
        erased = undecodable_scenario(self.session.scenario, self.found[0].lightest)
        self.session.replace_with("erase a codeword", erased)


VIEW, PANEL = ColumnDistances(), DistancesPanel
