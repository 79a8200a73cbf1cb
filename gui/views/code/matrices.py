"""The matrices of the code and of its reverse."""

from dataclasses import dataclass

from PySide6.QtWidgets import QCheckBox

from guardspace.engine import limits
from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.codes import sliding
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.findings import Verdict
from guardspace.engine.wording import listed
from guardspace.gui.moment import Moment
from guardspace.gui.view import QuickView, Shown
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.views.sheets import CODE_MATRICES, WINDOWED, code_sheet
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.term_label import TermLabel


@dataclass(frozen=True)
class Matrices(QuickView):
    needs_findings = True

    name: str = "sliding"  # one of `CODE_MATRICES`
    j: int | None = None  # by default, the scenario's largest window
    reverse: bool = False

    def draw(self, found: None, moment: Moment) -> Shown:
        j = moment.scenario.largest if self.j is None else self.j
        sheet = code_sheet(moment.scenario.code, self.name, j, moment.style, self.reverse)
        return Shown(sheet, f"{sheet.title}. {self._remark(moment)}".strip())

    def _remark(self, moment: Moment) -> str:
        code = moment.scenario.code
        if self.name == "systematic":
            parity = listed(
                sliding.systematic_part(code.reverse if self.reverse else code, 0)[0] + 1
            )
            mdp = None if self.reverse else (moment.findings or {}).get("mdp")
            verdict = {Verdict.YES: ", as this one is", Verdict.NO: ", which this one is not"}
            return (
                f"Row operations turn {'columns' if code.n - code.k > 1 else 'column'} {parity} of "
                "every block into I. At j = L, what is left is block-superregular (Remark V.2) "
                f"exactly when the code is MDP{verdict.get(mdp.verdict, '') if mdp else ''}."
            )
        return "This code equals its reverse code (Remark IV.3)." if code.is_reversible else ""


class MatricesPanel(ViewPanel[Matrices]):
    def furnish(self) -> None:
        self._code: Code | None = None
        self.which = controls.choice("The matrix", CODE_MATRICES.values(), self.invalidate)
        self.which.setCurrentText(CODE_MATRICES[self.view.name])
        self.reverse = QCheckBox("Reverse code")
        self.reverse.clicked.connect(self.invalidate)
        self.j = controls.spin("The window j", 0, limits.WINDOW, 0, self.invalidate)
        self.elements = controls.choice("How elements are written", Style, self._restyle)
        j = TermLabel("j", wrap=False)
        choices = controls.row(
            self.which, j, self.j, self.reverse, controls.STRETCH, self.elements, spacing=8
        )
        self.fill(controls.column(choices, (self.picture_above(), 1)))

    def _restyle(self) -> None:
        self.session.restyle(Style(self.elements.currentText()))

    def refresh(self) -> None:
        scenario = self.session.scenario
        if scenario.code is not self._code:
            self._code = scenario.code
            controls.set_quietly(self.j, scenario.largest)
        name = list(CODE_MATRICES)[self.which.currentIndex()]
        self.view = Matrices(name, self.j.value(), self.reverse.isChecked())
        self.j.setEnabled(name in WINDOWED)
        self.elements.setCurrentText(self.session.style)
        self.elements.setVisible(scenario.code.field.degree > 1)
        super().refresh()


VIEW, PANEL = Matrices(), MatricesPanel
