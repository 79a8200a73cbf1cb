"""Without its compiler Guardspace is slower, and nothing else."""

import json
import os
import subprocess
import sys

import pytest

from guardspace.cli.main import main

pytestmark = [pytest.mark.slow, pytest.mark.no_kernels]

TROUBLES = {
    "import of numba halted": "sys.modules['numba'] = None",
    "'llvmlite' is not a package": "sys.modules['llvmlite'] = None",
    "NUMBA_DISABLE_JIT is set": "os.environ['NUMBA_DISABLE_JIT'] = '1'",
    "division by zero": "import numba; numba.njit = lambda *_, **__: 1 / 0",
}
LINES = ["decode gf16", "check gf16", "simulate --code 2,1,2 --runs 2 --symbols 100"]
SEARCH = "construct --code 2,1,1 --find mdp --seconds 0.1"
COMMANDS = f"""
from guardspace.cli.main import main
from guardspace.engine.kernels import jit
jit._PATIENCE_IF_CACHED = jit._PATIENCE_IF_NOT = 0
sys.exit(any([main([*line.split(), "--json"]) for line in {[*LINES, SEARCH]}]))
"""
WINDOW = """
from PySide6.QtCore import QTimer
from guardspace.cli.main import main
from guardspace.gui import application
from guardspace.gui.state import computed

def open_window(*arguments, plain=application.open_window):
    window = plain(*arguments)
    def report():
        print(len(window.session.trace.recovered), computed.is_quick(10**6))
        print(window.stage.banner.message.plain)
        QTimer.singleShot(0, window.close)
    window.stage.banner.changed.connect(report)
    return window

application.open_window = open_window
sys.exit(main([]))
"""


def python(trouble, script, tmp_path):
    return subprocess.run(
        [sys.executable, "-c", f"import os, sys\n{TROUBLES[trouble]}\n{script}"],
        env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)},
        capture_output=True,
        encoding="utf-8",
        check=True,
        timeout=100,
    )


@pytest.mark.parametrize("trouble", TROUBLES)
def test_the_commands_answer_alike_and_say_why_once(trouble, tmp_path, capsys):
    ended = python(trouble, COMMANDS, tmp_path)
    for line in LINES:
        main([*line.split(), "--json"])
    expected = capsys.readouterr().out
    assert ended.stdout.startswith(expected)
    assert json.loads(ended.stdout.removeprefix(expected))
    (said,) = (each for each in ended.stderr.splitlines() if "plain Python" in each)
    assert trouble in said


def test_the_window_opens_says_so_and_keeps_long_work_in_the_background(tmp_path):
    decoded, said = python("import of numba halted", WINDOW, tmp_path).stdout.splitlines()
    assert (decoded, "goes on in plain Python" in said) == ("16 False", True)
    assert "plain Python" in (tmp_path / "settings" / "errors.log").read_text(encoding="utf-8")
