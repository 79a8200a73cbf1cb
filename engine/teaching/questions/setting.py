"""What exercises have in common: the field, the code and the symbols, set for hand work."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.formatting import SCREEN, Style
from guardspace.engine.arrays import Bools, Elements
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.code import Code
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.questions.parts import Formula, Matrices, Matrix, Part, Table
from guardspace.engine.teaching.workings.sums import Scribe, unknown_name
from guardspace.engine.wording import subscript, superscript

LARGEST_FIELD = 64  # in which anyone is asked to calculate
_WIDEST_CHECK = 20  # symbols
TRIES = 300
ERASED, RECEIVED = "∗", "•"
_SYMBOLS_IN_A_ROW = 20
_LETTERS_IN_A_ROW = 84


def is_for_hand(field: Field) -> bool:
    return field.order <= LARGEST_FIELD


def too_hard(code: Code, title: str, calculates: bool) -> str:
    """Why the exercise with this title is beyond hand work on this code; empty if it is not."""
    if (width := (code.memory + 1) * code.n) > _WIDEST_CHECK:
        return (
            f"one check of the {code} involves {width:,} symbols, but the limit for a question is "
            f"{_WIDEST_CHECK}. Choose a small code, such as the code of the example “welcome”."
        )
    if calculates and not is_for_hand(code.field):
        return (
            f"“{title}” needs a field of at most {LARGEST_FIELD} elements, because you must "
            "calculate by hand."
        )
    return ""


def _powers(field: Field) -> list[int]:
    """1, α, α², … until they repeat."""
    powers = [1]
    while (power := int(field.multiply(powers[-1], field.root))) != 1:
        powers.append(power)
    return powers


def scribe_of(field: Field) -> Scribe:
    """A scribe who writes powers of α if they can be tabulated, and else polynomials."""
    has_logarithms = (
        field.degree > 1 and is_for_hand(field) and len(_powers(field)) == field.order - 1
    )
    return Scribe(field, Style.POWER if has_logarithms else Style.POLYNOMIAL)


def _tables(labels: Sequence[str], columns: Sequence[Sequence[str]], most: int) -> Iterator[Table]:
    for start in range(0, len(columns), most):
        yield Table(
            list(zip(labels, zip(*columns[start : start + most], strict=True), strict=True))
        )


def field_tables(field: Field) -> list[Part]:
    """The table that one needs to calculate in a field: the inverses, or the powers of α."""
    if not is_for_hand(field) or field.order <= 3:
        return []
    if field.degree == 1:
        inverses = [(str(a), str(field.inverse(a))) for a in range(1, field.order)]
        return list(_tables(("$a$", "$1/a$"), inverses, _SYMBOLS_IN_A_ROW))
    if scribe_of(field).style is not Style.POWER:
        return []
    p, m = field.characteristic, field.degree
    powers = [
        (SCREEN.element(field, power), np.base_repr(power, p).zfill(m)) for power in _powers(field)
    ]
    highest = f"α{superscript(m - 1)}" if m > 2 else "α"
    about = (
        f"To multiply, add the exponents mod {field.order - 1}. To add, use the coefficients of "
        f"${highest}, {'…, ' if m > 2 else ''}1$ in this table, each mod {p}."
    )
    return [about, *_tables(("power", "digits"), powers, 56 // (m + 1))]


def polynomials(letter: str, scribe: Scribe, coefficients: Elements) -> list[Part]:
    """H(z) or G(z); by its coefficients if it is too wide for a page."""
    rows = SCREEN.matrix(scribe.field, coefficients, scribe.style)
    if sum(3 + max(map(len, column)) for column in zip(*rows, strict=True)) <= _LETTERS_IN_A_ROW:
        return [Matrices([Matrix(f"{letter}(z) =", rows)])]
    blocks = (
        numbers(f"{letter}{subscript(i)} =", scribe, each) for i, each in enumerate(coefficients)
    )
    return [Formula(f"{letter}(z) = {letter}₀ + {letter}₁z + …"), Matrices(list(blocks))]


def numbers(name: str, scribe: Scribe, entries: Elements, group: int = 0) -> Matrix:
    return Matrix(name, [list(map(scribe.element, row)) for row in entries.tolist()], group)


def about_code(code: Code) -> list[Part]:
    """The code's size, field and H(z), so that an exercise stands alone."""
    field = code.field
    arithmetic = f"all arithmetic is mod ${SCREEN.prime(field.characteristic)}$"
    if field.degree > 1:
        arithmetic = f"${SCREEN.modulus(field).replace('x', 'α')} = 0$"
    where = f", where {arithmetic}" if is_for_hand(field) else ""
    sizes = f"$n = {code.n}$, $k = {code.k}$ and $ν = {code.memory}$"
    scribe = scribe_of(field) if is_for_hand(field) else Scribe(field)
    return [
        f"The code has {sizes}. Its field is ${SCREEN.field(field)}${where}.",
        *polynomials("H", scribe, code.parity_check),
    ]


def conventions(code: Code) -> str:
    terms = ["H₀vₜ", *(f"H{subscript(i)}vₜ₋{subscript(i)}" for i in range(1, code.memory + 1))]
    shown = terms if len(terms) <= 4 else [*terms[:2], "…", terms[-1]]
    return (
        f"A codeword is a row of blocks $v₀, v₁, …$ of {code.n} symbols each. The blocks before "
        "and after it are zero, and count as received. With $Hᵢ$ the coefficient of $zⁱ$ in "
        f"$H(z)$, the parity checks say that ${' + '.join(shown)} = 0$ for every $t$. "
        f"An erasure is written ${ERASED}$, or $x$ with its number."
    )


def symbol_tables(n: int, cells: Sequence[str], label: str) -> list[Part]:
    """Blocks and symbols under their numbers, in as few rows of like length as fit on a page."""
    blocks, widest = len(cells) // n, max(3, *map(len, cells))
    most = max(_SYMBOLS_IN_A_ROW * 3 // widest // n, 1)
    each = -(-blocks // -(-blocks // most))
    tables: list[Part] = []
    for first in range(0, blocks, each):
        own = range(first, min(first + each, blocks))
        positions = range(own.start * n, own.stop * n)
        rows = [
            ("block", list(map(str, own))),
            ("symbol", list(map(str, positions))),
            (label, [cells[position] for position in positions]),
        ]
        tables.append(Table(rows, n if any(cells) else 1))  # Empty cells are each a box.
    return tables


def received(scenario: Scenario, with_names: bool = False) -> list[Part]:
    field = scenario.code.field
    scribe = scribe_of(field)

    def cell(position: int, value: int) -> str:
        if scenario.pattern.erased[position]:
            return unknown_name(position) if with_names else ERASED
        return scribe.element(value) if is_for_hand(field) else RECEIVED

    cells = [cell(*each) for each in enumerate(scenario.sent.tolist())]
    return symbol_tables(scenario.code.n, cells, "received")


def sent_through(code: Code, erased: Bools, stream: Stream, window: int | None = None) -> Scenario:
    """A codeword that is not all zero, with these erasures. Blocks are added if it needs them."""
    length = max(erased.size, code.n * (len(code.generator) + 2))
    pattern = Pattern(np.pad(erased.ravel(), (0, length - erased.size)))
    while True:
        scenario = Scenario(code, pattern, window=window, seed=stream.below(10**6))
        if scenario.sent.any():
            return scenario


def _with_bursts(like: Scenario, stream: Stream) -> Scenario:
    """The code and the decoder of `like` on a short random pattern: a burst and a few erasures."""
    code = like.code
    blocks = max(min(3 * (code.memory + 2), 32 // code.n), code.memory + 3)
    erased = stream.uniforms(blocks * code.n) < 0.4 * (code.n - code.k) / code.n
    length = 2 + stream.below((code.memory + 1) * code.n + 1)
    start = stream.below(blocks * code.n - length)
    erased[start : start + length] = True
    drawn = sent_through(code, erased, stream, like.window)
    return replace(drawn, strategy=like.strategy, block=like.block)


def with_bursts(like: Scenario, stream: Stream, is_wanted: Callable[[Scenario], bool]) -> Scenario:
    """The first random scenario with a burst that is wanted; or the last one tried, if none is."""
    for _ in range(TRIES):
        if is_wanted(scenario := _with_bursts(like, stream)):
            break
    return scenario


def scattered(size: int, count: int, stream: Stream) -> Bools:
    """A mask of `size` places, of which `count` are chosen at random."""
    return np.asarray(np.argsort(stream.uniforms(size)) < count)
