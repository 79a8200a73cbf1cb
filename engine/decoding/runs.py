"""The labelled runs of a pattern: how much of each was recovered, and the score over them."""

import functools
import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from guardspace.engine.arrays import Ints
from guardspace.engine.channels.pattern import Label, Pattern
from guardspace.engine.decoding.steps import State
from guardspace.engine.decoding.trace import Trace


class Score(NamedTuple):
    """How many of the erasures that count were recovered."""

    recovered: int
    erased: int
    where: str = ""  # such as "from A to L", if some erasures do not count

    @property
    def phi(self) -> float:
        return self.recovered / self.erased if self.erased else 1.0


class Fate(NamedTuple):
    """What had become of a run's erasures when the decoding ended."""

    run: Label
    erased: int
    recovered: int  # in time or not
    late: int


class Tier(tuple[Label, ...]):
    """Runs that do not overlap, from left to right."""

    def meeting(self, start: float, stop: float) -> Sequence[Label]:
        """The runs of this tier that lie at least partly between two positions."""
        first = bisect_right(self, start, key=lambda run: run.stop)
        return self[first : bisect_left(self, stop, key=lambda run: run.start)]


@functools.lru_cache(maxsize=2)
def tiers(pattern: Pattern) -> list[Tier]:
    """Sort the labelled runs into tiers, by how deeply other runs are nested inside them.

    Tier 0 has the runs with no other run inside them, tier 1 those that hold only runs of tier 0,
    and so on.

    >>> [[run.name for run in tier] for tier in tiers(Pattern.parse("A:(B:* C:v) D:*"))]
    [['B', 'C', 'D'], ['A']]
    """
    found: list[list[Label]] = []
    for run in sorted(pattern.labels, key=lambda run: (run.stop, -run.start)):
        below = [level for level, tier in enumerate(found) if tier[-1].stop > run.start]
        level = max(below, default=-1) + 1
        if level == len(found):
            found.append([])
        found[level].append(run)
    return list(map(Tier, found))


def name_of(run: Label) -> str:
    """A run's name in a sentence: a capital letter as it is, and a word in quotation marks.

    >>> name_of(Label("A", 0, 1)), name_of(Label("tail", 0, 1))
    ('A', '“tail”')
    """
    return run.name if re.fullmatch(r"[A-Z][0-9'′]*", run.name) else f"“{run.name}”"


def count_in(positions: Ints, start: int, stop: int) -> int:
    """How many of these sorted positions lie from `start` up to `stop`."""
    return int(positions.searchsorted(stop) - positions.searchsorted(start))


@functools.lru_cache(maxsize=2)
def scored_part(pattern: Pattern) -> Label:
    """The symbols whose erasures count in the score, with a name unless they are all symbols.

    A labelled pattern that begins with an unlabelled erasure stands for a sequence whose past is
    lost, as in Example VI.7, so it counts from its first label on. The same goes for its end.

    >>> scored_part(Pattern.parse("9* A:2* 4v B:3* 9*"))
    Label(name='from A to B', start=9, stop=18)
    >>> scored_part(Pattern.parse("v * A:2* 4v"))
    Label(name='', start=0, stop=8)
    """
    length = len(pattern) - pattern.filler
    cuts_past, cuts_future = pattern.erased[0], pattern.erased[length - 1]
    if not pattern.labels or not (cuts_past or cuts_future):
        return Label("", 0, len(pattern))
    first, last = pattern.labels[0], max(pattern.labels, key=lambda run: run.stop)
    cuts_past, cuts_future = cuts_past and first.start > 0, cuts_future and last.stop < length
    begin, end = name_of(first), name_of(last)
    if cuts_past and cuts_future:
        name = f"in {begin}" if first is last else f"from {begin} to {end}"
    else:
        name = f"from {begin} on" if cuts_past else f"up to {end}" if cuts_future else ""
    part = Label(name, first.start if cuts_past else 0, last.stop if cuts_future else len(pattern))
    has_erasures = pattern.erased[part.start : part.stop].any()
    return part if has_erasures else Label("", 0, len(pattern))


def score(trace: Trace, pattern: Pattern, done: int | None = None) -> Score:
    """The score of a decoding of this pattern, over the erasures in its `scored_part`.

    By default it is the final score, in which a symbol that came after the deadline does not
    count. With `done`, it counts all that so many steps have recovered.
    """
    where, start, stop = scored_part(pattern)
    if not where and done is None:
        return Score(trace.in_time, len(trace.erased))
    if done is None:
        recovered = count_in(trace.recovered, start, stop) - count_in(trace.late, start, stop)
    else:
        states = trace.states(done, slice(start, stop))
        recovered = int(np.count_nonzero((states > State.RECEIVED) & (states < State.LOST)))
    return Score(recovered, count_in(trace.erased, start, stop), where)


def fate_of(trace: Trace, run: Label) -> Fate:
    counted = trace.erased, trace.recovered, trace.late
    return Fate(run, *(count_in(positions, run.start, run.stop) for positions in counted))


def fates(trace: Trace, runs: Sequence[Label]) -> list[Fate]:
    """The fate of each of these runs, leaving out the runs that hold no erasure."""
    return [fate for run in runs if (fate := fate_of(trace, run)).erased]
