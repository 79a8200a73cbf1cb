"""Dragging the block code's boundaries, and what its blocks say."""

import re
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from guardspace.engine import load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.scenario import Scenario
from guardspace.gui.strip.blocks import Blocks
from guardspace.gui.strip.counted_lane import CountedLane
from guardspace.gui.strip.index import LiveIndex
from support.driver import LEFT
from support.painted import COLOURS, on_screen


def captions(user):
    texts = sorted(on_screen(user.strip.viewport()).texts, key=lambda each: each.x)
    found = (re.fullmatch(r"(\d+)(?: erasures)? ?([≤>]) ?(\d+)", each.words) for each in texts)
    return ["{} erasures {} {}".format(*each.groups()) for each in found if each]


def expected_captions(erased, code):
    starts = range(code.offset % code.N - code.N, len(erased), code.N)
    counts = [erased[max(start, 0) : max(start + code.N, 0)].sum() for start in starts]
    checks = code.N - code.K
    return [f"{each} erasures {'≤>'[int(each > checks)]} {checks}" for each in counts if each]


def on_lane(user, position):
    layers, strip = user.strip.frame.layers, user.strip
    if "lanes" in layers:
        area = layers["lanes"].areas(strip.rows)["mds"]
    else:
        area = layers["beside"].bands(strip.scene_now)["mds"]
    return QPoint(round(strip.axis.x(position)), int(area.center().y()))


@pytest.mark.parametrize("seed", range(30))
def test_counting_agrees_with_the_decoder(seed):
    random = np.random.default_rng(seed)
    size = int(random.integers(2, 13))
    code = BlockCode(size, int(random.integers(1, size)), int(random.integers(30)), seed % 2 == 0)
    erased = random.random(2 * random.integers(2, 30)) < random.random()
    deadline = int(random.integers(8)) if seed % 3 else None
    scenario = Scenario(load("gf13").code, Pattern(erased), "mds", block=code, deadline=deadline)
    trace = scenario.decode()
    for arrived in range(1, len(trace) + 1):
        positions = trace.erased[trace.erased < arrived]
        counted = CountedLane(Blocks(code, trace, arrived, True), deadline).states_at(positions)
        assert counted.tolist() == LiveIndex(trace).states(arrived, positions).tolist()


@pytest.mark.parametrize("key", ["B", "L"])
def test_the_result_follows_a_drag_and_one_undo_takes_it_back(launch, key):
    user = launch(scenario := load("welcome"))
    user.panel("checks")
    user.press("Home", "Right", key)
    view, erased = user.strip.viewport(), scenario.pattern.erased
    assert captions(user) == expected_captions(erased, BlockCode(10, 5))
    QTest.mouseMove(view, on_lane(user, 10))
    assert view.cursor().shape() == Qt.CursorShape.SplitHCursor
    QTest.mousePress(view, LEFT, pos=on_lane(user, 10))
    for offset in (7, 6):
        QTest.mouseMove(view, on_lane(user, offset))
        user.settle()
        code = BlockCode(10, 5, offset)
        assert captions(user) == expected_captions(erased, code)
        trace = replace(scenario, block=code).decode("mds")
        painted = on_screen(view)
        recovered, count = len(trace.recovered), len(trace.erased)
        if key == "B":
            painted.text(f"The .* MDS code recovers {recovered} of {count} in the end:")
        else:
            tally = painted.level_with(on_lane(user, 0).y())[-1]
            assert tally.words == f"{recovered}/{count}  Φ {trace.phi:.3f}"
        for position in trace.erased.tolist():
            colour = painted.colour_at(*on_lane(user, position + 0.5).toTuple())
            assert colour == (COLOURS.lost if trace.is_lost[position] else COLOURS.block)
        assert user.session.scenario is scenario
    QTest.mouseRelease(view, LEFT, pos=on_lane(user, 6))
    user.settle()
    assert (user.session.scenario.block, user.session.done) == (code, 1)
    assert captions(user) == expected_captions(erased, code)
    user.press("Ctrl+Z")
    assert user.session.scenario is scenario
    assert captions(user) == expected_captions(erased, BlockCode(10, 5))


def test_a_drag_back_to_where_it_began_is_no_edit_and_a_click_still_takes_the_lane(launch):
    user = launch(load("welcome"))
    user.panel("checks")
    user.press("L")
    user.drag(user.strip.viewport(), *(on_lane(user, each) for each in (10, 13, 10)))
    assert (user.session.history.count(), user.session.cursor.dragged) == (0, None)
    user.drag(user.strip.viewport(), on_lane(user, 10))
    assert user.session.scenario.strategy == "mds"


def test_the_papers_blocks_say_how_they_fare_and_other_boundaries_save_example_iii_6(launch):
    user = launch(load("iii.6"))
    on_screen(user.strip.viewport()).text("120 erasures > 101")
    user.drag(user.strip.viewport(), on_lane(user, 202), on_lane(user, 300))
    user.settle()
    assert captions(user) == ["60 erasures ≤ 101"] * 2
    on_screen(user.strip.viewport()).text(".* recovers 120 of 120 in the end:")


def test_example_vi_7_is_scored_out_of_the_papers_erasures(launch):
    user = launch(load("vi.7"))
    on_screen(user.strip.viewport()).text(r"The \[75,50\] MDS code recovers 0 of 80 from A to L:")


def test_on_a_long_strip_a_drag_scores_the_erasures_in_view(launch):
    erased = np.random.default_rng(1).random(20_000) < 0.4
    user = launch(scenario := Scenario(load("gf13").code, Pattern(erased)))
    user.panel("checks")
    user.press("B")
    user.strip.look_at(5000.5, 5099.5)
    QTest.mousePress(view := user.strip.viewport(), LEFT, pos=on_lane(user, 5050))
    QTest.mouseMove(view, on_lane(user, 5053))
    user.settle()
    lost = replace(scenario, block=scenario.block_code.shifted(3)).decode("mds").is_lost
    count, lost = erased[5000:5100].sum(), lost[5000:5100].sum()
    on_screen(view).text(f".* recovers {count - lost} of {count} in view:")
    QTest.mouseRelease(view, LEFT, pos=on_lane(user, 5053))
    user.settle()
