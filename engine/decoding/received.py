"""A received word as the user gives it: read, checked against the code, and given its tail."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from guardspace.engine import limits
from guardspace.engine.algebra import linear
from guardspace.engine.algebra.field import Field, origins
from guardspace.engine.algebra.notation.sequences import (
    as_typed,
    minus_one_as_erasure,
    read_sequence,
)
from guardspace.engine.arrays import Bools, Elements, whole_numbers
from guardspace.engine.codes.code import Code
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.wording import counted, span

Word = str | Sequence[int | str | None] | Elements
_MOST_CYCLIC_ENTRIES = 200_000  # in the system that tests for a tail-biting word


class Received(NamedTuple):
    values: Elements  # 0 at each erasure
    erased: Bools
    remarks: tuple[str, ...] = ()  # on how it was read
    tail: int = 0  # how many erased symbols were added at the end


def _symbols(field: Field, word: Word) -> Received:
    remarks: tuple[str, ...] = ()
    given: Any = word
    if (text := as_typed(word)) is not None:
        given, remarks = read_sequence(field, text, with_erasures=True)
    else:
        for origin in origins(word):
            field.require_own(origin)
    if isinstance(given, np.ndarray) and given.dtype != object:
        data = np.asarray(given).ravel()
        erased = np.ma.getmaskarray(given).ravel() | (data != data)  # Only nan differs from itself.
        numbers: ArrayLike = np.where(erased, 0, data)
    else:
        items = given.ravel().tolist() if isinstance(given, np.ndarray) else list(given)
        erased = np.array([_is_missing(each) for each in items], dtype=np.bool_)
        numbers = [0 if gone else each for each, gone in zip(items, erased.tolist(), strict=True)]
    whole = whole_numbers(numbers) if field.characteristic == 2 and not erased.any() else None
    if whole is not None and whole.ndim == 1 and (negative := whole == -1).any():
        remarks = (minus_one_as_erasure(bool((whole == 0).any()), field.order == 2),)
        numbers, erased = np.where(negative, 0, whole), negative
    values = field.elements(numbers)
    if values.ndim > 1:
        raise GuardspaceError(
            "the symbols are nested in several lists. Give one flat list of symbols, block after "
            "block."
        )
    return Received(values, erased, remarks)


def _is_missing(symbol: object) -> bool:
    is_nan = isinstance(symbol, float | np.floating) and bool(np.isnan(symbol))
    return is_nan or symbol is None or symbol is np.ma.masked


def _fits_tail_biting(code: Code, word: Received) -> bool:
    """Whether some values of the erasures satisfy every check when time runs in a circle.

    False also if the word has too many erasures for that to be decided at once.
    """
    field, length, positions = code.field, len(word.values), np.flatnonzero(word.erased)
    if length * (len(positions) + 1) * field.cost > _MOST_CYCLIC_ENTRIES:
        return False
    times = np.arange(-code.memory, length // code.n) % (length // code.n)

    def syndrome(symbols: Elements) -> Elements:
        blocks = field.array(symbols.reshape(-1, code.n)[times])
        return linear.convolve(field, code.parity_check, blocks)[code.memory :].ravel()

    units = (field.array((np.arange(length) == each).astype(np.int64)) for each in positions)
    system = np.column_stack([*map(syndrome, units), syndrome(word.values)])
    return len(positions) not in linear.row_reduce(field, system).pivots


def _with_unknown_tail(code: Code, word: Received) -> Received:
    """A word that stops before its encoder is empty, followed by an erased tail that empties it."""
    tail = int(code.encoder.tails.max()) * code.n
    limits.require(
        "with its tail, the number of symbols", len(word.values) + tail, 1, limits.SYMBOLS
    )
    code.field.require_length(len(word.values) + tail)
    remark = (
        "These symbols are the start of a codeword, but they do not bring the encoder back to "
        "the zero state. So the program assumes that the word was sent without its tail, and "
        f"{counted(tail, 'erased symbol')} were added for the tail."
    )
    if _fits_tail_biting(code, word):
        remark += " They also fit a tail-biting word, which Guardspace does not decode."
    return Received(
        np.concatenate([word.values, code.field.zeros(tail)]),
        np.concatenate([word.erased, np.ones(tail, dtype=np.bool_)]),
        (*word.remarks, remark),
        tail,
    )


def read_received(code: Code, given: Word) -> Received:
    """Symbols that some terminated codeword agrees with, and which of them are erased.

    Raises:
        GuardspaceError: If no codeword begins with these symbols. It says which check fails.
    """
    word = _symbols(code.field, given)
    length = limits.require("the number of symbols", len(word.values), 1, limits.SYMBOLS)
    code.field.require_length(length)
    if length % code.n:
        raise GuardspaceError(
            f"the word has {counted(length, 'symbol')}, which is not a whole number of blocks of "
            f"n = {code.n}. Mark each missing symbol as an erasure, with *."
        )
    time = code.band.contradiction(word.values, word.erased)
    if time is None:
        return word
    if time >= length // code.n:  # Only the checks after the end fail.
        return _with_unknown_tail(code, word)
    first, stop = max(time - code.memory, 0), time + 1
    fault = (
        f"the parity check on {span('block', first, stop)} "
        f"({span('position', first * code.n, stop * code.n)}) cannot hold, whatever values the "
        "erased symbols have. Look for a mistyped symbol there."
    )
    if _fits_tail_biting(code, word):
        raise GuardspaceError(
            "these symbols fit a tail-biting word, whose encoder starts in the state in which it "
            "ends. Guardspace decodes terminated words, whose encoder starts in the zero state. "
            f"If the encoder starts in the zero state, {fault}"
        )
    raise GuardspaceError(f"these are not the symbols of a codeword: {fault}")
