"""The middle of the window: title, messages, the strip, and the current step's sentence."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import Qt

from guardspace.engine.decoding import narration, strategies
from guardspace.engine.progress import Progress
from guardspace.engine.studies.lost import Explanation, explain
from guardspace.engine.studies.witnesses import (
    StepMinor,
    beside_the_system,
    has_minor,
    minor_of_step,
)
from guardspace.gui import theme
from guardspace.gui.moment import END
from guardspace.gui.panel import Panel
from guardspace.gui.session import Session, is_quick
from guardspace.gui.shell.header import Header
from guardspace.gui.strip.frame import Sending
from guardspace.gui.strip.panel import SequencePanel
from guardspace.gui.tasks import Task
from guardspace.gui.timeline import Timeline
from guardspace.gui.views.code.notes import Differences
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.banner import Banner
from guardspace.gui.widgets.busy_bar import BusyBar
from guardspace.gui.widgets.term_label import TermLabel


class Stage(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session, session.moved, session.decoding.stopped, theme.look().changed)
        self.header = Header(session)
        self.banner = Banner()
        self.sequence = SequencePanel(session)
        self.question = TermLabel(role="question", with_formulas=True)
        self.differences = Differences(session, on_one_line=True)
        self._cues = controls.boxed(controls.column(self.question, self.differences))
        self._cues.setContentsMargins(12, 0, 12, 0)
        self._cues.hide()
        self.question.hide()
        self.sentence = TermLabel(role="sentence")
        self.sentence.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.sentence.setContentsMargins(12, 2, 12, 4)
        self._explaining = self.new_task()
        self.busy = controls.column()
        self.show_progress(session.decoding, "Decoding")
        self.show_progress(self._explaining, "Working it out")
        self.busy.setContentsMargins(12, 0, 12, 0)
        self.setLayout(
            controls.column(
                self.header,
                self.banner,
                self._cues,
                (self.sequence, 1),
                self.sentence,
                self.busy,
                spacing=2,
            )
        )
        session.informed.connect(self.banner.inform)
        session.failed.connect(self.banner.complain)
        session.edited.connect(self.banner.hide)
        session.edited.connect(self._explaining.cancel)
        self.sequence.told.connect(self.sentence.show_text)
        self.sequence.why_chosen.connect(self.explain_loss)

    def show_progress(
        self, task: Task, text: str, cancellable: bool = True, after_ms: int = 0
    ) -> None:
        self.busy.addWidget(BusyBar(task, text, cancellable, after_ms))

    def present(self, presenting: bool) -> None:
        """A presentation has no side panels, so what they would say of the scenario moves here."""
        self._cues.setVisible(presenting)
        self.header.present(presenting)

    def show_stop(self, heading: str, question: str) -> None:
        """For a presentation of a lesson; empty outside one."""
        self.header.show_heading(heading)
        self.question.show_text(question)
        self.question.setVisible(bool(question))

    def refresh(self) -> None:
        session = self.session
        if session.timeline is Timeline.ARRIVAL:
            text = self.sentence.plain  # The strip knows the lanes, and so it tells.
        elif session.timeline.is_sending:
            sending = Sending(session.timeline, session.place, session.scenario.sent)
            text = sending.sentence(session.scenario.code)
            text += " Press → for the next." if session.place == 0 else ""
        elif session.step:
            text = narration.sentence(session.trace, session.step)
        elif not session.is_decoded:
            text = (
                "Decoding…" if session.decoding.running else "Not decoded. Press F9 to try again."
            )
        elif session.at_end:
            text = "Nothing is erased. Click or drag on the strip to erase symbols."
        else:
            hint = (
                "The question is below."
                if session.predicting
                else "Press → for the first step, or click a symbol to erase it."
            )
            text = f"{narration.as_received(session.trace)} {hint}"
        self.sentence.show_text(text)
        self.sentence.setMinimumHeight(theme.current().px(2 * 1.25 * theme.SENTENCE) + 6)

    def _nearest_lost(self) -> int | None:
        """To the symbol pointed at, or else to the current step."""
        strip = self.sequence.strip
        session = self.session
        step = session.trace.inside(session.step.window).start if session.step else strip.view[0]
        near = next(each for each in (strip.lit, strip.caret, step) if each is not None)
        lost = session.trace.lost
        return int(lost[np.abs(lost - near).argmin()]) if session.is_decoded and len(lost) else None

    def explain_loss(self, position: int | None = None) -> None:
        scenario = self.session.scenario
        if (chosen := self._nearest_lost() if position is None else position) is None:
            self.banner.inform("No symbol is lost.")
        else:
            self._explaining.start(
                partial(explain, scenario, chosen), self._show_reason, scenario.is_light
            )

    def _show_reason(self, reason: Explanation) -> None:
        self.sequence.strip.put_caret(reason.position)
        if reason.remedy:
            show = partial(self.session.edit, "recover the symbol", reason.remedy, reason.done)
            self.banner.inform(reason.text, ("Show me", show))
        elif reason.other is not None:
            if not self.session.trace.scheme.sends_the_message:
                self.session.choose_strategy(strategies.CEILING.name, END)
            self.banner.inform(reason.text)
            self.sequence.show_rival(reason.other, reason.position)

    def find_minor(self, show: Callable[[StepMinor], object]) -> None:
        trace = self.session.trace
        step = self.session.step
        if step and has_minor(trace, step):
            effort = trace.budget(step.j) ** 2 * len(step.blocks) * trace.code.n
            effort *= trace.code.field.cost

            def find(progress: Progress) -> tuple[StepMinor, str]:
                found = minor_of_step(trace, step)
                return found, beside_the_system(trace, step, found)

            def take(found: tuple[StepMinor, str]) -> None:
                show(found[0])
                self.banner.inform(found[1])

            self._explaining.run(find, take, is_quick(effort))
        else:
            self.session.informed.emit(
                "Only a window whose counts fit rests on a minor. Go to such a step."
            )
