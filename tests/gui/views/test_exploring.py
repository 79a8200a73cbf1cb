import csv
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QPoint

from guardspace.engine import STRATEGIES, Channel
from support.painted import on_screen


def test_dragging_a_slider_redraws_gradually_and_is_one_undo(user):
    user.open_example("channel")
    slider, before = user.panel("channel").sliders["p_ce"].slider, set(user.erased)
    x, y = int(8 + (slider.width() - 16) * 0.34), slider.height() // 2
    seen = []
    user.session.changed.connect(lambda: seen.append(set(user.erased)))
    user.drag(slider, *(QPoint(x + shift, y) for shift in (0, 4, 8, 12)))
    assert before < seen[0] < seen[1] < seen[2]
    user.press("Ctrl+Z")
    assert (set(user.erased), user.session.history.canUndo()) == (before, False)


def test_presets_and_drawing_again(user):
    user.select(user.channel_settings().presets, "Paper: 0.22, 0.40")
    first = user.erased
    user.click("Draw again")
    assert user.session.scenario.draw == (Channel(0.22, 0.4), 42, 2)
    assert user.erased != first


def test_a_channel_that_is_none_of_the_papers_is_not_named_as_one(user):
    settings = user.channel_settings()
    user.select(settings.presets, "Paper: 0.22, 0.40")
    user.type(user.panel("channel").burst.box, "3")
    assert settings.presets.currentIndex() == -1
    assert settings.presets.placeholderText() == "Not one of the paper's channels"


def test_the_channel_by_rate_burst_length_and_state_losses(user):
    panel = user.channel_settings()
    side = user.panel("channel")
    for box, text in ((side.rate.box, "0.2"), (side.burst.box, "4"), (panel.length, "5000")):
        user.type(box, text)
    channel = user.session.scenario.draw.channel
    assert (channel.p_ce, channel.p_ee, len(user.session.trace)) == pytest.approx(
        (0.0625, 0.75, 5000)
    )
    user.click(panel.advanced)
    user.type(panel.losses["loss_bad"].box, "0")
    assert user.erased == []


def test_fitting_keeps_the_pattern(user):
    user.open_example("channel")
    before = user.erased
    user.channel_settings()
    user.click("Fit to the strip")
    assert user.erased == before
    assert user.session.scenario.draw.channel == Channel.fit(user.session.scenario.pattern.erased)


def lanes(user):
    return {
        name: len(index.trace.recovered)
        for name, index in user.strip.frame.layers["compared"].found.items()
    }


def test_lanes_follow_the_settings_and_a_click_chooses_one(user):
    user.open_example("iii.6")
    panel = user.panel("compare")
    user.click("More settings")
    assert (lanes(user)["forward"], lanes(user)["mds"]) == (120, 0)
    user.type(panel.offset, "100")
    user.type(panel.largest, "58")
    assert (lanes(user)["forward"], lanes(user)["mds"]) == (0, 120)
    user.panel("checks")
    user.press("L")
    user.drag(
        user.strip.viewport(),
        user.strip.frame.layers["lanes"].areas(user.strip.rows)["mds"].center().toPoint(),
    )
    user.press("Right")
    assert "MDS code (symbols 100–301) contains 60 erasures" in user.sentence


def test_a_loss_is_proven_or_remedied(user):
    user.press("End", "W")
    assert "No decoder" in user.message
    assert user.strip.frame.layers["rival"].differences[0].tolist() == list(range(16, 22))
    user.press("1", *["Shift+Right"] * 20, "W")
    user.click("Show me")
    assert (
        user.session.trace.strategy,
        36 in user.session.trace.recovered_by(user.session.step),
    ) == ("bidirectional", True)


def test_a_simulation_is_plotted_opened_and_saved(user, tmp_path):
    panel = user.panel("simulation")
    user.click("The paper's five pairs")
    user.click("Options")
    user.type(panel.runs, "4")
    assert len(panel.display.picture.facets) == 5
    point = next(
        point
        for point, key, index in panel.display.chart.pickable_points()
        if (key, index) == ((3, "mds"), 1)
    )
    user.drag(panel.display.chart.viewport(), point.toPoint())
    scenario = user.session.scenario
    assert (scenario.code.n, scenario.strategy, scenario.draw.channel) == (
        3,
        "mds",
        Channel(0.22, 0.4),
    )
    user.click("As its three figures")
    assert len(panel.display.picture.facets) == 3
    user.click("Save as CSV…")
    user.name_file(tmp_path / "results")
    assert len(
        list(csv.DictReader((tmp_path / "results.csv").read_text(encoding="utf-8").splitlines()))
    ) == 20 * len(STRATEGIES)


def test_a_simulation_fills_in_and_keeps_its_points_when_cancelled(user, qtbot):
    panel = user.panel("simulation")
    panel.runs.setValue(100_000)
    user.click("The paper's five pairs", settle=False)
    qtbot.waitUntil(lambda: bool(panel.found and panel.found.runs > 1), timeout=60_000)
    user.click("Stop sampling")
    assert 1 < panel.found.runs < 100_000
    assert f"over {panel.found.runs} runs" in panel.display.picture.title


def test_a_picture_heals_as_the_steps_run(user, tmp_path):
    user.open_example("packets")
    Image.new("RGB", (80, 60), (10, 200, 30)).save(tmp_path / "green.png")
    user.drop(tmp_path / "green.png")
    user.settle()
    display = user.window.workspaces.panel("healing").display

    def missing():
        return [int((each.pixels[:, :, 3] == 0).sum()) for each in display.picture.exhibits]

    at_first = missing()
    user.press("End")
    assert at_first[0] > missing()[0] == 0
    pixels = display.picture.exhibits[0].pixels
    assert np.unique(pixels[pixels[:, :, 3] > 0], axis=0).tolist() == [[10, 200, 30, 255]]


@pytest.mark.parametrize(("name", "cited"), [("gf13", True), ("binary", False)])
def test_the_load_cites_the_corollary_on_an_mdp_code_only(user, name, cited):
    user.open_example(name)
    user.type(user.pattern.entry, "6v 5* 9v")
    user.panel("load")
    user.press("Home")
    texts = on_screen(user.strip.viewport()).texts
    assert any("Corollary III.2" in each.words for each in texts) == cited


def test_one_lane_past_a_limit_leaves_the_others_alone(user, monkeypatch):
    monkeypatch.setattr("guardspace.engine.limits.SYSTEM_BYTES", 2**22)
    user.open_example("iv.1")
    user.type(user.pattern.entry, "202v 20000* 202v")
    user.session.edit("add a lane", replace(user.session.scenario, show=("optimal",)))
    user.panel("compare")
    stuck = {
        name: lane
        for name, lane in user.strip.frame.layers["compared"].found.items()
        if isinstance(lane, str)
    }
    assert list(stuck) == ["optimal"]
    assert "above the limit" in stuck["optimal"]
