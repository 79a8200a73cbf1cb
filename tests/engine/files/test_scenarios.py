import json
import os
import re
from dataclasses import replace
from pathlib import Path

import pytest

from guardspace.engine import STRATEGIES, GuardspaceError, load, save
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.files.library import examples
from guardspace.engine.files.scenario_reader import loads
from guardspace.engine.files.scenario_writer import dumps

FROZEN = Path(__file__).parents[2] / "fixtures" / "format-1"
CLEAN = """format = 1
title = "Two bursts"
[code]
field = "GF(2^5)"
modulus = "x^5 + x^2 + 1"
parity_check = [["1 + a^25 z + a^5 z^2", "a^15 + a^10 z + a^3 z^2"]]
[received]
pattern = "4v 3* 5v 2* 6v"
"""


def essence(scenario):
    """All that a decoding depends on, and the words that go with it."""
    code = scenario.code
    return (
        (code.field, code.parity_check.tolist(), code.generator.tolist()),
        (scenario.sent.tolist(), scenario.pattern.erased.tolist()),
        (scenario.largest, scenario.block_code, scenario.deadline),
        scenario.pattern.labels,
        scenario.title,
        scenario.notes,
        scenario.strategy,
        scenario.draw,
        scenario.toeplitz,
        scenario.claims,
        scenario.mended,
    )


@pytest.mark.parametrize("path", sorted(FROZEN.glob("*.toml")), ids=lambda path: path.stem)
def test_format_1_decodes_as_it_always_did(path):
    """These files and their results are never to be edited."""
    scenario, frozen = load(path), json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    assert {name: scenario.decode(name).values.tolist() for name in frozen["values"]} == frozen[
        "values"
    ]
    assert (scenario.title, scenario.strategy) == (frozen["title"], frozen["strategy"])
    assert essence(copy := loads(dumps(scenario))) == essence(scenario)
    for name in STRATEGIES:
        assert copy.decode(name).values.tolist() == scenario.decode(name).values.tolist()


@pytest.mark.slow
@pytest.mark.parametrize("name", [each.id for each in examples()])
def test_every_example_is_saved_whole(name, tmp_path):
    save(scenario := load(name), tmp_path / "copy.toml")
    assert essence(load(tmp_path / "copy.toml")) == essence(scenario)


def test_typed_values_and_labels_are_saved_together():
    scenario = load(FROZEN / "values.toml").with_pattern(Pattern.parse("2v A:2* 8v"))
    assert essence(loads(dumps(scenario))) == essence(scenario)


def test_any_title_is_saved_as_it_is():
    title = "<b>\"a\" \\alpha\n\t& ''' 🙂"
    assert loads(dumps(replace(load("opening"), title=title))).title == title


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.upper().replace("TWO BURSTS", "Two bursts").encode(),
        CLEAN.replace(" + ", " − ").encode(),
        CLEAN.replace("a^25", r"\alpha^{25}").replace("a^15", r"\beta^{15}").encode(),
        CLEAN.replace('"Two bursts"', "“Two bursts”").encode(),
        CLEAN.replace(" = ", "\u00a0= ").encode(),
    ],
    ids=["mark", "utf-16", "no mark", "crlf", "cr", "capitals", "minus", "latex", "curly", "nbsp"],
)
def test_a_file_as_people_save_it_reads_the_same(data, tmp_path):
    (tmp_path / "typed.toml").write_bytes(data)
    assert essence(load(tmp_path / "typed.toml")) == essence(loads(CLEAN))


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("pattern", "patern", r"\[received\] “patern”: unknown key. Did you mean pattern"),
        ("[code]", "[codes]", "Did you mean code"),
        ("format = 1", "format = 2", "newer than this Guardspace"),
        ("a^10 z", "a^10 y", r"\[code\] parity_check: row 1, entry 2"),
        ("3*", "3#", r"\[received\] pattern: character 4"),
        (
            'pattern = "4v 3* 5v 2* 6v"',
            'values = "1 0 0 0 0 0"',
            "not the symbols of a codeword.*block 0",
        ),
        ('pattern = "4v 3* 5v 2* 6v"', 'values = "0 0 q 0"', "values: position 2"),
        ('"Two bursts"', "Two bursts", "line 2"),
        ("title", "strategy", "not a known strategy. Use one of these values: “forward”, "),
    ],
)
def test_a_bad_file_names_the_cause_and_the_place(old, new, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        loads(CLEAN.replace(old, new))


def test_a_missing_example_suggests_one():
    with pytest.raises(GuardspaceError, match="Did you mean opening"):
        load("openin")


@pytest.mark.parametrize(
    ("failing", "error"),
    [
        ("fsync", OSError(28, "No space left on device")),
        ("replace", PermissionError(13, "Permission denied")),
    ],
)
def test_a_failed_save_leaves_the_old_file_whole(failing, error, tmp_path, monkeypatch):
    def fail(*arguments):
        raise error

    (path := tmp_path / "mine.toml").write_text(CLEAN, encoding="utf-8")
    monkeypatch.setattr(os, failing, fail)
    with pytest.raises(GuardspaceError, match=error.strerror.lower()):
        save(load("opening"), path)
    assert (path.read_text(encoding="utf-8"), list(tmp_path.iterdir())) == (CLEAN, [path])


def test_typed_values_under_a_burst_that_is_lost_are_saved_too():
    opening = load("opening")
    typed = replace(opening, codeword=opening.sent.copy())
    assert len(typed.decode("optimal").lost) > 0
    assert loads(dumps(typed)).sent.tolist() == typed.sent.tolist()
    with pytest.raises(
        GuardspaceError, match=r"\[received\] sent: this key must repeat the symbols"
    ):
        loads(re.sub('sent = ".*"', f'sent = "{"0 " * 42}"', dumps(typed)))


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such permissions")
def test_saving_keeps_a_files_permissions(tmp_path):
    save(load("gf7"), path := tmp_path / "mine.toml")
    path.chmod(0o640)
    save(load("gf11"), path)
    assert (path.stat().st_mode & 0o777, load(path).code.field.order) == (0o640, 11)


def test_a_claim_on_what_is_recovered_goes_with_its_pattern_and_one_on_the_code_stays():
    other = Pattern.parse("6v * 5v")
    assert (len(load("vi.7").claims), load("vi.7").with_pattern(other).claims) == (3, ())
    assert load("v.13").with_pattern(other).claims == load("v.13").claims
