import re

import pytest

from guardspace.engine.decoding.steps import Kind
from guardspace.engine.teaching.worksheets.sheets import TOPICS


def guess(user, panel, move, j=None):
    user.click(move)
    user.click("It is stuck" if j is None else "It solves")
    if j is not None:
        user.type(panel.steps.j, str(j))
    user.click("Check my answer")
    return panel.steps.feedback.plain


def test_predictions_are_marked_before_the_step_is_shown(user):
    panel = user.panel("predict")
    assert (guess(user, panel, "Forward", 0)[0], user.session.done) == ("✓", 1)
    assert "j = 0 fails" in guess(user, panel, "Forward", 0)
    guess(user, panel, "Forward")
    guess(user, panel, "Backward", 1)
    assert (panel.score.text(), user.session.done) == ("3 of 4 right", 5)
    user.press("Left", "Left", "Left", "Left")
    assert guess(user, panel, "Forward", 2)[0] == "✓"
    user.click("New exercise")
    assert (user.session.scenario.title.split()[0], user.session.done) == ("Exercise", 0)
    assert panel.score.text() == "3 of 4 right"


def test_no_answer_is_chosen_beforehand(user):
    panel = user.panel("predict")
    for button in ("Forward", "It solves"):
        assert not user.can_see(button).isChecked()
        user.click(button)
        assert not user.can_see("Check my answer").isEnabled()
    user.type(panel.steps.j, "0")
    user.click("Check my answer")
    assert not user.can_see("Forward").isChecked()


def test_new_exercises_keep_the_code_and_often_restart(user, monkeypatch):
    user.open_example("iv.1-small")
    code = user.session.scenario.code
    user.panel("predict")
    monkeypatch.setattr("secrets.randbelow", lambda bound: 1)
    user.click("New exercise")
    assert user.session.scenario.code is code
    assert any(s.kind is Kind.RESTART and s.recovered for s in user.session.trace.steps)


def test_values_are_asked_for_and_then_drop_into_the_strip(user):
    panel = user.panel("predict")
    user.select(panel.kind, "Recover these values")
    user.click("Check my answer")
    assert ("no answer yet" in panel.exercise.feedback.text(), panel.score.text()) == (True, "")
    values = user.session.scenario.sent[user.erased]
    for box, value in zip(panel.exercise.boxes, values, strict=True):
        user.type(box, str(value))
    user.click("Check my answer")
    assert (panel.exercise.feedback.text(), panel.score.text()) == ("✓ Right.", "1 of 1 right")
    assert user.session.at_end
    user.paint(user.erased[0])
    assert panel.kind.currentText() == "Predict each step"


def test_a_codeword_stays_hidden_until_it_is_answered(user):
    panel = user.panel("predict")
    user.select(panel.kind, "Encode this")
    sent = user.session.scenario.sent.tolist()
    assert len(user.erased) == len(sent)
    user.type(panel.exercise.boxes[0], " ".join(map(str, [*sent[:-1], (sent[-1] + 1) % 13])))
    user.press("Return")
    assert panel.exercise.feedback.text().startswith("✗ Look again at symbol 9.")
    assert len(user.erased) == len(sent)
    user.press("Return")
    assert panel.exercise.feedback.text().startswith(f"✗ symbol 9 is {sent[-1]}, and you gave")
    assert (user.erased, panel.kind.currentText()) == ([], "Encode this")
    user.type(panel.exercise.boxes[0], " ".join(map(str, sent)))
    user.press("Return")
    assert (panel.exercise.feedback.text(), panel.score.text()) == ("✓ Right.", "0 of 1 right")


def test_a_code_too_large_for_hand_work_is_kept_and_the_reason_given(user):
    user.open_example("iv.1")
    panel = user.panel("predict")
    user.select(panel.kind, TOPICS[1].title)
    assert ("hand work" in user.message, user.session.scenario.code.degree) == (True, 50)
    assert panel.kind.currentText() == "Predict each step"


@pytest.mark.parametrize(("kind", "suffix"), [("LaTeX", "tex"), ("PDF", "pdf")])
def test_the_window_saves_a_sheet_for_each_student(user, tmp_path, kind, suffix):
    user.choose("Make a worksheet…")
    dialog = user.dialog
    user.type(dialog.copies, "3")
    user.select(dialog.format, kind)
    for topic in TOPICS[1:]:
        user.click(topic.title)
    user.type(dialog.count, "1")
    user.click("Save the sheet…")
    user.name_file(tmp_path / "sheets")
    written = (tmp_path / f"sheets.{suffix}").read_bytes()
    assert len(re.findall(rb"Encode this|/Type /Page\b", written)) == 3
