"""What a decoder holds while it runs, and the steps that it records."""

from typing import NamedTuple

from guardspace.engine.arrays import Bytes, Ints, Ints32
from guardspace.engine.kernels.banded import Scratch, Word
from guardspace.engine.kernels.counting import next_erased
from guardspace.engine.kernels.jit import helper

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
    needs: Ints32  # for each symbol, the last block that had to arrive before it was known
    reported: Bytes  # for each block, a bit for each direction whose failure is in the trace
    registers: Ints


@helper
def record(decoder: Decoder, step: tuple[int, int, int, int, int, int, int, int]) -> None:
    for i in range(STEP_FIELDS):
        decoder.steps[decoder.registers[STEP_COUNT], i] = step[i]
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
    while stop > first and decoder.erasures[stop - 1] == 0:
        stop -= 1
    if stop > first:
        first = next_erased(decoder.erasures, first)
        record(decoder, (GIVE_UP, NOTE, first, stop, 0, abandon(decoder, first, stop), 0, 0))


@helper
def turn_round(decoder: Decoder, guard: int) -> None:
    record(decoder, (TURN, NOTE, guard, guard + decoder.word.memory, 0, 0, 0, 0))
