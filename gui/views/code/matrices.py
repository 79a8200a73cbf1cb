"""The matrices of the code and of its reverse."""

from PySide6.QtWidgets import QCheckBox

from guardspace.engine import limits
from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.codes import sliding
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.findings import Verdict
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.wording import capitalised, listed
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.sheets import CODE_MATRICES, WINDOWED, code_sheet
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.matrix_view import MatrixView
from guardspace.gui.widgets.term_label import TermLabel


class MatricesPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, session.classified, session.restyled)
        self._code: Code | None = None
        self.which = controls.choice("The matrix", CODE_MATRICES.values(), self.refresh)
        self.which.setCurrentText(CODE_MATRICES["sliding"])
        self.reverse = QCheckBox("Reverse code")
        self.reverse.clicked.connect(self.refresh)
        self.j = controls.spin("The window j", 0, limits.WINDOW, 0, self.refresh)
        self.elements = controls.choice("How elements are written", Style, self._restyle)
        self.view = MatrixView("The matrix")
        self.caption = TermLabel(role="muted")
        choices = controls.row(
            self.which,
            TermLabel("j", wrap=False),
            self.j,
            self.reverse,
            controls.STRETCH,
            self.elements,
            spacing=8,
        )
        self.fill(controls.column(choices, (self.view, 1), self.caption))

    def _restyle(self) -> None:
        self.session.restyle(Style(self.elements.currentText()))

    def refresh(self) -> None:
        code = self.session.scenario.code
        name = list(CODE_MATRICES)[self.which.currentIndex()]
        if code is not self._code:
            self._code = code
            controls.set_quietly(self.j, code.L)
        self.j.setEnabled(name in WINDOWED)
        self.elements.setCurrentText(self.session.style)
        self.elements.setVisible(code.field.degree > 1)
        try:
            sheet = code_sheet(
                code, name, self.j.value(), self.session.style, self.reverse.isChecked()
            )
        except GuardspaceError as error:
            self.view.show_sheet(None)
            self.caption.show_text(capitalised(str(error)))
        else:
            self.view.show_sheet(sheet)
            self.caption.show_text(f"{sheet.title}. {self._remark(code, name)}")

    def _remark(self, code: Code, name: str) -> str:
        shown = code.reverse if self.reverse.isChecked() else code
        if name == "systematic":
            parity = listed(sliding.systematic_part(shown, 0)[0] + 1)
            mdp = (self.session.findings or {}).get("mdp") if shown is code else None
            verdict = {Verdict.YES: ", as this one is", Verdict.NO: ", which this one is not"}
            return (
                f"Row operations turn column{'s' * (code.n - code.k > 1)} {parity} of every "
                "block into I. At j = L, what is left is block-superregular (Remark V.2) "
                "exactly when the code is MDP"
                f"{verdict.get(mdp.verdict, '') if mdp else ''}."
            )
        if code.is_reversible:
            return "This code equals its reverse code (Remark IV.3)."
        return "Scroll to zoom, drag to move."
