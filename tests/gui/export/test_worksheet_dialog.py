import re

import pytest
from PySide6.QtWidgets import QFileDialog

from guardspace.engine.teaching.worksheets.sheets import TOPICS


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


@pytest.mark.parametrize("button", ["Save the sheet…", "Save its solutions…"])
def test_nothing_is_saved_while_a_number_is_refused(user, button):
    user.choose("Make a worksheet…")
    dialog = user.dialog
    user.type(dialog.copies, "0")
    user.click(button)
    assert dialog.copies.problem
    assert not dialog.findChildren(QFileDialog)
    user.type(dialog.copies, "2")
    user.click(button)
    assert dialog.findChildren(QFileDialog)
