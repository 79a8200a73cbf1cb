"""Decoding a received sequence by a strategy."""

import numpy as np
from numpy.typing import ArrayLike

from guardspace.engine import limits
from guardspace.engine.algebra.field import with_origins_of
from guardspace.engine.algebra.notation.sequences import as_typed, log_remarks
from guardspace.engine.arrays import Bools, Elements, ints, whole_numbers
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.received import Word, read_received
from guardspace.engine.decoding.running import run_on_band
from guardspace.engine.decoding.schemes import Convolutional, Scheme
from guardspace.engine.decoding.steps import Steps
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.decoding.trace import Masked, Trace
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.kernels import state
from guardspace.engine.progress import Progress


def erase(codeword: ArrayLike, pattern: str | ArrayLike) -> Masked:
    """Return the codeword with some of its symbols erased.

    Args:
        codeword: The symbols that were sent, as `Code.encode` gives them.
        pattern: Which symbols to erase: a text such as "4v 3*" (four received, then three
            erased), one boolean for each symbol, or a list of positions counted from 0. A pattern
            that is shorter than the codeword leaves the rest received.

    Returns:
        A masked array of the same length, whose mask is true at each erasure.

    Raises:
        GuardspaceError: If a symbol is not a whole number, or the pattern cannot be read or
            reaches past the end of the codeword.

    Example:
        >>> erase([3, 10, 6, 4], "v 2*").tolist()
        [3, None, None, 4]
    """
    if (numbers := whole_numbers(codeword)) is None:
        advice = (
            " If your word is a text, mark each erasure in it with *, and give the text directly "
            "to decode."
        )
        raise GuardspaceError(
            f"codeword: its symbols must be whole numbers.{advice if as_typed(codeword) else ''}"
        )
    is_long = numbers.dtype in (object, np.uint64)
    symbols = np.array(numbers, dtype=object) if is_long else ints(numbers)
    symbols = with_origins_of(codeword, symbols.ravel())
    with at("pattern"):
        given = Pattern.parse(pattern).erased if isinstance(pattern, str) else np.asarray(pattern)
        if given.dtype == np.bool_:
            limits.require("the length of the pattern", len(given), 0, len(symbols))
            given = np.flatnonzero(given)
        elif given.size and given.dtype.kind not in "iu":
            raise GuardspaceError("the positions must be whole numbers, counted from 0.")
        for end in (given.min(), given.max()) if given.size else ():
            limits.require("a position", int(end), 0, len(symbols) - 1)
    return np.ma.MaskedArray(symbols, np.isin(np.arange(len(symbols)), given))


def decode(
    code: Code,
    received: Word,
    strategy: str = "complete",
    *,
    window: int | None = None,
    block: BlockCode | None = None,
) -> Trace:
    """Recover as many erasures of a received word as the chosen decoder can.

    Args:
        code: The code of the word that was sent.
        received: A masked array (see `erase`), a list with None or nan for each erasure, or a text
            such as "11 0? ?1". Floats must be whole numbers. If the word was sent without its tail,
            the tail is added as erasures, and the logger `guardspace` says so.
        strategy: The decoder: "forward", "paper", "bidirectional", "complete", "optimal" or "mds".
            `help(guardspace.engine)` describes them. "mds" takes only the erasure pattern from
            `received`, and sends random codewords of `block` through the same erasures.
        window: The largest j that is tried. A forward or backward window has j + 1 blocks beside
            its guard space. By default the largest j is the code's L.
        block: The block code of the strategy "mds". By default it has N = (L + 1)n and
            K = (L + 1)k.

    Returns:
        The `Trace` of the decoding, with its steps and its result.

    Raises:
        GuardspaceError: If the word cannot be read, if no codeword agrees with the symbols that
            arrived, if the strategy is unknown, or if the window is out of range.

    Example:
        >>> code = Code.from_generator("GF(2)", "taps = 111, 101")
        >>> decode(code, "11 01 ?1 00 1? 11").message.tolist()
        [1, 1, 0, 1]
    """
    with at("received"):
        word = read_received(code, received)
    log_remarks(word.remarks)
    return run(code, word.values, word.erased, strategies.named(strategy), window, block)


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
    return run_scheme(scheme, scheme.codeword(values), erased, strategy, largest, progress)


def run_scheme(
    scheme: Scheme,
    values: Elements,
    erased: Bools,
    strategy: Strategy,
    largest: int,
    progress: Progress | None = None,
) -> Trace:
    """Decode symbols that the scheme itself has sent."""
    padded = scheme.padded(values, erased)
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
        systems=np.zeros(1, dtype=np.int64),
        multiplications=0,
    )
