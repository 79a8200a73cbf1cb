"""What the commands share: arguments, JSON and tables."""

import json
import re
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

from guardspace.cli import output
from guardspace.engine import limits
from guardspace.engine.algebra.field import Field
from guardspace.engine.checking.opinion import ask_galois
from guardspace.engine.checking.script import Script
from guardspace.engine.codes.findings import Finding
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT
from guardspace.engine.decoding.strategies import STRATEGIES
from guardspace.engine.errors import GuardspaceError, at, quoted, use_one_of
from guardspace.engine.files.library import load
from guardspace.engine.scenario import Scenario


def add_scenario(
    parser: ArgumentParser, with_strategy: bool = True, is_optional: bool = False
) -> None:
    parser.add_argument(
        "scenario",
        nargs="?" if is_optional else None,
        help="a scenario file, or the id of a bundled example (“guardspace examples” lists the "
        "ids)",
    )
    if with_strategy:
        parser.add_argument(
            "--strategy",
            metavar="S",
            help=f"the decoder to use (default: the scenario's decoder). {use_one_of(STRATEGIES)}",
        )
        parser.add_argument(
            "--window",
            type=int,
            metavar="J",
            help="use only windows of size j ≤ J. The default is the scenario's setting. If the "
            "scenario has no setting, the default is the code's window limit L",
        )
        add_deadline(parser)


def add_deadline(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--deadline",
        type=int,
        metavar="T",
        help="set a deadline. An erased symbol then counts as recovered only if the decoder "
        "recovers it with a delay of at most T symbols",
    )


def add_limit(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--limit",
        type=int,
        default=EXHAUSTIVE_LIMIT,
        metavar="N",
        help="if the test of a property has more than N minors, check only a random sample of the "
        "minors (default N = %(default)s). A sample can show that the code fails the test, but it "
        "cannot prove that the code passes",
    )


def add_galois(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--galois",
        action="store_true",
        help="compute the results again with “galois”, an independent Python library. The exit "
        "status is 1 if the library's results differ from the program's results",
    )


def chosen_scenario(options: Namespace) -> Scenario:
    """The scenario, with the strategy and window of the command line."""
    scenario = load(options.scenario)
    if options.strategy is not None:
        with at("--strategy"):
            scenario = replace(scenario, strategy=options.strategy)
    if options.window is not None:
        with at("--window"):
            scenario = replace(scenario, window=options.window)
    if options.deadline is not None:
        with at("--deadline"):
            scenario = replace(scenario, deadline=options.deadline)
    return scenario


def chosen_field(options: Namespace) -> Field:
    with at("--field"):
        return Field.parse(options.field, options.modulus)


def whole_numbers(text: str, names: str, count: int) -> list[int]:
    items = re.split(r"\s*,\s*|\s+", text.strip("()[] "))
    if len(items) != count or not all(re.fullmatch("[0-9]+", item) for item in items):
        raise GuardspaceError(f"expected {names}, not {quoted(text)}.")
    return [limits.whole_number(item) for item in items]


def finding_record(finding: Finding) -> dict[str, Any]:
    witness = finding.witness
    return {
        "verdict": finding.verdict.value,
        "minors": finding.minors,
        "zero": finding.zero,
        "witness": list(witness.columns) if witness else None,
        "witness_rows": list(witness.rows) if witness and witness.rows else None,
        "sampled": finding.sampled,
        "proof": finding.proof,
        "witness_window": finding.early.j if finding.early else None,
        "evidence": finding.evidence,
    }


def report(options: Namespace, record: dict[str, Any], lines: Iterable[str]) -> None:
    output.write(json.dumps(record, allow_nan=False) if options.json else "\n".join(lines))


def report_checked(
    options: Namespace, record: dict[str, Any], lines: Iterable[str], script: Callable[[], Script]
) -> int:
    """As `report`, with galois's opinion if `--galois` asks for it. Returns the exit status."""
    if not options.galois:
        report(options, record, lines)
        return 0
    with at("--galois"):
        opinion = ask_galois(script())
    record["galois"] = {
        "checked": opinion.checked,
        "agree": opinion.agree,
        "parts": [str(each) for each in opinion.tallies],
        "differences": list(opinion.differences),
        "remarks": list(opinion.remarks),
    }
    details = [
        *(f"DIFFERENT: {each}" for each in opinion.differences),
        *(str(each) for each in opinion.tallies),
        *opinion.remarks,
    ]
    report(options, record, [*lines, opinion.headline, *(f"  {each}" for each in details)])
    return 0 if opinion.agree else 1


def aligned(rows: Sequence[Sequence[object]]) -> list[str]:
    """A line for each row, with the cells in columns."""
    widths = [max(len(str(cell)) for cell in column) for column in zip(*rows, strict=True)]
    return [
        "  ".join(str(cell).ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip()
        for row in rows
    ]
