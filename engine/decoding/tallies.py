"""Why a window has its size: its erasures and its checks, counted block by block from one end."""

from typing import NamedTuple

import numpy as np

from guardspace.engine.arrays import Ints, ints
from guardspace.engine.decoding.steps import Kind, Outcome, State, Step, TriedStep
from guardspace.engine.decoding.system import check_times
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.trials import crowded_ends
from guardspace.engine.wording import counted


class Tally(NamedTuple):
    """Two running counts. Entry s covers the s · |stride| symbols that are nearest to `origin`."""

    origin: int  # the edge between two symbols at which counting begins
    stride: int  # a block's length, or 1 inside an MDS block; negative if it counts leftwards
    erasures: Ints
    checks: Ints
    end: int  # the entry at which the step's own window ends
    smallest: int | None = None  # the entry of j = 0, if each later entry is a larger window

    @property
    def heading(self) -> int:
        return 1 if self.stride > 0 else -1

    @property
    def fitting(self) -> list[int]:
        """The sizes j at which there are at least as many checks as erasures."""
        if self.smallest is None:
            return []
        return list(np.flatnonzero((self.erasures <= self.checks)[self.smallest :]).tolist())


def _running(counts: Ints) -> Ints:
    return ints(np.append(0, np.cumsum(counts)))


def _checks_so_far(delays: Ints, lengths: Ints, blocks: int) -> Ints:
    """Each row of H(z) waits for `delays` blocks, then gives one check a block, `lengths` times."""
    changes = np.bincount(np.minimum(delays, blocks), minlength=blocks + 1)
    changes -= np.bincount(np.minimum(delays + lengths, blocks), minlength=blocks + 1)
    return _running(np.cumsum(changes[:blocks]))


def _from_one_end(trace: Trace, step: Step, blocks: range, heading: int, checks: Ints) -> Tally:
    symbols = trace.positions(blocks)
    erasures = _running(trace.erasures_per_block(step.index, blocks)[::heading])
    origin = symbols.start if heading > 0 else symbols.stop
    return Tally(origin, heading * trace.band.n, erasures, checks, len(blocks))


def _from_the_guard_space(trace: Trace, step: Step) -> Tally:
    """Count a forward or backward window, moving away from its guard space.

    The count continues up to the largest window, unless the decoder stopped at this size.

    Erasures in the guard space are unknowns too, so counting then begins at its far end.
    """
    band, own = trace.band, step.checked
    is_first_fit = step.outcome is Outcome.SOLVED and not trace.method.largest_first
    stops_here = is_first_fit and not isinstance(step, TriedStep)
    more = 0 if stops_here else max(trace.largest - step.j, 0)
    heading = 1 if step.kind is Kind.FORWARD else -1
    blocks = range(own.start - more * (heading < 0), own.stop + more * (heading > 0))
    guard = len(own) - len(step.window)
    delays = band.degrees * bool(guard)
    checks = _checks_so_far(delays, len(blocks) - delays, len(blocks))
    tally = _from_one_end(trace, step, blocks, heading, checks)
    return tally._replace(end=len(own), smallest=guard + 1)


def _inside_a_block(trace: Trace, step: Step) -> Tally:
    symbols, part = trace.positions(step.blocks), trace.inside(step.blocks)
    unknown = np.zeros(len(symbols), dtype=np.int64)
    unknown[part.start - symbols.start : part.stop - symbols.start] = (
        trace.states(step.index, part) >= State.LOST
    )
    unknown[trace.missing(step.blocks) - symbols.start] = 1
    checks = np.full(len(symbols) + 1, trace.budget(0))
    return Tally(symbols.start, 1, _running(unknown), checks, len(symbols))


def tallies(trace: Trace, step: Step) -> list[Tally]:
    """The running counts of a step that has a window, on the symbols as the step finds them.

    A forward or backward window is counted away from its guard space, and can be tried where the
    checks have caught up with the erasures (Theorems III.1 and IV.5). A restart is counted from
    each end, against the checks that reach the blocks so far, and there the erasures must never
    get ahead (Theorem VI.6).

    >>> from guardspace.engine import load
    >>> trace = load("welcome").decode()
    >>> (stuck,) = tallies(trace, trace.steps[2])
    >>> stuck.erasures.tolist(), stuck.checks.tolist()
    ([0, 2, 4, 4, 5, 6], [0, 1, 2, 3, 4, 5])
    """
    if step.kind is Kind.BLOCK:
        return [_inside_a_block(trace, step)]
    if step.kind in (Kind.FORWARD, Kind.BACKWARD):
        return [_from_the_guard_space(trace, step)]
    starts, stops = check_times(trace, step).T
    blocks = range(step.window.start, step.blocks.stop)
    checks = _checks_so_far(0 * starts, stops - starts, len(blocks))
    headings = (1, -1) if step.kind is Kind.RESTART else (1,)
    return [_from_one_end(trace, step, blocks, heading, checks) for heading in headings]


def passed_over(trace: Trace, step: Step, tally: Tally) -> list[int]:
    """The other sizes j that the decoder tried, which had enough checks but a zero minor."""
    if isinstance(step, TriedStep):
        return []
    others = [j for j in tally.fitting if j != step.j]
    if step.outcome is not Outcome.SOLVED:
        return others
    return [j for j in others if (j > step.j) == trace.method.largest_first]


def _why_too_many(trace: Trace, step: Step, tally: Tally) -> str:
    if step.kind is Kind.BLOCK:
        return "too many for one block"
    if tally.smallest is None:
        return "too many erasures"
    if isinstance(step, TriedStep) and step.in_guard:
        return "the guard space has an erasure"
    if later := [j for j in tally.fitting if j > step.j]:
        return f"there are enough checks at j = {later[0]:,}"
    if tally.fitting:
        return f"there were enough checks at j = {tally.fitting[-1]:,}"
    return f"too few checks for every j ≤ {max(trace.largest, step.j):,}"


def _why_not_solved(trace: Trace, step: Step) -> str:
    """Why a window is not solved completely, although it has enough checks for its erasures."""
    if isinstance(step, TriedStep) and step.in_guard:
        return "but the guard space has an erasure"
    if step.kind is Kind.WHOLE:
        return f"but their rank is only {step.rank:,}"
    if ends := crowded_ends(trace, step):
        if len(ends) > 1:
            return "but both ends are crowded"
        return f"but the {'left' if ends[0].is_left else 'right'} end is crowded"
    return "enough checks, but a minor is zero"


def verdict(trace: Trace, step: Step, tally: Tally) -> list[str]:
    """Two or three short lines that give a window's erasures and checks, and its result."""
    erasures, checks = int(tally.erasures[tally.end]), int(tally.checks[tally.end])
    sign = "≤" if erasures <= checks else ">"
    counts = f"{counted(erasures, 'erasure')} {sign} {counted(checks, 'check')}"
    if not erasures:
        return [counts, "there is nothing to solve"]
    if erasures > checks:
        reason = _why_too_many(trace, step, tally)
    elif isinstance(step, TriedStep) and step.is_pending:
        reason = "solving it…"
    elif step.rank == erasures:
        what = {Kind.BLOCK: "block", Kind.WHOLE: "system"}.get(step.kind, "window")
        return [counts, f"the {what} can be solved"]
    else:
        reason = _why_not_solved(trace, step)
    gain = [f"it still determines {counted(step.recovered, 'symbol')}"] if step.recovered else []
    return [counts, reason, *gain]
