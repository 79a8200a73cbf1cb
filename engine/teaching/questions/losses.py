"""“Why can no decoder recover this?”"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import strategies
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lost import second_codeword
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.exercise import Blank, Exercise
from guardspace.engine.teaching.questions.parts import Part
from guardspace.engine.theorems.ceilings import most_recoverable
from guardspace.engine.wording import counted, span


def _rivals(scenario: Scenario) -> Iterator[Part]:
    code, lost = scenario.code, scenario.decode().lost
    other = second_codeword(scenario, int(lost[0]), Progress())
    if other is not None and setting.is_for_hand(code.field):
        yield "For instance, both of these are codewords, and agree with all that was received."
        scribe = setting.scribe_of(code.field)
        for label, word in (("one", scenario.sent), ("another", other)):
            yield from setting.symbol_tables(
                code.n, list(map(scribe.element, word.tolist())), label
            )


def exercise(code: Code, stream: Stream) -> Exercise:
    blocks = code.degree // code.k + 1 + stream.below(3)
    degrees = code.band.degrees.tolist()
    checks = sum(blocks + degree for degree in degrees)
    erasures = checks + 1 + stream.below(min(blocks * code.n - checks, 2))
    burst = setting.scattered(blocks * code.n, erasures, stream).reshape(blocks, code.n)
    first = 1 + stream.below(2)
    scenario = setting.sent_through(code, np.pad(burst, ((first, 1), (0, 0))), stream)
    scenario = replace(scenario, strategy=strategies.CEILING.name)
    where = span("block", first, first + blocks)
    is_the_theorems = checks == most_recoverable(blocks, code.n - code.k, code.memory)
    sums = " + ".join(f"({blocks} + {degree})" for degree in degrees)
    sums = sums.strip("()") if len(degrees) == 1 else sums
    return Exercise(
        question=(
            f"Why can no decoder recover all the erasures here? Count them, and count the parity "
            f"checks that overlap {where}. A row of $H(z)$ of degree $d$ gives a check on "
            "$d + 1$ blocks, which slides along one block at a time, also over the zeros at the "
            "ends."
        ),
        given=(),
        symbols=setting.received(scenario),
        blanks=[Blank("Erasures", (erasures,)), Blank("Checks", (checks,))],
        solution=[
            f"A row of degree $d$ has ${blocks} + d$ checks that overlap {where}, which makes "
            f"${sums} = {checks}$. No other check holds an unknown, and "
            f"{counted(checks, 'linear equation')} cannot determine {erasures} unknowns"
            f"{' (Theorem VII.1)' if is_the_theorems else ''}.",
            *_rivals(scenario),
        ],
        scenario=scenario,
        done=len(scenario.decode().steps),
        room=20,
    )
