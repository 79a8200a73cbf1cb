"""Typing a textbook's exercise into the window: its code, its message and its received word."""

import pytest
from PySide6.QtWidgets import QPlainTextEdit

from guardspace.engine import Code
from guardspace.engine.codes.entries import entry_texts


@pytest.fixture
def student(user):
    user.session.use_code(Code.from_generator("GF(2)", "taps = 111, 101"), "")
    user.settle()
    return user


def sent(user):
    return "".join(map(str, user.session.scenario.sent))


def answer(user, text):
    user.dialog.findChild(QPlainTextEdit).setPlainText(text)
    user.dialog.accept()
    user.settle()


def test_a_message_as_bits_or_as_a_polynomial(student):
    student.panel("encoder")
    editor = student.window.stage.message
    student.type(editor.entry, "0001")
    assert (sent(student), editor.entry.text()) == ("000000111011", "0001")
    student.type(editor.entry, "1 + D + D^3")
    assert sent(student) == "110101001011"
    assert "the coefficients 1, 1, 0, 1," in student.message
    student.type(editor.entry, "11")
    assert "coefficients" not in student.message
    student.type(editor.entry, "0xb4")
    assert "10110100" in editor.problem.text()


def test_received_pairs_without_their_tail(student):
    student.window.imports.ask_for_values()
    answer(student, "11 01 ?1 00")
    assert (sent(student), student.erased) == ("110101001011", [4, 8, 9, 10, 11])
    assert "sent without its tail" in student.message


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("poly2trellis(4, {'x3+x2+1', 'x3+x2+x+1'})", "x is not the delay"),
        ("[1 + D + D3, 1 + D + D2 + D3]", "D3 is read as D^3"),
        ("p0[n] = x[n] + x[n-1] + x[n-3]\np1[n] = x[n] + x[n-1] + x[n-2] + x[n-3]", "is read as"),
    ],
)
def test_a_pasted_encoder_says_how_it_was_read(student, text, remark):
    student.click(student.panel("editor").paste)
    answer(student, text)
    code = student.session.scenario.code
    assert entry_texts(code.field, code.generator) == [["1 + z + z^3"], ["1 + z + z^2 + z^3"]]
    assert remark in student.message
