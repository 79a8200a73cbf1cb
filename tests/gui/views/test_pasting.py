"""Bringing codes and channels in from other programs, and taking them back."""

from PySide6.QtGui import QGuiApplication

from guardspace.engine import Channel


def paste_into(user, entry, text):
    QGuiApplication.clipboard().setText(text)
    entry.setFocus()
    user.press("Ctrl+V")


def test_octal_generators_are_typed_and_shown_back(user):
    editor = user.panel("editor")
    user.select(editor.origin, "By octal generators")
    user.type(editor.octal, "15, 17")
    user.qtbot.waitUntil(lambda: str(user.session.scenario.code) == "(2,1,3) code over GF(2)")
    assert "[1 + z + z³, 1 + z + z² + z³]" in user.message
    assert (editor.over.field.text(), editor.octal.text()) == ("GF(2)", "15, 17")


def test_a_whole_matrix_pasted_into_one_entry_fills_them_all(user):
    editor = user.panel("editor")
    paste_into(user, editor.entries.rows[0][0], "1\t2 + z\t0\r\nz\t1\t4\r\n")
    assert editor.entries.texts() == [["1", "2 + z", "0"], ["z", "1", "4"]]
    user.choose("Back to the strip")
    user.press("Ctrl+Z")
    assert (user.session.scenario.code.n, len(editor.entries.rows)) == (2, 1)


def test_a_copied_code_is_pasted_back_with_its_field(user):
    user.open_example("iv.9")
    editor, code = user.panel("editor"), user.session.scenario.code
    next(each for each in editor.copy.menu().actions() if each.text() == "Sage").trigger()
    text = QGuiApplication.clipboard().text()
    user.open_example("gf7")
    paste_into(user, user.panel("editor").entries.rows[0][0], text)
    back = user.session.scenario.code
    assert (back.field, back.parity_check.tolist()) == (code.field, code.parity_check.tolist())


def test_a_refused_matrix_changes_nothing_and_is_offered_again(user):
    editor, code = user.panel("editor"), user.session.scenario.code
    user.click("Paste a matrix…")
    user.dialog.setTextValue("[1, q]")
    user.click("OK")
    assert (user.session.scenario.code, "entry 2" in editor.problem.text()) == (code, True)
    user.click("Paste a matrix…")
    assert user.dialog.textValue() == "[1, q]"


def test_a_whole_toeplitz_matrix_is_pasted(user):
    panel = user.panel("construct").superregular
    panel.column.selectAll()
    paste_into(user, panel.column, "1 0 0\na 1 0\na^3 a 1\n")
    assert str(user.session.scenario.toeplitz) == "1, a, a^3"


def test_a_netem_line_is_read_and_copied(user):
    panel = user.channel_settings()
    user.type(panel.netem, "loss gemodel 1% 10% 70% 0.1%")
    user.press("Return")
    assert user.session.scenario.draw.channel == Channel(0.01, 0.9, 0.001, 0.7)
    assert "6.5% erased" in user.message
    user.select(panel.presets, "Paper: 0.34, 0.48")
    user.click("Copy")
    assert QGuiApplication.clipboard().text() == "loss gemodel 34% 52% 100% 0%"
