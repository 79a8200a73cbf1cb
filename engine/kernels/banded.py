"""The one solving mechanism: what the parity checks inside an interval of blocks determine.

The checks form a band, so both the elimination and the back substitution take time linear in the
length of the interval.

The method is Gaussian elimination for band matrices (Golub and Van Loan, *Matrix Computations*,
section 4.3), taken one equation at a time so that the system may be singular. Marking what is
determined is our own addition; see `_mark_determined`.

Take the check v_t[0] + v_t[1] + v_(t−1)[0] + 2·v_(t−1)[1] = 0 over GF(5), and the blocks
(1, 4), (x, y), (z, 3), with zeros after them. The checks come in time order. Each is reduced by
the pivot rows before it, and then becomes the pivot row of its first unknown:

    time 1:  x +  y     = 1                              pivot of x
    time 2:  x + 2y + z = 2    less time 1:  y + z = 1   pivot of y
    time 3:           z = 4                              pivot of z

A pivot row is only as long as one check reaches, however long the sequence is. Substituting from
the right gives z = 4, y = 2, x = 4:

>>> from guardspace.engine import Code, decode
>>> code = Code.from_parity_check("GF(5)", [["1 + z", "1 + 2z"]])
>>> decode(code, [1, 4, None, None, None, 3], "optimal").values.tolist()
[1, 4, 4, 2, 4, 3]
"""

from typing import NamedTuple

from guardspace.engine.arrays import Bools, Elements, Ints, Ints32
from guardspace.engine.kernels.arithmetic import (
    add,
    add_multiple,
    dot,
    invert,
    multiply,
    negate,
    set_multiple,
)
from guardspace.engine.kernels.jit import helper, kernel
from guardspace.engine.progress import CANCEL


class Word(NamedTuple):
    """A sequence with unknown symbols, and the checks that it satisfies."""

    field: Ints32
    checks: Ints  # [H_ν … H_1 H_0]
    degrees: Ints  # of each row of H(z)
    n: int
    memory: int
    values: Elements  # 0 where unknown; empty if all that is asked is what would be determined
    unknown: Bools
    progress: Ints


class Scratch(NamedTuple):
    """Room for one system. `unknowns` has a row of each kind below, and a column an unknown."""

    unknowns: Ints
    solution: Elements  # first the right side of each pivot row, and then the values
    pool: Elements  # the pivot rows, end to end
    basis: Elements  # null vectors as columns, and four rows of scratch
    ring: int  # if not 0, the pool holds only so many rows: enough to verify, but not to solve
    systems: Ints  # how many have been eliminated here, by their number of unknowns
    work: Ints  # in its one entry, their multiplications; an inversion counts as one


# READY is the check that became an unknown's pivot row. Row r at time t is check t(n − k) + r.
POSITION, ROW_START, ROW_LENGTH, DETERMINED, READY = range(5)
FACTS = 5
CONSISTENT = -1


@helper
def collect_unknowns(word: Word, unknowns: Ints, first: int, stop: int) -> int:
    """Note the unknown positions in these blocks, none with a pivot row yet, and count them."""
    count = 0
    for position in range(max(first * word.n, 0), min(stop * word.n, len(word.unknown))):
        if word.unknown[position]:
            unknowns[POSITION, count] = position
            unknowns[ROW_LENGTH, count] = 0
            count += 1
    return count


@helper
def _reduce(field: Ints32, room: Scratch, row: Elements, low: int, right: int) -> tuple[int, int]:
    """Reduce an equation by the pivot rows. Returns its first entry left, and its right side."""
    unknowns = room.unknowns
    for lead in range(len(row)):
        if row[lead] != 0:
            start, length = unknowns[ROW_START, low + lead], unknowns[ROW_LENGTH, low + lead]
            if length == 0:
                return lead, right
            factor = negate(field, row[lead])
            add_multiple(field, row[lead:], room.pool[start : start + length], factor)
            right = add(field, right, multiply(field, factor, room.solution[low + lead]))
            room.work[0] += length + 1
    return len(row), right


@helper
def eliminate(
    word: Word, room: Scratch, first: int, stop: int, count: int, verify: bool
) -> tuple[int, int]:
    """Take the checks in time order. Returns the rank, and the time of a check that fails."""
    field = word.field
    unknowns = room.unknowns
    n = word.n
    size = len(word.unknown)
    low = high = free = rank = used = 0
    for time in range(max(first, 0), min(stop, size // n + word.memory)):
        if word.progress[CANCEL]:
            break
        origin = (time - word.memory) * n
        end = min((time + 1) * n, size)
        while high < count and unknowns[POSITION, high] < end:
            high += 1
        while low < high and unknowns[POSITION, low] < origin:
            low += 1
        for check in range(len(word.degrees)):
            while free < high and (free < low or unknowns[ROW_LENGTH, free] > 0):
                free += 1
            if time - word.degrees[check] < first or (free == high and not verify):
                continue  # Not wholly inside the interval, or it can tell nothing new.
            taps = word.checks[check]
            begin = max(origin, 0)
            row = room.basis[0][: high - low]
            for i in range(len(row)):
                row[i] = taps[unknowns[POSITION, low + i] - origin]
            known = 0
            if len(word.values):
                known = dot(field, taps[begin - origin : end - origin], word.values[begin:end])
                room.work[0] += end - begin
            lead, right = _reduce(field, room, row, low, negate(field, known))
            if lead < len(row):
                inverse = invert(field, row[lead])
                if room.ring:
                    used = (low + lead) % room.ring * room.ring
                set_multiple(field, room.pool[used:], row[lead:], inverse)
                unknowns[ROW_START, low + lead] = used
                unknowns[ROW_LENGTH, low + lead] = len(row) - lead
                room.solution[low + lead] = multiply(field, right, inverse)
                unknowns[READY, low + lead] = time * len(word.degrees) + check
                room.work[0] += len(row) - lead + 2
                used += len(row) - lead
                rank += 1
            elif right != 0:
                return rank, time
    return rank, CONSISTENT


@helper
def _mark_determined(word: Word, room: Scratch, count: int) -> None:
    """An unknown is determined when every null vector is zero there.

    Going right to left, only the last `width` coordinates of the null vectors matter, so they
    live in a ring. Their leftmost non-zero coordinates (`leads`) are kept distinct, which shows
    when one has left the ring, and keeps their number below `width`.
    """
    field = word.field
    unknowns = room.unknowns
    basis = room.basis
    width = 1
    alive = 0
    for unknown in range(count):
        width = max(width, unknowns[ROW_LENGTH, unknown])
    leads = basis[width]
    factors = basis[width + 1]
    for unknown in range(count - 1, -1, -1):
        if word.progress[CANCEL]:
            return
        for vector in range(alive - 1, -1, -1):
            if leads[vector] >= unknown + width:
                alive -= 1
                for ring in range(width + 1):  # The leads are the row after the ring.
                    basis[ring, vector] = basis[ring, alive]
        here = basis[unknown % width]
        for vector in range(alive):
            here[vector] = 0
        if unknowns[ROW_LENGTH, unknown] == 0:
            for ring in range(width):
                basis[ring, alive] = 0
            here[alive] = 1
            leads[alive] = unknown
            alive += 1
            unknowns[DETERMINED, unknown] = 0
            continue
        for offset in range(1, unknowns[ROW_LENGTH, unknown] if alive else 0):
            factor = negate(field, room.pool[unknowns[ROW_START, unknown] + offset])
            add_multiple(field, here, basis[(unknown + offset) % width][:alive], factor)
            room.work[0] += alive if factor != 0 else 0
        oldest = -1
        for vector in range(alive):
            if here[vector] != 0 and (oldest < 0 or leads[vector] > leads[oldest]):
                oldest = vector
        if oldest >= 0:
            unknowns[DETERMINED, unknown] = 0
            set_multiple(field, factors, here[:alive], negate(field, invert(field, here[oldest])))
            factors[oldest] = 0
            leads[oldest] = unknown
            room.work[0] += alive + 1
            for ring in range(width):
                room.work[0] += alive if basis[ring, oldest] != 0 else 0
                add_multiple(field, basis[ring], factors[:alive], basis[ring, oldest])


@helper
def _substitute(field: Ints32, room: Scratch, count: int) -> None:
    """One solution, with the free unknowns zero."""
    unknowns = room.unknowns
    solution = room.solution
    for unknown in range(count - 1, -1, -1):
        start, length = unknowns[ROW_START, unknown], unknowns[ROW_LENGTH, unknown]
        unknowns[DETERMINED, unknown] = 1
        if length == 0:
            solution[unknown] = 0
            continue
        tail = room.pool[start + 1 : start + length]
        later = dot(field, tail, solution[unknown + 1 : unknown + length])
        solution[unknown] = add(field, solution[unknown], negate(field, later))
        room.work[0] += len(tail)


@helper
def solve_interval(
    word: Word, room: Scratch, first: int, stop: int, verify: bool
) -> tuple[int, int, int]:
    """Solve the checks that lie wholly inside blocks `first` to `stop` − 1, into `room.unknowns`.

    Returns the number of unknowns, the rank, and the time of a check that cannot hold. Only with
    `verify` is every check looked at.
    """
    count = collect_unknowns(word, room.unknowns, first, stop)
    rank, contradiction = eliminate(word, room, first, stop, count, verify)
    if room.ring:
        return count, rank, contradiction
    room.systems[count] += 1
    _substitute(word.field, room, count)
    if rank < count:
        _mark_determined(word, room, count)
    return count, rank, contradiction


@helper
def determines_none_sooner(word: Word, room: Scratch, count: int, time: int) -> bool:
    """After `solve_interval`, whether one null vector shows that each unknown waits for `time`.

    The vector satisfies all the pivot rows except one of that time, so wherever it is not zero,
    the earlier checks determine nothing. It takes the place of the solution.
    """
    unknowns = room.unknowns
    is_found = False
    for unknown in range(count):
        if unknowns[ROW_LENGTH, unknown] == 0:
            return False
        is_chosen = not is_found and unknowns[READY, unknown] // len(word.degrees) == time
        room.solution[unknown] = 1 if is_chosen else 0
        is_found = is_found or is_chosen
    _substitute(word.field, room, count)
    nonzero = 0
    while nonzero < count and room.solution[nonzero] != 0:
        nonzero += 1
    return nonzero == count


def solving_effort(word: Word, *_: object) -> float:
    """Each check is read once, and each unknown is eliminated from those near it."""
    unknowns = int(word.unknown.sum())
    near = min(word.checks.shape[1], unknowns)
    return (len(word.unknown) // word.n * word.checks.size + unknowns * (near**2 + 60)) / 2


@kernel(solving_effort)
def solve_all(word: Word, room: Scratch, first: int, stop: int) -> tuple[int, int, int]:
    """`solve_interval` for Python to call, with every check verified."""
    return solve_interval(word, room, first, stop, True)
