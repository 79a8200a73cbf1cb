"""Running a strategy's kernel on a band of checks."""

import numpy as np

from guardspace.engine.algebra.band import Band
from guardspace.engine.arrays import Bools, Elements, Ints32
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.kernels import state
from guardspace.engine.kernels.prompt import take_windows_promptly
from guardspace.engine.progress import Progress


def _decoder(
    band: Band,
    values: Elements | None,
    erased: Bools,
    strategy: Strategy,
    largest: int,
    progress: Progress,
) -> state.Decoder:
    """The arrays that a kernel starts from. Without values, it has no room for steps either."""
    erasures = band.per_block(erased)
    most_steps = 0 if values is None else strategy.most_steps_per_erasure * erasures.sum() + 1
    return state.Decoder(
        word=band.word(values, erased, progress),
        room=band.scratch(erasures, strategy.reach(band, largest, erasures)),
        largest=int(largest),
        erasures=erasures,
        steps=np.empty((most_steps, state.STEP_FIELDS), dtype=np.int32),
        settled=np.full(0 if values is None else len(erased), -1, dtype=np.int32),
        needs=np.zeros(len(erased), dtype=np.int32),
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


def prompt_needs(
    band: Band, erased: Bools, strategy: Strategy, largest: int, by_steps: Ints32
) -> Ints32:
    """For each symbol, the block with which it is known if no window of the strategy is put off.

    On a code with zero minors, the order of the windows can decide whether a symbol comes at all.
    One that only the strategy's own order gives keeps the block that it needs `by_steps`.
    """
    decoder = _decoder(band, None, erased, strategy, largest, Progress())
    take_windows_promptly(decoder, Kind.RESTART in strategy.moves)
    np.copyto(decoder.needs, by_steps, where=decoder.word.unknown)
    return decoder.needs
