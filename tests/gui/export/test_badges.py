"""The verdict badges in the files that are exported."""

import json
import re
import shutil
import subprocess

import pytest

from guardspace.cli.main import main
from guardspace.engine.teaching.lessons import read_lesson
from guardspace.gui.views.catalogue import PANEL_NAMES
from guardspace.gui.widgets.badge import Badge
from support.painted import output_of

PLACES = [("gf11", "checks"), ("gf7", "matrices"), ("v.4", "construct"), ("gf7", "encoder")]
LESSON = "".join(
    f'[[stop]]\ntitle = "a"\ntext = "b"\nscenario = "{name}"\npanel = "{panel}"\n'
    'present = "picture"\n'
    for name, panel in PLACES
)


def test_the_web_page_has_the_badges_that_the_window_shows_at_each_stop(user):
    page = output_of("render", LESSON, suffix=".html")
    parts = json.JSONDecoder().raw_decode(page, page.index('{"title":'))[0]["parts"]
    lesson, counts = read_lesson(LESSON, PANEL_NAMES), []
    for index, part in enumerate(parts):
        user.window.teaching.visit(lesson, index)
        user.settle()
        shown = [each.text() for each in user.window.findChildren(Badge) if each.isVisible()]
        assert [each["text"] for each in part["badges"]] == shown
        counts.append(len(shown))
    assert counts == [3, 3, 2, 0]


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler's pdftotext is not installed")
def test_each_slide_has_its_verdicts(qapp, tmp_path):
    (lesson := tmp_path / "lesson.toml").write_text(LESSON, encoding="utf-8")
    pdf = tmp_path / "slides.pdf"
    assert main(["render", str(lesson), "-o", str(pdf)]) == 0
    pages = subprocess.check_output(["pdftotext", pdf, "-"], encoding="utf-8").split("\f")[:-1]
    failures = [re.findall(r"✗ not (\S+)", " ".join(page.split())) for page in pages]
    assert failures == [
        ["reverse-MDP", "complete-MDP"],
        ["complete-MDP:"],
        ["reverse-superregular:"],
        [],
    ]
