"""The braces of labelled runs, the named windows and the axis, as a student sees them."""

import re
from itertools import combinations

import pytest
from PySide6.QtCore import QPoint

from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.trials import Trial
from guardspace.engine.files.library import load
from guardspace.gui.widgets.term_label import TermLabel
from support.painted import COLOURS, on_screen

VI_7 = dict(zip("ABCDEFGHIJKL", (14, 21, 12, 28, 19, 13, 30, 13, 30, 6, 17, 22), strict=True))


def seen(user):
    return on_screen(user.strip.viewport())


def in_row(user, name):
    row = user.strip.rows[name]
    return [each for each in seen(user).texts if row.top() <= each.y <= row.bottom()]


def click(user, text):
    user.drag(user.strip.viewport(), QPoint(int(text.x), int(text.y)))


def show(user, pattern):
    user.session.open(load("gf13").with_pattern(Pattern.parse(pattern)))
    user.settle()


def overlapping(texts):
    pairs = combinations(texts, 2)
    return [
        (a, b) for a, b in pairs if abs(a.y - b.y) < 9 and a.left < b.right and b.left < a.right
    ]


@pytest.mark.parametrize(("size", "keys"), [((1280, 720), []), ((1024, 768), ["F5"])])
def test_all_twelve_runs_of_vi_7_have_their_letter_and_length_above_them(user, size, keys):
    user.open_example("vi.7")
    user.press(*keys)
    user.window.showNormal()
    user.window.resize(*size)
    user.settle()
    texts, axis, start = in_row(user, "labels"), user.strip.axis, 76
    assert user.strip.rows["labels"].bottom() <= user.strip.rows["cells"].top()
    assert overlapping(texts) == []
    for name, length in VI_7.items():
        (letter,) = (each for each in texts if each.words == f"({name})")
        (number,) = (each for each in texts if abs(each.x - letter.x) < 2 and each.y > letter.y)
        assert number.words == str(length)
        assert axis.x(start) - 3 < letter.x < axis.x(start + length) + 3
        start += length


def test_the_last_frame_colours_each_burst_by_its_fate_and_scores_80(user):
    user.open_example("vi.7")
    user.press("End")
    painted = seen(user)
    letters = {name: painted.text(rf"\({name}\)") for name in "ACFHJL"}
    grounds = [painted.colour_at(each.x, each.y) for each in letters.values()]
    fates = ("lost", "lost", "restart", "forward", "forward", "lost")
    assert grounds == [getattr(COLOURS, each) for each in fates]
    painted.text("32 of 80 recovered from A to L, Φ = 0.400")
    assert user.sentence.startswith("F, H and J are recovered. A, C and L are lost.")


@pytest.mark.parametrize("keys", [[], ["F5"]])
def test_one_click_lays_the_disputed_window_and_another_takes_it_off(user, keys):
    user.open_example("vi.7")
    user.press(*keys, "End")
    click(user, seen(user).text("The paper's window: 123 symbols"))
    assert (user.session.moment.trial, user.session.done) == (Trial(Kind.RESTART, 30, 24), 0)
    assert "window of 123 symbols (from B to G)" in user.sentence
    assert user.sentence.endswith(
        "first 33 symbols, but the checks at that end can solve at most 11. F would be recovered."
    )
    click(user, seen(user).text("The paper's window: 123 symbols"))
    assert user.session.moment.trial is None


def test_a_click_on_the_axis_switches_it_and_the_sentence_between_symbols_and_blocks(user):
    user.open_example("iii.6")
    user.press("Right")
    for unit, size, said in (
        ("symbol", 1, "The forward window of 120 symbols"),
        ("block", 2, "The forward window on blocks 101"),
    ):
        texts = in_row(user, "ruler")
        (number,) = (each for each in texts if each.words == "200")
        assert number.x == pytest.approx(user.strip.axis.x(200.5 * size), abs=1.5)
        assert user.sentence.startswith(said)
        click(user, next(each for each in texts if each.words.startswith(unit)))


def test_a_run_stands_above_the_runs_inside_it(user):
    show(user, "4v A:(B:3* 6v C:3*) 8v")
    painted = seen(user)
    outer, left, right = (painted.text(rf"\({name}\) \d+") for name in "ABC")
    assert (outer.words, left.y) == ("(A) 12", right.y)
    assert outer.y < left.y - 15


def test_very_many_labels_are_thinned_out_and_the_last_is_there_when_zoomed_in(user):
    show(user, " ".join(f"5v R{number}:*" for number in range(900)) + " 6v")
    texts = in_row(user, "labels")
    assert (len(texts) > 8, overlapping(texts)) == (True, [])
    user.strip.look_at(5380, 5406)
    assert "(R899) 1" in [each.words for each in in_row(user, "labels")]


@pytest.mark.parametrize("name", ["tail", "L", "j", "rank"])
def test_a_run_is_not_explained_as_the_term_of_its_name(user, name):
    show(user, f"6v {name}:2* 10v")
    user.press("End")
    assert re.match(f"“?{name}”? is recovered", user.sentence)
    assert f'href="{name}"' not in user.window.stage.sentence.text()


def test_nor_is_it_in_the_notes(qtbot):
    qtbot.addWidget(label := TermLabel())
    label.show_text("The tail has no guard space.")
    assert 'href="tail"' in label.text()
    label.show_text("The tail has no guard space.", {"tail"})
    assert ('href="tail"' in label.text(), 'href="guard space"' in label.text()) == (False, True)
