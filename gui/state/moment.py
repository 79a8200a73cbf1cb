"""What is being looked at: a scenario, its decoding, a cursor, and the notation."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.codes.findings import Finding
from guardspace.engine.decoding.by_hand import HandTrace, by_hand
from guardspace.engine.decoding.steps import Step, TriedStep
from guardspace.engine.decoding.system import system_of
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.trials import Trial, tried
from guardspace.engine.decoding.voice import Voice
from guardspace.engine.scenario import SYMBOLS, Scenario
from guardspace.engine.teaching.cursor import Cursor
from guardspace.engine.teaching.timeline import Timeline
from guardspace.engine.teaching.workings.elimination import Working, can_be_worked
from guardspace.engine.teaching.workings.sums import Scribe

STYLES = {"powers": Style.POWER, "polynomials": Style.POLYNOMIAL, "integers": Style.INTEGER}
USUAL_STYLE = STYLES["powers"]


class Pointed(NamedTuple):
    """What is under the pointer, in any picture. The others then light it too."""

    symbol: int | None = None  # its position
    check: int | None = None  # its number, as in `System.numbers`


NOWHERE = Pointed()


@dataclass(frozen=True, eq=False)
class Moment:
    """All that a view is given. The window has one; an export makes one for each picture.

    The cursor may point past the end of the decoding. The places that a moment gives never do.
    """

    scenario: Scenario
    decoded: Trace  # by the scenario's strategy
    style: Style = USUAL_STYLE
    cursor: Cursor = field(default_factory=Cursor)
    findings: dict[str, Finding] | None = None  # the code's classes, once they are known
    is_decoded: bool = True  # or else `decoded` has only the erasures
    is_presented: bool = False  # to a hall, so that only what matters now is shown
    # The number of the last line of the view in front, whose timeline is its lines.
    count_lines: Callable[["Moment"], int] = lambda _: 0
    # Solves the user's own window. The session's version does that in the background if it is slow.
    solve: Callable[[Trace, int, Trial], TriedStep] = tried
    # Likewise for the windows solved by hand. It gives None until they are.
    replay: Callable[[Trace, int, tuple[Trial, ...]], HandTrace | None] = by_hand

    def seen_from(self, cursor: Cursor) -> "Moment":
        return replace(self, cursor=cursor)

    def at(self, place: int) -> "Moment":
        """At another place on its timeline."""
        return self.seen_from(self.cursor.at(place))

    @property
    def timeline(self) -> Timeline:
        return self.cursor.timeline

    @property
    def done(self) -> int:
        """How many steps of `trace` are shown."""
        return len(self.hand.steps) if self.hand else self.decoder_done

    @property
    def decoder_done(self) -> int:
        return min(self.cursor.done, len(self.decoded.steps))

    @property
    def can_try(self) -> bool:
        """Whether the user may lay windows here: among the steps of a convolutional code."""
        is_ready = self.timeline is Timeline.STEPS and self.is_decoded
        return is_ready and not self.decoded.scheme.is_rival

    @cached_property
    def hand(self) -> HandTrace | None:
        """The decoding with the windows solved by hand, if any of them yields a symbol."""
        if not (self.cursor.solved and self.can_try):
            return None
        hand = self.replay(self.decoded, self.decoder_done, self.cursor.solved)
        return hand if hand and hand.own else None

    @property
    def trace(self) -> Trace:
        """The decoding that the strip shows."""
        return self.hand or self.decoded

    @property
    def time(self) -> int:
        return min(self.cursor.time, self.last_place)

    @property
    def place(self) -> int:
        """Where the arrow keys are on the timeline."""
        return (
            min(self.cursor.done, self.last_place) if self.timeline is Timeline.STEPS else self.time
        )

    @cached_property
    def last_place(self) -> int:
        if self.timeline is Timeline.LINES:
            return self.count_lines(self)
        return self.timeline.last_place(self.decoded) + (
            self.timeline is Timeline.STEPS and self._has_summary
        )

    @property
    def _has_summary(self) -> bool:
        return bool(self.scenario.pattern.labels and len(self.decoded.steps))

    @property
    def is_summary(self) -> bool:
        """Where runs have names, one more frame follows the last step and says how each fared."""
        is_past = self.timeline is Timeline.STEPS and self.cursor.done > len(self.decoded.steps)
        return is_past and self._has_summary and not self.cursor.is_by_hand

    @property
    def label(self) -> str:
        """Such as “step 2 of 9”."""
        if self.timeline is not Timeline.STEPS:
            return self.timeline.label(self.place, self.last_place)
        if self.is_summary:
            return "the result"
        return self.timeline.label(self.decoder_done, len(self.decoded.steps))

    @property
    def trial(self) -> Trial | None:
        """The user's own window, where one can be shown."""
        return self.cursor.trial if self.can_try else None

    @property
    def own_step(self) -> Step | None:
        """The last step that is shown: the decoder's, or one that was solved by hand.

        The strip of a question has only the symbols that earlier steps recovered, and no step.
        """
        if self.cursor.is_hiding:
            return None
        if self.hand:
            return self.hand.own[-1]
        return self.trace.steps[self.done - 1] if self.done and not self.is_summary else None

    @cached_property
    def step(self) -> Step | None:
        """The user's own window if there is one, and else the decoder's step."""
        return self.solve(self.trace, self.shown, self.trial) if self.trial else self.own_step

    @property
    def voice(self) -> Voice:
        """Sentences count blocks or symbols as the user has chosen, or else as the scenario has."""
        voice = self.scenario.voice
        return voice._replace(in_symbols=self.cursor.switches.get(SYMBOLS, voice.in_symbols))

    @property
    def scribe(self) -> Scribe:
        """Writes the arithmetic of the symbols on the strip."""
        field = self.scenario.code.field if self.timeline.is_sending else self.trace.band.field
        return Scribe(field, self.style)

    @cached_property
    def working(self) -> Working | None:
        """The step's arithmetic, if that is open and short enough to write out."""
        step = self.own_step
        if self.cursor.line is None or self.trial or not (step and can_be_worked(step)):
            return None
        return Working(system_of(self.trace, step), Scribe(self.trace.band.field, self.style))

    @property
    def line(self) -> int:
        """The last line of the working that is shown."""
        return min(self.cursor.line or 0, self.working.last_line) if self.working else 0

    @property
    def is_withheld(self) -> bool:
        """Whether the last step's values are not on the strip.

        They are still being worked out, or the user's own window stands in that step's place.
        """
        if self.trial:
            return self.cursor.replaces_step and self.done > 0
        return self.working is not None and self.line < self.working.last_line

    @property
    def shown(self) -> int:
        """How many steps have left their mark on the symbols."""
        return self.done - self.is_withheld

    @property
    def exact_cursor(self) -> Cursor:
        """The cursor with the number of each place in the stead of END, for saving."""
        if not self.is_decoded:
            return self.cursor
        line = self.line if self.working else None
        return replace(
            self.cursor, done=self.decoder_done + self.is_summary, time=self.time, line=line
        )
