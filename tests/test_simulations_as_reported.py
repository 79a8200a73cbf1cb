"""What the lesson and the manual say of the paper's simulations is what the program measures.

The manual's table took 1,500 runs a setting. The rankings are read from that table, and fewer runs
check that the table is still what the program gives.
"""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from guardspace.engine.decoding.strategies import RIVAL, named
from guardspace.engine.studies.simulation import Plan, Tally, simulate
from guardspace.engine.teaching.lessons import bundled
from guardspace.gui.views.catalogue import PANEL_NAMES

MANUAL = (Path(__file__).parents[1] / "docs" / "simulation.md").read_text(encoding="utf-8")
PROSE = " ".join(MANUAL.split())
NAMES = "forward", "paper", "bidirectional", "complete", "optimal", "mds"
ROWS = re.findall(r"(?m)((?:\| \d\.\d{3} ){6})\|$", MANUAL)
CELLS = np.array([row.split("|")[1:] for row in ROWS], dtype=float).reshape(5, 4, 6)
PHI = dict(zip(NAMES, np.moveaxis(CELLS, 2, 0), strict=True))  # by pair, and then by channel
PLAN = Plan.of_paper(runs=12)


def lead(name):
    """1 where the strategy is ahead of the block code, −1 where behind, and 0 where level."""
    gap = PHI[name] - PHI["mds"]
    return np.sign(gap) * (abs(gap) > 0.01)


def measured(plan):
    tally = Tally(plan)
    for batch in simulate(plan):
        tally.add(batch)
    return tally


@pytest.mark.slow
def test_the_table_is_what_is_measured():
    tally = measured(PLAN)
    for setting in np.ndindex(5, 4):
        assert PHI["mds"][setting] == pytest.approx(PLAN.exact(*setting, RIVAL), abs=0.0006)
        for name in NAMES:
            found = tally.estimate(*setting, name)
            assert PHI[name][setting] == pytest.approx(found.phi, abs=1.5 * found.margin + 0.002)


def test_the_lesson_and_the_manual_name_the_same_curves_and_counts():
    lesson = bundled("paper", PANEL_NAMES)
    is_easy = PHI["mds"] > 0.95
    stop = lesson.stops[lesson.find("The simulations")]
    easy, hard = is_easy.sum(), (~is_easy).sum()
    words = " ".join(stop.words.replace("`", "").split())
    assert f"“{named('bidirectional').title}” stands for reverse-MDP codes" in words
    assert f"In the {easy} settings where the block code recovers over 95%" in words
    assert f"In the {hard} settings where the block code recovers at most 95%, the restart" in words
    assert f"two channels with the most erasures occur in only 3 of these {easy} settings" in words
    assert "`bidirectional` represents reverse-MDP codes" in PROSE
    assert f"as good as the MDS code in the {easy} settings where" in PROSE
    assert f"In the {hard} settings where the MDS code recovers at most 95%, the same" in PROSE
    assert f"Only three of these {easy} settings have a harsh channel" in PROSE
    assert np.argwhere(is_easy[:, 2:]).tolist() == [[0, 0], [0, 1], [1, 0]]
    assert not lead("complete")[is_easy].any()
    assert (PHI["complete"] < PHI["mds"])[~is_easy].all()


def test_the_manuals_other_rankings():
    assert (PHI["paper"] <= PHI["bidirectional"]).all()
    assert lead("bidirectional")[:2].tolist() == [[0, 0, 0, 0], [0, 0, -1, -1]]
    is_below_the_limit = np.greater.outer(
        [1 - pair.code.k / pair.code.n for pair in PLAN.pairs],
        [channel.erasure_rate for channel in PLAN.channels],
    )
    assert (lead("optimal")[is_below_the_limit] >= 0).all()


@pytest.mark.slow
def test_short_sequences_put_complete_ahead_at_a_lower_rate():
    plan = replace(PLAN, pairs=PLAN.pairs[1:2], channels=PLAN.channels[3:], symbols=300, runs=200)
    found = measured(plan).estimate(0, 0, "complete")
    said = float(re.search(r"`complete` reaches Φ = (\S+) on the harshest", PROSE)[1])
    assert found.phi == pytest.approx(said, abs=found.margin)
    assert found.phi - found.margin > plan.exact(0, 0, RIVAL)
    assert f"lower the rate of the convolutional code to {plan.true_rate(0):.3f}" in PROSE
