"""One picture of the strip: a moment, and the layers that show it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from guardspace.engine.algebra.notation.formatting import Style
from guardspace.engine.arrays import Elements, Ints, ints
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.steps import State, Step, TriedStep
from guardspace.engine.decoding.system import check_times
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.trial_words import trial_sentence
from guardspace.engine.decoding.voice import Voice
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.cursor import Extent
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.state.computed import Cost
from guardspace.gui.state.moment import NOWHERE, Moment, Pointed
from guardspace.gui.strip.gesture import Gesture
from guardspace.gui.strip.index import LiveIndex, TraceIndex
from guardspace.gui.strip.layout import BENEATH, MARGIN, Row
from guardspace.gui.strip.scene import Placement, Scene
from guardspace.gui.strip.stacks import Stack
from guardspace.gui.theme import Theme

Found = TypeVar("Found")
_FITS_WHOLE = 1500  # symbols, up to which each has about a pixel
_CRAMPED_CELL, _READABLE_CELL = 16.5, 21  # widths, at the usual text size
_WINDOWS_IN_VIEW = 6  # the largest, in a longer sequence
_WRITTEN_CELL, _WRITTEN_IN_A_FIGURE = 26, 44  # under the chain: a cell's width, and their number
_FEWEST_WRITTEN = 24  # cells in the row, so that those of a short pattern are not huge
_GUTTER = 66  # for the names of the rows beneath the strip


class Layer(Generic[Found]):
    """A band or an overlay of the strip. Each of its methods has a default that does nothing.

    The class says what the layer needs. An instance belongs to one frame, and says how the layer
    paints and what can be grabbed. What it works out therefore lasts through zooming and sliding.
    """

    depth: ClassVar[int] = 0  # Layers are painted from the lowest depth to the highest.

    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        """Whether it has anything to show at this moment, among the layers with these names."""
        return True

    @classmethod
    def key(cls, moment: Moment) -> Any:
        """All that its slow result depends on; None if it has none."""
        return None

    @staticmethod
    def cost(moment: Moment) -> Cost:
        return Cost()

    @staticmethod
    def compute(key: Any, progress: Progress) -> Found:
        raise NotImplementedError

    @staticmethod
    def meanwhile(key: Any, old: Any) -> Found | None:
        """What stands for the result until it is there. `old` is as in `Computed.old`."""
        return None

    def __init__(self, frame: "Frame", found: Found) -> None:
        self.frame, self.found = frame, found

    def rows(self) -> list[Row]:
        return []

    def margins(self, theme: Theme, width: float) -> tuple[int, int]:
        """The room that it needs to the left and to the right of the symbols."""
        return theme.px(MARGIN), theme.px(MARGIN)

    def paint(self, painter: QPainter, scene: Scene) -> None:
        """Along the symbols. Whatever runs over into the margins is covered afterwards."""

    def paint_across(self, painter: QPainter, scene: Scene) -> None:
        """After that covering, so the margins may be used."""

    @property
    def remark(self) -> str:
        """What to say in place of the step's sentence, if anything."""
        return ""

    @property
    def states(self) -> set[State]:
        """The states of symbols that it shows, for the legend."""
        return set()

    def pointed(self, point: QPointF, scene: Scene) -> Pointed:
        return NOWHERE

    def tip(self, point: QPointF, scene: Scene) -> str:
        return ""

    def about(self, position: int) -> str:
        """What it adds to a symbol's tooltip, for those who reach the symbol by keyboard."""
        return ""

    def grab(self, point: QPointF, scene: Scene) -> Gesture | None:
        """What a press at this point would begin."""
        return None


class Beneath(Layer[Found]):
    """A picture under the symbols, on their axis. A strip has at most one."""

    depth = -1

    def rows(self) -> list[Row]:
        return [Row(BENEATH, 170, share=14)]

    def margins(self, theme: Theme, width: float) -> tuple[int, int]:
        return theme.px(_GUTTER), theme.px(MARGIN)

    @property
    def blocks(self) -> range | None:
        """Where it is, if that is not where the step is."""
        return None


class Sending(NamedTuple):
    """The sender's side at one time, which is shown in place of the decoding."""

    timeline: Timeline
    time: int
    codeword: Elements


def whole_of(trace: Trace) -> Extent:
    """The sequence, and a little of the zeros beyond its ends."""
    code = trace.code
    margin = min(code.memory * code.n, max(len(trace) / 80, code.n, 14 - len(trace) / 2))
    return -margin, len(trace) + margin


@dataclass(frozen=True, eq=False)
class Frame:
    moment: Moment
    index: TraceIndex  # of the symbols in the cells
    parts: Mapping[str, tuple[type[Layer[Any]], Any]]  # each layer's class and slow result, by name

    @cached_property
    def layers(self) -> dict[str, Layer[Any]]:
        return {name: kind(self, found) for name, (kind, found) in self.parts.items()}

    def __contains__(self, name: str) -> bool:
        return name in self.parts

    @cached_property
    def beneath(self) -> Beneath[Any] | None:
        return next((each for each in self.layers.values() if isinstance(each, Beneath)), None)

    def without(self, *names: str) -> "Frame":
        return replace(self, parts={n: part for n, part in self.parts.items() if n not in names})

    def at_step(self, done: int) -> "Frame":
        """For a film of the steps, whose layers have no slow result that depends on the step."""
        cursor = replace(self.moment.cursor.at_step(done), line=None)
        return replace(self, moment=self.moment.seen_from(cursor))

    @property
    def trace(self) -> Trace:
        return self.index.trace

    @property
    def style(self) -> Style:
        return self.moment.style

    @property
    def is_live(self) -> bool:
        """Then `done` counts the symbols that have arrived, in every lane."""
        return isinstance(self.index, LiveIndex)

    @property
    def _has_steps(self) -> bool:
        return self.moment.timeline in (Timeline.STEPS, Timeline.LINES) and not self.has_chain

    @property
    def has_chain(self) -> bool:
        """Whether it shows the channel at work, and nothing of the decoding."""
        return "chain" in self

    @property
    def move(self) -> int | None:
        """The packet that the chain has just written: −1 before the first, and None at rest."""
        now = self.moment
        return (now.time - 1) // now.scenario.packet if now.timeline is Timeline.CHANNEL else None

    @property
    def written(self) -> int:
        """How many symbols the chain has written. On any other timeline, all are there."""
        if self.move is None:
            return len(self.trace)
        return min((self.move + 1) * self.moment.scenario.packet, len(self.trace))

    @property
    def has_values(self) -> bool:
        """False while the decoding is still to come."""
        return self.moment.is_decoded or self.is_live or self.moment.timeline.is_sending

    @cached_property
    def sending(self) -> Sending | None:
        now = self.moment
        return (
            Sending(now.timeline, now.time, now.scenario.sent) if now.timeline.is_sending else None
        )

    @property
    def done(self) -> int:
        return self.moment.done if self._has_steps else self.moment.time if self.is_live else 0

    @property
    def shown(self) -> int:
        """How many steps, or arrivals, have left their mark on the symbols."""
        return self.moment.shown if self._has_steps else self.done

    @property
    def step(self) -> Step | None:
        return self.moment.step if self._has_steps else None

    @property
    def trial(self) -> TriedStep | None:
        return self.step if isinstance(self.step, TriedStep) else None

    @property
    def can_count_symbols(self) -> bool:
        """The encoder, the trellis, an argument and a question all have an axis of blocks."""
        by_blocks = any(name in self for name in ("trellis", "argument", "answer"))
        return not (self.moment.timeline.is_sending or by_blocks)

    @property
    def voice(self) -> Voice:
        """The axis and the sentences count in one unit."""
        voice = self.moment.voice
        return voice if self.can_count_symbols else voice._replace(in_symbols=False)

    @property
    def sentence(self) -> str:
        """What happens at this step or time. The lowest layer that has something to say says it."""
        remarks = (layer.remark for layer in reversed(self.layers.values()))
        if remark := next(filter(None, remarks), ""):
            return remark
        if self.trial:
            return trial_sentence(self.trace, self.trial, self.voice)
        if self.is_live:
            return self.about_arrival
        if self.step:
            return narration.sentence(self.trace, self.step, self.voice)
        return narration.as_received(self.trace, self.voice)

    @property
    def about_arrival(self) -> str:
        arrived, length = self.done, len(self.trace)
        if not arrived:
            return "Nothing has arrived yet. Press Space to play, or press → to send one symbol."
        fate = "is erased" if self.trace.was_erased[arrived - 1] else "arrives"
        return f"Symbol {arrived - 1:,}{', the last one,' if arrived == length else ''} {fate}."

    @cached_property
    def placement(self) -> Placement | None:
        """Where the window belongs, once it has stopped sliding."""
        if self.focus is None:
            return None
        window = self.step.window if self.step else self.focus
        lit = self.lit_checks
        checks = (window.start,) * 2 if lit is None else (int(lit.min()), int(lit.max()))
        return Placement(self.extent(self.focus), self.extent(window), checks)

    @property
    def whole(self) -> Extent:
        if self.has_chain:
            margin = max(_FEWEST_WRITTEN - len(self.trace), 0) / 2
            return -margin, len(self.trace) + margin
        return whole_of(self.trace)

    def extent(self, blocks: range) -> Extent:
        positions = self.trace.positions(blocks)
        return positions.start, positions.stop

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
        if self.has_chain:
            return room / _WRITTEN_CELL
        count, (low, high) = room / _READABLE_CELL, self.whole
        is_cramped = room / (high - low) < _CRAMPED_CELL and len(self.trace) < 3 * count
        return count if self.beneath and is_cramped and self._largest_window < count else None

    def _view_for_move(self, count: float) -> Extent:
        """About so many symbols, which pass under the chain as it writes; or all, if they fit."""
        (low, high), width = self.whole, max(round(count), 4 * self.moment.scenario.packet)
        if self.move is None or high - low <= width * _WRITTEN_CELL / _CRAMPED_CELL:
            return self.whole
        left = min(max(self.written - width * 3 // 4, low), high - width)
        return left, left + width

    def view_for_step(self, view: Extent, close_up: float | None = None) -> Extent:
        """All of a sequence that fits. Of a longer one, a part that keeps its width as it moves."""
        if self.has_chain:
            return self._view_for_move(close_up or _WRITTEN_IN_A_FIGURE)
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
