"""“Check with galois” in the window."""

import time

from PySide6.QtGui import QGuiApplication

from guardspace.engine.checking.opinion import Opinion, Tally
from guardspace.gui.views import second_opinion


def copied(dialog, language):
    next(each for each in dialog.copy.menu().actions() if each.text() == language).trigger()
    return QGuiApplication.clipboard().text()


def test_a_step_is_checked_and_an_edit_removes_the_result(user):
    assert not user.can_see("Check with galois")
    user.press("Right")
    user.click("Check with galois")
    dialog = user.dialog
    assert dialog.subject.text() == "The minor check of step 1"
    assert "agrees with Guardspace" in dialog.headline.text()
    assert "minor=([0], 2)" in copied(dialog, "Python with galois")
    assert "import galois" not in copied(dialog, "Sage")
    user.paint(0)
    assert (dialog.headline.isVisible(), dialog.copy.isEnabled()) == (False, False)
    assert "scenario has changed" in dialog.status.text()


def test_a_disagreement_on_the_verdicts_is_shown_with_the_witness_to_copy(user, monkeypatch):
    wrong = Opinion((Tally("MDP", 4, 5),), ("the verdict: Guardspace has yes.",), ())
    monkeypatch.setattr(second_opinion, "ask_galois", lambda *_: wrong)
    user.open_example("gf7")
    user.panel("minors")
    user.click("Check with galois")
    dialog = user.dialog
    assert dialog.headline.text() == "galois checked 5 values, and DISAGREES with Guardspace on 1."
    assert dialog.differences.text() == "The verdict: Guardspace has yes."
    assert dialog.details.text() == "✗ MDP (1 of 5 wrong)"
    assert "(1, 5, 7, 10, 11), 0)])  # the witness" in copied(dialog, "Sage")


def test_a_running_check_of_the_word_stops_when_cancelled_or_outdated(user, monkeypatch, qtbot):
    def endless(script, progress):
        while True:
            progress.check()
            time.sleep(0.005)

    monkeypatch.setattr(second_opinion, "ask_galois", endless)
    user.press("End")
    user.click("Check the word with galois", settle=False)
    dialog = user.dialog
    qtbot.waitUntil(lambda: dialog.copy.isEnabled() and dialog.busy.cancel.isVisible())
    user.click("Cancel")
    assert dialog.status.text() == "The check was cancelled."
    user.click("Check again", settle=False)
    user.paint(0)
    assert (dialog.task.running, dialog.opinion) == (False, None)
    user.click("Check again", settle=False)
    user.click("Close")
    assert not (dialog.task.running or user.dialog)
