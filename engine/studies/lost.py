"""Why a symbol was lost: what would recover it, or proof that nothing can."""

from dataclasses import dataclass, replace

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.arrays import Elements, Ints
from guardspace.engine.decoding import narration, strategies
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.theorems.ceilings import most_recoverable
from guardspace.engine.wording import counted, span


@dataclass(frozen=True, eq=False)
class Explanation:
    position: int
    text: str
    remedy: Scenario | None = None  # in which the symbol is recovered
    done: int = 0  # after this many steps
    other: Elements | None = None  # or a second codeword that fits everything received


def second_codeword(scenario: Scenario, position: int, progress: Progress) -> Elements | None:
    """A codeword that differs from the sent one at `position`, and only at erasures near it."""
    code = scenario.code
    erased = scenario.pattern.erased
    reach = code.memory + 1
    while True:
        block = position // code.n
        part = slice(max(block - reach, 0) * code.n, (block + reach + 1) * code.n)
        unknown = erased[part].copy()
        difference = code.field.zeros(len(unknown))
        unknown[position - part.start] = False
        difference[position - part.start] = 1
        solution = code.band.solve(difference, unknown, progress)
        if solution.contradiction is None:
            other = scenario.sent.copy()
            other[part] = code.field.add(other[part], solution.values)
            return other
        if len(unknown) == len(erased):
            return None
        reach *= 2


def _larger_window(scenario: Scenario, position: int, progress: Progress) -> Scenario | None:
    """The same strategy with the least J that recovers the symbol, if a moderate one does."""
    low = scenario.largest
    high = min(8 * (max(low, scenario.code.L) + 1), len(scenario.pattern) + low, limits.WINDOW)

    def recovers(window: int) -> bool:
        return not replace(scenario, window=window).decode(progress=progress).is_lost[position]

    if not scenario.method.gains_from_larger_windows or not recovers(high):
        return None
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if recovers(middle) else (middle, high)
    return replace(scenario, window=high)


def _by_count_alone(scenario: Scenario, differing: Ints) -> str:
    """A sentence, if the blocks where two codewords differ have more erasures than checks."""
    code = scenario.code
    first, stop = int(differing[0]) // code.n, int(differing[-1]) // code.n + 1
    erasures = int(scenario.pattern.erased[first * code.n : stop * code.n].sum())
    checks = most_recoverable(stop - first, code.n - code.k, code.memory)
    if erasures <= checks:
        return ""
    return (
        f" Counting also shows that some symbols must stay lost: the {erasures:,} erasures in "
        f"{span('block', first, stop)} appear in at most {counted(checks, 'check')} (Theorem "
        "VII.1)."
    )


def explain(scenario: Scenario, position: int, progress: Progress | None = None) -> Explanation:
    """Why the scenario's strategy leaves this symbol lost, and what would recover it."""
    progress = progress or Progress()
    other = second_codeword(scenario, position, progress)
    preface = ""
    if scenario.method.scheme.is_rival:
        blocks = scenario.decode(progress=progress)
        preface = narration.sentence(blocks, blocks.steps[int(blocks.settled[position])]) + " "
    if other is not None:
        sent, instead = (
            SCREEN.element(scenario.code.field, v[position]) for v in (scenario.sent, other)
        )
        differences = counted(int((other != scenario.sent).sum()), "erased symbol")
        text = (
            f"No decoder of this convolutional code can recover symbol {position}, because a "
            "second codeword also agrees with every received symbol. At this position the second "
            f"codeword has {instead} instead of {sent}. The two codewords differ in "
            f"{differences}, marked ≠ on the strip."
        )
        text += _by_count_alone(scenario, np.flatnonzero(other != scenario.sent))
        return Explanation(position, preface + text, other=other)
    candidates = (replace(scenario, strategy=each.name) for each in strategies.SIMPLEST_FIRST[:-1])
    remedy = next(
        (c for c in candidates if not c.decode(progress=progress).is_lost[position]), None
    )
    remedy = remedy or _larger_window(scenario, position, progress)
    remedy = remedy or replace(scenario, strategy=strategies.CEILING.name)
    trace = remedy.decode(progress=progress)
    step = trace.steps[int(trace.settled[position])]
    means = f"The decoder “{remedy.method.title}”"
    if remedy.window != scenario.window:
        means = f"With windows up to J = {remedy.window}, this decoder"
    text = (
        f"Symbol {position} can be recovered. {means} recovers it in step {step.index + 1}. "
        + narration.sentence(trace, step)
    )
    return Explanation(position, preface + text, remedy, step.index + 1)
