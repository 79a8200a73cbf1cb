"""A window that the user chooses, and what it would recover from the symbols known so far."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from guardspace.engine import limits
from guardspace.engine.decoding.attempts import SLIDING
from guardspace.engine.decoding.steps import Kind, Outcome, State, Step, TriedStep
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.theorems.windows import is_within_budget
from guardspace.engine.wording import counted

KINDS = {kind.name.lower(): kind for kind in SLIDING}  # by their names in files and commands
_MOST_STARTS = 400  # blocks, among which a near miss is looked for


class Trial(NamedTuple):
    """A window to try. `block` is its first one, not counting a guard space."""

    kind: Kind
    block: int
    j: int

    def blocks(self, memory: int) -> range:
        first = self.block - (memory if self.kind is Kind.FORWARD else 0)
        return range(first, first + memory + self.j + 1)

    def window(self, memory: int) -> range:
        """Its blocks without a guard space. A restart has ν more of them for the same j."""
        return range(self.block, self.block + self.j + 1 + memory * (self.kind is Kind.RESTART))

    @staticmethod
    def on(kind: Kind, window: range, memory: int) -> "Trial":
        """The window of this kind that starts where `window` does, with the nearest length.

        >>> Trial.on(Kind.RESTART, range(4, 9), memory=2)[1:]
        (4, 2)
        """
        j = len(window) - 1 - memory * (kind is Kind.RESTART)
        return Trial(kind, window.start, min(max(j, 0), limits.WINDOW))


def trial_of(step: Step, j: int) -> Trial:
    """The window of size j that has the same kind and the same starting point as a step's."""
    block = step.window.stop - j - 1 if step.kind is Kind.BACKWARD else step.window.start
    return Trial(step.kind, block, j)


def counted_only(trace: Trace, index: int, trial: Trial) -> TriedStep:
    """Count a window's erasures and checks after `index` steps, without solving it."""
    band = trace.band
    blocks = trial.blocks(band.memory)
    counts = trace.erasures_per_block(index, blocks).tolist()
    fits = is_within_budget(counts, band.checks_per_block, band.memory)
    outcome = Outcome.SINGULAR if fits else Outcome.TOO_MANY
    step = TriedStep(index, trial.kind, outcome, blocks, trial.j, sum(counts), 0, 0)
    in_guard = sum(len(trace.unknown_before(index, guard)) for guard in step.guards)
    return replace(step, in_guard=in_guard, is_pending=True)


def effort_of(trace: Trace, index: int, trial: Trial) -> int:
    """About how many multiplications `tried` takes."""
    band = trace.band
    blocks = trial.blocks(band.memory)
    erasures = len(trace.unknown_before(index, blocks))
    near = min(erasures, (band.memory + 1) * band.n)
    return (len(blocks) * band.taps.size + erasures * near**2) * band.field.cost


def tried(trace: Trace, index: int, trial: Trial, progress: Progress | None = None) -> TriedStep:
    """What a window yields on the symbols that are known after `index` steps.

    That is every symbol which the checks inside its blocks determine, found by the elimination
    that the decoder uses. The decoder solves a window only if its counts fit. This one is solved
    whatever they are, because a part of it may be determined all the same.
    """
    step = replace(counted_only(trace, index, trial), is_pending=False)
    if not step.erasures:
        return replace(step, outcome=Outcome.SOLVED)
    part = trace.inside(step.blocks)
    first = part.start // trace.band.n
    rank, positions, values = trace.band.solve_interval(
        trace.symbols[part],
        trace.states(index, part) >= State.LOST,
        range(step.blocks.start - first, step.blocks.stop - first),
        progress or Progress(),
    )
    return replace(
        step,
        outcome=Outcome.SOLVED if len(positions) else step.outcome,
        rank=int(rank),
        recovered=len(positions),
        positions=tuple((positions + part.start).tolist()),
        values=tuple(values.tolist()),
    )


class CrowdedEnd(NamedTuple):
    """The s blocks at one end of a window, which hold more than s(n − k) erasures."""

    blocks: range
    erasures: int
    allowed: int
    is_left: bool

    def __str__(self) -> str:
        return self.in_words(len(self.blocks), "block")

    def in_words(self, length: int, unit: str) -> str:
        end = "first" if self.is_left else "last"
        place = f"{end} {unit}" if length == 1 else f"{end} {length:,} {unit}s"
        erasures = counted(self.erasures, "erasure")
        return (
            f"{erasures} in its {place}, but the checks at that end can solve at most "
            f"{self.allowed:,}"
        )


def crowded_ends(trace: Trace, step: Step) -> list[CrowdedEnd]:
    """The ends of a window that have no guard space and more erasures than Theorem VI.6 allows.

    Each end is given with the number s of blocks at which the excess of erasures is greatest.
    """
    if step.kind not in SLIDING or step.erasures > trace.budget(step.j):
        return []
    counts = trace.erasures_per_block(step.index, step.checked)
    per_block = trace.band.checks_per_block
    ends = []
    for is_left, shielded_in in ((True, Kind.FORWARD), (False, Kind.BACKWARD)):
        inwards = 1 if is_left else -1
        excess = (counts[::inwards] - per_block).cumsum()
        s = int(excess.argmax()) + 1
        is_shielded = step.kind is shielded_in and step.checked == step.window
        if not is_shielded and excess[s - 1] > 0:
            blocks = step.checked[::inwards][:s][::inwards]
            ends.append(
                CrowdedEnd(blocks, int(excess[s - 1]) + s * per_block, s * per_block, is_left)
            )
    return ends


def first_try(trace: Trace, index: int, start: int) -> Trial:
    """A window to begin with: forward, on the first block from `start` on that has an unknown."""
    ahead = range(start, min(start + _MOST_STARTS, trace.block_count))
    unknown = trace.unknown_before(index, ahead)
    return Trial(Kind.FORWARD, int(unknown[0]) // trace.band.n if len(unknown) else start, 0)


def nearest_restart(trace: Trace, step: Step) -> Trial | None:
    """For a step that gives up erasures, find a restart window on them that almost works.

    Among the windows that have enough checks but a crowded end, it is the one with the most
    erasures. The result is None if there is no such window.
    """
    if step.kind is not Kind.GIVE_UP or Kind.RESTART not in trace.method.moves:
        return None
    memory, per_block = trace.band.memory, trace.band.checks_per_block
    reach = memory + trace.largest + 1
    lost = step.blocks[:_MOST_STARTS]
    near = range(max(lost.start - reach + 1, 0), min(lost.stop + reach - 1, trace.block_count))
    counts = trace.erasures_per_block(step.index, near)
    totals = np.r_[0, counts.cumsum()]
    best, most = None, 0
    for j in range(min(trace.largest + 1, len(near) - memory)):
        length = memory + j + 1
        held = totals[length:] - totals[:-length]
        for start in np.flatnonzero((most < held) & (held <= (j + 1) * per_block)).tolist():
            first, part = near[start], counts[start : start + length].tolist()
            is_near = first < lost.stop and first + length > lost.start and held[start] > most
            if is_near and not SLIDING[Kind.RESTART](part, per_block, memory):
                best, most = Trial(Kind.RESTART, first, j), held[start]
    return best
