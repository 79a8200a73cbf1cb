"""A step, opened into its arithmetic."""

from guardspace.engine.teaching.workings.sums import plain


def equations(user):
    frame = user.strip.frame
    return {number: plain(line) for number, line in frame.beneath.lines.items()}


def test_the_working_goes_line_by_line_and_only_then_fills_the_strip(user):
    user.open_example("welcome")
    user.press("Right", "Right")
    panel = user.panel("minor-check")
    assert equations(user) == {
        2: "2x₄ + 2x₅ ≡ 11",
        3: "x₄ + 12x₅ + 2x₆ ≡ 10",
        4: "x₄ + x₅ + x₆ ≡ 5",
    }
    user.click("Show the working")
    assert equations(user)[2] == "1·3 + 1·10 + 1·6 + 12·4 + 2x₄ + 2x₅ ≡ 0"
    while user.session.moment.line < user.session.moment.working.last_line:
        assert (user.strip.frame.shown, "x₆ =" in panel.caption.plain) == (1, False)
        user.press("Down")
    assert (user.strip.frame.shown, user.session.done) == (2, 2)
    assert "x₆ = 6" in user.strip.frame.beneath.board.description
    user.press("A")
    assert user.strip.frame.beneath.board is None


def test_the_minor_check_names_the_class_that_each_step_rests_on(user):
    user.open_example("welcome")
    panel, said = user.panel("minor-check"), {}
    for step in range(1, 8):
        user.press("Right")
        current = [badge.kind.label for badge in panel.badges if badge.property("current")]
        said[step] = current, panel.caption.plain
    assert [said[step][0] for step in (2, 3, 5, 7)] == [
        ["MDP"],
        [],
        ["reverse-MDP"],
        ["complete-MDP"],
    ]
    assert said[3][1] == (
        "There are more erasures than checks, so the matrix of the equations has 6 columns but "
        "only 5 rows. The columns of this matrix are therefore linearly dependent for every code."
    )


def test_a_size_that_was_tried_is_shown_until_the_next_step(user):
    user.open_example("welcome")
    user.press("Right", "Right")
    user.press("J", "J")
    assert user.sentence.startswith(
        "Your forward window on block 2 contains 2 erasures and gives 1 check."
    )
    assert (list(equations(user)), user.strip.frame.shown) == ([2], 1)
    user.press("Right")
    assert user.strip.frame.trial is None


def test_what_was_given_up_shows_the_crowded_end_that_stopped_a_restart(user):
    user.press("End")
    user.click("Why no restart?")
    assert "because the window is crowded" in user.sentence
    assert (
        "the matrix columns of these erasures are linearly dependent for every code"
        in user.panel("minor-check").caption.plain
    )
    user.click("Back to the decoder")
    assert user.sentence.endswith("(Remark III.7).")


def test_the_minors_follow_the_steps_until_one_browses_away(user):
    user.open_example("welcome")
    panel = user.panel("minors")
    user.press("Right", "Right")
    assert (panel.kind, panel.browser.minor.columns) == ("mdp", (1, 2, 3))
    assert "Columns 1–6 are the symbols 4–9" in panel.origin.plain
    user.press("Right", "Right", "Right")
    assert (panel.kind, panel.browser.view.positions) == ("reverse_mdp", (28, 29, 26, 27))
    user.click("▶")
    user.press("Right", "Right")
    assert (panel.kind, panel.origin.isVisible()) == ("reverse_mdp", False)
    user.click("The step's minor")
    assert panel.kind == "complete_mdp"


def test_a_step_with_many_unknowns_offers_no_working(user):
    user.open_example("iii.6")
    user.press("Right")
    assert user.session.step.erasures == 60
    assert not user.can_see("Show the working")


def test_the_minor_and_the_end_conditions_stand_beside_the_system(user):
    user.open_example("welcome")
    panel = user.panel("minor-check")
    user.press("Right", "Right")
    assert "det A = 9 ≠ 0" in panel.caption.plain
    assert not panel.ends.isVisible()
    user.press(*["Right"] * 5)
    assert "0 ≤ 1, 1 ≤ 2, 2 ≤ 3, 2 ≤ 4" in " ".join(panel.ends.plain.split())
    assert user.window.workspaces.name == "Decode"


def test_the_line_before_a_steps_first_is_the_last_of_the_step_before(user):
    user.press("Right", "Right", "Down", "Up")
    moment = user.session.moment
    assert (moment.done, moment.line) == (1, moment.working.last_line)
