"""When the counts allow a window: Theorems III.1, IV.5 and VI.6, and Corollary III.2.

Each rule looks at the erasures in ν + j + 1 blocks in a row. `checks_per_block` is n − k, and
`memory` is ν. Every explanation of a step uses these functions. The decoder runs the same rules
in `kernels/counting.py`, for all j in one pass, and a property test holds the two equal.

Whether a window that passes these rules can be solved depends on the code: see `hypotheses.py`.
"""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from guardspace.engine.arrays import Bools, Ints, ints


def is_within_budget(erasures_per_block: Sequence[int], checks_per_block: int, memory: int) -> bool:
    """Whether ν + j + 1 blocks hold at most (j + 1)(n − k) erasures, as every window must.

    >>> is_within_budget([0, 0, 2, 1], 1, 2), is_within_budget([0, 0, 2, 1, 0], 1, 2)
    (False, True)
    """
    return sum(erasures_per_block) <= (len(erasures_per_block) - memory) * checks_per_block


def can_go_forward(erasures_per_block: Sequence[int], checks_per_block: int, memory: int) -> bool:
    """Theorem III.1: a guard space, then j + 1 blocks with at most (j + 1)(n − k) erasures.

    The theorem allows d_j − 1 erasures, which is that many on an MDP code, for any j ≤ L
    (Remark III.5). The erasures of the first block are then determined.

    >>> can_go_forward([0, 0, 2, 1, 0], checks_per_block=1, memory=2)
    True
    >>> can_go_forward([0, 1, 2, 0, 0], checks_per_block=1, memory=2)
    False
    """
    has_guard_space = not any(erasures_per_block[:memory])
    return has_guard_space and is_within_budget(erasures_per_block, checks_per_block, memory)


def can_go_backward(erasures_per_block: Sequence[int], checks_per_block: int, memory: int) -> bool:
    """Theorem IV.5: j + 1 blocks with at most (j + 1)(n − k) erasures, then a guard space.

    That is Theorem III.1 for the reverse code, which reads the blocks from the right.

    >>> can_go_backward([0, 1, 2, 0, 0], checks_per_block=1, memory=2)
    True
    """
    return can_go_forward(erasures_per_block[::-1], checks_per_block, memory)


def crowding(erasures_per_block: Sequence[int], checks_per_block: int) -> int | None:
    """The least s for which the first s blocks hold more than s(n − k) erasures, if any.

    >>> crowding([1, 0, 2, 2, 0], checks_per_block=1)
    4
    """
    totals = enumerate(accumulate(erasures_per_block), start=1)
    return next((s for s, total in totals if total > s * checks_per_block), None)


def can_restart(erasures_per_block: Sequence[int], checks_per_block: int, memory: int) -> bool:
    """Theorem VI.6: a window with no guard space.

    Its ν + j + 1 blocks hold at most (j + 1)(n − k) erasures, and for every s its first s blocks
    and its last s blocks hold at most s(n − k) each. The paper takes j = L.

    >>> can_restart([1, 0, 1, 0], checks_per_block=1, memory=2)
    True
    >>> can_restart([0, 0, 0, 2], checks_per_block=1, memory=2)
    False
    """
    return (
        is_within_budget(erasures_per_block, checks_per_block, memory)
        and crowding(erasures_per_block, checks_per_block) is None
        and crowding(erasures_per_block[::-1], checks_per_block) is None
    )


def window_load(erased: Bools, n: int, j: int) -> Ints:
    """Corollary III.2: the erasures in the j + 1 blocks that start at each block.

    If for j = L none of these exceeds (L + 1)(n − k), an MDP code recovers everything.

    >>> window_load(np.array([1, 1, 0, 1, 0, 0, 1, 0], dtype=bool), n=2, j=1).tolist()
    [3, 1, 1, 1]
    """
    totals = np.r_[0, np.cumsum(erased.reshape(-1, n).sum(axis=1))]
    stops = np.minimum(np.arange(len(totals) - 1) + j + 1, len(totals) - 1)
    return ints(totals[stops] - totals[:-1])
