"""Sending a picture: each symbol is a packet, a vector of field elements (section II-A).

The picture is cut into tiles, one a packet. Encoding is systematic: the tiles sit at positions
that the checks leave free, and the other packets are solved for. Every code carries a tile at the
same position, so all start from the same losses. Every coordinate of the packets is a codeword of
its own, and is decoded on its own.
"""

import math
from dataclasses import dataclass

import numpy as np

from guardspace.engine.arrays import Bools, Bytes, Elements, Ints
from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.running import run_on_band
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress

_SYMBOLS_AT_ONCE = 100_000
_FEWEST_TILES = 4


@dataclass(frozen=True)
class Grid:
    """How a picture is cut into tiles."""

    height: int
    width: int
    tile_height: int
    tile_width: int

    @staticmethod
    def for_packets(height: int, width: int, packets: int) -> "Grid":
        rows = min(max(round(math.sqrt(packets * height / width)), 1), height, packets)
        return Grid(height, width, -(-height // rows), -(-width // min(packets // rows, width)))

    @property
    def shape(self) -> tuple[int, int]:
        return -(-self.height // self.tile_height), -(-self.width // self.tile_width)

    def cut(self, picture: Bytes) -> Bytes:
        rows, columns = self.shape
        margins = (0, -self.height % self.tile_height), (0, -self.width % self.tile_width), (0, 0)
        tiles = np.pad(picture, margins).reshape(rows, self.tile_height, columns, -1)
        return tiles.transpose(0, 2, 1, 3).reshape(rows * columns, -1)

    def join(self, tiles: Bytes) -> Bytes:
        rows, columns = self.shape
        picture = tiles.reshape(rows, columns, self.tile_height, -1).transpose(0, 2, 1, 3)
        whole = picture.reshape(rows * self.tile_height, columns * self.tile_width, -1)
        return whole[: self.height, : self.width]


@dataclass(frozen=True, eq=False)
class Arrival:
    """A picture as one code delivers it."""

    grid: Grid
    tiles: Bytes  # as decoded; zero where lost
    positions: Ints  # of each tile's packet in the sequence

    def picture(self, known: Bools) -> Bytes:
        """The picture as an RGBA array, in which only the `known` tiles are opaque."""
        size = self.grid.tile_height * self.grid.tile_width
        opacity = np.repeat(known[:, None], size, axis=1).astype(np.uint8) * 255
        return np.dstack([self.grid.join(self.tiles), self.grid.join(opacity)])


def _to_elements(tiles: Bytes, bits: int) -> Ints:
    stream = np.unpackbits(tiles, axis=1)
    stream = np.pad(stream, ((0, 0), (0, -stream.shape[1] % bits)))
    return stream.reshape(len(tiles), -1, bits) @ (1 << np.arange(bits, dtype=np.int64))


def _to_bytes(elements: Elements, bits: int, count: int) -> Bytes:
    stream = (elements[:, :, None] >> np.arange(bits)) & 1
    return np.packbits(stream.reshape(len(elements), -1).astype(np.uint8), axis=1)[:, :count]


class _Link:
    """One trace's code and strategy, applied to every coordinate of the packets."""

    def __init__(self, trace: Trace, progress: Progress) -> None:
        self.trace = trace
        self.progress = progress
        band = trace.band
        lead, tail = trace.scheme.padding(len(trace))
        gap = (band.memory + trace.largest + 1) * band.n if band.memory else 0
        self.padding = lead, tail + gap

    def _decode(self, lanes: Elements, unknown: Bools, strategy: Strategy, ends_lost: bool) -> Ints:
        """Decode the rows of `lanes` as one sequence, in which zeros keep them apart."""
        values = np.pad(lanes, ((0, 0), self.padding))
        erased = np.tile(np.pad(unknown, self.padding, constant_values=ends_lost), len(lanes))
        trace = self.trace
        run = run_on_band(
            trace.band, values.ravel(), erased, strategy, trace.largest, self.progress
        )
        return run.word.values.reshape(values.shape)[:, self.padding[0] :][:, : len(trace)]

    def send(self, grid: Grid, tiles: Bytes, positions: Ints) -> Arrival:
        trace = self.trace
        bits = trace.band.field.order.bit_length() - 1
        elements = _to_elements(tiles, bits).T
        parity = ~np.isin(np.arange(len(trace)), trace.scheme.free_positions(len(trace), positions))
        size = max(1, _SYMBOLS_AT_ONCE // (len(trace) + sum(self.padding)))
        decoded = []
        ends_lost = trace.scheme.padding_is_erased
        for start in range(0, len(elements), size):
            lanes = trace.band.field.zeros((len(elements[start : start + size]), len(trace)))
            lanes[:, positions] = elements[start : start + size]
            sent = self._decode(lanes, parity, strategies.CEILING, False)
            decoded.append(
                self._decode(sent, trace.was_erased, trace.method, ends_lost)[:, positions]
            )
        return Arrival(grid, _to_bytes(np.vstack(decoded).T, bits, tiles.shape[1]), positions)


def send_picture(
    picture: Bytes, traces: list[Trace], progress: Progress | None = None
) -> list[Arrival]:
    """Encode, erase and decode an RGB picture as each trace's code and strategy do."""
    traces[0].code.field.require_small("sending a picture")
    links = [_Link(trace, progress or Progress()) for trace in traces]
    shared = np.arange(len(traces[0]))
    for trace in sorted(traces, key=lambda each: not each.scheme.has_fixed_parity):
        shared = np.intersect1d(shared, trace.scheme.free_positions(len(trace), shared))
    packets = len(shared)
    if packets < _FEWEST_TILES:
        raise GuardspaceError(
            f"this sequence is too short for a picture: it has room for {packets} packets, but at "
            f"least {_FEWEST_TILES} are needed. To make it longer, open the workspace Channel and "
            "set the length under More."
        )
    grid = Grid.for_packets(picture.shape[0], picture.shape[1], packets)
    tiles = grid.cut(picture)
    positions = shared[np.arange(len(tiles)) * packets // len(tiles)]
    return [link.send(grid, tiles, positions) for link in links]
