"""For a code, which pasts and which futures together make an erased symbol lost.

A past is the pattern before a symbol, known by its subspace of partial syndromes. A future is the
pattern after the symbol. It is known by one number for each past: the dimension that the two
subspaces share, which is that of the covered codewords, less those that lie on one side alone.

So the futures need no algebra of their own. An erased symbol is lost if and only if erasing it
raises the dimension of the covered codewords, and that dimension can be read off the moves of the
pasts. Nothing here depends on the channel.
"""

import weakref
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from guardspace.engine.arrays import Bytes, Ints
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.partial_syndromes import Moves, Numbering, reachable
from guardspace.engine.progress import Progress

MOST_STATES = 12_000  # pasts, or futures, at one place in a block
MOST_PAIRS = 150_000_000  # of a past and a future, over all the places in a block
MOST_DEGREE = 12  # Beyond it the search is not begun.
_PAIRS_AT_ONCE = 500_000  # between two checks of the progress

_Dimensions = NDArray[np.int8]  # a row for each future, and a column for each past


class Place(NamedTuple):
    """The tables for one place in a block. State 0 is the past or the future with no erasure."""

    pasts: Ints  # [erased, past before the symbol]: the past that includes the symbol
    futures: Ints  # [erased, future after the symbol]: the future that includes the symbol
    lost: Bytes  # [future after, past before], in packed bits: whether an erasure here is lost


def _keys(dimensions: _Dimensions) -> list[Hashable]:
    return [row.tobytes() for row in dimensions]


def _with_futures(moves: list[Moves], progress: Progress) -> list[Place] | None:
    """Walk back from the end of a word, and find every future. None if there are too many."""
    n = len(moves)
    sizes = [len(each.received) for each in moves]
    clean = [np.zeros((1, size), dtype=np.int8) for size in sizes]
    numberings = [Numbering(_keys(each)) for each in clean]
    waiting = [[each] for each in clean]
    futures: list[list[Ints]] = [[] for _ in moves]
    lost: list[list[Bytes]] = [[] for _ in moves]
    while any(waiting):
        for place in reversed(range(n)):
            following, move = (place + 1) % n, moves[place]
            parts, waiting[following] = waiting[following], []
            at_once = max(_PAIRS_AT_ONCE // max(sizes), 1)
            for after in (p[i : i + at_once] for p in parts for i in range(0, len(p), at_once)):
                progress.check()
                received = after.take(move.received, axis=1)
                erased = after.take(move.erased, axis=1) + move.ends_codeword
                lost[place].append(np.packbits(erased > received, axis=1))
                before = np.concatenate([received, erased - erased[:, :1]])
                numbers, new = numberings[place].add(_keys(before))
                futures[place].append(numbers.reshape(2, -1))
                if len(new):
                    waiting[place].append(before[new])
                counts = list(map(len, numberings))
                if max(counts) > MOST_STATES or np.dot(counts, sizes) > MOST_PAIRS:
                    return None
    return [
        Place(np.stack([move.received, move.erased]), np.hstack(steps), np.vstack(bits))
        for move, steps, bits in zip(moves, futures, lost, strict=True)
    ]


_known: weakref.WeakKeyDictionary[Code, list[Place] | None] = weakref.WeakKeyDictionary()


def loss_tables(code: Code, progress: Progress) -> list[Place] | None:
    """The tables for each place in a block, or None if the code has too many states.

    Either answer is found once, and kept for as long as the code is.
    """
    if code not in _known:
        moves = reachable(code.band, MOST_STATES, progress) if code.degree <= MOST_DEGREE else None
        _known[code] = None if moves is None else _with_futures(moves, progress)
    return _known[code]
