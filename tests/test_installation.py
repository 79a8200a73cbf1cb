"""What is tested is the working tree, and what is installed is all of it."""

import re
import runpy
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from guardspace import engine

pytestmark = pytest.mark.no_kernels

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


def test_the_tests_and_their_processes_run_the_working_tree(tmp_path):
    script = "import guardspace.engine as engine; print(engine.__file__)"
    child = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, encoding="utf-8")
    assert Path(engine.__file__) == Path(child.strip()) == ROOT / "engine" / "__init__.py"


def test_every_folder_of_source_is_packaged():
    tops = [ROOT / name for name in ("cli", "engine", "gui", "resources")]
    folders = {
        path.parent for top in tops for path in top.rglob("*.*") if "__pycache__" not in path.parts
    }
    packages = {".".join(["guardspace", *each.relative_to(ROOT).parts]) for each in folders}
    assert packages <= set(PROJECT["tool"]["setuptools"]["packages"])


@pytest.mark.parametrize(("machine", "allowed"), [("x86_64", False), ("arm64", True)])
def test_an_intel_mac_gets_a_numba_that_has_wheels_for_it(machine, allowed):
    mac = {"sys_platform": "darwin", "platform_machine": machine}
    needs = map(Requirement, PROJECT["project"]["dependencies"])
    bounds = [
        each.specifier
        for each in needs
        if each.name == "numba" and (not each.marker or each.marker.evaluate(mac))
    ]
    assert all("0.62.1" in each for each in bounds)
    assert all("0.63.0" in each for each in bounds) == allowed


def test_powershell_gets_the_same_commands_in_its_own_syntax():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    posix, windows = (re.findall(f"^{each} -m venv.*", readme, re.M) for each in ("python3", "py"))
    translated = [
        line.replace("python3", "py").replace(" &&", ";").replace("/bin/", "\\Scripts\\")
        for line in posix
    ]
    assert (len(windows), windows) == (2, translated)


@pytest.mark.parametrize(
    ("call", "is_caught"),
    [
        ("(folder / name).write_text('ν')", True),
        ("path.read_text()", True),
        ("path.open()", True),
        ("open(name, mode='w')", True),
        ("subprocess.run(line, text=True)", True),
        ("path.read_text(encoding='utf-8')", False),
        ("path.open('rb')", False),
        ("Image.open(path)", False),
        ("Stop(text='ν')", False),
    ],
)
def test_the_linter_catches_a_missing_encoding(call, is_caught):
    lacking = runpy.run_path(ROOT / ".ci" / "missing_encodings.py")["lacking"]
    assert any(lacking(call)) == is_caught
