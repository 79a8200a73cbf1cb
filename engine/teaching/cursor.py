"""Where we are in a scenario: the one value that a window, a stop and an export all hold."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.trials import Trial
from guardspace.engine.teaching.timeline import Timeline

END = 2**31 - 1  # a place past every step, time and line, which therefore stands for the last
SIDE = "side"  # among the switches: the panels beside the stage
Choices = Mapping[str, str | int]
Extent = tuple[float, float]  # two positions on the strip


class Marks(NamedTuple):
    """A student's answer as it is drawn on the strip, and what a press there does to it."""

    chosen: frozenset[int] = frozenset()  # the symbols that were clicked
    most_chosen: int = 0  # how many may be; 0 if clicks do nothing
    erases: bool = False  # whether a chosen symbol is drawn as an erasure
    kind: Kind | None = None  # of the window that a drag lays; None if drags do nothing
    written: tuple[tuple[int, str], ...] = ()  # texts that stand in place of symbols, by position
    wrong: frozenset[int] = frozenset()  # the symbols at which the answer is wrong
    blocks: range = range(0)  # that a brace points out
    caption: str = ""  # of that brace
    has_boundaries: bool = False  # whether those of the MDS block code are drawn


@dataclass(frozen=True, kw_only=True)
class Cursor:
    """A cursor knows nothing of the decoding, so its places may lie past the end of that.

    It can therefore be set while the decoding is still being computed, and it outlasts edits.
    """

    view: str = "checks"  # the one that was last turned to
    pages: tuple[str, ...] = ()  # for each workspace that has been visited, the view in front there
    choices: Mapping[str, Choices] = field(default_factory=dict)  # options, by the name of a view
    timeline: Timeline = Timeline.STEPS
    done: int = 0  # how many steps are shown
    time: int = 0  # the place on any other timeline
    line: int | None = None  # of the step's working, from 0; None while that is closed
    trial: Trial | None = (
        None  # the user's own window, laid on the symbols as those steps left them
    )
    replaces_step: bool = False  # whether `trial` is instead tried in place of the last step shown
    solved: tuple[Trial, ...] = ()  # windows that the user has solved by hand after those steps
    selection: object = None  # such as the minor that is lit
    rival: tuple[tuple[int, int], ...] = ()  # where a second codeword differs, with its values
    switches: Mapping[str, bool] = field(default_factory=dict)  # layers turned on or off, by name
    zoom: Extent | None = None  # the strip's two edges; None while it follows the steps
    caret: int | None = None  # the symbol that the keyboard acts on
    dragged: object = None  # a change that a drag shows on the strip, and makes when it ends
    marks: Marks = field(default_factory=Marks)  # on the strip of a question
    is_hiding: bool = False  # whether results are hidden, because that question is open

    def on(self, timeline: Timeline) -> "Cursor":
        """With the arrow keys on another timeline.

        The encoder and the parity checks share one time, which is kept. The lines of an argument
        begin at the first, and symbols that arrive begin with all of them there.
        """
        if timeline is self.timeline:
            return self
        time = self.time
        if any(each.counts_symbols or each is Timeline.LINES for each in (timeline, self.timeline)):
            time = END if timeline.counts_symbols else 0
        zoom = self.zoom if timeline.is_sending == self.timeline.is_sending else None
        return replace(self, timeline=timeline, time=time, zoom=zoom)

    def at_step(self, done: int, line: int = END) -> "Cursor":
        """After so many of the decoder's steps, and at this line if the working is open."""
        shown = None if self.line is None else line
        return replace(self, done=done, line=shown, trial=None, replaces_step=False, solved=())

    def at(self, place: int) -> "Cursor":
        """At another place on its timeline."""
        return self.at_step(place) if self.timeline is Timeline.STEPS else replace(self, time=place)

    def trying(self, trial: Trial | None, replaces_step: bool = False) -> "Cursor":
        return replace(self, trial=trial, replaces_step=replaces_step and trial is not None)

    @property
    def is_by_hand(self) -> bool:
        """Whether the user has taken over from the decoder."""
        return self.trial is not None or bool(self.solved)

    def switching(self, layer: str, is_on: bool) -> "Cursor":
        return replace(self, switches={**self.switches, layer: is_on})

    def choosing(self, view: str, choices: Choices) -> "Cursor":
        return replace(self, choices={**self.choices, view: choices})

    def after_edit(self, done: int | None = None) -> "Cursor":
        """Where an edit of the scenario leaves off, unless it asks for a step of its own.

        That is at its outcome. But before the first step it is at the start, so that the outcome
        can be guessed. The user's own windows stay where they are.
        """
        if done is None and self.is_by_hand:
            return replace(self, rival=())
        if done is None:
            done = END if self.done else 0
        return replace(self.at_step(done), rival=())

    def afresh(self, done: int = 0) -> "Cursor":
        """For another scenario: in the same view, with nothing that belonged to the last one."""
        return Cursor(
            view=self.view,
            pages=self.pages,
            choices=self.choices,
            timeline=self.timeline,
            done=done,
            time=END if self.timeline.counts_symbols else 0,
            switches={name: is_on for name, is_on in self.switches.items() if name == "lanes"},
        )

    def placed_as(self, other: "Cursor") -> "Cursor":
        """At the step and the window of `other`, in the present view: what Undo returns to."""
        placed = replace(self.at_step(other.done), solved=other.solved, rival=(), dragged=None)
        return placed.trying(other.trial, other.replaces_step)
