"""Conditions of Windows and macOS, simulated."""

import errno
import io
import os
import subprocess
import sys
from dataclasses import replace
from unittest import mock
from xml.etree import ElementTree

import pytest

from guardspace.cli.main import main
from guardspace.engine import GuardspaceError, load, save
from guardspace.gui import theme
from guardspace.gui.export import headless

pytestmark = pytest.mark.slow


def command(*words, **environment):
    line = [sys.executable, "-m", "guardspace.cli", *map(str, words)]
    return subprocess.run(line, env=os.environ | environment, capture_output=True, check=True)


def test_the_axes_of_a_plot_do_not_depend_on_the_screens_dpi(tmp_path):
    drawings = []
    for dpi in ("72", "96"):
        screen = {"QT_FONT_DPI": dpi, "QT_ENABLE_HIGHDPI_SCALING": "0"}
        command("render", "binary", "--figure", "distances", "-o", tmp_path / "a.svg", **screen)
        groups = ElementTree.parse(tmp_path / "a.svg").getroot().findall(".//{*}g[{*}text]")
        drawings.append([(each.get("transform"), each.find("{*}text").attrib) for each in groups])
    assert len(drawings[0]) > 5
    assert drawings[0] == drawings[1]


def test_on_windows_figures_use_the_platform_that_has_fonts(monkeypatch):
    application = mock.Mock(**{"instance.return_value": None})
    monkeypatch.setattr(headless, "QApplication", application)
    monkeypatch.setattr(sys, "platform", "win32")
    headless._application.__wrapped__()
    application.assert_called_once_with(["guardspace", "-platform", "windows"])


@pytest.mark.parametrize("system", ["win32", "darwin"])
def test_only_linux_is_advised_to_use_apt(qapp, monkeypatch, system):
    monkeypatch.setattr(theme, "QFontMetrics", lambda _: mock.Mock(inFontUcs4=lambda _: False))
    monkeypatch.setattr(sys, "platform", system)
    with pytest.raises(GuardspaceError, match="no fonts") as error:
        theme.require_fonts()
    assert "apt" not in str(error.value)


def test_an_svg_names_fonts_that_every_system_has(qapp, tmp_path):
    scenario = replace(load("opening"), title=' font-family="mine"')
    save(scenario, tmp_path / "a.toml")
    path = tmp_path / "a.svg"
    assert main(["render", str(tmp_path / "a.toml"), "--figure", "system", "-o", str(path)]) == 0
    root = ElementTree.parse(path).getroot()
    families = {each.get("font-family") for each in root.findall(".//{*}text")}
    assert {each.split(", ")[-1] for each in families} == {"serif", "sans-serif"}
    assert all("'Arial'" in each or "'Times New Roman'" in each for each in families)
    assert 'font-family="mine"' in root.find(".//{*}text").text


@pytest.mark.parametrize("shell", ["cmd", "powershell"])
def test_a_redirected_scenario_loads_again(tmp_path, shell):
    data = command("construct", "--code", "3,2,1", PYTHONIOENCODING="cp1252").stdout
    if shell == "powershell":
        data = data.decode("cp437").encode("utf-16")
    (tmp_path / "c.toml").write_bytes(data)
    assert load(tmp_path / "c.toml").title == "A (3,2,1) code over GF(2⁵)"


def test_redirected_text_is_utf_8():
    assert "Φ = 0.667" in command("decode", "opening", PYTHONIOENCODING="cp1252").stdout.decode()


def test_a_pipe_closed_on_windows_ends_the_command_quietly(monkeypatch):
    class Closed(io.StringIO):
        def write(self, text):
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys, "stdout", Closed())
    assert main(["examples"]) == 141


@pytest.mark.parametrize(
    ("line", "status"), [("simulate --code 2,1,2 --runs 1", 0), ("decode nothing", 2)]
)
def test_a_command_needs_no_console(monkeypatch, line, status):
    for stream in ("stdout", "stderr"):
        monkeypatch.setattr(sys, stream, None)
    assert main(line.split()) == status
