"""The code's matrices: a badge for each that is tested, with its minors; and the others."""

from functools import partial

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy

from guardspace.engine import limits
from guardspace.engine.codes.classes import CLASSES, OF_TOEPLITZ, Property, applies
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.findings import Minor, Verdict
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT, HARD_LIMIT, MinorFamily
from guardspace.engine.codes.systematic import as_sliding_minor
from guardspace.engine.decoding.steps import Step
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.witnesses import (
    StepMinor,
    algebraic_failure,
    defeating_scenario,
    has_minor,
)
from guardspace.engine.wording import capitalised, counted, large
from guardspace.gui.panel import Panel
from guardspace.gui.state.computed import Computed
from guardspace.gui.state.session import Session
from guardspace.gui.views.catalogue import FIRST_VIEW, VIEWS, Listing
from guardspace.gui.views.code.lit_minor import SOURCES, LitMinor
from guardspace.gui.views.code.matrices import Matrices
from guardspace.gui.views.code.minor_browser import ALL, MinorBrowser
from guardspace.gui.views.code.minor_checks import GROUPS, LIKE_MDP, MinorChecks
from guardspace.gui.views.code.minors_layout import MinorsLayout
from guardspace.gui.views.code.step_follower import Followed, cost_of_following, followed
from guardspace.gui.views.code.verdict_table import VerdictTable
from guardspace.gui.views.navigator import Navigator
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.views.sheets import CODE_MATRICES
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.term_label import TermLabel

_AT_L = {Verdict.YES: ", where the code is {}", Verdict.NO: ", where the code is not {}"}


class MinorsPanel(Panel):
    def __init__(self, session: Session, navigator: Navigator, listing: Listing) -> None:
        super().__init__(session, session.moved, session.classified, session.classifying.stopped)
        self._navigator = navigator
        self._is_plain = False  # whether a matrix without a test is shown
        self._is_following = True  # the steps, until the user browses away from them
        self._followed = Computed(followed, self.new_task(), self.invalidate)
        self._noted: object = None  # the selection that this panel last put into the cursor
        checking = [self.new_task() for _ in GROUPS]
        self._checks = MinorChecks(session, checking, self.invalidate)
        self._code: Code | None = None  # for which the window j was last set
        self._defeating = self.new_task()
        self._chosen: Property | None = None  # until the user chooses, the first that fails
        self.kind = Property.MDP
        self.j = controls.spin("The window j", 0, limits.WINDOW, 0, self._set_window)
        self.verdicts = VerdictTable()
        self.badges = self.verdicts.badges
        for kind, badge in self.badges.items():
            badge.clicked.connect(partial(self._click, kind))
        self.evidence = TermLabel()
        self.browser = MinorBrowser(session, navigator, listing)
        self.progress = [BusyBar(task) for task in (session.classifying, *checking)]
        self.check = controls.button("Check", self._check)
        self.matrices: ViewPanel[Matrices] = ViewPanel(session, navigator, VIEWS["matrices"])
        self.matrices.hide()
        self.matrices.caption.setProperty("role", "")
        self.which = controls.choice("The matrix", CODE_MATRICES.values(), self._choose_matrix)
        self.which.setPlaceholderText("Another matrix")
        self.which.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.reverse = controls.switch("Reverse code", self._choose_matrix)
        self.system = controls.button(
            "Where Ĥ comes from",
            partial(navigator.show_view, "systematic"),
            "Show the code as a linear system (A, B, C, D). The blocks of Ĥ are products of these "
            "four matrices (Remark IV.7).",
        )
        self.follow = controls.button(
            "The step's minor",
            lambda: self.select(session.step),
            "Show the minor of the current decoding step, and keep following the steps (M)",
        )
        self.origin = TermLabel(role="muted")
        self.browser.working_chosen.connect(partial(navigator.show_view, "determinant"))
        self.browser.browsed.connect(self._stop_following)
        self.browser.defeat_chosen.connect(self._defeat)
        self.browser.minor_shown.connect(self._note_selection)
        for task in checking:
            task.stopped.connect(self.invalidate)
        session.changed.connect(self._checks.drop_outdated)
        session.opened.connect(self._forget_choice)
        session.edited.connect(self._defeating.cancel)
        window = controls.row(TermLabel("Window j", wrap=False), (self.j, 1))
        verdicts = controls.column(window, self.verdicts, spacing=3)
        choices = controls.column(
            self.which,
            self.reverse,
            self.system,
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
        self._layout = MinorsLayout(verdicts, choices, shown)
        self.fill(self._layout.whole)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._layout.fit((self.parentWidget() or self).width())

    def _forget_choice(self) -> None:
        self._is_following = self.session.cursor.selection is None
        if not self.session.history.count():
            self._chosen = None
        self.invalidate()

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
        self.invalidate()

    def _stop_following(self) -> None:
        self._is_following = False
        self._show_origin()

    @property
    def _step(self) -> Step | None:
        """The current one, if it rests on a minor."""
        step = self.session.step
        return step if step and has_minor(self.session.trace, step) else None

    def _of_step(self) -> Followed | None:
        """The minor behind the current step, if that is being followed and has been found."""
        trace, step = self.session.trace, self._step
        if step is None or not self._is_following:
            return None
        return self._followed.get((trace, step), partial(cost_of_following, trace, step))

    def _show_origin(self) -> None:
        """Say how the minor stands to the strip only while the one that is lit is the step's."""
        own = self._of_step()
        own = own if own and own.minor == self._lit else None
        self.follow.setVisible(
            self._step is not None and (self._is_plain or not self._is_following)
        )
        self.origin.setVisible(own is not None)
        self.origin.show_text(own.words if own else "")
        if self.browser.view.positions != (positions := own.positions if own else ()):
            self.browser.choose(positions=positions)

    @property
    def _lit(self) -> StepMinor:
        return StepMinor(self.kind, self.j.value(), self.browser.minor)

    def _note_selection(self) -> None:
        if self._asked is None:
            self._noted = self._lit
            self.session.look(selection=self._noted)

    @property
    def _asked(self) -> StepMinor | None:
        """A minor that a stop or Undo has put into the cursor, and that is not lit yet."""
        selection = self.session.cursor.selection
        return (
            selection if isinstance(selection, StepMinor) and selection is not self._noted else None
        )

    def _show_asked(self) -> None:
        """Light the minor that the cursor asks for, or else the step's, if that is followed."""
        if asked := self._asked:
            self._is_following, self._noted = False, asked
        elif own := self._of_step():
            asked = own.minor
        if asked and asked != self._lit:
            controls.set_quietly(self.j, asked.j)
            self._chosen = asked.kind
            self._show_tested()
            self.browser.filter.setCurrentIndex(ALL)
            self.browser.show_minor(asked.minor)
        self._note_selection()

    def select(self, selection: object) -> None:
        """Show the minors of a class at L, or that of each step from this one on."""
        if isinstance(selection, Step | Property):
            self._is_following = isinstance(selection, Step)
        if isinstance(selection, Step):
            self._navigator.show_view("minors")
        elif isinstance(selection, Property):
            controls.set_quietly(self.j, self.session.scenario.code.L)
            self._chosen = selection
        self.invalidate()

    @property
    def _shows_form(self) -> bool:
        """Whether the systematic form is in front, with its minors or without."""
        if self._is_plain:
            return self.matrices.view.name == "systematic" and not self.matrices.view.reverse
        return self._chosen is Property.BLOCK_SUPERREGULAR

    def _current_checks(self) -> MinorChecks:
        if (code := self.session.scenario.code) is not self._code:
            self._code = code
            controls.set_quietly(self.j, code.L)
        self._checks.with_form = self._shows_form
        self._checks.look_at(self.j.value())
        return self._checks

    def refresh(self) -> None:
        self._tested.setVisible(not self._is_plain)
        self.matrices.setVisible(self._is_plain)
        self.reverse.setVisible(self._is_plain)
        if self._is_plain:
            self._show_plain()
        else:
            self.which.setCurrentIndex(-1)
            self._show_tested()
            self._show_asked()
        self.system.setVisible(self._shows_form)
        self._show_origin()

    def _show_plain(self) -> None:
        view = self.matrices.view
        self.which.setCurrentText(CODE_MATRICES[view.name])
        self.reverse.setChecked(view.reverse)
        controls.set_quietly(self.j, self.session.scenario.largest if view.j is None else view.j)
        self.check.hide()
        classes, largest = self.session.findings or {}, self.session.scenario.code.L
        verdicts = {kind: classes.get(kind) for kind in CLASSES}
        if self._shows_form:
            self._code = self.session.scenario.code  # The window j stays as it is shown.
            form = Property.BLOCK_SUPERREGULAR
            verdicts[form] = self._current_checks().verdict(form)
        self.verdicts.show_verdicts(verdicts, None)
        self.verdicts.show_window({}, largest, largest)

    def _show_tested(self) -> None:
        checks = self._current_checks()
        findings = {kind: checks.finding(kind) for kind in checks.kinds}
        failing = (
            kind for kind, each in findings.items() if each and each.zero and kind not in LIKE_MDP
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
        state = f"The matrix has {counted(count, 'non-trivial minor')}. " + (
            f"Checking {how}…" if running else "They have not been checked."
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
            subject = " on this random code" if is_drawn else ""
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
        checks = self._checks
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
        if kind is Property.BLOCK_SUPERREGULAR:
            kind, minor = Property.MDP, as_sliding_minor(base.code, j, minor)

        def build(progress: Progress) -> tuple[Scenario, int]:
            scenario = defeating_scenario(base, kind, j, minor)
            return scenario, algebraic_failure(scenario.decode(progress=progress))

        def show(found: tuple[Scenario, int]) -> None:
            self._navigator.show_view(FIRST_VIEW)
            self.session.replace_with("load a defeating pattern", *found)

        self._defeating.start(build, show, base.is_light)


VIEW, PANEL = LitMinor(), MinorsPanel
