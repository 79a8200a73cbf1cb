"""Progress and cancellation, shared between long work and whoever waits for it."""

import numpy as np

from guardspace.engine.errors import Cancelled

CANCEL, DONE, TOTAL = range(3)


class Progress:
    """Three counters in an array, so that compiled kernels can read and write them too."""

    def __init__(self) -> None:
        self.cells = np.zeros(3, dtype=np.int64)

    @property
    def fraction(self) -> float:
        """How much of the current stage is done, from 0 to 1."""
        return min(1.0, int(self.cells[DONE]) / max(1, int(self.cells[TOTAL])))

    def cancel(self) -> None:
        """Ask the work to stop; it raises `Cancelled` at its next check."""
        self.cells[CANCEL] = 1

    def check(self) -> None:
        if self.cells[CANCEL]:
            raise Cancelled

    def report(self, done: int, total: int) -> None:
        self.check()
        self.cells[DONE] = done
        self.cells[TOTAL] = total
