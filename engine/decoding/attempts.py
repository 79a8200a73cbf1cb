"""The window sizes that a step tried, each with the reason why it failed or succeeded."""

from enum import StrEnum
from typing import NamedTuple

from guardspace.engine.decoding.steps import Kind, Outcome, Step
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.theorems.windows import (
    can_go_backward,
    can_go_forward,
    can_restart,
    is_within_budget,
)
from guardspace.engine.wording import counted

SLIDING = {Kind.FORWARD: can_go_forward, Kind.BACKWARD: can_go_backward, Kind.RESTART: can_restart}


class Reason(StrEnum):
    TOO_MANY = "too many erasures"
    CROWDED = "too many erasures at one end"
    SINGULAR = "enough checks, but they determine nothing"
    SOLVED = "solved"


class Attempt(NamedTuple):
    j: int
    erasures: int
    budget: int
    checks: int  # more than the budget in a restart, if the rows of H(z) differ in degree
    reason: Reason

    @property
    def counts(self) -> str:
        limit = "" if self.checks == self.budget else f" (a restart allows at most {self.budget})"
        return f"{counted(self.erasures, 'erasure')}{limit}, {counted(self.checks, 'check')}"


def attempts(trace: Trace, step: Step) -> list[Attempt]:
    """The windows that a step tried, in the order of trying, each with its result."""
    if step.kind not in SLIDING:
        return []
    solved = step.outcome is Outcome.SOLVED
    if trace.method.largest_first:
        sizes = range(trace.largest, step.j - 1 if solved else -1, -1)
    else:
        sizes = range((step.j if solved else trace.largest) + 1)
    memory, per_block = trace.band.memory, trace.band.checks_per_block
    reach = memory + max(sizes) + 1
    backward = step.kind is Kind.BACKWARD
    first = step.blocks.stop - reach if backward else step.blocks.start
    widest = trace.erasures_per_block(step.index, range(first, first + reach)).tolist()
    tried = []
    for j in sizes:
        counts = widest[-(memory + j + 1) :] if backward else widest[: memory + j + 1]
        if not is_within_budget(counts, per_block, memory):
            reason = Reason.TOO_MANY
        elif not SLIDING[step.kind](counts, per_block, memory):
            reason = Reason.CROWDED
        else:
            reason = Reason.SOLVED if solved and j == step.j else Reason.SINGULAR
        tried.append(Attempt(j, sum(counts), trace.budget(j), trace.checks(step.kind, j), reason))
    return tried
