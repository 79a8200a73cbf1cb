"""`guardspace [SCENARIO]`"""

import os
import sys
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path

import platformdirs

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.library import load, version
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.lessons import Lesson, find_lesson
from guardspace.gui import system_libraries
from guardspace.gui.views.catalogue import PANEL_NAMES


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "scenario",
        nargs="?",
        help="what to open: a scenario file, a lesson file, the id of a bundled example "
        "(“guardspace examples” lists the ids), or one of the lessons below",
    )
    parser.add_argument("--version", action="store_true", help="print the version")


def _read(name: str) -> Scenario | Lesson:
    return find_lesson(name, PANEL_NAMES) or load(name)


def _open(given: Scenario | Lesson | None, name: str | None, dropped: Path | None = None) -> int:
    system_libraries.require(on_screen=True)
    from guardspace.gui.application import run_window

    return run_window(given, name, dropped)


def run(options: Namespace) -> int:
    if options.version:
        print(f"Guardspace {version()}")
        return 0
    return _open(_read(options.scenario) if options.scenario else None, options.scenario)


def _go_to_documents() -> None:
    """File dialogs begin in the working folder, which for an icon is the program's, or the root."""
    home = os.path.expanduser("~")
    asks_first = sys.platform == "darwin"  # before it lets a program into Documents
    for folder in (home if asks_first else platformdirs.user_documents_dir(), home):
        with suppress(OSError):
            os.chdir(folder)
            return


def open_from_desktop(dropped: str | None) -> int:
    """Nobody would see an error here. The window takes other kinds of file, and can complain."""
    name = dropped and os.path.abspath(dropped)
    _go_to_documents()
    if not name:
        return _open(None, None)
    try:
        given = _read(name)
    except GuardspaceError:
        return _open(None, None, Path(name))
    return _open(given, name)
