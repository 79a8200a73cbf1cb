"""Progress and cancellation, shared between long work and whoever waits for it."""

import threading
import time

import numpy as np

from guardspace.engine.errors import Cancelled

CANCEL, DONE, TOTAL = range(3)
_TURN = 0.002  # seconds for which a background thread works between two pauses
_PAUSE = 0.00005


class _Turn(threading.local):
    ends = 0.0


_turn = _Turn()


def _give_way() -> None:
    """Now and then, let the other threads have the interpreter lock.

    Python makes a thread hand the lock over only when another has waited undisturbed for a while.
    Each short kernel call drops the lock and retakes it before the waiting thread is awake, and
    that starts the wait anew. A search that makes thousands a second would keep the lock for good.
    """
    if (
        time.perf_counter() > _turn.ends
        and threading.current_thread() is not threading.main_thread()
    ):
        time.sleep(_PAUSE)
        _turn.ends = time.perf_counter() + _TURN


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
        """Long work calls this often: it raises `Cancelled` if that was asked for."""
        _give_way()
        if self.cells[CANCEL]:
            raise Cancelled

    def report(self, done: int, total: int) -> None:
        self.check()
        self.cells[DONE] = done
        self.cells[TOTAL] = total
