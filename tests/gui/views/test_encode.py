"""The Encode workspace, and the message on its way to the receiver."""

import re

import numpy as np
import pytest

from guardspace.engine import load
from guardspace.engine.decoding.steps import State
from guardspace.engine.teaching.workings.sums import plain


def type_message(user, text):
    user.type(user.window.stage.message.entry, text)


def written(panel):
    return " ".join(panel.display.accessibleDescription().split())


def test_a_typed_message_steps_through_the_registers_and_is_saved(user, tmp_path):
    panel = user.panel("encoder")
    type_message(user, "2 7 1")
    user.press("Enter", "Home", "Right", "Right")
    assert "1·1 + 6·7 + 7·2 = 57 ≡ 5" in written(panel)
    assert user.session.scenario.sent[4] == 5
    user.press("Right")
    assert "The encoder now receives zeros" in user.sentence
    user.press("Ctrl+S")
    user.name_file(tmp_path / "mine.toml")
    assert load(tmp_path / "mine.toml").inputs.ravel().tolist() == [2, 7, 1, 0, 0]


def test_a_message_that_cannot_be_sent_changes_nothing(user):
    user.panel("encoder")
    before = user.session.scenario
    type_message(user, '"')
    assert user.session.scenario is before


def test_text_is_sent_where_a_symbol_holds_a_byte(user):
    user.open_example("iii.6")
    user.panel("encoder")
    type_message(user, '"<b>&"')
    assert user.session.scenario.message.text == "<b>&"
    assert user.strip.frame.layers["message"].found.is_text


def test_a_code_with_several_inputs_has_a_register_for_each(user):
    user.open_example("v.14")
    panel = user.panel("encoder")
    user.press("Right")
    assert all(f"u₁[{row}]" in written(panel) for row in (1, 2, 3))


def test_a_large_code_shows_its_structure(user):
    user.open_example("iv.1")
    assert "50 remembered" in written(user.panel("encoder"))


@pytest.mark.parametrize("from_the_right", [False, True])
def test_a_check_adds_up_to_zero_wherever_it_slides(user, from_the_right):
    user.open_example("welcome")
    user.panel("check")
    if from_the_right:
        user.click("From the right")
    seen = []
    for _ in range(user.session.moment.last_place + 1):
        ((number, line),) = user.strip.frame.beneath.lines.items()
        products = re.findall(r"(\d+)·(\d+)", plain(line))
        assert len(products) == 6
        assert sum(int(a) * int(b) for a, b in products) % 13 == 0
        seen.append(number)
        user.press("Right")
    assert seen == sorted(range(18), reverse=from_the_right)


def test_the_message_heals_with_the_strip(user):
    user.open_example("welcome")
    user.press("U")
    missing = [int((user.strip.frame.layers["message"].found.states == State.ERASED).sum())]
    for _ in user.session.trace.steps:
        user.press("Right")
        row = user.strip.frame.layers["message"].found
        known = row.states != State.ERASED
        assert np.array_equal(row.values[known], user.session.scenario.inputs[known])
        missing.append(int((~known).sum()))
    assert missing == sorted(missing, reverse=True)
    assert (missing[0] > 0, missing[-1]) == (True, 0)


def test_the_encoder_is_exported_with_its_text_and_a_film_shows_the_decoding(user, tmp_path):
    user.open_example("welcome")
    user.panel("encoder")
    user.press("Ctrl+E")
    titles = [user.dialog.which.itemText(i) for i in range(user.dialog.which.count())]
    for title, expected in zip(titles, ["At time 0", "Step 9 of 9", "12·3"], strict=True):
        user.select(user.dialog.which, title)
        user.dialog.save(tmp_path / "figure.svg")
        assert expected in (tmp_path / "figure.svg").read_text(encoding="utf-8")
