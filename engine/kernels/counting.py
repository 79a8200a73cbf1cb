"""The counts that choose a window."""

from guardspace.engine.arrays import Ints
from guardspace.engine.kernels.jit import helper


@helper
def erasures_in(erasures: Ints, block: int) -> int:
    """Blocks outside the sequence are known zeros."""
    return int(erasures[block]) if 0 <= block < len(erasures) else 0


@helper
def next_erased(erasures: Ints, block: int) -> int:
    block = max(block, 0)
    while block < len(erasures) and erasures[block] == 0:
        block += 1
    return block


@helper
def has_guard_space(erasures: Ints, block: int, heading: int, memory: int) -> bool:
    """Whether the ν blocks behind `block` are clean, for a decoder heading +1 or −1."""
    behind = 1
    while behind <= memory and erasures_in(erasures, block - heading * behind) == 0:
        behind += 1
    return behind > memory


@helper
def next_guard_space(erasures: Ints, block: int, memory: int) -> int:
    """The first block of the first guard space after the erased `block`."""
    start, probe = block + 1, block + 1
    while probe < start + memory:
        if erasures_in(erasures, probe):
            start = probe + 1
        probe += 1
    return start
