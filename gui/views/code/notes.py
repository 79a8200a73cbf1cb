"""A scenario's notes, and what the paper says beside what the computation gives."""

from guardspace.engine.files.library import find_example
from guardspace.engine.progress import Progress
from guardspace.engine.studies.claims import Comparison, compare
from guardspace.gui.panel import Panel
from guardspace.gui.state.computed import Computed
from guardspace.gui.state.excerpt import Excerpt
from guardspace.gui.state.session import Session
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.term_label import TermLabel


def _compare(key: Excerpt, progress: Progress) -> list[Comparison]:
    return compare(key.scenario, progress)


def _runs_of(session: Session) -> set[str]:
    return {run.name for run in session.scenario.pattern.labels}


class Differences(Panel):
    """The paper's claims that the computation contradicts. `in_full` adds the confirmed ones."""

    def __init__(self, session: Session, on_one_line: bool = False, in_full: bool = False) -> None:
        super().__init__(session, session.changed)
        self._gap = "  " if on_one_line else "\n"
        self._in_full = in_full
        self._compared = Computed(_compare, self.new_task(), self.invalidate)
        self.differing = TermLabel(role="difference")
        self.agreeing = TermLabel(role="muted")
        self.setLayout(controls.column(self.differing, self.agreeing, spacing=7))

    def refresh(self) -> None:
        scenario = self.session.scenario
        key = Excerpt.without(scenario, "strategy", "title", "notes")
        self._show((self._compared.get(key) if scenario.claims else None) or [])

    def _show(self, comparisons: list[Comparison]) -> None:
        differing = [
            f"The paper says: {each.says}{self._gap}Computed: {each.computed}."
            for each in comparisons
            if not each.agrees
        ]
        agreeing = [f"✓ {each.says}" for each in comparisons if each.agrees and self._in_full]
        heading = ["The paper says, and the computation confirms:"] if agreeing else []
        for label, text in (
            (self.differing, ("\n" + self._gap.strip(" ")).join(differing)),
            (self.agreeing, "\n".join(heading + agreeing)),
        ):
            label.show_text(text, _runs_of(self.session))
            label.setVisible(bool(text))


class Notes(Panel):
    def __init__(self, session: Session, navigator: Navigator, brief: bool = False) -> None:
        """With `brief`, the claims that the computation confirms are left out."""
        super().__init__(session, session.changed)
        self.notes = TermLabel(role="prose")
        self.claims = Differences(session, in_full=not brief)
        self.mend = controls.button(
            "Open the corrected version",
            lambda: navigator.open_example(session.scenario.mended),
            primary=True,
        )
        mend = controls.row(self.mend, controls.STRETCH)
        layout = controls.column(self.notes, self.claims, mend, spacing=7)
        self.setLayout(layout)

    def refresh(self) -> None:
        scenario = self.session.scenario
        text = " ".join(filter(None, [scenario.notes, *scenario.code.caveats]))
        self.notes.show_text(text, _runs_of(self.session))
        self.notes.setVisible(bool(text))
        self.mend.setVisible(find_example(scenario.mended) is not None)
