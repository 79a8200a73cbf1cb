"""The what-if numbers, against a whole decoding of every changed pattern."""

import json
from dataclasses import replace

import numpy as np
import pytest

from guardspace.cli.main import main
from guardspace.engine import STRATEGIES, Code, Scenario, load, save
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.progress import Progress
from guardspace.engine.studies import what_if
from guardspace.engine.studies.what_if import WhatIfs
from support.bursty import drawn


def lost_if_changed(scenario, position):
    erased = scenario.pattern.erased.copy()
    erased[position] ^= True
    return set(scenario.with_pattern(Pattern(erased)).decode().lost.tolist())


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_every_number_and_its_symbols_are_those_of_a_whole_decoding(strategy, monkeypatch):
    random, signs = np.random.default_rng(2), set()
    for turn in range(14):
        monkeypatch.setattr(what_if, "_MOST_SYMBOLS", 300 if turn % 2 else 200_000)
        scenario = drawn(random, strategy, 30)
        found, lost = WhatIfs(scenario), set(scenario.decode().lost.tolist())
        found.work_out(range(*sorted(random.integers(60, size=2))), Progress())
        for position, number in enumerate(found.all().tolist()):
            then = lost_if_changed(scenario, position)
            assert number == len(lost) - len(then)
            assert list(map(set, found.consequences(position))) == [then - lost, lost - then]
            assert found.is_marked[position] == (number != 0 and lost ^ then != lost & {position})
            signs.add(np.sign(number))
    assert signs == {-1, 0, 1}


def test_only_the_range_that_is_asked_for_is_worked_out():
    found = WhatIfs(load("iii.6"))
    found.work_out(range(200, 210), Progress())
    assert np.flatnonzero(found.is_known).tolist() == list(range(200, 210))


def test_a_proven_code_over_a_large_field_gives_way_to_a_random_one_and_says_so():
    scenario = load("iii.6-proven")
    assert "random code of the same size" in WhatIfs(scenario).caveat
    assert not WhatIfs(replace(scenario, strategy="mds")).caveat
    assert not WhatIfs(load("iii.6")).caveat


def test_a_code_over_a_large_field_that_is_not_proven_is_decoded_itself():
    code = Code.from_parity_check(f"GF({2**89 - 1})", [["1 + z^2", "1 + z + z^2"]])
    scenario = Scenario(code, Pattern.parse("6v 4* 2v 2* 6v"))
    found, lost = WhatIfs(scenario), len(scenario.decode().lost)
    assert found.all().tolist() == [lost - len(lost_if_changed(scenario, p)) for p in range(20)]
    assert found.numbers.any()
    assert not found.caveat


@pytest.mark.parametrize(
    ("pattern", "position", "sentence"),
    [
        (
            "5* 15v",
            5,
            "If symbol 5 were erased too, this symbol and 5 other symbols would be lost.",
        ),
        (
            "6* 14v",
            0,
            "If symbol 0 had arrived, this symbol and 5 other symbols would be known instead of",
        ),
        ("6* 14v", 6, "If symbol 6 were erased too, this symbol would be lost, but nothing would"),
        ("5* 15v", 0, "If symbol 0 had arrived, nothing would change, because the decoder"),
        ("5* 15v", 12, "If symbol 12 were erased too, the decoder would recover it, and nothing"),
    ],
)
def test_the_sentence_says_what_would_happen(pattern, position, sentence):
    found = WhatIfs(Scenario(load("welcome").code, Pattern.parse(pattern), "mds"))
    found.all()
    assert found.sentence(position).startswith(sentence)


def test_the_command_gives_a_number_for_each_position_and_names_a_random_code(capsys, tmp_path):
    scenario = load("welcome")
    assert not main(["decode", "welcome", "--strategy", "forward", "--what-if", "--json"])
    forward = replace(scenario, strategy="forward")
    lost = len(forward.decode().lost)
    expected = [lost - len(lost_if_changed(forward, p)) for p in range(len(scenario.pattern))]
    assert json.loads(capsys.readouterr().out)["what_if"] == expected
    save(scenario.with_code(Code.random(f"GF({2**89 - 1})", 2, 1, 2)), file := tmp_path / "a.toml")
    assert not main(["decode", str(file), "--what-if", "--json"])
    assert (
        "marks are computed on a random code" in json.loads(capsys.readouterr().out)["remarks"][-1]
    )
