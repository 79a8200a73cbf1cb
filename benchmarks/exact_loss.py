"""The exact loss of the optimal decoder: beside sampling, and how often it can be interrupted."""

import time
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from benchmarks.measuring import Row, against, medians
from guardspace.engine import BlockCode, Channel, Code, load
from guardspace.engine.progress import Progress
from guardspace.engine.studies.exact_loss import optimal_losses
from guardspace.engine.studies.simulation import Pair, Plan, simulate

_SYMBOLS = 3000
_CURVE = [Channel.from_rate_and_burst(rate, 2) for rate in np.linspace(0.01, 0.5, 40).tolist()]


class _Watch(Progress):
    """Notes the processor time of this thread at each check."""

    def __init__(self) -> None:
        super().__init__()
        self.times = [time.thread_time()]

    def check(self) -> None:
        self.times.append(time.thread_time())


def _curve(code: Code, progress: Progress | None = None) -> None:
    """Of a copy of the code, so that its tables are found anew."""
    optimal_losses(replace(code), _CURVE, _SYMBOLS, progress)


def rows() -> Iterator[Row]:
    code = load("gf13").code
    plan = Plan((Pair(code, BlockCode.matching(code)),), (_CURVE[20],), _SYMBOLS, 200)
    curve, point = medians(3, lambda: _curve(code), lambda: list(simulate(plan)))
    what = "The exact loss of `gf13` at 40 erasure rates: beside one simulated point of 200 runs"
    yield Row(what, curve / point, 1, True, against(curve, point))
    for code in (Code.random("GF(256)", 3, 1, 2), load("nasa").code, load("packets").code):
        _curve(code, watch := _Watch())
        watch.check()
        what = f"Longest work between two pauses, in that curve for a {code}"
        detail = f"{watch.times[-1] - watch.times[0]:.2g} s in all"
        yield Row(what, 1000 * float(np.diff(watch.times).max()), 50, True, detail, " ms")
