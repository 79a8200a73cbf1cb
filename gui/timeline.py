"""What the arrow keys step through."""

from enum import Enum, auto


class Timeline(Enum):
    STEPS = auto()  # of the decoding; the others are times of the sending
    ENCODER = auto()
    CHECKS = auto()
    REVERSE_CHECKS = auto()
