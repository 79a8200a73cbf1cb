"""On a channel: the chart of residual loss, its controls, and the names at the ends of curves."""

import csv
from dataclasses import replace
from itertools import combinations, pairwise

import pytest
from PySide6.QtCore import QSize

from guardspace.engine import load
from guardspace.engine.channels.sweep import Sweep
from guardspace.gui.drawing.charts import Chart, Facet, Series
from guardspace.gui.export import figures, formats
from guardspace.gui.export.figures import chart_figure
from guardspace.gui.export.formats import as_svg
from guardspace.gui.theme import Theme
from guardspace.gui.widgets.chart_view import ChartView
from support.painted import Painted

ENDLESS = Sweep(0.01, 0.02, independent=True, points=2, symbols=200, runs=100_000)


def names(panel):
    return [each.name for each in panel.display.picture.legend]


def runs(panel):
    return sum(point.runs for point in panel.found.curves["complete"].points) if panel.found else 0


def test_it_opens_on_the_loss_of_the_compared_lanes_and_the_optimal_decoder(launch):
    user = launch(replace(load("gf13"), show=("forward",), sweep=Sweep(0.3)))
    panel = user.panel("simulation")
    assert names(panel) == [
        "Forward, backward and restart, sampled",
        "Optimal decoder, exact",
        "Forward only, sampled",
        "MDS block code [10,5], exact",
    ]
    losses = panel.display.picture.legend[1].y
    assert panel.display.picture.decades
    user.click("Φ")
    assert not panel.display.picture.decades
    assert panel.display.picture.legend[1].y == [1 - each for each in losses]


def test_the_sweep_is_an_edit_that_can_be_undone(launch):
    user = launch(load("gf13"))
    panel = user.panel("simulation")
    user.type(panel.sweep.mean_burst, "3")
    assert user.session.scenario.sweep == Sweep(mean_burst=3)
    assert "mean length 3" in panel.display.picture.x_label
    user.click("Options")
    user.type(panel.sweep.rates["highest_rate"], "90")
    assert "cannot erase a larger fraction" in user.message
    assert panel.sweep.rates["highest_rate"].value() == 50
    user.session.history.undo()
    user.settle()
    assert (user.session.scenario.sweep, panel.sweep.mean_burst.value()) == (None, 1.25)


def test_sampling_stops_when_asked_and_out_of_sight_and_goes_on_where_it_was(launch, qtbot):
    user = launch(replace(load("gf13"), sweep=ENDLESS))
    show = user.window.workspaces.bring_forward
    panel = show("simulation")
    qtbot.waitUntil(lambda: runs(panel) > 0, timeout=60_000)
    user.click("Stop sampling")
    stopped = runs(panel)
    user.click("Go on sampling", settle=False)
    qtbot.waitUntil(lambda: runs(panel) > stopped, timeout=60_000)
    for elsewhere in ("checks", "simulated-deadline"):
        show(elsewhere)
        assert not panel.task.running
        stopped = runs(panel)
        show("simulation")
        assert panel.task.running
        assert runs(panel) == stopped
    user.click("Stop sampling")


def test_a_point_with_no_loss_is_a_bound_in_the_chart_and_in_the_file(launch, tmp_path):
    user = launch(replace(load("gf13"), sweep=replace(ENDLESS, highest_rate=0.4, runs=8)))
    panel = user.panel("simulation")
    bounds, curve = panel.display.picture.facets[0].series[:2]
    assert (bounds.form, bounds.x, curve.x) == ("bounds", [1], [40])
    user.click("Options")
    user.click("Save as CSV…")
    user.name_file(tmp_path / "loss")
    bound, point, *exact = csv.DictReader(
        (tmp_path / "loss.csv").read_text(encoding="utf-8-sig").splitlines()
    )
    assert (bound["method"], bound["runs"], float(bound["high"])) == ("upper bound", "8", *bounds.y)
    assert float(point["loss"]) == int(point["lost"]) / int(point["erased"]) == curve.y[0]
    assert {row["method"] for row in exact} == {"exact"}


def test_a_click_on_a_point_opens_a_sequence_with_a_loss(launch):
    user = launch(replace(load("gf13"), sweep=Sweep(0.3, 0.4, points=2, symbols=600)))
    panel = user.panel("simulation")
    point = panel.found.curves["complete"].points[1]
    *_, (place, _, _) = panel.display.chart.pickable_points()
    user.drag(panel.display.chart.viewport(), place.toPoint())
    assert user.session.scenario.draw.channel == point.channel
    assert user.session.trace.is_lost.sum() == point.lost[point.typical_run] > 0


def test_a_stand_in_is_named_as_one(launch):
    panel = launch(replace(load("channel"), sweep=Sweep(0.45, points=2))).panel("simulation")
    assert "random (" in panel.display.picture.legend[0].detail


def test_a_released_choice_opens_the_papers_three_figures(user):
    user.session.move(user.session.cursor.choosing("simulation", {"by_strategy": True}))
    panel = user.panel("simulation")
    assert len(panel.display.picture.facets) == 3
    assert panel.paper.isChecked()


def chart_of(*heights, **options):
    series = [Series(f"curve {at}", [0, 1], [0.5, y], "forward") for at, y in enumerate(heights)]
    return Chart("title", "x", "y", [Facet(series)], **options)


def shown(qtbot, chart, size=(700, 300)):
    qtbot.addWidget(view := ChartView("chart"))
    view.resize(QSize(*size))
    view.show_chart(chart)
    view.show()
    return view


@pytest.mark.parametrize("heights", [(1, 1, 1, 1), (0.01, 0.9, 0.02, 0.5), (0, 0, 0)])
def test_names_stand_in_the_order_of_their_curves_and_never_overlap(qtbot, heights):
    view = shown(qtbot, chart_of(*heights))
    placed = sorted(view.placed_names(), key=lambda each: each[2].top())
    assert [name.series.y[1] for name, _, _ in placed] == sorted(heights, reverse=True)
    assert all(view.rect().contains(at.toRect()) and at.left() > end.x() for _, end, at in placed)
    assert not any(a[2].intersects(b[2]) for a, b in combinations(placed, 2))


def test_on_a_logarithmic_axis_each_power_of_ten_is_as_far_from_the_next(qtbot):
    chart = chart_of(1e-1, 1e-3, 1e-5, 1e-6, decades=9)
    a, b, c, d = (end.y() for _, end, _ in shown(qtbot, chart).placed_names())
    assert [b - a, c - b] == pytest.approx([2 * (d - c)] * 2)
    assert d - c > 20
    svg = formats.as_svg(figures.figure_of("", chart, Theme("light"), 900)).decode()
    assert "10⁻⁶" in svg
    assert "10⁻⁷" not in svg


def test_a_narrow_chart_keeps_its_names_in_a_legend(qtbot):
    assert not shown(qtbot, chart := chart_of(1, 0), (300, 200)).placed_names()
    assert "curve 1" in formats.as_svg(figures.figure_of("", chart, Theme("light"), 320)).decode()


def test_the_titles_of_five_narrow_plots_do_not_overlap(qapp):
    (facet,) = chart_of(1).facets
    chart = Chart("title", "x", "y", [Facet(facet.series, "(10,7,21), [100,70]")] * 5)
    texts = Painted(as_svg(chart_figure("", chart, Theme(), 620))).texts
    titles = sorted((each for each in texts if "(10,7,21)" in each.words), key=lambda t: t.left)
    assert len(titles) == 5
    assert all(first.right < second.left for first, second in pairwise(titles))
