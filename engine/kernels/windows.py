"""Trying a window, and keeping what it determines."""

from guardspace.engine.kernels.banded import DETERMINED, POSITION, solve_interval
from guardspace.engine.kernels.counting import NO_WINDOW, erasures_in, restart_size, sliding_size
from guardspace.engine.kernels.jit import helper
from guardspace.engine.kernels.state import (
    BACKWARD,
    CHANGED_FIRST,
    CHANGED_STOP,
    FORWARD,
    RESTART,
    SINGULAR,
    SOLVED,
    STEP_COUNT,
    TOO_MANY,
    Decoder,
    record,
)


@helper
def fitting_window(decoder: Decoder, kind: int, block: int, lowest: int, widest: bool) -> int:
    """The least or greatest j from `lowest` to J whose counts allow a window at `block`."""
    checks = len(decoder.word.degrees)
    sizes = (lowest, decoder.largest)
    if kind == RESTART:
        return restart_size(decoder.erasures, block, 1, decoder.word.memory, checks, sizes, widest)
    heading = 1 if kind == FORWARD else -1
    return sliding_size(decoder.erasures, block, heading, checks, sizes, widest)


@helper
def interval(kind: int, block: int, j: int, memory: int) -> tuple[int, int]:
    """The blocks of a window, guard space included."""
    first = block - memory if kind == FORWARD else block - j if kind == BACKWARD else block
    return first, first + memory + j + 1


@helper
def examine(decoder: Decoder, first: int, stop: int) -> tuple[int, int, int]:
    """Solve an interval, changing nothing. Returns its unknowns, rank and determined unknowns."""
    count, rank, _ = solve_interval(decoder.word, decoder.room, first, stop, False)
    determined = 0
    for unknown in range(count):
        determined += decoder.room.unknowns[DETERMINED, unknown]
    return count, rank, determined


@helper
def keep(decoder: Decoder, first: int, stop: int, count: int) -> None:
    """Write the symbols that `examine` determined into the word, for the next step recorded."""
    word = decoder.word
    unknowns = decoder.room.unknowns
    registers = decoder.registers
    registers[CHANGED_FIRST] = stop
    for unknown in range(count):
        if unknowns[DETERMINED, unknown]:
            position = unknowns[POSITION, unknown]
            block = position // word.n
            word.values[position] = decoder.room.solution[unknown]
            word.unknown[position] = False
            decoder.settled[position] = registers[STEP_COUNT]
            decoder.erasures[block] -= 1
            registers[CHANGED_FIRST] = min(registers[CHANGED_FIRST], block)
            registers[CHANGED_STOP] = block + 1


@helper
def try_windows(decoder: Decoder, kind: int, block: int, largest_first: bool) -> tuple[int, int]:
    """Solve the first window at `block` that recovers anything, and record it.

    Returns the outcome, and the j of the first window whose counts fit.
    """
    memory = decoder.word.memory
    first_fit = j = fitting_window(decoder, kind, block, 0, largest_first)
    if j == NO_WINDOW:
        return TOO_MANY, decoder.largest
    while j != NO_WINDOW:
        first, stop = interval(kind, block, j, memory)
        count, rank, determined = examine(decoder, first, stop)
        if determined:
            keep(decoder, first, stop, count)
            record(decoder, (kind, SOLVED, first, stop, j, count, rank, determined))
            return SOLVED, first_fit
        if j == first_fit:
            # A window has every check of the smaller ones: if the largest fails, all do.
            widest = fitting_window(decoder, kind, block, j, True)
            first, stop = interval(kind, block, widest, memory)
            if widest == j or examine(decoder, first, stop)[2] == 0:
                break
        j = fitting_window(decoder, kind, block, j + 1, largest_first)
    return SINGULAR, first_fit


@helper
def record_failure(decoder: Decoder, kind: int, block: int, outcome: int, j: int) -> None:
    """Record a window that recovered nothing, with its rank if its counts did fit."""
    first, stop = interval(kind, block, j, decoder.word.memory)
    count = rank = 0
    for inside in range(first, stop):
        count += erasures_in(decoder.erasures, inside)
    if outcome == SINGULAR:
        rank = examine(decoder, first, stop)[1]
    record(decoder, (kind, outcome, first, stop, j, count, rank, 0))


@helper
def attempt(decoder: Decoder, kind: int, block: int, largest_first: bool) -> bool:
    """Try a forward or backward window. Only the first failure at a place enters the trace."""
    outcome, j = try_windows(decoder, kind, block, largest_first)
    if outcome != SOLVED and not decoder.reported[block] & (1 << kind):
        decoder.reported[block] |= 1 << kind
        record_failure(decoder, kind, block, outcome, j)
    return outcome == SOLVED
