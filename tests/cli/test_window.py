"""The program as a process of its own."""

import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from guardspace.cli.main import from_desktop, main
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
DROPPED = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication, QDialog
from guardspace.cli.main import from_desktop
from guardspace.engine import warm_up
from guardspace.gui import application
from guardspace.gui.state.tasks import Task

def open_window(*arguments, plain=application.open_window):
    window = plain(*arguments)
    def report():
        if not any(task.running for task in window.findChildren(Task)):
            asked = [each.windowTitle() for each in window.findChildren(QDialog)]
            said = window.stage.banner.message.plain
            print(window.session.trace.erased.tolist(), said, *asked, file=out)
            for dialog in window.findChildren(QDialog):
                dialog.reject()
            window.close_without_asking()
            timer.stop()
    timer = QTimer(window, interval=50, timeout=report)
    timer.start()
    if how == "event":
        QApplication.postEvent(QApplication.instance(), QFileOpenEvent(file))
    return window

application.open_window = open_window
application._warm_up = warm_up.expect_warm_up = lambda *window: None
out, sys.stdout, sys.stderr = sys.stdout, None, None
how, file = {how!r}, {file!r}
sys.argv[1:] = [file, "another"] if how == "argument" else []
sys.exit(from_desktop())
"""
LAUNCHED_ON_MACOS = """
import os, sys
from PySide6.QtCore import QTimer
from PySide6.QtGui import QFileOpenEvent
from guardspace.gui.application import Application

def send(*files):
    for file in files:
        application.sendEvent(application, QFileOpenEvent(file))

sys.argv[:] = [os.path.abspath("bin/guardspace"), "welcome", "given.toml"]
Application.LAUNCH_MS = 50
application = Application()
application.file_dropped.connect(lambda path: print(path.name))
send(*sys.argv, os.path.abspath("given.toml"), "dropped.toml")
later = QTimer(interval=200, timeout=lambda: (send("given.toml"), application.quit()))
QTimer.singleShot(0, later.start)
application.exec()
"""
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux needs system libraries")


def python(script, **environment):
    return subprocess.run(
        [sys.executable, "-c", script],
        env=os.environ | environment,
        capture_output=True,
        encoding="utf-8",
        timeout=200,
    )


@pytest.mark.parametrize("first_launch", [False, True])
def test_closing_in_the_midst_of_work_exits_cleanly(tmp_path, first_launch):
    result = python(
        CLOSE_WHILE_BUSY, **({"NUMBA_CACHE_DIR": str(tmp_path)} if first_launch else {})
    )
    assert (result.returncode, result.stdout, "Traceback" in result.stderr) == (0, "16\n", False)


@pytest.mark.parametrize(
    ("how", "name", "text", "expected"),
    [
        ("argument", "a.toml", '[code]\noctal = "7, 5"\n[received]\npattern = "v*vvvv"', "[1] "),
        ("argument", "a.txt", "0 0 1 0 0 0 0 0 1 0 0 0", "Import a loss trace"),
        ("argument", "a.toml", "[code", "a.toml: this is not valid TOML"),
        ("event", "a.toml", '[code]\noctal = "7, 5"\n[received]\npattern = "v*vvvv"', "[1] "),
    ],
)
def test_with_no_console_a_file_dropped_on_the_icon_opens_or_is_complained_of(
    tmp_path, how, name, text, expected
):
    (tmp_path / name).write_text(text, encoding="utf-8")
    result = python(DROPPED.format(how=how, file=str(tmp_path / name)))
    assert result.returncode == 0
    assert expected in result.stdout


@pytest.mark.parametrize("system", ["win32", "darwin"])
@pytest.mark.parametrize(("dropped", "has_documents"), [([], True), (["a.toml"], False)])
def test_from_an_icon_files_are_saved_among_the_documents_or_else_at_home(
    tmp_path, monkeypatch, dropped, has_documents, system
):
    (tmp_path / "a.toml").write_text('[code]\noctal = "7, 5"', encoding="utf-8")
    if has_documents:
        (tmp_path / "Documents").mkdir()
    opened = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("platformdirs.user_documents_dir", lambda: str(tmp_path / "Documents"))
    monkeypatch.setattr("guardspace.cli.window._open", lambda _, name: opened.append(name))
    monkeypatch.setattr(sys, "argv", ["Guardspace", *dropped])
    monkeypatch.setattr("guardspace.cli.window.sys", SimpleNamespace(platform=system))
    from_desktop()
    is_at_home = system == "darwin" or not has_documents
    assert Path.cwd().samefile(Path.home() if is_at_home else tmp_path / "Documents")
    assert opened == [str(tmp_path / "a.toml") if dropped else None]


def test_the_arguments_that_macos_sends_again_at_launch_are_not_opened():
    assert python(LAUNCHED_ON_MACOS).stdout.split() == ["dropped.toml", "given.toml"]


@pytest.mark.parametrize(
    "script",
    [
        "import guardspace.gui.application",
        "import guardspace.gui.notebook",
        "from guardspace.cli.main import main; assert not main(['render', 'opening', '-o', {!r}])",
    ],
    ids=["window", "notebook", "render"],
)
def test_pyqtgraph_uses_our_qt_whatever_was_chosen_for_another_program(tmp_path, script):
    script = script.format(str(tmp_path / "a.svg")) + "; import pyqtgraph as p; print(p.Qt.QT_LIB)"
    result = python(script, PYQTGRAPH_QT_LIB="PyQt5")
    assert result.stdout.split()[-1:] == ["PySide6"], result.stderr


def test_a_notebook_whose_pyqtgraph_runs_on_another_qt_is_told_to_restart():
    result = python(
        "import sys, types; sys.modules['pyqtgraph.Qt'] = types.SimpleNamespace(QT_LIB='PyQt5'); "
        "import guardspace.gui.notebook"
    )
    assert "already running on PyQt5" in result.stderr


def test_the_engine_and_the_commands_import_no_qt():
    result = python(
        "import sys; from guardspace.cli.main import main; main(['decode', 'opening']); "
        "sys.exit('PySide6' in sys.modules)"
    )
    assert result.returncode == 0


@on_linux
def test_a_system_without_fonts_is_told_so(tmp_path):
    (tmp_path / "fonts.conf").write_text("<fontconfig/>", encoding="utf-8")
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
