"""Section V: a Toeplitz matrix, and the code extracted from it."""

from functools import partial

from PySide6.QtWidgets import QMenu, QPushButton

from guardspace.engine import limits
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.codes.classes import OF_TOEPLITZ
from guardspace.engine.codes.constructions import Extraction, smallest_moduli
from guardspace.engine.codes.findings import Finding
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.errors import at
from guardspace.engine.progress import Progress
from guardspace.engine.wording import capitalised, counted
from guardspace.gui.state.tasks import Task
from guardspace.gui.views.code.construction import (
    Construction,
    first_matrix,
    put_matrix,
    usual_extraction,
)
from guardspace.gui.views.code.field_entries import FieldEntries
from guardspace.gui.views.code.transformation_words import CHANGES
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.badge import Badge
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.entry import Entry
from guardspace.gui.widgets.term_label import TermLabel


class SuperregularPanel(ViewPanel[Construction]):
    def furnish(self) -> None:
        session = self.session
        self._shown: Toeplitz | None = None
        self._typed: Toeplitz | None = None
        self._problem = self._outcome = ""  # of the text as it stands, and of the matrix shown
        self._extractions: list[Extraction] = []
        self._products: list[Toeplitz] = []  # under each modulus that was found
        self._checking = self.new_task()
        self._searching = self.new_task()
        self._reading = Task(self)
        self._reading.failed.connect(self._complain)
        self.over = FieldEntries()
        self.column = Entry(
            "The first column of the matrix. You can also paste a whole matrix.", "1, a, a^3, a"
        )
        self.over.edited.connect(self._read)
        self.column.textEdited.connect(self._read)
        self.transform = QPushButton("Transform")
        self.transform.setMenu(menu := QMenu(self.transform))
        menu.addAction("Make the product matrix of this size (Theorem V.7)", self._make_product)
        menu.addSeparator()
        for change, name in CHANGES.items():
            menu.addAction(name, partial(self.navigator.show_view, "transformation", change))
        self.size_wanted = controls.spin(
            "The size of the product matrix", 2, limits.TOEPLITZ_SIZE, 6
        )
        self.search = controls.button(
            "Search moduli",
            self._search,
            "Find the smallest degree at which a modulus makes the product matrix superregular, "
            "and list all such moduli (Theorem V.7)",
        )
        self.moduli = controls.choice("The moduli found", [], self._choose_modulus)
        self.moduli.setPlaceholderText("none yet")
        self.extraction = controls.choice("The code to extract", [], self._show_matrix)
        self.extraction.setPlaceholderText("The matrix is too small for a code")
        self.use = controls.button("Use this code", self._use, primary=True)
        self.steps = controls.button(
            "Row by row", lambda: self.navigator.show_view("extraction", self._extraction)
        )
        self.badges = [Badge(kind, with_counts=True) for kind in OF_TOEPLITZ]
        for badge in self.badges:
            badge.clicked.connect(partial(self._show_minors, badge))
        self.display.setMinimumHeight(150)
        self.status = TermLabel(role="muted")
        side = controls.column(
            self.over,
            controls.row("Column", (self.column, 1), self.transform),
            controls.row("Size", self.size_wanted, self.search, (self.moduli, 1)),
            BusyBar(self._searching),
            controls.row(controls.column(*self.badges), controls.STRETCH),
            self.status,
            controls.row("Extract", (self.extraction, 1)),
            controls.row(self.steps, self.use, controls.STRETCH),
            controls.STRETCH,
        )
        self.setLayout(self.folding(controls.row((side, 2), (self.display, 3), spacing=14), True))
        session.edited.connect(self._searching.cancel)
        session.edited.connect(self._reading.cancel)

    @property
    def matrix(self) -> Toeplitz:
        return self.session.scenario.toeplitz or first_matrix()

    def _put(self, matrix: Toeplitz, gesture: object = None) -> None:
        put_matrix(self.session, matrix, gesture)

    def refresh(self) -> None:
        if (matrix := self.matrix) is not self._shown:
            self._shown = matrix
            if matrix is not self._typed:
                self.over.show_field(matrix.field)
                self.column.show_text(str(matrix))
                self._complain("")
            self.size_wanted.setValue(len(matrix))
            if matrix not in self._products:
                self._products = []
                self.moduli.clear()
            self.moduli.setCurrentIndex(self._products.index(matrix) if self._products else -1)
            self._list_extractions(matrix)
            self._show_findings({})
            self._checking.start(
                lambda progress: matrix.check(progress=progress),
                self._show_findings,
                len(matrix) <= 8,
            )
        self._show_matrix()

    def _list_extractions(self, matrix: Toeplitz) -> None:
        self._extractions = Extraction.fitting(len(matrix))
        usual = usual_extraction(matrix, self.session.scenario.code)
        self.extraction.clear()
        self.extraction.addItems([str(each) for each in self._extractions])
        self.extraction.setCurrentIndex(self._extractions.index(usual) if usual else 0)
        for button in (self.steps, self.use):
            button.setEnabled(usual is not None)

    @property
    def _extraction(self) -> Extraction | None:
        return self._extractions[self.extraction.currentIndex()] if self._extractions else None

    def _show_matrix(self) -> None:
        self.view = Construction(self._extraction)
        super().refresh()

    def _show_findings(self, findings: dict[str, Finding]) -> None:
        for badge, name in zip(self.badges, ("superregular", "reverse"), strict=True):
            badge.show_finding(findings.get(name))
        witnesses = [
            f"{name} has a zero minor on {each.witness}."
            for name, each in zip(("A", "Its reverse"), findings.values(), strict=False)
            if each.witness
        ]
        hint = (
            "The highlighted entries form the code's sliding matrix." if self._extractions else ""
        )
        self._outcome = " ".join(witnesses) or hint
        self.status.show_text(self._problem or self._outcome)

    def _show_minors(self, badge: Badge) -> None:
        if self.session.scenario.toeplitz is None:
            self._put(self.matrix)
        self.navigator.show_view("minors", badge.kind)

    def _read(self) -> None:
        (name, modulus) = self.over.texts()
        column = self.column.text()

        def parse(progress: Progress) -> Toeplitz:
            field = Field.parse(name, modulus)
            with at("column"):
                return Toeplitz.parse(field, column)

        self._reading.start(parse, self._take_typed, small=True)

    def _take_typed(self, matrix: Toeplitz) -> None:
        self._typed = matrix
        self._complain("")
        self._put(matrix, self.column)
        if matrix.remarks:
            self.session.informed.emit(" ".join(matrix.remarks))

    def _complain(self, problem: str) -> None:
        entries = {"field": self.over.field, "modulus": self.over.modulus, "column": self.column}
        wrong = entries.get(problem.split(":")[0], self.over.field)
        for entry in entries.values():
            entry.show_problem(problem if entry is wrong else "")
        self._problem = capitalised(problem)
        self.status.show_text(self._problem or self._outcome)

    def _make_product(self) -> None:
        with self.reporting():
            self._put(Toeplitz.product(self.matrix.field, len(self.matrix)))

    def _search(self) -> None:
        size = self.size_wanted.value()
        prime = self.matrix.field.characteristic

        def search(progress: Progress) -> list[Toeplitz]:
            fields = smallest_moduli(prime, size, progress)
            return [Toeplitz.product(field, size) for field in fields]

        self._searching.start(search, self._list_moduli)

    def _list_moduli(self, products: list[Toeplitz]) -> None:
        self._products = products
        fields = [each.field for each in products]
        self.moduli.clear()
        self.moduli.addItems([SCREEN.modulus(field) for field in fields])
        self.moduli.setCurrentIndex(0)
        self._choose_modulus()
        self.session.informed.emit(
            f"For size {len(products[0])}, {counted(len(fields), 'polynomial')} of degree "
            f"{fields[0].degree} can be the modulus. No modulus of lower degree makes the product "
            "matrix superregular."
        )

    def _choose_modulus(self) -> None:
        self._put(self._products[self.moduli.currentIndex()])

    def _use(self) -> None:
        if extraction := self._extraction:
            with self.reporting():
                credit = extraction.credit(self.badges[-1].finding)
                self.session.use_code(extraction.code(self.matrix), credit)
