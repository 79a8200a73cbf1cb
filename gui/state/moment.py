"""What is being looked at: a scenario, its decoding, a place in it, and the notation."""

import functools
from dataclasses import dataclass, replace
from typing import NamedTuple

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.codes.findings import Finding
from guardspace.engine.decoding.steps import Step
from guardspace.engine.decoding.system import system_of
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.trials import Trial, tried
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.timeline import Timeline
from guardspace.engine.teaching.workings.elimination import Working, can_be_worked
from guardspace.engine.teaching.workings.sums import Scribe

END = -1  # the last step, time or line
STYLES = {"powers": Style.POWER, "polynomials": Style.POLYNOMIAL, "integers": Style.INTEGER}
USUAL_STYLE = STYLES["powers"]


class Pointed(NamedTuple):
    """What is under the pointer, in any picture. The others then light it too."""

    symbol: int | None = None  # its position
    check: int | None = None  # its number, as in `System.numbers`


NOWHERE = Pointed()
_tried = functools.lru_cache(maxsize=1)(tried)


@functools.lru_cache(maxsize=1)
def _working(trace: Trace, step: Step, style: Style) -> Working:
    return Working(system_of(trace, step), Scribe(trace.band.field, style))


@dataclass(frozen=True, eq=False)
class Moment:
    """All that a view is given. The window has one; an export makes one for each picture."""

    scenario: Scenario
    trace: Trace
    style: Style = USUAL_STYLE
    timeline: Timeline = Timeline.STEPS
    done: int = 0  # how many steps are shown
    time: int = 0  # on the other timelines
    asked_line: int | None = None  # of the working, or END; None while that is closed
    findings: dict[str, Finding] | None = None  # the code's classes, once they are known
    is_decoded: bool = True  # or else `trace` has only the erasures
    last_line: int = 0  # of the view in front, on the timeline of its lines
    trial: Trial | None = None  # a window that is shown in place of the step's own

    @property
    def place(self) -> int:
        return self.done if self.timeline is Timeline.STEPS else self.time

    @property
    def last_place(self) -> int:
        is_lines = self.timeline is Timeline.LINES
        return self.last_line if is_lines else self.timeline.last_place(self.trace)

    def at(self, place: int, line: int | None = None) -> "Moment":
        """At another place on its timeline, or at its END."""
        place = self.last_place if place == END else min(place, self.last_place)
        if self.timeline is Timeline.STEPS:
            trial = self.trial if place == self.done else None
            return replace(self, done=place, asked_line=line, trial=trial)
        return replace(self, time=place)

    @property
    def step(self) -> Step | None:
        if self.trial and self.is_decoded:
            return _tried(self.trace, max(self.done - 1, 0), self.trial)
        return self.trace.steps[self.done - 1] if self.done else None

    @property
    def scribe(self) -> Scribe:
        """Writes the arithmetic of the symbols on the strip."""
        field = self.scenario.code.field if self.timeline.is_sending else self.trace.band.field
        return Scribe(field, self.style)

    @property
    def working(self) -> Working | None:
        """The step's arithmetic, if that is open and short enough to write out."""
        step = self.step
        if self.asked_line is None or self.trial or not (step and can_be_worked(step)):
            return None
        return _working(self.trace, step, self.style)

    @property
    def line(self) -> int:
        """The last line of the working that is shown."""
        last = self.working.last_line if self.working else 0
        return last if self.asked_line in (None, END) else min(self.asked_line or 0, last)

    @property
    def is_withheld(self) -> bool:
        """Whether the step's values are still being worked out, and so are not on the strip."""
        if self.trial:
            return self.done > 0
        return self.working is not None and self.line < self.working.last_line
