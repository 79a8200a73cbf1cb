"""The code's matrices: a badge for each that is tested, with its minors; and the others."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QSizePolicy

from guardspace.engine import limits
from guardspace.engine.codes.classes import CLASSES, OF_TOEPLITZ, Property, applies
from guardspace.engine.codes.findings import Minor, Verdict
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT, HARD_LIMIT, MinorFamily
from guardspace.engine.decoding.steps import Step
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.witnesses import StepMinor, algebraic_failure, defeating_scenario
from guardspace.engine.wording import capitalised, counted, large
from guardspace.gui.panel import Panel
from guardspace.gui.state.session import Session
from guardspace.gui.views.catalogue import VIEWS, Listing
from guardspace.gui.views.code.lit_minor import SOURCES, LitMinor
from guardspace.gui.views.code.matrices import Matrices
from guardspace.gui.views.code.minor_browser import ALL, MinorBrowser
from guardspace.gui.views.code.minor_checks import MinorChecks
from guardspace.gui.views.code.step_follower import Followed, StepFollower
from guardspace.gui.views.code.verdict_table import VerdictTable
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.views.sheets import CODE_MATRICES
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.term_label import TermLabel

_AT_L = {Verdict.YES: ", where it is {}", Verdict.NO: ", where it is not {}"}


class MinorsPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        super().__init__(session, session.moved, session.classified, session.classifying.stopped)
        self._navigator = navigator
        self._is_plain = False  # whether a matrix without a test is shown
        self._follower = StepFollower(session, self.new_task())
        self._follower.found.connect(self._show_followed)
        self._checking = self.new_task()
        self._defeating = self.new_task()
        self._checks: MinorChecks | None = None
        self._chosen: Property | None = None  # until the user chooses, the first that fails
        self.kind = Property.MDP
        self.j = controls.spin("The window j", 0, limits.WINDOW, 0, self._set_window)
        self.verdicts = VerdictTable()
        self.badges = self.verdicts.badges
        for kind, badge in self.badges.items():
            badge.clicked.connect(partial(self._click, kind))
        self.evidence = TermLabel()
        self.browser = MinorBrowser(session, navigator, listing)
        self.progress = BusyBar(session.classifying), BusyBar(self._checking)
        self.check = controls.button("Check", self._check)
        self.matrices: ViewPanel[Matrices] = ViewPanel(session, navigator, VIEWS["matrices"])
        self.matrices.hide()
        self.which = controls.choice("The matrix", CODE_MATRICES.values(), self._choose_matrix)
        self.which.setPlaceholderText("Another matrix")
        self.which.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.reverse = controls.switch("Reverse code", self._choose_matrix)
        self.follow = controls.button(
            "The step's minor", lambda: self.select(session.step), "And follow the steps (M)"
        )
        self.origin = TermLabel(role="muted")
        self.browser.working_chosen.connect(
            lambda: navigator.show_view("determinant", self.selection)
        )
        self.browser.browsed.connect(self._stop_following)
        self.browser.defeat_chosen.connect(self._defeat)
        self._checking.stopped.connect(self.invalidate)
        session.changed.connect(self._drop_outdated_checks)
        session.opened.connect(self._forget_choice)
        session.edited.connect(self._defeating.cancel)
        side = controls.column(
            controls.row(TermLabel("Window j", wrap=False), (self.j, 1)),
            self.verdicts,
            self.which,
            self.reverse,
            self.follow,
            self.check,
            *self.progress,
            controls.STRETCH,
            spacing=3,
        )
        self._tested = controls.boxed(
            controls.column(self.evidence, (self.browser, 1), self.origin, spacing=0)
        )
        shown = controls.column((self._tested, 1), (self.matrices, 1))
        self.fill(self.folding(controls.row(side, (shown, 1), spacing=14), last_on_top=True))

    def _drop_outdated_checks(self) -> None:
        """Also while out of sight, since a check may take hours."""
        if self._checks and self._checks.code is not self.session.scenario.code:
            self._checks = None
            self._checking.cancel()

    def _forget_choice(self) -> None:
        self._follower.switch(True)
        self.matrices.view = replace(self.matrices.view, j=None)
        if not self.session.history.count():
            self._chosen = None
        self.invalidate()

    def _choose(self, kind: Property) -> None:
        self._chosen = kind
        self.refresh()

    def part(self, view: str) -> Panel:
        return self.matrices if view == "matrices" else self

    def turn_to(self, view: str) -> None:
        self._is_plain = view == "matrices"
        self.invalidate()

    def _choose_matrix(self) -> None:
        name = list(CODE_MATRICES)[self.which.currentIndex()]
        self.matrices.choose(name=name, j=self.j.value(), reverse=self.reverse.isChecked())
        self._navigator.show_view("matrices")

    def _set_window(self) -> None:
        self._stop_following()
        self.matrices.choose(j=self.j.value())
        self.refresh()

    def _click(self, kind: Property) -> None:
        self._stop_following()
        self._chosen = kind
        self._navigator.show_view("minors")

    def _stop_following(self) -> None:
        self._follower.switch(False)
        self._show_origin()

    def _show_origin(self) -> None:
        """Say how the minor stands to the strip only while it is the step's."""
        is_followed = self._follower.is_on and self._follower.step is not None
        self.follow.setVisible(
            self._follower.step is not None and (self._is_plain or not is_followed)
        )
        self.origin.setVisible(is_followed)
        if not is_followed and self.browser.view.positions:
            self.browser.choose(positions=())

    def _show_followed(self, followed: Followed) -> None:
        self._show_minor(followed.minor)
        self.browser.choose(positions=followed.positions)
        self.origin.show_text(followed.words)

    def _show_minor(self, minor: StepMinor) -> None:
        self._current_checks()
        controls.set_quietly(self.j, minor.j)
        self._choose(minor.kind)
        self.browser.filter.setCurrentIndex(ALL)
        self.browser.show_minor(minor.minor)

    @property
    def selection(self) -> StepMinor | None:
        is_kept = self.kind in CLASSES and self.browser.minor.columns
        return StepMinor(self.kind, self.j.value(), self.browser.minor) if is_kept else None

    def select(self, selection: object) -> None:
        """Show the minors of a class at L, one minor, or that of each step from this one on."""
        if isinstance(selection, Step | StepMinor | Property):
            self._follower.switch(isinstance(selection, Step))
        if isinstance(selection, Step):
            self._navigator.show_view("minors")
        elif isinstance(selection, StepMinor):
            self._show_minor(selection)
        elif isinstance(selection, Property):
            self._current_checks()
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
        self._tested.setVisible(not self._is_plain)
        self.matrices.setVisible(self._is_plain)
        self.reverse.setVisible(self._is_plain)
        self._show_origin()
        if self._is_plain:
            self._show_plain()
        else:
            self.which.setCurrentIndex(-1)
            self._follower.catch_up()
            self._show_tested()

    def _show_plain(self) -> None:
        view = self.matrices.view
        self.which.setCurrentText(CODE_MATRICES[view.name])
        self.reverse.setChecked(view.reverse)
        controls.set_quietly(self.j, self.session.scenario.largest if view.j is None else view.j)
        self.check.hide()
        classes, largest = self.session.findings or {}, self.session.scenario.code.L
        self.verdicts.show_verdicts({kind: classes.get(kind) for kind in CLASSES}, None)
        self.verdicts.show_window({}, largest, largest)

    def _show_tested(self) -> None:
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
        self.verdicts.show_verdicts({each: checks.verdict(each) for each in findings}, kind)
        self.verdicts.show_window(findings, checks.j, checks.code.L)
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
            verdict = checks.verdict(self.kind)
            outcome = _AT_L.get(verdict.verdict, "") if verdict else ""
            state = (
                f"The code's class is decided at L = {checks.code.L}"
                f"{outcome.format(self.kind.label)}. {capitalised(finding.about(self.kind.label))}."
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
