"""The current step's system A · x = b and its working; before the first step, the notes."""

from functools import partial

import numpy as np
from PySide6.QtCore import Qt

from guardspace.engine.algebra.notation.formatting import SCREEN, Style
from guardspace.engine.decoding.steps import Kind, Outcome, Step
from guardspace.engine.decoding.system import System, system_of
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.workings.elimination import Working, can_be_worked
from guardspace.engine.teaching.workings.reasons import end_conditions, minor_check
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.wording import counted, listed, subscript
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session, is_quick
from guardspace.gui.views.code.notes import NotesPanel
from guardspace.gui.views.decode.board import board
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.sheets import polynomial_sheet, system_sheet
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.drawing_view import DrawingView
from guardspace.gui.widgets.matrix_view import MatrixView
from guardspace.gui.widgets.term_label import TermLabel

_VALUES_SHOWN = 6
_ABOUT_H = "Every codeword v(z) satisfies H(z) · v(z) = 0."
_WITHOUT_SYSTEM = {
    Kind.TURN: "Turning round solves nothing yet. The same checks will now be read from the right.",
    Kind.GIVE_UP: "No system is solved in this step. Right-click a lost symbol to ask why.",
}


def _verdict(system: System, minor: str, style: Style) -> str:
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
        f"A · x = b has {size}, and {minor}. Rank {step.rank:,}: "
        f"{listed(values, _VALUES_SHOWN) or 'no unknown is determined'}."
    )


class SystemPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, session.moved, session.restyled)
        self._building = self.new_task()
        self.notes = NotesPanel(session, navigator, brief=True)
        self.matrix = MatrixView("The window's parity checks")
        self.matrix.setMinimumHeight(40)
        self.matrix.hovered.connect(session.hovered)
        session.hovered.connect(self.matrix.light)
        self.board = DrawingView("The working")
        self.verdict = TermLabel()
        self.ends = TermLabel(role="muted")
        self.earlier = controls.button(
            "▲", partial(session.advance_line, -1), "The line before (↑)"
        )
        self.later = controls.button("▼", partial(session.advance_line, 1), "The next line (↓)")
        self.place = controls.label(role="muted")
        self._lines = controls.boxed(controls.row(self.place, self.earlier, self.later))
        self.toggle = controls.button("", self._toggle, "The arithmetic of this step (A)")
        words = controls.column(self.ends, self.verdict, spacing=0)
        foot = controls.row((words, 1), self._lines, self.toggle)
        for each in (self._lines, self.toggle):
            foot.setAlignment(each, Qt.AlignmentFlag.AlignBottom)
        self.fill(controls.column(self.notes, (self.matrix, 1), (self.board, 1), foot, spacing=3))

    def _toggle(self) -> None:
        self.session.show_working(not self.session.is_working, line=0)

    def refresh(self) -> None:
        session, step = self.session, self.session.step
        working = session.working
        self.notes.setVisible(step is None)
        self.notes.claims.setVisible(not session.presenting)  # The stage has them then.
        self.matrix.setVisible(working is None)
        self.board.setVisible(working is not None)
        self._lines.setVisible(working is not None)
        self.toggle.setVisible(bool(step and can_be_worked(step)) and not session.presenting)
        self.toggle.setText("Hide" if working else "Show the working")
        self.ends.show_text(end_conditions(session.trace, step) if step else "")
        self.ends.setVisible(bool(self.ends.plain))
        self._building.cancel()
        if working:
            self._show_working(working)
        elif step and step.has_window:
            self._build(session.trace, step)
        else:
            code = session.scenario.code
            sheet = polynomial_sheet("H(z)", code.field, code.parity_check, session.style)
            self.matrix.show_sheet(sheet)
            self.verdict.show_text(_WITHOUT_SYSTEM[step.kind] if step else _ABOUT_H)

    def _show_working(self, working: Working) -> None:
        line = self.session.line
        self.board.show_drawing(board(working, line))
        self.place.setText(f"{line + 1} of {working.last_line + 1}")
        remark = working.remark(line)
        if line == working.last_line:
            remark = f"{remark} Here {minor_check(working.system, working.scribe)}."
        elif line == 0:
            remark += f" All arithmetic is {working.scribe.setting}."
        self.verdict.show_text(remark)

    def _build(self, trace: Trace, step: Step) -> None:
        scribe = Scribe(trace.band.field, self.session.style)
        entries = min(len(step.blocks) ** 2 * trace.band.n * trace.budget(0), 10**6)
        effort = 40 * entries + 3 * step.erasures**3
        at_once = is_quick(effort * trace.band.field.cost) or entries < 400

        def build(progress: Progress) -> tuple[System, str]:
            system = system_of(trace, step)
            return system, minor_check(system, scribe)

        if not at_once:
            self.matrix.show_sheet(None)
            self.verdict.show_text("")
        self._building.run(
            build, self._show, at_once, small=step.erasures < 100 or scribe.field.is_large
        )

    def _show(self, built: tuple[System, str]) -> None:
        self.matrix.show_sheet(system_sheet(built[0], self.session.style))
        self.verdict.show_text(_verdict(*built, self.session.style))
