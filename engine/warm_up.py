"""Having every kernel compiled, or loaded from numba's cache, before it is needed."""

import threading
from contextlib import AbstractContextManager, nullcontext

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.codes.classes import classify
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.distances import by_supports
from guardspace.engine.decoding.decoder import decode, erase
from guardspace.engine.kernels.jit import interpreted
from guardspace.engine.progress import Progress

_ready = threading.Event()


def is_warm() -> bool:
    return _ready.is_set()


def without_waiting(small: bool = True) -> AbstractContextManager[None]:
    """Until the kernels are ready, run small work as plain Python rather than wait for them."""
    return interpreted() if small and not is_warm() else nullcontext()


def warm_up(progress: Progress) -> None:
    code = Code.from_parity_check("GF(3)", [["1 + z", "1"]])
    stages = (
        (1, lambda: code.encode([1])),
        (4, lambda: code.band.solve(np.zeros(2, dtype=np.int64), np.ones(2, dtype=np.bool_))),
        (13, lambda: decode(code, erase(code.encode([1]), "*"))),
        (1, lambda: Channel(0.5, 0.5).draw(1, 0)),
        (1, lambda: linear.determinant(code.field, code.parity_check[0, :, :1])),
        (1, lambda: classify(code)),
        (1, lambda: by_supports(code, Progress())),
    )
    done, total = 0, sum(seconds for seconds, _ in stages)  # on a first run, roughly
    for seconds, stage in stages:
        progress.report(done, total)
        stage()
        done += seconds
    _ready.set()
