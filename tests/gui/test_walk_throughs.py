"""The three walk-throughs of docs/README.md, step by step in the real window."""

from pathlib import Path

from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from guardspace.engine import load

MANUAL = " ".join(
    (Path(__file__).parents[2] / "docs" / "README.md").read_text(encoding="utf-8").split()
)


def said(words):
    """The name of a button or a text to type, which the manual must give in the same words."""
    assert words in MANUAL
    return words


def enter(user, key, text):
    user.press(said(key))
    QTest.keyClicks(QApplication.focusWidget(), said(text))
    user.press("Return")


def recovered(user):
    trace = user.session.trace
    return round(trace.phi * len(trace.erased))


def test_showing_an_example_to_a_class(user):
    user.choose(said("Example III.6 in miniature"))
    assert user.can_see(said("Full size"))
    assert user.session.scenario.decode("mds").phi == 0
    user.press("F5", "PgDown")
    assert user.window.isFullScreen()
    assert (user.session.done, user.session.step.j, recovered(user)) == (1, 2, 6)
    user.press("A", "PgDown")
    first_line = user.sentence
    user.press("PgDown")
    assert (user.session.done, user.sentence != first_line) == (2, True)
    user.press("PgUp")
    assert user.sentence == first_line
    user.paint(13)
    assert len(user.erased) == 7
    user.press("Ctrl+Z", "Esc")
    assert (len(user.erased), user.window.isFullScreen()) == (6, False)


def test_stepping_through_the_paper(launch):
    user = launch(load("gf7"))
    before = user.session.scenario
    user.choose(said("Along the paper"))
    enter(user, "Ctrl+F", "III.1")
    user.press("Home")
    first_line = user.sentence
    user.press("Right")
    assert user.sentence != first_line
    enter(user, "Ctrl+F", "IV.9")
    user.click(said("Defeat the code with it"))
    assert "5 erasures" in user.sentence
    assert "5 checks" in user.sentence
    assert "determines no erasure" in user.sentence
    user.click(said("← Back"))
    assert user.session.scenario == before


def test_exploring_a_pattern(user):
    user.choose(said("Half lost, all recovered"))
    enter(user, "Ctrl+L", "6v 5* 21v")
    user.press("End")
    assert (user.session.step.j, recovered(user)) == (4, 5)

    bar = round(user.strip.rows["bar"].center().y())
    user.drag(user.strip.viewport(), *(QPoint(round(user.strip.axis.x(x)), bar) for x in (16, 14)))
    assert "more erasures than checks" in user.sentence
    user.press("Esc")
    assert user.session.cursor.trial is None

    user.click(said("What if?"))
    user.paint(11)
    user.click("What if?")
    assert (len(user.erased), recovered(user)) == (6, 0)
    user.press("W")
    assert "second codeword" in user.message

    user.paint(8, 9)
    assert user.erased == list(range(7, 13))
    assert recovered(user) == 6
