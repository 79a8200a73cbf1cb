"""The what-if marks in the real window and in a figure, by what is painted."""

import re
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from guardspace.engine import Scenario, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.studies.what_if import WhatIfs
from guardspace.gui.strip.index import Axis
from guardspace.gui.strip.mark_groups import grouped
from support.painted import COLOURS, Columns, figure, on_screen

# The [10,5] block code repairs five erasures: its first block is full, and its second overfull.
BLOCKS = "5* 5v 6* 4v"
MARKS = dict.fromkeys(range(5, 10), "−6") | dict.fromkeys(range(10, 16), "+6")
MARKS |= dict.fromkeys(range(16, 20), "−1")


def blocks(pattern=BLOCKS):
    return Scenario(load("welcome").code, Pattern.parse(pattern), "mds")


def shown(user):
    return on_screen(user.strip.viewport())


def words(user):
    return " ".join(each.words for each in shown(user).texts)


def numbers(user):
    row = user.strip.rows["what_if"]
    texts = shown(user).level_with(row.center().y(), row.height() / 2)
    return [each for each in texts if re.match(r"[−+]\d", each.words)]


def marks(user):
    return {int(user.strip.axis.position(each.x)): each.words for each in numbers(user)}


def mark(user, position):
    return QPoint(user.symbol(position).x(), int(user.strip.rows["what_if"].center().y()))


def outlined(user):
    boxes = (box for box in shown(user).boxes if box.is_dashed and box.outline == COLOURS.ink)
    return [[round(user.strip.axis.position(x)) for x in (b.left, b.right)] for b in boxes]


@pytest.fixture
def marked(launch):
    def start(scenario):
        user = launch(scenario)
        assert "What if?" not in words(user)
        user.press("I")
        return user

    return start


def test_each_mark_stands_under_its_symbol(marked):
    user = marked(blocks())
    assert marks(user) == MARKS


def test_pointing_outlines_the_symbols_and_a_click_makes_the_change(marked):
    user = marked(blocks())
    QTest.mouseMove(user.strip.viewport(), mark(user, 7))
    assert outlined(user) == [[0, 5], [7, 8]]
    assert (
        "If symbol 7 were erased too, this symbol and 5 other outlined symbols would be"
        in words(user)
    )
    user.drag(user.strip.viewport(), mark(user, 7))
    assert user.session.trace.lost.tolist() == [0, 1, 2, 3, 4, 7, *range(10, 16)]
    assert marks(user)[7] == "+6"
    user.press("Ctrl+Z")
    assert marks(user) == MARKS


def test_the_caret_goes_from_mark_to_mark_and_says_what_would_happen(marked):
    user = marked(blocks())
    user.window.stage.sequence.go_to_mark(1)
    assert user.strip.caret == 5
    user.press(*["Shift+Right"] * 5)
    assert outlined(user) == [[10, 16]]
    assert "If symbol 10 had arrived, this symbol and 5 other outlined symbols" in words(user)
    assert "If symbol 10 had arrived" in user.strip.accessibleDescription()
    user.press("X")
    assert not len(user.session.trace.lost)
    user.window.stage.sequence.go_to_mark(-1)
    assert user.strip.caret == 9


def test_narrow_symbols_have_one_number_for_each_run_and_the_pointer_finds_it(marked):
    user = marked(blocks("200v 5* 195v 6* 194v"))
    found = {each.words: user.strip.axis.position(each.x) for each in numbers(user)}
    assert found == pytest.approx({"−6": 207.5, "+6": 403, "−1": 408}, abs=1)
    QTest.mouseMove(user.strip.viewport(), mark(user, 211))
    assert "If symbol 209 were erased too" in words(user)


def test_numbers_that_would_overlap_are_joined_into_a_range():
    positions, values = np.array([10, 11, 14, 300]), np.array([-2, -2, -9, -4])
    groups = grouped(positions, values, Axis(0, 400, 0, 800), 8)
    assert [(g.start, g.stop, g.words) for g in groups] == [(10, 15, "−2 to −9"), (300, 301, "−4")]


def test_the_row_says_when_no_single_change_matters(marked):
    user = marked(blocks("4* 16v"))
    assert "Erasing one more symbol would not cause a loss" in words(user)
    assert "random code" not in words(user)


def test_marks_from_a_random_code_say_so(marked):
    user = marked(replace(load("iii.6-proven"), pattern=Pattern.parse("120v 6* 120v")))
    assert "Computed on a random code of the same size." in words(user)


def test_on_a_long_sequence_only_the_marks_in_view_are_worked_out(marked):
    user = marked(blocks(f"3000({BLOCKS})"))
    assert "Zoom in" in words(user)
    for start in (30_000, 500):
        user.strip.look_at(start, start + 20)
        user.settle()
        assert marks(user) == {start + position: each for position, each in MARKS.items()}
    known = np.flatnonzero(user.strip.frame.layers["what_if"].found.is_known)
    assert known.tolist() == [*range(500, 520), *range(30_000, 30_020)]


def test_the_marks_in_view_come_first_and_then_the_rest(launch, monkeypatch):
    asked, work_out = [], WhatIfs.work_out
    monkeypatch.setattr(
        WhatIfs, "work_out", lambda *given: (asked.append(given[1]), work_out(*given))
    )
    user = launch(blocks(f"50({BLOCKS})"))
    user.strip.look_at(400, 700)
    user.press("I")
    assert list(dict.fromkeys(asked))[:2] == [range(400, 700), range(1000)]
    assert user.strip.frame.layers["what_if"].found.is_known.all()


def test_the_figure_has_the_marks():
    code = '[code]\nfield = "GF(2)"\ngenerator = [["1 + z^2", "1 + z + z^2"]]\n'
    received = f'[received]\npattern = "{BLOCKS}"\n'
    painted = figure(f'format = 1\nstrategy = "mds"\n{code}{received}', "what-if")
    row = painted.level_with(painted.text(r"What if\?").y)[1:]
    assert Columns.of(painted, 20, 10).words([t for t in row if t.words != "·"]) == MARKS
    assert not any("Point at" in each.words for each in painted.texts)
