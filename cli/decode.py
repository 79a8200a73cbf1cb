"""`guardspace decode`"""

import re
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from guardspace.cli import common
from guardspace.engine import limits
from guardspace.engine.arrays import Ints
from guardspace.engine.checking.of_decoding import word_script
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.steps import Step
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.decoding.trial_words import trial_sentence
from guardspace.engine.decoding.trials import KINDS, Trial, tried
from guardspace.engine.errors import GuardspaceError, at, quoted
from guardspace.engine.files.traces.reader import load_trace
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.lanes import BEST_BLOCK, scenario_of_lane
from guardspace.engine.studies.what_if import NOTHING_MATTERS, WhatIfs
from guardspace.engine.wording import counted, listed

_STEPS_SHOWN = 20
_ANSWERS = ("lost", "column", "listed", "packets", "first")


def add_arguments(parser: ArgumentParser) -> None:
    common.add_scenario(parser)
    parser.add_argument(
        "--trace",
        type=Path,
        metavar="FILE",
        help="take the erasures from a loss trace, which is a file that records which packets "
        "were lost",
    )
    parser.add_argument(
        "--lost",
        type=int,
        choices=(0, 1),
        help="with --trace: the digit that marks a lost packet (default: the digit named in the "
        "file's header, or 1 if the header names no digit)",
    )
    parser.add_argument(
        "--column",
        help="with --trace: the name or number of the column that shows which packets were lost",
    )
    parser.add_argument(
        "--listed",
        choices=("lost", "received"),
        help="with --trace: if the file is a list of packet numbers, say whether these packets "
        "were lost or received",
    )
    parser.add_argument(
        "--packets", type=int, metavar="N", help="with --trace: how many packets were sent"
    )
    parser.add_argument(
        "--first",
        type=int,
        metavar="N",
        help="with --trace: the number of the first packet that was sent",
    )
    parser.add_argument(
        "--try",
        dest="trial",
        metavar="KIND,BLOCK,J",
        help="also try one decoding window on the received word, and print what the window "
        "recovers. KIND is “forward”, “backward” or “restart”. BLOCK is the window's first "
        "block, and J is the window's size j. For example, write --try forward,4,2",
    )
    parser.add_argument(
        "--what-if",
        action="store_true",
        help="also print how the result would change if one more symbol were erased, or if one "
        "erased symbol had arrived. The program repeats this test for each symbol",
    )
    parser.add_argument(
        "--all-steps",
        action="store_true",
        help=f"print every step (default: only the first {_STEPS_SHOWN})",
    )
    common.add_galois(parser)


def _read_trial(typed: str) -> Trial:
    parts = re.fullmatch(r"\s*([a-z]+)[,\s]+(-?[0-9]{1,9})[,\s]+([0-9]{1,9})\s*", typed.lower())
    with at("--try"):
        if not parts or parts[1] not in KINDS:
            raise GuardspaceError(
                f"{quoted(typed)} does not describe a window. Write its kind "
                f"({', '.join(KINDS)}), its first block and its size j, as in forward,4,2."
            )
        return Trial(
            KINDS[parts[1]],
            limits.require("the block", int(parts[2]), -limits.WINDOW, limits.SYMBOLS),
            limits.require("j", int(parts[3]), 0, limits.WINDOW),
        )


def _tried(scenario: Scenario, trace: Trace, trial: Trial) -> tuple[dict[str, Any], str]:
    """The JSON and the sentence. A window belongs to the convolutional code, even under `mds`."""
    if trace.scheme.is_rival:
        trace = scenario.decode(scenario.contenders[0].name)
    step = tried(trace, 0, trial)
    record = {"erasures": step.erasures, "checks": trace.checks_in(step), "rank": step.rank}
    return record | {"recovered": list(step.positions)}, trial_sentence(trace, step, scenario.voice)


def _what_if_lines(what_ifs: WhatIfs) -> Iterator[str]:
    """A line for each kind of change and each number, with the symbols to which it applies."""
    marked = np.flatnonzero(what_ifs.is_marked)
    if not len(marked):
        yield NOTHING_MATTERS
    erased, numbers = what_ifs.scenario.pattern.erased[marked], what_ifs.numbers[marked]
    for is_erased, number in sorted(set(zip(erased.tolist(), numbers.tolist(), strict=True))):
        positions = marked[(erased == is_erased) & (numbers == number)]
        which = "symbol" if len(positions) == 1 else "any one of symbols"
        yield (
            f"If {which} {_spans(positions)} {'had arrived' if is_erased else 'were erased too'}, "
            f"{counted(abs(number), 'more symbol')} would be {'lost' if number < 0 else 'known'}."
        )
    yield from filter(None, [what_ifs.caveat])


def _spans(positions: Ints) -> str:
    """Sorted positions, as in “3, 7–9”."""
    begins = np.diff(positions, prepend=-2) > 1
    ends = zip(positions[begins], positions[np.roll(begins, -1)], strict=True)
    return listed(f"{first}–{last}" if last > first else first for first, last in ends)


def _step_record(scenario: Scenario, trace: Trace, step: Step) -> dict[str, Any]:
    return {
        "kind": step.kind.name.lower(),
        "outcome": step.outcome.name.lower(),
        "blocks": [step.blocks.start, step.blocks.stop],
        "j": step.j,
        "erasures": step.erasures,
        "rank": step.rank,
        "recovered": trace.recovered_by(step).tolist(),
        "sentence": narration.sentence(trace, step, scenario.voice),
    }


def _record(scenario: Scenario, trace: Trace) -> dict[str, Any]:
    remarks = [*scenario.code.caveats, *scenario.remarks]
    try:
        message = trace.message.tolist() if trace.has_message else None
    except GuardspaceError as error:
        message = None
        remarks.append(f"The message is left out: {error}")
    return {
        "strategy": trace.strategy,
        "field": str(trace.band.field),
        "erased": trace.erased.tolist(),
        "recovered": trace.recovered.tolist(),
        "lost": trace.lost.tolist(),
        "delays": trace.delays().tolist(),
        "late": trace.late.tolist(),
        "values": trace.values.tolist(),
        "message": message,
        "phi": trace.phi,
        "steps": [_step_record(scenario, trace, step) for step in trace.steps],
        "remarks": remarks,
    }


def _lines(scenario: Scenario, trace: Trace, all_steps: bool) -> Iterator[str]:
    code = scenario.code
    yield from filter(None, [scenario.title, *code.caveats, *scenario.remarks])
    yield (
        f"{code}, ν = {code.memory}, L = {code.L}; {len(trace):,} symbols; strategy "
        f"{trace.strategy}"
    )
    shown = trace.steps if all_steps else trace.steps[:_STEPS_SHOWN]
    for step in shown:
        yield f"{step.index + 1:>4}. {narration.sentence(trace, step, scenario.voice)}"
    if more := len(trace.steps) - len(shown):
        yield f"      … and {counted(more, 'more step')} (--all-steps prints them all)"
    yield narration.summary(trace, scenario.voice)
    if block := scenario.best_block:
        best = scenario_of_lane(scenario, BEST_BLOCK).decode()
        yield f"The best MDS block code for this deadline is {block}, which has Φ = {best.phi:.3f}."
    if len(trace.lost):
        yield f"Lost symbols, counted from 0: {_spans(trace.lost)}"


def run(options: Namespace) -> int:
    scenario = common.chosen_scenario(options)
    about_trace = {}
    answers = {name: getattr(options, name) for name in _ANSWERS}
    if options.trace:
        losses = load_trace(options.trace, **answers)
        scenario = losses.applied_to(scenario)
        about_trace = {"trace": losses.record()}
    elif given := [name for name, answer in answers.items() if answer is not None]:
        raise GuardspaceError(
            f"--{given[0]} says how to read a loss trace, but no trace is given. Add --trace "
            f"FILE, or leave --{given[0]} out."
        )
    trial = None if options.trial is None else _read_trial(options.trial)
    trace = scenario.decode()
    record: dict[str, Any] = _record(scenario, trace) | about_trace if options.json else {}
    lines: Iterable[str] = _lines(scenario, trace, options.all_steps)
    if trial:
        record["tried"], sentence = _tried(scenario, trace, trial)
        lines = chain(lines, [f"On the word as received: {sentence}"])
    if options.what_if:
        what_ifs = WhatIfs(scenario, keeps_symbols=False)
        record["what_if"] = what_ifs.all().tolist()
        if what_ifs.caveat and options.json:
            record["remarks"].append(what_ifs.caveat)
        lines = chain(lines, _what_if_lines(what_ifs))
    return common.report_checked(options, record, lines, partial(word_script, scenario, trace))
