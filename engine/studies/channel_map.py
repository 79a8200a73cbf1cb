"""Over the plane of P(c|e) and P(e|e): where a strategy beats the MDS code, and where it loses.

Under a deadline, each channel is compared with the MDS block code whose length suits it best.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from guardspace.engine import limits
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding.best_block import best_block, timely_phi
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Draw, Scenario
from guardspace.engine.studies.intervals import Estimate, estimate
from guardspace.engine.studies.parallel import in_parallel
from guardspace.engine.studies.residual_loss import missed_count
from guardspace.engine.studies.simulation import quick_twin
from guardspace.engine.wording import counted

SYMBOLS = 3000
LEAST_DIFFERENCE = 0.005
# Cells along a side, and runs. On the same grid, only the cells that are in doubt get more runs.
ROUNDS = ((8, 6), (12, 10), (24, 10), (24, 40), (24, 160), (24, 400))
_SEEDS = Stream(1, "runs").integers(limits.SEED, limits.RUNS // 10)


@dataclass(frozen=True)
class Cell:
    channel: Channel
    block: BlockCode  # the MDS block code that is compared
    rival: float  # its Φ, exactly
    given: float  # that of the scenario's own MDS code
    own: Estimate
    counts: tuple[tuple[int, int], ...]  # erased and recovered, in each run

    @property
    def difference(self) -> float:
        return self.own.phi - self.rival

    @property
    def verdict(self) -> int:
        """1 for a win, −1 for a loss, and 0 where the MDS code's Φ is within the 95% interval."""
        is_clear = not self.own.low <= self.rival <= self.own.high
        return int(np.sign(self.difference)) * (
            is_clear and abs(self.difference) >= LEAST_DIFFERENCE
        )

    @property
    def is_in_doubt(self) -> bool:
        return self.verdict == 0 and abs(self.difference) >= LEAST_DIFFERENCE


@dataclass(frozen=True, eq=False)
class ChannelMap:
    """A row for each P(e|e), and a column for each P(c|e)."""

    code: Code
    block: BlockCode
    strategy: Strategy
    largest: int
    deadline: int | None
    like: Channel  # whose packets all have
    rounds: Sequence[tuple[int, int]]  # that are still to come
    cells: Sequence[Sequence[Cell]] = ()

    @property
    def is_final(self) -> bool:
        return not self.rounds

    @property
    def length(self) -> int:
        return SYMBOLS + -SYMBOLS % self.code.n

    def draw(self, row: int, column: int) -> Draw:
        """A typical run of this cell: the run whose Φ is nearest to the Φ of the whole cell."""
        cell = self.cells[row][column]
        distances = [
            abs(recovered / max(erased, 1) - cell.own.phi) for erased, recovered in cell.counts
        ]
        return Draw(cell.channel, self.length, int(_SEEDS[np.argmin(distances)]))

    def about(self, row: int, column: int) -> str:
        cell = self.cells[row][column]
        outcome = {
            1: "The convolutional code recovers more",
            -1: "The block code recovers more",
            0: "The difference is within the sampling error"
            if cell.is_in_doubt
            else "The two codes recover about the same",
        }[cell.verdict]
        rival = (
            "the MDS block code" if self.deadline is None else f"the best block code, {cell.block}"
        )
        return (
            f"P(c|e) = {cell.channel.p_ce:.2f}, P(e|e) = {cell.channel.p_ee:.2f}, "
            f"{cell.channel.erasure_rate:.0%} erased. Φ is {cell.own.phi:.3f} for "
            f"“{self.strategy.title}” (95% interval {cell.own.low:.3f} to {cell.own.high:.3f}, "
            f"from {counted(len(cell.counts), 'run')}) and {cell.rival:.3f} for {rival}. "
            f"{outcome}."
        )

    def _measured(
        self, channel: Channel, before: Cell | None, runs: int, progress: Progress
    ) -> Cell:
        if before and not before.is_in_doubt:
            return before
        counts = list(before.counts if before else ())
        for seed in _SEEDS[len(counts) : runs].tolist():
            erased = channel.draw(self.length, seed)
            lost = missed_count(
                self.code, erased, self.strategy, self.largest, self.deadline, progress
            )
            counts.append((total := int(np.count_nonzero(erased)), total - lost))
        totals, recovered = np.array(counts).T
        own = estimate(totals, recovered, self.length * channel.erasure_rate)
        if before:
            return replace(before, own=own, counts=tuple(counts))
        block = (
            self.block if self.deadline is None else best_block(self.block, channel, self.deadline)
        )
        rival, given = (
            timely_phi(each, channel, self.length, self.deadline) for each in (block, self.block)
        )
        return Cell(channel, block, rival, given, own, tuple(counts))

    def sharpened(self, progress: Progress) -> "ChannelMap":
        """The map after one more round. Run r has the same random numbers in every cell."""
        (side, runs), *later = self.rounds
        centres = ((np.arange(side) + 0.5) / side).round(4).tolist()
        is_same = len(self.cells) == side
        jobs = (
            partial(
                self._measured,
                Channel(centres[c], centres[r]).like(self.like),
                self.cells[r][c] if is_same else None,
                runs,
            )
            for r, c in np.ndindex(side, side)
        )
        cells = []
        for cell in in_parallel(jobs, progress):
            cells.append(cell)
            progress.report(len(cells), side**2)
        rows = [cells[start : start + side] for start in range(0, len(cells), side)]
        return replace(self, cells=rows, rounds=later)

    def finished(self, progress: Progress) -> "ChannelMap":
        return self if self.is_final else self.sharpened(progress).finished(progress)


def first_map(
    scenario: Scenario, progress: Progress, rounds: Sequence[tuple[int, int]] | None = None
) -> ChannelMap:
    code = quick_twin(scenario.code)
    code.field.require_small("a map")
    blank = ChannelMap(
        code,
        scenario.block_code,
        scenario.contenders[0],
        scenario.largest,
        scenario.deadline,
        scenario.draw_or_fit.channel,
        rounds or ROUNDS,
    )
    return blank.sharpened(progress)
