"""The user's own window: placing it, reshaping it and solving it, as pure moves of the cursor."""

from dataclasses import replace

from guardspace.engine.decoding.attempts import SLIDING
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.trials import Trial, first_try, trial_of
from guardspace.engine.teaching.cursor import Cursor
from guardspace.gui.state.moment import Moment


def in_hand(now: Moment) -> Trial | None:
    """The window on the strip, whether the user's or the decoder's, if it can be taken hold of."""
    step = now.own_step
    is_sliding = now.can_try and step is not None and step.kind in SLIDING
    return now.trial or (trial_of(step, step.j) if step and is_sliding else None)


def _within_reach(now: Moment, trial: Trial) -> Trial:
    """At least one of its blocks lies in the sequence."""
    length = len(trial.window(now.trace.band.memory))
    lowest = max(1 - length, -now.trace.band.memory)
    return trial._replace(block=min(max(trial.block, lowest), now.trace.block_count - 1))


def placed(now: Moment, trial: Trial) -> Cursor:
    """With a new window, on the symbols as they stand."""
    is_withheld = now.trial is not None and now.cursor.replaces_step
    return replace(now.cursor, line=None).trying(_within_reach(now, trial), is_withheld)


def reshaped(now: Moment, trial: Trial) -> Cursor:
    """With the window in hand changed to this one.

    The decoder's own window has already recovered its symbols. So to answer “what if it were
    longer?”, the changed window is tried in place of that step, on the symbols as they were then.
    """
    replaces_step = now.cursor.replaces_step if now.trial else now.hand is None
    return replace(now.cursor, line=None).trying(_within_reach(now, trial), replaces_step)


def begun(now: Moment, first_in_view: int) -> Cursor | None:
    """With a new window on the first unknown symbol from this position on."""
    start = min(max(first_in_view, 0) // now.trace.band.n, now.trace.block_count - 1)
    return placed(now, first_try(now.trace, now.shown, start)) if now.can_try else None


def shifted(now: Moment, blocks: int) -> Cursor | None:
    trial = in_hand(now)
    return trial and reshaped(now, trial._replace(block=trial.block + blocks))


def stretched(now: Moment, blocks: int) -> Cursor | None:
    """Longer or shorter at the end that lies away from the guard space."""
    if (trial := in_hand(now)) is None:
        return None
    memory = now.trace.band.memory
    window = trial.window(memory)
    changed = Trial.on(trial.kind, range(window.start, window.stop + blocks), memory)
    if trial.kind is Kind.BACKWARD:
        changed = changed._replace(block=window.stop - changed.j - 1)
    return reshaped(now, changed)


def turned(now: Moment, kind: Kind | None = None) -> Cursor | None:
    """On the same blocks, as a window of this kind, or else of the next kind."""
    if (trial := in_hand(now)) is None:
        return None
    kinds, memory = list(SLIDING), now.trace.band.memory
    kind = kinds[(kinds.index(trial.kind) + 1) % len(kinds)] if kind is None else kind
    return reshaped(now, Trial.on(kind, trial.window(memory), memory))


def solved(now: Moment) -> Cursor | None:
    """With the symbols that the window determines put on the strip; None if there are none."""
    if not (now.trial and now.step and now.step.recovered):
        return None
    done = now.decoder_done if now.hand else now.shown
    return replace(now.cursor.trying(None), done=done, solved=(*now.cursor.solved, now.trial))


def left(cursor: Cursor) -> Cursor:
    """Back at the decoder's own steps."""
    return cursor.at_step(cursor.done)
