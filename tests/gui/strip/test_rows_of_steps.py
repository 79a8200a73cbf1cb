"""All steps at once, as a row each: in the window, and as a figure."""

import re

import numpy as np
from PySide6.QtCore import QPoint

from guardspace.engine import load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.scenario import Scenario
from support.painted import COLOURS, Columns, figure, on_screen
from support.transmissions import EVERY_MOVE


def names(user):
    """The name of each row, by the number of its step."""
    texts = on_screen(user.strip.viewport()).texts
    return {int(m[1]): t for t in texts if (m := re.fullmatch(r"(\d+)\. [a-z ]+", t.words))}


def test_each_row_of_the_figure_has_its_sentence_and_the_symbols_as_its_step_leaves_them():
    painted = figure(EVERY_MOVE.by_checks(), "filmstrip")
    columns, steps = Columns.of(painted, 44, 2), EVERY_MOVE.steps
    for number in range(1, len(steps) + 1):
        words = painted.text(rf"Step {number} of {len(steps)}\. .*")
        band = next(b for b in painted.boxes if b.fill == COLOURS.received and b.top > words.y)
        colours = [painted.colour_at(columns.x(p + 0.5), band.y) for p in range(44)]
        assert colours == [getattr(COLOURS, each) for each in EVERY_MOVE.states_after(number)]


def test_the_papers_example_has_its_rows_and_a_click_goes_to_a_step(launch):
    user = launch(load("vi.7"))
    rows = names(user)
    assert list(rows) == list(range(1, len(user.session.trace.steps) + 1))
    assert "passes" not in user.strip.frame
    user.drag(user.strip.viewport(), QPoint(500, int(rows[4].y)))
    user.settle()
    assert (user.session.done, rows[4].words) == (4, "4. restart")
    painted = on_screen(user.strip.viewport())
    veils = [b for b in painted.boxes if b.fill == COLOURS.paper and b.right - b.left > 500]
    fades = {
        number: sum(box.opacity for box in veils if box.opacity < 1 and box.holds(500, name.y))
        for number, name in names(user).items()
    }
    assert fades[4] == 0 < fades[3] < fades[5]
    window = next(
        b for b in painted.boxes if b.outline == COLOURS.restart and b.holds(b.x, rows[4].y)
    )
    symbols = user.session.trace.positions(user.session.step.window)
    ends = [round(user.strip.axis.position(x)) for x in (window.left, window.right)]
    assert ends == [symbols.start, symbols.stop]
    user.press("S")
    assert not names(user)
    assert "passes" in user.strip.frame


def test_the_symbols_stay_in_place_when_an_edit_changes_the_number_of_steps(launch):
    user = launch(scenario := load("iii.6"))
    band = user.strip.rows.band
    for erased in (np.zeros(606, dtype=bool), np.arange(606) % 20 == 0):
        user.session.edit("erase", scenario.with_pattern(Pattern(erased, scenario.pattern.labels)))
        user.settle()
        assert user.strip.rows.band == band


def test_a_long_decoding_shows_the_rows_near_the_current_step(launch):
    erased = np.arange(3000) % 10 == 0
    user = launch(Scenario(load("gf13").code, Pattern(erased)))
    user.panel("checks")
    assert not names(user)
    user.press("S")
    user.session.go(150)
    user.settle()
    assert {148, 150, 152} < set(names(user)) < set(range(135, 165))


def test_the_figure_of_a_long_decoding_has_the_hundred_steps_around_the_chosen_one():
    scenario = EVERY_MOVE.by_encoder(pattern="150(* 9v)")
    texts = figure(scenario, "filmstrip", 70).texts
    numbers = [int(m[1]) for each in texts if (m := re.match(r"Step (\d+) of 150\.", each.words))]
    assert numbers == list(range(21, 121))
