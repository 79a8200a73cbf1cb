"""The systematic form and its system, the dependent columns, and the partial matrix's parts."""

import itertools

import numpy as np
import pytest

from guardspace.engine import Code, load
from guardspace.engine.codes import sliding
from guardspace.engine.codes.classes import Property, family
from guardspace.engine.codes.findings import Minor
from guardspace.engine.decoding.steps import Outcome
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.toml_keys import Table
from guardspace.engine.teaching.cursor_keys import CURSOR_KEYS, cursor_table, read_cursor
from guardspace.gui.views.catalogue import PANEL_NAMES
from support.painted import COLOURS, on_screen


def numbers_in(painted, box):
    """The entries inside a box, row by row."""
    inside = (each for each in painted.inside(box) if each.words.isdigit())
    return [int(each.words) for each in sorted(inside, key=lambda each: (round(each.y), each.x))]


def click_entry(user, view, grid, row, column):
    point = view.laid.grids[grid].entry_area(row, column).center() + view.offset
    user.drag(view, point.toPoint())


def test_each_product_lands_in_its_diagonal_of_blocks(user):
    user.open_example("blocks")
    panel, form = user.panel("systematic"), sliding.systematic_part(load("blocks").code, 2)[1]
    for i in range(3):
        user.press("Right")
        painted = on_screen(panel.display.drawing)
        lit = [box for box in painted.boxes if box.outline == COLOURS.accent]
        block = form.entries[2 * i : 2 * i + 2, :2].ravel().tolist()
        assert [numbers_in(painted, box) for box in lit] == [block] * (3 - i)
    factors = {
        name: np.reshape(numbers_in(painted, max(boxes, key=lambda box: box.y)), (2, 2))
        for name, role in zip("CAB", ("guard", "restart", "backward"), strict=True)
        if (boxes := [box for box in painted.boxes if box.fill == getattr(COLOURS, role)])
    }
    assert (factors["C"] @ factors["A"] @ factors["B"] % 41).ravel().tolist() == block


@pytest.mark.parametrize(("shape", "title"), [((3, 1, 0), "j = 0"), ((2, 1, 9), "j = 18")])
def test_a_code_without_a_state_and_a_large_one_have_a_system_too(user, shape, title):
    user.session.use_code(Code.random("GF(2)", *shape), "")
    panel = user.panel("systematic")
    user.press("End")
    assert panel.display.picture.title.endswith(title)


def test_proper_minors_are_picked_saved_and_used_to_defeat_the_code(user):
    user.open_example("binary")
    panel = user.panel("minors")
    badge, browser = panel.badges["block_superregular"], panel.browser
    assert not badge.isVisible()
    user.select(panel.which, "Systematic form")
    user.click(badge)
    assert badge.text().startswith("✗ not block-superregular")
    assert browser.caption.plain.startswith("This non-trivial minor is 0")
    zero = browser.minor
    click_entry(user, browser.display.matrix, 0, 4, 0)
    click_entry(user, browser.display.matrix, 1, 0, 1)
    assert [set(a) ^ set(b) for a, b in zip(zero, browser.minor, strict=True)] == [{2}, {5}]
    saved = cursor_table(user.session.cursor)
    assert (
        read_cursor(Table("stop", saved, CURSOR_KEYS), PANEL_NAMES).selection.minor == browser.minor
    )
    saved["minor"]["of"] = "mdp"
    with pytest.raises(GuardspaceError, match="takes every row"):
        read_cursor(Table("stop", saved, CURSOR_KEYS), PANEL_NAMES)
    browser.go(0)
    user.click("Defeat the code with it")
    assert user.session.step.outcome is Outcome.SINGULAR


def test_the_written_dependence_holds_and_no_shorter_one_does(user):
    user.open_example("gf7")
    panel = user.panel("distances")
    user.click("Dependent columns")
    _, _, first, *terms, setting = panel.display.picture.parts
    checks = sliding.sliding_parity_check(user.session.scenario.code, 2).entries.astype(int)
    for grid in (first, *terms[1::2]):
        assert [int(grid.entry(row, 0)) for row in range(3)] == checks[:, grid.top[0] - 1].tolist()
    total = sum(
        int(sign[1:] or 1) * checks[:, grid.top[0] - 1]
        for sign, grid in zip(terms[::2], terms[1::2], strict=True)
    )
    assert ((total % 7).tolist(), setting) == (checks[:, first.top[0] - 1].tolist(), "(mod 7)")
    words = np.array(list(itertools.product(range(7), repeat=6)))
    words = words[~(words @ checks.T % 7).any(axis=1) & words[:, :2].any(axis=1)]
    assert np.count_nonzero(words, axis=1).min() == 1 + len(terms) // 2


def test_the_framed_parts_are_the_sliding_matrices_of_the_code_and_its_reverse(user):
    user.open_example("gf13")
    code, panel = user.session.scenario.code, user.panel("minors")
    user.select(panel.which, "Forward and backward parts")
    painted = on_screen(panel.matrices.display.matrix)
    forward, backward = (
        np.reshape(numbers_in(painted, box), (5, 5, 2))
        for colour in (COLOURS.forward, COLOURS.backward)
        for box in painted.boxes
        if box.outline == colour
    )
    for part, whose in ((forward, code), (backward[::-1, ::-1], code.reverse)):
        assert np.array_equal(part.reshape(5, 10), sliding.sliding_parity_check(whose, 4).entries)
    own, whole = (family(kind, code, 4) for kind in (Property.MDP, Property.COMPLETE_MDP))
    assert (own.count, whole.count) == (132, 1288)
    for columns in (np.array(own.minor(index).columns) - 1 for index in range(own.count)):
        for moved in (columns + 4, (4 - columns // 2) * 2 + columns % 2):
            assert not whole.why_trivial(Minor(tuple(sorted(moved + 1))))
    user.open_example("v.16")
    user.select(user.panel("minors").which, "Forward and backward parts")
    assert "rows of H(z) differ in degree" in panel.matrices.caption.plain
    assert COLOURS.backward not in {
        box.outline for box in on_screen(panel.matrices.display.matrix).boxes
    }
