"""The current step's system A · x = b and its working; before the first step, the notes."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, Self

import numpy as np
from PySide6.QtCore import Qt

from guardspace.engine.algebra.notation.formatting import SCREEN, Style
from guardspace.engine.decoding.steps import Kind, Outcome
from guardspace.engine.decoding.system import System, system_of
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.workings.elimination import can_be_worked
from guardspace.engine.teaching.workings.reasons import end_conditions, minor_check
from guardspace.engine.wording import counted, listed, subscript
from guardspace.gui.moment import Moment
from guardspace.gui.strip.board import board
from guardspace.gui.view import Shown, View
from guardspace.gui.views.code.notes import Notes
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.views.sheets import polynomial_sheet, system_sheet
from guardspace.gui.widgets import controls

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


class Checked(NamedTuple):
    """A step's system, with the determinant or dependency that decides it."""

    system: System
    minor: str


@dataclass(frozen=True)
class StepSystem(View[Checked | None]):
    """The working while that is open; else the system; and H(z) at a step that has none."""

    follows_steps = has_lines = True

    def subject(self, moment: Moment) -> object:
        return moment.trace, moment.done, moment.style

    def effort(self, moment: Moment) -> int:
        band, step = moment.trace.band, moment.step
        if not (step and step.has_window):
            return 0
        entries = min(len(step.blocks) ** 2 * band.n * band.checks_per_block, 10**6)
        return 0 if entries < 400 else (40 * entries + 3 * step.erasures**3) * band.field.cost

    def compute(self, moment: Moment, progress: Progress) -> Checked | None:
        if not (moment.step and moment.step.has_window):
            return None
        system = system_of(moment.trace, moment.step)
        return Checked(system, minor_check(system, moment.scribe))

    def draw(self, found: Checked | None, moment: Moment) -> Shown:
        step, working, line = moment.step, moment.working, moment.line
        if found is None:
            code = moment.scenario.code
            sheet = polynomial_sheet("H(z)", code.field, code.parity_check, moment.style)
            return Shown(sheet, _WITHOUT_SYSTEM[step.kind] if step else _ABOUT_H)
        ends = end_conditions(moment.trace, found.system.step)
        if working is None:
            caption = _verdict(*found, moment.style)
            return Shown(system_sheet(found.system, moment.style), f"{ends}\n{caption}".strip())
        remark = working.remark(line)
        if line == working.last_line:
            remark += f" Here {found.minor}."
        elif line == 0:
            remark += f" All arithmetic is {working.scribe.setting}."
        return Shown(board(working, line), f"{ends}\n{remark}".strip())

    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        """By default, the last step that has a window."""
        steps = reversed(moment.trace.steps) if place is None else moment.trace.steps[:place][-1:]
        step = next((each for each in steps if each.has_window), None)
        if step is None:
            raise GuardspaceError(
                "this step has no window, and so no system. Choose another with --step."
            )
        return self, moment.at(step.index + 1)


class SystemPanel(ViewPanel[StepSystem]):
    def furnish(self) -> None:
        session = self.session
        self.notes = Notes(session, self.navigator, brief=True)
        self.display.setMinimumHeight(40)
        self.display.matrix.hovered.connect(session.hovered)
        session.hovered.connect(self.display.matrix.light)
        self.caption.setProperty("role", "")
        earlier = controls.button("▲", partial(session.advance_line, -1), "The line before (↑)")
        later = controls.button("▼", partial(session.advance_line, 1), "The next line (↓)")
        self.place = controls.label(role="muted")
        self._lines = controls.boxed(controls.row(self.place, earlier, later))
        self.toggle = controls.button("", self._toggle, "The arithmetic of this step (A)")
        foot = controls.row((self.caption, 1), self._lines, self.toggle)
        for each in (self._lines, self.toggle):
            foot.setAlignment(each, Qt.AlignmentFlag.AlignBottom)
        self.fill(controls.column(self.notes, (self.display, 1), foot, spacing=3))

    def _toggle(self) -> None:
        self.session.show_working(not self.session.is_working, line=0)

    def refresh(self) -> None:
        moment, presenting = self.session.moment, self.session.presenting
        step, working = moment.step, moment.working
        self.notes.setVisible(step is None)
        self.notes.claims.setVisible(not presenting)  # The stage has them then.
        self._lines.setVisible(working is not None)
        self.toggle.setVisible(bool(step and can_be_worked(step)) and not presenting)
        self.toggle.setText("Hide" if working else "Show the working")
        self.place.setText(f"{moment.line + 1} of {working.last_line + 1}" if working else "")
        super().refresh()


VIEW, PANEL = StepSystem(), SystemPanel
