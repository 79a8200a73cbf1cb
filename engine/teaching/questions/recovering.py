"""“Recover these values.”"""

from collections.abc import Iterator

import numpy as np

from guardspace.engine.codes.code import Code
from guardspace.engine.decoding.steps import Step
from guardspace.engine.decoding.system import system_of
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.exercise import Blank, Exercise
from guardspace.engine.teaching.questions.parts import QUAD, Formula, Matrices, Part
from guardspace.engine.teaching.workings.elimination import Working
from guardspace.engine.teaching.workings.sums import Scribe, plain, unknown_name
from guardspace.engine.wording import listed

_UNKNOWNS = 3


def _merit(trace: Trace) -> int:
    """How good an exercise is: best if it needs two equations at once, 0 if a symbol is lost."""
    if len(trace.lost):
        return 0
    return 1 + any(step.recovered > 1 for step in trace.steps)


def _scenario(code: Code, stream: Stream) -> Scenario:
    blocks = max(len(code.generator) + 3, 6 if code.n < 4 else 3)
    best = 0, setting.sent_through(code, np.zeros(0, dtype=np.bool_), stream)
    for attempt in range(setting.TRIES):
        count = max(_UNKNOWNS - 3 * attempt // setting.TRIES, 1)  # A weak code gets fewer.
        erased = np.zeros((blocks, code.n), dtype=np.bool_)
        first = stream.below(blocks - 2)
        erased[first : first + 3] = setting.scattered(3 * code.n, count, stream).reshape(3, -1)
        scenario = setting.sent_through(code, erased, stream)
        best = max(best, (_merit(scenario.decode()), scenario), key=lambda each: each[0])
        if best[0] == 2 or (best[0] and attempt > 20):
            break
    return best[1]


def _worked(trace: Trace, step: Step, scribe: Scribe) -> Iterator[Part]:
    system = system_of(trace, step)
    working = Working(system, scribe)
    rows = [row for row in working.rows if system.a[row].any()]
    times = dict.fromkeys(
        system.first_time + system.rows[row] // trace.band.checks_per_block for row in rows
    )
    checks = "The checks" if len(rows) > 1 else "The check"
    yield f"{checks} for $t = {listed(times)}$, with the known terms then moved to the right:"
    for row in rows:
        yield f"${plain(working.check(row))}${QUAD}gives{QUAD}${plain(working.moved(row))}$"
    if len(rows) > 1 and working.operations:
        yield "Row operations on their coefficients:"
        stages = [
            ("", working.augmented),
            *((f"{each.formula}:", each.matrix) for each in working.operations),
        ]
        yield Matrices(
            [setting.numbers(name, scribe, each, len(working.names)) for name, each in stages]
        )
    elif (inverse := scribe.field.inverse(system.a[rows[0]].max())) != 1:
        yield f"Multiply by ${scribe.element(inverse)}$, the inverse of the coefficient."
    found = zip(system.unknowns[system.determined], system.x[system.determined], strict=True)
    yield Formula(
        f",{QUAD}".join(f"{unknown_name(p)} = {scribe.element(value)}" for p, value in found)
    )


def exercise(code: Code, stream: Stream) -> Exercise:
    scenario, scribe = _scenario(code, stream), setting.scribe_of(code.field)
    trace = scenario.decode()
    blanks = [Blank(unknown_name(p), (int(trace.symbols[p]),), scribe) for p in trace.erased]
    names = ", ".join(blank.name for blank in blanks)
    return Exercise(
        question=f"Use the parity checks to recover ${names}$.",
        given=(),
        symbols=setting.received(scenario, with_names=True),
        blanks=blanks,
        solution=[
            part for step in trace.steps if step.recovered for part in _worked(trace, step, scribe)
        ],
        scenario=scenario,
        done=len(trace.steps),
        room=55,
    )
