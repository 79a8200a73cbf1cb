import csv
import io
from dataclasses import replace

import pytest

from guardspace.engine import STRATEGIES
from guardspace.engine.decoding.strategies import RIVAL
from guardspace.engine.files.results import as_csv
from guardspace.engine.studies.simulation import Plan, Tally, simulate

pytestmark = pytest.mark.slow

PAPER = Plan.of_paper()


def tally_of(plan, workers=None):
    tally = Tally(plan)
    for batch in simulate(plan, workers):
        tally.add(batch)
    return tally


@pytest.mark.parametrize(
    ("pair", "channel", "known"),
    [  # From a separate brute-force program, with a standard error of 0.01 at most.
        (
            1,
            2,
            {
                "mds": 0.964,
                "forward": 0.610,
                "bidirectional": 0.882,
                "complete": 0.972,
                "optimal": 1,
            },
        ),
        (
            3,
            1,
            {
                "mds": 0.829,
                "forward": 0.138,
                "bidirectional": 0.279,
                "complete": 0.734,
                "optimal": 0.996,
            },
        ),
        (
            2,
            2,
            {
                "mds": 0.516,
                "forward": 0.041,
                "bidirectional": 0.081,
                "complete": 0.088,
                "optimal": 0.709,
            },
        ),
    ],
)
def test_cells_of_the_table(pair, channel, known):
    plan = Plan((PAPER.pairs[pair],), (PAPER.channels[channel],), runs=200)
    tally = tally_of(plan)
    assert plan.exact(0, 0, RIVAL) == pytest.approx(known["mds"], abs=0.0006)
    for strategy, phi in known.items():
        estimate = tally.estimate(0, 0, strategy)
        assert estimate.margin < 0.06
        assert estimate.phi == pytest.approx(phi, abs=1.5 * estimate.margin + 0.01)


def test_the_number_of_workers_changes_no_number():
    plan = replace(PAPER, pairs=PAPER.pairs[:2], channels=PAPER.channels[:2], symbols=600, runs=30)
    assert as_csv(tally_of(plan, 1)) == as_csv(tally_of(plan, 3))


def test_the_csv_has_a_row_for_each_point_and_strategy():
    tally = tally_of(replace(PAPER, symbols=300, runs=2))
    rows = list(csv.DictReader(io.StringIO(as_csv(tally))))
    assert len(rows) == 5 * 4 * len(STRATEGIES)
    assert (rows[-1]["strategy"], float(rows[-1]["phi"])) == (
        STRATEGIES[-1],
        tally.estimate(4, 3, STRATEGIES[-1]).phi,
    )
    assert float(rows[0]["true_rate"]) == (120 - 24) / 300


def test_the_typical_run_is_the_one_nearest_to_the_point():
    plan = replace(PAPER, pairs=PAPER.pairs[1:2], channels=PAPER.channels[3:], symbols=1500, runs=9)
    tally = tally_of(plan)
    phi = tally.estimate(0, 0, "forward").phi
    gaps = [abs(plan.scenario(0, 0, run).decode("forward").phi - phi) for run in range(9)]
    assert gaps[tally.typical_run(0, 0, "forward")] == min(gaps) < max(gaps)
