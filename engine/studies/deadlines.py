"""Φ against the deadline T: for one pattern, and over many from a channel."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from guardspace.engine.arrays import Ints
from guardspace.engine.decoding.best_block import best_blocks
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.schemes import Block
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Pin, Scenario
from guardspace.engine.studies.intervals import Estimate, estimate
from guardspace.engine.studies.lanes import BEST_BLOCK, compared_lanes, effort_of_pins, traces_of
from guardspace.engine.studies.parallel import in_parallel
from guardspace.engine.studies.simulation import Pair, Plan, quick_twin

_MOST_POINTS = 400
_SIMULATED_POINTS = 16


class Curves(NamedTuple):
    """Φ of each lane at each deadline. `blocks` gives the best block code for each deadline."""

    deadlines: Ints
    shares: Mapping[str, list[Estimate]]  # for each lane
    blocks: Sequence[BlockCode]
    runs: int = 0  # of a simulation


def _in_time(
    scenario: Scenario, traces: Mapping[str, Trace], deadlines: Ints, blocks: Sequence[BlockCode]
) -> dict[str, Ints]:
    """For each lane, how many erasures it has back under each deadline."""
    delays = {
        block: np.sort(Block(scenario.code, block).delays_by_counting(scenario.pattern.erased))
        for block in set(blocks)
    }
    best = [
        np.searchsorted(delays[block], each, side="right")
        for block, each in zip(blocks, deadlines, strict=True)
    ]
    counts = {name: trace.in_time_for(deadlines) for name, trace in traces.items()}
    return counts | {BEST_BLOCK: np.array(best)}


def effort_of_pattern(scenario: Scenario) -> int:
    """A rough bound on the multiplications that `of_pattern` needs."""
    length = scenario.block_code.N
    choosing = 20 * length**2 * min(length, _MOST_POINTS) + 10 * length * len(scenario.pattern)
    return 4 * scenario.effort + effort_of_pins(scenario) + choosing


def of_pattern(scenario: Scenario, progress: Progress) -> Curves:
    """The exact curves for the scenario's pattern, up to a little past the longest delay.

    The scenario's own deadline is ignored.
    """
    scenario = replace(scenario, deadline=None)
    traces = traces_of(scenario, progress, compared_lanes(scenario))
    delays = np.unique(np.concatenate([[0], *(each.delays() for each in traces.values())]))
    end = int(delays[-1])
    delays = np.union1d(delays, np.arange(min(end, scenario.block_code.N)))  # The block changes.
    deadlines = np.unique(
        np.r_[delays[:: len(delays) // _MOST_POINTS + 1], end, end + end // 10 + 1]
    )
    channel = scenario.draw_or_fit.channel
    blocks = best_blocks(scenario.block_code, channel, deadlines.tolist(), progress)
    erased = np.count_nonzero(scenario.pattern.erased)
    shares = {}
    for name, counts in _in_time(scenario, traces, deadlines, blocks).items():
        phis = counts / erased if erased else np.ones(len(deadlines))
        shares[name] = [Estimate(phi, phi, phi) for phi in phis.tolist()]
    return Curves(deadlines, shares, blocks)


def simulated(scenario: Scenario, runs: int, progress: Progress) -> Curves:
    """Curves sampled on the scenario's channel.

    The deadlines go up to 1.5 times the length of the largest window or of an MDS block, whichever
    is longer.
    """
    code, block = quick_twin(scenario.code), scenario.block_code
    pins = tuple(Pin(name, quick_twin(other)) for name, other in scenario.pinned)
    for pin in pins:
        pin.code.field.require_small("a simulation")
    plan = Plan((Pair(code, block, scenario.window),), (scenario.draw_or_fit.channel,), runs=runs)
    end = 3 * max((code.memory + scenario.largest + 1) * code.n, block.N) // 2
    deadlines = np.unique(np.linspace(0, 1, _SIMULATED_POINTS + 1) ** 2 * end // 1).astype(np.int64)
    blocks = best_blocks(block, plan.channels[0], deadlines.tolist(), progress)

    names = compared_lanes(replace(scenario, deadline=None))

    def count(run: int, inner: Progress) -> dict[str, Ints]:
        drawn = replace(plan.scenario(0, 0, run), strategy=scenario.strategy, pinned=pins)
        timely = _in_time(drawn, traces_of(drawn, inner, names), deadlines, blocks)
        return {name: np.r_[drawn.pattern.erased.sum(), each] for name, each in timely.items()}

    counts = []
    for each in in_parallel((partial(count, run) for run in range(runs)), progress):
        counts.append(each)
        progress.report(len(counts), runs)
    expected = plan.length(0) * plan.channels[0].erasure_rate
    shares = {}
    for name in (name for name in counts[0] if all(name in each for each in counts)):
        erased, *timely = np.array([each[name] for each in counts]).T
        shares[name] = [estimate(erased, each, expected) for each in timely]
    return Curves(deadlines, shares, blocks, runs)
