from PySide6.QtTest import QTest

from guardspace.engine import Code
from guardspace.engine.decoding.steps import Outcome
from guardspace.gui.views.sheets import CODE_MATRICES


def test_the_editor_shows_errors_at_the_entry_and_applies_what_is_valid(user, qtbot):
    editor, before = user.panel("editor"), user.session.scenario.code
    entry = editor.entries.rows[0][1]
    user.type(entry, "2 + q")
    qtbot.waitUntil(lambda: bool(entry.property("wrong")))
    assert ("character 5" in editor.problem.text(), user.session.scenario.code) == (True, before)
    user.type(entry, "1 + z^2")
    qtbot.waitUntil(lambda: user.session.scenario.code is not before)
    user.settle()
    assert (user.session.trace.code.parity_check[:, 0, 1].tolist(), user.badges) == (
        [1, 0, 1],
        "✗✗✗",
    )
    user.press("Esc", "Ctrl+Z")
    assert (entry.text(), user.badges) == ("2 + 12z + z^2", "✓✓✓")


def test_a_code_is_drawn_from_a_seed(user, qtbot):
    editor = user.panel("editor")
    user.select(editor.origin, "At random, from a seed")
    user.type(editor.n, "3")
    user.type(editor.over.field, "GF(2^8)")
    qtbot.waitUntil(
        lambda: str(user.session.scenario.code) == "(3,1,2) code over GF(2⁸)", timeout=60_000
    )


def test_the_seed_0_is_shown_as_it_is(user):
    user.session.use_code(Code.random("GF(7)", 2, 1, 2, seed=0), "")
    assert user.panel("editor").seed.value() == 0


def test_every_matrix_is_shown_small_and_large(user):
    for example, partial in (("iv.9", (5, 14)), ("iv.1", (101, 302))):
        user.open_example(example)
        which, panel = user.panel("minors").which, user.window.workspaces.panel("matrices")
        for name in CODE_MATRICES.values():
            user.select(which, name)
            assert panel.display.picture.title.startswith(name)
            panel.display.matrix.grab()
        assert panel.display.matrix.laid.grids[0].grid.nonzero.shape == partial
        assert panel.display.matrix.laid.readable == (example == "iv.9")
    panel.display.matrix.setFocus()
    user.press(*"+" * 8)
    assert panel.display.matrix.laid.readable


def test_elements_are_written_as_chosen_and_the_reverse_code_is_shown(user):
    user.open_example("iv.9")
    panel = user.panel("matrices")
    user.click("Reverse code")
    assert panel.display.picture.parts[0].entry(0, 0) == "α⁵"
    user.choose("Polynomials in α")
    assert panel.display.picture.parts[0].entry(0, 0) == "α²+1"


def test_an_example_shows_print_beside_computation_and_offers_the_mend(user):
    user.open_example("iv.9")
    assert (
        "The paper says: The code is reverse-MDP.\nComputed: not reverse-MDP"
        in user.panel("editor").notes.claims.differing.plain
    )
    user.click("Open the corrected version")
    assert user.badges[:2] == "✓✓"


def test_a_zero_minor_leads_to_a_failing_step_and_back(user):
    user.open_example("iv.9")
    panel = user.panel("minors")
    assert panel.browser.minor.columns == (1, 2, 4, 6, 8)
    user.click("Defeat the code with it")
    assert (user.session.step.outcome, user.strip.isVisible()) == (Outcome.SINGULAR, True)
    user.click(user.panel("minors").badges["mdp"])
    user.panel("minor-check")
    user.press("M")
    assert (panel.isVisible(), panel.kind, panel.browser.minor.columns) == (
        True,
        "reverse_mdp",
        (1, 2, 4, 6, 8),
    )


def test_minors_are_browsed_picked_and_typed(user):
    browser = user.panel("minors").browser
    user.click("▶")
    assert (browser.minor.columns, browser.place.text()) == ((1, 2, 3, 4, 6), "2 of 132")
    for column, said in ((1, "Pick 1 more column"), (9, "The determinant is")):
        cell = (
            browser.display.matrix.laid.grids[0].entry_area(0, column - 1).center()
            + browser.display.matrix.offset
        )
        user.drag(browser.display.matrix, cell.toPoint())
        assert browser.caption.plain.startswith(said)
    user.type(browser.columns, "3 4 5 6 7")
    assert (
        "trivially zero, which means that it is zero for every code. The reason is that a minor "
        "can be nonzero only if it uses at least 1 of the first 2 columns, but this minor uses "
        "fewer"
    ) in browser.caption.plain
    user.select(browser.filter, "Trivially zero")
    assert browser.place.text() == "1 of 120"


def test_another_window_is_checked(user):
    user.open_example("iv.9")
    panel = user.panel("minors")
    user.type(panel.j, "2")
    assert "class is decided at L = 4" in panel.evidence.plain
    counts = [each.text() for each in panel.verdicts.at_window.values() if each.isVisible()]
    assert counts == ["no zero in 14"] * 3 + ["1 zero in 100"]
    assert [badge.text()[0] for badge in panel.badges.values() if badge.isVisible()] == [*"✓✓✗✗"]


def test_a_step_with_a_small_window_leaves_the_verdict_at_l_on_the_badges(user):
    user.open_example("binary")
    user.press("Home", "Right")
    panel = user.panel("minors")
    assert (panel.j.value(), user.session.scenario.code.L) == (0, 4)
    assert [badge.text()[0] for badge in panel.badges.values() if badge.isVisible()] == [*"✗✗✗✗"]
    assert panel.verdicts.at_window["mdp"].text() == "no zero in 2"
    assert "decided at L = 4, where the code is not MDP" in panel.evidence.plain
    user.type(panel.j, "4")
    assert not any(each.isVisible() for each in panel.verdicts.at_window.values())
    assert panel.badges["mdp"].text().endswith("zero in 132")


def test_a_large_code_is_sampled_and_never_called_mdp(user):
    user.session.use_code(Code.random("GF(2147483647)", 2, 1, 20), "")
    user.press("Home")
    assert "unknown: none of" in user.panel("minors").evidence.plain
    assert user.badges == "???"


def test_a_stand_in_has_the_same_verdict_everywhere(user):
    user.session.use_code(Code.random("GF(8191)", 2, 1, 20, 11), "")
    user.press("Home")
    panel = user.panel("minors")
    verdict = user.session.findings["mdp"].about("MDP")
    assert verdict.startswith("not MDP, since a minor is zero already at j = 8")
    assert verdict in panel.evidence.plain
    assert {badge.text()[0] for badge in panel.badges.values() if badge.isVisible()} == {"✗"}
    assert panel.browser.caption.plain.startswith("This non-trivial minor is 0")
    assert verdict in user.panel("distances").caption.plain


def test_a_long_check_says_its_size_and_can_be_cancelled(user, monkeypatch):
    monkeypatch.setattr("guardspace.engine.codes.verdicts._smaller_windows", lambda *_: ())
    monkeypatch.setattr("guardspace.engine.codes.verdicts._under_light_codewords", lambda *_: None)
    user.session.use_code(Code.random("GF(2147483647)", 2, 1, 12), "")
    panel = user.panel("minors")
    user.type(panel.j, "19")
    assert panel.check.text() == "Check all 24,466,267,020"  # The 21st Catalan number.
    user.click(panel.check, settle=False)
    user.qtbot.waitUntil(lambda: any(bar.isVisible() for bar in panel.progress))
    user.click("Cancel")
    assert "undecided" in panel.evidence.plain


def test_the_lightest_codeword_is_erased_and_lost(user):
    user.open_example("binary")
    assert "2, 3, 3, 4, 4, 5" in user.panel("distances").caption.plain
    user.click("Erase a codeword of least weight")
    assert len(user.session.trace.lost) == 5


def test_a_code_is_constructed_and_used(user):
    panel = user.panel("construct").superregular
    user.type(panel.size_wanted, "8")
    user.click("Search moduli")
    assert (panel.moduli.count(), panel.badges[1].text()) == (
        8,
        "✓ reverse-superregular: no zero in 4,861",
    )
    user.click("Use this code")
    assert (str(user.session.scenario.code), user.badges[:2]) == ("(4,3,1) code over GF(2⁷)", "✓✓")
    user.press("Ctrl+Z", "Ctrl+Z")
    assert panel.moduli.count() == 0


def test_a_number_counts_without_enter_when_a_button_is_clicked(user):
    panel = user.panel("construct").superregular
    panel.size_wanted.setFocus()
    panel.size_wanted.selectAll()
    user.press("7")
    user.click("Search moduli")
    assert len(user.session.scenario.toeplitz) == 7


def test_a_matrix_is_transformed_and_typed(user):
    user.open_example("v.11")
    panel = user.panel("construct").superregular
    actions = panel.transform.menu().actions()
    next(each for each in actions if each.text().startswith("Inverse")).trigger()
    user.settle()
    user.click("Keep the result")
    assert (panel.column.text()[-3:], panel.badges[1].text()[0]) == ("a^6", "✗")
    user.type(panel.column, "1, a, q")
    assert "entry 3" in panel.status.plain


def test_a_code_is_found_and_used(user):
    panel = user.panel("find")
    user.type(panel.seconds, "1")
    user.click("Find me a code")
    user.click("Use this code")
    assert (user.session.scenario.code, user.badges[:2]) == (panel.result.code, "✓✓")


def test_an_entry_is_back_when_n_is(user):
    editor = user.panel("editor")
    user.type(editor.n, "3")
    user.type(editor.entries.rows[1][2], "1 + z^5")
    for n in "23":
        user.type(editor.n, n)
    assert editor.entries.rows[1][2].text() == "1 + z^5"


def test_a_check_that_finishes_leaves_the_complaint_about_wrong_text(user):
    panel = user.panel("construct").superregular
    long_check = ", ".join(f"a^{power * power}" for power in range(15))
    panel.column.setText(long_check)
    panel.column.textEdited.emit(long_check)
    user.qtbot.waitUntil(lambda: user.session.scenario.toeplitz is not None)
    assert panel.badges[0].finding is None
    QTest.keyClicks(panel.column, ", q")
    user.settle()
    assert panel.badges[0].finding
    assert ("entry 16" in panel.status.plain, panel.column.property("wrong")) == (True, True)
