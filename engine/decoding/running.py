"""Running a strategy's kernel on a band of checks."""

import numpy as np

from guardspace.engine.algebra.band import Band
from guardspace.engine.arrays import Bools, Elements, Ints
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.kernels import state
from guardspace.engine.kernels.prompt import AWAITED, take_windows_promptly
from guardspace.engine.progress import Progress


def _decoder(
    band: Band,
    values: Elements | None,
    erased: Bools,
    strategy: Strategy,
    largest: int,
    progress: Progress,
) -> state.Decoder:
    """The arrays that a kernel starts from. If `values` is None, no steps are recorded."""
    erasures = band.per_block(erased)
    most_steps = 0 if values is None else strategy.most_steps_per_erasure * erasures.sum() + 1
    return state.Decoder(
        word=band.word(values, erased, progress),
        room=band.scratch(erasures, strategy.reach(band, largest, erasures)),
        largest=int(largest),
        erasures=erasures,
        steps=np.empty((most_steps, state.STEP_FIELDS), dtype=np.int32),
        settled=np.full(0 if values is None else len(erased), -1, dtype=np.int32),
        reported=np.zeros(len(erasures), dtype=np.uint8),
        registers=np.zeros(3, dtype=np.int64),
        agenda=np.zeros((3, 2), dtype=np.int64),
    )


def run_on_band(
    band: Band,
    values: Elements,
    erased: Bools,
    strategy: Strategy,
    largest: int,
    progress: Progress | None,
) -> state.Decoder:
    """Run a strategy's kernel, and return its arrays as it left them."""
    progress = progress or Progress()
    decoder = _decoder(band, values, erased, strategy, largest, progress)
    progress.report(0, len(decoder.erasures))
    strategy.run(decoder)
    progress.check()
    if decoder.registers[state.STEP_COUNT] > len(decoder.steps):
        raise AssertionError(f"{strategy.name} took more steps than it said that it would")
    return decoder


def last_awaited_by_windows(
    band: Band,
    erased: Bools,
    recovered: Ints,
    strategy: Strategy,
    largest: int,
    counts_decide: bool,
) -> Ints:
    """For each position that a windowed strategy recovers, the last symbol that had to arrive.

    That is the end of a block, by the rule of `kernels/prompt.py`. Pass `counts_decide` only for a
    complete-MDP code with J ≤ L; the result is then the same, and comes sooner.
    """
    decoder = _decoder(band, None, erased, strategy, largest, Progress())
    known_at = np.zeros(len(erased), dtype=np.int32)
    known_at[recovered] = AWAITED
    goes_back, restarts = (kind in strategy.moves for kind in (Kind.BACKWARD, Kind.RESTART))
    take_windows_promptly(decoder, known_at, goes_back, restarts, counts_decide)
    if AWAITED in known_at:
        raise AssertionError(f"{strategy.name} recovered a symbol that none of its windows gives")
    return (known_at[recovered].astype(np.int64) + 1) * band.n - 1
