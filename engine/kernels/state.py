"""What a decoder holds while it runs, and the steps that it records."""

from typing import NamedTuple

from guardspace.engine.arrays import Bytes, Ints, Ints32
from guardspace.engine.kernels.banded import Scratch, Word, solving_effort
from guardspace.engine.kernels.counting import next_erased
from guardspace.engine.kernels.jit import helper
from guardspace.engine.progress import CANCEL, DONE

FORWARD, BACKWARD, RESTART, WHOLE, BLOCK, TURN, GIVE_UP = range(7)
SOLVED, TOO_MANY, SINGULAR, NOTE = range(4)
STEP_FIELDS = 8  # kind, outcome, first block, stop block, j, erasures, rank, recovered
STEP_COUNT, CHANGED_FIRST, CHANGED_STOP = range(3)


class Decoder(NamedTuple):
    word: Word
    room: Scratch
    largest: int  # J
    erasures: Ints  # in each block, as they stand
    steps: Ints32
    settled: Ints32  # for each symbol, the step that recovered it or gave it up
    reported: Bytes  # for each block, a bit for each direction whose failure is in the trace
    registers: Ints  # STEP_COUNT, and the blocks that the last recovery changed
    agenda: Ints  # see `agenda.py`


def decoding_effort(decoder: Decoder) -> float:
    return solving_effort(decoder.word) + 4 * decoder.largest * int(decoder.erasures.sum())


@helper
def resume(decoder: Decoder, block: int) -> int:
    """The next erased block from this one on. The end, if there is none or the work is off."""
    if decoder.word.progress[CANCEL]:
        return len(decoder.erasures)
    block = next_erased(decoder.erasures, block)
    decoder.word.progress[DONE] = block
    return block


@helper
def record(decoder: Decoder, step: tuple[int, int, int, int, int, int, int, int]) -> None:
    """Add a step, given as STEP_FIELDS lists it."""
    row = min(decoder.registers[STEP_COUNT], len(decoder.steps) - 1)  # The caller sees an excess.
    for i in range(STEP_FIELDS):
        decoder.steps[row, i] = step[i]
    decoder.registers[STEP_COUNT] += 1


@helper
def abandon(decoder: Decoder, first: int, stop: int) -> int:
    """Mark what is still erased in these blocks as given up by the next step recorded."""
    count = 0
    for position in range(first * decoder.word.n, stop * decoder.word.n):
        if decoder.word.unknown[position]:
            decoder.settled[position] = decoder.registers[STEP_COUNT]
            count += 1
    return count


@helper
def give_up(decoder: Decoder, first: int, stop: int) -> None:
    """Record that what is still erased in these blocks stays so, if anything is."""
    while stop > first and decoder.erasures[stop - 1] == 0:
        stop -= 1
    if stop > first:
        first = next_erased(decoder.erasures, first)
        record(decoder, (GIVE_UP, NOTE, first, stop, 0, abandon(decoder, first, stop), 0, 0))


@helper
def turn_round(decoder: Decoder, guard: int) -> None:
    """Record that the decoder will work back from the guard space that begins at `guard`."""
    record(decoder, (TURN, NOTE, guard, guard + decoder.word.memory, 0, 0, 0, 0))
