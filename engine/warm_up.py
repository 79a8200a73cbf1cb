"""Having every kernel compiled, or loaded from the cache, before it is needed."""

import logging
import subprocess
import sys
import tempfile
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
from guardspace.engine.kernels.jit import compiled, interpreted, loading_is_over, needs_compiling
from guardspace.engine.kernels.machine_code import why_plain
from guardspace.engine.progress import Progress

COMPILE_FLAG = "--compile-kernels"  # A standalone program has no Python to start, only itself.
_USUAL_SECONDS = 30  # for the first compilation
_ready = threading.Event()
_expected = threading.Event()


def is_warm() -> bool:
    return _ready.is_set()


def is_fast() -> bool:
    """Whether the kernels now run as machine code."""
    return is_warm() and not why_plain()


def without_waiting(small: bool = True) -> AbstractContextManager[None]:
    """Until the kernels are ready, run small work as plain Python rather than wait for them."""
    return interpreted(_ready) if small else nullcontext()


def expect_warm_up() -> None:
    """Promise that `warm_up` will be called, so that other work may wait for it."""
    _expected.set()
    loading_is_over.clear()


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


def compile_all() -> None:
    with compiled():
        _call_every_kernel(Progress())


def _fill_the_cache(progress: Progress) -> None:
    """In another process, which leaves this one responsive and can be stopped at any moment."""
    arguments = [COMPILE_FLAG] if getattr(sys, "frozen", False) else ["-P", "-m", __name__]
    with (
        tempfile.TemporaryFile() as complaints,
        subprocess.Popen(
            [sys.executable, *arguments],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=complaints,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        ) as compiler,
    ):
        started = time.monotonic()
        try:
            while compiler.poll() is None:
                share = np.tanh(1.5 * (time.monotonic() - started) / _USUAL_SECONDS)
                progress.report(int(1000 * share), 1000)
                time.sleep(0.05)
        finally:
            compiler.kill()
        if compiler.returncode:
            complaints.seek(0)
            words = complaints.read()[-2000:].decode(errors="replace").strip()
            raise ChildProcessError(f"it ended with status {compiler.returncode}. {words}".strip())


def warm_up(progress: Progress) -> None:
    try:
        with compiled():
            if not is_warm() and needs_compiling():
                loading_is_over.set()
                try:
                    _fill_the_cache(progress)
                except OSError as error:
                    logging.getLogger("guardspace").warning(
                        "Guardspace compiles in its main process, because the separate process "
                        "for compiling failed: %s",
                        error,
                    )
            _call_every_kernel(progress)
        _ready.set()
    finally:
        _expected.clear()
        loading_is_over.set()


if __name__ == "__main__":
    compile_all()
