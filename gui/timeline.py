"""What the arrow keys step through."""

from enum import Enum, auto


class Timeline(Enum):
    STEPS = auto()  # of the decoding
    ARRIVAL = auto()  # of the symbols, one by one
    ENCODER = auto()  # The others are times of the sending.
    CHECKS = auto()
    REVERSE_CHECKS = auto()

    @property
    def is_sending(self) -> bool:
        return self not in (Timeline.STEPS, Timeline.ARRIVAL)
