import os
import subprocess
import sys
import tempfile
import threading
import time
from functools import partial
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from guardspace.engine.codes import distances, verdicts
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT
from guardspace.engine.files.pictures import bundled_picture
from guardspace.engine.kernels.jit import needs_compiling
from guardspace.engine.progress import Progress
from guardspace.engine.studies.residual_loss import Point
from guardspace.engine.warm_up import is_warm, warm_up
from support.drawn import ROUNDS

os.environ["QT_QPA_PLATFORM"] = "offscreen"
if sys.platform == "win32":  # There the offscreen platform does not look for the system's fonts.
    os.environ.setdefault("QT_QPA_FONTDIR", os.path.join(os.environ["SYSTEMROOT"], "Fonts"))
# The processes that tests start run the working tree too.
os.environ["PYTHONPATH"] = str(Path(__file__).parent / "tree")
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # Or each of them would compile it all again.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=ROUNDS // 10,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


_COMPILING = "GUARDSPACE_TESTS_COMPILING"  # names a folder that lasts as long as the compiler


@pytest.hookimpl(tryfirst=True)
def pytest_sessionstart(session):
    """Compile the kernels once for all workers, while those start and run what needs none."""
    config = session.config
    if hasattr(config, "workerinput") or config.option.collectonly or not needs_compiling():
        return
    sign = os.environ[_COMPILING] = tempfile.mkdtemp()
    compiler = subprocess.Popen([sys.executable, "-P", "-m", warm_up.__module__])

    def watch():
        compiler.wait()
        os.rmdir(sign)

    threading.Thread(target=watch).start()
    config.add_cleanup(compiler.kill)


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    """Load the kernels before any fixture, so that small tests run the machine code too."""
    if not (is_warm() or item.get_closest_marker("no_kernels")):
        while os.path.exists(os.environ.get(_COMPILING, "")):
            time.sleep(0.1)
        warm_up(Progress())


@pytest.fixture(autouse=True)
def own_settings(tmp_path, monkeypatch):
    monkeypatch.setenv("GUARDSPACE_HOME", str(tmp_path / "settings"))


@pytest.fixture
def brief(monkeypatch):
    """What takes a view seconds, it does on a few runs, draws, minors and pixels."""
    from guardspace.gui.views.code import minor_checks
    from guardspace.gui.views.compare import simulation

    def examine(kind, code, j, limit, progress, plain=verdicts.examine):
        return plain(kind, code, j, 10**5 if limit == EXHAUSTIVE_LIMIT else limit, progress)

    def has_enough(point, sweep, plain=Point.is_final):
        """Unless the test has asked for a number of runs of its own."""
        return plain(point, sweep) or (sweep.runs == type(sweep).runs and point.runs >= 4)

    monkeypatch.setattr("guardspace.engine.studies.channel_map.ROUNDS", ((2, 2), (4, 3)))
    monkeypatch.setattr("guardspace.gui.views.compare.simulated_deadline._RUNS", (2, 4))
    monkeypatch.setattr("guardspace.engine.studies.plane._PRIMES", (13, 23))
    monkeypatch.setattr(simulation, "VIEW", simulation.Simulation(paper_runs=3))
    monkeypatch.setattr("guardspace.engine.studies.residual_loss.EXACT_POINTS", 6)
    monkeypatch.setattr("guardspace.engine.studies.residual_loss.Point.is_final", has_enough)
    monkeypatch.setattr("guardspace.engine.codes.minors._SAMPLING_EFFORT", 10**7)
    monkeypatch.setattr("guardspace.engine.studies.bursts._MOST_CELLS", 12)
    small = bundled_picture()[::4, ::4]
    monkeypatch.setattr("guardspace.gui.views.picture.sending.bundled_picture", lambda: small)
    monkeypatch.setattr(verdicts, "examine", examine)
    monkeypatch.setattr(minor_checks, "examine", examine)
    monkeypatch.setattr(distances, "by_supports", partial(distances.by_supports, budget=10**6))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The quick subset leaves out what is marked slow, property tests, and the real window."""
    items.sort(key=lambda item: not item.get_closest_marker("no_kernels"))
    for item in items:
        is_slow = item.get_closest_marker("slow") or hasattr(item.function, "hypothesis")
        if item.get_closest_marker("quick") or not (is_slow or "launch" in item.fixturenames):
            item.add_marker("quick")


def pytest_make_parametrize_id(val, argname):
    """A file's bytes may hold the time, and the workers must all give a test the same name."""
    return argname if isinstance(val, bytes) else None
