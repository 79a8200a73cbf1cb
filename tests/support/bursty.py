"""Random scenarios whose bursts lie about as far apart as a window reaches."""

import numpy as np

from guardspace.engine import BlockCode, Code, Scenario
from guardspace.engine.channels.pattern import Pattern

# Small fields have many zero minors, and only then do windows across a guard space matter.
CODES = [
    Code.random(field, *size, seed)
    for seed, field in enumerate(("GF(2)", "GF(3)", "GF(4)", "GF(13)"))
    for size in ((2, 1, 1), (2, 1, 2), (3, 1, 3), (3, 2, 2), (3, 1, 1))
]


def bursts(random, length, longest_pause):
    erased, position = np.zeros(length, dtype=bool), random.integers(3)
    while position < length:
        burst = erased[position : position + random.integers(1, 12)]
        burst[:] = random.random(len(burst)) < 0.8
        position += len(burst) + random.integers(longest_pause)
    return erased


def drawn(random, strategy, blocks):
    code = CODES[random.integers(len(CODES))]
    window = int(random.integers(2 * code.L + 2))
    erased = bursts(random, blocks * code.n, (code.memory + window + 3) * code.n)
    block = BlockCode(7, 4, int(random.integers(9)), bool(random.integers(2)))
    return Scenario(code, Pattern(erased), strategy, window, block)
