"""Going to and fro within a stretch, without trying any window more often than it needs.

A *stretch* is the erased blocks between two guard spaces. No check reaches across a guard space,
so a receiver deals with one stretch after another.
"""

from guardspace.engine.kernels.counting import has_guard_space, next_erased, next_guard_space
from guardspace.engine.kernels.jit import helper
from guardspace.engine.kernels.state import (
    BACKWARD,
    CHANGED_FIRST,
    CHANGED_STOP,
    FORWARD,
    RESTART,
    SINGULAR,
    SOLVED,
    Decoder,
    give_up,
    turn_round,
)
from guardspace.engine.kernels.windows import attempt, record_failure, try_windows
from guardspace.engine.progress import CANCEL

# The agenda has a row for FORWARD, BACKWARD and RESTART: the blocks where a window of that kind
# is worth trying. Only what a recovery touches is put back, which keeps the whole run linear.
_FIRST, _STOP = range(2)
_NEVER = 2**62
_RESTARTED = 1 << RESTART


@helper
def _schedule(decoder: Decoder, first: int, stop: int) -> None:
    """Put every window that overlaps these blocks on the agenda."""
    memory = decoder.word.memory
    largest = decoder.largest
    for kind in range(3):
        before = largest if kind == FORWARD else memory if kind == BACKWARD else memory + largest
        after = memory if kind == FORWARD else largest
        decoder.agenda[kind, _FIRST] = min(decoder.agenda[kind, _FIRST], first - before)
        decoder.agenda[kind, _STOP] = max(decoder.agenda[kind, _STOP], stop + after)


@helper
def _sweep(decoder: Decoder, kind: int, horizon: int) -> bool:
    """Go one way, from every guard space on the agenda, until stuck. True if anything came."""
    heading = 1 if kind == FORWARD else -1
    progressed = False
    todo = decoder.agenda[kind]
    registers = decoder.registers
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
            and attempt(decoder, kind, block, False)
        ):
            _schedule(decoder, registers[CHANGED_FIRST], registers[CHANGED_STOP])
            progressed = True
    todo[_FIRST] = _NEVER
    todo[_STOP] = -_NEVER
    return progressed


@helper
def _restart(decoder: Decoder, horizon: int) -> bool:
    """Solve the leftmost restart window that fits and recovers anything (Theorem VI.6)."""
    reach = decoder.word.memory + decoder.largest
    registers = decoder.registers
    block = decoder.agenda[RESTART, _FIRST]
    erased = -_NEVER
    while not decoder.word.progress[CANCEL]:
        if erased < block:
            erased = next_erased(decoder.erasures, block)
        if erased >= horizon:
            break
        block = max(block, erased - reach)
        outcome, j = try_windows(decoder, RESTART, block, False)
        if outcome == SOLVED:
            decoder.agenda[RESTART, _FIRST] = block
            _schedule(decoder, registers[CHANGED_FIRST], registers[CHANGED_STOP])
            return True
        stop = block + decoder.word.memory + j + 1
        if outcome == SINGULAR and erased < stop and not decoder.reported[erased] & _RESTARTED:
            for inside in range(erased, min(stop, horizon)):
                decoder.reported[inside] |= _RESTARTED
            record_failure(decoder, RESTART, block, outcome, j)
        block += 1
    decoder.agenda[RESTART, _FIRST] = _NEVER
    return False


@helper
def both_ways(decoder: Decoder, block: int, restarts: bool) -> int:
    """Forward until stuck, back from the next guard space, on again, until nothing changes.

    Deals with the stretch that begins at `block`, and returns where its guard space begins.
    """
    guard = next_guard_space(decoder.erasures, block, decoder.word.memory)
    _schedule(decoder, block, guard)
    _sweep(decoder, FORWARD, guard)
    if decoder.erasures[guard - 1]:
        turn_round(decoder, guard)
    while _sweep(decoder, BACKWARD, guard) or (restarts and _restart(decoder, guard)):
        _sweep(decoder, FORWARD, guard)
    give_up(decoder, block, guard)
    return guard
