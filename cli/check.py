"""`guardspace check`"""

from argparse import ArgumentParser, Namespace
from functools import partial

from guardspace.cli import common
from guardspace.engine import limits
from guardspace.engine.checking.of_verdicts import verdicts_script
from guardspace.engine.codes.classes import CLASSES, Property
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.distances import distances, singleton_bound
from guardspace.engine.codes.findings import Finding, Verdict
from guardspace.engine.codes.verdicts import block_superregular, classify, learning
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.library import load
from guardspace.engine.studies import claims
from guardspace.engine.wording import listed


def add_arguments(parser: ArgumentParser) -> None:
    common.add_scenario(parser, with_strategy=False)
    parser.add_argument(
        "--window",
        type=int,
        metavar="J",
        help="also check the minors of the window of size j = J. The tests for MDP, reverse-MDP "
        "and complete-MDP still use the window of size j = L",
    )
    parser.epilog = (
        "MDP means maximum distance profile. In every window up to the size j = L, an MDP code "
        "guarantees the recovery of the largest possible number of erasures. No code with the "
        "same n, k and δ guarantees more. A reverse-MDP code also gives this guarantee when it "
        "is decoded from right to left. A complete-MDP code can also restart decoding without a "
        "guard space (a series of known blocks). The program tests each property by computing "
        "minors, which are the determinants of square submatrices."
    )
    common.add_limit(parser)
    common.add_galois(parser)


def _records(findings: dict[str, Finding]) -> dict[str, object]:
    return {name: common.finding_record(finding) for name, finding in findings.items()}


def _classes(code: Code, limit: int) -> dict[str, Finding]:
    """Beside a smaller window, which may have been chosen because L is past a limit."""
    try:
        return classify(code, limit=limit)
    except GuardspaceError:
        unchecked = Finding(
            Verdict.UNKNOWN, remark="the matrix at j = L is too large to be checked"
        )
        return dict.fromkeys(CLASSES, unchecked)


def _of_the_form(code: Code, limit: int, mdp: Finding) -> Finding:
    """The finding on Ĥ at j = L. Its matrix is too large if the sliding matrix is."""
    return block_superregular(code, code.L, limit, mdp=mdp) if mdp.minors else mdp


def run(options: Namespace) -> int:
    scenario = load(options.scenario)
    code = scenario.code
    window = code.L if options.window is None else options.window
    limits.require("--window", window, 0, limits.WINDOW)
    at_window = classify(code, window, limit=options.limit)
    classes = at_window if window == code.L else _classes(code, options.limit)
    classes = learning(code, classes, at_window)
    form = _of_the_form(code, options.limit, classes["mdp"])
    found = distances(code).knowing(classes["mdp"]).knowing(at_window["mdp"])
    comparisons = claims.compare(scenario)
    columns = [found.column(j) for j in range(max(window + 1, len(found.known)))]
    record = {
        "n": code.n,
        "k": code.k,
        "degree": code.degree,
        "memory": code.memory,
        "L": code.L,
        "window": window,
        **_records(at_window),
        "classes": _records(classes),
        "block_superregular": common.finding_record(form),
        "column_distances": [bounds.exact for bounds in columns[: window + 1]],
        "free_distance": found.free.exact,
        "free_distance_bounds": list(found.free),
        "reversible": code.is_reversible,
        "remarks": [*code.caveats, *scenario.remarks],
    }
    rows = [(Property(name).label, str(finding)) for name, finding in classes.items()]
    rows.append(("column distances", listed(columns, most=40)))
    rows.append(
        ("free distance", f"{found.free} (generalized Singleton bound {singleton_bound(code)})")
    )
    lines = [
        *filter(None, [scenario.title, *code.caveats, *scenario.remarks]),
        f"{code}, ν = {code.memory}, L = {code.L}",
        *common.aligned(rows),
    ]
    if code.is_reversible:
        lines.append(
            "The code equals its reverse code: a codeword read backward, block by block, is a "
            "codeword too (Remark IV.3)."
        )
    if window != code.L:
        lines.append(
            f"The same tests at j = {window} follow. The classes above are defined at j = L."
        )
        lines += [f"  {each.about(Property(name).label)}" for name, each in at_window.items()]
    lines += [
        f"The text of this scenario says: {c.says} Computed: {c.computed}."
        for c in comparisons
        if not c.agrees
    ]
    findings = {window: at_window} | {code.L: classes | {Property.BLOCK_SUPERREGULAR: form}}
    return common.report_checked(options, record, lines, partial(verdicts_script, code, findings))
