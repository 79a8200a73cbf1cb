"""Φ over many sequences from a channel (the paper's section VI-A), with real algebra."""

import functools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra.field import Field
from guardspace.engine.arrays import Ints
from guardspace.engine.channels.gilbert_elliott import PAPER_CHANNELS, Channel
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding.best_block import best_block
from guardspace.engine.decoding.block_code import BlockCode, exact_loss
from guardspace.engine.decoding.strategies import STRATEGIES
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Draw, Scenario
from guardspace.engine.studies.exact_loss import optimal_losses
from guardspace.engine.studies.intervals import Estimate, estimate
from guardspace.engine.studies.lanes import BEST_BLOCK, scenario_of_lane
from guardspace.engine.studies.parallel import in_parallel
from guardspace.engine.theorems.hypotheses import is_complete_mdp

PAPER_PAIRS = (
    ((5, 2, 24), BlockCode(100, 40)),
    ((2, 1, 25), BlockCode(100, 50)),
    ((5, 3, 24), BlockCode(100, 60)),
    ((3, 2, 16), BlockCode(75, 50)),
    ((10, 7, 21), BlockCode(100, 70)),
)
_SYMBOLS_PER_BATCH = 15_000


class Pair(NamedTuple):
    code: Code
    block: BlockCode
    window: int | None = None

    @property
    def name(self) -> str:
        return f"({self.code.n},{self.code.k},{self.code.degree})"


def generic_code(n: int, k: int, degree: int, seed: int) -> Code:
    """A random code over GF(2^31 − 1), where a given minor is zero about once in 10⁹ codes."""
    return Code.random(Field.prime(limits.PRIME), n, k, degree, seed)


def quick_twin(code: Code) -> Code:
    """A code that is quick to decode with, for work on very many patterns.

    A random or complete-MDP code over a large field is replaced by a random code of the same size
    over GF(2^31 − 1). Any other code is returned as it is.
    """
    if code.field.is_large and (code.is_stand_in or is_complete_mdp(code)):
        return _twin(code.n, code.k, code.degree, 1)
    return code


_twin = functools.lru_cache(maxsize=8)(generic_code)


@dataclass(frozen=True)
class Plan:
    """Every pair on every channel. Run r has the same random numbers everywhere."""

    pairs: tuple[Pair, ...]
    channels: tuple[Channel, ...]
    symbols: int = 3000
    runs: int = 200
    seed: int = 1
    deadline: int | None = None

    def __post_init__(self) -> None:
        limits.require("the number of symbols", self.symbols, 1, limits.SYMBOLS)
        for pair in self.pairs:
            pair.code.field.require_small("a simulation")
        limits.require("the number of runs", self.runs, 1, limits.RUNS)
        limits.require("the seed", self.seed, 0, limits.SEED)
        limits.require("the deadline", self.deadline or 0, 0, limits.SYMBOLS)

    @staticmethod
    def of_paper(symbols: int = 3000, runs: int = 200, seed: int = 1) -> "Plan":
        pairs = tuple(Pair(generic_code(*shape, seed), block) for shape, block in PAPER_PAIRS)
        return Plan(pairs, PAPER_CHANNELS, symbols, runs, seed)

    @property
    def sequences(self) -> int:
        return len(self.pairs) * len(self.channels) * self.runs

    @property
    def lanes(self) -> tuple[str, ...]:
        """The names of the lanes that decode each sequence."""
        return STRATEGIES if self.deadline is None else (*STRATEGIES, BEST_BLOCK)

    def _channel(self, pair: int, channel: int) -> Channel:
        return self.channels[channel].for_blocks_of(self.pairs[pair].code.n)

    def best_block(self, pair: int, channel: int) -> BlockCode | None:
        """The MDS code that suits the deadline on this channel; None with no deadline."""
        if self.deadline is None:
            return None
        return best_block(self.pairs[pair].block, self._channel(pair, channel), self.deadline)

    @functools.cached_property
    def _seeds(self) -> Ints:
        return Stream(self.seed, "runs").integers(limits.SEED, self.runs)

    def length(self, pair: int) -> int:
        """`symbols`, rounded up to whole blocks."""
        return self.symbols + -self.symbols % self.pairs[pair].code.n

    def scenario(self, pair: int, channel: int, run: int) -> Scenario:
        code, block, window = self.pairs[pair]
        draw = Draw(self._channel(pair, channel), self.length(pair), int(self._seeds[run]))
        return Scenario(
            code,
            draw.pattern(),
            window=window,
            block=block,
            seed=self.seed,
            draw=draw,
            deadline=self.deadline,
        )

    def true_rate(self, pair: int) -> float:
        """The rate after termination."""
        code = self.pairs[pair].code
        blocks = self.length(pair) // code.n
        ending = min(blocks, code.degree)  # Every block before these is full.
        return (
            int(code.minimal_encoder.message_places(ending).sum()) + (blocks - ending) * code.k
        ) / self.length(pair)

    def exact(self, pair: int, channel: int, strategy: Strategy) -> float | None:
        """The expected Φ by an exact formula, or None if there is no formula for this case."""
        code, block, _ = self.pairs[pair]
        if self.deadline is not None:
            return None
        return strategy.scheme.of(code, block).exact_phi(
            self._channel(pair, channel), self.length(pair)
        )

    @functools.cached_property
    def _optimal_losses(self) -> list[list[float] | None]:
        return [
            optimal_losses(pair.code, self.channels, self.length(index))
            for index, pair in enumerate(self.pairs)
        ]

    def optimal_loss(self, pair: int, channel: int) -> float | None:
        """The exact 1 − Φ of `optimal`. None under a deadline, or where it is out of reach."""
        losses = self._optimal_losses[pair] if self.deadline is None else None
        return None if losses is None else losses[channel]

    def block_loss(self, pair: int, channel: int) -> float | None:
        """The exact 1 − Φ of the block code. None under a deadline."""
        if self.deadline is not None:
            return None
        return exact_loss(self.pairs[pair].block, self._channel(pair, channel), self.length(pair))


class Batch(NamedTuple):
    pair: int
    channel: int
    runs: range
    counts: Ints  # for each run: its erasures, then how many each lane recovered in time


class Tally:
    """The runs finished so far."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        shape = len(plan.pairs), len(plan.channels)
        self._counts = np.zeros((*shape, plan.runs, 1 + len(plan.lanes)), dtype=np.int64)
        self.done = np.zeros(shape, dtype=np.int64)

    def add(self, batch: Batch) -> None:
        self._counts[batch.pair, batch.channel, batch.runs] = batch.counts
        self.done[batch.pair, batch.channel] = batch.runs.stop

    def _runs(self, pair: int, channel: int, strategy: str) -> tuple[Ints, Ints]:
        counts = self._counts[pair, channel, : self.done[pair, channel]]
        return counts[:, 0], counts[:, 1 + self.plan.lanes.index(strategy)]

    def estimate(self, pair: int, channel: int, strategy: str) -> Estimate:
        expected = self.plan.length(pair) * self.plan.channels[channel].erasure_rate
        return estimate(*self._runs(pair, channel, strategy), expected)

    def typical_run(self, pair: int, channel: int, strategy: str) -> int:
        """The run whose own Φ is nearest to the point's."""
        erased, recovered = self._runs(pair, channel, strategy)
        phi = self.estimate(pair, channel, strategy).phi
        return int(np.abs(recovered / np.maximum(erased, 1) - phi).argmin())


def _run_batch(plan: Plan, pair: int, channel: int, runs: range, progress: Progress) -> Batch:
    counts = np.zeros((len(runs), 1 + len(plan.lanes)), dtype=np.int64)
    for row, run in zip(counts, runs, strict=True):
        scenario = plan.scenario(pair, channel, run)
        row[0] = np.count_nonzero(scenario.pattern.erased)
        row[1 : 1 + len(STRATEGIES)] = [
            scenario.decode(each, progress=progress).in_time for each in STRATEGIES
        ]
        if plan.deadline is not None:
            row[-1] = scenario_of_lane(scenario, BEST_BLOCK).decode(progress=progress).in_time
    return Batch(pair, channel, runs, counts)


def simulate(
    plan: Plan,
    workers: int | None = None,
    progress: Progress | None = None,
    runs: range | None = None,
) -> Iterator[Batch]:
    """Batches in a fixed order, a few runs of every point first. `workers` changes no number.

    `runs` picks some of the plan's runs, so that a simulation can be done in parts.
    """
    runs = range(plan.runs) if runs is None else runs
    size = max(1, _SYMBOLS_PER_BATCH // plan.symbols)
    jobs = (
        functools.partial(_run_batch, plan, pair, channel, runs[start : start + size])
        for start in range(0, len(runs), size)
        for pair, channel in np.ndindex(len(plan.pairs), len(plan.channels))
    )
    progress = progress or Progress()
    done = runs.start * len(plan.pairs) * len(plan.channels)
    for batch in in_parallel(jobs, progress, workers):
        done += len(batch.runs)
        progress.report(done, plan.sequences)
        yield batch
