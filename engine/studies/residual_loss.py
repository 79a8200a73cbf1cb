"""The fraction of erasures that each compared lane loses, over a sweep of erasure rates.

A curve is computed exactly where there is a method for that, and is sampled otherwise. The work is
done in short rounds, so that it can be shown as it goes, stopped, and taken up again. What a point
samples next depends only on what it has seen itself, so the end result is always the same.
"""

import functools
import threading
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from guardspace.engine import limits
from guardspace.engine.arrays import Bools, Ints
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.channels.sweep import Sweep
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.best_block import best_block, timely_phi
from guardspace.engine.decoding.block_code import BlockCode, exact_loss
from guardspace.engine.decoding.decoder import lost_count, run
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Draw, Scenario
from guardspace.engine.studies.exact_loss import optimal_losses
from guardspace.engine.studies.intervals import Loss, loss_bound, loss_estimate
from guardspace.engine.studies.lanes import BEST_BLOCK, compared_lanes, lane_named
from guardspace.engine.studies.parallel import in_parallel
from guardspace.engine.studies.simulation import quick_twin

OPTIMAL = "optimal"
EXACT_POINTS = 46
_FIRST_RUNS = 4
_SYMBOLS_PER_ROUND = 300_000  # at one point
_ROUNDING = 1e-13  # A loss that is found as 1 − Φ is all rounding error below this.
_MOST_KEPT = 48


def missed_count(
    code: Code,
    erased: Bools,
    strategy: Strategy,
    largest: int,
    deadline: int | None,
    progress: Progress,
) -> int:
    """How many erasures of this pattern are lost, or are recovered later than the deadline."""
    if deadline is None:
        return lost_count(code, erased, strategy, largest, progress)
    trace = run(code, code.field.zeros(len(erased)), erased, strategy, largest, progress=progress)
    return len(trace.erased) - int(np.count_nonzero(trace.delays() <= deadline))


@functools.lru_cache(maxsize=4)
def _seeds(seed: int, runs: int) -> Ints:
    """The seed of each run, as in `guardspace simulate`. Every point uses the same seeds."""
    return Stream(seed, "runs").integers(limits.SEED, runs)


class Subject(NamedTuple):
    """All that one curve depends on."""

    code: Code
    strategy: str
    largest: int
    block: BlockCode | None  # None on a convolutional lane
    seeks_best_block: bool
    deadline: int | None
    sweep: Sweep  # settled
    packets: Channel  # says which symbols are lost together
    may_be_sampled: bool

    @property
    def length(self) -> int:
        return self.sweep.symbols + -self.sweep.symbols % self.code.n

    def channels(self, points: int | None = None) -> list[Channel]:
        return [self.sweep.channel_at(rate).like(self.packets) for rate in self.sweep.rates(points)]

    def draw(self, channel: Channel, run: int) -> Draw:
        return Draw(channel, self.length, int(_seeds(self.sweep.seed, self.sweep.runs)[run]))


@dataclass(frozen=True, eq=False)
class Point:
    """The sequences that have been sampled on one channel."""

    channel: Channel
    erased: Ints = field(default_factory=lambda: np.zeros(0, dtype=np.int64))  # in each sequence
    lost: Ints = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    loss: Loss | None = None  # None until a symbol has been lost

    @property
    def runs(self) -> int:
        return len(self.erased)

    @property
    def failures(self) -> int:
        """How many sequences lost a symbol. Unlike lost symbols, sequences are independent."""
        return int(np.count_nonzero(self.lost))

    @property
    def typical_run(self) -> int:
        """The index of the sequence with the median loss, among those that lost a symbol."""
        return int(np.argsort(-self.lost, kind="stable")[self.failures // 2])

    def is_final(self, sweep: Sweep) -> bool:
        return self.failures >= sweep.losses or self.runs >= sweep.runs

    def advanced(self, subject: Subject, progress: Progress) -> "Point":
        """The point after more sampling: twice as many sequences, or as many as fit a round."""
        if self.is_final(subject.sweep):
            return self
        more = min(max(self.runs, _FIRST_RUNS), max(_SYMBOLS_PER_ROUND // subject.length, 1))
        strategy, counts = strategies.named(subject.strategy), []
        for index in range(self.runs, min(self.runs + more, subject.sweep.runs)):
            progress.check()
            pattern = self.channel.draw(subject.length, subject.draw(self.channel, index).seed)
            missed = missed_count(
                subject.code, pattern, strategy, subject.largest, subject.deadline, progress
            )
            counts.append((np.count_nonzero(pattern), missed))
        added = np.array(counts, dtype=np.int64)
        erased, lost = np.r_[self.erased, added[:, 0]], np.r_[self.lost, added[:, 1]]
        return Point(
            self.channel, erased, lost, loss_estimate(erased, lost) if lost.any() else None
        )


@dataclass(frozen=True, eq=False)
class Curve:
    subject: Subject
    is_tried: bool = False  # whether an exact curve has been sought
    exact: tuple[float, ...] = ()  # at `EXACT_POINTS` rates
    blocks: tuple[BlockCode, ...] = ()  # the best one at each of those rates, if that is sought
    points: tuple[Point, ...] = ()  # where there is no exact curve
    problem: str = ""  # why it could not be sampled

    @property
    def is_final(self) -> bool:
        return self.is_tried and all(each.is_final(self.subject.sweep) for each in self.points)

    def exact_by_channel(self) -> list[tuple[Channel, float]]:
        return list(zip(self.subject.channels(EXACT_POINTS), self.exact, strict=False))

    def losses(self) -> list[Loss]:
        """The loss at each point that has been sampled.

        A point at which nothing was lost gets only an upper bound. That bound needs to know how
        much a failing sequence loses. It takes the mean at the nearest higher erasure rate that has
        a loss. If there is no such rate, it assumes that the sequence loses all its erasures.
        """
        found, size = [], float("inf")
        for point in reversed([each for each in self.points if each.runs]):
            if point.loss:
                size = float(point.lost.sum() / point.failures)
            expected = self.subject.length * point.channel.erasure_rate
            found.append(point.loss or loss_bound(point.runs, min(size / expected, 1)))
        return found[::-1]

    def tried(self, progress: Progress) -> "Curve":
        """The curve with its exact values, or else with empty points if it may be sampled."""
        subject = self.subject
        if subject.block:
            return self._of_block_code(subject.block, progress)
        code, channels = subject.code, subject.channels(EXACT_POINTS)
        has_method = subject.strategy == OPTIMAL and subject.deadline is None
        is_aligned = subject.packets.packet in (1, code.n)
        if has_method and is_aligned:
            exact = optimal_losses(code, channels, subject.length, progress)
            if exact is not None:
                return Curve(subject, True, tuple(exact))
        points = tuple(map(Point, subject.channels())) if subject.may_be_sampled else ()
        return Curve(subject, True, points=points)

    def _of_block_code(self, given: BlockCode, progress: Progress) -> "Curve":
        subject, exact, blocks = self.subject, [], []
        for channel in subject.channels(EXACT_POINTS):
            progress.check()
            if subject.deadline is None:
                exact.append(exact_loss(given, channel, subject.length))
                continue
            if subject.seeks_best_block:
                blocks.append(best_block(given, channel, subject.deadline))
            block = blocks[-1] if blocks else given
            loss = 1 - timely_phi(block, channel, subject.length, subject.deadline)
            exact.append(loss if loss > _ROUNDING else 0.0)
        return Curve(subject, True, tuple(exact), tuple(blocks))

    def sampled(self, progress: Progress) -> "Curve":
        """The curve after one more round of sampling."""
        if self.is_final:
            return self
        jobs = (functools.partial(each.advanced, self.subject) for each in self.points)
        try:
            self.subject.code.field.require_small("a simulation")
            return replace(self, points=tuple(in_parallel(jobs, progress)))
        except GuardspaceError as error:
            return replace(self, points=(), problem=str(error))


# The latest curves, so that adding a lane or moving a block boundary leaves the others as they are.
_kept: dict[Subject, Curve] = {}
_keeping = threading.Lock()


def _keep(curve: Curve) -> Curve:
    with _keeping:
        _kept.pop(curve.subject, None)
        _kept[curve.subject] = curve
        if len(_kept) > _MOST_KEPT:
            del _kept[next(iter(_kept))]
    return curve


@dataclass(frozen=True, eq=False)
class ResidualLoss:
    """A curve for each compared lane, and the optimal decoder's where that is exact."""

    curves: Mapping[str, Curve]

    @property
    def is_final(self) -> bool:
        return all(curve.is_final for curve in self.curves.values())

    @property
    def is_sampling(self) -> bool:
        """Whether sampling has begun for some curve."""
        return any(curve.points for curve in self.curves.values())

    def advanced(self, progress: Progress) -> "ResidualLoss":
        """Compute one more exact curve or, if none is left, sample one more round."""
        for lane, curve in reversed(list(self.curves.items())):
            if not curve.is_tried and (curve.subject.block or curve.subject.strategy == OPTIMAL):
                return ResidualLoss({**self.curves, lane: _keep(curve.tried(progress))})
        ready = {
            lane: curve if curve.is_tried else curve.tried(progress)
            for lane, curve in self.curves.items()
        }
        return ResidualLoss({lane: _keep(each.sampled(progress)) for lane, each in ready.items()})

    def finished(self, progress: Progress) -> "ResidualLoss":
        found = self
        while not found.is_final:
            found = found.advanced(progress)
        return found


def first_curves(scenario: Scenario, progress: Progress) -> ResidualLoss:
    """The curves that are quick to get: the block code's, and those kept from earlier."""
    quick_twin(scenario.code).field.require_small("a simulation")
    compared, curves = compared_lanes(scenario), {}
    sweep = replace(scenario.settled_sweep, decades=Sweep.decades)
    packets = Channel(0, 0).like(scenario.swept_channels()[0])
    for name in dict.fromkeys([compared[0], OPTIMAL, *compared]):
        lane = lane_named(scenario, strategies.RIVAL.name if name == BEST_BLOCK else name)
        is_block = lane.strategy is strategies.RIVAL
        code = quick_twin(scenario.code if is_block else lane.scheme.code)
        subject = Subject(
            code,
            lane.strategy.name,
            code.L if lane.window is None else lane.window,
            scenario.block_code if is_block else None,
            name == BEST_BLOCK,
            scenario.deadline,
            sweep,
            packets,
            name in compared,
        )
        curves[name] = _kept.get(subject) or Curve(subject)
    rival = curves[strategies.RIVAL.name]
    if not rival.is_tried:
        curves[strategies.RIVAL.name] = _keep(rival.tried(progress))
    return ResidualLoss(curves)
