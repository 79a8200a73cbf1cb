"""When a decoder has each symbol, if it takes every window as soon as its blocks are in.

A strategy that goes back from the next guard space may solve a window long after it could have.
Here the same windows are tried in the order in which they end. A recovery may open windows that
ended earlier, so the search then returns to the first block that changed. That is at most one
window back, which keeps the whole linear in the length.
"""

from guardspace.engine.kernels.banded import DETERMINED, POSITION
from guardspace.engine.kernels.counting import (
    NO_WINDOW,
    erasures_in,
    has_guard_space,
    next_erased,
    restart_size,
    sliding_size,
)
from guardspace.engine.kernels.jit import helper, kernel
from guardspace.engine.kernels.state import Decoder, decoding_effort
from guardspace.engine.kernels.windows import examine
from guardspace.engine.progress import CANCEL


@helper
def _widest_start(decoder: Decoder, oldest: int, guarded: int, last: int, restarts: bool) -> int:
    """The first block of the widest window that fits and ends with block `last`; else last + 1.

    It has all the checks of the narrower ones, of whatever kind. No block in reach before `oldest`
    has an erasure, and none after `guarded` has a guard space behind it.
    """
    erasures = decoder.erasures
    memory = decoder.word.memory
    checks = len(decoder.word.degrees)
    sizes = (0, decoder.largest)
    first = last + 1
    total = 0
    lowest = max(oldest, last - decoder.largest)
    for block in range(last, lowest - 1 if guarded >= lowest else last, -1):
        count = erasures_in(erasures, block)
        total += count
        fits = count > 0 and total <= (last + 1 - block) * checks
        if fits and has_guard_space(erasures, block, 1, memory):
            first = block - memory
    if erasures_in(erasures, last - memory) and has_guard_space(
        erasures, last - memory, -1, memory
    ):
        j = sliding_size(erasures, last - memory, -1, checks, sizes, True)
        first = first if j == NO_WINDOW else min(first, last - memory - j)
    if restarts and first > oldest - memory:
        j = restart_size(erasures, last, -1, memory, checks, sizes, True)
        if j != NO_WINDOW and next_erased(erasures, last - memory - j) <= last:
            first = min(first, last - memory - j)
    return first


@helper
def _recover(decoder: Decoder, first: int, last: int, now: int) -> int:
    """Note what these blocks determine as known at `now`. Returns the first block that changed."""
    unknowns = decoder.room.unknowns
    changed = last + 1
    for unknown in range(examine(decoder, first, last + 1)[0]):
        if unknowns[DETERMINED, unknown]:
            position = unknowns[POSITION, unknown]
            decoder.word.unknown[position] = False
            decoder.needs[position] = now
            decoder.erasures[position // decoder.word.n] -= 1
            changed = min(changed, position // decoder.word.n)
    return changed


@kernel(lambda decoder, _: decoding_effort(decoder))
def take_windows_promptly(decoder: Decoder, restarts: bool) -> None:
    """Into `decoder.needs`, for forward and backward windows, and for restarts if asked."""
    erasures = decoder.erasures
    reach = decoder.word.memory + decoder.largest
    now = last = 0  # the last block that is in, and the last of the windows being tried
    guarded = 0
    oldest = next_erased(erasures, 0)  # the first erased block that such a window can reach
    while oldest < len(erasures) and not decoder.word.progress[CANCEL]:
        last = max(last, oldest)
        now = max(now, last)
        if has_guard_space(erasures, last, 1, decoder.word.memory):
            guarded = max(guarded, last)
        first = _widest_start(decoder, oldest, guarded, last, restarts)
        changed = _recover(decoder, first, last, now) if first <= last else last + 1
        oldest = next_erased(
            erasures, changed - reach if changed <= last else max(oldest, changed - reach)
        )
        last = changed
