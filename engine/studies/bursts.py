"""What a code survives: bursts of each length, with each gap between them."""

import itertools
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from guardspace.engine.arrays import Bools, Ints, ints, runs
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.decoder import lost_count
from guardspace.engine.decoding.schemes import Block
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lanes import compared_lanes, lane_named, lane_title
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
    """`count` equal bursts with equal gaps, between two guard spaces, starting at a block."""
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
    # For each compared lane: whether it recovers all, or for a block code at how many offsets.
    survived: Mapping[str, Ints]
    blocks: Mapping[str, BlockCode]  # of the lanes that have one
    titles: Mapping[str, str]  # also of a lane that is left out because its field is too large

    @property
    def offsets(self) -> Ints:
        """At how many positions of its boundaries the scenario's block code recovers all."""
        return self.survived[strategies.RIVAL.name]

    def longest(self, lane: str, offsets: int = 1) -> Ints:
        """For each gap, the length up to which a lane recovers the bursts of every row.

        A block code must do so at this many positions of its boundaries, or more.
        """
        rows = np.cumprod(self.survived[lane] >= offsets, axis=0).sum(axis=0)
        return ints(np.array([0, *self.lengths])[rows])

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
        """Say whether each lane recovers the bursts of one cell."""
        gap, parts = counted(self.gaps[column], "symbol"), []
        for name, survived in self.survived.items():
            if block := self.blocks.get(name):
                verdict = (
                    f"yes at {survived[row, column]:,} of the {block.N:,} possible boundary "
                    "positions"
                )
            else:
                verdict = "yes" if survived[row, column] else "no"
            parts.append(f"{self.titles[name]}: {verdict}.")
        if (strategy := self.strategy(row, column)) is None:
            parts.append("No decoder of the current code can recover these bursts.")
        elif strategy.name not in self.survived:
            parts.append(f"The simplest decoder that recovers these bursts is “{strategy.title}”.")
        question = (
            f"Are {self.count} bursts of {counted(self.lengths[row], 'erasure')}, {gap} apart, "
            "recovered?"
        )
        return " ".join([question, *parts])


def burst_map(scenario: Scenario, count: int, progress: Progress) -> BurstMap:
    code, block = quick_twin(scenario.code), scenario.block_code
    code.field.require_small("a map")
    titles = {name: lane_title(scenario, name) for name in compared_lanes(scenario)}
    blocks: dict[str, BlockCode] = {}
    decoders: dict[str, tuple[Code, Strategy, int]] = {}
    for name in titles:
        _, scheme, strategy, window = lane_named(scenario, name)
        if isinstance(scheme, Block):
            blocks[name] = scheme.block
            continue
        twin = code if scheme.code is scenario.code else quick_twin(scheme.code)
        if not twin.field.is_large:
            decoders[name] = twin, strategy, twin.L if window is None else window
    names = [name for name in titles if name in blocks or name in decoders]
    windows = [(each, max(largest, each.L) + 1) for each, _, largest in decoders.values()]
    checks = [size * (each.n - each.k) for each, size in windows]
    parities = [each.N - each.K for each in blocks.values()]
    # A boundary in the middle of a burst lets a block code recover twice its N − K.
    lengths = _axis(max(*checks, *(2 * each for each in parities)) + 1, lowest=1)
    balanced = math.ceil((max(*checks, *parities) + 1) * code.k / (code.n - code.k))
    gaps = _axis(max(balanced, *(size * each.n for each, size in windows)), lowest=0)

    def cell(burst: int, gap: int, inner: Progress) -> list[int]:
        erased = burst_pattern(code, burst, gap, count).erased
        losses = (
            lost_count(code, erased, each, scenario.largest, inner)
            for each in strategies.SIMPLEST_FIRST
        )
        simplest = next((index for index, lost in enumerate(losses) if not lost), NONE)

        def survives(name: str) -> int:
            if name in blocks:
                return offsets_survived(blocks[name], erased)
            own, strategy, largest = decoders[name]
            if (
                own is code
                and largest == scenario.largest
                and strategy in strategies.SIMPLEST_FIRST
            ):
                return simplest <= strategies.SIMPLEST_FIRST.index(strategy)
            pattern = burst_pattern(own, burst, gap, count)
            return not lost_count(own, pattern.erased, strategy, largest, inner)

        return [simplest, *map(survives, names)]

    def row(burst: int, inner: Progress) -> list[list[int]]:
        return [cell(burst, gap, inner) for gap in gaps]

    rows = []
    for cells in in_parallel((partial(row, burst) for burst in lengths), progress):
        rows.append(cells)
        progress.report(len(rows), len(lengths))
    simplest, *survived = np.array(rows).transpose(2, 0, 1)
    by_lane = dict(zip(names, survived, strict=True))
    return BurstMap(code, block, count, lengths, gaps, simplest, by_lane, blocks, titles)
