import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from guardspace.engine.kernels.jit import needs_compiling
from guardspace.engine.progress import Progress
from guardspace.engine.warm_up import is_warm, warm_up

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
    max_examples=60,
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


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The quick subset leaves out what is marked slow, property tests, and the real window."""
    items.sort(key=lambda item: not item.get_closest_marker("no_kernels"))
    for item in items:
        is_slow = item.get_closest_marker("slow") or hasattr(item.function, "hypothesis")
        if item.get_closest_marker("quick") or not (is_slow or "launch" in item.fixturenames):
            item.add_marker("quick")
