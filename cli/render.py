"""`guardspace render`"""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from guardspace.cli import common
from guardspace.engine import limits
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.kinds import FileKind, kind_of
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.lessons import Lesson, load_lesson, tour
from guardspace.gui import system_libraries
from guardspace.gui.views.catalogue import PAGES

FIGURES = (
    "strip",
    "filmstrip",
    "lanes",
    "system",
    "sliding",
    "partial",
    "distances",
    "encoder",
    "worked",
    "bursts",
    "channels",
    "deadline",
    "cost",
    "slides",
)


def add_arguments(parser: ArgumentParser) -> None:
    common.add_scenario(parser)
    parser.epilog = "For .html and .pdf, the scenario may also be a lesson file, or the word tour."
    parser.add_argument(
        "--step", type=int, metavar="N", help="0 is as received (default: the last)"
    )
    parser.add_argument("--figure", choices=FIGURES, default="strip")
    parser.add_argument("--theme", choices=("light", "dark"), default="light")
    parser.add_argument("--no-title", action="store_true", help="leave the figure's title out")
    parser.add_argument("--width", type=int, default=1280, help="in pixels (default 1280)")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="FILE",
        help=".svg, .pdf or .png; .gif for the whole run; .tex for a matrix or a system; "
        ".csv for the numbers of a plot; .html for a page with every step",
    )


def _lesson(options: Namespace) -> Lesson | None:
    path = Path(options.scenario)
    if not os.path.isfile(path):
        return tour(PAGES) if options.scenario.lower() == "tour" else None
    return load_lesson(path, PAGES) if kind_of(path) is FileKind.LESSON else None


def _write_every_step(options: Namespace, source: Scenario | Lesson) -> None:
    unused = [options.step is not None, options.figure not in ("strip", "slides"), options.no_title]
    if isinstance(source, Lesson):
        unused += [
            each is not None for each in (options.strategy, options.window, options.deadline)
        ]
    if any(unused):
        raise GuardspaceError(
            "a page or slides hold every step as it is. Leave the other choices out."
        )
    from guardspace.gui.export import handouts, headless
    from guardspace.gui.theme import Theme

    handouts.require_format(options.output)
    headless.start_qt()
    for _ in handouts.writing(
        handouts.deck_of(source, Theme(options.theme), Progress()), options.output
    ):
        pass


def _write_figure(options: Namespace, scenario: Scenario) -> None:
    from guardspace.gui.export.headless import Rendering
    from guardspace.gui.theme import Theme

    trace = scenario.decode()
    if options.step is not None:
        last = len(scenario.inputs) - 1 if options.figure == "encoder" else len(trace.steps)
        limits.require("--step", options.step, 0, last)
    if options.output.suffix.lower() == ".gif" and options.figure != "strip":
        raise GuardspaceError("a GIF shows the strip. Leave --figure out.")
    rendering = Rendering(scenario, trace, options.step, Theme(options.theme), options.width)
    rendering.write(options.figure, options.output, not options.no_title)


def run(options: Namespace) -> None:
    limits.require("--width", options.width, 640, 8000)
    source = _lesson(options) or common.chosen_scenario(options)
    system_libraries.require(on_screen=False)
    is_page = options.output.suffix.lower() in (".html", ".htm")
    if isinstance(source, Lesson) or is_page or options.figure == "slides":
        _write_every_step(options, source)
    else:
        _write_figure(options, source)
    common.report(options, {"file": str(options.output)}, [f"Wrote {options.output}"])
