"""From starting Python to the first picture."""

import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Row, against

BARE = """
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
import pyqtgraph
class Plot(pyqtgraph.PlotWidget):
    def paintEvent(self, event):
        super().paintEvent(event)
        QTimer.singleShot(0, lambda: print("drawn", flush=True))
application = QApplication([])
plot = Plot()
plot.resize(1280, 720)
plot.show()
application.exec()
"""
OURS = """
from PySide6.QtCore import QTimer
from guardspace.cli.main import main
from guardspace.gui.strip.widget import StripView
draw = StripView.drawBackground
def draw_and_say(*arguments):
    draw(*arguments)
    QTimer.singleShot(0, lambda: print("drawn", flush=True))
StripView.drawBackground = draw_and_say
main([])
"""
UNTIL_DECODED = """
from PySide6.QtCore import QTimer
from guardspace.cli.main import main
from guardspace.gui.strip.widget import StripView
draw = StripView.drawBackground
def draw_and_say(strip, *arguments):
    draw(strip, *arguments)
    if len(strip.frame.trace.steps):
        StripView.drawBackground = draw
        QTimer.singleShot(0, lambda: print("drawn", flush=True))
StripView.drawBackground = draw_and_say
main(["{}"])
"""
UNTIL_COMPILED = """
import time
from PySide6.QtWidgets import QApplication
from benchmarks.window import longest_stall
from guardspace.engine.warm_up import is_warm, without_waiting
from guardspace.gui.application import open_window, tune_interpreter
application, started = QApplication([]), time.perf_counter()
window = open_window(None, None)
tune_interpreter(window)
application.processEvents()
with without_waiting():
    print(longest_stall(is_warm), time.perf_counter() - started, flush=True)
window.close()
"""
DECODING = """
from benchmarks.measuring import medians
from guardspace.engine import Channel, Code, Scenario
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.kernels import jit, machine_code
{setting}
scenario = Scenario(Code.random("GF(65521)", 2, 1, 25), Pattern(Channel(0.22, 0.4).draw(10**5, 1)))
with jit.compiled():
    print(*medians(15, scenario.decode), flush=True)
"""
NUMPY = "import numpy; print('imported')"
README = Path(__file__).parents[1] / "README.md"


def _first_line(script: str, compiled: bool = True) -> tuple[float, str]:
    with tempfile.TemporaryDirectory() as empty:
        environment = (
            os.environ
            | {"GUARDSPACE_HOME": empty}
            | ({} if compiled else {"NUMBA_CACHE_DIR": empty})
        )
        started = time.perf_counter()
        with subprocess.Popen(
            [sys.executable, "-c", script],
            env=environment,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        ) as child:
            assert child.stdout
            line, taken = child.stdout.readline(), time.perf_counter() - started
            child.terminate()
            child.wait()
    assert line, "the window never appeared"
    return taken, line


def _small_work() -> Row:
    lines = re.findall("^>>> (.*)", README.read_text(encoding="utf-8"), re.MULTILINE)
    script = "\n".join([*lines[:-1], f"print({lines[-1]})"])
    runs = [[_first_line(each, compiled=False)[0] for each in (script, NUMPY)] for _ in range(7)]
    ours, numpy = map(statistics.median, zip(*runs, strict=True))
    what = "The README's Python example, kernels not compiled, beside `import numpy`"
    return Row(what, ours / numpy, 5, True, against(ours, numpy))


def _private_option() -> Row:
    scripts = (DECODING.format(setting=each) for each in ("", "del machine_code.FASTEST['_nrt']"))
    with_it, without = (float(_first_line(each, compiled=False)[1]) for each in scripts)
    what = "Decoding 100,000 symbols: speed with numba's private option `_nrt=False` beside without"
    return Row(what, without / with_it, 1.1, False, against(with_it, without))


def _proven() -> Row:
    scripts = [UNTIL_DECODED.format(name) for name in ("iv.1-proven", "iv.1")]
    runs = [[_first_line(each)[0] for each in scripts] for _ in range(5)]
    proven, drawn = map(statistics.median, zip(*runs, strict=True))
    what = "From launch to the decoded strip: `iv.1-proven` beside `iv.1`"
    return Row(what, proven / drawn, 3, True, against(proven, drawn))


def rows() -> Iterator[Row]:
    yield _small_work()
    yield _private_option()
    yield _proven()
    runs = [
        [_first_line(*each)[0] for each in ((BARE, True), (OURS, True), (OURS, False))]
        for _ in range(7)
    ]
    bare, second, first = map(statistics.median, zip(*runs, strict=True))
    yield Row(
        "Second launch, beside a bare window with an empty plot",
        second / bare,
        2,
        True,
        against(second, bare),
    )
    yield Row(
        "First launch, kernels not compiled, beside the same",
        first / bare,
        2.5,
        True,
        against(first, bare),
    )
    stall, total = map(float, _first_line(UNTIL_COMPILED, compiled=False)[1].split())
    yield Row(
        "Longest stall while the kernels compile and load",
        1000 * stall,
        50,
        True,
        f"they are ready after {total:.0f} s",
        " ms",
    )
