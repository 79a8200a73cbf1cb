"""The score over labelled runs, and what the sentences say of the runs."""

import json
import re
from dataclasses import replace

import pytest

from guardspace.cli.main import main
from guardspace.engine import load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.runs import Score, score
from guardspace.engine.decoding.voice import Voice
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.scenario_reader import loads
from guardspace.engine.files.scenario_writer import dumps


def on(pattern, **changes):
    return replace(load("gf13").with_pattern(Pattern.parse(pattern)), **changes)


def test_example_vi_7_is_scored_out_of_the_papers_80_erasures():
    scenario = load("vi.7")
    trace = scenario.decode()
    assert score(trace, scenario.pattern) == Score(32, 80, "from A to L")
    assert score(trace, scenario.pattern, 0) == Score(0, 80, "from A to L")
    assert score(scenario.decode("mds"), scenario.pattern) == Score(0, 80, "from A to L")
    assert trace.phi == 32 / 230


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("8* 8v 2* 8v", Score(2, 10)),
        ("6v A:2* 8v * 7v", Score(3, 3)),
        ("A:8* 8v 2* 8v", Score(2, 10)),
        ("8* 8v A:2* 8v", Score(2, 2, "from A on")),
        ("8v A:2* 8v 8*", Score(2, 2, "up to A")),
        ("8* 8v A:2* 8v 9*", Score(2, 2, "in A")),
        ("8* A:8v 8*", Score(0, 16)),
    ],
)
def test_only_an_unlabelled_lost_past_or_future_is_left_out(pattern, expected):
    scenario = on(pattern, strategy="forward")
    assert score(scenario.decode(), scenario.pattern) == expected


def sentences(scenario, voice=None):
    trace, voice = scenario.decode(), voice or scenario.voice
    said = [narration.sentence(trace, step, voice) for step in trace.steps]
    return [*said, narration.summary(trace, voice)]


@pytest.mark.parametrize(
    ("name", "step", "words"),
    [
        (
            "iii.6",
            1,
            ["120 symbols (all of A and 60 of B)", "has 100 known symbols", "A is recovered."],
        ),
        ("iii.6", 2, ["(all of C and 60 more)", "100 known symbols (20 of A and all of B)"]),
        ("iii.6", 3, ["A and C are recovered. In total: 120 of 120"]),
        ("iv.1", 1, ["stuck at symbol 202 (in A) and cannot go forward", "(202 symbols, j = 100)"]),
        ("iv.1", 3, ["180 symbols (all of B)", "100 known symbols of C", "B is recovered."]),
        ("iv.1", 8, ["gives up 80 symbols: all of D"]),
        ("iv.1", 9, ["B and F are recovered. A and D are lost.", "150 of 252", "59.5%"]),
        ("vi.7", 5, ["guard space has 48 known symbols", "H is recovered."]),
        ("vi.7", 9, ["erasures from A to L", "gives up 48 symbols: all of A, C and L"]),
        ("vi.7", 10, ["F, H and J are recovered. A, C and L are lost.", "32 of 80", "Φ = 0.400"]),
    ],
)
def test_the_sentences_have_the_papers_letters_and_numbers(name, step, words):
    said = sentences(load(name))[step - 1]
    assert [each for each in words if each not in said] == []


@pytest.mark.parametrize("strategy", ["forward", "paper", "complete", "optimal"])
def test_a_sentence_counts_in_one_unit(strategy):
    scenario = replace(load("welcome"), strategy=strategy)
    in_symbols = " ".join(sentences(scenario, Voice(scenario.pattern, in_symbols=True)))
    assert ("block" in in_symbols.lower(), "symbol" in in_symbols) == (False, True)
    assert not re.search(r"symbols? \d", " ".join(sentences(scenario)))


def test_a_run_is_called_recovered_only_by_the_step_that_completes_it():
    first, second, result = sentences(on("6v A:(2* 8v 3*) 9v", strategy="forward"))
    assert first.endswith("3 erasures of A remain.")
    assert second.endswith("A is recovered.")
    assert result.startswith("A is recovered. In total: 5 of 5")


def test_the_result_tells_of_partial_late_and_very_many_runs():
    assert "A (2 of 10) is partly recovered." in sentences(on("6v A:(2* 8v 8*) 8v"))[-1]
    late = sentences(on("6v A:4* 10v", deadline=1))[-1]
    assert late.startswith("A is recovered, but partly or wholly after the deadline.")
    many = sentences(on(" ".join(f"5v R{number}:*" for number in range(50)) + " 6v"))[-1]
    assert many.startswith("R0, R1, R2, R3, R4, R5, R6 and 43 other runs are recovered.")


def test_the_axis_and_the_named_windows_are_saved_and_read_back():
    scenario = load("vi.7")
    again = loads(dumps(scenario))
    assert (again.axis, again.named_windows) == ("symbols", scenario.named_windows)
    assert again.named_windows[0].trial[1:] == (30, 24)


def test_a_named_window_outlasts_painting_but_not_another_length_or_code():
    scenario = load("vi.7")
    assert scenario.with_pattern(scenario.pattern.painted(111, 112, False)).named_windows
    assert not scenario.with_pattern(Pattern.parse("9v")).named_windows
    assert not scenario.with_code(load("gf13").code).named_windows


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ('"symbols"', '"bits"', "axis.*bits"),
        ('"restart"', '"sideways"', "named_window.*kind.*sideways"),
        ("j = 24", "j = -1", "named_window.*j"),
    ],
)
def test_a_wrong_axis_or_window_is_refused_with_its_place(old, new, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        loads(dumps(load("vi.7")).replace(old, new))


def test_the_command_speaks_of_the_runs_and_keeps_its_phi(capsys):
    main(["decode", "vi.7"])
    assert "A, C and L are lost. In total: 32 of 80" in capsys.readouterr().out
    main(["decode", "vi.7", "--json"])
    assert json.loads(capsys.readouterr().out)["phi"] == 32 / 230
