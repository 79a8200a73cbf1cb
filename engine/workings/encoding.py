"""One tick of the encoder's clock: what its registers hold, and the checks that then end."""

from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra.polynomial_matrices import row_degrees, transposed
from guardspace.engine.arrays import Elements
from guardspace.engine.codes.code import Code
from guardspace.engine.wording import counted, span
from guardspace.engine.workings.sums import Term


def register_lengths(code: Code) -> list[int]:
    """How many earlier symbols of each input the encoder holds. They add up to δ."""
    return list(row_degrees(transposed(code.generator)).tolist())


def rows_up_to(blocks: Elements, time: int, count: int) -> Elements:
    """The `count` rows that end with row `time`, oldest first, with zeros beyond both ends."""
    times = np.arange(time - count + 1, time + 1)
    inside = (times >= 0) & (times < len(blocks))
    rows = blocks[times.clip(0, len(blocks) - 1)]
    rows[~inside] = 0
    return rows


class Tick(NamedTuple):
    registers: list[list[int]]  # for each input, u_t, u_(t−1), …
    outputs: list[list[Term]]  # for each symbol of v_t, a term for each cell of each register


def tick(code: Code, inputs: Elements, time: int) -> Tick:
    """v_t = G_0 u_t + G_1 u_(t−1) + ….

    >>> code = Code.from_parity_check("GF(13)", [["2 + z + z^2", "2 + 12z + z^2"]])
    >>> now = tick(code, code.laid_out(code.field.array([3, 1, 4]), 5), 2)
    >>> now.registers, [term.factor for term in now.outputs[0]]
    ([[4, 1, 3]], [1, 6, 7])
    """
    recent = rows_up_to(inputs, time, len(code.generator))[::-1]
    lengths = register_lengths(code)
    registers = [recent[: length + 1, index].tolist() for index, length in enumerate(lengths)]
    outputs = [
        [
            Term(int(code.generator[lag, output, index]), value)
            for index, register in enumerate(registers)
            for lag, value in enumerate(register)
        ]
        for output in range(code.n)
    ]
    return Tick(registers, outputs)


def checks_at(code: Code, codeword: Elements, time: int) -> list[list[Term]]:
    """H_ν v_(t−ν) + … + H_0 v_t, a list of terms for each row."""
    values = rows_up_to(codeword.reshape(-1, code.n), time, code.memory + 1).ravel().tolist()
    return [list(map(Term, row, values)) for row in code.band.taps.tolist()]


def about_encoder(code: Code, blocks: int, time: int | None) -> str:
    """The sentence for a tick; with None, before the first."""
    held = f"{counted(code.degree, 'earlier symbol')}" if code.degree else "nothing earlier"
    if time is None:
        return (
            f"The encoder takes {counted(code.k, 'message symbol')} at a time, remembers {held}, "
            f"and sends a block of {code.n}."
        )
    resting = sum(time >= blocks - length for length in register_lengths(code))
    if resting == code.k:
        ending = ", and with this block the codeword ends" if time == blocks - 1 else ""
        return f"The message is over. Zeros are fed in to empty the encoder{ending}."
    entering = counted(code.k - resting, "message symbol")
    entering += f" and {counted(resting, 'zero')} of the tail" if resting else ""
    return (
        f"At time {time} the encoder takes {entering}. Each symbol of block {time} is a fixed "
        "combination of all that it now holds."
    )


def about_checks(code: Code, blocks: int, time: int | None, reverse: bool) -> str:
    """The sentence for the checks that end at `time`, counted in the direction of reading."""
    checks = counted(code.n - code.k, "parity check")
    if time is None:
        start = "Read from the right, the same numbers check" if reverse else "H(z) checks"
        reach = counted(code.memory + 1, "block")
        return f"{start} the codeword: {checks} for each block, over {reach}."
    first, stop = time - code.memory, time + 1
    if reverse:
        first, stop = blocks - stop, blocks - first
    zeros = " and the zeros beyond the end" if first < 0 or stop > blocks else ""
    verb = "adds" if code.n - code.k == 1 else "each add"
    return (
        f"The {checks} on {span('block', max(first, 0), min(stop, blocks))}{zeros} {verb} up to 0."
    )
