"""A window of the user's choice, laid on the sequence as it stands, and what would come of it."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.decoding.attempts import SLIDING
from guardspace.engine.decoding.narration import KIND_NAMES
from guardspace.engine.decoding.steps import Kind, Outcome, Step
from guardspace.engine.decoding.system import system_of
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.theorems.windows import is_within_budget
from guardspace.engine.wording import counted, span

_MOST_STARTS = 400  # blocks, among which a near miss is looked for


class Trial(NamedTuple):
    """A window to try. `block` is its first one, not counting a guard space."""

    kind: Kind
    block: int
    j: int

    def blocks(self, memory: int) -> range:
        first = self.block - (memory if self.kind is Kind.FORWARD else 0)
        return range(first, first + memory + self.j + 1)


@dataclass(frozen=True)
class TriedStep(Step):
    """No step of the decoder: it recovers nothing, even where its system has full rank."""


def trial_of(step: Step, j: int) -> Trial:
    """The window of another size that starts where a step's own does."""
    block = step.window.stop - j - 1 if step.kind is Kind.BACKWARD else step.window.start
    return Trial(step.kind, block, j)


def tried(trace: Trace, index: int, trial: Trial) -> TriedStep:
    """The window in place of step `index`, on the symbols that are known by then."""
    band = trace.band
    blocks = trial.blocks(band.memory)
    counts = trace.erasures_per_block(index, blocks).tolist()
    step = TriedStep(index, trial.kind, Outcome.TOO_MANY, blocks, trial.j, sum(counts), 0, 0)
    if not is_within_budget(counts, band.checks_per_block, band.memory):
        return step
    a = system_of(trace, step).a
    rank = len(linear.row_reduce(band.field, a).pivots) if a.size else 0
    outcome = Outcome.SOLVED if rank == step.erasures else Outcome.SINGULAR
    return replace(step, outcome=outcome, rank=rank)


class CrowdedEnd(NamedTuple):
    """The s blocks at one end of a window, which hold more than s(n − k) erasures."""

    blocks: range
    erasures: int
    allowed: int
    is_left: bool

    def __str__(self) -> str:
        end = "first" if self.is_left else "last"
        place = f"{end} block" if len(self.blocks) == 1 else f"{end} {len(self.blocks):,} blocks"
        return f"{counted(self.erasures, 'erasure')} in its {place}, where {self.allowed:,} may be"


def crowded_ends(trace: Trace, step: Step) -> list[CrowdedEnd]:
    """The ends with no guard space that hold more than Theorem VI.6 allows, at their worst s."""
    if step.kind not in SLIDING or step.outcome is Outcome.TOO_MANY:
        return []
    counts = trace.erasures_per_block(step.index, step.window)
    per_block = trace.band.checks_per_block
    ends = []
    for is_left, shielded_in in ((True, Kind.FORWARD), (False, Kind.BACKWARD)):
        inwards = 1 if is_left else -1
        excess = (counts[::inwards] - per_block).cumsum()
        s = int(excess.argmax()) + 1
        if step.kind is not shielded_in and excess[s - 1] > 0:
            blocks = step.window[::inwards][:s][::inwards]
            ends.append(
                CrowdedEnd(blocks, int(excess[s - 1]) + s * per_block, s * per_block, is_left)
            )
    return ends


def nearest_restart(trace: Trace, step: Step) -> Trial | None:
    """For erasures that were given up: the fullest restart on them that only an end rules out."""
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


def trial_sentence(trace: Trace, step: TriedStep) -> str:
    """What a tried window holds, and whether that would do."""
    blocks = span("block", step.window.start, step.window.stop)
    checks = counted(trace.checks(step.kind, step.j), "check")
    held = (
        f"A {KIND_NAMES[step.kind]} window on {blocks} would have "
        f"{counted(step.erasures, 'erasure')} against {checks}"
    )
    if step.outcome is Outcome.TOO_MANY:
        return f"{held}: too many."
    if ends := crowded_ends(trace, step):
        rank = f"Its system has rank {step.rank:,}."
        return f"{held}. But it is crowded, with {', and '.join(map(str, ends))}. {rank}"
    verdict = (
        "so it would solve" if step.rank == step.erasures else "so their columns are dependent"
    )
    return f"{held}. Its system has rank {step.rank:,}, {verdict}."
