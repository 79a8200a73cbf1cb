"""The figures and rankings in the manual's advice are what the program measures."""

import re
from pathlib import Path

import numpy as np
import pytest

from guardspace.engine import BlockCode, Channel, load
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.best_block import best_block
from guardspace.engine.decoding.schemes import Block
from guardspace.engine.progress import Progress
from guardspace.engine.studies.claims import compare
from guardspace.engine.studies.cost import BY_FORNEY, costs_of
from guardspace.engine.studies.simulation import Pair, Plan, generic_code

ADVICE = (Path(__file__).parents[1] / "docs" / "simulation.md").read_text(encoding="utf-8")
GIVEN = BlockCode(100, 50)


def measured(channel, deadlines):
    """For each deadline, the table's five values of Φ, and the best block."""
    plan = Plan((Pair(generic_code(2, 1, 25, 1), GIVEN),), (channel,))
    runs = [plan.scenario(0, 0, run) for run in range(plan.runs)]
    erased = sum(each.pattern.erased.sum() for each in runs)
    own = [
        np.concatenate([each.decode(name).delays() for each in runs])
        for name in ("forward", "complete", "optimal")
    ]
    for deadline in deadlines:
        best = best_block(GIVEN, channel, deadline)
        rivals = [
            np.concatenate(
                [Block(each.code, block).delays_by_counting(each.pattern.erased) for each in runs]
            )
            for block in (GIVEN, best)
        ]
        yield [(delays <= deadline).sum() / erased for delays in own + rivals], best


@pytest.mark.slow
@pytest.mark.parametrize(
    ("channel", "leads"),  # of complete and of optimal over the best block, for each deadline
    [
        ("0.22, 0.40", {10: (0, 0), 30: (0, 0)}),
        ("0.34, 0.48", {10: (-1, -1), 30: (-1, 0), 100: (-1, 1)}),
        ("0.40, 0.49", {10: (-1, -1), 30: (-1, -1), 100: (-1, 1)}),
    ],
)
def test_the_table_of_deadlines_and_who_leads(channel, leads):
    table = re.search(rf"\| {channel} \|.*\n(?:\| \|.*\n)*", ADVICE)[0].splitlines()
    found = measured(Channel(*map(float, channel.split(","))), leads)
    for line, (deadline, lead), (phis, best) in zip(table, leads.items(), found, strict=True):
        assert line.endswith(
            f"| {deadline} | {' | '.join(f'{each:.2f}' for each in phis)} with {best} |"
        )
        gaps = np.array(phis[1:3]) - phis[-1]
        assert tuple(np.sign(gaps) * (abs(gaps) > 0.01)) == lead


def test_the_work_for_each_symbol():
    costs = costs_of(load("channel"), Progress())
    own, rival = (f"{costs[name].per_symbol:.0f}" for name in ("complete", BY_FORNEY))
    assert re.search(f"takes {own} multiplications .* Forney's algorithm takes {rival} ", ADVICE)


def test_example_vi_7_is_compared_with_the_print_on_its_80_erasures():
    scenario = load("vi.7")
    trace = scenario.decode()
    assert narration.sentence(trace, trace.steps[-1]).startswith("The remaining erasures")
    assert (
        compare(scenario)[0].computed
        == "“Forward, backward and restart” recovers 32 of 80 (F, H, J)"
    )


def test_the_block_code_leads_above_the_limit():
    channel = Channel(0.5, 0.6)
    plan = Plan((Pair(generic_code(2, 1, 25, 1), GIVEN),), (channel,), runs=20)
    runs = [plan.scenario(0, 0, run) for run in range(plan.runs)]
    own, rival = (sum(each.decode(name).phi for each in runs) for name in ("optimal", "mds"))
    assert channel.erasure_rate > 1 / 2
    assert rival > own
