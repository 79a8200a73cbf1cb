"""Dragging on the symbols: painting erasures, and moving a burst or one of its ends."""

import math
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt

from guardspace.engine.channels.bursts import burst_at, with_burst
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.scenario import Scenario
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.gesture import Edit, Effect, Gesture
from guardspace.gui.strip.scene import Scene

_EDITED_AT_ONCE = 1500  # symbols; a longer pattern is edited only when the drag ends
_SLACK = 3  # pixels by which a click may wander
_REACH = 5  # pixels, on either side of a burst's end, within which it is the end that is grabbed
_NARROWEST = 3  # pixels, of a burst that can be grabbed
_NOTHING = range(0)


class Redrawing(NamedTuple):
    """A change of the pattern: some symbols are restored, and then some are erased."""

    restored: range
    erased: range

    def of(self, pattern: Pattern) -> Pattern:
        if self.restored and self.erased:
            return with_burst(pattern, self.restored, self.erased)
        part = self.restored or self.erased
        return pattern.painted(part.start, part.stop, erase=bool(self.erased))

    @property
    def text(self) -> str:
        if not (self.restored and self.erased):
            return "erase symbols" if self.erased else "restore symbols"
        return "move a burst" if len(self.restored) == len(self.erased) else "resize a burst"


class _OnPattern(Gesture):
    """Each move changes the pattern as it was at the press, so passing over a burst harms none.

    An edit takes time in proportion to the sequence. So a long one is only previewed during the
    drag, by the layer `dragged`.
    """

    def __init__(self, scenario: Scenario, anchor: int) -> None:
        self._base, self._anchor, self._packet = scenario.pattern, anchor, scenario.packet
        self._change: Redrawing | None = None

    def _painted_to(self, position: int) -> Redrawing:
        """The packets from the first one touched to this one become what the first becomes."""
        low, high = sorted((self._anchor, min(max(position, 0), len(self._base) - 1)))
        size = self._packet
        part = range(low // size * size, min((high // size + 1) * size, len(self._base)))
        is_erased = self._base.erased[self._anchor]
        return Redrawing(part, _NOTHING) if is_erased else Redrawing(_NOTHING, part)

    def _edit(self, now: Moment, change: Redrawing) -> Edit:
        return Edit(change.text, now.scenario.with_pattern(change.of(self._base)))

    def _show(self, now: Moment, change: Redrawing) -> Effect:
        if change == self._change or len(self._base) != len(now.scenario.pattern):
            return None
        self._change = change
        if len(self._base) > _EDITED_AT_ONCE and not self._base.labels:
            return replace(now.cursor, dragged=change)
        return self._edit(now, change)

    def clicked(self, now: Moment) -> Edit:
        """The first symbol, erased or restored."""
        return self._edit(now, self._painted_to(self._anchor))

    def release(self, now: Moment) -> Effect:
        if self._change is None:
            return self.clicked(now)
        return self._edit(now, self._change) if now.cursor.dragged else None


class Stroke(_OnPattern):
    def move(self, now: Moment, point: QPointF, scene: Scene) -> Effect:
        return self._show(now, self._painted_to(math.floor(scene.axis.position(point.x()))))


class Hold(NamedTuple):
    """A burst, and which of its ends move: both, where the whole of it is dragged."""

    burst: range
    start: bool
    stop: bool

    def by(self, symbols: int, length: int, packet: int = 1) -> Redrawing:
        """Moved so far, but within a sequence of this length, and keeping at least one packet."""
        start, stop = self.burst.start, self.burst.stop
        spare = max(len(self.burst) - packet, 0)
        shift = min(
            max(symbols, -start if self.start else -spare), length - stop if self.stop else spare
        )
        return Redrawing(self.burst, range(start + shift * self.start, stop + shift * self.stop))


class BurstDrag(_OnPattern):
    """Without a drag it is a click, which erases or restores the symbol under the pointer."""

    target: Hold

    def __init__(self, scenario: Scenario, anchor: int, hold: Hold) -> None:
        super().__init__(scenario, anchor)
        self.target = self._hold = hold
        self._origin = math.nan
        is_whole = hold.start and hold.stop
        self.shape = Qt.CursorShape.SizeAllCursor if is_whole else Qt.CursorShape.SizeHorCursor

    def move(self, now: Moment, point: QPointF, scene: Scene) -> Effect:
        if math.isnan(self._origin):
            self._origin = scene.axis.position(point.x())
        distance = scene.axis.position(point.x()) - self._origin
        shift = round(distance / self._packet) * self._packet
        if self._change is None and (not shift or abs(distance) * scene.axis.cell < _SLACK):
            return None
        change = self._hold.by(shift, len(self._base), self._packet)
        self.target = self._hold._replace(burst=change.erased)
        return self._show(now, change)


def nudged(now: Moment, position: int, packets: int, whole: bool) -> Edit | None:
    """For the keyboard: the burst at this position moved, or with only its last end moved."""
    pattern, size = now.scenario.pattern, now.scenario.packet
    if not (burst := burst_at(pattern, position)) or now.timeline.is_sending:
        return None
    change = Hold(burst, whole, True).by(packets * size, len(pattern), size)
    moved = now.scenario.with_pattern(change.of(pattern))
    return None if change.erased == burst else Edit(change.text, moved)


def hold_at(pattern: Pattern, x: float, scene: Scene) -> Hold | None:
    """The burst under this point, or the end of one that is close to it."""
    axis, reach = scene.axis, scene.theme.px(_REACH)
    outside = min(reach, max(axis.cell / 4, 3))
    positions = (math.floor(axis.position(x + offset)) for offset in (0, -outside, outside))
    burst = next(filter(None, (burst_at(pattern, each) for each in positions)), None)
    if burst is None or (width := len(burst) * axis.cell) < _NARROWEST:
        return None
    inside = min(reach, width / 4)
    return Hold(burst, x <= axis.x(burst.stop) - inside, x >= axis.x(burst.start) + inside)
