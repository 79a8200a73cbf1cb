"""A step, opened into its arithmetic."""


def test_the_working_goes_line_by_line_and_only_then_fills_the_strip(user):
    user.open_example("welcome")
    user.press("Right", "Right")
    panel = user.panel("system")
    user.click("Show the working")
    steps = user.session.trace.steps
    assert "2x₄" in panel.display.accessibleDescription()
    while user.session.moment.line < user.session.moment.working.last_line:
        assert user.strip.frame.shown == 1
        user.press("Down")
    assert (user.strip.frame.shown, user.session.done) == (2, 2)
    assert "x₆ = 6" in panel.display.accessibleDescription()
    assert user.session.trace.steps is steps
    user.press("A")
    assert (panel.display.drawing.isVisible(), panel.display.matrix.isVisible()) == (False, True)


def test_a_step_with_many_unknowns_offers_no_working(user):
    user.open_example("iii.6")
    user.press("Right")
    assert user.session.step.erasures == 60
    assert not user.can_see("Show the working")


def test_the_minor_and_the_end_conditions_stand_beside_the_system(user):
    user.open_example("welcome")
    panel = user.panel("system")
    user.press("Right", "Right")
    assert "det A = 9 ≠ 0" in panel.caption.plain
    assert "Erasures in" not in panel.caption.plain
    user.press(*["Right"] * 5)
    assert "0 ≤ 1, 1 ≤ 2, 2 ≤ 3, 2 ≤ 4" in " ".join(panel.caption.plain.split())
    assert user.window.workspaces.name == "Decode"


def test_the_line_before_a_steps_first_is_the_last_of_the_step_before(user):
    user.press("Right", "Right", "Down", "Up")
    moment = user.session.moment
    assert (moment.done, moment.line) == (1, moment.working.last_line)
