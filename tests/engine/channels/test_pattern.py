import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import Code, GuardspaceError, load
from guardspace.engine.channels.pattern import Pattern


@pytest.mark.parametrize(
    "text",
    ["2v 2(v**) *", "vv|v⋆⋆|vxx|?", "2V, 2[V 2X] *", r"$v v v \star \star v \star \star \star$"],
)
def test_spellings_of_one_pattern(text):
    assert Pattern.parse(text).erased.astype(int).tolist() == [0, 0, 0, 1, 1, 0, 1, 1, 1]


def test_labels_name_runs_and_outlast_painting():
    pattern = Pattern.parse("2v A:3* B:2(v*)")
    assert pattern.labels == (("A", 2, 5), ("B", 5, 9))
    assert Pattern.parse(pattern.painted(3, 4, False).text).labels == pattern.labels


@given(st.lists(st.booleans(), min_size=1, max_size=80))
def test_a_pattern_reads_back_from_its_text(marks):
    assert Pattern.parse(Pattern(np.array(marks)).text).erased.tolist() == marks


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("99999999999*", "limit"),
        ("9999(9999(9999*))", "limit"),
        ("(" * 99, "deep"),
        ("3v q", "character 4"),
        ("3v (2*", "character 4.*never closed"),
        ("2v)", "never opened"),
        ("4v 7", "needs a mark"),
        ("A:", "needs a run"),
        (" ", "no symbols"),
    ],
)
def test_faults_are_placed(text, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        Pattern.parse(text)


def test_a_channel_takes_the_length_of_a_pattern_typed_over_it():
    assert load("channel").with_pattern(Pattern.parse("40v")).draw.length == 40


def test_an_odd_length_is_filled_up_and_the_user_is_told():
    scenario = load("opening").with_pattern(Pattern.parse("4v *"))
    assert scenario.pattern.erased.tolist() == [False] * 4 + [True, False]
    assert "filled up with 1 received symbol" in scenario.remarks[0]


def test_changing_n_and_back_leaves_the_pattern_as_it_was():
    scenario = first = load("opening")
    for n in (3, 4, 5, 4, 3, 2):
        scenario = scenario.with_code(Code.random("GF(13)", n, 1, 2))
        assert len(scenario.pattern) == 42 + -42 % n
        assert (
            Pattern.parse(scenario.pattern.text).erased.tolist() == scenario.pattern.erased.tolist()
        )
    assert (scenario.pattern.text, scenario.remarks) == (first.pattern.text, ())


def test_an_erasure_painted_on_the_filler_stays():
    assert Pattern.parse("v").filled_up(5).painted(2, 3, True).filled_up(2).text == "2v * v"
