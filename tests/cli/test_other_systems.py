"""Conditions of Windows and macOS, simulated."""

import os
import subprocess
import sys
from xml.etree import ElementTree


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
