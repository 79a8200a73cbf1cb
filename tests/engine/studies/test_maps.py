"""The maps, the deadline's curves and the costs, against brute force."""

from dataclasses import replace

import numpy as np
import pytest

from guardspace.engine import BlockCode, Channel, Code, Scenario, classify, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.files.scenario_reader import loads
from guardspace.engine.files.scenario_writer import dumps
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Draw
from guardspace.engine.studies import deadlines
from guardspace.engine.studies.bursts import TRAIN, TWO, burst_map
from guardspace.engine.studies.channel_map import first_map
from guardspace.engine.studies.cost import cost_of
from guardspace.engine.studies.lanes import scenario_of_lane, traces_of
from guardspace.engine.studies.simulation import Pair, Plan, Tally, simulate
from support import oracles

KINDS = {
    "forward": ["forward"],
    "bidirectional": ["forward", "backward"],
    "complete": ["forward", "backward", "restart"],
}


def simplest_by_brute_force(code, erased):
    everything = set(np.flatnonzero(erased).tolist())
    if oracles.determined(code, erased) != everything:
        return None
    enough = (
        n
        for n, kinds in KINDS.items()
        if oracles.closure(code, erased, kinds, code.L) == everything
    )
    return next(enough, "optimal")


@pytest.mark.slow
@pytest.mark.parametrize(("name", "count"), [("gf13", TWO), ("gf7", TWO), ("v.13", TRAIN)])
def test_every_cell_of_a_burst_map(name, count):
    scenario = load(name)
    found = burst_map(scenario, count, Progress())
    for row, column in np.ndindex(found.simplest.shape):
        pattern, strategy = found.pattern(row, column), found.strategy(row, column)
        assert (strategy and strategy.name) == simplest_by_brute_force(
            scenario.code, pattern.erased
        )
        blocks = (replace(found.block, offset=offset) for offset in range(found.block.N))
        survived = (
            Scenario(scenario.code, pattern, block=each).decode("mds").phi == 1 for each in blocks
        )
        assert found.offsets[row, column] == sum(survived)


def test_two_bursts_of_three_on_the_small_code():
    found = burst_map(load("gf13"), TWO, Progress())
    names = [(each := found.strategy(2, gap)) and each.name for gap in range(4)]
    assert names == [None, "bidirectional", "optimal", "forward"]
    assert found.offsets[2, :7].tolist() == [5, 6, 7, 8, 9, 10, 10]


def test_the_top_of_the_map_does_not_cut_off_the_block_codes_best():
    code = Code.random("GF(256)", 3, 1, 2, seed=1)
    found = burst_map(Scenario(code, Pattern.parse("18v"), block=BlockCode(12, 4)), TWO, Progress())
    best = found.longest("mds")
    assert best[4] == 12  # The blocks hold 8, then 4 + 4 around the gap, then 8 erasures.
    assert best.max() < found.lengths[-1]


@pytest.mark.slow
def test_example_iii_6_is_a_cell_of_its_codes_map():
    scenario = load("iii.6-proven")
    found = burst_map(scenario, TWO, Progress())
    assert found.printed == found.place_of(scenario.pattern.erased) == (60, 80)
    cell = found.lengths.index(60), found.gaps.index(80)
    assert (found.strategy(*cell).name, found.code.is_stand_in) == ("forward", True)
    assert found.offsets[cell] == 202 - 39  # A block holds 102 or more of the 120 at 39 offsets.


@pytest.mark.slow
def test_a_channel_map_agrees_with_the_simulation_and_colours_no_noise():
    scenario = replace(load("gf13"), strategy="optimal")
    coarse = first_map(scenario, Progress(), [(4, 4), (4, 40)])
    sharp = coarse.finished(Progress())
    cells = [cell for row in sharp.cells for cell in row]
    for cell in cells:
        plan = Plan(
            (Pair(scenario.code, scenario.block_code),), (cell.channel,), runs=len(cell.counts)
        )
        tally = Tally(plan)
        for batch in simulate(plan):
            tally.add(batch)
        assert tally.estimate(0, 0, "optimal") == cell.own
        assert abs(tally.estimate(0, 0, "mds").phi - cell.rival) < 0.05
        assert cell.verdict == 0 or not cell.own.low <= cell.rival <= cell.own.high
    assert {cell.verdict for cell in cells} == {-1, 0, 1}
    assert sum(c.is_in_doubt for c in cells) < sum(
        c.is_in_doubt for row in coarse.cells for c in row
    )


def test_late_symbols_do_not_count():
    scenario = replace(load("opening"), strategy="optimal", deadline=5)
    trace = loads(dumps(scenario)).decode()
    assert (trace.late.tolist(), trace.phi) == ([30, 31, 32, 33], 8 / 18)


def test_the_curves_are_the_phi_of_each_deadline():
    scenario = load("welcome")
    curves = deadlines.of_pattern(scenario, Progress())
    for name, shares in curves.shares.items():
        timed = (replace(scenario, deadline=int(each)) for each in curves.deadlines)
        phis = [scenario_of_lane(each, name).decode().phi for each in timed]
        assert [each.phi for each in shares] == phis


def test_a_simulated_curve_is_the_simulation_with_that_deadline():
    channel = Channel(0.3, 0.4)
    scenario = load("gf13").with_draw(Draw(channel, 100, 1))
    curves = deadlines.simulated(scenario, 3, Progress())
    pair = Pair(scenario.code, scenario.block_code)
    tally = Tally(Plan((pair,), (channel,), runs=3, deadline=int(curves.deadlines[4])))
    for batch in simulate(tally.plan):
        tally.add(batch)
    assert all(each[4] == tally.estimate(0, 0, name) for name, each in curves.shares.items())


def test_a_window_solves_small_systems_where_a_block_code_solves_one_large():
    scenario = Scenario(
        Code.random("GF(65521)", 2, 1, 50), Pattern.parse("50(v*vv) 2v"), block=BlockCode(202, 101)
    )
    own, rival = (cost_of(scenario.decode(each)) for each in ("forward", "mds"))
    assert (own.sizes.tolist(), rival.sizes.tolist()) == ([1] * 50, [50])
    assert 10 * own.work < rival.work


def test_the_three_classes_part_ways_and_pinned_codes_are_saved():
    scenario = loads(dumps(load("three-codes")))
    lost = [len(trace.lost) for trace in list(traces_of(scenario).values())[-3:]]
    assert lost[0] > lost[1] > lost[2] == 0
    verdicts = [[each.verdict for each in classify(pin.code).values()] for pin in scenario.pinned]
    assert [each.count("yes") for each in verdicts] == [1, 2, 3]
