"""One tick of the encoder's clock: what its registers hold, and the checks that then end."""

from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra.polynomial_matrices import row_degrees, transposed
from guardspace.engine.arrays import Elements
from guardspace.engine.codes.code import Code
from guardspace.engine.teaching.workings.sums import Term
from guardspace.engine.wording import capitalised, counted, span


def register_lengths(code: Code) -> list[int]:
    """How many earlier symbols of each input the encoder holds. They add up to δ."""
    return list(row_degrees(transposed(code.generator)).tolist())


def rows_up_to(blocks: Elements, time: int, count: int) -> Elements:
    """The `count` rows that end with row `time`, oldest first, with zeros beyond both ends."""
    times = np.arange(time - count + 1, time + 1)
    inside = (times >= 0) & (times < len(blocks))
    rows: Elements = blocks[times.clip(0, len(blocks) - 1)]
    rows[~inside] = 0
    return rows


class Tick(NamedTuple):
    registers: list[list[int]]  # for each input, u_t, u_(t−1), …
    outputs: list[list[Term]]  # for each symbol of v_t, a term for each cell of each register


def tick(code: Code, inputs: Elements, time: int) -> Tick:
    """The encoder at time t, where v_t = G_0 u_t + G_1 u_(t−1) + … (section II-B).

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


def check_on(code: Code, codeword: Elements, time: int, row: int) -> list[Term]:
    """The terms of one row of H_ν v_(t−ν) + … + H_0 v_t."""
    values = rows_up_to(codeword.reshape(-1, code.n), time, code.memory + 1).ravel().tolist()
    return list(map(Term, code.band.taps[row].tolist(), values))


def about_encoder(code: Code, blocks: int, time: int) -> str:
    """A sentence on what the encoder takes in at this time."""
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


def about_checks(code: Code, blocks: int, time: int, reverse: bool) -> str:
    """The sentence for the checks that end at `time`, counted in the direction of reading."""
    first, stop = time - code.memory, time + 1
    if reverse:
        first, stop = blocks - stop, blocks - first
    where = span("block", max(first, 0), min(stop, blocks))
    where += " and the zeros before the start" if first < 0 else ""
    where += " and the zeros after the end" if stop > blocks else ""
    count = code.n - code.k
    checks = "the parity check" if count == 1 else f"each of the {count} parity checks"
    direction = "read from the right, " if reverse else ""
    return capitalised(f"{direction}{checks} on {where} adds up to 0.")
