"""The minor behind the current step, and the code's verdicts. Before any step, the notes."""

from functools import partial

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.codes.classes import CLASSES, Property
from guardspace.engine.decoding.steps import Kind, Outcome, State, Step, TriedStep
from guardspace.engine.decoding.system import System
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.trials import nearest_restart
from guardspace.engine.studies.witnesses import has_minor
from guardspace.engine.teaching.timeline import Timeline
from guardspace.engine.teaching.workings.certainty import can_be_argued
from guardspace.engine.teaching.workings.elimination import MOST_UNKNOWNS, can_be_worked
from guardspace.engine.teaching.workings.reasons import end_conditions, promise_of
from guardspace.engine.teaching.workings.sums import Scribe, unknown_name
from guardspace.engine.wording import capitalised, counted
from guardspace.gui import theme
from guardspace.gui.state import moves
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown
from guardspace.gui.views.catalogue import FIRST_VIEW, FOR_MINORS
from guardspace.gui.views.code.notes import Notes
from guardspace.gui.views.decode import welcome
from guardspace.gui.views.decode.system import Checked, StepSystem
from guardspace.gui.views.panel import ViewPanel
from guardspace.gui.views.second_opinion import CHECK, ask_for_opinion, of_step
from guardspace.gui.views.sheets import MOST_NAMED, minor_sheet, polynomial_sheet
from guardspace.gui.views.small_code import SmallCodeOffer
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.badge import Badge
from guardspace.gui.widgets.flow import Flow
from guardspace.gui.widgets.term_label import TermLabel

_WIDEST_VALUE = 6  # characters, of a determinant that stands beside its matrix
_TRELLIS_KEY = (
    "Each row is a state of the encoder, and each path is a codeword.\n\nA branch is blue if it "
    "is the only possible branch at its time. Branches are orange if several still agree with "
    "the received symbols. A dashed path has been ruled out, and a cross marks where it first "
    "disagrees with a received symbol."
)
_WITHOUT_WINDOW = {
    Kind.TURN: (
        "This step only changes the direction, so it solves nothing. The next windows use the "
        "same parity checks, from right to left."
    ),
    Kind.GIVE_UP: "No system is solved in this step.",
}


def _value(system: System, scribe: Scribe) -> str:
    """What stands beside A: its determinant if it is square, and else its rank."""
    step, a = system.step, system.a
    if step.outcome is Outcome.TOO_MANY or not system.is_whole:
        return ""
    if a.shape[0] != a.shape[1]:
        return f"rank {step.rank:,}"
    if step.rank < len(a):
        return "= 0"
    if len(a) > MOST_UNKNOWNS:
        return "≠ 0"
    value = scribe.element(linear.determinant(scribe.field, a))
    return f"= {value} ≠ 0" if len(value) <= _WIDEST_VALUE else "≠ 0"


def _outcome(found: Checked, moment: Moment) -> str:
    system, step = found.system, found.system.step
    if not system.is_whole:
        return f"A has {counted(step.erasures, 'column')}. Only its top left corner is shown."
    if not found.minor:
        return ""
    reason = found.minor if found.minor.startswith("det ") else capitalised(found.minor)
    if moment.is_withheld or moment.trial:
        return f"{reason}."
    solved = np.flatnonzero(system.determined)
    values = [
        f"{unknown_name(system.unknowns[i])} = {moment.scribe.element(system.x[i])}"
        for i in solved[: MOST_UNKNOWNS + 1]
    ]
    is_legible = len(values) <= MOST_UNKNOWNS and "…" not in "".join(values)
    said = (
        ", ".join(values)
        if is_legible
        else f"{len(solved):,} of the unknowns are uniquely determined"
    )
    if step.rank == step.erasures:
        return f"{reason}, so {said if is_legible else 'the equations have exactly one solution'}."
    return (
        f"{reason}. But the checks still show that {said}."
        if values
        else f"{reason}. No unknown is uniquely determined."
    )


def _promise(trace: Trace, step: Step) -> tuple[Property | None, str]:
    """Return the class of codes for which a theorem covers this window, and the reason.

    Unlike `promise_of`, this accepts a window that the user placed, which may have too many
    erasures or no clean guard space.
    """
    if not isinstance(step, TriedStep):
        return promise_of(trace, step)
    if step.erasures > (checks := trace.checks_in(step)):
        return None, (
            f"There are {counted(step.erasures, 'unknown')} and only "
            f"{counted(checks, 'equation')}, so no code could solve for all of them."
        )
    if step.in_guard:
        return (
            None,
            "The theorems on forward and backward windows need a guard space without erasures.",
        )
    is_covered = 0 < step.erasures <= trace.budget(step.j) and not step.is_pending
    return promise_of(trace, step) if is_covered else (None, "")


class MinorCheck(StepSystem):
    def draw(self, found: Checked | None, moment: Moment) -> Shown:
        if found is None or not found.system.a.size:
            code, step = moment.scenario.code, moment.step
            sheet = polynomial_sheet("H(z)", code.field, code.parity_check, moment.style)
            return Shown(sheet, _WITHOUT_WINDOW.get(step.kind, "") if step else "")
        sheet = minor_sheet(found.system, _value(found.system, moment.scribe), moment.style)
        promise = _promise(moment.trace, found.system.step)[1]
        rows, columns = found.system.a.shape
        size = (
            f"The matrix of the equations has {rows:,} rows (checks) and {columns:,} columns "
            "(unknowns)."
        )
        is_vast = max(rows, columns) > MOST_NAMED and found.system.is_whole
        return Shown(
            sheet, "\n".join(filter(None, [size * is_vast, _outcome(found, moment), promise]))
        )


class MinorCheckPanel(ViewPanel[MinorCheck]):
    def furnish(self) -> None:
        session = self.session
        session.classified.connect(self.invalidate)
        theme.look().changed.connect(self.invalidate)
        self.link_pointer()
        session.histories.activeStackChanged.connect(self.invalidate)
        self.welcome = welcome.introduction(self.navigator)
        self.notes = Notes(session, self.navigator, brief=True)
        self.caption.setProperty("role", "")
        self.ends = TermLabel(role="muted")
        self.working = controls.button(
            "", self._toggle_working, "Show or hide the calculation of this step, line by line (A)"
        )
        earlier = controls.button("▲", partial(self._work_on, -1), "The previous line (↑)")
        later = controls.button("▼", partial(self._work_on, 1), "The next line (↓)")
        self._lines = controls.boxed(controls.row(earlier, later, spacing=3))
        self.why_lost = controls.button(
            "Why lost?",
            self.navigator.explain_loss,
            "Explain why a symbol was lost, and what would recover it (W)",
        )
        self.why_no_restart = controls.button("Why no restart?", self._try_restart)
        self.why = controls.button("", partial(self.navigator.show_view, "why"))
        self.small_code = SmallCodeOffer(session, self.navigator, "trellis")
        self.trellis_key = TermLabel(_TRELLIS_KEY)
        self.galois = controls.button(
            CHECK,
            partial(ask_for_opinion, self, session, partial(of_step, session)),
            "Compute this determinant, rank and solution again with galois, an independent library",
        )
        self._asks = Flow(
            self.working, self._lines, self.why_lost, self.why, self.why_no_restart, self.galois
        )
        self.badges = [Badge(kind) for kind in CLASSES]
        for badge in self.badges:
            badge.clicked.connect(partial(self._show_minors, badge))
        self._classes = Flow(*self.badges)
        self.fill(
            controls.column(
                self.welcome,
                self.notes,
                self.trellis_key,
                self.small_code,
                (self.display, 20),
                self.caption,
                self.busy,
                self._classes,
                self._asks,
                self.ends,
                controls.STRETCH,
                spacing=6,
            )
        )

    def _show_minors(self, badge: Badge) -> None:
        step = self.session.step
        is_the_steps = badge.property("current") and step and has_minor(self.session.trace, step)
        self.navigator.show_view(FOR_MINORS, step if is_the_steps else badge.kind)

    def _toggle_working(self) -> None:
        self.navigator.show_view(FIRST_VIEW)
        cursor = self.session.cursor
        self.session.move(moves.with_working(cursor, 0 if cursor.line is None else None))

    def _work_on(self, heading: int) -> None:
        self.session.move(moves.by_line(self.session.moment, heading))

    def _try_restart(self) -> None:
        if step := self.session.step:
            trial = nearest_restart(self.session.trace, step)
            self.session.move(self.session.cursor.trying(trial, replaces_step=True))

    def _offer_questions(self, moment: Moment) -> None:
        session, trace = self.session, self.session.trace
        step = None if moment.trial else moment.step
        self.working.setVisible(bool(step and can_be_worked(step)))
        step = None if moment.hand else step  # The other questions are about the decoder's steps.
        self.working.setText("Hide the working" if moment.working else "Show the working")
        self._lines.setVisible(moment.working is not None)
        has_lost = (
            State.LOST in trace.states(step.index + 1, trace.inside(step.blocks)) if step else False
        )
        is_arguing = moment.timeline is Timeline.LINES
        self.why.setVisible(bool(step and can_be_argued(step)) and not is_arguing)
        self.why.setText("Show the proof" if step and step.recovered else "Why does it fail?")
        self.why_lost.setVisible(has_lost)
        self.why_no_restart.setVisible(bool(step and nearest_restart(trace, step)))
        self.galois.setVisible(of_step(session) is not None and moment.working is None)
        self._asks.setVisible(moment.step is not None and not session.presenting)

    def refresh(self) -> None:
        session, moment, px = self.session, self.session.moment, theme.current().px
        is_trellis = moment.timeline is Timeline.ARRIVAL
        moment = moment.seen_from(moment.cursor.at_step(0)) if is_trellis else moment
        step = moment.step
        for part in (self.trellis_key, self.small_code):
            part.setVisible(is_trellis)
        is_welcoming = step is None and not is_trellis and welcome.is_first_screen(session)
        self.welcome.setVisible(is_welcoming)
        self.notes.setVisible(step is None and not is_trellis)
        self.notes.claims.setVisible(not session.presenting)  # The stage has them then.
        self.display.setVisible(bool(step and step.has_window and step.erasures))
        about = "About this example" if moment.scenario.notes else "The classes of this code"
        about = welcome.TITLE if is_welcoming else about
        self.retitled.emit("Trellis" if is_trellis else self.listing.title if step else about)
        self.caption.setVisible(step is not None)
        self.display.setMinimumHeight(px(86))
        self.display.setMaximumHeight(px(190 if step and step.erasures > 3 else 130))
        self.ends.show_text(end_conditions(moment.trace, step) if step else "")
        self.ends.setVisible(bool(self.ends.plain))
        kind = _promise(moment.trace, step)[0] if step and step.has_window else None
        self._classes.setVisible(not is_welcoming)
        for badge in self.badges:
            badge.show_finding((session.findings or {}).get(badge.kind))
            controls.flag(badge, "current", badge.kind is kind)
        self._offer_questions(moment)
        super().refresh()


VIEW, PANEL = MinorCheck(), MinorCheckPanel
