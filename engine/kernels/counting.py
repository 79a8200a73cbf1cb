"""The counts that choose a window: the rules of `theorems/windows.py`, for all j in one pass."""

from guardspace.engine.arrays import Ints
from guardspace.engine.kernels.jit import helper

NO_WINDOW = -1


@helper
def erasures_in(erasures: Ints, block: int) -> int:
    """Blocks outside the sequence are known zeros."""
    return int(erasures[block]) if 0 <= block < len(erasures) else 0


@helper
def next_erased(erasures: Ints, block: int) -> int:
    """The first block from this one on that has an erasure; the number of blocks if none has."""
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
    """The first block of the first guard space after the erased `block` (Remark III.7)."""
    start = block + 1
    probe = block + 1
    while probe < start + memory:
        if erasures_in(erasures, probe):
            start = probe + 1
        probe += 1
    return start


@helper
def last_erased(erasures: Ints, block: int) -> int:
    """The last block up to this one that has an erasure. There must be one."""
    while erasures_in(erasures, block) == 0:
        block -= 1
    return block


@helper
def sliding_size(
    erasures: Ints, block: int, heading: int, checks: int, sizes: tuple[int, int], widest: bool
) -> int:
    """The least or greatest j in `sizes` for which `can_go_forward` or `can_go_backward` holds.

    The window begins at `block`, which has a guard space behind it.
    """
    found = NO_WINDOW
    total = 0
    for j in range(sizes[1] + 1):
        total += erasures_in(erasures, block + heading * j)
        if j >= sizes[0] and total <= (j + 1) * checks:
            found = j
            if not widest:
                break
    return found


@helper
def restart_size(
    erasures: Ints,
    block: int,
    heading: int,
    memory: int,
    checks: int,
    sizes: tuple[int, int],
    widest: bool,
) -> int:
    """The least or greatest j in `sizes` for which `can_restart` holds.

    The window has one end at `block`, and reaches to the right for heading +1, or else to the left.
    """
    found = NO_WINDOW
    total = 0
    overflow = 0  # the most by which some last s blocks exceed s(n − k)
    for length in range(1, memory + sizes[1] + 2):
        count = erasures_in(erasures, block + heading * (length - 1))
        total += count
        if total > length * checks:
            break  # The start is crowded, and is so in every longer window.
        overflow = max(overflow + count - checks, 0)
        j = length - memory - 1
        if j >= sizes[0] and total <= (j + 1) * checks and overflow == 0:
            found = j
            if not widest:
                break
    return found
