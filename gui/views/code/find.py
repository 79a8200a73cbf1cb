"""The random search for a code of a given size and class, over as small a field as it can reach."""

from dataclasses import dataclass
from functools import partial

from guardspace.engine.codes.binomial import Binomial
from guardspace.engine.codes.classes import CLASSES, Property
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.search import Found, find_code
from guardspace.engine.studies.plane import is_too_large
from guardspace.engine.wording import capitalised
from guardspace.gui.panel import Panel
from guardspace.gui.state.moment import Moment
from guardspace.gui.state.session import Session
from guardspace.gui.state.tasks import Task
from guardspace.gui.views.catalogue import Listing
from guardspace.gui.views.code.plane import PlaneOfCodes
from guardspace.gui.views.code.size_entries import SizeEntries
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.sheets import code_sheet
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.display import Display
from guardspace.gui.widgets.term_label import TermLabel

_INVITATION = "Choose the size and the class of the code, and press “Find me a code”."
_ABOUT = (
    "Over a large field nearly every code is reverse-MDP (Theorem IV.6). The search tries random "
    "codes. After each success the search moves to a smaller field. It stops when its time limit "
    "is reached."
)


@dataclass(frozen=True)
class TypicalCodes(PlaneOfCodes):
    """The search's figure is the plane of codes, which shows how likely a draw is to succeed."""

    def code(self, moment: Moment) -> Code:
        """The open code; or, if its field is too large for a plane, a random one of its size."""
        code = moment.scenario.code
        is_replaced = code.field.is_large and not is_too_large(code)
        return Code.random("GF(13)", code.n, code.k, code.degree) if is_replaced else code


class FindCodePanel(Panel):
    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        super().__init__(session, session.restyled)
        self.navigator = navigator
        self.display = Display("The code that was found")
        self.result: Found | None = None
        self._searching = Task(self)
        self._searching.failed.connect(self._give_up)
        self.shape = SizeEntries()
        self.shape.changed.connect(self._start_over)
        self.kind = controls.choice(
            "The class that the code must belong to", [kind.label for kind in CLASSES]
        )
        self.kind.setCurrentText(Property.REVERSE_MDP.label)
        self.seconds = controls.spin("How long to search", 1, 3600, 3)
        self.seconds.setSuffix(" s")
        self.search = controls.button("Find me a code", self._search, primary=True)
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
                (self.display, 1),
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
            f"This {found.code} is {kind.label}: every minor was checked. The search tried "
            f"{found.tries:,} codes, and did not succeed in any smaller field. Such a code may "
            "still exist in a smaller field."
        )
        self.invalidate()

    def refresh(self) -> None:
        if self.result:
            self.display.show_picture(code_sheet(self.result.code, "H", 0, self.session.style))
        else:
            self.display.show_words(_INVITATION)
        self.use.setVisible(self.result is not None)

    def _use(self) -> None:
        if self.result:
            with self.reporting():
                self.session.use_code(self.result.code, self.report.plain)


VIEW, PANEL = TypicalCodes(), FindCodePanel
