"""A scenario's notes, and what the print says beside what the computation gives."""

from functools import partial

from guardspace.engine.files.library import find_example
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.claims import Comparison, compare
from guardspace.gui.panels.navigator import Navigator
from guardspace.gui.panels.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.term_label import TermLabel


class NotesPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator, brief: bool = False) -> None:
        """A brief one leaves out the claims that the computation bears out."""
        super().__init__(session, session.changed)
        self._brief = brief
        self._comparing = self.new_task()
        self._shown: Scenario | None = None
        self.notes = TermLabel(role="prose")
        self.differing = TermLabel(role="difference")
        self.agreeing = TermLabel(role="muted")
        self.mend = controls.button(
            "Open the mended version",
            lambda: navigator.open_example(session.scenario.mended),
            primary=True,
        )
        layout = controls.column(
            self.notes,
            self.differing,
            controls.row(self.mend, controls.STRETCH),
            self.agreeing,
            controls.STRETCH,
            spacing=7,
        )
        (self.setLayout if brief else self.fill)(layout)

    def refresh(self) -> None:
        scenario = self.session.scenario
        before = self._shown
        self._shown = scenario
        none = "" if self._brief else "This scenario has no notes. Edit ▸ Notes adds some."
        self.notes.show_text(
            " ".join(filter(None, [scenario.notes, *scenario.code.caveats])) or none
        )
        self.mend.setVisible(
            find_example(scenario.mended) is not None if scenario.mended else False
        )
        if before is None or scenario.differences(before) - {"strategy"}:
            self._comparing.cancel()
            self._show([])
            if scenario.claims:
                self._comparing.start(partial(compare, scenario), self._show)

    def _show(self, comparisons: list[Comparison]) -> None:
        differing = [
            f"In print: {c.says}\nComputed: {c.computed}." for c in comparisons if not c.agrees
        ]
        agreeing = [f"✓ {c.says}" for c in comparisons if c.agrees and not self._brief]
        heading = ["In print, and borne out by the computation:"] if agreeing else []
        for label, text in (
            (self.differing, "\n\n".join(differing)),
            (self.agreeing, "\n".join(heading + agreeing)),
        ):
            label.show_text(text)
            label.setVisible(bool(text))
