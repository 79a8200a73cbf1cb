"""What a lecturer would say at each step, with the step's own numbers."""

import numpy as np

from guardspace.engine.algebra.notation.formatting import SCREEN, Style
from guardspace.engine.decoding.steps import Kind, Outcome, State, Step
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.theorems.hypotheses import (
    has_column_distance_above,
    is_complete_mdp,
    is_reverse_mdp,
)
from guardspace.engine.theorems.windows import crowding
from guardspace.engine.wording import capitalised, counted, span

KIND_NAMES = {
    Kind.FORWARD: "forward",
    Kind.BACKWARD: "backward",
    Kind.RESTART: "restart",
    Kind.WHOLE: "whole system",
    Kind.BLOCK: "MDS block",
    Kind.TURN: "turn round",
    Kind.GIVE_UP: "give up",
}
_SECTIONS = {
    Kind.FORWARD: "section III",
    Kind.BACKWARD: "section IV",
    Kind.RESTART: "section VI",
    Kind.WHOLE: "the paper's equation 1",
    Kind.BLOCK: "section VII",
    Kind.TURN: "section IV",
    Kind.GIVE_UP: "Remark III.7",
}


def _blocks(trace: Trace, blocks: range) -> str:
    """Name the blocks that exist."""
    return span("block", max(blocks.start, 0), min(blocks.stop, trace.block_count))


def _blocks_and_zeros(trace: Trace, blocks: range) -> str:
    """Name the zero blocks beyond the ends as well, since they bring checks too."""
    before, after = -blocks.start, blocks.stop - trace.block_count
    names = [
        _blocks(trace, blocks),
        f"{counted(before, 'zero block')} before the start" if before > 0 else "",
        f"{counted(after, 'zero block')} after the end" if after > 0 else "",
    ]
    return " and ".join(filter(None, names))


def _guard(trace: Trace, step: Step) -> str:
    side = "before" if step.kind is Kind.FORWARD else "after"
    memory = trace.band.memory
    if memory == 0:
        return "this code needs no guard space"
    part = trace.inside(step.guards[0])
    if part.start == part.stop:
        return f"the zeros {side} the sequence are a guard space"
    return f"the guard space {side} {'it' if step.j == 0 else 'them'} is clean"


def _theorem(trace: Trace, step: Step) -> str:
    """The theorem that promised this step's success; empty unless its hypothesis is proven."""
    code = trace.code
    if step.outcome is not Outcome.SOLVED:
        return ""
    if step.kind is Kind.FORWARD and has_column_distance_above(code, step.j, step.erasures):
        return "Theorem III.1"
    if step.kind is Kind.BACKWARD and step.j <= code.L and is_reverse_mdp(code):
        return "Theorem IV.5"
    if step.kind is Kind.RESTART and step.j <= code.L and is_complete_mdp(code):
        return "Theorem VI.6"
    return ""


def _gain(step: Step) -> str:
    if step.rank < step.erasures:
        return f"determines {step.recovered:,} of them"
    return {1: "solves it", 2: "solves both"}.get(step.erasures, f"solves all {step.erasures:,}")


def _why_not_all(trace: Trace, step: Step) -> str:
    """Either the far end of the window has too few checks, or columns happen to be dependent."""
    counts = trace.erasures_per_block(step.index, step.window)
    from_far_end = (counts if step.kind is Kind.BACKWARD else counts[::-1]).tolist()
    blocks = crowding(from_far_end, trace.band.checks_per_block)
    if blocks is None:
        return "the columns of the others are dependent"
    place = "its farthest block" if blocks == 1 else f"its {blocks:,} farthest blocks"
    erasures = counted(sum(from_far_end[:blocks]), "erasure")
    return f"the {erasures} in {place} meet only {counted(trace.budget(blocks - 1), 'check')}"


def _sliding(trace: Trace, step: Step) -> str:
    name = KIND_NAMES[step.kind]
    checks = counted(trace.checks(step.kind, step.j), "check")
    held = f"{counted(step.erasures, 'erasure')} against {checks}"
    where = _blocks_and_zeros(trace, step.window)
    if step.outcome is Outcome.TOO_MANY:
        start = step.window[0 if step.kind is Kind.FORWARD else -1]
        return (
            f"Going {name} from block {start} is stuck: every window holds more erasures than "
            f"checks, and the largest, j = {step.j}, has {held}"
        )
    if step.outcome is Outcome.SINGULAR:
        return (
            f"The counts fit in {where}, with {held}, but their columns are dependent: the {name} "
            f"window has rank {step.rank:,} and determines nothing"
        )
    if step.kind is Kind.RESTART:
        counts = f"No guard space is needed in {where}, with {held} and neither end crowded"
    else:
        verb = "has" if len(step.window) == 1 else "have"
        counts = f"{capitalised(where)} {verb} {held}, and {_guard(trace, step)}"
    result = f"so the {name} window {_gain(step)}"
    if step.rank < step.erasures:
        result += f": {_why_not_all(trace, step)}"
    elif _theorem(trace, step):
        return f"{counts}, {result}"
    return f"{counts}. The system has rank {step.rank:,}, {result}"


def _skips_a_guard_space(trace: Trace, step: Step) -> bool:
    """Whether there is one between the place where the decoder is stuck and this turn."""
    stuck = trace.steps[max(step.index - 1, 0)]
    if stuck.kind is not Kind.FORWARD or stuck.outcome is Outcome.SOLVED:
        return False
    passed = range(stuck.window.start, step.blocks.start)
    erased = np.flatnonzero(trace.erasures_per_block(step.index, passed))
    return bool((np.diff(erased) > trace.band.memory).any())


def _turn(trace: Trace, step: Step) -> str:
    turning = "and turns round to work back with the reverse code"
    if not step.blocks:
        return f"The decoder waits until block {step.blocks.start - 1} is in, {turning}"
    at_end = step.blocks.start >= trace.block_count
    guard = "the zeros after the end" if at_end else _blocks_and_zeros(trace, step.blocks)
    if _skips_a_guard_space(trace, step):
        return (
            "The decoder passes over a guard space within its largest window, waits for the one "
            f"after that window's last erasure, {guard}, {turning}"
        )
    return f"The decoder waits for the next guard space, {guard}, {turning}"


def _mds_block(trace: Trace, step: Step) -> str:
    missing = len(trace.missing(step.blocks))
    held = counted(step.erasures - missing, "erasure")
    if missing:
        held += f" and lacks {counted(missing, 'symbol')}: {counted(step.erasures, 'unknown')}"
    block = f"Block {step.blocks.start} of the {trace.scheme.size} MDS code holds {held}"
    if step.outcome is Outcome.SOLVED:
        return f"{block}, within its N − K = {trace.budget(0)} checks, so it {_gain(step)}"
    return f"{block}, more than its N − K = {trace.budget(0)} checks, so they stay lost"


def _sentence(trace: Trace, step: Step) -> str:
    if step.kind is Kind.TURN:
        return _turn(trace, step)
    if step.kind is Kind.GIVE_UP:
        why = trace.method.why_given_up
        were = np.count_nonzero(trace.was_erased[trace.inside(step.blocks)])
        which = "The erasures" if were == step.erasures else "The remaining erasures"
        return f"{which} in {_blocks(trace, step.blocks)} {why} {step.erasures:,} lost"
    if step.kind is Kind.WHOLE:
        return (
            f"All the checks on {_blocks(trace, step.window)} together have rank {step.rank:,} "
            f"for {counted(step.erasures, 'erasure')}, so the whole system "
            + (_gain(step) if step.recovered else "determines none")
        )
    return _mds_block(trace, step) if step.kind is Kind.BLOCK else _sliding(trace, step)


def sentence(trace: Trace, step: Step) -> str:
    """What happened and why, ending with its theorem, or else with its place in the paper."""
    ceiling = step.kind is Kind.GIVE_UP and trace.method.is_optimal
    source = _theorem(trace, step) or _SECTIONS[Kind.WHOLE if ceiling else step.kind]
    return f"{_sentence(trace, step)} ({source})."


def headline(trace: Trace, step: Step) -> str:
    """A few words, for a list of steps."""
    name = capitalised(KIND_NAMES[step.kind])
    if step.kind is Kind.TURN:
        return f"{name} at block {step.blocks.start}"
    if step.kind is Kind.GIVE_UP:
        return f"{name}: {step.erasures:,} lost"
    if step.outcome is Outcome.SOLVED:
        return f"{name}: solves {step.recovered:,} in {_blocks(trace, step.window)}"
    if step.outcome is Outcome.TOO_MANY:
        return f"{name}: stuck"
    return f"{name}: nothing determined"


def window_captions(trace: Trace, step: Step) -> list[str]:
    """What to write on the window: the full form first, then ever shorter ones."""
    name = KIND_NAMES[step.kind]
    if not step.has_window:
        return [f"{step.erasures:,} given up", "lost"] if step.kind is Kind.GIVE_UP else [name]
    budget = step.rank if step.kind is Kind.WHOLE else trace.checks(step.kind, step.j)
    sign = "≤" if step.erasures <= budget else ">"
    right = f"rank {budget:,}" if step.kind is Kind.WHOLE else counted(budget, "check")
    counts = f"{counted(step.erasures, 'erasure')} {sign} {right}"
    if step.outcome is Outcome.SINGULAR and step.kind is not Kind.WHOLE:
        counts += f", but rank {step.rank}"
    size = "" if step.kind in (Kind.WHOLE, Kind.BLOCK) else f", j = {step.j}"
    return [f"{name}{size}: {counts}", counts, f"{step.erasures} {sign} {budget}"]


def as_received(trace: Trace) -> str:
    if len(trace.erased) == len(trace):
        return f"All {len(trace):,} symbols are unknown."
    return f"These {len(trace):,} symbols arrived with {counted(len(trace.erased), 'erasure')}."


def about_symbol(trace: Trace, done: int, position: int, style: Style) -> str:
    """Where it is, and what has become of it after `done` steps."""
    place = f"Symbol {position:,}, in block {(position + trace.lead) // trace.band.n:,}"
    value = SCREEN.element(trace.band.field, trace.symbols[position], style)
    number = int(trace.settled[position]) + 1
    if number == 0:
        return f"{place}\nReceived: {value}"
    if number > done:
        return f"{place}\nErased"
    if trace.is_lost[position]:
        return f"{place}\nGiven up in step {number:,}. Right-click to ask why."
    kind = KIND_NAMES[trace.steps[number - 1].kind]
    recovered = f"{place}\nRecovered in step {number:,} ({kind}): {value}"
    if not trace.has_quick_delays:
        return recovered
    delay = counted(int(trace.delays(np.array([position]))[0]), "later symbol")
    late = ": too late" if int(trace.final_states[position]) == State.LATE else ""
    return f"{recovered}\nIt had to wait for {delay}{late}."


def summary(trace: Trace) -> str:
    if not len(trace.erased):
        return "Nothing is erased."
    late = "" if trace.deadline is None else f"{len(trace.late):,} of them too late, "
    return (
        f"{len(trace.recovered):,} of {counted(len(trace.erased), 'erasure')} recovered, {late}"
        f"Φ = {trace.phi:.3f}."
    )
