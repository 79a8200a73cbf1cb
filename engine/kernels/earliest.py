"""The first check with which the checks so far determine each unknown.

After elimination the pivot rows form a triangle U. A row's time is its check's number. Unknown i
is row i of U⁻¹ applied to their right sides, so it is known at the latest time among the columns
of U⁻¹ that are not zero in that row. An unknown without a pivot row has a column too, whose time
is never.

Those columns are followed from right to left, and only their last few coordinates matter. So few
of them are independent, and a basis is kept, latest time first. Adding a later column to an
earlier one changes no answer, and that is enough to keep their leads distinct, which shows when
one has run out. The whole takes time linear in the number of unknowns.
"""

from guardspace.engine.arrays import Elements, Ints, Ints32
from guardspace.engine.kernels.arithmetic import add, add_multiple, invert, multiply, negate
from guardspace.engine.kernels.banded import (
    DETERMINED,
    READY,
    ROW_LENGTH,
    ROW_START,
    Scratch,
    Word,
    collect_unknowns,
    eliminate,
    solving_effort,
)
from guardspace.engine.kernels.jit import helper, kernel
from guardspace.engine.progress import CANCEL

NEVER = 2**31 - 1
_REACH = DETERMINED  # That row of the facts is free here.


@helper
def _move(basis: Elements, width: int, span: tuple[int, int], source: int, target: int) -> None:
    """One column, with its lead and its time."""
    for coordinate in range(span[0], span[1]):
        basis[coordinate % width, target] = basis[coordinate % width, source]
    basis[width, target] = basis[width, source]
    basis[width + 1, target] = basis[width + 1, source]


@helper
def _keep_leads_distinct(
    field: Ints32, basis: Elements, width: int, span: tuple[int, int], alive: int
) -> int:
    """Leave one column that is not zero at the new coordinate, the latest, and return it.

    Each other is cleared by the later column whose lead is farthest to the right.
    """
    here = basis[span[0] % width]
    leads = basis[width]
    factors = basis[width + 2]
    helpers = basis[width + 3]
    first = chosen = -1
    farthest = 0
    for column in range(alive):
        helpers[column] = chosen if here[column] != 0 else -1
        if here[column] == 0:
            continue
        own = leads[column]
        if chosen < 0:
            first = column
        else:
            factors[column] = negate(
                field, multiply(field, here[column], invert(field, here[chosen]))
            )
        if chosen < 0 or own > farthest:
            leads[column] = span[0] if chosen < 0 else farthest
            farthest = own
            chosen = column
    for coordinate in range(span[0], span[1]):
        row = basis[coordinate % width]
        for column in range(alive - 1, first, -1):  # So each helper is used as it was.
            if helpers[column] >= 0 and row[helpers[column]] != 0:
                change = multiply(field, factors[column], row[helpers[column]])
                row[column] = add(field, row[column], change)
    return first


@helper
def _note_reaches(unknowns: Ints, count: int) -> int:
    """How far the rows up to each unknown reach. Returns the length of the longest."""
    width = 1
    reach = 0
    for unknown in range(count):
        width = max(width, unknowns[ROW_LENGTH, unknown])
        reach = max(reach, unknown + max(unknowns[ROW_LENGTH, unknown], 1))
        unknowns[_REACH, unknown] = reach
    return width


@kernel(lambda word, *_: 3 * solving_effort(word))
def earliest_times(word: Word, room: Scratch, first: int, stop: int) -> int:
    """Into the READY row of `room.unknowns`, for the unknowns of these blocks. Returns how many."""
    field = word.field
    unknowns = room.unknowns
    basis = room.basis
    count = collect_unknowns(word, unknowns, first, stop)
    eliminate(word, room, first, stop, count, False)
    width = _note_reaches(unknowns, count)
    leads = basis[width]
    times = basis[width + 1]
    alive = 0
    for unknown in range(count - 1, -1, -1):
        if word.progress[CANCEL]:
            break
        span = (unknown, unknowns[_REACH, unknown])
        length = unknowns[ROW_LENGTH, unknown]
        here = basis[unknown % width]
        kept = 0
        for column in range(alive):
            if leads[column] < span[1]:
                _move(basis, width, span, column, kept)
                here[kept] = 0
                kept += 1
        for offset in range(1, length):
            factor = negate(field, room.pool[unknowns[ROW_START, unknown] + offset])
            add_multiple(field, here, basis[(unknown + offset) % width][:kept], factor)
        time = unknowns[READY, unknown] if length else NEVER
        place = kept
        while place > 0 and times[place - 1] <= time:
            _move(basis, width, span, place - 1, place)
            place -= 1
        for coordinate in range(span[0], span[1]):
            basis[coordinate % width, place] = 1 if coordinate == unknown else 0
        leads[place] = NEVER
        times[place] = time
        alive = kept + 1
        unknowns[READY, unknown] = times[_keep_leads_distinct(field, basis, width, span, alive)]
    return count
