"""When a windowed strategy has each symbol: the one rule for the delays of all of them.

A strategy's steps may solve a window long after its blocks arrived. Here the blocks arrive one by
one. After each, every window of the strategy's kinds that has arrived is solved, until none gives
more. Only the symbols that the strategy recovers are kept, so no delay rests on one that it loses.

A window beside a guard space is solved whatever its counts, because on a code with zero minors its
checks can determine a symbol before the counts fit. So knowing more symbols, or having more kinds
of window, never takes a window away. That is why a stronger strategy is never later.

On a complete-MDP code with J ≤ L, a window determines no more than the widest one inside it whose
counts fit. There the others are passed over, which saves much time over a very large field.

The windows are tried in the order in which they end. A recovery may open windows that ended
earlier, so the search then returns to the first block that changed. That is at most one window
back, which keeps the whole linear in the length.
"""

from guardspace.engine.arrays import Ints, Ints32
from guardspace.engine.kernels.banded import DETERMINED, POSITION, determines_none_sooner
from guardspace.engine.kernels.counting import (
    NO_WINDOW,
    erasures_in,
    next_erased,
    restart_size,
    sliding_size,
)
from guardspace.engine.kernels.jit import helper, kernel
from guardspace.engine.kernels.state import Decoder, decoding_effort
from guardspace.engine.kernels.windows import examine
from guardspace.engine.progress import CANCEL

AWAITED = -1  # in `known_at`, a symbol that the strategy recovers and that has no time yet
_LONG_AGO = -(2**40)


@helper
def _stretch_before(erasures: Ints, block: int, memory: int, largest: int) -> tuple[int, int]:
    """The first and last erased block before this one, with no guard space in between.

    The search for the first ends once it is out of the reach of a forward window.
    """
    start = block
    newest = _LONG_AGO
    probe = block - 1
    while probe >= start - memory and start >= block - largest:
        if erasures_in(erasures, probe):
            start = probe
            newest = max(newest, probe)
        probe -= 1
    return start, newest


@helper
def _solve(decoder: Decoder, known_at: Ints32, first: int, last: int) -> int:
    """Solve blocks `first` to `last`, and keep nothing yet.

    Returns the number of their unknowns, or 0 if they determine no awaited symbol.
    """
    n = decoder.word.n
    lowest = max(first * n, 0)
    position = min((last + 1) * n, len(known_at)) - 1
    while position >= lowest and known_at[position] != AWAITED:
        position -= 1
    if position < lowest:
        return 0
    unknowns = decoder.room.unknowns
    count = examine(decoder, first, last + 1)[0]
    for unknown in range(count):
        if unknowns[DETERMINED, unknown] and known_at[unknowns[POSITION, unknown]] == AWAITED:
            return count
    return 0


@helper
def _keep(decoder: Decoder, known_at: Ints32, count: int, now: int) -> int:
    """Note what `_solve` determined as known at `now`. Returns the first block that changed."""
    unknowns = decoder.room.unknowns
    changed = now
    for unknown in range(count):
        position = unknowns[POSITION, unknown]
        if unknowns[DETERMINED, unknown] and known_at[position] == AWAITED:
            decoder.word.unknown[position] = False
            known_at[position] = now
            decoder.erasures[position // decoder.word.n] -= 1
            changed = min(changed, position // decoder.word.n)
    return changed


@helper
def _solve_on_fitting(decoder: Decoder, known_at: Ints32, start: int, j: int) -> int:
    """`_solve` for the forward window j, but 0 unless all its unknowns wait for its last block.

    They usually do in the smallest window whose counts fit, and then no smaller one need be tried.
    """
    if j == NO_WINDOW:
        return 0
    count = _solve(decoder, known_at, start - decoder.word.memory, start + j)
    return count if determines_none_sooner(decoder.word, decoder.room, count, start + j) else 0


@helper
def _fruitless_until(
    decoder: Decoder, known_at: Ints32, start: int, last: int, ahead: int, counts_decide: bool
) -> int:
    """A block from `last` to `ahead` up to which the window from `start` gives nothing; else −1.

    The counts of these forward windows do not fit, so they seldom give anything. One system shows
    that for all the smaller windows, since it has all their checks.
    """
    if counts_decide:
        return ahead if ahead >= last else -1
    while ahead > last and _solve(decoder, known_at, start - decoder.word.memory, ahead):
        ahead = (last + ahead) // 2
    return ahead if ahead > last else -1


@kernel(lambda decoder, *_: decoding_effort(decoder))
def take_windows_promptly(
    decoder: Decoder, known_at: Ints32, goes_back: bool, restarts: bool, counts_decide: bool
) -> None:
    """Replace each AWAITED in `known_at` by the block with whose arrival the symbol is known.

    Of the windows that end with one block only the widest is solved, since it has the checks of
    all the others. No check reaches across a guard space, so no window needs to.
    """
    erasures = decoder.erasures
    memory = decoder.word.memory
    largest = decoder.largest
    checks = len(decoder.word.degrees)
    now = last = 0  # the last block that is in, and the last of the window being tried
    start = newest = _LONG_AGO  # the first and last erased block of the stretch, up to `last`
    fruitless = -1  # no window that ends by this block gives anything
    while not decoder.word.progress[CANCEL]:
        if last - newest > memory:
            start = last = next_erased(erasures, last)
            if last >= len(erasures):
                break
        if erasures_in(erasures, last):
            newest = last
        now = max(now, last)
        j = NO_WINDOW
        count = 0
        if last - start <= largest:
            if last > fruitless:
                fit = sliding_size(erasures, start, 1, checks, (last - start, largest), False)
                count = 0 if counts_decide else _solve_on_fitting(decoder, known_at, start, fit)
                if count:
                    now = max(now, start + fit)
                else:
                    ahead = start + (largest if fit == NO_WINDOW else fit - 1)
                    fruitless = _fruitless_until(
                        decoder, known_at, start, last, ahead, counts_decide
                    )
                    j = last - start if last > fruitless else NO_WINDOW
        elif goes_back and last - newest == memory:
            j = largest
            if counts_decide:
                j = sliding_size(erasures, newest, -1, checks, (0, largest), True)
        elif restarts:
            j = restart_size(erasures, last, -1, memory, checks, (0, largest), True)
        if j != NO_WINDOW:
            count = _solve(decoder, known_at, last - memory - j, last)
        if count:
            last = _keep(decoder, known_at, count, now)
            start, newest = _stretch_before(erasures, last, memory, largest)
            fruitless = -1
        else:
            last += 1
