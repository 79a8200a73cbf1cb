"""“Which window comes next?”"""

from collections.abc import Iterator

import numpy as np

from guardspace.engine.arrays import Bools
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.attempts import SLIDING, attempts
from guardspace.engine.decoding.steps import Kind, Step
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.exercise import Blank, Exercise
from guardspace.engine.teaching.questions.parts import QUAD, Part
from guardspace.engine.wording import counted

_LARGEST = 4
_KINDS = tuple(SLIDING)  # in the decoder's order of preference


def suits(code: Code) -> bool:
    """Whether the code has memory, and so guard spaces and kinds of window."""
    return code.memory > 0


def _by_the_rules(scenario: Scenario) -> tuple[Kind, int] | None:
    """The answer from the counts alone, by trying every window as the exercise describes it."""
    code, largest = scenario.code, scenario.largest
    memory, checks = code.memory, code.n - code.k
    counts = np.pad(scenario.pattern.erased.reshape(-1, code.n).sum(axis=1), memory + largest)
    for kind, fits in SLIDING.items():
        for j in range(largest + 1):
            for window in np.lib.stride_tricks.sliding_window_view(counts, memory + j + 1).tolist():
                needed = {Kind.FORWARD: window[memory], Kind.BACKWARD: window[j]}.get(
                    kind, sum(window)
                )
                if needed and fits(window, checks, memory):
                    return kind, j
    return None


def _pattern(code: Code, kind: Kind, largest: int, stream: Stream) -> Bools:
    """A light stretch, with a burst on each side from which it must not be reached."""
    checks = code.n - code.k
    burst = np.ones((((largest + 1) * checks) // code.n + 1, code.n), dtype=np.bool_)
    j = 1 + stream.below(largest)
    blocks = j + 1 + code.memory * (kind is Kind.RESTART)
    light = setting.scattered(blocks * code.n, (j + 1) * checks, stream).reshape(blocks, code.n)
    before = [] if kind is Kind.FORWARD else [burst]
    after = [] if kind is Kind.BACKWARD else [burst]
    pieces = [*before, light, *after]
    return np.pad(np.concatenate(pieces), ((stream.below(3), 1), (0, 0)))


def _found(code: Code, stream: Stream) -> tuple[Scenario, Step]:
    """A scenario and its step, where the decoder does just what the counts alone say."""
    largest = min(max(code.L, 1), _LARGEST)
    first = stream.below(len(_KINDS))
    for attempt in range(len(_KINDS) * setting.TRIES):
        wanted = _KINDS[first - attempt // setting.TRIES]
        scenario = setting.sent_through(
            code, _pattern(code, wanted, largest, stream), stream, largest
        )
        answer = _by_the_rules(scenario)
        if answer and answer[0] is wanted and (answer[1] or attempt % setting.TRIES > 40):
            step = next((each for each in scenario.decode().steps if each.recovered), None)
            if step and (step.kind, step.j) == answer:
                return scenario, step
    raise GuardspaceError(f"no pattern was found on which the counts alone guide the {code}.")


def _rules(code: Code, largest: int) -> Iterator[Part]:
    checks = code.n - code.k
    times = "" if checks == 1 else str(checks)
    budget = "j + 1" if checks == 1 else f"{checks}(j + 1)"
    guard = counted(code.memory, "clean block")
    yield f"Every window has $j ≤ {largest}$, and holds from 1 to ${budget}$ erasures."
    yield f"Forward: {guard}, and then $j + 1$ blocks, of which the first has an erasure."
    yield f"Backward: $j + 1$ blocks, of which the last has an erasure, and then {guard}."
    yield (
        f"Restart: any $j + {code.memory + 1}$ blocks in a row that are crowded at neither end. An "
        f"end is crowded if, for some $s$, the $s$ blocks at that end hold more than ${times}s$ "
        "erasures."
    )


def _solution(trace: Trace, step: Step) -> Iterator[Part]:
    if passed := [narration.KIND_NAMES[kind] for kind in _KINDS[: _KINDS.index(step.kind)]]:
        yield f"Every {' and every '.join(passed)} window holds more erasures than it may."
    tried = (f"$j = {each.j}$: {each.counts}, {each.reason}" for each in attempts(trace, step))
    yield f"Where the {narration.KIND_NAMES[step.kind]} window begins, the sizes give:"
    yield from (f"{QUAD}{each}." for each in tried)
    yield narration.sentence(trace, step)


def exercise(code: Code, stream: Stream) -> Exercise:
    scenario, step = _found(code, stream)
    names = tuple(narration.KIND_NAMES[kind] for kind in _KINDS)
    return Exercise(
        question=(
            "The decoder goes forward if it can, else backward, else it restarts, and it takes the "
            "smallest window of that kind. Which kind of window can it use first here, and with "
            "which $j$?"
        ),
        given=list(_rules(code, scenario.largest)),
        symbols=setting.received(scenario),
        blanks=[Blank("Kind", (_KINDS.index(step.kind),), options=names), Blank("j", (step.j,))],
        solution=list(_solution(scenario.decode(), step)),
        scenario=scenario,
        done=step.index + 1,
        room=15,
    )
