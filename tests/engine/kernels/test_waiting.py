"""Small work does not wait for the compiler, and other work says why it does."""

import os
import subprocess
import sys

import pytest

pytestmark = [pytest.mark.slow, pytest.mark.no_kernels]

SMALL = """
import sys
from guardspace.engine import *
code = Code.from_parity_check("GF(13)", [["2 + z + z^2", "2 + 12z + z^2"]])
erased = Channel(0.1, 0.3).draw(16, 1)
trace = decode(code, erase(code.encode([3, 1, 4, 1, 5, 9]), erased))
print(trace.message.tolist(), classify(code)["mdp"].verdict, "numba" in sys.modules)
"""
DRAWS = """
from guardspace.engine import Channel
from guardspace.engine.kernels import jit, machine_code, markov
{setting}
for _ in range({times}):
    erased = Channel(1, 1).draw({length}, 1)
print(erased.sum(), markov.run_chain.machine_code.is_loaded)
"""


@pytest.fixture
def python(tmp_path):
    def run(script):
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        command = [sys.executable, "-c", script]
        return subprocess.run(
            command, env=environment, capture_output=True, encoding="utf-8", check=True
        )

    return run


def test_small_work_on_a_new_installation_does_not_even_import_numba(python):
    result = python(SMALL)
    assert (result.stdout, result.stderr) == ("[3, 1, 4, 1, 5, 9] yes False\n", "")


@pytest.mark.parametrize(("times", "length"), [(1, 2_000_000), (2000, 10_000)])
def test_much_work_is_compiled_and_says_so_the_first_time(python, times, length):
    script = DRAWS.format(setting="jit._PATIENCE_IF_NOT = 0.5", times=times, length=length)
    first, second = python(script), python(script)
    assert first.stdout == second.stdout == f"{length} True\n"
    assert (first.stderr.count("is compiling"), second.stderr) == (1, "")


def test_a_numba_without_the_private_option_is_used_the_documented_way(python):
    setting = "machine_code.FASTEST['_gone'] = False; jit._PATIENCE_IF_NOT = 0"
    assert python(DRAWS.format(setting=setting, times=1, length=10**6)).stdout == "1000000 True\n"
