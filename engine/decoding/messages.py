"""Reading the message u(z) off the known symbols of v(z) = G(z)·u(z).

A *span* is a row (start, stop) of symbol positions. Each span is read alone: its known symbols are
equations for u, and all other symbols count as unknown. The equations are in the
input x of the minimal encoder. Under another encoder u = T(z)·x, which counts as further outputs.
"""

import numpy as np

from guardspace.engine.algebra.band import Band
from guardspace.engine.arrays import Bools, Elements, Ints, ints, runs
from guardspace.engine.codes.code import Code

_BLOCKS_AT_ONCE = 8192


class _Reader:
    def __init__(self, code: Code, values: Elements, known: Bools) -> None:
        field, encoder, after = code.field, code.encoder, code.encoder.overhang
        self.code = code
        self.values = np.concatenate([values, field.zeros(after * code.n)]) if after else values
        self.known = np.pad(known, (0, after * code.n), constant_values=True)
        places = code.minimal_encoder.message_places(len(values) // code.n)
        self.places = np.pad(places, ((0, after), (0, 0)))
        self.message = field.zeros(self.places.shape)
        self.determined = ~self.places if encoder.is_minimal else np.zeros_like(self.places)
        parts = [code.generator] if encoder.is_minimal else [code.generator, encoder.translation]
        self.settling = 0 if encoder.is_minimal else len(parts[1]) - 1  # blocks that u looks back
        outputs = sum(each.shape[1] for each in parts)
        joint = field.zeros((max(map(len, parts)), outputs, code.k + outputs))
        for top, part in zip((0, code.n), parts, strict=False):
            joint[: len(part), top : top + part.shape[1], : code.k] = part
        joint[0, :, code.k :] = field.negate(field.identity(outputs))
        self.joint = Band(field, joint)
        self.lead = len(code.generator) - 1 + self.settling

    def _blocks_of(self, spans: Ints) -> tuple[Ints, Ints]:
        """The first block and the number of blocks of x that each span's symbols depend on."""
        firsts = spans[:, 0] // self.code.n - self.lead
        return firsts, -(-spans[:, 1] // self.code.n) - firsts

    def _read_side_by_side(self, spans: Ints) -> Ints:
        """Solve G·x − v = 0 for all spans at once, with a separate copy of x for each span.

        Returns the indices of the spans that determined some message symbol.
        """
        n, k = self.code.n, self.code.k
        firsts, lengths = self._blocks_of(spans)
        owners = np.repeat(np.arange(len(spans)), lengths)
        blocks = np.arange(len(owners)) + (firsts + lengths - lengths.cumsum())[owners]
        positions = blocks[:, None] * n + np.arange(n)
        inside = (spans[owners, :1] <= positions) & (positions < spans[owners, 1:])
        free = self.places[blocks.clip(0)] & (blocks >= 0)[:, None]
        unknown = np.ones((len(blocks) + self.joint.memory, self.joint.n), dtype=np.bool_)
        unknown[:, :k] = False  # After the last span the register runs empty, unobserved.
        unknown[: len(blocks), : k + n] = np.hstack(
            [free, ~(inside & self.known[positions.clip(0)])]
        )
        values = self.code.field.zeros(unknown.shape)
        values[: len(blocks), k : k + n] = self.values[positions.clip(0)]
        solution = self.joint.solve(values.ravel(), unknown.ravel())
        wanted, own = free, slice(k)
        if not self.code.encoder.is_minimal:
            is_settled = blocks >= np.maximum(firsts[owners] + self.settling, 0)
            wanted, own = is_settled[:, None], slice(k + n, None)
        determined = solution.determined.reshape(unknown.shape)[: len(blocks), own]
        rows, columns = np.nonzero(wanted & determined)
        found = solution.values.reshape(unknown.shape)[:, own]
        self.message[blocks[rows], columns] = found[rows, columns]
        self.determined[blocks[rows], columns] = True
        return np.unique(owners[rows])

    def read(self, spans: Ints) -> Bools:
        """Add what the spans determine to the message. Returns which spans determined a symbol."""
        told = np.zeros(len(spans), dtype=np.bool_)
        batches = self._blocks_of(spans)[1].cumsum() // _BLOCKS_AT_ONCE
        starts = np.flatnonzero(np.diff(batches, prepend=-1))
        for start, stop in zip(starts, np.r_[starts, len(spans)][1:], strict=True):
            told[start + self._read_side_by_side(spans[start:stop])] = True
        return told

    def worth_reading(self, spans: Ints) -> Ints:
        """Leave out the short spans that determine no message symbol.

        Away from the ends, spans of equal length and equal place in a block behave alike, so only
        one span of each such shape is tried.
        """
        n = self.code.n
        firsts, lengths = self._blocks_of(spans)
        sizes = spans[:, 1] - spans[:, 0]
        inner = (firsts >= 0) & (
            firsts + lengths <= len(self.places) - self.lead - self.code.encoder.overhang
        )
        doubtful = np.flatnonzero(inner & (sizes < (self.code.memory + 2) * n))
        shapes = sizes[doubtful] * n + spans[doubtful, 0] % n
        _, samples, shape_of = np.unique(shapes, return_index=True, return_inverse=True)
        silent = ~self.read(spans[doubtful[samples]])[shape_of]
        return np.delete(spans, doubtful[silent], axis=0)


def _cut_up(code: Code, spans: Ints, known: Bools, overlap: int) -> Ints:
    """Cut long spans at guard spaces, which changes nothing that they determine of x.

    Each piece begins `overlap` blocks early, for an encoder that remembers more than its code.
    """
    n = code.n
    per_block = code.band.per_block(~known)
    is_long = spans[:, 1] - spans[:, 0] > _BLOCKS_AT_ONCE * n
    parts: list[tuple[int, int]] = []
    for start, stop in spans[is_long].tolist():
        base = -(-start // n)
        pieces = list(code.band.pieces(per_block[base : stop // n]))
        starts = [start, *((base + max(piece.start - overlap, 0)) * n for piece in pieces[1:])]
        stops = [*((base + piece.stop) * n for piece in pieces[:-1]), stop]
        parts += zip(starts, stops, strict=True)
    return np.vstack([spans[~is_long], ints(parts).reshape(-1, 2)])


def read_inputs(
    code: Code, values: Elements, known: Bools, by_runs: bool
) -> tuple[Elements, Bools]:
    """The encoder's input rows u_0, u_1, … with the tail, and a mask of the determined entries.

    An entry that is not determined is 0.

    With `by_runs`, each unbroken run of known symbols is read alone. Otherwise all are read
    together, which is as good as decoding them optimally.
    """
    reader = _Reader(code, values, known)
    if by_runs:
        spans = reader.worth_reading(np.column_stack(runs(reader.known)))
    else:
        spans = ints([[0, len(reader.known)]])
    reader.read(_cut_up(code, spans, reader.known, reader.settling and reader.lead))
    return reader.message, reader.determined
