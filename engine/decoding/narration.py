"""What a lecturer would say at each step, with the step's own numbers."""

import re
from collections.abc import Sequence

import numpy as np

from guardspace.engine.algebra.notation.formatting import SCREEN, Style
from guardspace.engine.channels.pattern import Label, Pattern
from guardspace.engine.decoding import runs
from guardspace.engine.decoding.steps import Kind, Outcome, State, Step
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.voice import PLAIN, Voice, are, joined
from guardspace.engine.theorems.hypotheses import (
    has_column_distance_above,
    is_complete_mdp,
    is_reverse_mdp,
)
from guardspace.engine.theorems.windows import crowding
from guardspace.engine.wording import capitalised, counted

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
    Kind.WHOLE: "section II",
    Kind.BLOCK: "section VII",
    Kind.TURN: "section IV",
    Kind.GIVE_UP: "Remark III.7",
}


def _place(trace: Trace, blocks: range, voice: Voice) -> str:
    """Name these blocks, and any zero blocks beyond the ends, since those give checks too."""
    names = [voice.span(trace, blocks)]
    for beyond, side in (
        (-blocks.start, "before the sequence"),
        (blocks.stop - trace.block_count, "after the sequence"),
    ):
        if beyond > 0:
            count, unit = voice.length(trace, beyond)
            names.append(f"{counted(count, f'zero {unit}')} {side}")
    return " and ".join(names)


def _with_pieces(trace: Trace, blocks: range, voice: Voice) -> str:
    """Name blocks as the paper does, by their length and their runs: “100 symbols of C”."""
    pieces = voice.pieces(trace, blocks)
    length = counted(*voice.length(trace, len(blocks)))
    if re.fullmatch(r"[\d,]+ of \S+", pieces):
        return f"{length} of {pieces.split()[-1]}"
    return f"{length} ({pieces})" if pieces else length


def _guard(trace: Trace, step: Step, voice: Voice) -> str:
    """The clause that says where the guard space of a forward or backward window lies."""
    side = "before" if step.kind is Kind.FORWARD else "after"
    memory = trace.band.memory
    if memory == 0:
        return "this code needs no guard space"
    part = trace.inside(step.guards[0])
    if part.start == part.stop:
        return f"the zeros {side} the sequence serve as a guard space"
    if voice.in_symbols:
        pieces = _with_pieces(trace, step.guards[0], voice)
        return f"the guard space has {pieces.replace(' symbol', ' known symbol', 1)}"
    beside = f"{side} the window"
    if part.stop - part.start < memory * trace.band.n:
        return f"all symbols {beside} are known, so they form a guard space"
    if memory == 1:
        return f"the block {beside} is known, so it forms a guard space"
    return f"the {memory:,} blocks {beside} are known, so they form a guard space"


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
    """What a step recovers, as the end of a sentence: “solves all 3 erasures”."""
    if step.rank < step.erasures:
        return f"determines {step.recovered:,} of the erasures"
    few = {1: "solves this erasure", 2: "solves both erasures"}
    noun = "unknowns" if step.kind is Kind.BLOCK else "erasures"
    return few.get(step.erasures, f"solves all {step.erasures:,} {noun}")


def _why_not_all(trace: Trace, step: Step, voice: Voice) -> str:
    """Why a window leaves some erasures unknown, as a clause that follows “because”.

    Either the end that is far from the guard space has too few checks, or some columns of this
    particular code are linearly dependent.
    """
    counts = trace.erasures_per_block(step.index, step.window)
    from_far_end = (counts if step.kind is Kind.BACKWARD else counts[::-1]).tolist()
    blocks = crowding(from_far_end, trace.band.checks_per_block)
    if blocks is None:
        return f"the rank of its system is only {step.rank:,}"
    count, unit = voice.length(trace, blocks)
    end = "leftmost" if step.kind is Kind.BACKWARD else "rightmost"
    place = f"its {end} {unit}" if count == 1 else f"its {count:,} {end} {unit}s"
    erasures = counted(sum(from_far_end[:blocks]), "erasure")
    checks = counted(trace.budget(blocks - 1), "check")
    return f"the {erasures} in {place} appear in only {checks}"


def _sliding(trace: Trace, step: Step, voice: Voice) -> str:
    """The sentence for a forward, a backward or a restart window."""
    name = KIND_NAMES[step.kind]
    erasures = counted(step.erasures, "erasure")
    checks = counted(trace.checks(step.kind, step.j), "check")
    if step.outcome is Outcome.TOO_MANY:
        start = voice.start_of(trace, step, is_backward=step.kind is not Kind.FORWARD)
        size = f"j = {step.j}"
        if voice.in_symbols:
            size = f"{counted(*voice.length(trace, len(step.window)))}, {size}"
        return (
            f"The decoder is stuck at {start} and cannot go {name}. Every window that it tries "
            f"has more erasures than checks. Even the largest window ({size}) contains {erasures} "
            f"and gives only {checks}"
        )
    if voice.in_symbols:
        length = counted(*voice.length(trace, len(step.window)))
        where = voice.pieces(trace, step.window) or _place(trace, step.window, voice)
        counts = f"The {name} window of {length} ({where})"
    else:
        counts = f"The {name} window on {_place(trace, step.window, voice)}"
    counts += f" contains {erasures} and gives {checks}."
    if step.outcome is Outcome.SINGULAR:
        return (
            f"{counts} So there are enough checks, but the matrix columns that belong to the "
            f"erasures are linearly dependent (their rank is only {step.rank:,}). The window "
            "determines no erasure"
        )
    result = _gain(step)
    if step.kind is Kind.RESTART:
        counts += " Each end of the window has enough checks for its erasures."
        result += " without a guard space"
    else:
        counts += f" {capitalised(_guard(trace, step, voice))}."
    if step.rank < step.erasures:
        return (
            f"{counts} The window {result} but not the rest, because "
            f"{_why_not_all(trace, step, voice)}"
        )
    if _theorem(trace, step):
        return f"{counts} The window therefore {result}"
    return f"{counts} The system has full rank {step.rank:,}, so the window {result}"


def _skips_a_guard_space(trace: Trace, step: Step) -> bool:
    """Whether a guard space lies between the place where the decoder is stuck and this turn."""
    stuck = trace.steps[max(step.index - 1, 0)]
    if stuck.kind is not Kind.FORWARD or stuck.outcome is Outcome.SOLVED:
        return False
    passed = range(stuck.window.start, step.blocks.start)
    erased = np.flatnonzero(trace.erasures_per_block(step.index, passed))
    return bool((np.diff(erased) > trace.band.memory).any())


def _turn(trace: Trace, step: Step, voice: Voice) -> str:
    turning = (
        "Then the decoder changes direction and decodes from right to left with the reverse code"
    )
    if not step.blocks:
        last = f"block {step.blocks.start - 1}"
        if voice.in_symbols:
            last = f"symbol {trace.positions(step.blocks).start - 1}"
        return f"The decoder waits until {last} has arrived. {turning}"
    at_end = step.blocks.start >= trace.block_count
    guard = "the zeros after the sequence" if at_end else _place(trace, step.blocks, voice)
    if voice.in_symbols and voice.pieces(trace, step.blocks):
        guard = _with_pieces(trace, step.blocks, voice)
    if _skips_a_guard_space(trace, step):
        return (
            "The decoder ignores a guard space that lies inside its largest window. It waits for "
            f"the first guard space after that window's last erasure: {guard}. {turning}"
        )
    return f"The decoder waits for the next guard space, which consists of {guard}. {turning}"


def _mds_block(trace: Trace, step: Step, voice: Voice) -> str:
    missing = len(trace.missing(step.blocks))
    held = counted(step.erasures - missing, "erasure")
    if missing:
        held += (
            f" and has {counted(missing, 'symbol')} outside the sequence, which makes "
            f"{counted(step.erasures, 'unknown')}"
        )
    place = f" ({voice.span(trace, step.blocks)})" if voice.in_symbols else ""
    block = f"Block {step.blocks.start} of the {trace.scheme.size} MDS code{place} contains {held}"
    checks = f"N − K = {counted(trace.budget(0), 'check')}"
    if step.outcome is Outcome.SOLVED:
        return f"{block}. The block gives {checks}, which is enough. So the MDS code {_gain(step)}"
    whose = voice.shares(trace, voice.given_up(trace, step)) if voice.has_runs else ""
    said = f"{block}. The block gives only {checks}, so its erasures stay lost"
    return f"{said}: {whose}" if whose else said


def _lost(trace: Trace, step: Step, voice: Voice) -> int:
    return len(voice.given_up(trace, step)) if voice.has_runs else step.erasures


def _giving_up(trace: Trace, step: Step, voice: Voice) -> str:
    part, lost = trace.inside(step.blocks), _lost(trace, step, voice)
    where, whose = f"in {voice.span(trace, step.blocks)}", ""
    if voice.pattern and voice.has_runs:
        whose = voice.shares(trace, voice.given_up(trace, step))
        if lost < step.erasures:  # The others belong to a lost past or future.
            name, start, stop = runs.scored_part(voice.pattern)
            is_all = part.start <= start and stop <= part.stop
            part = slice(max(part.start, start), min(part.stop, stop))
            where = name if is_all else f"{where}, counting only those {name},"
    were = np.count_nonzero(trace.was_erased[part])
    which = ("The erasure" if were == lost else "The remaining erasure") + "s" * (lost > 1)
    said = f"{which} {where} {trace.method.why_given_up} {counted(lost, 'symbol')}"
    return f"{said}: {whose}" if whose else said


def _sentence(trace: Trace, step: Step, voice: Voice) -> str:
    if step.kind is Kind.TURN:
        return _turn(trace, step, voice)
    if step.kind is Kind.GIVE_UP:
        return _giving_up(trace, step, voice)
    if step.kind is Kind.WHOLE:
        return (
            f"The decoder solves all the checks that involve {voice.span(trace, step.window)} "
            f"together, as one system. This whole system has {counted(step.erasures, 'unknown')}, "
            f"one for each erasure, and its rank is {step.rank:,}. The system "
            f"{_gain(step) if step.recovered else 'determines no erasure'}"
        )
    return (_mds_block if step.kind is Kind.BLOCK else _sliding)(trace, step, voice)


def sentence(trace: Trace, step: Step, voice: Voice = PLAIN) -> str:
    """Say what a step did and why.

    The sentence cites the theorem that guarantees the step, or else the section of the paper that
    describes it. It ends by naming the labelled runs that the step recovered.
    """
    ceiling = step.kind is Kind.GIVE_UP and trace.method.is_optimal
    source = _theorem(trace, step) or _SECTIONS[Kind.WHOLE if ceiling else step.kind]
    said = f"{_sentence(trace, step, voice)} ({source})."
    gained = voice.gained(trace, step)
    return f"{said} {gained}." if gained else said


def headline(trace: Trace, step: Step, voice: Voice = PLAIN) -> str:
    """A few words, for a list of steps."""
    name = capitalised(KIND_NAMES[step.kind])
    if step.kind is Kind.TURN:
        if voice.in_symbols:
            return f"{name} at symbol {trace.positions(step.blocks).start}"
        return f"{name} at block {step.blocks.start}"
    if step.kind is Kind.GIVE_UP:
        return f"{name}: {_lost(trace, step, voice):,} lost"
    if step.outcome is Outcome.SOLVED:
        return f"{name}: solves {step.recovered:,} in {voice.span(trace, step.window)}"
    if step.outcome is Outcome.TOO_MANY:
        return f"{name}: stuck"
    return f"{name}: nothing determined"


def window_captions(trace: Trace, step: Step, voice: Voice = PLAIN) -> list[str]:
    """What to write on the window: the full form first, then ever shorter ones."""
    name = KIND_NAMES[step.kind]
    if step.kind is Kind.GIVE_UP:
        return [f"{_lost(trace, step, voice):,} given up", "lost"]
    if not step.has_window:
        return [name]
    budget = step.rank if step.kind is Kind.WHOLE else trace.checks(step.kind, step.j)
    sign = "≤" if step.erasures <= budget else ">"
    right = f"rank {budget:,}" if step.kind is Kind.WHOLE else counted(budget, "check")
    counts = f"{counted(step.erasures, 'erasure')} {sign} {right}"
    if step.outcome is Outcome.SINGULAR and step.kind is not Kind.WHOLE:
        counts += f", but rank {step.rank}"
    size = "" if step.kind in (Kind.WHOLE, Kind.BLOCK) else f", j = {step.j}"
    return [f"{name}{size}: {counts}", counts, f"{step.erasures} {sign} {budget}"]


def as_received(trace: Trace, voice: Voice = PLAIN) -> str:
    if len(trace.erased) == len(trace):
        return f"All {len(trace):,} symbols are unknown."
    if voice.pattern and (part := runs.scored_part(voice.pattern)).name:
        erased = counted(runs.count_in(trace.erased, part.start, part.stop), "erasure")
        return f"The {part.stop - part.start:,} symbols {part.name} arrived with {erased}."
    return f"These {len(trace):,} symbols arrived with {counted(len(trace.erased), 'erasure')}."


def about_symbol(trace: Trace, done: int, position: int, style: Style) -> str:
    """Say where a symbol lies, and what has happened to it after `done` steps."""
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
    late = (
        ", which is more than the deadline allows"
        if int(trace.final_states[position]) == State.LATE
        else ""
    )
    return f"{recovered}\nThe decoder had to wait for {delay}{late}."


def _fates(trace: Trace, labels: Sequence[Label]) -> str:
    fates = runs.fates(trace, labels)
    whole = [each for each in fates if each.recovered == each.erased]
    partly = [
        f"{runs.name_of(run)} ({recovered:,} of {erased:,})"
        for run, erased, recovered, _ in fates
        if 0 < recovered < erased
    ]
    clauses = [
        are((each.run for each in whole if not each.late), "recovered"),
        are(
            (each.run for each in whole if each.late),
            "recovered, but partly or wholly after the deadline",
        ),
        f"{joined(partly)} {'is' if len(partly) == 1 else 'are'} partly recovered" * bool(partly),
        are((each.run for each in fates if not each.recovered), "lost"),
    ]
    return "".join(f"{clause}. " for clause in clauses if clause)


def summary(trace: Trace, voice: Voice = PLAIN) -> str:
    """Which runs were recovered and which were lost, and the score."""
    if not len(trace.erased):
        return "Nothing is erased."
    pattern = voice.pattern if voice.pattern and voice.has_runs else Pattern(trace.was_erased)
    score, (_, start, stop) = runs.score(trace, pattern), runs.scored_part(pattern)
    late = runs.count_in(trace.late, start, stop)
    erasures = counted(score.erased, "erasure")
    said = f"{score.recovered + late:,} of {erasures} recovered {score.where}".strip()
    if trace.deadline is not None:
        said += f", {late:,} of them too late"
    elif voice.has_runs:
        said += f" ({100 * score.phi:.1f}%)".replace(".0%", "%")
    if fates := _fates(trace, pattern.labels):
        said = f"{fates}In total: {said}"
    return f"{said}, Φ = {score.phi:.3f}."
