"""The minimal patterns on which a decoder fails, found by trying them in order of size."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from guardspace.engine.codes.fatal import Positions
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.progress import Progress
from guardspace.engine.studies.surroundings import Lost, Surroundings

_AT_ONCE = 2000  # patterns
_LEAST_EFFORT = 300  # of making one pattern and looking at its parts
_COMPILED_GAIN = 4  # multiplications of the decoder in one unit of a search's effort


class Level(NamedTuple):
    """The patterns of one size in which no smaller part defeats the decoder."""

    failed: list[Positions]  # so each of these is a minimal failure
    recovered: list[Positions]
    is_whole: bool = True  # False if the effort ran out before all were tried


EMPTY = Level([], [()])  # the level of the pattern with no erasure


def _candidates(
    around: Surroundings, smaller: list[Positions], progress: Progress
) -> Iterator[Positions]:
    """The patterns with one more erasure, all of whose parts are among `smaller`.

    In clean surroundings a pattern behaves as all its shifts by whole blocks do, so only the shift
    that begins in block 0 is kept.
    """
    n, can_shift = around.code.n, around.lost == Lost.NOTHING
    known = {sum(1 << position for position in each) for each in smaller}

    def is_known(bits: int) -> bool:
        first = (bits & -bits).bit_length() - 1
        return (bits >> first - first % n if can_shift else bits) in known

    for done, start in enumerate(smaller):
        progress.report(done, len(smaller))
        bits = sum(1 << position for position in start)
        stop = n if can_shift and not start else around.length
        for last in range(start[-1] + 1 if start else 0, min(stop, around.length)):
            if all(is_known(bits ^ 1 << position | 1 << last) for position in start):
                yield (*start, last)


def next_level(
    around: Surroundings, strategy: Strategy, before: Level, progress: Progress, most_effort: float
) -> Level:
    """Decode every pattern that has one erasure more than those of `before` and may be minimal."""
    level = Level([], [])
    candidates = _candidates(around, before.recovered, progress)
    room = int(most_effort // (around.effort / _COMPILED_GAIN + _LEAST_EFFORT))
    while batch := list(islice(candidates, min(_AT_ONCE, room))):
        room -= len(batch)
        for positions, fails in zip(batch, around.fails(batch, strategy, progress), strict=True):
            (level.failed if fails else level.recovered).append(positions)
    return level._replace(is_whole=next(candidates, None) is None)
