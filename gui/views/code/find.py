"""Random codes: how often they are in each class, and a verified one over a small field."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from guardspace.engine.codes.binomial import Binomial
from guardspace.engine.codes.classes import CLASSES, Property
from guardspace.engine.codes.search import Found, find_code
from guardspace.engine.progress import Progress
from guardspace.engine.studies.genericity import PRIMES, Census, census
from guardspace.engine.wording import capitalised
from guardspace.gui.drawing.charts import SYMBOLS, Chart, Facet, Series
from guardspace.gui.state.computed import Refining
from guardspace.gui.state.moment import Moment
from guardspace.gui.state.tasks import Task
from guardspace.gui.view import Shown, View
from guardspace.gui.views.code.size_entries import SizeEntries
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.views.sheets import code_sheet
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.display import Display
from guardspace.gui.widgets.term_label import TermLabel

Size = tuple[int, int, int]  # n, k and δ
_DRAWS = (15, 200)  # for a first picture, and for the lasting one
_ABOUT = (
    "Over a large field nearly every code is reverse-MDP (Theorem IV.6). The search "
    "tries ever smaller fields, until the time is up."
)


def census_chart(census: Census) -> Chart:
    series = []
    for kind, colour, symbol in zip(
        census.members, ("forward", "backward", "restart"), SYMBOLS, strict=False
    ):
        shares = census.shares[kind]
        intervals = [(each.low, each.high) for each in shares]
        y = [each.phi for each in shares]
        series.append(
            Series(kind.label, np.log2(PRIMES), y, colour, symbol=symbol, intervals=intervals)
        )
    size = "({},{},{})".format(*census.size)
    title = f"{census.draws} random {size} codes over each field, with 95% intervals"
    return Chart(
        title,
        "bits in a symbol: log₂ p, for GF(p)",
        "share",
        [Facet(series, title)],
        y_top=1.0,
        of_scenario=False,
    )


@dataclass(frozen=True)
class RandomCodes(View[Size, Census]):
    size: Size | None = None  # by default, that of the open code

    refining = Refining(
        lambda found: found.draws == _DRAWS[-1],
        lambda size, _, progress: census(size, _DRAWS[-1], progress),
    )

    def key(self, moment: Moment) -> Size:
        code = moment.scenario.code
        return self.size or (code.n, code.k, code.degree)

    @staticmethod
    def compute(key: Size, progress: Progress) -> Census:
        return census(key, _DRAWS[0], progress)

    def draw(self, found: Census, moment: Moment) -> Shown:
        return Shown(census_chart(found))


class FindCodePanel(ViewPanel[RandomCodes]):
    def furnish(self) -> None:
        self.result: Found | None = None
        self._searching = Task(self)
        self._searching.failed.connect(self._give_up)
        self.shape = SizeEntries()
        self.shape.changed.connect(self._start_over)
        self.kind = controls.choice("The class wanted", [kind.label for kind in CLASSES])
        self.kind.setCurrentText(Property.REVERSE_MDP.label)
        self.seconds = controls.spin("How long to search", 1, 3600, 3)
        self.seconds.setSuffix(" s")
        self.search = controls.button("Find me a code", self._search, primary=True)
        self.code = Display("The code found", least_height=50)
        self.use = controls.button("Use this code", self._use)
        self.offer = controls.button(
            "Construct one from Pascal's triangle", self._construct, primary=True
        )
        self.offer.hide()
        self.report = TermLabel(_ABOUT)
        search = controls.row(self.kind, "within", self.seconds, self.search, controls.STRETCH)
        self.setLayout(
            controls.column(
                self.folding(controls.row(self.shape, (search, 1))),
                BusyBar(self._searching),
                (self.display, 3),
                (self.code, 1),
                controls.row((self.report, 1), self.offer, self.use),
            )
        )

    def _start_over(self) -> None:
        self._searching.cancel()
        self.result = None
        self.offer.hide()
        self.report.show_text(_ABOUT)
        self.invalidate()

    def _search(self) -> None:
        kind = CLASSES[self.kind.currentIndex()]
        search = partial(find_code, *self.shape.size_chosen, kind, self.seconds.value(), 1)
        self._searching.start(search, partial(self._offer, kind))

    def _give_up(self, problem: str) -> None:
        self.report.show_text(capitalised(problem))
        self.offer.setVisible(Binomial.if_proven(*self.shape.size_chosen) is not None)

    def _construct(self) -> None:
        self.navigator.show_view("construct", Binomial(*self.shape.size_chosen))

    def _offer(self, kind: Property, found: Found) -> None:
        self.result = found
        self.report.show_text(
            f"This {found.code} is {kind.label}: every minor was checked. Its field is the "
            f"smallest reached in {found.tries:,} tries; a smaller one may exist."
        )
        self.invalidate()

    def refresh(self) -> None:
        if self.result:
            self.code.show_picture(code_sheet(self.result.code, "H", 0, self.session.style))
        for part in (self.code, self.use):
            part.setVisible(self.result is not None)
        self.view = RandomCodes(self.shape.size_chosen)
        super().refresh()

    def _use(self) -> None:
        if self.result:
            with self.reporting():
                self.session.use_code(self.result.code, self.report.plain)


VIEW, PANEL = RandomCodes(), FindCodePanel
