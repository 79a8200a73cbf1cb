"""The small examples tell the same stories as the paper's, on a code that is checked in full."""

from dataclasses import replace

import pytest

from guardspace.engine import classify, load
from guardspace.engine.decoding.runs import fates
from guardspace.engine.decoding.trials import tried


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("welcome", {"complete": 16, "mds": 4}),
        ("iii.6-small", {"forward": 6, "mds": 0}),
        ("iv.1-small", {"forward": 0, "paper": 4, "bidirectional": 12, "mds": 0}),
        ("vi.7-small", {"bidirectional": 0, "complete": 8, "mds": 0}),
    ],
)
def test_what_each_strategy_recovers(name, counts):
    scenario = load(name)
    found = {each: len(replace(scenario, strategy=each).decode().recovered) for each in counts}
    assert found == counts
    assert all(finding.verdict == "yes" for finding in classify(scenario.code).values())


def roles(name, strategy=None):
    """For each letter: whether its run holds erasures, and whether they all come back."""
    scenario = load(name)
    labels = scenario.pattern.labels
    found = fates(scenario.decode(strategy), labels)
    return dict.fromkeys(run.name for run in labels) | {
        each.run.name: each.recovered / each.erased for each in found
    }


@pytest.mark.parametrize(
    ("small", "large"),
    [("iii.6-small", "iii.6"), ("iv.1-small", "iv.1"), ("vi.7-small", "vi.7-mended")],
)
@pytest.mark.parametrize("strategy", [None, "forward", "bidirectional", "optimal", "mds"])
def test_each_letter_has_the_role_that_it_has_at_full_size(small, large, strategy):
    assert roles(small, strategy) == roles(large, strategy)


@pytest.mark.parametrize(
    ("name", "gains"),
    [
        ("vi.7-small", "CF"),
        ("vi.7-mended", "CF"),
        ("vi.7", "F"),
        ("iv.1", "F"),
    ],
)
def test_the_papers_window_recovers_the_runs_that_the_notes_name(name, gains):
    scenario = load(name)
    trace, runs = scenario.decode(), {run.name: run for run in scenario.pattern.labels}
    step = tried(trace, 0, scenario.named_windows[0].trial)
    assert step.positions == tuple(p for each in gains for p in range(*runs[each][1:]))
    if name.startswith("vi.7"):
        assert trace.positions(step.window) == range(runs["B"].start, runs["G"].stop)
    else:
        assert trace.positions(step.window) == range(runs["F"].start - 60, runs["F"].stop)
