"""Lieb's construction: a complete-MDP code of any size, from Pascal's triangle."""

from functools import partial

from guardspace.engine.algebra.field import Field
from guardspace.engine.codes.binomial import Binomial
from guardspace.engine.codes.classes import CLASSES
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.findings import Finding
from guardspace.engine.codes.verdicts import classify
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.wording import capitalised
from guardspace.gui.state.tasks import Task
from guardspace.gui.views.code.construction import Construction
from guardspace.gui.views.code.size_entries import SizeEntries
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.badge import Badge
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.entry import Entry
from guardspace.gui.widgets.term_label import TermLabel

_Built = tuple[Binomial, Code, dict[str, Finding]]


def _build(binomial: Binomial, field: str, progress: Progress) -> _Built:
    code = binomial.code(Field.parse(field) if field.strip() else None)
    return binomial, code, classify(code, progress=progress)


class BinomialPanel(ViewPanel[Construction]):
    def furnish(self) -> None:
        self._built: object = None
        self.code: Code | None = None
        self._building = Task(self)
        self._building.failed.connect(self._complain)
        self.shape = SizeEntries()
        self.field = Entry(
            "The field. Leave this empty to get a field over which a theorem proves that the code "
            "is complete-MDP."
        )
        self.shape.changed.connect(self.invalidate)
        self.field.textEdited.connect(self.invalidate)
        self.badges = [Badge(kind) for kind in CLASSES]
        self.status = TermLabel()
        self.use = controls.button("Use this code", self._use, primary=True)
        wish = controls.row(self.shape, "Field", (self.field, 1), self.use)
        verdicts = controls.column(
            controls.STRETCH, *self.badges, BusyBar(self._building), controls.STRETCH
        )
        self.setLayout(
            controls.column(wish, (controls.row((self.display, 1), verdicts), 1), self.status)
        )

    def show_binomial(self, binomial: Binomial, field: Field | None = None) -> None:
        self.shape.show_size(binomial.n, binomial.k, binomial.degree)
        self.field.show_text(str(field or ""))
        self.invalidate()

    def refresh(self) -> None:
        wish = self.shape.size_chosen, (field := self.field.text())
        if wish == self._built:
            return
        self._built = wish
        self._building.cancel()
        self._complain("")
        try:
            binomial = Binomial(*self.shape.size_chosen)
        except GuardspaceError as error:
            self.show_words(str(error))
            return
        self.view = Construction(binomial)
        super().refresh()
        self._building.start(partial(_build, binomial, field), self._offer, small=not field)

    def _complain(self, problem: str) -> None:
        self.code = None
        self.status.show_text(capitalised(problem))
        self.use.setEnabled(False)
        for badge in self.badges:
            badge.show_finding(None)

    def _offer(self, built: _Built) -> None:
        binomial, self.code, findings = built
        self.field.setPlaceholderText("" if self.field.text() else str(self.code.field))
        self.status.show_text(" ".join([binomial.credit(self.code), *self.code.remarks]))
        self.use.setEnabled(True)
        for badge in self.badges:
            badge.show_finding(findings[badge.kind])

    def _use(self) -> None:
        if self.code:
            with self.reporting():
                self.session.use_code(self.code, self.status.plain)
