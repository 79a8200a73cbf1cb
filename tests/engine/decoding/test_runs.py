"""The score over labelled runs, and what the sentences say of the runs."""

from dataclasses import replace

import pytest

from guardspace.engine import load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.runs import Score, score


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
