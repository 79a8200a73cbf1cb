"""Decoding a received sequence by one of the six strategies."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from guardspace.engine import limits
from guardspace.engine.algebra.band import Band
from guardspace.engine.arrays import Bools, Ints, ints
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import block_code
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.steps import Steps
from guardspace.engine.decoding.trace import Masked, Trace
from guardspace.engine.errors import GuardspaceError, at, quoted
from guardspace.engine.kernels import state, strategies
from guardspace.engine.progress import Progress
from guardspace.engine.wording import span

_KERNEL_OF = {
    "forward": strategies.ONLY_FORWARD,
    "paper": strategies.AS_PRINTED,
    "bidirectional": strategies.BIDIRECTIONAL,
    "complete": strategies.COMPLETE,
    "optimal": strategies.OPTIMAL,
    "mds": strategies.MDS,
}
STRATEGIES = tuple(_KERNEL_OF)
DESCRIPTIONS = {
    "forward": "Left to right only, smallest window first.",
    "paper": "The paper's Recovering Algorithm: largest window first, one step back when stuck.",
    "bidirectional": "Forward and backward windows, until neither recovers more.",
    "complete": "Both directions, and restart windows where there is no guard space.",
    "optimal": "Everything that the whole system determines: the ceiling for any decoder.",
    "mds": "For comparison: an MDS block code on the same erasures.",
}
# Each erasure is recovered once at most; its block fails in three ways, turns and gives up once.
_MOST_STEPS_PER_ERASURE = 6


def require_strategy(name: str) -> str:
    if name.strip().lower() not in STRATEGIES:
        raise GuardspaceError(f"{quoted(name)} is no strategy. Choose {', '.join(STRATEGIES)}.")
    return name.strip().lower()


def erase(codeword: ArrayLike, pattern: str | ArrayLike) -> Masked:
    """Mask symbols of a codeword, by a pattern such as "4v 2*", by booleans or by positions.

    A pattern that is shorter than the codeword leaves the rest received.
    """
    symbols = ints(codeword).ravel()
    with at("pattern"):
        given = Pattern.parse(pattern).erased if isinstance(pattern, str) else np.asarray(pattern)
        if given.dtype == np.bool_:
            limits.require("its length", len(given), 0, len(symbols))
            given = np.flatnonzero(given)
        elif given.size and given.dtype.kind not in "iu":
            raise GuardspaceError("positions are whole numbers.")
        for end in (given.min(), given.max()) if given.size else ():
            limits.require("a position", int(end), 0, len(symbols) - 1)
    return np.ma.MaskedArray(symbols, np.isin(np.arange(len(symbols)), given))


def require_codeword(code: Code, values: Ints, erased: Bools) -> None:
    """Raise an error that says where, unless some codeword agrees with every received symbol."""
    limits.require("the number of symbols", len(values), 1, limits.SYMBOLS)
    if len(values) % code.n:
        raise GuardspaceError(
            f"{len(values)} symbols are no whole number of blocks of n = {code.n}."
        )
    if (time := code.band.contradiction(values, erased)) is not None:
        first, stop = max(time - code.memory, 0), min(time + 1, len(values) // code.n)
        ending = " The codeword must end there, with zeros after it." if time >= stop else ""
        raise GuardspaceError(
            f"these are not the symbols of a codeword: the parity check on "
            f"{span('block', first, stop)} ({span('position', first * code.n, stop * code.n)}) "
            f"cannot hold, whatever was erased.{ending}"
        )


def decode(
    code: Code,
    received: Masked | Sequence[int | None],
    strategy: str = "complete",
    *,
    window: int | None = None,
    block: BlockCode | None = None,
) -> Trace:
    """Decode a masked array (see `erase`), or a list with None for each erasure.

    `window` is the largest j tried, L by default. The strategy `mds` takes only the pattern from
    `received`: it sends seeded codewords of `block` through the same erasures.
    """
    if isinstance(received, np.ndarray):
        erased, given = np.ma.getmaskarray(received).ravel(), np.ma.filled(received, 0).ravel()
    else:
        erased = np.array([symbol is None for symbol in received], dtype=np.bool_)
        given = np.array([0 if symbol is None else symbol for symbol in received])
    with at("received"):
        values = code.field.elements(given)
        require_codeword(code, values, erased)
    return run(code, values, erased, require_strategy(strategy), window, block)


def run(
    code: Code,
    values: Ints,
    erased: Bools,
    strategy: str,
    window: int | None = None,
    block: BlockCode | None = None,
    progress: Progress | None = None,
) -> Trace:
    """`decode`, for symbols that are known to come from a codeword."""
    largest = code.L if window is None else limits.require("the window", window, 0, limits.WINDOW)
    band, length, padding = code.band, len(values), (0, 0)
    block = (block or BlockCode.matching(code)) if strategy == "mds" else None
    if block:
        field = block_code.field_for(block, code.field)
        band, padding = (
            block_code.reed_solomon(field, block.N, block.N - block.K),
            block.padding(length),
        )
        values = np.pad(block_code.random_codewords(block, field, length, 1), padding)
    unknown = np.pad(erased, padding, constant_values=block.open_ends) if block else erased
    decoder = run_on_band(band, values, unknown, strategy, largest, progress)
    part = slice(padding[0], padding[0] + length)
    steps = decoder.steps[: decoder.registers[state.STEP_COUNT]].copy()
    if block and block.open_ends:  # What the sequence lacks is solved for, but is not recovered.
        settled = decoder.settled[part][erased & ~decoder.word.unknown[part]]
        steps[:, -1] = np.bincount(settled, minlength=len(steps))
    return Trace(
        code,
        strategy,
        largest,
        block,
        band,
        Steps(steps),
        decoder.word.values[part],
        erased.copy(),
        decoder.word.unknown[part],
        decoder.settled[part],
        decoder.needs[part],
    )


def undecoded(code: Code, erased: Bools, strategy: str) -> Trace:
    """A trace with no steps and no values: what to show while the real one is computed."""
    steps = Steps(np.zeros((0, state.STEP_FIELDS), dtype=np.int32))
    symbols, settled = np.zeros(len(erased), dtype=np.int64), erased.astype(np.int32) - 1
    return Trace(
        code, strategy, code.L, None, code.band, steps, symbols, erased, erased, settled, settled
    )


def run_on_band(
    band: Band, values: Ints, erased: Bools, strategy: str, largest: int, progress: Progress | None
) -> state.Decoder:
    """Run a strategy's kernel, and return its arrays as it left them."""
    progress = progress or Progress()
    erasures = band.per_block(erased)
    reach = 1 if strategy == "mds" else band.memory + largest + 1
    if strategy == "optimal":
        reach = band.longest_stretch(erasures)
    decoder = state.Decoder(
        band.word(values, erased, progress),
        band.scratch(erasures, reach),
        int(largest),
        erasures,
        np.empty((_MOST_STEPS_PER_ERASURE * erasures.sum() + 1, state.STEP_FIELDS), np.int32),
        np.full(len(values), -1, dtype=np.int32),
        np.zeros(len(values), dtype=np.int32),
        np.zeros(len(erasures), dtype=np.uint8),
        np.zeros(3, dtype=np.int64),
    )
    progress.report(0, len(erasures))
    strategies.run_strategy(decoder, _KERNEL_OF[strategy], np.zeros((3, 2), dtype=np.int64))
    progress.check()
    return decoder
