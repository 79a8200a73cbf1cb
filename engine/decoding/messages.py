"""Reading the message u(z) off the known symbols of v(z) = G(z)·u(z).

A *span* is a row (start, stop) of symbol positions. Each span is read alone: its known symbols are
equations for u, and all other symbols count as unknown.
"""

import numpy as np

from guardspace.engine.algebra.band import Band
from guardspace.engine.arrays import Bools, Elements, Ints, ints, runs
from guardspace.engine.codes.code import Code

_BLOCKS_AT_ONCE = 8192


class _Reader:
    def __init__(self, code: Code, values: Elements, known: Bools) -> None:
        self.code = code
        self.values = values
        self.known = known
        self.places = code.message_places(len(values) // code.n)
        self.message = code.field.zeros(self.places.shape)
        self.determined = np.zeros_like(self.places)
        identity = code.field.zeros((len(code.generator), code.n, code.n))
        identity[0] = code.field.negate(code.field.identity(code.n))
        self.joint = Band(code.field, np.concatenate([code.generator, identity], axis=2))

    def _blocks_of(self, spans: Ints) -> tuple[Ints, Ints]:
        """The first block and the number of blocks of u that each span's symbols depend on."""
        firsts = spans[:, 0] // self.code.n - self.joint.memory
        return firsts, -(-spans[:, 1] // self.code.n) - firsts

    def _read_side_by_side(self, spans: Ints) -> Ints:
        """Solve G·u − v = 0, with a copy of u for each span. Gives those that told anything."""
        n, k = self.code.n, self.code.k
        firsts, lengths = self._blocks_of(spans)
        owners = np.repeat(np.arange(len(spans)), lengths)
        blocks = np.arange(len(owners)) + (firsts + lengths - lengths.cumsum())[owners]
        positions = blocks[:, None] * n + np.arange(n)
        inside = (spans[owners, :1] <= positions) & (positions < spans[owners, 1:])
        free = self.places[blocks.clip(0)] & (blocks >= 0)[:, None]
        unknown = np.ones((len(blocks) + self.joint.memory, k + n), dtype=np.bool_)
        unknown[:, :k] = False  # After the last span the register runs empty, unobserved.
        unknown[: len(blocks)] = np.hstack([free, ~(inside & self.known[positions.clip(0)])])
        values = self.code.field.zeros(unknown.shape)
        values[: len(blocks), k:] = self.values[positions.clip(0)]
        solution = self.joint.solve(values.ravel(), unknown.ravel())
        rows, columns = np.nonzero(free & solution.determined.reshape(-1, k + n)[: len(blocks), :k])
        self.message[blocks[rows], columns] = solution.values.reshape(-1, k + n)[rows, columns]
        self.determined[blocks[rows], columns] = True
        return np.unique(owners[rows])

    def read(self, spans: Ints) -> Bools:
        """Add what the spans determine to the message. Gives those that determined anything."""
        told = np.zeros(len(spans), dtype=np.bool_)
        batches = self._blocks_of(spans)[1].cumsum() // _BLOCKS_AT_ONCE
        starts = np.flatnonzero(np.diff(batches, prepend=-1))
        for start, stop in zip(starts, np.r_[starts, len(spans)][1:], strict=True):
            told[start + self._read_side_by_side(spans[start:stop])] = True
        return told

    def worth_reading(self, spans: Ints) -> Ints:
        """Leave out the runs that tell nothing. Away from the ends, one of each shape shows it."""
        n = self.code.n
        firsts, lengths = self._blocks_of(spans)
        sizes = spans[:, 1] - spans[:, 0]
        inner = (firsts >= 0) & (firsts + lengths <= len(self.places) - self.joint.memory)
        doubtful = np.flatnonzero(inner & (sizes < (self.code.memory + 2) * n))
        shapes = sizes[doubtful] * n + spans[doubtful, 0] % n
        _, samples, shape_of = np.unique(shapes, return_index=True, return_inverse=True)
        silent = ~self.read(spans[doubtful[samples]])[shape_of]
        return np.delete(spans, doubtful[silent], axis=0)


def _cut_up(code: Code, spans: Ints, known: Bools) -> Ints:
    """Cut long spans at guard spaces, which changes nothing that they determine."""
    n = code.n
    per_block = code.band.per_block(~known)
    is_long = spans[:, 1] - spans[:, 0] > _BLOCKS_AT_ONCE * n
    parts: list[tuple[int, int]] = []
    for start, stop in spans[is_long].tolist():
        base = -(-start // n)
        pieces = list(code.band.pieces(per_block[base : stop // n]))
        starts = [start, *((base + piece.start) * n for piece in pieces[1:])]
        stops = [*((base + piece.stop) * n for piece in pieces[:-1]), stop]
        parts += zip(starts, stops, strict=True)
    return np.vstack([spans[~is_long], ints(parts).reshape(-1, 2)])


def read_message(code: Code, values: Elements, known: Bools, by_runs: bool) -> tuple[Ints, Bools]:
    """The flat message, 0 where it is not determined, and where it is.

    With `by_runs`, each unbroken run of known symbols is read alone. Otherwise all are read
    together, which is as good as decoding them optimally.
    """
    reader = _Reader(code, values, known)
    if by_runs:
        spans = reader.worth_reading(np.column_stack(runs(known)))
    else:
        spans = ints([[0, len(values)]])
    reader.read(_cut_up(code, spans, known))
    return reader.message[reader.places], reader.determined[reader.places]
