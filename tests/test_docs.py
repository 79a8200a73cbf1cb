"""The examples in the README, the manual and the docstrings all run."""

import doctest
import importlib
import re
import shlex
from pathlib import Path

import pytest

from guardspace.cli.main import main
from guardspace.engine.files.scenario_reader import loads
from guardspace.engine.teaching.lessons import read_lesson
from guardspace.gui.views import catalogue

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
WITH_EXAMPLES = [
    ".".join(["guardspace", *path.relative_to(ROOT).with_suffix("").parts]).removesuffix(
        ".__init__"
    )
    for path in sorted((ROOT / "engine").rglob("*.py"))
    if ">>> " in path.read_text(encoding="utf-8")
]


def blocks(language):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.MULTILINE | re.DOTALL)
    return [
        pytest.param(each, id=page.stem)
        for page in PAGES
        for each in pattern.findall(page.read_text(encoding="utf-8"))
    ]


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("text", blocks("pycon"))
def test_python_sessions(text):
    session = doctest.DocTestParser().get_doctest(text, {}, "docs", None, 0)
    assert doctest.DocTestRunner().run(session).failed == 0


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_docstrings(name):
    module = importlib.import_module(name)
    failed, attempted = doctest.testmod(module)
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize("text", blocks("toml"))
def test_files(text):
    scenarios = (
        [stop.scenario() for stop in read_lesson(text, catalogue.PANEL_NAMES).stops]
        if "[[stop]]" in text
        else [loads(text)]
    )
    assert all(len(each.decode().erased) for each in scenarios)


@pytest.mark.parametrize("text", blocks("console"))
@pytest.mark.slow
def test_commands_print_the_lines_shown(text, capsys, qapp):
    for command, *lines in (each.splitlines() for each in text.split("$ ")[1:]):
        assert main(shlex.split(command)[1:]) == 0
        output = capsys.readouterr().out
        assert [line for line in lines if line not in output and line != "…"] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [each for each in targets if not (page.parent / each).exists()] == []


def anchors_of(page):
    """The names that GitHub gives to the page's headings."""
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_to_sections_name_a_heading(page):
    links = re.findall(r"\]\((?!https:)([^)#]*)#([^)]+)\)", page.read_text(encoding="utf-8"))
    assert [
        f"{file}#{anchor}"
        for file, anchor in links
        if anchor not in anchors_of(page.parent / file if file else page)
    ] == []


def test_ci_runs_the_readmes_test_command():
    (command,) = re.findall(
        r"^.*\.venv/bin/pytest.*$", PAGES[0].read_text(encoding="utf-8"), re.MULTILINE
    )
    assert command in (ROOT / ".ci" / "run").read_text(encoding="utf-8")
