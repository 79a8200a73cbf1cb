"""The program as a process of its own."""

import os
import subprocess
import sys

import pytest

from guardspace.cli.main import main
from guardspace.gui import system_libraries

pytestmark = pytest.mark.slow

CLOSE_WHILE_BUSY = """
import sys
from PySide6.QtCore import QTimer
from guardspace.cli.main import main
from guardspace.gui import application

def open_window(*arguments, plain=application.open_window):
    window = plain(*arguments)
    window.workspaces.bring_forward("simulation")
    window.workspaces.panel("simulation").paper.click()
    QTimer.singleShot(1500, lambda: (print(len(window.session.trace.recovered)), window.close()))
    return window

application.open_window = open_window
sys.exit(main([]))
"""
NO_CACHE = """
import numba.core.caching as caching
def refuse(self):
    raise PermissionError
caching._CacheLocator.ensure_cache_path = refuse
from guardspace.engine import Channel
from guardspace.engine.kernels.jit import compiled
with compiled():
    print(Channel(1, 1).draw(3, 1).sum())
"""
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux needs system libraries")


def python(script, **environment):
    return subprocess.run(
        [sys.executable, "-c", script],
        env=os.environ | environment,
        capture_output=True,
        text=True,
        timeout=200,
    )


@pytest.mark.parametrize("first_launch", [False, True])
def test_closing_in_the_midst_of_work_exits_cleanly(tmp_path, first_launch):
    result = python(
        CLOSE_WHILE_BUSY, **({"NUMBA_CACHE_DIR": str(tmp_path)} if first_launch else {})
    )
    assert (result.returncode, result.stdout, "Traceback" in result.stderr) == (0, "16\n", False)


def test_kernels_run_where_no_cache_can_be_written():
    result = python(NO_CACHE)
    assert result.stdout == "3\n"


def test_the_engine_and_the_commands_import_no_qt():
    result = python(
        "import sys; from guardspace.cli.main import main; main(['decode', 'opening']); "
        "sys.exit('PySide6' in sys.modules)"
    )
    assert result.returncode == 0


@on_linux
def test_a_system_without_fonts_is_told_so(tmp_path):
    (tmp_path / "fonts.conf").write_text("<fontconfig/>")
    result = python(
        "from guardspace.cli.main import main; main([])",
        FONTCONFIG_FILE=str(tmp_path / "fonts.conf"),
    )
    assert "fonts-dejavu-core" in result.stderr


@on_linux
def test_a_missing_library_is_named_with_its_package(monkeypatch, capsys):
    monkeypatch.setitem(system_libraries.ALWAYS, "libabsent.so.7", "libabsent7")
    assert main([]) == 2
    assert "apt-get install libabsent7" in capsys.readouterr().err
