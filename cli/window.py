"""`guardspace [SCENARIO]`"""

from argparse import ArgumentParser, Namespace

from guardspace.engine.files.library import load, version
from guardspace.engine.teaching.lessons import find_lesson
from guardspace.gui import system_libraries
from guardspace.gui.views.catalogue import PANEL_NAMES


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "scenario", nargs="?", help="a scenario or lesson file, or the id of a bundled example"
    )
    parser.add_argument("--version", action="store_true", help="print the version")


def run(options: Namespace) -> int:
    if options.version:
        print(f"Guardspace {version()}")
        return 0
    name = options.scenario
    given = (find_lesson(name, PANEL_NAMES) or load(name)) if name else None
    system_libraries.require(on_screen=True)
    from guardspace.gui.application import run_window

    return run_window(given, name)
