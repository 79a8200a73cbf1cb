"""`guardspace check`"""

from argparse import ArgumentParser, Namespace

from guardspace.cli import common
from guardspace.engine import limits
from guardspace.engine.codes.classes import Property, classify
from guardspace.engine.codes.distances import distances, singleton_bound
from guardspace.engine.codes.findings import Verdict
from guardspace.engine.files.library import load
from guardspace.engine.studies import claims
from guardspace.engine.wording import listed


def add_arguments(parser: ArgumentParser) -> None:
    common.add_scenario(parser, with_strategy=False)
    parser.add_argument("--window", type=int, metavar="J", help="check at this window, not at L")
    common.add_limit(parser)


def run(options: Namespace) -> None:
    scenario = load(options.scenario)
    code = scenario.code
    window = code.L if options.window is None else options.window
    limits.require("--window", window, 0, limits.WINDOW)
    with common.patiently():
        findings, found = classify(code, window, limit=options.limit), distances(code)
        comparisons = claims.compare(scenario)
    if findings["mdp"].verdict is Verdict.YES:
        found = found.knowing_maximal(window)
    columns = [found.column(j) for j in range(max(window + 1, len(found.known)))]
    record = {
        "n": code.n,
        "k": code.k,
        "degree": code.degree,
        "memory": code.memory,
        "L": code.L,
        "window": window,
        **{name: common.finding_record(finding) for name, finding in findings.items()},
        "column_distances": [bounds.exact for bounds in columns[: window + 1]],
        "free_distance": found.free.exact,
        "free_distance_bounds": list(found.free),
        "remarks": list(code.remarks),
    }
    rows = [(Property(name).label, str(finding)) for name, finding in findings.items()]
    rows.append(("column distances", listed(columns, most=40)))
    rows.append(
        ("free distance", f"{found.free} (generalized Singleton bound {singleton_bound(code)})")
    )
    lines = [
        *filter(None, [scenario.title, *code.remarks]),
        f"{code}, ν = {code.memory}, L = {code.L}; checked at j = {window}",
        *common.table(rows),
        *filter(None, [found.shortfall if findings["mdp"].verdict is Verdict.UNKNOWN else ""]),
        *(f"In print: {c.says} Computed: {c.computed}." for c in comparisons if not c.agrees),
    ]
    common.report(options, record, lines)
