"""Φ against the deadline T: for one pattern, and over many from a channel."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from guardspace.engine.arrays import Ints
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Pin, Scenario
from guardspace.engine.studies.intervals import Estimate, estimate
from guardspace.engine.studies.lanes import traces_of
from guardspace.engine.studies.parallel import in_parallel
from guardspace.engine.studies.simulation import Pair, Plan, quick_twin

_MOST_POINTS = 400
_SIMULATED_POINTS = 16


class Curves(NamedTuple):
    deadlines: Ints
    shares: Mapping[str, list[Estimate]]  # for each lane
    runs: int = 0  # of a simulation


def of_traces(traces: Mapping[str, Trace]) -> Curves:
    """Exactly, up to a little past the longest delay."""
    delays = np.unique(np.concatenate([[0], *(each.delays() for each in traces.values())]))
    end = int(delays[-1])
    deadlines = np.unique(
        np.r_[delays[:: len(delays) // _MOST_POINTS + 1], delays[-1], end + end // 10 + 1]
    )
    shares = {}
    for name, trace in traces.items():
        erased = len(trace.erased)
        phis = trace.in_time_for(deadlines) / erased if erased else np.ones(len(deadlines))
        shares[name] = [Estimate(phi, phi, phi) for phi in phis.tolist()]
    return Curves(deadlines, shares)


def of_pattern(scenario: Scenario, progress: Progress) -> Curves:
    """Of each lane, whatever deadline the scenario has."""
    return of_traces(traces_of(replace(scenario, deadline=None), progress))


def simulated(scenario: Scenario, runs: int, progress: Progress) -> Curves:
    """On the scenario's channel, up to half as long again as a window or an MDS block."""
    code, block = quick_twin(scenario.code), scenario.block_code
    pins = tuple(Pin(name, quick_twin(other)) for name, other in scenario.pinned)
    for pin in pins:
        pin.code.field.require_small("a simulation")
    plan = Plan((Pair(code, block, scenario.window),), (scenario.draw_or_fit.channel,), runs=runs)
    end = 3 * max((code.memory + scenario.largest + 1) * code.n, block.N) // 2
    deadlines = np.unique(np.linspace(0, 1, _SIMULATED_POINTS + 1) ** 2 * end // 1).astype(np.int64)

    def count(run: int, inner: Progress) -> dict[str, Ints]:
        drawn = replace(plan.scenario(0, 0, run), strategy=scenario.strategy, pinned=pins)
        traces = traces_of(drawn, inner)
        return {name: np.r_[len(t.erased), t.in_time_for(deadlines)] for name, t in traces.items()}

    counts = []
    for each in in_parallel((partial(count, run) for run in range(runs)), progress):
        counts.append(each)
        progress.report(len(counts), runs)
    expected = plan.length(0) * plan.channels[0].erasure_rate
    shares = {}
    for name in (name for name in counts[0] if all(name in each for each in counts)):
        erased, *timely = np.array([each[name] for each in counts]).T
        shares[name] = [estimate(erased, each, expected) for each in timely]
    return Curves(deadlines, shares, runs)
