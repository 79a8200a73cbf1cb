"""A check as a script that runs alone: the code, what Guardspace states, and how to test that.

The procedures are in `resources/scripts/`. They import nothing of Guardspace, and do all their
arithmetic through five functions, which exist once for galois and once for Sage. The check that
the program runs is the same text that the user can copy.
"""

import dataclasses
import functools
import re
import textwrap
from dataclasses import dataclass
from typing import NamedTuple

from guardspace.engine.algebra.band import Band
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.formatting import near_power_of_two
from guardspace.engine.codes.code import Code
from guardspace.engine.files.library import resource

SECONDS = 12.0  # A check that would take longer than this, by its estimate, is cut to a sample.
LIBRARIES = {"galois": "with_galois", "Sage": "with_sage"}
_HOW_TO_RUN = {
    "galois": 'Save it as check.py, and run "python check.py" after "pip install galois".',
    "Sage": 'Save it as check.sage, and run "sage check.sage".',
}
_IN_ASCII = str.maketrans(
    {"·": "*", "–": "-", "…": "...", "“": '"', "”": '"', "δ": "delta", "Ĥ": "H-hat"}
    | dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789", strict=True))
)
_WIDTH = 100


class Pace(NamedTuple):
    """Roughly how many seconds galois takes in one field, when it runs as plain Python."""

    product: float
    inverse: float
    by_coefficient: float  # a product with a coefficient of H(z), which may be a short integer

    @staticmethod
    def of(band: Band) -> "Pace":
        field = band.field
        bits = field.order.bit_length()
        if field.degree == 1:
            short = int(band.coefficients.max()).bit_length()
            product, by_coefficient = (1.5e-6 + 3e-12 * bits * each for each in (bits, short))
            return Pace(product, 5e-6 + 2e-10 * bits**2, by_coefficient + 1e-9 * bits)
        product = 2.5e-7 * bits if field.characteristic == 2 else 2e-5 * field.degree
        return Pace(product, 1.2 * bits * product, product)

    def dot(self, length: int) -> float:
        return 1.5e-4 + length * (self.by_coefficient + 1e-6)

    def elimination(self, rows: int, columns: int) -> float:
        """For a determinant or a row reduction. Many entries of a banded matrix are zero."""
        return min(rows, columns) * (4e-4 + self.inverse + rows * columns * self.product / 6)


class Part(NamedTuple):
    """Some calls of the script's procedures, whose comparisons are reported together."""

    topic: str
    calls: list[str]


@dataclass
class Script:
    """A check that is being put together. `remarks` say what it leaves out, and why."""

    subject: str
    band: Band  # the parity checks
    procedures: str  # the file in resources/scripts that its calls need
    data: dict[str, str] = dataclasses.field(
        default_factory=dict
    )  # the source text of each constant
    legend: str = ""  # explains `data` to a reader of the script
    preamble: str = ""  # a statement that runs before the parts
    parts: list[Part] = dataclasses.field(default_factory=list)
    remarks: list[str] = dataclasses.field(default_factory=list)
    is_sampled: bool = False
    seconds: float = 0.0  # an estimate of the time that galois needs

    @property
    def field(self) -> Field:
        return self.band.field

    @functools.cached_property
    def pace(self) -> Pace:
        return Pace.of(self.band)

    def add(self, topic: str, calls: list[str], seconds: float) -> None:
        self.parts.append(Part(topic, calls))
        self.seconds += seconds

    def add_product(self, code: Code) -> None:
        """Add the check of H(z)·G(z) = 0, since Guardspace derived one matrix from the other."""
        self.data["G"] = repr(code.generator.tolist())
        calls, length = ["check_product(G)"], len(code.generator)
        if code.own_encoder:
            calls.append(f"check_product({code.own_encoder.numerators.tolist()})")
            length += len(code.own_encoder.numerators)
        entries = (code.memory + length) * (code.n - code.k) * code.k
        seconds = entries * self.pace.dot(code.n * min(code.memory + 1, length) // 2)
        if seconds > SECONDS:
            self.remarks.append("H(z)·G(z) = 0 is left out, because it would take too long.")
        else:
            self.add("H(z)·G(z) = 0, coefficient by coefficient", calls, seconds)

    def text(self, library: str) -> str:
        """The whole script, for one of `LIBRARIES`. It is ASCII, so that any editor can save it."""
        about = [
            f"A check of {self.subject} with {library}, written by Guardspace.",
            _HOW_TO_RUN[library],
            "An element of the field is written as the integer whose digits in base P are its "
            "coefficients as a polynomial in the root of MODULUS. MODULUS, H and G list their "
            "coefficients from the lowest power up. Theorem numbers are those of Tomas, Rosenthal "
            'and Smarandache, "Decoding of convolutional codes over the erasure channel".',
            *filter(None, [self.legend, *self.remarks]),
        ]
        data = {"P": _prime(self.field), "MODULUS": _modulus(self.field), **self.data}
        statements = [f"    {self.preamble}"] if self.preamble else []
        for topic, calls in self.parts:
            statements += [*(_wrapped(call, "    ") for call in calls), f"    report({topic!r})"]
        sections = [
            "\n#\n".join(
                textwrap.fill(each, _WIDTH, initial_indent="# ", subsequent_indent="# ")
                for each in about
            ),
            "\n".join(_wrapped(f"{name} = {value}", "") for name, value in data.items()),
            "\n".join(["def check_what_guardspace_states():", *statements]),
            *map(_source, (LIBRARIES[library], "comparing", self.procedures)),
            "check_what_guardspace_states()\nconclude()\n",
        ]
        return re.sub("([⁰¹²³⁴-⁹]+)", r"^\1", "\n\n\n".join(sections)).translate(_IN_ASCII)


def _source(name: str) -> str:
    text = resource("scripts", f"{name}.py").decode().replace("\r\n", "\n")
    return text.partition("\n\n")[2].strip()


def _wrapped(statement: str, indent: str) -> str:
    """Break a statement into lines, after commas only, since those stand inside brackets."""
    first, *others = statement.split(", ")
    lines = [indent + first]
    for each in others:
        if len(lines[-1]) + len(each) + 3 > _WIDTH:
            lines[-1] += ","
            lines.append(f"{indent}    {each}")
        else:
            lines[-1] += f", {each}"
    return "\n".join(lines)


def _prime(field: Field) -> str:
    near = near_power_of_two(field.characteristic)
    if near is None:
        return str(field.characteristic)
    return f"2**{near[0]} {'-' if near[1] < 0 else '+'} {abs(near[1])}"


def _modulus(field: Field) -> str:
    return repr([int(each) for each in field.modulus] if field.degree > 1 else [0, 1])
