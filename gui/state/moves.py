"""Moving the cursor. Each move is a pure function, from what is shown to the next cursor."""

from collections.abc import Collection
from dataclasses import replace

from guardspace.engine.teaching.cursor import END, Cursor
from guardspace.engine.teaching.lessons import Pace, Stop
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.state.moment import Moment


def _is_unbounded(now: Moment) -> bool:
    """Whether the number of steps is still unknown, so that no step can be called the last."""
    return now.timeline is Timeline.STEPS and not now.is_decoded


def advanced(now: Moment, places: int) -> Cursor:
    """So many places on along the timeline, or back. It stops at either end.

    In a decoding by hand, a step back takes back the last window that was solved.
    """
    if places < 0 and now.hand:
        return replace(now.cursor, solved=now.cursor.solved[:-1]).trying(now.cursor.solved[-1])
    if _is_unbounded(now):
        return now.cursor.at(min(max(now.cursor.done + places, 0), END))
    return now.cursor.at(min(max(now.place + places, 0), now.last_place))


def by_line(now: Moment, heading: int) -> Cursor | None:
    """To the working's next line, or the one before, going on into other steps. None at an end."""
    if 0 <= now.line + heading <= (now.working.last_line if now.working else 0):
        return with_working(now.cursor, now.line + heading) if now.working else None
    if not now.hand and 0 <= now.done + heading <= len(now.trace.steps):
        return now.cursor.at_step(now.done + heading, 0 if heading > 0 else END)
    return None


def with_working(cursor: Cursor, line: int | None) -> Cursor:
    """With the step's working open at this line, or closed for None."""
    return replace(cursor if line is None else cursor.trying(None), line=line)


def _by_place(now: Moment, first: int, until: int | None, heading: int) -> Cursor | None:
    place, last = (now.cursor.done, END) if _is_unbounded(now) else (now.place, now.last_place)
    can = place < min(END if until is None else until, last) if heading > 0 else place > first
    stride = now.timeline.stride(now.scenario.packet)
    return advanced(now, heading * stride) if can else None


def _within_working(now: Moment, first: int | None, heading: int) -> Cursor | None:
    """`first` is the line at which the stop begins; None if it begins with the working closed."""
    if now.working is None:
        opened = with_working(now.cursor, 0)
        return opened if heading > 0 and now.seen_from(opened).working else None
    if first is None and now.line + heading < 0:
        return with_working(now.cursor, None)
    can = now.line < now.working.last_line if heading > 0 else now.line > (first or 0)
    return with_working(now.cursor, now.line + heading) if can else None


def clicked(now: Moment, stop: Stop | None, paces: Collection[Pace], heading: int) -> Cursor | None:
    """Where PageDown (heading 1) or PageUp (−1) leads within a stop, or outside any lesson.

    None if there is no more to see here. A stop that is still being decoded has not been seen, so
    PageDown never leaves it.
    """
    if stop is None:
        has_lines = now.cursor.line is not None and now.timeline is Timeline.STEPS
        return by_line(now, heading) if has_lines else _by_place(now, 0, None, heading)
    pace, start, moved = stop.pace_among(paces), stop.cursor, None
    if pace is Pace.LINES and now.timeline is Timeline.LINES:
        moved = _by_place(now, start.time, None, heading)
    elif pace is Pace.LINES:
        moved = _within_working(now, start.line, heading)
    elif pace is Pace.STEPS:
        first = start.done if start.timeline is Timeline.STEPS else start.time
        moved = _by_place(now, first, stop.until, heading)
    return moved or (now.cursor if heading > 0 and not now.is_decoded else None)
