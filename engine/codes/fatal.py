"""Fatal patterns: the sets of erasures that no decoder of a code can recover.

A pattern is fatal if and only if it covers every nonzero symbol of some nonzero codeword, because
adding that codeword changes nothing that was received. A fatal pattern is minimal if no smaller
part of it is fatal. It then hides exactly one codeword, up to a constant factor.
"""

import functools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.arrays import Bools, Elements, Ints, ints
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.partial_syndromes import Moves, Subspaces, reachable
from guardspace.engine.progress import Progress

Positions = tuple[int, ...]  # of the erasures, counted from 0 and in increasing order

_ENTRIES_AT_ONCE = 150_000  # of bases, between two checks of the progress
_STEP_EFFORT = 10_000  # what a step costs however few beginnings it extends, in entries
_MOST_SUBSPACES = 40_000
_MOST_BITS = 12  # of q^(δ²/4), which is roughly the number of subspaces
_NEVER = 2**30


class OutOfEffort(Exception):
    """A search has used up the effort that it was allowed."""


def hidden_codeword(
    code: Code, erased: Sequence[int], also_erased: Sequence[int] = ()
) -> Elements | None:
    """Find a codeword that is zero wherever a symbol was received, and is not zero on `erased`.

    Args:
        code: The code that was sent.
        erased: The positions of the erasures that are asked about, counted from 0.
        also_erased: The positions of other erasures, on which the codeword may have any values.

    Returns:
        The codeword's symbols at the positions `erased`, scaled so that the first nonzero one is 1.
        None if there is no such codeword, which means that all of `erased` can be recovered.

    Example:
        >>> code = Code.from_generator("GF(2)", "taps = 111, 101")
        >>> hidden_codeword(code, [0, 1, 2, 3, 4, 5]).tolist()
        [1, 1, 1, 0, 1, 1]
    """
    if not len(erased):
        return None
    field, checks = code.field, code.n - code.k
    blocks, places = np.divmod(ints([*also_erased, *erased]), code.n)
    times, rows = np.unique(blocks[:, None] + np.arange(code.memory + 1), return_inverse=True)
    matrix = field.zeros((len(times), len(blocks), checks))
    columns = np.arange(len(blocks))[:, None]
    matrix[rows.reshape(len(blocks), -1), columns] = code.parity_check.transpose(2, 0, 1)[places]
    matrix = field.array(matrix.transpose(0, 2, 1).reshape(-1, len(blocks)))
    dependency = linear.first_dependency(field, matrix, start=len(also_erased))
    if dependency is None:
        return None
    values = dependency[len(also_erased) :]
    return field.multiply(values, field.inverse(int(values[values != 0][0])))


def is_fatal(code: Code, erased: Sequence[int]) -> bool:
    """Whether no decoder can recover all these erasures, when every other symbol is received.

    >>> code = Code.from_generator("GF(2)", "taps = 111, 101")
    >>> is_fatal(code, [0, 1, 2, 4, 5]), is_fatal(code, [0, 1, 2, 3, 4])
    (True, False)
    """
    return hidden_codeword(code, erased) is not None


def minimal_fatal_patterns(
    code: Code, most_erasures: int, progress: Progress | None = None
) -> list[Positions]:
    """List every minimal fatal pattern of up to `most_erasures` erasures that begins in block 0.

    Those with the fewest erasures come first, and among them the shortest. Each stands for all its
    shifts by whole blocks. The time grows exponentially with `most_erasures`.

    >>> minimal_fatal_patterns(Code.from_generator("GF(2)", "taps = 111, 101"), 6)
    [(0, 1, 2, 4, 5), (0, 1, 3, 5, 6, 7), (0, 1, 2, 6, 8, 9)]
    """
    found = search(code, range(1, most_erasures + 1), progress or Progress())
    return sorted(found, key=smallest_first)


def smallest_first(positions: Positions) -> tuple[int, int, Positions]:
    """A key that sorts patterns by their number of erasures, and then by where they end."""
    return len(positions), positions[-1], positions


class _Bound(NamedTuple):
    """For each place in a block and each subspace: its moves, and the fewest erasures that can
    still complete a codeword."""

    moves: list[Moves]
    needed: list[Ints]


@functools.lru_cache(maxsize=8)
def _kept_bound(code: Code) -> list[_Bound | None]:
    """A place to keep a code's bound. It is empty until the bound has been worked out."""
    return []


def _bound(code: Code, progress: Progress) -> _Bound | None:
    """The table that lets a search drop hopeless beginnings; None if it would be too large."""
    if not (kept := _kept_bound(code)):
        is_small = (code.field.order.bit_length() - 1) * (code.degree**2 // 4) <= _MOST_BITS
        moves = reachable(code.band, _MOST_SUBSPACES, progress) if is_small else None
        kept.append(_Bound(moves, _fewest_needed(moves, progress)) if moves else None)
    return kept[0]


def _fewest_needed(moves: list[Moves], progress: Progress) -> list[Ints]:
    """Shortest paths to a codeword, where an erasure costs 1 and a received symbol nothing."""
    needed = [np.where(each.ends_codeword, 1, _NEVER) for each in moves]
    has_changed = True
    while has_changed:
        has_changed = False
        for place in reversed(range(len(moves))):
            progress.check()
            later, (received, erased, _) = needed[(place + 1) % len(moves)], moves[place]
            best = np.minimum(needed[place], np.minimum(later[received], later[erased] + 1))
            has_changed |= bool((best < needed[place]).any())
            needed[place] = best
    return needed


class _Beginnings(NamedTuple):
    """Patterns that are decided up to the same position, and that hide no codeword so far."""

    spaces: Subspaces  # They carry, for each erasure, its value in each vector of the basis.
    positions: Ints  # a row for each pattern
    counts: Ints  # how many entries of that row are in use
    numbers: Ints  # of the subspaces, in the bound's tables

    def only(self, chosen: Bools | slice) -> "_Beginnings":
        spaces, positions, counts, numbers = self
        return _Beginnings(spaces[chosen], positions[chosen], counts[chosen], numbers[chosen])


def _extended(
    before: _Beginnings, position: int, weights: range, bound: _Bound | None
) -> tuple[_Beginnings, list[Positions]]:
    """Decide one more symbol both ways. Returns what may go on, and the patterns that end here."""
    spaces, positions, counts, numbers = before
    n, size, most = spaces.band.n, spaces.size, weights[-1]
    place, every = position % n, np.arange(len(counts))
    rest = spaces.remainders(place)
    rest[every, size + counts] = 1
    longer = positions.copy()
    longer[every, counts] = position
    ends = ~(rest[:, :size] != 0).any(axis=1)
    is_minimal = ends & ((rest[:, size:] != 0).sum(axis=1) > counts) & (counts + 1 >= weights[0])
    found = [tuple(longer[row, : counts[row] + 1].tolist()) for row in np.flatnonzero(is_minimal)]

    stays, grows = np.ones(len(counts), dtype=np.bool_), ~ends & (counts + 1 < most)
    if_received = if_erased = numbers
    if bound:
        moves, needed = bound.moves[place], bound.needed[(place + 1) % n]
        if_received, if_erased = moves.received[numbers], moves.erased[numbers]
        stays = counts + needed[if_received] <= most
        grows &= counts + 1 + needed[if_erased] <= most
    after = _Beginnings(
        spaces[stays].joined(spaces[grows].spanning(rest[grows])).after_received(place),
        np.concatenate([positions[stays], longer[grows]]),
        np.concatenate([counts[stays], counts[grows] + 1]),
        np.concatenate([if_received[stays], if_erased[grows]]),
    )
    if place == n - 1:  # An erasure that the checks force to zero is in no minimal pattern.
        free = (after.spaces.bases[:, :, size:] != 0).any(axis=1).sum(axis=1)
        after = after.only((free == after.counts) & (free > 0))
    return after, found


def search(
    code: Code, weights: range, progress: Progress, most_effort: float = np.inf
) -> Iterator[Positions]:
    """Yield the minimal fatal patterns whose number of erasures is in `weights`, in any order.

    The walk is depth first over "erased or received", on many beginnings at once. It raises
    `OutOfEffort` after working on `most_effort` matrix entries.
    """
    bound = _bound(code, progress)
    if not weights or (bound and bound.needed[0][0] > weights[-1]):
        return
    zero, nothing = Subspaces.zero(code.band, carried=weights[-1]), np.zeros(1, dtype=np.int64)
    entries = zero.bases.size * code.field.degree.bit_length()
    entries *= max(code.field.cost // 10, 1)  # Small fields are not compiled here either.
    at_once = max(_ENTRIES_AT_ONCE // entries, 1)
    start = _Beginnings(zero, np.zeros((1, weights[-1]), dtype=np.int64), nothing, nothing)
    waiting, done, effort = [(start, 0, 1.0)], 0.0, 0
    while waiting:
        before, position, fraction = waiting.pop()
        progress.report(int(1000 * done), 1000)
        effort += _STEP_EFFORT + len(before.counts) * entries
        if effort > most_effort:
            raise OutOfEffort
        after, found = _extended(before, position, weights, bound)
        yield from found
        count = len(after.counts)
        if count > at_once:
            halves = slice(count // 2), slice(count // 2, count)
            waiting += [(after.only(half), position + 1, fraction / 2) for half in halves]
        elif count:
            waiting.append((after, position + 1, fraction))
        else:
            done += fraction
