"""What the arrow keys step through."""

from enum import Enum, auto

from guardspace.engine.decoding.trace import Trace


class Timeline(Enum):
    STEPS = auto()  # of the decoding
    ARRIVAL = auto()  # of the symbols, one by one
    ENCODER = auto()  # The others are times of the sending.
    CHECKS = auto()
    REVERSE_CHECKS = auto()

    @property
    def is_sending(self) -> bool:
        return self not in (Timeline.STEPS, Timeline.ARRIVAL)

    @property
    def unit(self) -> str:
        return "step" if self is Timeline.STEPS else "time"

    def last_place(self, trace: Trace) -> int:
        """The last step or time on this timeline. The first is 0."""
        if self is Timeline.STEPS:
            return len(trace.steps)
        if self is Timeline.ARRIVAL:
            return len(trace)
        beyond = 0 if self is Timeline.ENCODER else trace.code.memory
        return len(trace) // trace.code.n + beyond - 1
