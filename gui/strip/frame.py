"""What one picture of the strip shows."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar, NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.arrays import Bools, Bytes, Elements, Ints, ints
from guardspace.engine.channels.pattern import Label
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import narration, strategies
from guardspace.engine.decoding.steps import Step, TriedStep
from guardspace.engine.decoding.system import check_times
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.trials import trial_sentence
from guardspace.engine.studies.lanes import BEST_BLOCK, subject_of
from guardspace.engine.teaching.timeline import Timeline
from guardspace.engine.teaching.workings.encoding import about_checks, about_encoder
from guardspace.engine.wording import capitalised
from guardspace.gui.state.moment import NOWHERE, USUAL_STYLE, Pointed
from guardspace.gui.strip.index import Axis, LaneIndex, LiveIndex, Pyramid, TraceIndex
from guardspace.gui.theme import Theme

Extent = tuple[float, float]
_FITS_WHOLE = 1500  # symbols, up to which each has about a pixel
_CRAMPED_CELL, _READABLE_CELL = 16.5, 21  # widths, at the usual text size
_WINDOWS_IN_VIEW = 6  # the largest, in a longer sequence


class MessageRow:
    """The rows u_0, u_1, …, and what is known of each symbol."""

    def __init__(self, values: Elements, states: Bytes, places: Bools, is_text: bool) -> None:
        self.values = values
        self.states = states
        self.places = places  # False for the tail
        self.is_text = is_text
        self.worst = Pyramid((states * places).max(axis=1))


class Sending(NamedTuple):
    """The sender's side at one time, which is shown in place of the decoding."""

    timeline: Timeline
    time: int
    codeword: Elements

    def sentence(self, code: Code) -> str:
        blocks = self.codeword.size // code.n
        if self.timeline is Timeline.ENCODER:
            return about_encoder(code, blocks, self.time)
        return about_checks(code, blocks, self.time, self.timeline is Timeline.REVERSE_CHECKS)


class Room(NamedTuple):
    """Where something is drawn beneath the strip."""

    theme: Theme
    axis: Axis
    area: QRectF
    names: QRectF  # the row right under the symbols
    checks: Extent  # the times of the window's checks, which slide with it


class Scene(ABC):
    """What lies beneath the strip, laid out for one frame."""

    @abstractmethod
    def paint(self, painter: QPainter, pointed: Pointed) -> None: ...

    def paint_gutter(self, painter: QPainter) -> None:
        """To the left of the axis, once what ran over there has been covered."""
        return

    def at(self, point: QPointF) -> Pointed:
        return NOWHERE


class Beneath(ABC):
    """A picture that shares the strip's horizontal axis."""

    has_names: ClassVar[bool] = False  # whether it writes in the row right under the symbols

    @property
    def least_height(self) -> int:
        return 170

    @property
    def remark(self) -> str:
        """What to say of it in place of the step's sentence, if anything."""
        return ""

    @property
    def blocks(self) -> range | None:
        """Where it is, if that is not where the step is."""
        return None

    @abstractmethod
    def scene(self, frame: "Frame", room: Room) -> Scene: ...


@dataclass(frozen=True, eq=False)
class Frame:
    index: TraceIndex
    done: int = 0
    labels: tuple[Label, ...] = ()
    style: Style = USUAL_STYLE
    lanes: Mapping[str, LaneIndex] = field(default_factory=dict)
    rival: tuple[Ints, Ints] | None = None  # where a second codeword differs, and its values there
    beside: Mapping[str, LaneIndex] = field(default_factory=dict)  # lanes as wide as the strip
    message: MessageRow | None = None
    sending: Sending | None = None
    beneath: Beneath | None = None
    trial: TriedStep | None = None  # shown in place of the step
    is_line: bool = False  # the symbols and nothing else
    is_withheld: bool = False  # whether the step's own values are still to come
    has_values: bool = True  # False while the decoding is still to come
    with_cells: bool = True  # or else what lies beneath takes their place
    with_overview: bool = True
    with_window: bool = True
    with_passes: bool = True
    with_legend: bool = True

    @property
    def trace(self) -> Trace:
        return self.index.trace

    @cached_property
    def step(self) -> Step | None:
        if self.trial:
            return self.trial
        return self.trace.steps[self.done - 1] if self.done and not self.is_live else None

    @property
    def is_live(self) -> bool:
        """Then `done` counts the symbols that have arrived, in every lane."""
        return isinstance(self.index, LiveIndex)

    @property
    def sentence(self) -> str:
        """What happens at this step or time."""
        if self.beneath and self.beneath.remark:
            return self.beneath.remark
        if self.trial:
            return trial_sentence(self.trace, self.trial)
        if self.sending:
            return self.sending.sentence(self.trace.code)
        if self.is_live:
            return self._live_sentence()
        if isinstance(own := self.lanes.get(self.trace.strategy), str) and not self.with_window:
            return capitalised(own)  # The live lanes are still to come.
        if self.step:
            return narration.sentence(self.trace, self.step)
        return narration.as_received(self.trace)

    def _live_sentence(self) -> str:
        arrived, length = self.done, len(self.trace)
        if not arrived:
            return "Nothing has arrived yet. Press Space, or → for one symbol at a time."
        fate = "is erased" if self.trace.was_erased[arrived - 1] else "arrives"
        parts = [f"Symbol {arrived - 1:,} {fate}{', the last' if arrived == length else ''}."]
        names = dict.fromkeys(
            [self.trace.strategy, BEST_BLOCK if BEST_BLOCK in self.lanes else strategies.RIVAL.name]
        )
        for name, lane in ((each, self.lanes.get(each)) for each in names):
            if isinstance(lane, LiveIndex) and lane.erased(arrived):
                healed = lane.recovered(arrived) - lane.recovered(arrived - 1)
                missing = lane.erased(arrived) - lane.recovered(arrived)
                who = subject_of(name, lane.trace)
                news = [f"recovers {healed:,} now"] if healed else []
                if missing:
                    news.append(
                        f"{'is left without' if arrived == length else 'still lacks'} {missing:,}"
                    )
                parts.append(f"{who} {' and '.join(news) or 'lacks nothing'}.")
        return " ".join(parts)

    @property
    def whole(self) -> Extent:
        """The sequence, and a little of the zeros beyond its ends."""
        code = self.trace.code
        margin = min(
            code.memory * code.n, max(len(self.trace) / 80, code.n, 14 - len(self.trace) / 2)
        )
        return -margin, len(self.trace) + margin

    def extent(self, blocks: range) -> Extent:
        positions = self.trace.positions(blocks)
        return positions.start, positions.stop

    @property
    def for_any_step(self) -> "Frame":
        """Without what belongs to this step alone, or has no room in a film."""
        bare = replace(self, lanes={}, rival=None, message=None, beneath=None)
        return replace(bare, trial=None, is_withheld=False)

    @property
    def shown(self) -> int:
        """How many steps have left their mark on the symbols."""
        return self.done - self.is_withheld

    @property
    def focus(self) -> range | None:
        """The blocks that are being dealt with."""
        if self.beneath and self.beneath.blocks:
            return self.beneath.blocks
        if self.is_live:
            block = max(self.done - 1, 0) // self.trace.band.n
            return range(block, block + 1)
        if self.sending is None:
            return self.step.blocks if self.step else None
        timeline, time, _ = self.sending
        if timeline is Timeline.ENCODER:
            return range(time, time + 1)
        memory = self.trace.code.memory
        if timeline is Timeline.REVERSE_CHECKS:
            time = self.trace.block_count - 1 - time + memory
        return range(time - memory, time + 1)

    @cached_property
    def lit_checks(self) -> Ints | None:
        """For each row of H(z), the first time and the stop time of the checks in hand."""
        degrees = self.trace.band.degrees[:, None]
        if self.sending is None:
            return (
                check_times(self.trace, self.step) if self.step and self.step.has_window else None
            )
        if self.sending.timeline is Timeline.REVERSE_CHECKS:
            return ints(self.trace.block_count - self.sending.time + degrees + [-1, 0])
        return ints(self.sending.time + 0 * degrees + [0, 1])

    @property
    def _largest_window(self) -> int:
        """In symbols, with its guard space."""
        band = self.trace.band
        return (band.memory + self.trace.largest + 1) * band.n if band.memory else band.n

    def close_up(self, room: float) -> float | None:
        """How many symbols to show in this width, where all would be too small for their values."""
        count, (low, high) = room / _READABLE_CELL, self.whole
        is_cramped = room / (high - low) < _CRAMPED_CELL and len(self.trace) < 3 * count
        return count if self.beneath and is_cramped and self._largest_window < count else None

    def view_for_step(self, view: Extent, close_up: float | None = None) -> Extent:
        """All of a sequence that fits. Of a longer one, a part that keeps its width as it moves."""
        if self.focus is None or (len(self.trace) <= _FITS_WHOLE and not close_up):
            return self.whole
        low, high = self.whole
        start, stop = (min(max(end, low), high) for end in self.extent(self.focus))
        usual = close_up or max(_WINDOWS_IN_VIEW * self._largest_window, 60)
        width = min(max(usual, stop - start), high - low)
        if math.isclose(view[1] - view[0], width) and view[0] <= start and stop <= view[1]:
            return view
        left = min(max((start + stop - width) / 2, low), high - width)
        return left, left + width
