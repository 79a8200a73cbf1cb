"""The workspace Channel: the chain, as it writes the strip."""

import pytest
from PySide6.QtCore import QPoint

from guardspace.engine import Channel, load
from guardspace.engine.scenario import Draw
from tests.support.painted import COLOURS, figure, on_screen, output_of, slides

CODE = 'format = 1\n[code]\nfield = "GF(13)"\nrandom = { n = 2, k = 1, degree = 2, seed = 1 }\n'
DRAWN = CODE + "[channel]\np_ce = 0.2\np_ee = 0.65\nlength = 32\nseed = 3\n"
LOSSY = DRAWN + "loss_good = 0.1\nloss_bad = 0.7\n"
STATES = Channel(0.2, 0.65).draw(32, 3).tolist()
ARROWS = {(0, 0): "0.80", (0, 1): "P(c|e) = 0.20", (1, 0): "0.35", (1, 1): "P(e|e) = 0.65"}


def cells(painted):
    return max(painted.rows_of_boxes(), key=len)


def lit(painted):
    return [each.words for each in painted.texts if each.colour == COLOURS.accent]


@pytest.fixture
def running(launch):
    user = launch(load("opening").with_draw(Draw(Channel(0.2, 0.65), 600, 3)))
    user.panel("chain")
    return user


@pytest.mark.parametrize("move", ARROWS)
def test_the_arrow_just_taken_is_lit_and_later_symbols_are_not_written(move):
    time = next(t for t in range(2, 32) if tuple(STATES[t - 2 : t]) == move)
    painted = figure(DRAWN, "chain", time)
    assert lit(painted) == [ARROWS[move]]
    written = [COLOURS.erased if each else COLOURS.received for each in STATES[:time]]
    assert [each.fill for each in cells(painted)] == written + ["none"] * (32 - time)


def test_its_figure_names_no_decoder_as_the_strips_does():
    chain, strip = (
        output_of("render", DRAWN, "--figure", name, suffix=".svg") for name in ("chain", "strip")
    )
    assert ("Decoder:" in chain, "Decoder:" in strip) == (False, True)


def test_hidden_states_stand_above_the_symbols():
    painted = figure(LOSSY, "chain")
    y = painted.text("state").y
    assert [painted.colour_at(each.x, y) != COLOURS.received for each in cells(painted)] == STATES
    assert [each.fill == COLOURS.erased for each in cells(painted)] != STATES


@pytest.mark.parametrize("panel", ["channel", "settings", "rate"])
def test_the_slide_of_a_released_stop_has_the_chain_above_the_whole_pattern(panel):
    painted = slides(DRAWN, "strip", panel=f'"{panel}"', step=1)[0]
    assert set(ARROWS.values()) <= {each.words for each in painted.texts}
    assert [each.fill == COLOURS.erased for each in cells(painted)] == STATES


def test_slides_of_a_long_pattern_are_moves_in_a_row():
    shown = slides(DRAWN.replace("32", "600"), "strip", panel='"chain"')
    states = Channel(0.2, 0.65).draw(600, 3).tolist()
    assert [lit(each) for each in shown[2:9]] == [
        [ARROWS[tuple(states[t - 2 : t])]] for t in range(2, 9)
    ]


def test_the_strip_follows_the_chain_and_keeps_its_symbols_readable(running):
    strip = running.strip
    for time in (600, 0, 300):
        running.session.seek(time)
        running.settle()
        assert strip.view[0] <= time <= strip.view[1]
        assert strip.axis.cell > 20
    before = strip.view[0]
    running.press("Right")
    assert strip.view[0] == pytest.approx(before + 1)
    assert running.window.transport.place.text() == "symbol 301 of 600"
    assert lit(on_screen(strip.viewport()))[0] in running.sentence


def test_a_move_writes_a_whole_packet(running):
    running.session.open(load("opening").with_draw(Draw(Channel(0.2, 0.65, unit="block"), 60, 3)))
    running.press("Home", "Right", "Right", "Right", "Left")
    assert running.session.place == 4
    assert "this block" in running.sentence


def test_only_written_symbols_can_be_edited_and_the_sentence_tells_of_it(running):
    running.session.seek(10)
    running.settle()
    before = set(running.erased)
    for position in (4, 15):
        running.drag(running.strip.viewport(), running.symbol(position))
    assert set(running.erased) ^ before == {4}
    assert "is not the random pattern that the seed generates" in running.sentence


def test_the_four_sliders_stay_in_step_and_the_sums_follow(running):
    panel = running.panel("channel")
    running.type(panel.sliders["p_ee"].box, "0.6")
    assert (panel.rate.box.value(), panel.burst.box.value()) == (0.333, 2.5)
    assert "0.20 / (0.20 + 0.40) =  33.3%" in running.panel("chain").sums.accessibleDescription()
    running.type(panel.burst.box, "5")
    assert [each.slider.value() for each in panel.sliders.values()] == [100, 800]


def test_a_drag_of_the_rate_that_comes_back_keeps_the_mean_burst(running):
    slider = running.panel("channel").rate.slider
    x, y = int(8 + (slider.width() - 16) * slider.value() / 1000), slider.height() // 2
    running.drag(slider, *(QPoint(each, y) for each in (x, slider.width() - 12, x - 10)))
    channel = running.session.scenario.draw.channel
    assert channel.erasure_rate < 0.35
    assert channel.mean_burst == pytest.approx(1 / 0.35)


def test_decode_keeps_the_small_chain_and_two_sliders(running):
    panel = running.panel("channel")
    parts = panel.display, panel.sliders["p_ce"], panel.rate, panel.settings
    assert [each.isVisible() for each in parts] == [False, True, True, True]
    running.click("Decode this pattern")
    assert running.window.workspaces.name == "Decode"
    assert [each.isVisible() for each in parts] == [True, True, False, False]
    assert running.strip.view == pytest.approx(running.strip.frame.whole)


def test_the_small_chain_does_not_round_a_probability_of_three_decimals(launch):
    user = launch(load("welcome").with_draw(Draw(Channel(0.2, 0.625), 32, 3)))
    shown = {each.words for each in on_screen(user.panel("channel").display).texts}
    assert {"0.20", "0.80", "0.625", "0.375"} <= shown
