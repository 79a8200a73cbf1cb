"""What a decoding costs (Remark III.3 and section VII)."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from guardspace.engine.arrays import Ints
from guardspace.engine.decoding.steps import Outcome
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lanes import traces_of

MEASURE = (
    "A system of e unknowns counts as e·w² multiplications, where w is e, or the number of symbols "
    "in one check if that is less."
)


class Cost(NamedTuple):
    sizes: Ints  # the unknowns of each system that was eliminated, whether or not that helped
    work: int
    recovered: int

    @property
    def per_symbol(self) -> float | None:
        return self.work / self.recovered if self.recovered else None


def cost_of(trace: Trace) -> Cost:
    """By `MEASURE`: elimination within a band of width w.

    >>> from guardspace.engine import load
    >>> cost_of(load("iii.6-small").decode("forward"))
    Cost(sizes=array([3, 3]), work=54, recovered=6)
    """
    steps = trace.steps
    sizes = steps.erasures[np.isin(steps.outcomes, (Outcome.SOLVED, Outcome.SINGULAR))].astype(
        np.int64
    )
    widths = np.minimum(sizes, (trace.band.memory + 1) * trace.band.n)
    return Cost(sizes, int((sizes * widths**2).sum()), len(trace.recovered))


def costs_of(scenario: Scenario, progress: Progress) -> dict[str, Cost]:
    """Of each lane. A deadline changes none of them, so no delays are worked out."""
    traces = traces_of(replace(scenario, deadline=None), progress)
    return {name: cost_of(trace) for name, trace in traces.items()}
