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
    add("scenario", nargs="?", default="welcome", help="a file or an example, whose code is used")
    add(
        "--count",
        type=int,
        default=len(sheets.TOPICS),
        metavar="N",
        help="exercises on a sheet (default %(default)s)",
    )
    add("--seed", type=int, default=1, metavar="S", help="the number of the sheet (default 1)")
    add(
        "--sheets",
        type=int,
        default=1,
        metavar="N",
        help="so many sheets, with the seeds from S on",
    )
    names = ",".join(topic.name for topic in sheets.TOPICS)
    add("--kinds", metavar="K", help=f"some of {names} (default: all that suit the code)")
    add("--title", default=sheets.TITLE, metavar="TEXT")
    add("-o", "--output", type=Path, required=True, metavar="FILE", help=".pdf or .tex")
    add("--solutions", type=Path, metavar="FILE", help="write the worked solutions here")


def run(options: Namespace) -> None:
    paths = [path for path in (options.output, options.solutions) if path]
    needs_qt = [worksheets.needs_qt(path) for path in paths]
    if len({str(path.resolve()).casefold() for path in paths}) < len(paths):
        raise GuardspaceError("the solutions need a file of their own.")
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
