"""The theorems as written are the rules that the decoder runs."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine.kernels import counting
from guardspace.engine.theorems.windows import can_go_backward, can_go_forward, can_restart
from support import drawn, oracles

COUNTS = st.lists(st.sampled_from([0, 0, 0, 1, 1, 2, 3, 4]), min_size=10, max_size=10)
RULES = {"forward": can_go_forward, "backward": can_go_backward, "restart": can_restart}


@drawn.examples(500)
@given(COUNTS, st.integers(1, 3), st.integers(0, 3), st.integers(0, 3), st.booleans())
def test_the_kernels_choose_what_the_theorems_allow(counts, checks, memory, lowest, widest):
    erasures, sizes, guard = np.array(counts), (lowest, 6), [0] * memory

    def chosen(rule, blocks_of):
        allowed = [j for j in range(lowest, 7) if rule(blocks_of(j), checks, memory)]
        return (max if widest else min)(allowed, default=counting.NO_WINDOW)

    assert counting.sliding_size(erasures, 0, 1, checks, sizes, widest) == chosen(
        can_go_forward, lambda j: guard + counts[: j + 1]
    )
    assert counting.sliding_size(erasures, 9, -1, checks, sizes, widest) == chosen(
        can_go_backward, lambda j: counts[9 - j :] + guard
    )
    assert counting.restart_size(erasures, 0, 1, memory, checks, sizes, widest) == chosen(
        can_restart, lambda j: counts[: memory + j + 1]
    )
    assert counting.restart_size(erasures, 9, -1, memory, checks, sizes, widest) == chosen(
        can_restart, lambda j: counts[9 - memory - j :]
    )


@drawn.examples(300)
@given(COUNTS.filter(any), st.integers(1, 3), st.integers(0, 3), st.sampled_from(list(RULES)))
def test_the_theorems_are_the_independent_oracles(counts, checks, memory, kind):
    assert RULES[kind](counts, checks, memory) == oracles.window_fits(kind, counts, checks, memory)
