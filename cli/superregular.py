"""`guardspace superregular`"""

from argparse import ArgumentParser, Namespace

from guardspace.cli import common
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.errors import at


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "column",
        help='the first column of a lower triangular Toeplitz matrix, such as "1, a, a^3, a", or '
        "the whole matrix. The letter a is the root of the modulus",
    )
    parser.add_argument(
        "--field", required=True, metavar="F", help='the field of the entries, such as "GF(8)"'
    )
    parser.add_argument(
        "--modulus",
        metavar="M",
        help="the irreducible polynomial that defines the field (default: the Conway polynomial)",
    )
    common.add_limit(parser)
    parser.epilog = (
        "The matrix is superregular if all its minors are nonzero, except the minors that the "
        "triangular shape forces to be zero. The reverse of the matrix is the Toeplitz matrix "
        "whose first column is in the opposite order."
    )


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
