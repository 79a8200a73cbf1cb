"""The maps, live playback, the deadline and pinned codes, by real actions."""

import csv
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from guardspace.cli.main import main
from guardspace.engine.decoding.steps import State
from guardspace.engine.files.library import load
from guardspace.engine.scenario import Pin
from guardspace.gui.drawing import shapes
from guardspace.gui.strip.symbols import describe


def point_at(user, chart, *cell):
    QTest.mouseMove(chart.viewport(), place := chart.centre_of(*cell).toPoint())
    return place


def test_a_cell_of_the_burst_map_explains_itself_and_loads_its_pattern(user):
    panel = user.panel("burst-map")
    place = point_at(user, panel.display.chart, 2, 1)
    assert "1 symbol apart, recovered? Forward, backward and restart: yes." in panel.caption.plain
    assert "at 6 of the 10 possible boundary positions" in panel.caption.plain
    user.drag(panel.display.chart.viewport(), place)
    assert (user.erased, user.session.trace.strategy) == ([6, 7, 8, 10, 11, 12], "complete")
    assert "this pattern" in [each.name for each in panel.display.picture.legend]
    user.select(panel.kind, "A train of 8")
    assert panel.found.count == 8


def test_the_channel_map_sharpens_follows_the_strategy_and_loads_a_sequence(user):
    panel = user.panel("channel-map")
    assert (len(panel.found.cells), panel.found.is_final) == (4, True)
    user.press("5")
    place = point_at(user, panel.display.chart, 1, 2)
    assert "P(c|e) = 0.62, P(e|e) = 0.38" in panel.caption.plain
    assert "for “Optimal”" in panel.caption.plain
    found = panel.found
    user.drag(panel.display.chart.viewport(), place)
    assert (user.session.scenario.draw.channel.p_ce, len(user.session.trace)) == (0.625, 3000)
    assert panel.found is found


def test_live_the_window_heals_while_the_block_code_waits(user):
    user.type(user.pattern.entry, "v * 18v")
    user.panel("live")
    user.strip.setFocus()

    def symbol_1():
        frame = user.strip.frame
        return [
            frame.layers["arrivals"].found[name].states(frame.done, slice(1, 2))[0]
            for name in ("complete", "mds")
        ]

    user.press("Home", "Right", "Right")
    assert symbol_1() == [State.FORWARD, State.ERASED]
    assert (
        "restart” recovers 1 symbol now. The [10,5] MDS code is still missing 1 symbol."
        in user.sentence
    )
    user.press("Right", "Right", "Right")
    assert symbol_1()[1] == State.ERASED
    user.press("Right")
    assert "The [10,5] MDS code recovers 1 symbol now" in user.sentence
    user.panel("minor-check")
    assert not user.strip.frame.is_live


def test_a_deadline_marks_late_symbols_and_lowers_phi(user):
    panel = user.panel("deadline")
    user.press("5")
    user.click("Deadline")
    user.type(user.window.stage.header.deadline.symbols, "5")
    late = user.strip.frame.layers["arrivals"].found["optimal"].trace.final_states == State.LATE
    assert late.nonzero()[0].tolist() == [30, 31, 32, 33]
    assert panel.display.picture.legend[-1].name == "T = 5"
    user.panel("checks")
    user.press("End")
    assert user.can_see("Deadline").isChecked()  # It changes Φ here too.
    assert "more than the deadline allows" in describe(user.strip.frame, 30)


def test_the_deadline_is_simulated_for_every_lane(user):
    user.select(user.channel_settings().presets, "Paper: 0.16, 0.29")
    user.session.edit("add a lane", replace(user.session.scenario, show=("optimal",)))
    curves = user.panel("simulated-deadline").found
    assert curves.shares["complete"][2].phi > curves.shares["mds"][2].phi + 0.1
    assert curves.shares["optimal"][-1].phi >= curves.shares["complete"][-1].phi


def test_a_pinned_code_keeps_its_lane_under_another_and_can_be_taken_back(user):
    user.panel("cost")
    pins, code, erased = user.panel("compare").pins, user.session.scenario.code, user.erased
    user.click("Pin this code")
    pins.other.menu().aboutToShow.emit()
    entries = (
        a
        for menu in pins.other.menu().findChildren(type(pins.other.menu()))
        for a in menu.actions()
    )
    next(each for each in entries if each.text().startswith("(171")).trigger()
    user.settle()
    lane = "▸ (2,1,2) GF(13)"
    assert (user.session.scenario.code.degree, user.erased) == (6, erased)
    assert user.strip.frame.layers["compared"].found[lane].trace.code is code
    assert "Pinned code (2,1,2) GF(13)" in user.panel("cost").display.accessibleDescription()
    row = user.strip.frame.layers["compared"].areas(user.strip.rows)[lane]
    user.drag(user.strip.viewport(), QPoint(int(row.left()) + 20, int(row.center().y())))
    assert user.session.scenario.code is code
    pins.remove.menu().aboutToShow.emit()
    pins.remove.menu().actions()[0].trigger()
    assert lane not in user.strip.frame.layers["compared"].found


@pytest.mark.parametrize(
    "page", ["burst-map", "channel-map", "deadline", "simulated-deadline", "cost"]
)
def test_each_view_is_exported_with_its_numbers(user, tmp_path, page):
    panel = user.panel(page)
    user.window.commands.export(panel.display)
    for name in ("numbers.csv", "figure.svg"):
        user.dialog.save(tmp_path / name)
    header, *rows = csv.reader(
        (tmp_path / "numbers.csv").read_text(encoding="utf-8-sig").splitlines()
    )
    assert len(rows) >= 3
    assert {len(row) for row in rows} == {len(header)}
    assert "<image" not in (tmp_path / "figure.svg").read_text(encoding="utf-8")


def test_a_pinned_codes_name_is_no_formula_in_a_spreadsheet(qapp, tmp_path):
    (path := tmp_path / "pinned.toml").write_text(
        '[code]\noctal = "7, 5"\n[[pinned]]\nname = "=1+1"\ncode = { octal = "15, 17" }',
        encoding="utf-8",
    )
    assert main(["render", str(path), "--figure", "cost", "-o", str(tmp_path / "a.csv")]) == 0
    rows = (tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()
    assert [row.split(",")[0] for row in rows if "1+1" in row] == ["▸ =1+1"]


def test_pinned_lanes_show_their_names_and_long_ones_keep_both_ends(launch, monkeypatch):
    long = "The code that we found in the seminar last week, number"
    names = "Voyager (171, 133)", f"{long} 1", f"{long} 2"
    pins = tuple(map(Pin, names, (load(each).code for each in ("nasa", "gsm", "gf7"))))
    user = launch(replace(load("binary"), pinned=pins))
    user.panel("compare")
    painted = []
    monkeypatch.setattr(shapes, "text", lambda _, area, words, *rest: painted.append(words))
    user.strip.grab()
    whole, first, second = [each for each in painted if each.startswith("Pinned")][-3:]
    assert whole == "Pinned code Voyager (171, 133)"
    assert (first[:10], "…" in first, first[-3:], second[-3:]) == ("Pinned cod", True, "r 1", "r 2")
