"""Large fields and the binomial code, in the window."""

from PySide6.QtCore import QPoint
from PySide6.QtGui import QContextMenuEvent, QGuiApplication
from PySide6.QtWidgets import QApplication, QMenu

from guardspace.engine import Code, Scenario
from guardspace.engine.channels.pattern import Pattern


def right_click(user, widget, point, entry):
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, widget.mapToGlobal(point))
    QApplication.sendEvent(widget, event)
    menu = next(each for each in user.window.findChildren(QMenu) if each.isVisible())
    action = next(each for each in menu.actions() if entry in each.text())
    menu.hide()
    action.trigger()


def test_the_search_gives_up_and_the_binomial_code_takes_over(user):
    panel = user.panel("find")
    user.type(panel.shape.degree, "20")
    user.click("Find me a code")
    user.click("Construct one from Pascal's triangle")
    pascal = user.window.workspaces.panel("construct").binomial
    assert "row 41" in pascal.display.accessibleDescription()
    user.click("Use this code")
    assert (str(user.session.scenario.code), user.badges) == (
        "(2,1,20) code over GF(2²²⁰³ − 1)",
        "✓✓✓",
    )
    assert "by a theorem" in user.panel("minors").evidence.plain


def test_below_the_bound_the_minors_decide(user):
    user.open_example("pascal")
    pascal = user.window.workspaces.panel("construct").binomial
    verdicts = []
    for field in ("GF(43)", "GF(47)"):
        user.type(pascal.field, field)
        verdicts.append(pascal.badges[-1].text())
        assert "the minors must be checked" in pascal.status.plain
    assert verdicts == ["✓ complete-MDP", "✗ not complete-MDP"]
    user.type(pascal.field, "GF(48)")
    assert ("prime power" in pascal.status.plain, pascal.use.isEnabled()) == (True, False)


def test_a_long_symbol_entry_and_determinant_can_be_copied_whole(launch):
    scenario = Scenario(Code.random("GF(2^521 - 1)", 2, 1, 1), Pattern.parse("4v * 7v"))
    user, copied = launch(scenario), []

    def copy():
        user.click("Copy")
        user.click("Close")
        copied.append(int(QGuiApplication.clipboard().text()))

    right_click(user, user.strip.viewport(), user.symbol(2), "in full")
    copy()
    browser = user.panel("minors").browser
    cell = (
        browser.display.matrix.laid.grids[0].entry_area(0, 1).center()
        + browser.display.matrix.offset
    )
    right_click(user, browser.display.matrix, QPoint(cell.toPoint()), "in full")
    copy()
    user.click("In full…")
    copy()
    first, second = scenario.code.parity_check[0, 0]
    # The first minor is on columns 1, 2, 3, and its rows are those of H_0, H_1 and H_2 = 0.
    (c, d), prime = scenario.code.parity_check[1, 0], 2**521 - 1
    assert copied == [scenario.sent[2], second, c * (first * d - second * c) % prime]


def test_the_text_heals(user):
    user.open_example("text")
    page = user.window.workspaces.panel("text").page
    assert "atoms in the visible universe" not in page.toPlainText()
    user.press("End")
    assert page.toPlainText() == user.session.scenario.message.text


def test_what_a_large_field_cannot_do_is_said(launch):
    code = Code.from_parity_check("GF(2^100)", [["1 + z + z^2", "1"]])
    user = launch(Scenario(code, Pattern.parse("20(vv*v)")))
    assert "would take too long over GF(2^100)" in user.panel("picture").display.invitation
    assert "would take too long over GF(2^100)" in user.panel("simulation").display.invitation


def test_the_matrices_name_the_papers_remarks(user):
    user.open_example("gf16")
    panel = user.panel("matrices")
    assert "equals its reverse" in panel.caption.plain
    user.select(user.window.workspaces.panel("minors").which, "Systematic form")
    assert panel.caption.plain.endswith("the code is MDP. This code is MDP.")
