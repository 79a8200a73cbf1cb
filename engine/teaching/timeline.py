"""What the arrow keys step through."""

from enum import Enum, auto

from guardspace.engine.decoding.trace import Trace


class Timeline(Enum):
    STEPS = auto()  # of the decoding
    ARRIVAL = auto()  # of the symbols, one by one
    CHANNEL = auto()  # of the moves of its chain, each of which writes a symbol
    LINES = auto()  # of an argument, or of a calculation
    ENCODER = auto()  # The others are times of the sending.
    CHECKS = auto()
    REVERSE_CHECKS = auto()

    @property
    def is_sending(self) -> bool:
        return self in (Timeline.ENCODER, Timeline.CHECKS, Timeline.REVERSE_CHECKS)

    @property
    def counts_symbols(self) -> bool:
        return self in (Timeline.ARRIVAL, Timeline.CHANNEL)

    def label(self, place: int, last: int | None = None) -> str:
        """“step 2 of 9”. Lines alone are counted from 1."""
        units = {Timeline.STEPS: "step", Timeline.LINES: "line", Timeline.CHANNEL: "symbol"}
        unit = units.get(self, "time")
        first = 1 if self is Timeline.LINES else 0
        return f"{unit} {place + first:,}" + ("" if last is None else f" of {last + first:,}")

    def stride(self, packet: int) -> int:
        """The places in one move. The chain writes all the symbols of a packet at once."""
        return packet if self is Timeline.CHANNEL else 1

    def last_place(self, trace: Trace) -> int:
        """The last step or time on this timeline. The first is 0. A view counts its own lines."""
        if self is Timeline.STEPS:
            return len(trace.steps)
        if self.counts_symbols:
            return len(trace)
        beyond = 0 if self is Timeline.ENCODER else trace.code.memory
        return len(trace) // trace.code.n + beyond - 1
