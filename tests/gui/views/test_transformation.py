"""A Toeplitz matrix before and after a transformation, the reverse code, and G(z)'s minors."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from guardspace.engine import Field, GuardspaceError, load
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.cursor_keys import cursor_table
from guardspace.engine.teaching.lessons import bundled
from guardspace.gui.state.moment import Moment
from guardspace.gui.views.catalogue import PANEL_NAMES, VIEWS
from support.painted import COLOURS, on_screen

PAPER = bundled("paper", PANEL_NAMES)


def shown(scenario, view, **choices):
    moment = Moment(scenario, scenario.decode())
    picture, caption = VIEWS[view].view.choosing(choices).projector(Progress())(moment)
    return picture.description, caption


def at_stop(number):
    stop = PAPER.stops[PAPER.find(number)]
    return shown(stop.scenario(), stop.cursor.view, **stop.cursor.choices.get(stop.cursor.view, {}))


def test_the_stops_of_section_v_show_their_own_subjects(qapp):
    # On rows 3, 6 and columns 1, 2 the minor is α²¹·α²¹ + α¹⁵·α¹⁰. A factor is γ²·β⁶.
    field = load("v.13").toeplitz.field
    assert field.add(field.element("a^42"), field.element("a^25")) == field.element("a^24")
    expected = {
        "V.4": "= 0 ✗ not superregular: 1 zero in 41",
        "V.6": "= 0 ✗ not superregular: 2 zero in 41 ✗ not reverse-superregular",
        "V.7": "α²⁴ · α²⁷ =  α²⁰",
        "V.8": "α²⁴ · α⁶ =  α³⁰",
        "V.9": "(α²⁴)² =  α¹⁷",
        "V.10": "α²⁴ · α⁷ =  1",
        "V.11": "= 0 ✗ not superregular",
    }
    for number, words in expected.items():
        assert words in at_stop(number)[0]
    assert "factor" not in " ".join(at_stop("V.4") + at_stop("V.11"))


def test_a_minor_is_picked_by_clicks_and_a_stop_would_save_it(user):
    user.open_example("v.13")
    user.panel("construct").superregular.transform.menu().actions()[4].trigger()
    user.settle()
    panel = user.window.workspaces.panel("transformation")
    picture = panel.display.drawing

    def click_row(number):
        texts = [each for each in on_screen(picture).texts if each.words == number]
        label = min(texts, key=lambda each: each.x)
        QTest.mouseClick(picture, Qt.MouseButton.LeftButton, pos=QPoint(int(label.x), int(label.y)))
        user.settle()

    click_row("6")
    assert "Pick as many rows as columns" in panel.caption.plain
    click_row("4")
    user.type(panel.factor, "a^3")
    assert "(α⁶·α⁹) ÷ (1·α³) = α¹²" in panel.display.picture.description
    lit = [each.words for each in on_screen(picture).texts if each.colour == COLOURS.accent]
    assert lit[:4] == ["3", "4", "1", "2"]
    choices = {"by": "scale", "rows": "3, 4", "columns": "1, 2", "factor": "a^3"}
    assert cursor_table(user.session.cursor)["choices"] == choices
    user.type(panel.lines["rows"], "1, 7")
    assert "from 1 to 6" in panel.caption.plain
    user.type(panel.lines["rows"], "1, 2")
    user.type(panel.lines["columns"], "2, 3")
    assert "not proper" in panel.caption.plain
    user.click("▶")
    assert (panel.place.text(), panel.lines["columns"].text()) == ("1 of 428", "1, 2, 3")
    user.type(panel.factor, "0")
    assert ("must not be zero" in panel.display.invitation, panel.keep.isEnabled()) == (True, False)


def test_a_large_matrix_is_shown_by_the_minors_rows_and_its_first_ones(qapp, brief):
    matrix = Toeplitz.product(Field.parse("GF(2^8)"), 40)
    scenario = replace(load("v.13"), toeplitz=matrix)
    words, _ = shown(scenario, "transformation", by="frobenius", rows="37", columns=20)
    assert (" 37 " in words, " 20 " in words, len(words) < 900) == (True, True, True)


@pytest.mark.parametrize("choices", [{"rows": "0"}, {"rows": "x"}, {"by": "turn"}, {"times": 0}])
def test_a_wrong_choice_is_refused(choices):
    with pytest.raises(GuardspaceError, match="no choice"):
        VIEWS["transformation"].view.choosing(choices)


def test_a_reversed_codeword_passes_the_codes_own_checks_only_if_that_is_reversible(qapp):
    words, caption = at_stop("IV.2")
    assert "H′(z) = 1 + z + z² 6 + 2z + z²" in words
    assert words.endswith("✓ H′(z)·v′(z) = 0 ✗ H(z)·v′(z) ≠ 0")
    assert "differs from its reverse code" in caption
    assert at_stop("IV.3")[0].endswith("✓ H′(z)·v′(z) = 0 ✓ H(z)·v′(z) = 0")


@pytest.mark.parametrize("name", ["streaming", "recursive", "v.16", "iv.1"])
def test_the_reversed_codeword_is_in_the_reverse_code(qapp, name):
    assert "✓ H′(z)·v′(z) = 0" in shown(load(name), "reverse-code")[0]


@pytest.mark.parametrize(
    ("name", "leading", "verdict"),
    [
        (
            "streaming",
            "rank 2: linearly dependent",
            "δ = 6. The degrees of the columns of G(z) add up to 8, which",
        ),
        (
            "binary",
            "rank 1: linearly independent",
            "δ = 2. The degrees of the columns of G(z) add up to 2, which equals δ, so",
        ),
    ],
)
def test_the_minors_of_a_generator_give_the_degree(qapp, name, leading, verdict):
    words, caption = shown(load(name), "degree")
    assert (leading in words, verdict in caption, words[-10:]) == (True, True, "divisor: 1")
