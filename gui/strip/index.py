"""A trace, prepared so that drawing a frame costs the same however long the sequence is."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from guardspace.engine.arrays import Bytes, Floats, Ints
from guardspace.engine.decoding.decoder import undecoded
from guardspace.engine.decoding.steps import Kind, Outcome, State
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lanes import decode_lanes

_FAN = 4


@dataclass(frozen=True)
class Axis:
    """Symbols `start` to `stop`, spread over `width` pixels from `left`."""

    start: float
    stop: float
    left: float
    width: float

    @property
    def cell(self) -> float:
        return self.width / (self.stop - self.start)

    def x(self, position: float) -> float:
        return self.left + (position - self.start) * self.cell

    def clamped_x(self, position: float, slack: float = 0) -> float:
        return min(max(self.x(position), self.left - slack), self.left + self.width + slack)

    def position(self, x: float) -> float:
        return self.start + (x - self.left) / self.cell

    def visible(self, length: int) -> range:
        return range(
            min(max(math.floor(self.start), 0), length), max(min(math.ceil(self.stop), length), 0)
        )


class Pyramid:
    """Maxima over 1, 4, 16, … neighbours."""

    def __init__(self, values: NDArray[Any]) -> None:
        self._levels = [values]
        while len(finer := self._levels[-1]) > 1:
            self._levels.append(np.maximum.reduceat(finer, np.arange(0, len(finer), _FAN)))

    def maxima(self, edges: Ints) -> NDArray[Any]:
        """The maximum between each edge and the next. Every entry counts for exactly one."""
        level = max(int(math.log(max((edges[-1] - edges[0]) / len(edges), 1), _FAN) - 0.5), 0)
        size = _FAN**level
        values = self._levels[level][edges[0] // size : -(-edges[-1] // size)]
        return np.maximum.reduceat(values, edges[:-1] // size - edges[0] // size)


class Runs(NamedTuple):
    edges: Floats  # in pixels; one more than there are states
    states: Ints
    cell: float  # the width of one symbol


class Passes(NamedTuple):
    """A pass is a run of steps of one kind. A failure ends it."""

    first_steps: Ints
    stop_steps: Ints
    first_blocks: Ints
    stop_blocks: Ints


class TraceIndex:
    """What became of each symbol of a trace, and when, in a form that is quick to draw."""

    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self._settled = Pyramid(trace.settled)
        self._states = Pyramid(trace.final_states)

    @property
    def end(self) -> int:
        """The value of `done` at which everything is settled."""
        return len(self.trace.steps)

    def states(self, done: int, part: slice) -> Bytes:
        return self.trace.states(done, part)

    def bins(self, axis: Axis, done: int, grain: float = 1) -> tuple[Ints, Ints]:
        """The edges and states of the symbols in view, joined until each is `grain` pixels wide.

        An erasure wins its bin.
        """
        visible = axis.visible(len(self.trace))
        if not visible:
            return np.zeros(1, dtype=np.int64), np.zeros(0, dtype=np.int64)
        count = max(min(len(visible), int(len(visible) * axis.cell / grain)), 1)
        edges = visible.start + np.arange(count + 1) * len(visible) // count
        is_open = self._settled.maxima(edges) >= done
        return edges, np.where(is_open, State.ERASED, self._states.maxima(edges))

    def runs(self, axis: Axis, done: int, grain: float = 1) -> Runs:
        """The bins, with neighbours of one state joined."""
        edges, states = self.bins(axis, done, grain)
        firsts = np.flatnonzero(np.diff(states, prepend=-1))
        places = np.clip(edges[np.r_[firsts, len(states)]], axis.start, axis.stop)
        return Runs(axis.left + (places - axis.start) * axis.cell, states[firsts], axis.cell)

    @cached_property
    def _debuts(self) -> dict[State, int]:
        """For each state that an erased symbol ends in, the first step that settles one so."""
        trace = self.trace
        states, steps = trace.final_states[trace.erased], trace.settled[trace.erased]
        present = np.flatnonzero(np.bincount(states)).tolist()
        return {State(each): int(steps[states == each].min()) for each in present}

    def states_by(self, done: int) -> set[State]:
        """What erased symbols have become by then."""
        reached = len(self.trace.steps) if done == self.end else done
        return {state for state, step in self._debuts.items() if step < reached}

    @cached_property
    def _totals(self) -> Ints:
        return np.append(0, np.cumsum(self.trace.steps.recovered, dtype=np.int64))

    def recovered(self, done: int) -> int:
        return int(self._totals[done])

    @cached_property
    def passes(self) -> Passes:
        steps = self.trace.steps
        drawn = steps.outcomes != Outcome.NOTE
        begins = np.ones(len(steps), dtype=np.bool_)
        begins[1:] = (steps.kinds[1:] != steps.kinds[:-1]) | (steps.outcomes[:-1] != Outcome.SOLVED)
        begins[1:] &= steps.kinds[1:] != Kind.BLOCK
        firsts = np.flatnonzero(begins)
        if not len(firsts):
            return Passes(firsts, firsts, firsts, firsts)
        columns = (
            firsts,
            np.append(firsts[1:], len(steps)),
            np.minimum.reduceat(steps.firsts, firsts),
            np.maximum.reduceat(steps.stops, firsts),
        )
        return Passes(*(column[drawn[firsts]].astype(np.int64) for column in columns))


class LiveIndex(TraceIndex):
    """Here `done` counts the symbols that have arrived. What is lost is known to be at the end."""

    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self._moments = np.where(trace.was_erased, len(trace) - 1, -1).astype(np.int32)
        self._moments[trace.recovered] = trace.recovered + trace.delays()
        self._settled = Pyramid(self._moments)
        self._states = Pyramid(trace.final_states)
        self._healings = np.sort(self._moments[np.setdiff1d(trace.recovered, trace.late)])

    @property
    def end(self) -> int:
        return len(self.trace)

    def states(self, done: int, part: slice) -> Bytes:
        return np.where(
            self._moments[part] >= done, np.uint8(State.ERASED), self.trace.final_states[part]
        )

    def recovered(self, done: int) -> int:
        """In time."""
        return int(np.searchsorted(self._healings, done))

    def erased(self, done: int) -> int:
        return int(np.searchsorted(self.trace.erased, done))


LaneIndex = TraceIndex | str  # or, in words, why there is none


def lanes_of(
    names: Sequence[str], scenario: Scenario, progress: Progress | None = None, live: bool = False
) -> dict[str, LaneIndex]:
    kind = LiveIndex if live else TraceIndex
    traces = decode_lanes(scenario, names, progress)
    return {name: each if isinstance(each, str) else kind(each) for name, each in traces.items()}


def blank_index(scenario: Scenario) -> TraceIndex:
    """Of a sequence as long as the scenario's, before anything has happened to it."""
    nothing = np.zeros(len(scenario.pattern), dtype=np.bool_)
    return TraceIndex(undecoded(scenario.code, nothing, scenario.method))
