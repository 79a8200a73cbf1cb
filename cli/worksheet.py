"""`guardspace worksheet`"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from guardspace.cli import common
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.files.library import load
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.worksheets import sheets
from guardspace.gui import system_libraries
from guardspace.gui.export import worksheets


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "scenario",
        nargs="?",
        default="welcome",
        help="a scenario file, or the id of a bundled example. The exercises use the code of this "
        "scenario (default: welcome)",
    )
    add(
        "--count",
        type=int,
        default=len(sheets.TOPICS),
        metavar="N",
        help="the number of exercises on each sheet (default %(default)s)",
    )
    add(
        "--seed",
        type=int,
        default=1,
        metavar="S",
        help="the seed of the random numbers that choose the exercises (default 1). The same seed "
        "gives the same sheet",
    )
    add(
        "--sheets",
        type=int,
        default=1,
        metavar="N",
        help="write N different sheets into one file (default 1). The first sheet uses the seed "
        "S, the second sheet uses the seed S+1, and so on",
    )
    names = ", ".join(f"“{topic.name}”" for topic in sheets.TOPICS)
    add(
        "--kinds",
        metavar="K",
        help="the kinds of exercise to include, with commas between them (default: all kinds "
        f"that are possible for the code). Use one or more of these values: {names}",
    )
    add("--title", default=sheets.TITLE, metavar="TEXT", help="the heading of each sheet")
    add(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="FILE",
        help="the file to write the exercises to, ending in .pdf or .tex",
    )
    add(
        "--solutions",
        type=Path,
        metavar="FILE",
        help="also write the worked solutions to this file",
    )


def run(options: Namespace) -> None:
    paths = [path for path in (options.output, options.solutions) if path]
    needs_qt = [worksheets.needs_qt(path) for path in paths]
    if len({str(path.resolve()).casefold() for path in paths}) < len(paths):
        raise GuardspaceError(
            "-o and --solutions name the same file. The solutions need a file of their own."
        )
    with at("--kinds"):
        topics = list(map(sheets.topic_named, options.kinds.split(","))) if options.kinds else []
    code = load(options.scenario).code
    order = sheets.Order(code, options.title, options.seed, options.count, topics, options.sheets)
    made = sheets.worksheets(order, Progress())
    if any(needs_qt):
        system_libraries.require(on_screen=False)
        from guardspace.gui.export import headless

        headless.start_qt()
    worksheets.write([each.questions() for each in made], options.output, Progress())
    if options.solutions:
        worksheets.write([each.solutions() for each in made], options.solutions, Progress())
    left_out = [] if topics else filter(None, (sheets.obstacle(t, code) for t in sheets.TOPICS))
    remarks = [f"Left out: {reason}" for reason in left_out]
    solutions = str(options.solutions) if options.solutions else None
    record = {"file": str(options.output), "solutions": solutions, "remarks": remarks}
    common.report(options, record, [*remarks, *(f"Wrote {path}" for path in paths)])
