"""`guardspace render`"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from guardspace.cli import common
from guardspace.engine import limits
from guardspace.engine.errors import GuardspaceError
from guardspace.gui import system_libraries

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
)


def add_arguments(parser: ArgumentParser) -> None:
    common.add_scenario(parser)
    parser.add_argument(
        "--step", type=int, metavar="N", help="0 is as received (default: the last)"
    )
    parser.add_argument("--figure", choices=FIGURES, default="strip")
    parser.add_argument("--theme", choices=("light", "dark"), default="light")
    parser.add_argument("--width", type=int, default=1280, help="in pixels (default 1280)")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="FILE",
        help=".svg, .pdf or .png; .gif for the whole run; .tex for a matrix or a system; "
        ".csv for the numbers of a plot",
    )


def run(options: Namespace) -> None:
    limits.require("--width", options.width, 640, 8000)
    scenario = common.chosen_scenario(options)
    system_libraries.require(on_screen=False)
    from guardspace.gui.export.headless import Rendering
    from guardspace.gui.theme import Theme

    trace = scenario.decode()
    if options.step is not None:
        last = len(scenario.inputs) - 1 if options.figure == "encoder" else len(trace.steps)
        limits.require("--step", options.step, 0, last)
    if options.output.suffix.lower() == ".gif" and options.figure != "strip":
        raise GuardspaceError("a GIF shows the strip. Leave --figure out.")
    rendering = Rendering(scenario, trace, options.step, Theme(options.theme), options.width)
    rendering.write(options.figure, options.output)
    common.report(options, {"file": str(options.output)}, [f"Wrote {options.output}"])
