"""A trace, prepared so that drawing a frame costs the same however long the sequence is."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from guardspace.engine.arrays import Bytes, Ints
from guardspace.engine.decoding.decoder import undecoded
from guardspace.engine.decoding.steps import Kind, Outcome, State
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lanes import decode_lanes
from guardspace.gui.strip.runs import Axis, Pyramid, Runs, even_edges, runs_of

__all__ = [
    "Axis",
    "LaneIndex",
    "LiveIndex",
    "Pyramid",
    "Runs",
    "TraceIndex",
    "blank_index",
    "lanes_of",
]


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
        self._moments = trace.settled  # the last value of `done` at which each symbol is unknown
        self._settled = Pyramid(self._moments)
        self._states = Pyramid(trace.final_states)

    @property
    def end(self) -> int:
        """The value of `done` at which everything is settled."""
        return len(self.trace.steps)

    def states(self, done: int, part: slice | Ints) -> Bytes:
        is_open = self._moments[part] >= done
        return np.where(is_open, np.uint8(State.ERASED), self.trace.final_states[part])

    def _highest(self, done: int, edges: Ints) -> Ints:
        is_open = self._settled.maxima(edges) >= done
        return np.where(is_open, State.ERASED, self._states.maxima(edges))

    def bins(self, axis: Axis, done: int, grain: float = 1) -> tuple[Ints, Ints]:
        """The edges and states of the symbols in view, joined until each is `grain` pixels wide.

        An erasure wins its bin.
        """
        visible = axis.visible(len(self.trace))
        if not visible:
            return np.zeros(1, dtype=np.int64), np.zeros(0, dtype=np.int64)
        edges = even_edges(visible, axis, grain)
        return edges, self._highest(done, edges)

    def runs(self, axis: Axis, done: int) -> Runs:
        states, highest = partial(self.states, done), partial(self._highest, done)
        return runs_of(axis, len(self.trace), self.trace.erased, states, highest)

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
