"""`guardspace construct`"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from guardspace.cli import common, output
from guardspace.engine.algebra.notation.formatting import TYPED
from guardspace.engine.codes.binomial import Binomial
from guardspace.engine.codes.classes import CLASSES, Property
from guardspace.engine.codes.code import Code, require_parameters
from guardspace.engine.codes.constructions import Extraction, smallest_moduli
from guardspace.engine.codes.findings import Finding, Verdict
from guardspace.engine.codes.search import find_code
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.codes.verdicts import classify
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.files.scenario_writer import dumps, save
from guardspace.engine.scenario import Scenario, clean_pattern


def add_arguments(parser: ArgumentParser) -> None:
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument(
        "--code",
        metavar="n,k,δ",
        help="construct a code with these parameters, for example 3,2,1. The three numbers are n "
        "(symbols in a block), k (message symbols in a block) and the degree δ. Without "
        "--binomial or --find, the code comes from a superregular matrix (Theorem V.7 of the "
        "paper, with Theorem V.12 or V.15)",
    )
    what.add_argument(
        "--moduli",
        type=int,
        metavar="SIZE",
        help="list the moduli for which the Toeplitz matrix of Theorem V.7 is superregular. A "
        "modulus (plural: moduli) is a polynomial that defines a field. The Toeplitz matrix has "
        "SIZE rows. The list contains only the suitable moduli of lowest degree",
    )
    parser.add_argument(
        "--characteristic",
        type=int,
        default=2,
        metavar="P",
        help="search among the fields GF(P^m), where P is a prime (default 2)",
    )
    parser.add_argument(
        "--field",
        metavar="F",
        help='construct the code over this field, such as "GF(32)", instead of searching for a '
        "field",
    )
    parser.add_argument(
        "--modulus",
        metavar="M",
        help="the irreducible polynomial that defines the field given with --field (default: the "
        "Conway polynomial, which is the standard choice)",
    )
    names = [kind.label.lower() for kind in CLASSES]
    how = parser.add_mutually_exclusive_group()
    how.add_argument(
        "--binomial",
        action="store_true",
        help="construct a complete-MDP code from binomial coefficients, by Lieb's method. The "
        "degree δ must be a multiple of n − k",
    )
    how.add_argument(
        "--find",
        type=str.lower,
        choices=names,
        help="try random codes until a code with the chosen property is found. The search is "
        "then repeated in smaller fields. The result is the code from the smallest field where "
        "the search succeeded",
    )
    parser.add_argument(
        "--seconds", type=float, default=5, help="the time limit for --find, in seconds (default 5)"
    )
    parser.add_argument(
        "--seed",
        type=int,
        default=1,
        help="the seed of the random numbers that --find uses (default 1)",
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FILE",
        help="write the scenario to this file instead of printing it",
    )


def _list_moduli(options: Namespace) -> None:
    fields = smallest_moduli(options.characteristic, options.moduli)
    moduli = [TYPED.modulus(field) for field in fields]
    record = {"size": options.moduli, "degree": fields[0].degree, "moduli": moduli}
    heading = (
        f"Size {options.moduli}: {len(moduli)} moduli of degree {fields[0].degree} make the "
        "matrix superregular, and no modulus of lower degree does."
    )
    common.report(options, record, [heading, *(f"  {modulus}" for modulus in moduli)])


def _extract(options: Namespace, n: int, k: int, degree: int) -> tuple[Code, Toeplitz, str]:
    try:
        extraction = Extraction.of(n, k, degree)
    except GuardspaceError as error:
        raise GuardspaceError(f"--code: {error} For other small parameters, use --find.") from None
    if options.field:
        field = common.chosen_field(options)
    else:
        field = smallest_moduli(options.characteristic, extraction.size)[0]
    matrix = Toeplitz.product(field, extraction.size)
    with at("--field"):
        code = extraction.code(matrix)
    # The search for a modulus has looked at every minor already, however many there are.
    reverse = matrix.check()["reverse"] if options.field else Finding(Verdict.YES)
    source = " The matrix is that of Theorem V.7." if reverse.verdict is Verdict.YES else ""
    return code, matrix, extraction.credit(reverse) + source


def _build(options: Namespace, n: int, k: int, degree: int) -> tuple[Code, Toeplitz | None, str]:
    """The code, the matrix that it is from, and where it comes from in words."""
    if options.binomial:
        field = common.chosen_field(options) if options.field else None
        with at("--binomial"):
            binomial = Binomial(n, k, degree)
            code = binomial.code(field)
        return code, None, binomial.credit(code)
    if options.find:
        kind = Property(options.find.replace("-", "_"))
        code, tries = find_code(n, k, degree, kind, options.seconds, options.seed)
        origin = (
            f"The code was found by trying {tries:,} random codes. The search did not succeed in "
            "any smaller field, but such a code may still exist in a smaller field."
        )
        return code, None, origin
    return _extract(options, n, k, degree)


def _construct(options: Namespace) -> None:
    with at("--code"):
        n, k, degree = common.whole_numbers(options.code, "n,k,δ", 3)
        require_parameters(n, k, degree)
    try:
        code, matrix, origin = _build(options, n, k, degree)
    except GuardspaceError as error:
        if options.binomial or options.field or not (other := Binomial.if_proven(n, k, degree)):
            raise
        raise GuardspaceError(
            f"{error} --binomial gives a proven complete-MDP code of this size, over "
            f"{other.least_field()}."
        ) from None
    findings = classify(code)
    verdicts = "; ".join(
        f"{Property(name).label}: {each.verdict}" for name, each in findings.items()
    )
    notes = f"{origin} {verdicts}."
    scenario = Scenario(code, clean_pattern(code), toeplitz=matrix, title=f"A {code}", notes=notes)
    if options.output:
        save(scenario, options.output)
    text = dumps(scenario)
    record = {name: common.finding_record(finding) for name, finding in findings.items()}
    wrote = f"Wrote {options.output}: a {code}. {notes}"
    lines = [wrote if options.output else output.as_redirectable(text.rstrip())]
    common.report(options, {"scenario": text, **record}, lines)


def run(options: Namespace) -> None:
    if options.modulus and not options.field:
        raise GuardspaceError(
            "--modulus needs --field. Name the field too, or leave --modulus out."
        )
    if options.binomial and options.code is None:
        raise GuardspaceError(
            "--binomial needs --code. Give the size of the code, as in --code 2,1,2."
        )
    if options.field and (options.find or options.code is None):
        raise GuardspaceError("--find and --moduli choose the field themselves. Leave --field out.")
    (_list_moduli if options.code is None else _construct)(options)
