"""What a decoding costs, in multiplications (Remark III.3 and section VII)."""

from typing import NamedTuple

import numpy as np

from guardspace.engine.arrays import Ints
from guardspace.engine.decoding.schemes import Block
from guardspace.engine.decoding.strategies import RIVAL
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lanes import compared_lanes, traces_of

FORNEY = ", by Forney"  # after the name of a block code's lane
BY_FORNEY = RIVAL.name + FORNEY
MEASURE = (
    "Each decoder solves its linear systems by Gaussian elimination. The table counts every "
    "multiplication of the elimination, including the multiplications on the right-hand sides. "
    "For a Reed-Solomon block code, there are also faster methods, such as Forney's algorithm."
)


class Cost(NamedTuple):
    """The systems that a lane solved, whether or not that helped, and their multiplications."""

    sizes: Ints  # the unknowns of each system
    work: int
    recovered: int

    @property
    def per_symbol(self) -> float | None:
        """The multiplications for each symbol recovered; None if there is none."""
        return self.work / self.recovered if self.recovered else None


def cost_of(trace: Trace) -> Cost:
    """What the solver counted while it made this trace.

    >>> from guardspace.engine import load
    >>> cost_of(load("iii.6-small").decode("forward")).sizes.tolist()
    [3, 3]
    """
    sizes = np.repeat(np.arange(len(trace.systems)), trace.systems)
    return Cost(sizes[sizes > 0], trace.multiplications, len(trace.recovered))


def forney_multiplications(length: int, erasures: Ints) -> Ints:
    """e(N + 3e − 3), for e erasures in a Reed-Solomon block of N symbols.

    Horner's rule takes e(N − 1) for e syndromes. The locator and the evaluator polynomial take
    e(e − 1)/2 each. Each value takes 2(e − 1) for the two polynomials, and one division.
    """
    return erasures * (length + 3 * erasures - 3)


def costs_of(scenario: Scenario, progress: Progress) -> dict[str, Cost]:
    """The cost of each compared lane, and of a block code's by Forney's algorithm too."""
    costs = {}
    for name, trace in traces_of(scenario, progress, compared_lanes(scenario)).items():
        costs[name] = cost = cost_of(trace)
        if isinstance(trace.scheme, Block):
            work = forney_multiplications(trace.scheme.block.N, cost.sizes).sum()
            costs[name + FORNEY] = cost._replace(work=int(work))
    return costs
