"""The window sizes that a step tried, and why those that failed did."""

from collections.abc import Sequence
from enum import StrEnum
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from guardspace.engine.decoding.steps import Kind, Outcome, Step
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.wording import counted

SLIDING = (Kind.FORWARD, Kind.BACKWARD, Kind.RESTART)


class Reason(StrEnum):
    TOO_MANY = "too many erasures"
    CROWDED = "erasures crowd one end"
    SINGULAR = "counts fit, but nothing is determined"
    SOLVED = "solved"


class Attempt(NamedTuple):
    j: int
    erasures: int
    budget: int
    checks: int  # more than the budget in a restart, if the rows of H(z) differ in degree
    reason: Reason

    @property
    def counts(self) -> str:
        limit = "" if self.checks == self.budget else f" (a restart takes {self.budget} at most)"
        return f"{counted(self.erasures, 'erasure')}{limit}, {counted(self.checks, 'check')}"


def has_room_at_both_ends(erasures_per_block: Sequence[int], checks_per_block: int) -> bool:
    """Theorem VI.6: at most s(n − k) erasures in the first s blocks, and in the last s."""
    return all(
        total <= s * checks_per_block
        for blocks in (erasures_per_block, erasures_per_block[::-1])
        for s, total in enumerate(accumulate(blocks), start=1)
    )


def attempts(trace: Trace, step: Step) -> list[Attempt]:
    """In the order in which they were tried."""
    if step.kind not in SLIDING:
        return []
    extra = trace.band.memory if step.kind is Kind.RESTART else 0
    solved, reach = step.outcome is Outcome.SOLVED, extra + trace.largest + 1
    if trace.strategy == "paper":
        sizes = range(trace.largest, step.j - 1 if solved else -1, -1)
    else:
        sizes = range((step.j if solved else trace.largest) + 1)
    backward = step.kind is Kind.BACKWARD
    first = step.window.stop - reach if backward else step.window.start
    unknown = trace.unknown_before(step.index, range(first, first + reach))
    counts = np.bincount(unknown // trace.band.n - first, minlength=reach).tolist()
    counts = counts[::-1] if backward else counts
    totals, tried = list(accumulate(counts)), []
    for j in sizes:
        if totals[extra + j] > trace.budget(j):
            reason = Reason.TOO_MANY
        elif solved and j == step.j:
            reason = Reason.SOLVED
        elif step.kind is Kind.RESTART and not has_room_at_both_ends(
            counts[: extra + j + 1], trace.budget(0)
        ):
            reason = Reason.CROWDED
        else:
            reason = Reason.SINGULAR
        tried.append(
            Attempt(j, totals[extra + j], trace.budget(j), trace.checks(step.kind, j), reason)
        )
    return tried
