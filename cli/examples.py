"""`guardspace examples`"""

from argparse import ArgumentParser, Namespace
from itertools import groupby

from guardspace.cli.common import report
from guardspace.engine.files.library import examples


def add_arguments(parser: ArgumentParser) -> None:
    parser.epilog = "You can give any of the listed ids to a command in place of a scenario file."


def run(options: Namespace) -> None:
    lines = []
    width = max(len(each.id) for each in examples()) + 2
    for group, members in groupby(examples(), key=lambda example: example.group):
        lines += [group, *(f"  {each.id:<{width}}{each.title}" for each in members)]
    records = [{"id": each.id, "title": each.title, "group": each.group} for each in examples()]
    report(options, {"examples": records}, lines)
