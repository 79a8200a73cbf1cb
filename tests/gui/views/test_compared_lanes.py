"""Compare's lanes and the charts under them, by what is painted and by real actions."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint

from guardspace.engine.files.library import load
from guardspace.engine.files.scenario_reader import loads
from guardspace.engine.files.scenario_writer import dumps
from guardspace.engine.progress import Progress
from guardspace.engine.studies.bursts import TWO, burst_map
from guardspace.engine.studies.lanes import compared_lanes, scenario_of_lane
from support.painted import COLOURS, on_screen

OWN, BLOCK = "Forward, backward and restart", r"MDS block code \[10,5\]"


@pytest.fixture
def user(launch):
    user = launch(load("welcome"))
    user.window.resize(1366, 768)
    user.panel("cost")
    return user


def click(user, words):
    text = on_screen(user.strip.viewport()).text(words)
    user.drag(user.strip.viewport(), QPoint(int(text.x), int(text.y)))


def result_of(user, name):
    painted = on_screen(user.strip.viewport())
    return painted.level_with(painted.text(name).y)[-1].words


def missing(panel):
    return [int(each.caption.split()[0]) for each in panel.display.picture.exhibits]


def test_three_lanes_leave_half_of_the_stage_to_the_chart(user):
    assert [result_of(user, each) for each in (OWN, BLOCK)] == ["16 of 16", "4 of 16"]
    assert (
        "16 of the 16 erasures at the best position, 4 at the worst position, and 9.8"
        in user.sentence
    )
    assert user.window.stage.pages.height() >= user.window.stage.height() / 2


def test_the_first_lane_stays_as_it_arrived(user):
    user.session.move(user.session.cursor.at_step(99))
    user.settle()
    point = user.symbol(user.erased[0])
    assert on_screen(user.strip.viewport()).colour_at(point.x(), point.y()) == COLOURS.erased


def test_dragging_the_block_code_changes_its_result(user):
    y = int(on_screen(user.strip.viewport()).text(BLOCK).y)
    user.drag(user.strip.viewport(), *(QPoint(user.symbol(each).x(), y) for each in (10, 13)))
    scenario = user.session.scenario
    recovered = len(scenario.decode("mds").recovered)
    assert (scenario.block.offset, result_of(user, BLOCK)) == (3, f"{recovered} of 16")
    assert recovered != 4


def test_an_added_lane_is_saved_is_in_the_charts_and_can_be_removed(user):
    click(user, r"\+ Add a lane")
    click(user, r"\+ Forward only")
    assert result_of(user, "Forward only") == "4 of 16"
    assert compared_lanes(loads(dumps(user.session.scenario))) == ["complete", "forward", "mds"]
    assert "Forward only" in user.panel("cost").display.accessibleDescription()
    for view in ("burst-map", "deadline"):
        assert "Forward only" in [each.name for each in user.panel(view).display.picture.legend]
    assert "forward" in {row[1] for row in user.panel("deadline").display.picture.numbers}
    assert len(missing(user.panel("picture"))) == 4
    click(user, "×")
    assert len(missing(user.panel("picture"))) == 3


def test_the_menus_add_and_remove_the_best_block(user):
    pins = user.panel("compare").pins
    for button, lanes in ((pins.add, ["mds", "best block"]), (pins.remove, ["mds"])):
        button.menu().aboutToShow.emit()
        button.menu().actions()[-1].trigger()
        user.settle()
        assert list(user.strip.frame.layers["compared"].found) == ["complete", *lanes]


def test_the_compared_pictures_open_on_the_outcome_and_can_be_stepped(launch):
    user = launch(load("packets"))
    panel = user.panel("picture")
    uncoded, own, block = missing(panel)
    assert uncoded > block > own == 0
    user.press("Right")
    assert missing(panel)[1] > block


def test_one_picture_heals_under_the_strip_and_leads_to_the_text(launch):
    user = launch(load("packets"))
    panel = user.panel("healing")
    (before,) = missing(panel)
    user.press("End")
    assert before > missing(panel)[0] == 0
    user.click("Send a text")
    assert user.window.workspaces.in_front == "text"
    user.click("Send a picture")
    assert user.window.workspaces.in_front == "healing"


def test_the_bursts_that_each_lane_survives_are_those_that_it_decodes():
    scenario = replace(load("three-codes"), show=("paper", "forward"))
    found = burst_map(scenario, TWO, Progress())
    for lane in compared_lanes(scenario)[:-1]:
        for column in (1, 2, 3):
            patterns = (found.pattern(row, column) for row in range(len(found.lengths)))
            decoded = (scenario_of_lane(scenario.with_pattern(each), lane) for each in patterns)
            recovers = [each.decode().phi == 1 for each in decoded]
            assert found.survived[lane][:, column].tolist() == recovers
            assert found.longest(lane)[column] == recovers.index(False)
