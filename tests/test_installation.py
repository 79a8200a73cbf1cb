"""What is tested is the working tree, and what is installed is all of it."""

import subprocess
import sys
import tomllib
from pathlib import Path

from guardspace import engine

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


def test_the_tests_and_their_processes_run_the_working_tree(tmp_path):
    script = "import guardspace.engine as engine; print(engine.__file__)"
    child = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert Path(engine.__file__) == Path(child.strip()) == ROOT / "engine" / "__init__.py"


def test_every_folder_of_source_is_packaged():
    tops = [ROOT / name for name in ("cli", "engine", "gui", "resources")]
    folders = {
        path.parent for top in tops for path in top.rglob("*.*") if "__pycache__" not in path.parts
    }
    packages = {".".join(["guardspace", *each.relative_to(ROOT).parts]) for each in folders}
    assert packages <= set(PROJECT["tool"]["setuptools"]["packages"])
