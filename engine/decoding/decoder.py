"""Decoding a received sequence by a strategy."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from guardspace.engine import limits
from guardspace.engine.algebra.field import origins, with_origins_of
from guardspace.engine.arrays import Bools, Elements, ints, whole_numbers
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.running import run_on_band
from guardspace.engine.decoding.schemes import Convolutional
from guardspace.engine.decoding.steps import Steps
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.decoding.trace import Masked, Trace
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.kernels import state
from guardspace.engine.progress import Progress
from guardspace.engine.wording import span


def erase(codeword: ArrayLike, pattern: str | ArrayLike) -> Masked:
    """Mask symbols of a codeword, by a pattern such as "4v 2*", by booleans or by positions.

    A pattern that is shorter than the codeword leaves the rest received.
    """
    given_symbols = whole_numbers(codeword)
    is_long = given_symbols is not None and given_symbols.dtype in (object, np.uint64)
    symbols = np.array(given_symbols, dtype=object) if is_long else ints(codeword)
    symbols = with_origins_of(codeword, symbols.ravel())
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


def require_codeword(code: Code, values: Elements, erased: Bools) -> None:
    """Raise an error that says where, unless some codeword agrees with every received symbol."""
    limits.require("the number of symbols", len(values), 1, limits.SYMBOLS)
    code.field.require_length(len(values))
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
        erased = np.ma.getmaskarray(received).ravel()
        given: ArrayLike = np.where(erased, 0, np.asarray(received).ravel())
    else:
        erased = np.array([symbol is None for symbol in received], dtype=np.bool_)
        given = [0 if symbol is None else symbol for symbol in received]
    with at("received"):
        for origin in origins(received):
            code.field.require_own(origin)
        values = code.field.elements(given)
        require_codeword(code, values, erased)
    return run(code, values, erased, strategies.named(strategy), window, block)


def run(
    code: Code,
    values: Elements,
    erased: Bools,
    strategy: Strategy,
    window: int | None = None,
    block: BlockCode | None = None,
    progress: Progress | None = None,
) -> Trace:
    """`decode`, for symbols that are known to come from a codeword."""
    largest = code.L if window is None else limits.require("the window", window, 0, limits.WINDOW)
    scheme = strategy.scheme.of(code, block)
    padded = scheme.padded(scheme.codeword(values), erased)
    decoder = run_on_band(scheme.band, *padded, strategy, largest, progress)
    lead = scheme.padding(len(values))[0]
    part = slice(lead, lead + len(values))
    is_lost = decoder.word.unknown[part]
    settled = decoder.settled[part]
    steps = decoder.steps[: decoder.registers[state.STEP_COUNT]].copy()
    if scheme.padding_is_erased:  # What the sequence lacks is solved for, but is not recovered.
        steps[:, -1] = np.bincount(settled[erased & ~is_lost], minlength=len(steps))
    return Trace(
        scheme=scheme,
        method=strategy,
        largest=largest,
        steps=Steps(steps),
        symbols=scheme.band.field.lowered(decoder.word.values[part]),
        was_erased=erased.copy(),
        is_lost=is_lost,
        settled=settled,
        needs=decoder.needs[part],
        systems=decoder.room.systems,
        multiplications=int(decoder.room.work[0]),
    )


def lost_count(
    code: Code, erased: Bools, strategy: Strategy, largest: int, progress: Progress | None = None
) -> int:
    """With no trace, for work on very many patterns. The code is linear, so zeros will do."""
    zeros = code.field.zeros(len(erased))
    return int(run_on_band(code.band, zeros, erased, strategy, largest, progress).erasures.sum())


def undecoded(code: Code, erased: Bools, strategy: Strategy) -> Trace:
    """A trace with no steps and no values: what to show while the real one is computed."""
    settled = erased.astype(np.int32) - 1
    return Trace(
        scheme=Convolutional(code),
        method=strategy,
        largest=code.L,
        steps=Steps(np.zeros((0, state.STEP_FIELDS), dtype=np.int32)),
        symbols=code.field.zeros(len(erased)),
        was_erased=erased,
        is_lost=erased,
        settled=settled,
        needs=settled,
        systems=np.zeros(1, dtype=np.int64),
        multiplications=0,
    )
