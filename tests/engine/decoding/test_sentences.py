"""Every number in every sentence is one of the step's own system."""

import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import STRATEGIES, BlockCode, load
from guardspace.engine.algebra import linear
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding import narration
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.system import system_of
from support import drawn


def claims_about(trace, step):
    """For each phrase that a sentence may have, the numbers that belong in it."""
    n, total = trace.band.n, -(-(len(trace) + trace.lead) // trace.band.n)
    blocks = step.window if step.has_window else step.blocks
    first, last = max(blocks.start, 0), min(blocks.stop, total) - 1
    claims = {
        r"\((?:Theorem|Remark|section) [^)]*\)": (),
        r"(\d+) zero blocks? before the sequence": (-blocks.start,),
        r"(\d+) zero blocks? after the sequence": (blocks.stop - total,),
        r"The (\d+) blocks (?:before|after) the window are known": (trace.band.memory,),
        r"stuck at block (\d+)": (first if step.kind is Kind.FORWARD else last,),
        r"until block (\d+)": (blocks.start - 1,),
        r"[Bb]locks (\d+)–(\d+)": (first, last),
        r"[Bb]lock (\d+)": (first,),
        r"gives? up (\d+) symbols?": (np.count_nonzero(trace.settled == step.index),),
    }
    if not step.has_window:
        return claims
    system = system_of(trace, step)
    checks, unknowns = system.a.shape
    reduced, pivots, _ = linear.row_reduce(system.checks.field, system.a)
    determined = np.count_nonzero(np.count_nonzero(reduced, axis=1) == 1)
    missing = np.count_nonzero((system.unknowns < 0) | (system.unknowns >= len(trace)))
    end = "leftmost" if step.kind is Kind.BACKWARD else "rightmost"
    far = re.search(rf"in its (?:(\d+) )?{end}", narration.sentence(trace, step))
    reach = int(far[1] or 1) if far else 0
    far_blocks = blocks[:reach] if step.kind is Kind.BACKWARD else blocks[len(blocks) - reach :]
    crowd = system.a[:, np.isin(system.unknowns // n, far_blocks)]
    meeting = reach * trace.band.checks_per_block
    assert np.count_nonzero(crowd.any(axis=1)) <= meeting
    return claims | {
        rf"the (\d+) erasures in its (?:\d+ )?{end} blocks? appear in only (\d+) checks?": (
            crowd.shape[1],
            meeting,
        ),
        r"\[(\d+),(\d+)\]": (n, n - trace.band.checks_per_block),
        r"j = (\d+)": (len(blocks) - 1,),
        r"(\d+) checks?": (checks,),
        r"(?:determines|solves all) (\d+)": (determined,),
        r"(\d+) erasures?": (unknowns - missing,),
        r"has (\d+) symbols? outside the sequence, which makes (\d+) unknowns?": (
            missing,
            unknowns,
        ),
        r"has (\d+) unknowns?, one for each erasure": (unknowns,),
        r"full rank (\d+)": (unknowns,) if len(pivots) == unknowns else None,
        r"rank (?:of its system is only |is only |is )?(\d+)": (len(pivots),),
        r"solves this erasure": None if determined != 1 else (),
        r"solves both": None if determined != 2 else (),
        r"determines no": None if determined else (),
    }


@drawn.examples(600)
@given(drawn.scenarios(), st.sampled_from(STRATEGIES), st.integers(0, 5), st.booleans())
def test_every_number_is_the_systems(scenario, strategy, offset, open_ends):
    trace = replace(scenario, block=BlockCode(6, 2, offset, open_ends)).decode(strategy)
    for step in trace.steps:
        text = narration.sentence(trace, step)
        if step.kind in (Kind.FORWARD, Kind.BACKWARD, Kind.RESTART) and "stuck" not in text:
            reaches_out = step.window.start < 0 or step.window.stop * trace.band.n > len(trace)
            assert ("zero block" in text) == reaches_out
        for phrase, numbers in claims_about(trace, step).items():
            for match in re.finditer(phrase, text):
                assert tuple(map(int, match.groups())) == numbers, (phrase, text)
            text = re.sub(phrase, "", text)
        assert not re.search(r"\d", text)
        assert step.recovered == len(trace.recovered_by(step))


@drawn.examples(300)
@given(drawn.scenarios(), st.sampled_from(["paper", "bidirectional"]))
def test_the_next_guard_space_is_the_next(scenario, strategy):
    trace, (n, memory) = scenario.decode(strategy), (scenario.code.n, scenario.code.memory)
    for step in (each for each in trace.steps if each.kind is Kind.TURN and memory):
        blocks = trace.unknown_before(step.index, range(step.blocks.start)) // n
        waiting = blocks[blocks >= trace.steps[step.index - 1].window.start]
        marks = "".join("*" if each in waiting else "v" for each in range(step.blocks.start))
        skips = "v" * memory in marks.strip("v")
        assert ("the next guard space" in narration.sentence(trace, step)) != skips


@pytest.mark.parametrize(
    ("name", "pattern", "number", "said"),
    [
        ("v.16", "9* *vv *vv 9*", None, "2 erasures and gives 3 checks"),
        (
            "gf13",
            "8v 4*",
            1,
            "on blocks 4–5 and 2 zero blocks after the sequence contains 4 erasures and gives 4",
        ),
        (
            "iv.1",
            None,
            7,
            "determines 60 of the erasures but not the rest, because the 2 erasures in its "
            "leftmost block appear in only 1",
        ),
    ],
)
def test_known_sentences(name, pattern, number, said):
    scenario = load(name).with_pattern(Pattern.parse(pattern)) if pattern else load(name)
    trace = scenario.decode()
    steps = trace.steps[number - 1 : number] if number else trace.steps
    assert said in " ".join(narration.sentence(trace, step) for step in steps)
