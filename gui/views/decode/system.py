"""The current step's system A · x = b."""

from dataclasses import dataclass
from typing import NamedTuple, Self

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.decoding.steps import Step, TriedStep
from guardspace.engine.decoding.system import System, system_of
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.workings.reasons import minor_check
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.wording import capitalised
from guardspace.gui.state.moment import Moment
from guardspace.gui.view import Shown, View
from guardspace.gui.views.sheets import system_sheet


class Checked(NamedTuple):
    """A step's system, with the determinant or dependency that decides it."""

    system: System
    minor: str


@dataclass(frozen=True)
class StepSystem(View[tuple[Trace, Step | None, Style], Checked | None]):
    """The checks of a step's window, and what is left of them. Nothing, if it has no window."""

    follows_steps = True

    def key(self, moment: Moment) -> tuple[Trace, Step | None, Style]:
        step = moment.step
        is_pending = isinstance(step, TriedStep) and step.is_pending
        return moment.trace, None if is_pending else step, moment.style

    def effort(self, moment: Moment) -> int:
        band, step = moment.trace.band, moment.step
        if not (step and step.has_window):
            return 0
        entries = min(len(step.blocks) ** 2 * band.n * band.checks_per_block, 10**6)
        return 0 if entries < 400 else (40 * entries + 3 * step.erasures**3) * band.field.cost

    @staticmethod
    def compute(key: tuple[Trace, Step | None, Style], progress: Progress) -> Checked | None:
        trace, step, style = key
        if not (step and step.has_window):
            return None
        system = system_of(trace, step)
        return Checked(system, minor_check(system, Scribe(trace.band.field, style)))

    def draw(self, found: Checked | None, moment: Moment) -> Shown:
        if found is None:
            raise GuardspaceError("this step has no window, so it has no system of equations.")
        return Shown(system_sheet(found.system, moment.style), capitalised(found.minor))

    def for_figure(self, moment: Moment, place: int | None) -> tuple[Self, Moment]:
        """By default, the last step that has a window."""
        steps = reversed(moment.trace.steps) if place is None else moment.trace.steps[:place][-1:]
        step = next((each for each in steps if each.has_window), None)
        if step is None:
            raise GuardspaceError(
                "this step has no window, so it has no system of equations. Choose another step "
                "with --step."
            )
        return self, moment.at(step.index + 1)


VIEW = StepSystem()
