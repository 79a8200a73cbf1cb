"""`guardspace simulate`"""

import math
import re
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from tqdm import tqdm

from guardspace.cli import common
from guardspace.engine.channels.notation import in_words, parse_channel, remarks_on
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.errors import at, quoted
from guardspace.engine.files import results
from guardspace.engine.files.text import write_atomically
from guardspace.engine.studies.simulation import Pair, Plan, Tally, generic_code, simulate
from guardspace.engine.wording import counted


def add_arguments(parser: ArgumentParser) -> None:
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument("--code", metavar="n,k,δ", help="a random stand-in, drawn from the seed")
    what.add_argument("--paper", action="store_true", help="the paper's five pairs of codes")
    parser.add_argument("--block", metavar="N,K", help="the MDS code (default (L+1)n,(L+1)k)")
    parser.add_argument(
        "--channel",
        action="append",
        metavar="Pce,Pee",
        help="may go on with the loss probability of the good and the bad state; or p=0.01,r=0.1; "
        "or loss_rate=5%%,mean_burst=4,unit=block; or netem's loss gemodel …. May be repeated "
        "(default: the paper's four)",
    )
    parser.add_argument("--symbols", type=int, default=3000, help="in a sequence (default 3000)")
    parser.add_argument("--runs", type=int, default=200, help="for each point (default 200)")
    parser.add_argument("--seed", type=int, default=1)
    common.add_deadline(parser)
    parser.add_argument("--workers", type=int, help="default: all cores; changes no number")
    parser.add_argument("--csv", type=Path, metavar="FILE", help="also write the results here")


def _plan(options: Namespace) -> Plan:
    plan = Plan.of_paper(options.symbols, options.runs, options.seed)
    if options.code:
        with at("--code"):
            n, k, degree = common.whole_numbers(options.code, "n,k,δ", 3)
            code = generic_code(n, k, degree, options.seed)
        plan = replace(plan, pairs=(Pair(code, BlockCode.matching(code)),))
    if options.block:
        with at("--block"):
            length, dimension = common.whole_numbers(options.block, "N,K", 2)
            block = BlockCode(length, dimension)
        plan = replace(plan, pairs=tuple(pair._replace(block=block) for pair in plan.pairs))
    if options.channel:
        with at("--channel"):
            plan = replace(plan, channels=tuple(map(parse_channel, options.channel)))
    return replace(plan, deadline=options.deadline)


def _rows(point: dict[str, Any]) -> Iterator[list[str]]:
    """Φ, and under it the interval, rounded outwards."""
    codes = "({n},{k},{degree}) {true_rate:.3f} [{N},{K}]".format(**point)
    channel = "{p_ce:g} {p_ee:g} {loss_good:g} {loss_bad:g} {erasure_rate:.1%}".format(**point)
    setting = [*codes.split(), *channel.split()]
    phis, lows, highs = (list(point[key].values()) for key in ("phi", "low", "high"))
    if best := point["best_block"]:
        phis, lows, highs = [*phis, best["phi"]], [*lows, best["low"]], [*highs, best["high"]]
    last = "[{N},{K}]".format(**best) if best else f"{point['mds_exact']:.3f}"
    yield [*setting, *(f"{phi:.3f}" for phi in phis), last]
    intervals = (
        f"{math.floor(1000 * low) / 1000:.3f}–{math.ceil(1000 * high) / 1000:.3f}"
        for low, high in zip(lows, highs, strict=True)
    )
    yield [*[""] * len(setting), *intervals, ""]


def run(options: Namespace) -> None:
    tally = Tally(plan := _plan(options))
    with tqdm(total=plan.sequences, unit=" sequences", disable=None, leave=False) as bar:
        for batch in simulate(plan, options.workers):
            tally.add(batch)
            bar.update(len(batch.runs))
    points = results.points(tally)
    channel = ["P(c|e)", "P(e|e)", "loss good", "loss bad", "erased"]
    header = ["code", "rate", "MDS", *channel, *plan.lanes]
    header.append("mds exact" if plan.deadline is None else "its size")
    heading = f"Φ with 95% intervals, over {counted(plan.runs, 'run')} of {plan.symbols:,} symbols"
    heading += "" if plan.deadline is None else f", with a deadline of {plan.deadline:,} symbols"
    rows = (row for point in points for row in _rows(point))
    lines = [heading, *common.aligned([header, *rows]), "The codes are random stand-ins."]
    remarks = [remark for each in plan.channels for remark in remarks_on(each)]
    translated = (text for text in options.channel or () if re.search("[=a-df-z]", text.lower()))
    remarks += [
        f"{quoted(text)} is read as {in_words(parse_channel(text))}." for text in translated
    ]
    record = {"phi": points[0]["phi"], "points": points, "remarks": remarks}
    common.report(options, record, lines + remarks)
    if options.csv:
        write_atomically(options.csv, results.as_csv(tally).encode())
