"""The matrices of the code and of its reverse."""

from PySide6.QtWidgets import QCheckBox

from guardspace.engine import limits
from guardspace.engine.algebra.formatting import Style
from guardspace.engine.codes.code import Code
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.wording import capitalised
from guardspace.gui.painting.sheets import CODE_MATRICES, WINDOWED, code_sheet
from guardspace.gui.panels.navigator import Navigator
from guardspace.gui.panels.panel import Panel
from guardspace.gui.session import Session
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
            self.caption.show_text(f"{sheet.title}. Scroll to zoom, drag to move.")
