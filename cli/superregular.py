"""`guardspace superregular`"""

from argparse import ArgumentParser, Namespace

from guardspace.cli import common
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.errors import at


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "column", help='the first column, such as "1, a, a^3, a", or the whole matrix'
    )
    parser.add_argument("--field", required=True, metavar="F", help='such as "GF(8)"')
    parser.add_argument("--modulus", metavar="M", help="the Conway polynomial by default")
    common.add_limit(parser)


def run(options: Namespace) -> None:
    field = common.chosen_field(options)
    with at("the column"):
        matrix = Toeplitz.parse(field, options.column)
    findings = matrix.check(limit=options.limit)
    record = {name: common.finding_record(finding) for name, finding in findings.items()}
    rows = [
        ("superregular", findings["superregular"]),
        ("reverse-superregular", findings["reverse"]),
    ]
    heading = f"{len(matrix)} × {len(matrix)} Toeplitz matrix over {field}"
    lines = [heading, *matrix.remarks, *common.aligned(rows)]
    common.report(options, {**record, "remarks": list(matrix.remarks)}, lines)
