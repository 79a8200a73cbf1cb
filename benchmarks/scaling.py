"""Longer sequences, and more cores."""

import tracemalloc
from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.measuring import Row, against, medians
from guardspace.engine import STRATEGIES, BlockCode, Channel, Code, Scenario
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.best_block import best_blocks, timely_phi
from guardspace.engine.decoding.block_code import exact_phi
from guardspace.engine.progress import Progress
from guardspace.engine.studies.channel_map import first_map
from guardspace.engine.studies.simulation import Plan, generic_code, simulate

LENGTHS = (1_000_000, 100_000)
WORST = {
    "all erased": lambda length: np.ones(length, dtype=np.bool_),
    "alternating": lambda length: np.arange(length) % 2 == 0,
    "one long burst": lambda length: abs(np.arange(length) - length / 2) < length / 4,
    "stuck everywhere": lambda length: np.arange(length) % 120 < 70,
}


def _peak_bytes(scenario: Scenario, strategy: str) -> int:
    """The kernels allocate nothing, so NumPy's own accounts are complete."""
    tracemalloc.start()
    scenario.decode(strategy)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _times(scenarios: list[Scenario], strategy: str, rounds: int) -> list[float]:
    return medians(rounds, *(partial(each.decode, strategy) for each in scenarios))


def _lengths() -> Iterator[Row]:
    code = Code.random("GF(65521)", 2, 1, 25)
    drawn = [Scenario(code, Pattern(Channel(0.22, 0.4).draw(length, 1))) for length in LENGTHS]
    peaks = {name: [_peak_bytes(each, name) for each in drawn] for name in STRATEGIES}
    for name in STRATEGIES:
        long, short = _times(drawn, name, 9)
        yield Row(
            f"`{name}`: time at 1,000,000 symbols beside 100,000",
            long / short,
            11,
            True,
            against(long, short),
        )
    yield Row(
        "Memory at 1,000,000 beside 100,000, worst strategy",
        max(a / b for a, b in peaks.values()),
        11,
        True,
    )
    growths, most = [], max(long for long, _ in peaks.values())
    for name, make in WORST.items():
        pair = [Scenario(code, Pattern(make(length))) for length in LENGTHS]
        most = max(most, *(_peak_bytes(pair[0], each) for each in STRATEGIES))
        long, short = map(sum, zip(*(_times(pair, each, 5) for each in STRATEGIES), strict=True))
        growths.append((long / short, name, against(long, short)))
    growth, name, detail = max(growths)
    yield Row(
        "All strategies on the worst of the hard patterns, the same lengths",
        growth,
        11,
        True,
        f"{name}: {detail}",
    )
    yield Row(
        "Most memory at 1,000,000 symbols, any strategy and pattern",
        most / 2**20,
        1024,
        True,
        unit=" MB",
    )


def _delays() -> Iterator[Row]:
    code = Code.random("GF(65521)", 2, 1, 25)
    long, short = (Scenario(code, Pattern(Channel(0.34, 0.48).draw(each, 1))) for each in LENGTHS)
    timed, longer, plain = medians(
        7, lambda: short.decode().delays(), lambda: long.decode().delays(), short.decode
    )
    yield Row(
        "`complete` with its delays, beside without", timed / plain, 2, True, against(timed, plain)
    )
    what = "`complete` with its delays: time at 1,000,000 symbols beside 100,000"
    yield Row(what, longer / timed, 11, True, against(longer, timed))


def _best_block() -> Row:
    packets, symbols = (Channel(0.22, 0.4, unit="block").for_blocks_of(n) for n in (32, 1))
    slow, quick = medians(
        3,
        *(partial(best_blocks, BlockCode(2048, 1024), each, [500]) for each in (packets, symbols)),
    )
    what = "The best block up to N = 2,048: time for packets of 32 symbols beside single symbols"
    return Row(what, slow / quick, 5, True, against(slow, quick))


def _cores() -> Iterator[Row]:
    plan = Plan.of_paper(runs=60)
    two, one = medians(5, lambda: list(simulate(plan, 2)), lambda: list(simulate(plan, 1)))
    yield Row(
        "The paper's simulation, 60 runs: speed on 2 cores beside 1",
        one / two,
        1.7,
        False,
        against(two, one),
    )


def _first_map() -> Row:
    scenario = Scenario(generic_code(2, 1, 25, 1), Pattern.parse("2v"), block=BlockCode(100, 50))

    def draw() -> None:
        exact_phi.cache_clear()
        timely_phi.cache_clear()
        first_map(scenario, Progress())

    first, paper = medians(2, draw, lambda: list(simulate(Plan.of_paper())))
    what = "A first whole map of channels on (2,1,25): time beside the paper's simulation"
    return Row(what, first / paper, 0.1, True, against(first, paper))


def rows() -> Iterator[Row]:
    yield from _lengths()
    yield from _delays()
    yield _best_block()
    yield from _cores()
    yield _first_map()
