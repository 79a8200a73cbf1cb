"""`help()` is enough to use every name that docs/python.md mentions."""

import doctest
import inspect
import re
from pathlib import Path

import pytest

from guardspace import engine
from guardspace.engine.codes.findings import Finding
from guardspace.gui.notebook import show

PAGE = (Path(__file__).parents[1] / "docs" / "python.md").read_text(encoding="utf-8")
CODE = " ".join(re.findall(r"```.*?```|`[^`]+`", PAGE, re.DOTALL))
PUBLIC = {name: getattr(engine, name) for name in engine.__all__}
CLASSES = {name: each for name, each in PUBLIC.items() if inspect.isclass(each)} | {
    "Finding": Finding
}
BUILT_BY_THE_USER = ("BlockCode", "Channel")
FUNCTIONS = {name: each for name, each in PUBLIC.items() if inspect.isfunction(each)} | {
    "show": show
}
METHODS = {
    f"{owner}.{name}": method
    for owner, kind in CLASSES.items()
    for name, method in inspect.getmembers(kind, inspect.isfunction)
    if re.search(rf"\b{owner}\.{name}\(", CODE, re.IGNORECASE)
}
CALLED = FUNCTIONS | METHODS | {name: CLASSES[name] for name in BUILT_BY_THE_USER}
DOCUMENTED = CALLED | CLASSES | {"engine": engine}


def section(thing, heading):
    found = re.search(
        rf"^{heading}:\n((?:    .*\n?|\n)+)", inspect.getdoc(thing) or "", re.MULTILINE
    )
    return found[1] if found else ""


def entries(thing, heading):
    return re.findall(r"^    (\w+): \S", section(thing, heading), re.MULTILINE)


def test_the_page_mentions_every_public_name():
    assert [name for name in PUBLIC if not re.search(rf"\b{name}\b", CODE)] == []
    assert entries(engine, "Attributes") == ["STRATEGIES"]
    assert [name for name in engine.STRATEGIES if f'"{name}"' not in engine.__doc__] == []


def test_every_call_in_the_reference_is_checked_here():
    called = re.findall(r"^\| `(?:\w+\.)?(\w+)\(", PAGE, re.MULTILINE)
    assert set(called) == {name.rpartition(".")[2] for name in CALLED}


@pytest.mark.parametrize("name", CALLED)
def test_help_gives_the_arguments_the_result_and_the_errors(name):
    thing = CALLED[name]
    signature = inspect.signature(thing)
    assert entries(thing, "Args") == [each for each in signature.parameters if each != "self"]
    assert bool(section(thing, "Returns")) == (signature.return_annotation is not None)
    assert "GuardspaceError: " in section(thing, "Raises")


@pytest.mark.parametrize("name", ["Field", "Code", "Channel", "Trace", "Finding", "Scenario"])
def test_help_explains_the_attributes_that_the_page_lists(name):
    table = re.search(rf"^\| Attribute of `{name}` .*\n.*\n((?:\|.*\n)+)", PAGE, re.MULTILINE)[1]
    listed = re.findall(r"`(\w+)", " ".join(row.split("|")[1] for row in table.splitlines()))
    assert sorted(listed) == sorted(entries(CLASSES[name], "Attributes"))


@pytest.mark.parametrize("name", DOCUMENTED)
def test_the_example_runs_with_only_the_public_names(name, qapp):
    text = section(DOCUMENTED[name], "Example")
    example = doctest.DocTestParser().get_doctest(text, dict(PUBLIC), name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 0) == (0, True)


def test_a_channel_cannot_be_fitted_to_an_empty_pattern():
    with pytest.raises(engine.GuardspaceError, match="the pattern is empty"):
        engine.Channel.fit([])
