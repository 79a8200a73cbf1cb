"""Column distances, the free distance and the recovering rates."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar, NamedTuple

import numpy as np
from PySide6.QtWidgets import QRadioButton

from guardspace.engine.arrays import Elements
from guardspace.engine.codes.beginnings import lightest_beginning
from guardspace.engine.codes.classes import Property, applies
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.distances import (
    Distances,
    column_bound,
    distances,
    singleton_bound,
)
from guardspace.engine.codes.trellis import has_at_most
from guardspace.engine.codes.verdicts import with_findings
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.witnesses import scenario_on_beginning, undecodable_scenario
from guardspace.engine.theorems.ceilings import greatest_recovering_rate
from guardspace.engine.wording import listed
from guardspace.gui.drawing.charts import Chart, Facet, Series
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.catalogue import FIRST_VIEW
from guardspace.gui.views.code.dependence import about_dependence, dependence_sheet
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.flow import Flow
from guardspace.gui.widgets.term_label import TermLabel

_LARGEST_J = 128
_QUICK_BRANCHES = 4096
_PICTURES = "Column distances", "Dependent columns", "Recovery rates"


class Measured(NamedTuple):
    own: Distances
    reverse: Distances
    truncated: Elements  # the truncated codeword of least weight that was found, at the chosen j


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
        series.append(Series(name, sizes[:exact], values[:exact], colour, symbol=symbol, key=name))
        if exact < len(sizes):
            series.append(
                Series(f"{name}, at least", sizes[exact:], values[exact:], colour, "dashes")
            )
    if as_rates:
        return Chart("Recovery rate per window", "window j", "erasures per symbol", [Facet(series)])
    return Chart("Column distances", "window j", "column distance", [Facet(series)], whole_y=True)


def _report(own: Distances) -> str:
    free = own.free
    size = f"is {free}" if free.exact else f"lies between {free.low} and {free.high}"
    columns = f"The column distances for j = 0, 1, … are {listed(own.known, 12)}."
    if not own.known:
        columns = "No column distance was computed."
    cut = "" if free.exact else " The remaining column distances would take too long to compute."
    return (
        f"{columns}{cut} The free distance {size}. No code with the same n, k and δ has a free "
        f"distance above {singleton_bound(own.code)} (the generalized Singleton bound)."
    )


@dataclass(frozen=True)
class ColumnDistances(View[tuple[Code, int], Measured]):
    """The column distances of the code and its reverse; or the dependent columns that give d_j."""

    needs_findings = True
    options: ClassVar = {
        "as_rates": (False, True),
        "as_columns": (False, True),
        "j": range(_LARGEST_J + 1),
    }
    as_rates: bool = False
    j: int | None = None
    as_columns: bool = False

    def key(self, moment: Moment) -> tuple[Code, int]:
        code = moment.scenario.code
        return code, min(code.L, 2) if self.j is None else self.j

    def effort(self, moment: Moment) -> int | None:
        code, j = self.key(moment)
        return 100 * (j + 9) ** 3 if has_at_most(code, _QUICK_BRANCHES) else None

    @staticmethod
    def compute(key: tuple[Code, int], progress: Progress) -> Measured:
        code, j = key
        own, reverse = distances(code, progress), distances(code.reverse, progress)
        return Measured(own, reverse, lightest_beginning(own, j))

    def draw(self, found: Measured, moment: Moment) -> Shown:
        findings = moment.findings
        own, reverse = with_findings(found[:2], findings) if findings else found[:2]
        if self.as_columns:
            sheet = dependence_sheet(own.code, found.truncated, moment.style)
            return Shown(sheet, about_dependence(own, found.truncated))
        verdict = f" Verdict: {findings['mdp'].about('MDP')}." if findings else ""
        return Shown(distance_chart(own, reverse, self.as_rates), _report(own) + verdict)


class DistancesPanel(ViewPanel[ColumnDistances]):
    def furnish(self) -> None:
        self.caption.setProperty("role", "sentence")
        self.j = controls.spin(
            "The window j", 0, _LARGEST_J, 0, lambda: self.choose(j=self.j.value())
        )
        self.pictures = [QRadioButton(name) for name in _PICTURES]
        for index, each in enumerate(self.pictures):
            each.clicked.connect(partial(self._turn, index))
        self.erase_truncated = controls.button(
            "Erase these symbols",
            self._erase_truncated,
            "Erase the nonzero symbols of this truncated codeword, and see why the window fails",
            primary=True,
        )
        self.erase = controls.button(
            "",
            self._erase,
            "Erase every nonzero symbol of a codeword of low weight. No decoder can recover these "
            "erasures (Lemma II.1).",
        )
        self.display.chart.point_picked.connect(
            lambda _, j: self.choose(j=min(j, _LARGEST_J), as_columns=True)
        )
        self.display.setMinimumHeight(130)
        self._window = controls.boxed(controls.row(TermLabel("Window j", wrap=False), self.j))
        choices = Flow(*self.pictures, self._window, self.erase_truncated, self.erase)
        self.fill(controls.column((self.picture_above(), 1), choices))

    def _turn(self, index: int) -> None:
        self.choose(as_columns=index == 1, as_rates=index == 2)

    def refresh(self) -> None:
        super().refresh()
        view = self.view
        controls.set_quietly(self.j, view.key(self.session.moment)[1])
        self.pictures[1 if view.as_columns else 2 * view.as_rates].setChecked(True)
        self._window.setVisible(view.as_columns)
        self.erase_truncated.setVisible(view.as_columns)
        self.erase.setVisible(not view.as_columns)
        for button in (self.erase_truncated, self.erase):
            button.setEnabled(self.is_found)
        is_least = True
        if self.is_found:
            findings = self.session.findings
            own = with_findings(self.found[:2], findings)[0] if findings else self.found.own
            is_least = (own.lightest != 0).sum() == own.free.low
        self.erase.setText(f"Erase a codeword of {'least' if is_least else 'low'} weight")

    def _show_erased(self, scenario: Scenario, done: int) -> None:
        self.navigator.show_view(FIRST_VIEW)
        self.session.replace_with("erase a codeword", scenario, done)

    def _erase_truncated(self) -> None:
        self._show_erased(scenario_on_beginning(self.session.scenario, self.found.truncated), 1)

    def _erase(self) -> None:
        self._show_erased(undecodable_scenario(self.session.scenario, self.found.own.lightest), 1)


VIEW, PANEL = ColumnDistances(), DistancesPanel
