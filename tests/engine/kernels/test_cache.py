"""The machine code that runs is that of the source. Each run is a process of its own."""

import os
import subprocess
import sys

import pytest

pytestmark = [pytest.mark.slow, pytest.mark.no_kernels]

INNER = """
from guardspace.engine.kernels.jit import helper
@helper
def inner(value):
    return value + 1
"""
OUTER = """
import sys, numba
from guardspace.engine.kernels.jit import compiled, kernel
from constants import FACTOR
from inner import inner
numba.__version__ += "".join(sys.argv[1:])
@kernel(effort=lambda value: 1)
def outer(value):
    return FACTOR * inner(value)
with compiled():
    print("loaded" if outer.machine_code.is_cached else "compiled", outer(2))
"""


@pytest.fixture
def run(tmp_path):
    for name, text in {"inner": INNER, "outer": OUTER, "constants": "FACTOR = 10"}.items():
        (tmp_path / f"{name}.py").write_text(text)
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}

    def run(*words):
        command = [sys.executable, "-B", str(tmp_path / "outer.py"), *words]
        return subprocess.check_output(command, env=environment, text=True).strip()

    assert run() == "compiled 30"
    return run


def test_machine_code_is_kept_until_anything_in_it_changes(run, tmp_path):
    assert run() == "loaded 30"
    (tmp_path / "inner.py").write_text(INNER.replace("+ 1", "- 1"))
    assert run() == "compiled 10"
    (tmp_path / "constants.py").write_text("FACTOR = 20")
    assert run() == "compiled 20"
    assert run(".post1") == "compiled 20"
    assert len(list(tmp_path.rglob("*.nbi"))) == 1


def test_damaged_machine_code_is_discarded(run, tmp_path):
    for pattern, kept in (("*.nbi", 0), ("*.nbc", 900)):
        (file,) = tmp_path.rglob(pattern)
        file.write_bytes(file.read_bytes()[:kept])
        assert run() == "compiled 30"
    assert run() == "loaded 30"
