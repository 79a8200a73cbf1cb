"""What the window says and shows stays true through edits."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from guardspace.engine import BlockCode, load, save
from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.steps import STATE_OF_KIND, Kind, State
from guardspace.engine.studies.lanes import BEST_BLOCK
from guardspace.engine.studies.simulation import Batch, Plan, Tally
from guardspace.gui.strip import symbols
from guardspace.gui.theme import Theme, colour_of_state
from guardspace.gui.views.compare.paper_pairs import PaperPairs, pairs_chart


def test_a_longer_strip_continues_the_message_and_saves_as_it_is_shown(launch, tmp_path):
    user = launch(load("welcome"))
    length, digits = user.channel_settings().length, load("welcome").message.symbols
    user.type(length, "64")
    scenario = user.session.scenario
    assert scenario.message.symbols[:14] == digits
    assert np.count_nonzero(scenario.sent[32:]) > 24
    save(scenario, tmp_path / "longer.toml")
    assert np.array_equal(load(tmp_path / "longer.toml").sent, scenario.sent)
    user.type(length, "32")
    assert np.array_equal(user.session.scenario.sent, load("welcome").sent)


def test_a_file_whose_message_is_short_still_has_zeros_after_it():
    welcome = load("welcome")
    assert not welcome.with_draw(welcome.draw_or_fit._replace(length=64)).sent[32:].any()


@pytest.mark.parametrize("box", ["entry", "page"])
def test_typing_in_send_a_text_sends_the_text(launch, box):
    user = launch(load("welcome"))
    panel, before = user.panel("text"), user.session.scenario.pattern.erased
    QTest.mouseClick(getattr(panel, box).viewport(), Qt.MouseButton.LeftButton)
    for letter in "dx 12 lost words, and many more":
        QTest.keyClick(QApplication.focusWidget(), letter)
    user.settle()
    scenario = user.session.scenario
    assert (scenario.message.text, scenario.strategy) == (
        "dx 12 lost words, and many more",
        "complete",
    )
    assert np.array_equal(scenario.pattern.erased[:32], before)
    assert scenario.pattern.erased[32:].any()
    assert "is too small to hold a letter" in user.message
    user.press("Esc", "End")
    assert "dx 12" in panel.page.toPlainText()
    user.press("Ctrl+Z")
    assert (str(user.session.scenario.code.field), panel.entry.toPlainText()) == ("GF(13)", "")


def test_the_programs_own_title_goes_with_the_pattern_that_it_described(user):
    user.panel("burst-map").display.chart.cell_picked.emit(2, 3)
    assert user.window.documents.title == "2 bursts of 3, 3 symbols apart"
    user.paint(0)
    assert (user.session.scenario.title, user.session.scenario.notes) == (
        "A pattern of your own",
        "",
    )


def test_a_deadline_brings_the_best_block_into_the_lanes_and_the_simulation(launch):
    user = launch(replace(load("gf13"), deadline=2))
    best = user.session.scenario.best_block
    assert best.N < user.session.scenario.block_code.N
    user.panel("deadline")
    assert user.strip.frame.layers["arrivals"].found[BEST_BLOCK].trace.scheme.size == str(best)
    assert str(best) in user.panel("deadline").display.picture.legend[-2].notes
    chart = user.panel("simulation").display.picture
    (series,) = (each for each in chart.legend if each.name == "Best block code, exact")
    assert "within T = 2" in chart.title
    assert len(series.notes) == len(series.x) > 0
    user.panel("checks")
    user.press("L")
    lane = user.strip.frame.layers["lanes"].areas(user.strip.rows)[BEST_BLOCK]
    user.drag(user.strip.viewport(), lane.center().toPoint())
    assert (user.session.scenario.strategy, user.session.scenario.block) == ("mds", best)


def test_a_simulation_names_both_chances_and_counts_the_runs_that_it_draws():
    plan = Plan.of_paper()
    tally = Tally(replace(plan, pairs=(plan.pairs[1]._replace(block=BlockCode(4, 2)),)))
    tally.add(Batch(0, 0, range(5), np.ones((5, 7), dtype=int)))
    chart = pairs_chart(tally, by_strategy=False)
    caption = PaperPairs(tally, 5, {False: chart}).caption
    assert "over 5 runs" in chart.title
    assert "P(c|e) = 0.16 to 0.4 and P(e|e) = 0.29 to 0.49" in caption


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_one_colour_has_one_meaning(theme, qapp):
    moves = [STATE_OF_KIND[kind] for kind in Kind if kind is not Kind.TURN]
    assert len(set(moves)) == len(moves)
    roles = [*map(colour_of_state, State), "guard", "message", "best_block", "pinned", "sky"]
    assert len({Theme(theme).colour(role).name() for role in roles}) == len(roles)
    for each in (strategies.CEILING, strategies.RIVAL):
        assert each.colour == colour_of_state(STATE_OF_KIND[each.moves[0]])


@pytest.mark.parametrize("cell", [6, 14, 16, 31, 60])
def test_a_run_has_a_mark_for_each_symbol_or_one_for_all(cell):
    assert len(symbols._mark_places(0, 3 * cell, cell, radius=5)) == (3 if cell >= 15 else 1)


def test_the_rate_of_a_channel_that_was_only_fitted_says_so(launch):
    user = launch(load("welcome"))
    display = user.panel("channel").display
    assert display.picture.rate_in_words == "fitted: erases 52%"  # The strip has 16 of 32.
    user.click("Draw again")
    assert display.picture.rate_in_words == "erases 52%"
