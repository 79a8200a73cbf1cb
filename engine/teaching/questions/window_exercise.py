"""“Which window comes next?” on paper, with the rule and the patterns that the strip uses too."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from guardspace.engine.arrays import Bools, Ints
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.attempts import SLIDING, attempts
from guardspace.engine.decoding.steps import Kind, Step
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.trials import Trial
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.questions import setting
from guardspace.engine.teaching.questions.exercise import Blank, Exercise
from guardspace.engine.teaching.questions.parts import QUAD, Part
from guardspace.engine.teaching.questions.question import Question
from guardspace.engine.wording import counted

NAME = "window"
_LARGEST = 4
_KINDS = tuple(SLIDING)  # in the decoder's order of preference


def suits(code: Code) -> bool:
    """Whether the code has memory, and so guard spaces and kinds of window."""
    return code.memory > 0


def _largest_j(code: Code) -> int:
    """The limit on j in a made-up question: L, but at least 1 and small enough for hand work."""
    return min(max(code.L, 1), _LARGEST)


def fitting(code: Code, counts: Ints, kind: Kind, j: int) -> Iterator[Trial]:
    """The windows of one kind and size that the counts allow, from left to right.

    `counts` has the erasures of each block. A forward window must begin with an erasure, and a
    backward window must end with one.
    """
    memory, checks = code.memory, code.n - code.k
    windows = sliding_window_view(np.pad(counts, memory + j), memory + j + 1)
    totals = windows.sum(axis=1)
    needed = {Kind.FORWARD: windows[:, memory], Kind.BACKWARD: windows[:, j]}.get(kind, totals)
    for start in np.flatnonzero((needed > 0) & (totals <= (j + 1) * checks)).tolist():
        if SLIDING[kind](windows[start].tolist(), checks, memory):
            yield Trial(kind, start - j - memory * (kind is not Kind.FORWARD), j)


def _by_the_rules(scenario: Scenario) -> tuple[Kind, int] | None:
    """The answer from the counts alone, by trying every window as the exercise describes it."""
    code = scenario.code
    counts = scenario.pattern.erased.reshape(-1, code.n).sum(axis=1)
    sizes = ((kind, j) for kind in _KINDS for j in range(scenario.largest + 1))
    return next((size for size in sizes if any(fitting(code, counts, *size))), None)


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


def found(code: Code, stream: Stream, kinds: Sequence[Kind] = _KINDS) -> tuple[Scenario, Step]:
    """A scenario and its step, where the decoder does just what the counts alone say.

    The step is of one of these kinds.
    """
    largest = _largest_j(code)
    first = stream.below(len(kinds))
    for attempt in range(len(kinds) * setting.TRIES):
        wanted = kinds[first - attempt // setting.TRIES]
        scenario = setting.sent_through(
            code, _pattern(code, wanted, largest, stream), stream, largest
        )
        answer = _by_the_rules(scenario)
        if answer and answer[0] is wanted and (answer[1] or attempt % setting.TRIES > 40):
            step = next((each for each in scenario.decode().steps if each.recovered), None)
            if step and (step.kind, step.j) == answer:
                return scenario, step
    raise GuardspaceError(
        "this question needs a pattern for which counting erasures shows what the decoder does. "
        f"The program found no such pattern for the {code}. Choose an MDP code, such as the code "
        "of the example “welcome”."
    )


def with_a_restart(code: Code, stream: Stream) -> Scenario:
    """A scenario on which the counts allow a restart, whether or not its minor is zero."""
    largest = _largest_j(code)
    for _ in range(setting.TRIES):
        erased = _pattern(code, Kind.RESTART, largest, stream)
        sizes = range(largest + 1)
        if any(any(fitting(code, erased.sum(axis=1), Kind.RESTART, j)) for j in sizes):
            break
    return setting.sent_through(code, erased, stream, largest)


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
        yield f"Every {' and every '.join(passed)} window has more erasures than checks."
    tried = (f"$j = {each.j}$: {each.counts}, {each.reason}" for each in attempts(trace, step))
    yield f"For the {narration.KIND_NAMES[step.kind]} window, the decoder tries these sizes:"
    yield from (f"{QUAD}{each}." for each in tried)
    yield narration.sentence(trace, step)


def exercise(code: Code, stream: Stream) -> Exercise:
    scenario, step = found(code, stream)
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
        asked=Question(NAME),
        scenario=scenario,
        room=15,
    )
