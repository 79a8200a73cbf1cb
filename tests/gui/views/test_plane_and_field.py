"""The plane of codes and the table of the field, by pointing and clicking."""

import csv
from collections import Counter

import pytest
from PySide6.QtCore import QSizeF, Qt
from PySide6.QtTest import QTest

from guardspace.cli.main import main
from guardspace.engine import Code, GuardspaceError
from guardspace.engine.studies.plane import Place
from guardspace.engine.teaching.cursor_keys import cursor_table
from guardspace.gui import theme
from guardspace.gui.views.catalogue import VIEWS
from guardspace.gui.views.code.field_picture import Element
from guardspace.gui.views.code.plane_picture import Square


def area_of(panel, part):
    picture, room = panel.display.picture, (theme.current(), QSizeF(panel.display.size()))
    is_square = isinstance(part, Square)
    return picture.square_area(part, *room) if is_square else picture.parts(*room)[part]


def click(user, panel, part):
    point = area_of(panel, part).center().toPoint()
    QTest.mouseClick(panel.display, Qt.MouseButton.LeftButton, pos=point)
    user.settle()


def colour_of(panel, square):
    """That of the square's ground, away from its mark."""
    area = area_of(panel, square)
    point = area.center() + (area.topLeft() - area.center()) * 0.6
    return panel.display.grab().toImage().pixelColor(point.toPoint()).name()


def colour(role):
    return theme.current().colour(role).name()


def test_pointing_lights_the_curve_of_a_zero_minor_in_every_plane(user):
    user.open_example("gf11")
    panel = user.panel("plane")
    on_the_line, off_it = [Square(0, 7, 8), Square(1, 15, 16)], Square(0, 10, 2)
    assert [colour_of(panel, each) for each in on_the_line] == [colour("not_mdp")] * 2
    assert colour_of(panel, off_it) == colour("mdp")
    QTest.mouseMove(panel.display, area_of(panel, Square(0, 4, 5)).center().toPoint())
    assert [colour_of(panel, each) for each in on_the_line] == [colour("erased")] * 2
    assert colour_of(panel, off_it) not in (colour("erased"), colour("mdp"))
    assert "columns 1, 2, 3, 7, 8 is a − b + 1" in panel.display.accessibleDescription()


def test_a_click_opens_a_squares_code_and_can_be_undone(user):
    user.open_example("gf11")
    panel, before = user.panel("plane"), user.session.scenario.code
    planes = panel.found
    click(user, panel, Square(0, 10, 2))
    assert user.session.scenario.code.parity_check[:, 0].tolist() == [[1, 1], [1, 2], [10, 2]]
    assert (panel.found is planes, panel.display.picture.own) == (True, (10, 2))
    click(user, panel, Square(1, 12, 0))
    assert str(user.session.scenario.code) == "(2,1,2) code over GF(23)"
    click(user, panel, Square(0, 0, 0))
    assert "(2,1,1) code over GF(23). This code is smaller" in user.message
    user.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert (user.session.scenario.code, panel.display.picture.own) == (before, (1, 6))


def test_clicked_coefficients_become_the_unknowns_and_a_stop_keeps_them(user):
    user.open_example("gf11")
    panel = user.panel("plane")
    click(user, panel, Place(0, 0, 0))
    click(user, panel, Place(1, 0, 1))
    choices = {"a": "row 1, entry 1, z^0", "b": "row 1, entry 2, z^1"}
    assert cursor_table(user.session.cursor)["choices"] == choices
    click(user, panel, Square(0, 3, 4))
    assert user.session.scenario.code.parity_check[:, 0].tolist() == [[3, 1], [1, 4], [1, 6]]


def test_a_coefficient_that_the_code_lacks_gives_way_to_a_usual_one():
    view, code = VIEWS["plane"].view, Code.random("GF(5)", 2, 1, 1)
    chosen = view.choosing({"a": "row 1, entry 1, z^2", "b": "row 1, entry 1, z^1"})
    assert chosen.places(code) == (Place(1, 0, 1), Place(1, 0, 0))
    with pytest.raises(GuardspaceError, match="no choice"):
        view.choosing({"a": "row 0, entry 1, z^2"})


def test_a_large_code_gets_a_sentence_and_the_offer_of_a_small_one(user):
    user.open_example("nasa")
    panel = user.panel("plane")
    assert "too large for the plane of codes" in panel.display.invitation
    user.click("Open a small MDP code")
    assert "GF(11): 21 of 121 are MDP" in panel.display.accessibleDescription()
    assert not user.can_see("Open a small MDP code")


@pytest.mark.parametrize(("example", "figure"), [("gf13", "plane"), ("text", "find")])
def test_the_figure_has_a_line_of_csv_for_each_square(qapp, brief, tmp_path, example, figure):
    assert main(["render", example, "--figure", figure, "-o", str(tmp_path / "plane.csv")]) == 0
    with (tmp_path / "plane.csv").open(encoding="utf-8-sig") as lines:
        rows = list(csv.DictReader(lines))
    assert Counter(row["field"] for row in rows) == {"GF(13)": 169, "GF(23)": 529}
    if figure == "plane":
        assert {"field": "GF(13)", "a": "1", "b": "1", "class": "complete-MDP"} in rows


def test_the_field_opens_from_the_editor_and_multiplies_what_is_clicked(user):
    user.open_example("gf16")
    user.click(user.panel("editor").show_field)
    panel = user.window.workspaces.panel("field")
    assert "so α⁴ = α + 1" in panel.caption.plain
    click(user, panel, Element(7))
    click(user, panel, Element(9))
    words = panel.display.accessibleDescription()
    assert "(α³ + α + 1) · (α³ + α)" in words
    assert "α¹ because α¹⁵ = 1" in words
    assert cursor_table(user.session.cursor)["choices"] == {"x": 7, "y": 9}
    click(user, panel, Element(None))
    assert "0 is not a power of α" in panel.display.accessibleDescription()
    user.click("Done")
    assert not panel.isVisible()
