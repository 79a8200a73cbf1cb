"""The scripts that check a decoding: one step's system, or the whole decoded word."""

from collections.abc import Iterable
from functools import partial

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.arrays import Ints
from guardspace.engine.checking.script import SECONDS, Pace, Script
from guardspace.engine.decoding.steps import Outcome, Step, TriedStep
from guardspace.engine.decoding.system import check_times, system_of
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.wording import counted, span

_MOST_SYMBOLS = 20_000  # that a script lists for its steps, and again for H·v = 0
_MOST_STEPS = 500
_LONGEST_STEP = 10 * SECONDS  # A single step cannot be sampled, so it is given more time.


def has_system(step: Step) -> bool:
    """Whether the step has equations that were solved, or found to be singular."""
    is_pending = isinstance(step, TriedStep) and step.is_pending
    is_tried = step.outcome in (Outcome.SOLVED, Outcome.SINGULAR)
    return is_tried and step.erasures > 0 and not is_pending


def _begun(subject: str, trace: Trace) -> Script:
    """A script with the parity checks of the trace. The block code's are built by the script."""
    band = trace.band
    script = Script(subject, band, "windows")
    if trace.scheme.is_rival:
        script.legend = (
            "The code is the Reed-Solomon code, whose checks are rebuilt from the powers of "
            f"the element {band.field.primitive}. "
        )
        exponents = f"[r * c for c in range({band.n})][::-1]"
        rows = f"for r in range(1, {band.checks_per_block + 1})"
        script.data["H"] = "[]  # It is filled below."
        script.preamble = f"H.append([powers({band.field.primitive}, {exponents}) {rows}])"
        script.seconds += band.coefficients.size * script.pace.inverse
        if script.seconds > _LONGEST_STEP:
            raise GuardspaceError("galois would take too long to build this block code's checks.")
    else:
        script.data["H"] = repr(band.coefficients.tolist())
        script.add_product(trace.code)
    return script


def _add_symbols(
    script: Script,
    scenario: Scenario,
    trace: Trace,
    stretches: Iterable[range],
    own: dict[int, int],
) -> None:
    """List the symbols of these stretches of blocks. `own` has values that the trace lacks."""
    is_listed = np.zeros(len(trace), dtype=np.bool_)
    for blocks in stretches:
        is_listed[trace.inside(blocks)] = True
    received = np.ma.MaskedArray(trace.scheme.codeword(scenario.sent), trace.was_erased)
    edges = np.flatnonzero(np.diff(is_listed, prepend=False, append=False)).reshape(-1, 2)
    pieces = {start: received[start:stop].tolist() for start, stop in edges.tolist()}
    recovered = trace.recovered[is_listed[trace.recovered]]
    values = dict(zip(recovered.tolist(), trace.symbols[recovered].tolist(), strict=True))
    outside = None if trace.scheme.padding_is_erased else 0
    script.data |= {
        "LENGTH": f"{len(trace)}  # symbols in the word",
        "LEAD": f"{trace.lead}  # symbols of block 0 that lie before the word",
        "OUTSIDE": f"{outside}  # the symbols before and after the word",
        "RECEIVED": f"{pieces}",
        "RECOVERED": f"{values | own}",
    }
    script.legend += (
        "RECEIVED has stretches of the word, each under its first position, with None for an "
        "erasure. RECOVERED has the values that Guardspace found, by position."
    )


def _unknowns(trace: Trace, step: Step) -> Ints:
    return np.union1d(trace.unknown_before(step.index, step.blocks), trace.missing(step.blocks))


def _seconds_for(trace: Trace, step: Step) -> float:
    band, pace = trace.band, Pace.of(trace.band)
    rows = int(np.diff(check_times(trace, step)).clip(0).sum())
    return rows * pace.dot(band.n * (band.memory + 1)) + pace.elimination(rows, step.erasures + 1)


def _name(step: Step) -> str:
    return "your window" if isinstance(step, TriedStep) else f"step {step.index + 1}"


def _call(trace: Trace, step: Step, more: str = "") -> str:
    return (
        f"check_step({_name(step)!r}, blocks={step.blocks}, window={step.checked}, "
        f"unknowns={_unknowns(trace, step).tolist()}, rank={step.rank}, "
        f"solved={trace.recovered_by(step).tolist()}{more})"
    )


def step_script(scenario: Scenario, trace: Trace, step: Step) -> Script:
    """The check of one step: its rank, its determinant or dependency, and the symbols it gives."""
    seconds, system = 2 * _seconds_for(trace, step), system_of(trace, step)
    if seconds > _LONGEST_STEP or not system.is_whole:
        raise GuardspaceError(
            "galois would take too long to solve a system with "
            f"{counted(step.erasures, 'unknown')} in this field."
        )
    script = _begun(_name(step), trace)
    field, a = script.field, system.a
    if (dependency := linear.first_dependency(field, a)) is None:
        rows = linear.row_reduce(field, a.T).pivots
        more = f", minor={([int(row) for row in rows], int(linear.determinant(field, a[rows])))}"
        evidence = "the determinant"
    else:
        padded = [int(each) for each in dependency] + [0] * (a.shape[1] - len(dependency))
        more, evidence = f", dependency={padded}", "the dependency among its columns"
        if a.shape[0] == a.shape[1]:
            more += f", minor=(range({len(a)}), 0)"
    own = zip(step.positions, step.values, strict=True) if isinstance(step, TriedStep) else ()
    _add_symbols(script, scenario, trace, [step.blocks], {int(p): int(x) for p, x in own})
    script.add(
        f"The system on {span('block', step.blocks.start, step.blocks.stop)}: its rank, "
        f"{evidence}, and {counted(step.erasures, 'unknown')}",
        [_call(trace, step, more)],
        seconds,
    )
    return script


def _affordable(trace: Trace, indices: Ints, progress: Progress) -> list[Step]:
    """As many of these steps as the time and the script's length allow, taken in random order."""
    order = np.argsort(Stream(1, "second opinion").uniforms(len(indices)))[:_MOST_STEPS]
    seconds, symbols, chosen = SECONDS, _MOST_SYMBOLS, []
    for index in indices[order].tolist():
        progress.check()
        step = trace.steps[index]
        cost = _seconds_for(trace, step)
        size = len(step.blocks) * trace.band.n if len(trace) > _MOST_SYMBOLS else 0
        if cost <= seconds and size <= symbols:
            seconds, symbols = seconds - cost, symbols - size
            chosen.append(step)
    if not chosen and len(order):  # One slow step is better than none.
        quickest = min((trace.steps[i] for i in indices[order]), key=partial(_seconds_for, trace))
        is_short = len(quickest.blocks) * trace.band.n <= _MOST_SYMBOLS
        return [quickest] if is_short and _seconds_for(trace, quickest) < 3 * SECONDS else []
    return sorted(chosen, key=lambda each: each.index)


def word_script(scenario: Scenario, trace: Trace, progress: Progress | None = None) -> Script:
    """The check of a decoded word: each step is solved again, and H·v must be 0."""
    script, band, steps = _begun("the decoded word", trace), trace.band, trace.steps
    is_tried = np.isin(steps.outcomes, (Outcome.SOLVED, Outcome.SINGULAR)) & (steps.erasures > 0)
    total = int(is_tried.sum())
    chosen = _affordable(trace, np.flatnonzero(is_tried), progress or Progress())
    if chosen:
        which = {1: "the one step", 2: "both steps"}.get(total, f"all {total:,} steps")
        if len(chosen) < total:
            which = f"a sample of {len(chosen):,} of the {total:,} steps"
        script.add(
            f"The ranks and the recovered symbols, in {which} with a system to solve",
            [_call(trace, step) for step in chosen],
            sum(_seconds_for(trace, step) for step in chosen),
        )
    elif total:
        script.remarks.append(
            "No step is solved again, because galois would take too long to solve systems of "
            "this size in this field."
        )
    per_block = band.checks_per_block * script.pace.dot(band.n * (band.memory + 1))
    every = trace.block_count + band.memory
    times = min(every, max(int(SECONDS / per_block), 1), _MOST_SYMBOLS // band.n + band.memory)
    script.is_sampled = len(chosen) < total or times < every
    sample = "" if times == every else f", on a sample: the first {times:,} of {every:,} blocks"
    script.add(
        f"H·v = 0, in each parity check whose symbols are all known{sample}",
        [f"check_word(range({times}))"],
        times * per_block,
    )
    _add_symbols(script, scenario, trace, [range(times), *(each.blocks for each in chosen)], {})
    return script
