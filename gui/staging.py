"""How much of the stage the strip takes, and what lies beneath it."""

from enum import Enum, auto


class Staging(Enum):
    LINE = auto()  # the symbols alone, where they are not the subject
    SMALL = auto()  # with the window and the legend
    PLAIN = auto()  # with the overview and the passes too
    CHECKS = auto()  # and the sliding matrix beneath
    TRELLIS = auto()
    ARGUMENT = auto()  # why the step is sure
    SHARED = auto()  # the symbols, above whatever the view in front lays under them

    @property
    def fills_the_stage(self) -> bool:
        return self in (Staging.CHECKS, Staging.TRELLIS, Staging.ARGUMENT)
