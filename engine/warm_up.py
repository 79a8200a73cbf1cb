"""Having every kernel compiled, or loaded from numba's cache, before it is needed."""

import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from functools import partial

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.distances import by_supports
from guardspace.engine.codes.verdicts import classify
from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.decoder import decode, erase
from guardspace.engine.kernels.jit import compiled, interpreted, needs_compiling
from guardspace.engine.progress import Progress

_USUAL_SECONDS = 30  # for the first compilation
_ready = threading.Event()
_expected = threading.Event()


def is_warm() -> bool:
    return _ready.is_set()


def without_waiting(small: bool = True) -> AbstractContextManager[None]:
    """Until the kernels are ready, run small work as plain Python rather than wait for them."""
    return interpreted(_ready) if small else nullcontext()


def expect_warm_up() -> None:
    """Promise that `warm_up` will be called, so that other work may wait for it."""
    _expected.set()


def await_warm_up(progress: Progress) -> None:
    """Waiting here can be cancelled; waiting inside the compiler cannot."""
    while _expected.is_set() and not _ready.wait(0.02):
        progress.check()


def _call_every_kernel(progress: Progress) -> None:
    code = Code.from_parity_check("GF(3)", [["1 + z", "1"]])
    received = erase(code.encode([1]), "*")
    stages: list[Callable[[], object]] = [
        *(partial(decode, code, received, name) for name in strategies.STRATEGIES),
        lambda: Channel(0.5, 0.5).draw(1, 0),
        lambda: linear.determinant(code.field, code.field.identity(1)),
        lambda: linear.deconvolve(code.field, code.generator[:, :1], code.field.zeros((1, 1))),
        lambda: classify(code),
        lambda: code.band.earliest(np.ma.getmaskarray(received)),
        lambda: decode(code, received, strategies.USUAL.name).delays(),
        lambda: by_supports(code, Progress()),
    ]
    for stage in stages:
        progress.check()
        stage()


def _fill_the_cache(progress: Progress) -> None:
    """In another process, which leaves this one responsive and can be stopped at any moment."""
    command = [sys.executable, "-P", "-m", __name__]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet) as compiler:
        started = time.monotonic()
        try:
            while compiler.poll() is None:
                share = np.tanh(1.5 * (time.monotonic() - started) / _USUAL_SECONDS)
                progress.report(int(1000 * share), 1000)
                time.sleep(0.05)
        finally:
            compiler.kill()


def warm_up(progress: Progress) -> None:
    try:
        with compiled():
            if not is_warm() and needs_compiling():
                _fill_the_cache(progress)
            _call_every_kernel(progress)
        _ready.set()
    finally:
        _expected.clear()


if __name__ == "__main__":
    with compiled():
        _call_every_kernel(Progress())
