"""What a code survives: bursts of each length, with each gap between them."""

import itertools
import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from guardspace.engine.arrays import Bools, Ints, runs
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.decoder import lost_count
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.parallel import in_parallel
from guardspace.engine.studies.simulation import quick_twin
from guardspace.engine.wording import counted

TWO, TRAIN = 2, 8  # bursts
NONE = len(strategies.SIMPLEST_FIRST)
_MOST_CELLS = 26  # along an axis
_PRINTED = {(2, 1, 50): (60, 80)}  # Example III.6: its code, its bursts and its gap


def _axis(highest: int, lowest: int) -> range:
    steps = (each * 10**power for power in itertools.count() for each in (1, 2, 5))
    step = next(each for each in steps if highest // each < _MOST_CELLS)
    return range(step * lowest, highest + step, step)


def burst_pattern(code: Code, burst: int, gap: int, count: int) -> Pattern:
    """The first begins on a block, with a guard space before it and after the last."""
    margin = (code.memory + 1) * code.n
    train = f"{burst}* {gap}v " if gap else f"{burst}* "
    middle = train if count == TWO else f"{count - 1}({train.strip()}) "
    return Pattern.parse(f"{margin}v {middle}{burst}* {margin}v").filled_up(code.n)


def offsets_survived(block: BlockCode, erased: Bools) -> int:
    """At how many of its N offsets an MDS code has no block with more than N − K erasures."""
    totals = np.cumsum(np.pad(erased, (block.N, block.N + -len(erased) % block.N)))
    loads: Ints = totals[block.N :] - totals[: -block.N]
    return int(np.count_nonzero(loads.reshape(-1, block.N).max(axis=0) <= block.N - block.K))


@dataclass(frozen=True, eq=False)
class BurstMap:
    """A row for each length of a burst, and a column for each gap."""

    code: Code
    block: BlockCode
    count: int
    lengths: range
    gaps: range
    simplest: Ints  # an index into SIMPLEST_FIRST, or NONE
    offsets: Ints

    def strategy(self, row: int, column: int) -> Strategy | None:
        index = self.simplest[row, column]
        return None if index == NONE else strategies.SIMPLEST_FIRST[index]

    def pattern(self, row: int, column: int) -> Pattern:
        return burst_pattern(self.code, self.lengths[row], self.gaps[column], self.count)

    @property
    def printed(self) -> tuple[int, int] | None:
        """The burst and the gap of Example III.6, if this is a map for its code."""
        size = self.code.n, self.code.k, self.code.degree
        return _PRINTED.get(size) if self.count == TWO else None

    def place_of(self, erased: Bools) -> tuple[int, int] | None:
        """The burst and the gap of a pattern, if it is of this map's kind and within it."""
        starts, stops = runs(erased)
        if len(starts) != self.count or np.ptp(stops - starts) or np.ptp(np.diff(starts)):
            return None
        burst, gap = int(stops[0] - starts[0]), int(starts[1] - stops[0])
        return (
            (burst, gap)
            if self.lengths[0] <= burst <= self.lengths[-1] and gap <= self.gaps[-1]
            else None
        )

    def about(self, row: int, column: int) -> str:
        strategy = self.strategy(row, column)
        verdict = (
            f"{strategy.name} is the simplest strategy that recovers all"
            if strategy
            else "no decoder of this code recovers all"
        )
        gap = counted(self.gaps[column], "symbol")
        return (
            f"{self.count} bursts of {self.lengths[row]}, {gap} apart: {verdict}. The {self.block} "
            f"MDS code does at {self.offsets[row, column]} of its {self.block.N} offsets."
        )


def burst_map(scenario: Scenario, count: int, progress: Progress) -> BurstMap:
    code, block = quick_twin(scenario.code), scenario.block_code
    code.field.require_small("a map")
    blocks = max(scenario.largest, code.L) + 1
    lengths = _axis(max(blocks * (code.n - code.k), block.N - block.K) + 1, lowest=1)
    gaps = _axis(
        max(blocks * code.n, math.ceil(lengths[-1] * code.k / (code.n - code.k))), lowest=0
    )

    def row(burst: int, inner: Progress) -> list[tuple[int, int]]:
        cells = []
        for gap in gaps:
            erased = burst_pattern(code, burst, gap, count).erased
            losses = (
                lost_count(code, erased, each, scenario.largest, inner)
                for each in strategies.SIMPLEST_FIRST
            )
            simplest = next((index for index, lost in enumerate(losses) if not lost), NONE)
            cells.append((simplest, offsets_survived(block, erased)))
        return cells

    rows = []
    for cells in in_parallel((partial(row, burst) for burst in lengths), progress):
        rows.append(cells)
        progress.report(len(rows), len(lengths))
    return BurstMap(code, block, count, lengths, gaps, *np.array(rows).transpose(2, 0, 1))
