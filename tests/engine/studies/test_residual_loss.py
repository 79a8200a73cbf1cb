"""The loss over a sweep: exact where it can be, sampled until it is known, and bounded honestly."""

from dataclasses import replace

import numpy as np
import pytest

from guardspace.engine import load
from guardspace.engine.channels.sweep import Sweep
from guardspace.engine.progress import Progress
from guardspace.engine.studies.intervals import loss_bound, loss_estimate
from guardspace.engine.studies.lanes import BEST_BLOCK
from guardspace.engine.studies.residual_loss import Curve, Point, first_curves

SHORT = Sweep(0.02, 0.4, independent=True, points=3, symbols=200, losses=10, runs=40)


def curves_of(sweep=SHORT, **changes):
    scenario = replace(load("gf13"), sweep=sweep, **changes)
    return first_curves(scenario, Progress()).finished(Progress()).curves


def test_the_exact_curves_come_before_any_sampling():
    found = first_curves(replace(load("gf13"), sweep=replace(SHORT, seed=77)), Progress())
    assert [lane for lane, curve in found.curves.items() if curve.exact] == ["mds"]
    found = found.advanced(Progress())
    assert [lane for lane, curve in found.curves.items() if curve.exact] == ["optimal", "mds"]
    assert not found.is_sampling


def test_a_point_is_sampled_until_enough_sequences_have_failed_or_the_most_is_reached():
    mild, _, harsh = curves_of()["complete"].points
    assert (mild.runs, mild.failures, mild.loss) == (40, 0, None)
    assert 10 <= harsh.failures <= harsh.runs < 40


def test_a_sampled_sequence_loses_what_its_scenario_loses():
    for deadline in (None, 3):
        curve = curves_of(deadline=deadline)["complete"]
        point = curve.points[-1]
        base = replace(load("gf13"), deadline=deadline)
        for run in (0, point.typical_run, point.runs - 1):
            trace = base.with_draw(curve.subject.draw(point.channel, run)).decode()
            assert len(trace.erased) == point.erased[run]
            assert len(trace.erased) - trace.in_time == point.lost[run]


def test_sampling_the_optimal_decoder_agrees_with_its_exact_curve():
    sweep = Sweep(0.3, 0.45, 2, points=2, symbols=400, losses=120)
    exact = curves_of(sweep, strategy="optimal")["optimal"]
    assert not exact.points
    empty = tuple(map(Point, exact.subject.channels()))
    sampled = Curve(exact.subject, True, points=empty)
    while not sampled.is_final:
        sampled = sampled.sampled(Progress())
    for loss, value in zip(sampled.losses(), (exact.exact[0], exact.exact[-1]), strict=True):
        assert 0.7 * value < loss.low < value < loss.high < 1.4 * value


def test_under_a_deadline_the_best_block_has_a_curve_and_the_optimal_decoder_none():
    curves = curves_of(deadline=2)
    assert not curves["optimal"].exact
    assert not curves["optimal"].points
    assert curves[BEST_BLOCK].exact[0] < curves["mds"].exact[0] / 2


def test_another_block_code_leaves_the_sampled_curve_as_it_is():
    scenario = replace(load("gf13"), sweep=SHORT)
    before = first_curves(scenario, Progress()).finished(Progress())
    after = first_curves(replace(scenario, block=scenario.block_code.shifted(3)), Progress())
    assert after.curves["complete"] is before.curves["complete"]
    assert after.curves["mds"].exact != before.curves["mds"].exact


def test_a_bound_takes_the_size_of_a_failure_from_the_next_point_with_one():
    curve = curves_of(replace(SHORT, points=2))["complete"]
    harsh = curve.points[1]
    size = min(harsh.lost.sum() / harsh.failures / (0.02 * 200), 1)
    assert curve.losses()[0] == (0, 0, pytest.approx((1 - 0.05 ** (1 / 40)) * size))
    assert (1 - loss_bound(40, 1).high) ** 40 == pytest.approx(0.05)


@pytest.mark.parametrize("failures", [2, 10, 100])
def test_the_interval_of_a_rare_loss_covers_it_and_stays_on_its_scale(failures):
    """Failures are rare and independent, and lose 6 symbols and a geometric number more."""
    random, runs = np.random.default_rng(failures), 500
    truth, found = failures / runs * 11 / 300, []
    while len(found) < 200:
        lost = (random.random(runs) < failures / runs) * (6 + random.geometric(0.2, runs))
        if lost.any():
            found.append(loss_estimate(random.binomial(3000, 0.1, runs), lost))
    assert np.mean([each.low <= truth <= each.high for each in found]) >= 0.94
    assert np.median([each.high for each in found]) < 8 * truth
