"""The list of steps, and the window sizes that the current one tried."""

from PySide6.QtWidgets import QSizePolicy

from guardspace.engine.decoding.attempts import Attempt, Reason, attempts
from guardspace.gui import theme
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.views.catalogue import Listing
from guardspace.gui.views.decode.attempts import AttemptsView
from guardspace.gui.views.decode.step_list import StepList
from guardspace.gui.views.decode.system import StepSystem
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.term_label import TermLabel


def _outline(tried: list[Attempt]) -> str:
    """Why the sizes that failed did."""
    parts = []
    for reason in Reason:
        if sizes := [each.j for each in tried if each.reason is reason]:
            low, high = min(sizes), max(sizes)
            among = "" if high - low + 1 == len(sizes) else f"{len(sizes)} of "
            parts.append(f"{among}j = {low}{f'–{high}' if high > low else ''}: {reason}")
    return "Tried " + "; ".join(parts) + "."


class StepsPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        super().__init__(session, session.moved, theme.look().changed)
        self.list = StepList()
        self.attempts = AttemptsView()
        self.outline = TermLabel(role="muted")
        self.list.setMinimumSize(180, 60)
        self.list.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.list.chosen.connect(session.go)
        self.why = controls.button(
            "Why lost?",
            navigator.explain_loss,
            "What would recover a lost symbol, if anything (W)",
        )
        self.fill(
            controls.column(
                (self.list, 1),
                self.outline,
                self.attempts,
                controls.row(self.why, controls.STRETCH),
            )
        )

    def refresh(self) -> None:
        trace = self.session.trace
        step = self.session.step
        self.list.show_trace(trace, self.session.done)
        tried = sorted(attempts(trace, step)) if step else []
        self.attempts.show_attempts(tried, theme.colour_of_kind(step.kind) if step else "")
        self.outline.show_text(_outline(tried) if tried else "")
        for part in (self.attempts, self.outline):
            part.setVisible(bool(tried))
        self.why.setVisible(self.session.is_decoded and len(trace.lost) > 0)


VIEW, PANEL = StepSystem(), StepsPanel
