"""How much of the stage the strip takes, and what lies beneath it."""

from enum import Enum, auto


class Staging(Enum):
    LINE = auto()  # the symbols alone, where they are not the subject
    SMALL = auto()  # with the window and the legend
    PLAIN = auto()  # with the overview and the passes too
    CHECKS = auto()  # and the sliding matrix beneath

    @property
    def fills_the_stage(self) -> bool:
        return self is Staging.CHECKS
