"""Decoding again only the stretch of a sequence that a change of its erasures can reach.

No check reaches across a guard space, but a window can, and its counts then include the erasures
on both sides. So a stretch here ends only at a *gap*: a run of clean blocks so long that no window
of the strategy holds erasures from both its sides. What lies between two gaps is decoded exactly
as if the rest of the sequence had no erasures.
"""

from dataclasses import replace
from typing import NamedTuple, Protocol

import numpy as np

from guardspace.engine.arrays import Bools, Elements
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.decoder import run_scheme
from guardspace.engine.decoding.schemes import Block, Scheme
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress

_FIRST_LOOK = 256  # blocks in which a gap is sought; the search then doubles


class Setting(Protocol):
    """The parts of a `Scenario` that are used here. This package may not import that class."""

    @property
    def code(self) -> Code: ...
    @property
    def pattern(self) -> Pattern: ...
    @property
    def sent(self) -> Elements: ...
    @property
    def method(self) -> Strategy: ...
    @property
    def largest(self) -> int: ...
    @property
    def block_code(self) -> BlockCode: ...
    @property
    def deadline(self) -> int | None: ...


class Stretch(NamedTuple):
    """The decoding of a part of a sequence. The trace counts positions from `offset`."""

    offset: int
    trace: Trace


def gap_of(scenario: Setting) -> int:
    """How many clean blocks in a row let the erasures on either side be decoded separately.

    A forward or backward window reaches J blocks beyond the erased block where it begins, and a
    restart window has up to ν + J + 1 blocks. The blocks of a block code need no gap.
    """
    method, memory = scenario.method, scenario.code.memory
    if method.scheme.is_rival:
        return 0
    if method.is_optimal:
        return memory
    if Kind.RESTART in method.moves:
        return memory + scenario.largest
    return max(memory, scenario.largest)


def _through_first_gap(erased: Bools, n: int, gap: int) -> int:
    """How many symbols there are up to the end of the first gap, or all if there is no gap."""
    blocks = _FIRST_LOOK + gap
    while True:
        is_erased = erased[: blocks * n].reshape(-1, n).any(axis=1)
        if (first := is_erased.tobytes().find(bytes(gap))) >= 0:
            return (first + gap) * n
        if blocks * n >= len(erased):
            return len(erased)
        blocks *= 2


def reach(scenario: Setting, changed: range) -> range:
    """The symbols whose fate can change when those in `changed` are erased or restored.

    The range consists of whole blocks, and includes the gap at each end. Finding it takes time in
    proportion to its own length, and not to that of the sequence.

    >>> from guardspace.engine import Scenario
    >>> code = Code.from_generator("GF(2)", "taps = 111, 101")
    >>> reach(Scenario(code, Pattern.parse("100v 2* 100v"), "optimal"), range(104, 105))
    range(96, 110)
    """
    erased, scheme = scenario.pattern.erased, scheme_from(scenario, 0)
    n = scheme.block.N if isinstance(scheme, Block) else scenario.code.n
    lead = scheme.padding(len(erased))[0]
    start = max(changed.start - (changed.start + lead) % n, 0)
    stop = min(changed.stop + -(changed.stop + lead) % n, len(erased))
    if gap := gap_of(scenario):
        start -= _through_first_gap(erased[:start][::-1], n, gap)
        stop += _through_first_gap(erased[stop:], n, gap)
    return range(start, stop)


def scheme_from(scenario: Setting, offset: int) -> Scheme:
    """The strategy's scheme for the part of the sequence that begins at this symbol."""
    block = scenario.block_code
    moved = replace(block, offset=(block.offset - offset) % block.N) if offset else block
    return scenario.method.scheme.of(scenario.code, moved)


def decode_changed(
    scenario: Setting, start: int, erased: Bools, progress: Progress | None = None
) -> Stretch:
    """Decode the stretch that is reached when `erased` replaces the pattern from `start` on.

    Each symbol of the stretch gets the value, the state and the delay that it would get in a
    decoding of the whole changed sequence. The result for every other symbol is unchanged.
    """
    part = reach(scenario, range(start, start + len(erased)))
    pattern = np.array(scenario.pattern.erased[part.start : part.stop])
    pattern[start - part.start : start - part.start + len(erased)] = erased
    sent = scheme_from(scenario, 0).codeword(scenario.sent)[part.start : part.stop]
    scheme = scheme_from(scenario, part.start)
    trace = run_scheme(scheme, sent, pattern, scenario.method, scenario.largest, progress)
    return Stretch(part.start, trace.under(scenario.deadline))
