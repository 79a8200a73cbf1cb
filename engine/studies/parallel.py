"""Many small jobs on all cores. The kernels release the interpreter lock, so threads will do."""

import contextlib
import os
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import TypeVar

from guardspace.engine import limits
from guardspace.engine.progress import Progress

_Result = TypeVar("_Result")
_NICENESS = 10


def _give_way() -> None:
    """Lower this thread's priority, so that the window stays responsive. Only Linux allows it."""
    if sys.platform == "linux":
        with contextlib.suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), _NICENESS)


def in_parallel(
    jobs: Iterable[Callable[[Progress], _Result]], progress: Progress, workers: int | None = None
) -> Iterator[_Result]:
    """Run the jobs on several threads, and yield their results in the order of the jobs."""
    cores = (os.cpu_count() or 1) if workers is None else workers
    limits.require("the number of workers", cores, 1, 1024)
    inner = Progress()
    pending: deque[Future[_Result]] = deque()

    def oldest() -> _Result:
        progress.check()
        while not wait([pending[0]], 0.05).done:
            progress.check()
        return pending.popleft().result()

    with ThreadPoolExecutor(cores, "simulation", _give_way) as pool:
        try:
            for job in jobs:
                pending.append(pool.submit(job, inner))
                if len(pending) > 4 * cores:
                    yield oldest()
            while pending:
                yield oldest()
        finally:
            inner.cancel()
            pool.shutdown(cancel_futures=True)
