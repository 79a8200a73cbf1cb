"""The six strategies: the order in which windows are tried.

A *stretch* is the erased blocks between two guard spaces. No check reaches across a guard space,
so a receiver deals with one stretch after another.
"""

from guardspace.engine.arrays import Ints
from guardspace.engine.kernels.banded import solving_effort
from guardspace.engine.kernels.counting import (
    erasures_in,
    has_guard_space,
    next_erased,
    next_guard_space,
)
from guardspace.engine.kernels.jit import helper, kernel
from guardspace.engine.kernels.state import (
    BACKWARD,
    BLOCK,
    CHANGED_FIRST,
    CHANGED_STOP,
    FORWARD,
    RESTART,
    SINGULAR,
    SOLVED,
    TOO_MANY,
    WHOLE,
    Decoder,
    abandon,
    give_up,
    record,
    turn_round,
)
from guardspace.engine.kernels.windows import examine, keep, record_failure, try_windows
from guardspace.engine.progress import CANCEL, DONE

ONLY_FORWARD, AS_PRINTED, BIDIRECTIONAL, COMPLETE, OPTIMAL, MDS = range(6)

# The agenda has a row for FORWARD, BACKWARD and RESTART: the blocks where a window of that kind
# is worth trying. Only what a recovery touches is put back, which keeps the whole run linear.
_FIRST, _STOP = range(2)
_NEVER = 2**62
_RESTARTED = 1 << RESTART


@helper
def _attempt(decoder: Decoder, kind: int, block: int, largest_first: bool) -> bool:
    """Try a forward or backward window. Only the first failure at a place enters the trace."""
    outcome, j = try_windows(decoder, kind, block, largest_first)
    if outcome != SOLVED and not decoder.reported[block] & (1 << kind):
        decoder.reported[block] |= 1 << kind
        record_failure(decoder, kind, block, outcome, j)
    return outcome == SOLVED


@helper
def _schedule(decoder: Decoder, agenda: Ints, first: int, stop: int) -> None:
    """Put every window that overlaps these blocks on the agenda."""
    memory, largest = decoder.word.memory, decoder.largest
    for kind in range(3):
        before = largest if kind == FORWARD else memory if kind == BACKWARD else memory + largest
        after = memory if kind == FORWARD else largest
        agenda[kind, _FIRST] = min(agenda[kind, _FIRST], first - before)
        agenda[kind, _STOP] = max(agenda[kind, _STOP], stop + after)


@helper
def _sweep(decoder: Decoder, agenda: Ints, kind: int, horizon: int) -> bool:
    """Go one way, from every guard space on the agenda, until stuck. True if anything came."""
    heading, progressed = 1 if kind == FORWARD else -1, False
    todo, registers = agenda[kind], decoder.registers
    while max(todo[_FIRST], 0) < min(todo[_STOP], horizon) and not decoder.word.progress[CANCEL]:
        if kind == FORWARD:
            block = max(todo[_FIRST], 0)
            todo[_FIRST] = block + 1
        else:
            block = min(todo[_STOP], horizon) - 1
            todo[_STOP] = block
        if (
            decoder.erasures[block]
            and has_guard_space(decoder.erasures, block, heading, decoder.word.memory)
            and _attempt(decoder, kind, block, False)
        ):
            _schedule(decoder, agenda, registers[CHANGED_FIRST], registers[CHANGED_STOP])
            progressed = True
    todo[_FIRST], todo[_STOP] = _NEVER, -_NEVER
    return progressed


@helper
def _restart(decoder: Decoder, agenda: Ints, horizon: int) -> bool:
    """Solve the leftmost restart window that fits and recovers anything (Theorem VI.6)."""
    reach, registers = decoder.word.memory + decoder.largest, decoder.registers
    block, erased = agenda[RESTART, _FIRST], -_NEVER
    while not decoder.word.progress[CANCEL]:
        if erased < block:
            erased = next_erased(decoder.erasures, block)
        if erased >= horizon:
            break
        block = max(block, erased - reach)
        outcome, j = try_windows(decoder, RESTART, block, False)
        if outcome == SOLVED:
            agenda[RESTART, _FIRST] = block
            _schedule(decoder, agenda, registers[CHANGED_FIRST], registers[CHANGED_STOP])
            return True
        stop = block + decoder.word.memory + j + 1
        if outcome == SINGULAR and erased < stop and not decoder.reported[erased] & _RESTARTED:
            for inside in range(erased, min(stop, horizon)):
                decoder.reported[inside] |= _RESTARTED
            record_failure(decoder, RESTART, block, outcome, j)
        block += 1
    agenda[RESTART, _FIRST] = _NEVER
    return False


@helper
def _both_ways(decoder: Decoder, agenda: Ints, block: int, restarts: bool) -> int:
    """Forward until stuck, back from the next guard space, on again, until nothing changes."""
    guard = next_guard_space(decoder.erasures, block, decoder.word.memory)
    _schedule(decoder, agenda, block, guard)
    _sweep(decoder, agenda, FORWARD, guard)
    if decoder.erasures[guard - 1]:
        turn_round(decoder, guard)
    while _sweep(decoder, agenda, BACKWARD, guard) or (
        restarts and _restart(decoder, agenda, guard)
    ):
        _sweep(decoder, agenda, FORWARD, guard)
    give_up(decoder, block, guard)
    return guard


@helper
def _one_way(decoder: Decoder, block: int, as_printed: bool) -> int:
    """One forward window. When stuck, the paper's algorithm tries one backward window too."""
    if _attempt(decoder, FORWARD, block, as_printed):
        return block
    last = block + decoder.largest if as_printed else block
    while erasures_in(decoder.erasures, last) == 0:
        last -= 1
    guard = next_guard_space(decoder.erasures, last, decoder.word.memory)
    if as_printed:
        turn_round(decoder, guard)
        _attempt(decoder, BACKWARD, guard - 1, as_printed)
    give_up(decoder, block, guard)
    return guard


@helper
def _whole_stretch(decoder: Decoder, block: int) -> int:
    """Every check that touches one stretch, at once (the paper's equation 1)."""
    memory = decoder.word.memory
    guard = next_guard_space(decoder.erasures, block, memory)
    first, stop = block - memory, guard + memory
    count, rank, determined = examine(decoder, first, stop)
    keep(decoder, first, stop, count)
    outcome = SOLVED if determined else SINGULAR
    record(decoder, (WHOLE, outcome, first, stop, stop - block - 1, count, rank, determined))
    give_up(decoder, block, guard)
    return guard


@helper
def _mds_block(decoder: Decoder, block: int) -> int:
    count = decoder.erasures[block]
    if count > len(decoder.word.degrees):
        abandon(decoder, block, block + 1)
        record(decoder, (BLOCK, TOO_MANY, block, block + 1, 0, count, 0, 0))
    else:
        count, rank, determined = examine(decoder, block, block + 1)
        keep(decoder, block, block + 1, count)
        record(decoder, (BLOCK, SOLVED, block, block + 1, 0, count, rank, determined))
    return block + 1


@kernel(effort=lambda decoder, *_: solving_effort(decoder.word))
def run_strategy(decoder: Decoder, strategy: int, agenda: Ints) -> None:
    block = next_erased(decoder.erasures, 0)
    while block < len(decoder.erasures) and not decoder.word.progress[CANCEL]:
        if strategy == MDS:
            block = _mds_block(decoder, block)
        elif strategy == OPTIMAL:
            block = _whole_stretch(decoder, block)
        elif strategy >= BIDIRECTIONAL:
            block = _both_ways(decoder, agenda, block, strategy == COMPLETE)
        else:
            block = _one_way(decoder, block, strategy == AS_PRINTED)
        block = next_erased(decoder.erasures, block)
        decoder.word.progress[DONE] = block
