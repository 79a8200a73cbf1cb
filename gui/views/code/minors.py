"""The minor checks: a badge for each property, with its counts, its witness and its minors."""

from functools import partial

from guardspace.engine import limits
from guardspace.engine.codes.classes import CLASSES, OF_TOEPLITZ, Property, applies
from guardspace.engine.codes.findings import Minor
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT, HARD_LIMIT, MinorFamily
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.witnesses import StepMinor, algebraic_failure, defeating_scenario
from guardspace.engine.wording import capitalised, counted, large
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session
from guardspace.gui.views.catalogue import Listing
from guardspace.gui.views.code.lit_minor import SOURCES, LitMinor
from guardspace.gui.views.code.minor_browser import MinorBrowser
from guardspace.gui.views.code.minor_checks import MinorChecks
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.badge import Badge
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.term_label import TermLabel


class MinorsPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        super().__init__(session, session.changed, session.classified, session.classifying.stopped)
        self._checking = self.new_task()
        self._defeating = self.new_task()
        self._checks: MinorChecks | None = None
        self._chosen: Property | None = None  # until the user chooses, the first that fails
        self.kind = Property.MDP
        self.j = controls.spin("The window j", 0, limits.WINDOW, 0, self.refresh)
        self.badges = {kind: Badge(kind, with_counts=True) for kind in Property}
        for kind, badge in self.badges.items():
            badge.setCheckable(True)
            badge.clicked.connect(partial(self._choose, kind))
        self.evidence = TermLabel()
        self.browser = MinorBrowser(session, navigator, listing)
        self.progress = BusyBar(session.classifying), BusyBar(self._checking)
        self.check = controls.button("Check", self._check)
        self.browser.defeat_chosen.connect(self._defeat)
        self._checking.stopped.connect(self.invalidate)
        session.changed.connect(self._drop_outdated_checks)
        session.opened.connect(self._forget_choice)
        session.edited.connect(self._defeating.cancel)
        side = controls.column(
            controls.row(TermLabel("Window j", wrap=False), (self.j, 1)),
            *self.badges.values(),
            self.check,
            *self.progress,
            controls.STRETCH,
            spacing=3,
        )
        shown = controls.column(self.evidence, (self.browser, 1), spacing=0)
        self.fill(self.folding(controls.row(side, (shown, 1), spacing=14), last_on_top=True))

    def _drop_outdated_checks(self) -> None:
        """Also while out of sight, since a check may take hours."""
        if self._checks and self._checks.code is not self.session.scenario.code:
            self._checks = None
            self._checking.cancel()

    def _forget_choice(self) -> None:
        if not self.session.history.count():
            self._chosen = None

    def _choose(self, kind: Property) -> None:
        self._chosen = kind
        self.refresh()

    @property
    def selection(self) -> StepMinor | None:
        is_kept = self.kind in CLASSES and self.browser.minor.columns
        return StepMinor(self.kind, self.j.value(), self.browser.minor) if is_kept else None

    def select(self, selection: object) -> None:
        """Show the minors of a class at L, or the one minor of a step."""
        self.refresh()
        if isinstance(selection, StepMinor):
            controls.set_quietly(self.j, selection.j)
            self._choose(selection.kind)
            self.browser.show_minor(selection.minor)
        elif isinstance(selection, Property):
            controls.set_quietly(self.j, self.session.scenario.code.L)
            self._choose(selection)

    def _current_checks(self) -> MinorChecks:
        scenario = self.session.scenario
        checks = self._checks
        if checks is None or checks.code is not scenario.code:
            controls.set_quietly(self.j, scenario.code.L)
        if checks is None or (checks.code, checks.toeplitz, checks.j) != (
            scenario.code,
            scenario.toeplitz,
            self.j.value(),
        ):
            self._checks = checks = MinorChecks(self.session, self._checking, self.j.value())
            checks.found.connect(self.invalidate)
            checks.start()
        return checks

    def refresh(self) -> None:
        checks = self._current_checks()
        findings = {kind: checks.finding(kind) for kind in checks.kinds}
        failing = (
            kind
            for kind, each in findings.items()
            if each and each.zero and kind is not Property.MDP_BY_GENERATOR
        )
        self.kind = kind = (
            self._chosen
            if self._chosen and self._chosen in findings
            else next(failing, Property.MDP)
        )
        for each, badge in self.badges.items():
            badge.setVisible(each in findings)
            badge.setChecked(each is kind)
            badge.show_finding(findings.get(each))
        try:
            family = checks.family(kind) if applies(kind, checks.code) else None
        except GuardspaceError as error:
            self.evidence.show_text(capitalised(str(error)))
            self.check.hide()
            family = None
        else:
            self._show_evidence(checks, family)
        self.browser.show_family(kind, checks.j, family, findings[kind])

    def _show_evidence(self, checks: MinorChecks, family: MinorFamily | None) -> None:
        finding = checks.finding(self.kind)
        count = family.count if family else 0
        running = checks.task_of(self.kind).running
        how = (
            "a sample of them"
            if count * checks.code.field.cost > EXHAUSTIVE_LIMIT and not finding
            else "them"
        )
        state = f"{counted(count, 'minor')} not trivially zero; " + (
            f"checking {how}…" if running else "not checked."
        )
        if finding and finding.scope:
            state = (
                f"{capitalised(finding.about(self.kind.label))}. The code's class is decided at "
                f"L = {checks.code.L}."
            )
        elif finding:
            is_drawn = checks.code.is_stand_in and self.kind not in OF_TOEPLITZ
            subject = " on this random stand-in" if is_drawn else ""
            state = f"Verdict{subject}: {finding.about(self.kind.label)}."
        size = f"L = {checks.j}" if checks.j == checks.code.L else checks.j
        window = "" if self.kind in OF_TOEPLITZ else f", j = {size}"
        self.evidence.show_text(f"{SOURCES[self.kind]}{window}. {state}")
        self.check.setText(f"Check all {large(count)}" if finding else "Check")
        self.check.setVisible(
            not running
            and (
                not finding
                or (finding.sampled > 0 and count * checks.code.field.cost <= HARD_LIMIT)
            )
        )

    def _check(self) -> None:
        checks = self._current_checks()
        checks.start(
            self.kind,
            checks.family(self.kind).count * checks.code.field.cost
            if checks.finding(self.kind)
            else EXHAUSTIVE_LIMIT,
        )
        self.refresh()

    def _defeat(self, minor: Minor) -> None:
        base = self.session.scenario
        kind = self.kind
        j = self.j.value()
        self._chosen = kind

        def build(progress: Progress) -> tuple[Scenario, int]:
            scenario = defeating_scenario(base, kind, j, minor)
            return scenario, algebraic_failure(scenario.decode(progress=progress))

        self._defeating.start(
            build,
            lambda found: self.session.replace_with("load a defeating pattern", *found),
            base.is_light,
        )


VIEW, PANEL = LitMinor(), MinorsPanel
