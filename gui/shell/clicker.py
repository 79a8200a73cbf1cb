"""What a press of PageDown or PageUp does within a stop. Every press changes the picture."""

from dataclasses import replace

from guardspace.engine.teaching.lessons import Pace, Stop
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.state.session import Session


def _step(session: Session, first: int, until: int | None, heading: int) -> bool:
    last = session.last_place if until is None else min(until, session.last_place)
    can = session.place < last if heading > 0 else session.place > first
    if can:
        session.advance(heading)
    return can


def _line(session: Session, first: int | None, heading: int) -> bool:
    """Within one step's working. `first` is None if the stop begins with that closed."""
    now = session.moment
    if now.working is None:
        can = heading > 0 and replace(now, asked_line=0).working is not None
        if can:
            session.show_working(True, line=0)
        return can
    if first is None and now.line + heading < 0:
        session.show_working(False)
        return True
    can = now.line < now.working.last_line if heading > 0 else now.line > (first or 0)
    if can:
        session.go(session.done, now.line + heading)
    return can


def click(session: Session, stop: Stop | None, paces: list[Pace], heading: int) -> bool:
    """Move on, or back. False if there is no more at this stop, or outside a lesson."""
    if stop is None:
        has_lines = session.is_working and session.timeline is Timeline.STEPS
        return session.advance_line(heading) if has_lines else _step(session, 0, None, heading)
    pace = stop.pace_among(paces)
    if pace is Pace.LINES and session.timeline is Timeline.LINES:
        return _step(session, stop.line or 0, None, heading)
    if pace is Pace.LINES:
        return _line(session, stop.line, heading)
    return pace is Pace.STEPS and _step(session, stop.step, stop.until, heading)
