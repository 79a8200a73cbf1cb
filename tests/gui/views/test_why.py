"""The trellis, the column distance, why a step is sure, and the arithmetic that is worked out."""

from dataclasses import replace

import numpy as np
import pytest

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.codes import sliding
from guardspace.engine.decoding.steps import Outcome
from guardspace.engine.teaching.timeline import Timeline
from support.painted import on_screen


def test_a_large_trellis_says_its_states_and_offers_a_small_one_whose_paths_part_and_die(user):
    user.click("Trellis")
    assert "169 states" in user.strip.frame.beneath.obstacle
    user.click("Open a code with 4 states")
    user.press("Home")
    paths = []
    for _ in range(14):
        user.press("Right")
        paths.append(user.strip.frame.beneath.survivors.paths)
    assert paths[7:] == [1, 2, 2, 4, 2, 2, 1]
    assert "Only one path agrees" in user.sentence
    user.click("Checks")
    assert user.session.timeline is Timeline.STEPS


def test_encoding_walks_the_path_of_the_codeword(user):
    user.open_example("binary")
    user.panel("path")
    user.press("Right", "Right", "Right")
    path = user.strip.frame.beneath.survivors
    blocks = [path.trellis.outputs[row].ravel().tolist() for row in path.alive]
    assert blocks == user.session.scenario.sent[:8].reshape(4, 2).tolist()


def test_the_lightest_beginning_is_counted_erased_and_then_to_blame(user):
    user.open_example("binary")
    panel = user.panel("distances")
    user.click("Dependent columns")
    user.type(panel.j, "4")
    said = panel.caption.plain.replace("\u00a0", " ")
    bound = "the upper bound (n − k)(j + 1) + 1 = 6"
    assert f"d₄ = 4 (Theorem II.2). This distance is less than {bound}" in said
    user.click("Erase these symbols")
    assert (len(user.erased), user.session.step.outcome) == (4, Outcome.SINGULAR)
    user.click("Why does it fail?")
    assert "this linear dependence. This row is a nonzero truncated codeword" in user.sentence


def test_why_a_step_is_sure_is_stepped_and_then_closed(user):
    user.open_example("welcome")
    user.press("Right", "Right")
    user.click("Show the proof")
    user.press("Right", "Down", "Right")
    assert "column distance is d₂ = 4" in user.sentence
    user.press("Right")
    assert "first block of the difference x − y must be zero" in user.sentence
    user.press("Esc")
    assert (user.window.workspaces.in_front, user.session.done) == ("checks", 2)


def test_the_load_of_a_code_that_is_not_mdp_is_held_against_its_column_distance(user):
    user.open_example("binary")
    user.type(user.pattern.entry, "6v 3* 11v")
    user.panel("load")
    user.press("Home")
    painted = on_screen(user.strip.viewport())
    painted.text("d₄ − 1 = 3")
    painted.text(r".*all can be recovered \(Theorem III.1\)")


@pytest.mark.parametrize(
    ("view", "button", "ending"),
    [
        ("minors", "Work it out", "total ≡ 9"),
        ("check", "Why zero?", "H(z) · G(z) = 0"),
        ("encoder", "Read the message back", "so u₁₅ = 0"),
        ("burst-lengths", "Why this rate?", "= 0.516"),
    ],
)
def test_a_calculation_opens_where_it_is_asked_for_and_ends_in_its_result(
    user, view, button, ending
):
    user.open_example("welcome")
    user.press("Right", "Right")
    page = user.panel(view)
    user.click(button)
    user.press("End")
    aside = user.window.workspaces.panel(user.window.workspaces.in_front)
    assert " ".join(aside.display.accessibleDescription().split()).endswith(ending)
    user.click("Done")
    assert page.isVisible()


@pytest.mark.parametrize("example", ["v.13", "v.14", "v.16"])
def test_an_extraction_is_stepped_to_the_sliding_matrix_of_the_examples_code(user, example):
    user.open_example(example)
    panel, code = user.window.workspaces.panel("extraction"), user.session.scenario.code
    user.press("End")
    whole = sliding.sliding_parity_check(code, code.L).entries
    if example == "v.16":  # Theorem V.15 leaves each G_i upright.
        blocks = sliding.sliding_generator(code, code.L).entries
        blocks = blocks.reshape(code.L + 1, code.k, code.L + 1, code.n).transpose(0, 3, 2, 1)
        whole = blocks.reshape((code.L + 1) * code.n, -1)
    taken = panel.display.picture.parts[-1]
    for (row, column), value in np.ndenumerate(whole):
        assert taken.entry(row, column) == SCREEN.element(code.field, value)


def test_a_stop_that_asks_why_on_a_window_of_its_own_can_be_closed(user, tmp_path):
    (path := tmp_path / "why.toml").write_text(
        '[[stop]]\ntitle = "a"\ntext = ""\npanel = "why"\nstep = 4\n'
        'window = { kind = "restart", block = 5, j = 3 }\n'
        '[stop.scenario]\ncode.octal = "7, 5"\nreceived.pattern = "6v 4* v 2* v 2* 8v"',
        encoding="utf-8",
    )
    user.drop(path)
    user.click("Done")
    assert user.sentence.startswith("Your restart window on blocks 5–10")


def test_the_whole_system_names_a_class_whose_badge_leads_to_its_minors(user):
    user.open_example("binary")
    user.type(user.pattern.entry, "6v 4* 10v")
    user.session.edit("Strategy", replace(user.session.scenario, strategy="optimal"), 1)
    panel = user.panel("checks")
    assert "Every MDP code" in panel.caption.plain
    (badge,) = (each for each in panel.badges if each.property("current"))
    badge.click()
    assert user.window.workspaces.in_front == "minors"
