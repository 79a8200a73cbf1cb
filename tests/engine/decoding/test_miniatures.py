"""The small examples tell the same stories as the paper's, on a code that is checked in full."""

from dataclasses import replace

import pytest

from guardspace.engine import classify, load


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("welcome", {"complete": 16, "mds": 4}),
        ("iii.6-small", {"forward": 6, "mds": 0}),
        ("iv.1-small", {"forward": 0, "paper": 4, "bidirectional": 12, "mds": 0}),
        ("vi.7-small", {"bidirectional": 0, "complete": 7, "mds": 0}),
    ],
)
def test_what_each_strategy_recovers(name, counts):
    scenario = load(name)
    found = {each: len(replace(scenario, strategy=each).decode().recovered) for each in counts}
    assert found == counts
    assert all(finding.verdict == "yes" for finding in classify(scenario.code).values())
