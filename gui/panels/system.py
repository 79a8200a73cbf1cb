"""The current window's parity checks and its system A · x = b; before the first step, H(z)."""

from functools import partial

import numpy as np

from guardspace.engine.algebra.formatting import SCREEN, Style
from guardspace.engine.decoding.steps import Kind, Outcome
from guardspace.engine.decoding.system import System, system_of
from guardspace.engine.wording import counted, listed, subscript
from guardspace.gui.painting.sheets import polynomial_sheet, system_sheet
from guardspace.gui.panels.navigator import Navigator
from guardspace.gui.panels.notes import NotesPanel
from guardspace.gui.panels.panel import Panel
from guardspace.gui.session import Session, is_quick
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.matrix_view import MatrixView
from guardspace.gui.widgets.term_label import TermLabel

_VALUES_SHOWN = 6
_WITHOUT_SYSTEM = {
    Kind.TURN: "Turning round solves nothing yet. The same checks will now be read from the right.",
    Kind.GIVE_UP: "No system is solved in this step. “Why lost?” tells whether any could be.",
}


def _verdict(system: System, style: Style) -> str:
    step = system.step
    if not system.is_whole:
        return (
            f"The system has {counted(step.erasures, 'unknown')} and rank {step.rank:,}. This is "
            "its top left corner."
        )
    size = f"{counted(len(system.a), 'equation')} in {counted(len(system.unknowns), 'unknown')}"
    if step.outcome is Outcome.TOO_MANY:
        return f"A · x = b has {size}: too few, so it is not tried."
    solved = np.flatnonzero(system.determined)
    ends = solved if len(solved) <= _VALUES_SHOWN else [*solved[:_VALUES_SHOWN], solved[-1]]
    values = (
        f"x{subscript(system.unknowns[i])} = "
        f"{SCREEN.element(system.checks.field, system.x[i], style)}"
        for i in ends
    )
    return (
        f"A · x = b has {size}, and rank {step.rank:,}: "
        f"{listed(values, _VALUES_SHOWN) or 'no unknown is determined'}."
    )


class SystemPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, session.moved, session.restyled)
        self.notes = NotesPanel(session, navigator, brief=True)
        self.verdict = TermLabel()
        self.matrix = MatrixView("The window's parity checks")
        self._building = self.new_task()
        self.matrix.setMinimumHeight(50)
        self.matrix.hovered.connect(session.hovered)
        session.hovered.connect(self.matrix.light)
        self.fill(controls.column(self.notes, (self.matrix, 1), self.verdict))

    def refresh(self) -> None:
        session = self.session
        code = self.session.scenario.code
        trace = session.trace
        step = session.step
        self.notes.setVisible(step is None)
        if step and step.has_window:
            at_once = (
                is_quick(min(len(step.blocks) ** 2 * trace.band.n * trace.budget(0), 10**6) * 40)
                or len(step.blocks) < 12
            )
            if not at_once:
                self.matrix.show_sheet(None)
                self.verdict.show_text("")
            self._building.run(
                lambda _: system_of(trace, step),
                partial(self._show, session.style),
                at_once,
                small=True,
            )
            return
        self._building.cancel()
        self.matrix.show_sheet(
            polynomial_sheet("H(z)", code.field, code.parity_check, session.style)
        )
        self.verdict.show_text(
            _WITHOUT_SYSTEM[step.kind] if step else "Every codeword v(z) satisfies H(z) · v(z) = 0."
        )

    def _show(self, style: Style, system: System) -> None:
        self.matrix.show_sheet(system_sheet(system, style))
        self.verdict.show_text(_verdict(system, style))
