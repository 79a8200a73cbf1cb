"""The machine code that runs is that of the source. Each run is a process of its own."""

import os
import re
import subprocess
import sys
import time

import pytest

from guardspace.engine.kernels import cache, sources
from guardspace.engine.kernels.cache import Shelf

pytestmark = pytest.mark.no_kernels

INNER = """
from guardspace.engine.kernels.jit import helper
@helper
def inner(value):
    return value + 1
"""
OUTER = """
import sys, pathlib, numba
from numba.core import event
from guardspace.engine.kernels import cache
from guardspace.engine.kernels.jit import compiled, kernel
from inner import inner
exec("".join(sys.argv[1:]))
@kernel(effort=lambda value: 1)
def outer(value):
    return 10 * inner(value)
with compiled(), event.install_recorder("numba:compile") as compilations:
    result = outer(2)
print("compiled" if compilations.buffer else "loaded", result)
"""


@pytest.fixture
def run(tmp_path):
    def run(setting="", folder="here", inner=INNER, **more):
        (place := tmp_path / folder).mkdir(exist_ok=True)
        for name, text in {"inner": inner, "outer": OUTER}.items():
            (place / f"{name}.py").write_text(text, encoding="utf-8")
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")} | more
        command = [sys.executable, "-B", str(place / "outer.py"), setting]
        ended = subprocess.run(
            command, env=environment, capture_output=True, encoding="utf-8", check=True
        )
        return f"{ended.stdout.strip()} {ended.stderr}".strip()

    return run


@pytest.mark.slow
def test_machine_code_is_kept_wherever_the_source_lies_until_anything_in_it_changes(run, tmp_path):
    assert run() == "compiled 30"
    assert run(folder="moved far away") == "loaded 30"
    assert run(inner=INNER.replace("+ 1", "- 1")) == "compiled 10"
    assert run("numba.__version__ += '.post1'") == "compiled 30"
    names = [str(each.relative_to(tmp_path / "cache")) for each in tmp_path.rglob("*.bin")]
    assert [len(each) for each in names] == [41, 41]


@pytest.mark.slow
def test_shipped_machine_code_is_used_by_any_processor_and_nothing_is_written(run, tmp_path):
    shipped = tmp_path / "shipped"
    assert run(NUMBA_CACHE_DIR=str(shipped), NUMBA_CPU_NAME="generic") == "compiled 30"
    assert run(f"cache.SHIPPED = pathlib.Path({str(shipped / 'guardspace')!r})") == "loaded 30"
    assert not (tmp_path / "cache").exists()


@pytest.mark.slow
def test_a_cache_that_cannot_be_written_is_said_once(run, tmp_path):
    (tmp_path / "cache").touch()
    assert re.fullmatch(
        "compiled 30 Guardspace cannot keep .*cache.*a folder that you can write to.", run()
    )


def test_a_kernels_ingredients_are_its_helpers_and_constants_but_not_its_place():
    def ingredients(file="a.py", factor=10, step=1, default=0, comment=""):
        source = (
            f"{comment}\nFACTOR = {factor}\ndef inner(x, y={default}): return x + {step}\n"
            "def outer(x): return FACTOR * inner(x)"
        )
        exec(compile(source, file, "exec"), names := {})
        sources.helpers.add(names["inner"])
        return repr(sources.ingredients(names["outer"]))

    assert ingredients() == ingredients(file="b.py", comment="# A remark\n")
    assert ingredients() not in [ingredients(**{each: 2}) for each in ("factor", "step", "default")]


def test_the_cache_is_in_the_users_folder(monkeypatch):
    import platformdirs

    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    assert cache.users_folder().is_relative_to(platformdirs.user_cache_path())


@pytest.mark.parametrize("kept", [0, 20, 40])
def test_damaged_machine_code_is_not_there(tmp_path, kept):
    shelf = Shelf(tmp_path, "a" * 8, "b" * 8)
    shelf.put("c" * 8, b"some machine code")
    assert (shelf.is_stocked, shelf.take("c" * 8)) == (True, b"some machine code")
    (file,) = tmp_path.iterdir()
    file.write_bytes(file.read_bytes()[:kept])
    assert (shelf.is_stocked, shelf.take("c" * 8)) == (False, None)


def test_old_versions_are_cleared_out_and_nothing_else_is(tmp_path):
    def aged(name, days):
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (time.time() - days * 86400,) * 2)
        return name

    def name(kernel, version):
        return f"{kernel * 8}-{version * 8}-{'0' * 8}.bin"

    staying = {aged(name("a", "2"), 1), aged(name("b", "1"), 30), aged("notes.txt", 999)}
    aged(name("a", "1"), 2), aged(name("c", "1"), 100)
    (tmp_path / "0123456789ab" / "of-1.1.0").mkdir(parents=True)
    Shelf(tmp_path, "a" * 8, "3" * 8).put("0" * 8, b"new")
    assert {each.name for each in tmp_path.iterdir()} == staying | {name("a", "3")}
