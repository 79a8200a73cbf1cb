"""Decoding by hand: the user's own windows, solved one after another."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from guardspace.engine.decoding.steps import Steps, TriedStep
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.trials import Trial, tried
from guardspace.engine.progress import Progress


@dataclass(frozen=True, eq=False, repr=False)
class HandTrace(Trace):
    """The decoder's first steps, and then the user's. What neither has solved is still erased."""

    own: tuple[TriedStep, ...] = ()  # the user's, which are the last of `steps`

    @property
    def has_quick_delays(self) -> bool:
        """Always False: delays are defined for a strategy, and the user's windows follow none."""
        return False


def _cut_short(trace: Trace, index: int) -> HandTrace:
    is_open = trace.settled >= index
    return HandTrace(
        scheme=trace.scheme,
        method=trace.method,
        largest=trace.largest,
        steps=Steps(trace.steps.rows[:index]),
        symbols=np.where(is_open, 0, trace.symbols).astype(trace.symbols.dtype),
        was_erased=trace.was_erased,
        is_lost=trace.is_lost | is_open,
        settled=np.minimum(trace.settled, index),
        systems=trace.systems[:0],
        multiplications=0,
    )


def _with_step(trace: HandTrace, step: TriedStep) -> HandTrace:
    symbols, is_lost, positions = trace.symbols.copy(), trace.is_lost.copy(), list(step.positions)
    symbols[positions], is_lost[positions] = step.values, False
    settled = trace.settled + (trace.settled == step.index)  # What was open stays open.
    settled[positions] = step.index
    numbers = step.blocks.start, step.blocks.stop, step.j, step.erasures, step.rank, step.recovered
    row = np.array([[step.kind, step.outcome, *numbers]], dtype=trace.steps.rows.dtype)
    return replace(
        trace,
        steps=Steps(np.vstack([trace.steps.rows, row])),
        symbols=symbols,
        is_lost=is_lost,
        settled=settled,
        own=(*trace.own, replace(step, is_applied=True)),
    )


def by_hand(
    trace: Trace, index: int, trials: Sequence[Trial], progress: Progress | None = None
) -> HandTrace:
    """The first `index` steps of a decoding, followed by these windows in their order.

    A window that determines nothing, as it may after the pattern was edited, makes no step.

    >>> from guardspace.engine import load
    >>> from guardspace.engine.decoding.steps import Kind
    >>> windows = Trial(Kind.FORWARD, 1, 0), Trial(Kind.FORWARD, 2, 2)
    >>> by_hand(load("welcome").decode(), 0, windows).recovered.tolist()
    [3, 4, 5, 6]
    """
    hand = _cut_short(trace, index)
    for trial in trials:
        if (step := tried(hand, len(hand.steps), trial, progress)).recovered:
            hand = _with_step(hand, step)
    return hand
