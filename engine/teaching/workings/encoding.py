"""One time step of the encoder: what its registers hold, and the checks that end at that time."""

from typing import NamedTuple

import numpy as np

from guardspace.engine.arrays import Elements
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.encoder import Encoder
from guardspace.engine.teaching.workings.sums import Term
from guardspace.engine.wording import capitalised, counted, span


def rows_up_to(blocks: Elements, time: int, count: int) -> Elements:
    """The `count` rows that end with row `time`, oldest first, with zeros beyond both ends."""
    times = np.arange(time - count + 1, time + 1)
    inside = (times >= 0) & (times < len(blocks))
    rows: Elements = blocks[times.clip(0, len(blocks) - 1)]
    rows[~inside] = 0
    return rows


class Tick(NamedTuple):
    registers: list[list[int]]  # for each input, what entered at t, t − 1, …
    outputs: list[list[Term]]  # for each symbol of v_t, a term for each cell of each register
    fed_back: list[list[Term]]  # for each input, a term for each cell after the first


def tick(encoder: Encoder, entered: Elements, time: int) -> Tick:
    """The encoder at time t, where v_t = G_0 u_t + G_1 u_(t−1) + … (section II-B).

    `entered` is what enters its registers, which with no feedback is the message.

    >>> encoder = Code.from_parity_check("GF(13)", [["2 + z + z^2", "2 + 12z + z^2"]]).encoder
    >>> now = tick(encoder, encoder.laid_out(encoder.field.array([3, 1, 4]), 5), 2)
    >>> now.registers, [term.factor for term in now.outputs[0]]
    ([[4, 1, 3]], [1, 6, 7])
    """
    lengths, field = encoder.lengths.tolist(), encoder.field
    recent = rows_up_to(entered, time, max(lengths) + 1)[::-1]
    registers = [recent[: length + 1, index].tolist() for index, length in enumerate(lengths)]

    def terms(factors: Elements, values: list[int]) -> list[Term]:
        return list(map(Term, [*factors.tolist(), *[0] * len(values)], values))

    outputs = [
        [term for pair in zip(row, registers, strict=True) for term in terms(*pair)]
        for row in encoder.numerators.transpose(1, 2, 0)
    ]
    returned = zip(field.negate(encoder.feedback[1:]).T, registers, strict=True)
    return Tick(registers, outputs, [terms(factors, each[1:]) for factors, each in returned])


def check_on(code: Code, codeword: Elements, time: int, row: int) -> list[Term]:
    """The terms of one row of H_ν v_(t−ν) + … + H_0 v_t."""
    values = rows_up_to(codeword.reshape(-1, code.n), time, code.memory + 1).ravel().tolist()
    return list(map(Term, code.band.taps[row].tolist(), values))


def about_encoder(code: Code, blocks: int, time: int) -> str:
    """A sentence on what the encoder takes in at this time."""
    encoder = code.encoder
    resting = int(np.count_nonzero(time >= blocks - encoder.tails))
    if resting == encoder.k:
        tail = "The encoder now receives zeros, until its memory contains only zeros"
        if not encoder.makes_every_codeword:
            tail = (
                "The encoder now receives extra input, which is called the tail. The tail is "
                "chosen so that the codeword can end"
            )
        elif encoder.is_recursive:
            tail = (
                "The encoder now receives extra input, which is called the tail. The tail "
                "cancels the feedback, so the encoder's memory fills with zeros"
            )
        ending = ". The codeword ends with this block" if time == blocks - 1 else ""
        return f"The whole message has entered the encoder. {tail}{ending}."
    entering = counted(encoder.k - resting, "message symbol")
    entering += f" and {counted(resting, 'zero')} of the tail" if resting else ""
    entering += ", and adds the feedback from its registers" if encoder.is_recursive else ""
    return (
        f"At time {time} the encoder takes {entering}. To compute each symbol of block {time}, "
        "the encoder multiplies the values in its cells by fixed coefficients and adds the "
        "products."
    )


def about_checks(code: Code, blocks: int, time: int, reverse: bool) -> str:
    """The sentence for the checks that end at `time`, counted in the direction of reading."""
    first, stop = time - code.memory, time + 1
    if reverse:
        first, stop = blocks - stop, blocks - first
    where = span("block", max(first, 0), min(stop, blocks))
    where += " and the zeros before the codeword" if first < 0 else ""
    where += " and the zeros after the codeword" if stop > blocks else ""
    count = code.n - code.k
    checks = "this parity check" if count == 1 else f"each of the {count} parity checks"
    direction = "read from the right, " if reverse else ""
    return capitalised(f"{direction}{checks} uses {where}. The terms of the check add up to 0.")
