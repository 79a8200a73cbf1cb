"""Faults that came from keeping where we are, or a slow result, in several places."""

import threading

import pytest

from guardspace.engine import Code, Scenario, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.trials import Trial
from guardspace.engine.teaching.lessons import read_lesson
from guardspace.gui.state import session as session_module
from guardspace.gui.views.catalogue import PANEL_NAMES
from guardspace.gui.widgets.entry import Entry


def test_a_simulation_of_this_code_follows_the_code(user):
    panel = user.panel("simulation")
    user.session.edit("recode", user.session.scenario.with_code(load("binary").code))
    user.settle()
    assert panel.found.curves["optimal"].subject.code is user.session.scenario.code


def test_the_minor_that_is_called_the_steps_is_the_steps_after_the_code_changes(launch):
    code = Code.from_generator("GF(11)", [["1+2z+3z^2", "1+5z+z^2", "1+7z+9z^2"]])
    user = launch(Scenario(code, Pattern.parse("2* v * 8v"), "paper"))
    user.press("Right")
    panel = user.panel("minors")
    entry = next(each for each in user.panel("editor").findChildren(Entry) if "9" in each.text())
    user.type(entry, "1+7z+8z^2")
    user.strip.setFocus()
    user.press("Home", "Right")
    assert user.session.step.recovered
    assert "step 1" in panel.origin.plain
    assert "independent" in panel.browser.caption.plain


@pytest.mark.parametrize("pace", ["steps", "picture"])
def test_a_clicker_does_not_skip_a_stop_that_is_still_being_decoded(user, monkeypatch, pace):
    stop = f'[[stop]]\ntitle = "a"\ntext = ""\nscenario = "welcome"\npresent = "{pace}"\n'
    gate, decode = threading.Event(), Scenario.decode
    monkeypatch.setattr("guardspace.gui.state.computed.is_quick", lambda _: False)
    monkeypatch.setattr(Scenario, "decode", lambda *a, **k: gate.wait(9) and decode(*a, **k))
    user.window.teaching.visit(read_lesson(2 * stop, PANEL_NAMES), 0)
    user.window.menus.actions["Clicker: next line, step or stop"].trigger()
    gate.set()
    user.settle()
    assert (user.window.teaching.index, user.session.done) == (0, pace == "steps")


def test_another_example_does_not_inherit_the_open_working(user):
    user.press("Right", "A")
    user.open_example("gf7")
    user.press("Right")
    user.choose("Add this view as a stop")
    stop = user.window.teaching.stop
    assert (stop.pace, stop.cursor.line) == ("picture", None)


def test_a_lesson_leaves_no_page_behind_in_any_workspace(user):
    user.press("Ctrl+F")
    stops = user.window.teaching.panel.lesson.stops
    user.window.teaching.go([each.cursor.view for each in stops].index("product"))
    user.settle()
    assert user.window.workspaces.in_front == "product"
    user.click("← Back")
    user.press("Ctrl+1")
    assert user.window.workspaces.in_front == "encoder"


def test_drawing_again_before_the_first_step_gives_nothing_away(user):
    before = user.erased
    user.click("Draw again")
    assert (user.erased != before, user.session.done) == (True, 0)
    user.press("Right", "D")
    assert user.session.at_end


def test_a_notice_leaves_the_sentence_in_sight_and_goes_with_the_next_step(user):
    stage = user.window.stage
    user.press("End", "W", "Home", "W")
    assert user.message
    assert not stage.banner.geometry().intersects(stage.sentence.geometry())
    user.press("Right")
    assert not user.message


def test_a_tried_window_lies_on_the_present_state_and_survives_edits_and_undo(user):
    user.press("Right", "Right")
    user.session.move(user.session.cursor.trying(trial := Trial(Kind.FORWARD, 7, 0)))
    assert (user.strip.frame.shown, user.strip.frame.trial.erasures) == (2, 0)
    user.paint(14)
    assert (user.session.cursor.trial, user.strip.frame.trial.erasures) == (trial, 1)
    user.press("Ctrl+Z")
    assert (user.session.cursor.trial, user.session.done) == (trial, 2)


def test_a_slow_window_is_counted_at_once_and_solved_in_the_background(user, monkeypatch):
    monkeypatch.setattr(session_module, "effort_of", lambda *_: 10**12)
    user.session.move(user.session.cursor.trying(Trial(Kind.FORWARD, 1, 0)))
    assert (user.strip.frame.trial.is_pending, user.strip.frame.trial.erasures) == (True, 1)
    user.settle()
    assert user.strip.frame.trial.positions == (3,)


def test_the_view_the_step_and_the_zoom_are_back_at_the_next_launch(launch):
    first = launch()
    first.press("Right", "Right", "L")
    first.strip.look_at(4, 20)
    first.panel("cost")
    first.window.close()
    second = launch()
    assert (second.window.workspaces.in_front, second.session.done) == ("cost", 2)
    assert second.strip.view == (4, 20)
