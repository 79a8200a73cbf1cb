"""What a window of the user's own would determine, or why it determines nothing."""

from guardspace.engine.decoding.narration import KIND_NAMES
from guardspace.engine.decoding.steps import Kind, TriedStep
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.trials import crowded_ends
from guardspace.engine.decoding.voice import PLAIN, Voice
from guardspace.engine.theorems.windows import crowding
from guardspace.engine.wording import counted, span, subscript

_MOST_NAMED = 6  # symbols


def _smaller_window_that_fits(trace: Trace, step: TriedStep) -> int | None:
    """The least j for which a window from the same guard space holds erasures, and is not crowded.

    Every MDP code solves such a window if j ≤ L, so a failure there is due to a zero minor.
    """
    if step.kind is Kind.RESTART or step.in_guard:
        return None
    counts = trace.erasures_per_block(step.index, step.window).tolist()
    counts = counts[::-1] if step.kind is Kind.BACKWARD else counts
    sizes = (j for j in range(step.j + 1) if any(counts[: j + 1]))
    per_block = trace.band.checks_per_block
    return next((j for j in sizes if not crowding(counts[j::-1], per_block)), None)


def obstacle(trace: Trace, step: TriedStep, voice: Voice = PLAIN) -> str:
    """Why the window leaves some of its erasures unknown, as a clause that follows “because”."""
    checks, ends = trace.checks_in(step), crowded_ends(trace, step)
    if step.in_guard and (ends or step.erasures > checks):
        also = ", and there are more erasures than checks" * (
            step.erasures - step.in_guard > checks
        )
        return f"its guard space contains an erasure{also}"
    if not step.recovered and (j := _smaller_window_that_fits(trace, step)) is not None:
        where = "" if j == step.j else f" at j = {j}"
        return (
            f"a minor of this code is zero. There are enough checks{where}, but the matrix "
            "columns that belong to the erasures are linearly dependent"
        )
    if step.erasures > checks:
        return "there are more erasures than checks"
    if ends:
        crowds = (end.in_words(*voice.length(trace, len(end.blocks))) for end in ends)
        return f"the window is crowded. It has {'. It also has '.join(crowds)}"
    return (
        "a minor of this code is zero. There are enough checks, but the rank of the equations is "
        f"only {step.rank:,}"
    )


def _named(step: TriedStep) -> str:
    names = [f"x{subscript(position)}" for position in step.positions]
    if len(names) <= _MOST_NAMED:
        return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
    return (
        f"all {step.recovered:,} erasures"
        if step.recovered == step.erasures
        else f"{step.recovered:,} of the erasures"
    )


def trial_sentence(trace: Trace, step: TriedStep, voice: Voice = PLAIN) -> str:
    """What the window holds, which symbols its checks determine, and which runs that recovers."""
    said, gained = _yield(trace, step, voice), voice.gained(trace, step, would=not step.is_applied)
    return f"{said} {gained}." if gained else said


def _yield(trace: Trace, step: TriedStep, voice: Voice) -> str:
    blocks = span("block", step.window.start, step.window.stop)
    window = f"Your {KIND_NAMES[step.kind]} window on {blocks}"
    if voice.in_symbols:
        symbols = trace.positions(step.window)
        where = voice.pieces(trace, step.window) or span("symbol", symbols.start, symbols.stop)
        window = (
            f"Your {KIND_NAMES[step.kind]} window of {counted(len(symbols), 'symbol')} ({where})"
        )
    if not step.erasures:
        return f"{window} contains no erasure, so it has nothing to solve."
    in_guard = f" ({step.in_guard:,} in the guard space)" if step.in_guard else ""
    checks = counted(trace.checks_in(step), "check")
    held = f"{window} contains {counted(step.erasures, 'erasure')}{in_guard} and gives {checks}."
    verb = "has recovered" if step.is_applied else "would determine"
    if step.is_pending:
        return f"{held} Its equations are being solved…"
    if step.recovered == step.erasures:
        return f"{held} The window {verb} {_named(step)}."
    if not step.recovered:
        return f"{held} The window determines no symbol, because {obstacle(trace, step, voice)}."
    rest = (
        "the other erasure"
        if (left := step.erasures - step.recovered) == 1
        else f"the other {left:,} erasures"
    )
    return (
        f"{held} The window {verb} {_named(step)}. The window cannot determine {rest}, because "
        f"{obstacle(trace, step, voice)}."
    )


def trial_captions(trace: Trace, step: TriedStep) -> list[str]:
    """What to write above the window: the full form first, then ever shorter ones."""
    checks = trace.checks_in(step)
    sign = "≤" if step.erasures <= checks else ">"
    counts = f"{counted(step.erasures, 'erasure')} {sign} {counted(checks, 'check')}"
    gain = ""
    if step.erasures and not step.is_pending and step.recovered < step.erasures:
        gain = f", {step.recovered or 'none'} determined"
    name = f"your {KIND_NAMES[step.kind]} window, j = {step.j}"
    return [f"{name}: {counts}{gain}", counts + gain, f"{step.erasures} {sign} {checks}"]
