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
from guardspace.engine import limits
from guardspace.engine.channels.gilbert_elliott import PAPER_CHANNELS, Channel
from guardspace.engine.channels.notation import (
    in_words,
    parse_channel,
    probability,
    remarks_on,
    value_of,
)
from guardspace.engine.channels.sweep import USUAL_BURST, Sweep
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.errors import GuardspaceError, at, quoted
from guardspace.engine.files import results
from guardspace.engine.files.library import load
from guardspace.engine.files.text import write_atomically
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.simulation import (
    Pair,
    Plan,
    Tally,
    generic_code,
    quick_twin,
    simulate,
)
from guardspace.engine.wording import counted

_SIZES = ("symbols", "runs", "seed")  # which a plan and a saved sweep both have
_INDEPENDENT = "independent"
_EXACT_LOSSES = {"optimal_exact_loss": "optimal loses", "mds_exact_loss": "mds loses"}
_LEGEND = (
    "Φ is the fraction of the erasures that a decoder recovers. Its 95% confidence interval is\n"
    "printed below it. “loss good” and “loss bad” are the loss probabilities in the channel's two\n"
    "states, and “erased” is the channel's erasure rate."
)
_EXACT_COLUMN = "“mds exact” is Φ of the MDS block code, computed by a formula and not sampled."
_SIZE_COLUMN = "“its size” is [N,K] of the best MDS block code for this deadline."


def add_arguments(parser: ArgumentParser) -> None:
    common.add_scenario(parser, with_strategy=False, is_optional=True)
    what = parser.add_mutually_exclusive_group()
    what.add_argument(
        "--code",
        metavar="n,k,δ",
        help="simulate a random code with these parameters. The field is GF(2^31 − 1). The option "
        "--seed decides which code is used",
    )
    what.add_argument(
        "--paper",
        action="store_true",
        help="simulate the five comparisons of the paper. Each comparison is between a "
        "convolutional code and an MDS block code. The convolutional codes are random, with the "
        "same n, k and δ as in the paper",
    )
    parser.add_argument(
        "--block",
        metavar="N,K",
        help="compare the convolutional code with an MDS block code of length N and dimension K. "
        "The default is the scenario's block code. If the scenario has no block code, N = (L+1)n "
        "and K = (L+1)k",
    )
    parser.add_argument(
        "--channel",
        action="append",
        metavar="Pce,Pee",
        help="the channel to simulate (a Gilbert-Elliott channel). Give two probabilities, as in "
        "0.34,0.48. The first is the probability of an erasure after a received symbol. The "
        "second is the probability of an erasure after an erased symbol. A channel can also have "
        "a good state and a bad state, and lose symbols in both states. For such a channel, add "
        "two more numbers: the loss probability in the good state, and the loss probability in "
        "the bad state. You can also write a channel as “p=0.01,r=0.1” or as "
        "“loss_rate=5%%,mean_burst=4,unit=block”. You can also give a setting of the Linux tool "
        "netem, in the form “loss gemodel …”. Repeat the option to simulate several channels. "
        "Without this option, the program uses the scenario's sweep (a series of erasure rates). "
        "If there is no sweep, the program uses the scenario's channel. If there is no channel "
        "either, the program uses the paper's four channels",
    )
    parser.add_argument(
        "--sweep",
        nargs="?",
        const="",
        metavar="LOW,HIGH,POINTS",
        help="simulate a sweep, which is a series of erasure rates. For example, 5%%,40%%,8 "
        "means 8 evenly spaced rates from 5%% to 40%%. The mean burst length is the same at "
        "every rate. If you give no numbers, the program uses the scenario's sweep. If the "
        "scenario has no sweep, the program uses 10 erasure rates up to (n−k)/n",
    )
    parser.add_argument(
        "--mean-burst",
        metavar="B",
        help="the mean burst length of the sweep (default: the scenario's value, or else "
        f"{USUAL_BURST}). For erasures that do not depend on each other, use the value "
        f"“{_INDEPENDENT}”",
    )
    parser.add_argument(
        "--symbols",
        type=int,
        help="the number of symbols in each simulated sequence (default: the value in the "
        "scenario's sweep, or else 3000)",
    )
    parser.add_argument(
        "--runs",
        type=int,
        help="the number of sequences to simulate for each channel (default: the value in the "
        "scenario's sweep, or else 200)",
    )
    parser.add_argument(
        "--seed",
        type=int,
        help="the seed of the random numbers (default: the value in the scenario's sweep, or "
        "else 1)",
    )
    common.add_deadline(parser)
    parser.add_argument(
        "--workers",
        type=int,
        help="how many processor cores to use (default: all). The results do not depend on the "
        "number of cores",
    )
    parser.add_argument(
        "--csv", type=Path, metavar="FILE", help="also write the results to this CSV file"
    )


def _sweep_of(options: Namespace, saved: Sweep | None) -> Sweep | None:
    """The scenario's sweep, as the flags change it. None if no erasure rates are swept."""
    if options.sweep is None and options.mean_burst is None:
        return None if options.channel else saved
    if options.channel:
        raise GuardspaceError(
            "--sweep and --mean-burst choose the channels themselves, so leave --channel out."
        )
    changes: dict[str, Any] = {}
    if options.sweep:
        with at("--sweep"):
            items = re.split(r"\s*[,;:]\s*|\s+", re.sub(r"\s+%", "%", options.sweep.strip()))
            if len(items) not in (2, 3):
                raise GuardspaceError(
                    f"{quoted(options.sweep)} does not describe a sweep. Give the lowest and the "
                    "highest erasure rate, and optionally the number of points, as in 5%,40%,8."
                )
            changes["lowest_rate"], changes["highest_rate"] = map(
                float, map(probability, items[:2])
            )
            if items[2:]:
                (changes["points"],) = common.whole_numbers(items[2], "a number of points", 1)
    if options.mean_burst is not None:
        with at("--mean-burst"):
            is_independent = options.mean_burst.strip().lower() == _INDEPENDENT
            burst = None if is_independent else float(value_of("mean_burst", options.mean_burst))
        changes |= {"mean_burst": burst, "independent": is_independent}
    with at("--sweep" if options.sweep else "--mean-burst"):
        return replace(saved or Sweep(), **changes)


def _pairs(options: Namespace, scenario: Scenario | None, seed: int) -> tuple[Pair, ...]:
    if options.paper:
        pairs = Plan.of_paper(seed=seed).pairs
    elif options.code:
        with at("--code"):
            n, k, degree = common.whole_numbers(options.code, "n,k,δ", 3)
            code = generic_code(n, k, degree, seed)
        pairs = (Pair(code, (scenario and scenario.block) or BlockCode.matching(code)),)
    elif scenario:
        pairs = (Pair(quick_twin(scenario.code), scenario.block_code, scenario.window),)
    else:
        raise GuardspaceError(
            "say which code to simulate: give a scenario, or --code n,k,δ, or --paper."
        )
    if not options.block:
        return pairs
    with at("--block"):
        length, dimension = common.whole_numbers(options.block, "N,K", 2)
        block = BlockCode(length, dimension)
    return tuple(pair._replace(block=block) for pair in pairs)


def _channels(
    options: Namespace, scenario: Scenario | None, sweep: Sweep | None, code: Code
) -> tuple[Channel, ...]:
    own = scenario.draw.channel if scenario and scenario.draw else None
    if options.channel:
        with at("--channel"):
            return tuple(map(parse_channel, options.channel))
    if sweep:
        sweep = sweep.settled((code.n - code.k) / code.n, own)
        swept = map(sweep.channel_at, sweep.rates())
        return tuple(each.like(own) if own else each for each in swept)
    return (own,) if own else PAPER_CHANNELS


def _plan(options: Namespace, scenario: Scenario | None) -> Plan:
    """Each setting is the command line's, or else the scenario's, or else the usual one."""
    saved = scenario.sweep if scenario else None
    sweep = _sweep_of(options, saved)
    sizes = {name: getattr(saved if saved and sweep else Plan, name) for name in _SIZES}
    sizes |= {name: value for name in _SIZES if (value := getattr(options, name)) is not None}
    pairs = _pairs(options, scenario, limits.require("the seed", sizes["seed"], 0, limits.SEED))
    deadline = scenario.deadline if scenario and options.deadline is None else options.deadline
    channels = _channels(options, scenario, sweep, pairs[0].code)
    return Plan(pairs, channels, deadline=deadline, **sizes)


def _remarks_on_scenario(options: Namespace, scenario: Scenario, plan: Plan) -> Iterator[str]:
    if not (options.code or options.paper):
        yield from scenario.code.remarks
        if (code := plan.pairs[0].code) is not scenario.code:
            yield (
                f"Simulating over {scenario.code.field.short_name} would take too long, so a "
                f"random {code} was simulated instead of the scenario's code."
            )
    if plan.channels is PAPER_CHANNELS:
        yield "The scenario has no [channel] and no [sweep], so the paper's four channels are used."


def _about_codes(plan: Plan) -> str:
    code = plan.pairs[0].code
    if code.is_stand_in:
        return (
            f"The convolutional codes are drawn at random over {code.field}, from the seed "
            f"{code.seed}."
        )
    return f"The code is the {code} with H(z) = {results.identity(code)['code']}."


def _rows(point: dict[str, Any], exact: list[str]) -> Iterator[list[str]]:
    """Φ, and under it the interval, rounded outwards. The losses under the keys `exact` follow."""
    codes = "({n},{k},{degree}) {true_rate:.3f} [{N},{K}]".format(**point)
    channel = "{p_ce:g} {p_ee:g} {loss_good:g} {loss_bad:g} {erasure_rate:.1%}".format(**point)
    setting = [*codes.split(), *channel.split()]
    phis, lows, highs = (list(point[key].values()) for key in ("phi", "low", "high"))
    if best := point["best_block"]:
        phis, lows, highs = [*phis, best["phi"]], [*lows, best["low"]], [*highs, best["high"]]
    last = "[{N},{K}]".format(**best) if best else f"{point['mds_exact']:.3f}"
    yield [*setting, *(f"{phi:.3f}" for phi in phis), last, *(f"{point[key]:.3e}" for key in exact)]
    intervals = (
        f"{math.floor(1000 * low) / 1000:.3f}–{math.ceil(1000 * high) / 1000:.3f}"
        for low, high in zip(lows, highs, strict=True)
    )
    yield [*[""] * len(setting), *intervals, *[""] * (1 + len(exact))]


def run(options: Namespace) -> None:
    scenario = None if options.scenario is None else load(options.scenario)
    tally = Tally(plan := _plan(options, scenario))
    with tqdm(total=plan.sequences, unit=" sequences", disable=None, leave=False) as bar:
        for batch in simulate(plan, options.workers):
            tally.add(batch)
            bar.update(len(batch.runs))
    points = results.points(tally)
    channel = ["P(c|e)", "P(e|e)", "loss good", "loss bad", "erased"]
    header = ["code", "rate", "MDS", *channel, *plan.lanes]
    header.append("mds exact" if plan.deadline is None else "its size")
    is_exact = all(point["optimal_exact_loss"] is not None for point in points)
    exact = _EXACT_LOSSES if is_exact else {}
    header += exact.values()
    heading = f"Φ with 95% intervals, over {counted(plan.runs, 'run')} of {plan.symbols:,} symbols"
    heading += "" if plan.deadline is None else f", with a deadline of {plan.deadline:,} symbols"
    rows = (row for point in points for row in _rows(point, list(exact)))
    lines = [heading, *common.aligned([header, *rows]), _LEGEND]
    lines += [_EXACT_COLUMN if plan.deadline is None else _SIZE_COLUMN, _about_codes(plan)]
    if exact:
        lines.append(
            "The last two columns are 1 − Φ, the fraction of erasures that stay lost. They are "
            "computed exactly and not sampled."
        )
    remarks = list(_remarks_on_scenario(options, scenario, plan)) if scenario else []
    remarks += [remark for each in plan.channels for remark in remarks_on(each)]
    translated = (text for text in options.channel or () if re.search("[=a-df-z]", text.lower()))
    remarks += [
        f"{quoted(text)} is read as {in_words(parse_channel(text))}." for text in translated
    ]
    record = {"phi": points[0]["phi"], "points": points, "remarks": remarks}
    common.report(options, record, lines + remarks)
    if options.csv:
        write_atomically(options.csv, results.as_csv(tally).encode())
