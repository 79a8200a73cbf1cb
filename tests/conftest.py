import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from guardspace.engine.progress import Progress
from guardspace.engine.warm_up import warm_up

os.environ["QT_QPA_PLATFORM"] = "offscreen"
# The processes that tests start run the working tree too.
os.environ["PYTHONPATH"] = str(Path(__file__).parent / "tree")
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def warm_kernels():
    """So that small tests run the machine code too."""
    warm_up(Progress())


@pytest.fixture(autouse=True)
def own_settings(tmp_path, monkeypatch):
    monkeypatch.setenv("GUARDSPACE_HOME", str(tmp_path / "settings"))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The quick subset leaves out what is marked slow, property tests, and the real window."""
    for item in items:
        is_slow = item.get_closest_marker("slow") or hasattr(item.function, "hypothesis")
        if item.get_closest_marker("quick") or not (is_slow or "launch" in item.fixturenames):
            item.add_marker("quick")
