"""The record of a decoding: what each step did, failures included."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from guardspace.engine.algebra.band import Band
from guardspace.engine.arrays import Bools, Bytes, Elements, Ints, Ints32, frozen, ints
from guardspace.engine.codes.binomial import proof_of
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding.messages import read_inputs
from guardspace.engine.decoding.running import last_awaited_by_windows
from guardspace.engine.decoding.schemes import Scheme
from guardspace.engine.decoding.steps import STATE_OF_KIND, Kind, State, Step, Steps, TriedStep
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.errors import GuardspaceError

Masked = np.ma.MaskedArray[Any, np.dtype[Any]]


_QUICK_DELAYS = 20_000  # erasures


class GaloisResult(NamedTuple):
    """A `FieldArray` has no mask, so it has 0 where the booleans beside it are False."""

    values: Any
    known: Bools
    message: Any  # None, as is the next, where there is no message
    message_known: Bools | None


@dataclass(frozen=True, eq=False, repr=False)
class Trace:
    """The result of a decoding, and the steps that led to it.

    `decode` and `Scenario.decode` return a trace. It cannot be changed. Positions count from 0.

    Attributes:
        strategy: The name of the decoder.
        erased: The sorted positions of the symbols that were erased.
        recovered: The sorted positions of the erasures that the decoder recovered.
        lost: The sorted positions of the erasures that the decoder did not recover.
        phi: Φ, the fraction of the erasures that were recovered, or 1 if nothing was erased. Under
            a deadline, a symbol that is recovered too late does not count.
        values: The decoded word, as a masked array that is masked at each lost symbol.
        message: The message, as a masked array that is masked where the known symbols do not give
            it without further decoding. Reading it raises `GuardspaceError` after the strategy
            "mds", or if your G(z) does not allow a message to be read back.
        steps: What the decoder did, in order. Each step has a `kind` (such as FORWARD, BACKWARD or
            RESTART) and an `outcome` (SOLVED, TOO_MANY erasures, SINGULAR, or a NOTE where nothing
            was tried). `blocks` is the range of its blocks with the guard space, and `j` is the
            size of its window. `erasures` counts its unknowns, `rank` is the rank of its linear
            system, and `recovered` counts the symbols that it recovered.

    Example:
        >>> from guardspace.engine import decode
        >>> code = Code.from_generator("GF(2)", "taps = 111, 101")
        >>> trace = decode(code, "11 01 ?1 00 1? 11")
        >>> trace.recovered.tolist(), trace.phi, trace.steps[0].kind.name
        ([4, 9], 1.0, 'FORWARD')
    """

    scheme: Scheme
    method: Strategy
    largest: int  # J
    steps: Steps
    symbols: Elements  # 0 where lost
    was_erased: Bools
    is_lost: Bools
    settled: Ints32  # the step that recovered each symbol or gave it up; −1 if it was received
    systems: Ints  # how many were eliminated, by their number of unknowns
    multiplications: int  # that those took
    deadline: int | None = None  # the longest delay with which a recovered symbol counts

    def __post_init__(self) -> None:
        for array in (self.symbols, self.was_erased, self.is_lost, self.settled):
            frozen(array)

    def __len__(self) -> int:
        return len(self.symbols)

    def __repr__(self) -> str:
        counts = f"{len(self.recovered)} of {len(self.erased)} erasures recovered"
        return f"<{self.strategy}: {counts} in {len(self.steps)} steps>"

    @property
    def strategy(self) -> str:
        return self.method.name

    @property
    def code(self) -> Code:
        return self.scheme.code

    @property
    def band(self) -> Band:
        """The checks that were used."""
        return self.scheme.band

    @cached_property
    def erased(self) -> Ints:
        return frozen(np.flatnonzero(self.was_erased))

    @cached_property
    def recovered(self) -> Ints:
        return frozen(np.flatnonzero(self.was_erased & ~self.is_lost))

    @cached_property
    def lost(self) -> Ints:
        return frozen(np.flatnonzero(self.is_lost))

    @cached_property
    def late(self) -> Ints:
        """The recovered positions whose delay exceeds the deadline."""
        if self.deadline is None:
            return self.recovered[:0]
        return frozen(self.recovered[self.delays() > self.deadline])

    @property
    def in_time(self) -> int:
        return len(self.recovered) - len(self.late)

    @property
    def phi(self) -> float:
        """Φ, the fraction of the erasures that were recovered in time; 1 if nothing was erased."""
        return self.in_time / len(self.erased) if len(self.erased) else 1.0

    def in_time_for(self, deadlines: Ints) -> Ints:
        """How many recovered symbols would count under each of these deadlines."""
        return np.searchsorted(np.sort(self.delays()), deadlines, side="right")

    def under(self, deadline: int | None) -> "Trace":
        """With the delays worked out now, which may be slow, and not when it is first drawn."""
        if deadline is None:
            return self
        trace = replace(self, deadline=deadline)
        frozen(trace.final_states)
        return trace

    @property
    def values(self) -> Masked:
        """The decoded sequence, masked where lost. `.tolist()` gives None there."""
        return np.ma.MaskedArray(self.symbols, self.is_lost)

    @property
    def has_message(self) -> bool:
        return self.scheme.sends_the_message and not self.code.encoder.obstacle

    @cached_property
    def message(self) -> Masked:
        """The message, masked where it cannot be read off the known symbols without decoding.

        After `optimal` nothing is left to decode, so there all the symbols are read together.
        """
        if not self.scheme.sends_the_message:
            raise GuardspaceError(
                f"the strategy {self.strategy} sends codewords of a block code instead of your "
                "codeword, so it has no message. Choose another strategy to get the message."
            )
        values, determined = self.inputs_after(len(self.steps))
        places = self.code.encoder.message_among(values, self.block_count)
        return np.ma.MaskedArray(frozen(values[places]), ~determined[places])

    def inputs_after(self, done: int) -> tuple[Elements, Bools]:
        """The encoder's input as far as it is known after so many steps, and where it is."""
        by_runs = not (self.method.is_optimal and done == len(self.steps))
        return read_inputs(self.code, self.symbols, self.states(done) < State.LOST, by_runs)

    def to_galois(self) -> GaloisResult:
        """Return the decoded word and the message as arrays of the library galois.

        Returns:
            A named tuple (`values`, `known`, `message`, `message_known`). `values` and `message`
            are `galois.FieldArray`s. Such an array has no mask, so an unknown symbol is given as 0,
            and the boolean arrays `known` and `message_known` are false there. If there is no
            message, as after the strategy "mds", the last two items are None.

        Raises:
            GuardspaceError: If galois cannot be loaded.

        Example:
            >>> from guardspace.engine import decode
            >>> code = Code.from_generator("GF(2)", "taps = 111, 101")
            >>> decode(code, "11 01 ?1 00 1? 11").to_galois().message
            GF([1, 1, 0, 1], order=2)
        """
        field = self.band.field.to_galois()
        if not self.has_message:
            return GaloisResult(field(self.symbols), ~self.is_lost, None, None)
        known = ~np.ma.getmaskarray(self.message)
        return GaloisResult(field(self.symbols), ~self.is_lost, field(self.message.data), known)

    @cached_property
    def final_states(self) -> Bytes:
        by_kind = np.array([STATE_OF_KIND[kind] for kind in Kind], dtype=np.uint8)
        by_step = np.append(by_kind[self.steps.kinds], np.uint8(State.RECEIVED))
        states = np.where(self.is_lost, np.uint8(State.LOST), by_step[self.settled])
        states[self.late] = State.LATE
        return frozen(states)

    @cached_property
    def lead(self) -> int:
        """How many symbols before the sequence block 0 starts."""
        return self.scheme.padding(len(self))[0]

    def positions(self, blocks: range) -> range:
        """The symbols of these blocks. They may lie beyond the ends of the sequence."""
        return range(blocks.start * self.band.n - self.lead, blocks.stop * self.band.n - self.lead)

    def inside(self, blocks: range) -> slice:
        """The symbols of these blocks that exist."""
        positions = self.positions(blocks)
        start, stop = (min(max(end, 0), len(self)) for end in (positions.start, positions.stop))
        return slice(start, stop)

    @cached_property
    def _delays(self) -> Ints:
        erased, positions = self.was_erased, self.recovered
        if not len(positions):
            return positions
        if self.method.is_optimal:
            last = self.scheme.earliest(erased, positions)
        else:
            counts_decide = self.largest <= self.code.L and bool(proof_of(self.code))
            last = last_awaited_by_windows(
                self.band, erased, positions, self.method, self.largest, counts_decide
            )
        return frozen(np.maximum(np.minimum(last, len(self) - 1) - positions, 0))

    @property
    def has_quick_delays(self) -> bool:
        """Whether `delays` can be called between two frames."""
        is_small = len(self.erased) * self.band.field.cost < _QUICK_DELAYS
        needs_no_algebra = self.scheme.has_delays_by_counting or not len(self.recovered)
        return is_small or needs_no_algebra or "_delays" in vars(self)

    def delays(self, positions: Ints | None = None) -> Ints:
        """For each recovered symbol, or each of these, how many later ones had to arrive first."""
        if positions is None:
            return self._delays.copy()
        return self._delays[np.searchsorted(self.recovered, positions)]

    def states(self, done: int, part: slice = slice(None)) -> Bytes:
        """The `State` of each symbol after the first `done` steps."""
        return np.where(self.settled[part] >= done, np.uint8(State.ERASED), self.final_states[part])

    def unknown_before(self, index: int, blocks: range) -> Ints:
        """The positions in these blocks that are still unknown when a step begins."""
        part = self.inside(blocks)
        return np.flatnonzero(self.states(index, part) >= State.LOST) + int(part.start)

    def erasures_per_block(self, index: int, blocks: range) -> Ints:
        """How many symbols of each of these blocks are unknown when a step begins."""
        unknown = self.unknown_before(index, blocks) + self.lead
        return np.bincount(unknown // self.band.n - blocks.start, minlength=len(blocks))

    def recovered_by(self, step: Step) -> Ints:
        """The positions that this step recovered, or that a tried window would."""
        if isinstance(step, TriedStep):
            return ints(step.positions)
        part = self.inside(step.blocks)
        mine = (self.settled[part] == step.index) & ~self.is_lost[part]
        return np.flatnonzero(mine) + int(part.start)

    def budget(self, j: int) -> int:
        """(j + 1)(n − k), the most erasures with which a window is tried."""
        return (j + 1) * self.band.checks_per_block

    def checks(self, kind: Kind, j: int) -> int:
        """The checks on a window's own blocks.

        That is its budget, except in a restart, where rows of a degree below ν fit more often.
        """
        spare = self.band.memory * self.band.checks_per_block - int(self.band.degrees.sum())
        return self.budget(j) + (spare if kind is Kind.RESTART else 0)

    def checks_in(self, step: Step) -> int:
        """The checks that a step has for its unknowns. Erasures in a guard space bring in more."""
        return self.checks(Kind.RESTART if step.checked == step.blocks else step.kind, step.j)

    @property
    def block_count(self) -> int:
        return -(-(len(self) + self.lead) // self.band.n)

    def missing(self, blocks: range) -> Ints:
        """The positions in these blocks that count as erased because the sequence lacks them."""
        if not self.scheme.padding_is_erased:
            return np.zeros(0, dtype=np.int64)
        positions = np.array(self.positions(blocks))
        return positions[(positions < 0) | (positions >= len(self))]
