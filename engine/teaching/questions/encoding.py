"""“Encode this.”"""

from dataclasses import replace

import numpy as np

from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.code import Code
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.exercise import Blank, Exercise
from guardspace.engine.teaching.questions.parts import QUAD, Part
from guardspace.engine.teaching.workings.encoding import tick
from guardspace.engine.teaching.workings.sums import plain
from guardspace.engine.wording import counted, subscript

_LONGEST = 40  # symbols


def _message_blocks(code: Code) -> int:
    """The message's blocks: more in a tiny field, so that a class has enough messages."""
    return max((6 if code.field.order < 5 else 3) // code.k, 2)


def suits(code: Code) -> bool:
    """Whether the code's shortest exercise is short enough for hand work."""
    length = code.n * (_message_blocks(code) + len(code.generator) - 1)
    return length <= _LONGEST


def exercise(code: Code, stream: Stream) -> Exercise:
    """With the minimal polynomial G(z), which the question gives."""
    code = replace(code, own_encoder=None, punctured=None)
    field, scribe, blocks = code.field, setting.scribe_of(code.field), _message_blocks(code)
    inputs = field.zeros((blocks + len(code.generator) - 1, code.k))
    while not (inputs[0].any() and inputs[blocks - 1].any()):
        inputs[:blocks] = field.random(stream, blocks * code.k).reshape(blocks, code.k)
    codeword = code.minimal_encoder.codeword_of(inputs)
    spelled = (", ".join(map(scribe.element, row)) for row in inputs[:blocks].tolist())
    message = ", ".join(
        f"$u{subscript(time)} = {row if code.k == 1 else f'({row})'}$"
        for time, row in enumerate(spelled)
    )
    solution: list[Part] = [
        "Each symbol is a row of $G₀$ times $uₜ$, plus that row of $G₁$ times $uₜ₋₁$, and so on."
    ]
    for time in range(len(inputs)):
        sums = (
            scribe.evaluated([term for term in terms if term.value])
            for terms in tick(code.minimal_encoder, inputs, time).outputs
        )
        spelled_sums = (plain(each).removeprefix("0 = ") for each in sums)
        recent = inputs[max(time + 1 - len(code.generator), 0) : time + 1]
        used = [time - lag for lag, row in enumerate(recent[::-1]) if row.any()]
        formula = " + ".join(f"G{subscript(time - t)}u{subscript(t)}" for t in used) or "0"
        solution.append(
            f"$v{subscript(time)} = {formula}$:{QUAD}"
            + f";{QUAD}".join(f"${each}$" for each in spelled_sums)
        )
    solution += setting.symbol_tables(code.n, list(map(scribe.element, codeword.tolist())), "sent")
    unsent = Scenario(code, Pattern(np.ones(len(codeword), dtype=np.bool_)), codeword=codeword)
    return Exercise(
        question=(
            f"Encode the message {message}, after which come zeros. Block $vₜ$ is "
            f"$G₀uₜ + G₁uₜ₋₁ + …$, where $Gᵢ$ is the coefficient of $zⁱ$ in $G(z)$. Give all "
            f"{counted(len(codeword), 'symbol')}."
        ),
        given=setting.polynomials("G", scribe, code.generator),
        symbols=setting.symbol_tables(code.n, [""] * len(codeword), "sent"),
        blanks=[Blank("Codeword", tuple(codeword.tolist()), scribe)],
        solution=solution,
        scenario=unsent,
        answered=replace(unsent, pattern=Pattern(~unsent.pattern.erased)),
        room=35,
    )
