"""The standalone program: its first launch, and the machine code that it ships."""

import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Row, against
from bundle import archives, trial
from guardspace.engine.files.library import version
from guardspace.engine.kernels.machine_code import FOR_ANY_PROCESSOR

DECODING = """
from benchmarks.measuring import medians
from guardspace.engine import Channel, Code, Scenario
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.kernels import jit
erased = Pattern(Channel(0.22, 0.4).draw(10**5, 1))
with jit.compiled():
    for field in {fields}:
        print(*medians(9, Scenario(Code.random(field, 2, 1, 25), erased).decode))
"""
FIELDS = ("GF(65521)", "GF(2^31 - 1)", "GF(2^16)")
ARCHIVE = Path(__file__).parents[1] / "dist" / archives.name(version())


def _portable_code() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as cache:
        settings = (FOR_ANY_PROCESSOR | {"NUMBA_CACHE_DIR": cache}, {})
        command = [sys.executable, "-c", DECODING.format(fields=FIELDS)]
        runs = [
            [subprocess.check_output(command, env=os.environ | each).split() for each in settings]
            for _ in range(3)
        ]
    for index, field in enumerate(FIELDS):
        portable, native = (
            statistics.median(float(run[which][index]) for run in runs) for which in range(2)
        )
        what = f"Decoding 100,000 symbols over {field}: time with portable code beside native"
        yield Row(what, portable / native, 1.5, True, against(portable, native))


def _first_launch() -> Row:
    """Each time from a copy that was just unpacked."""
    runs = []
    for _ in range(3):
        with trial.unpacked(ARCHIVE) as laptop:
            runs.append([laptop.open_window("channel")["seconds"] for _ in range(2)])
    first, second = map(statistics.median, zip(*runs, strict=True))
    what = "Standalone, until `channel` and its first simulation: first launch beside second"
    return Row(what, first / second, 1.5, True, against(first, second))


def rows() -> Iterator[Row]:
    yield from _portable_code()
    if ARCHIVE.exists():
        yield _first_launch()
    else:
        print("To measure a first launch, run bundle/build.py before.", file=sys.stderr)
