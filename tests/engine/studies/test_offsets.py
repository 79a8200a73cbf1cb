"""The block code's result at every position of its boundaries, against its real decoder."""

from dataclasses import replace

import numpy as np
import pytest

from guardspace.engine import load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.runs import score
from guardspace.engine.studies.offsets import recovered_by_offset


def decoded(scenario):
    blocks = (replace(scenario.block, offset=each) for each in range(scenario.block.N))
    traces = (replace(scenario, block=each).decode("mds") for each in blocks)
    return [score(each, scenario.pattern).recovered for each in traces]


@pytest.mark.parametrize("seed", range(40))
def test_counting_agrees_with_decoding(seed):
    random = np.random.default_rng(seed)
    length = int(random.integers(2, 12))
    block = BlockCode(length, int(random.integers(1, length)), open_ends=seed % 3 == 0)
    pattern = Pattern(random.random(2 * int(random.integers(2, 20))) < random.random())
    deadline = int(random.integers(0, 6)) if seed % 2 else None
    scenario = replace(load("gf13").with_pattern(pattern), block=block, deadline=deadline)
    assert recovered_by_offset(block, pattern, deadline).tolist() == decoded(scenario)


def test_only_the_erasures_that_are_scored_count():
    pattern = Pattern.parse("3* A:2* 4v B:3* 3v C:v 2*")
    scenario = replace(load("gf13").with_pattern(pattern), block=BlockCode(6, 3))
    assert recovered_by_offset(scenario.block, pattern).tolist() == decoded(scenario)
