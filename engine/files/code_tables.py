"""Reading the tables of a scenario file that give a code or a Toeplitz matrix."""

import re
from typing import Any

from guardspace.engine import limits
from guardspace.engine.algebra.declarations import declarations_in
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.orders import parse_order
from guardspace.engine.codes.binary_generators import (
    BINARY,
    BIT_ORDERS,
    gives_binary_generators,
    require_binary,
)
from guardspace.engine.codes.binomial import Binomial
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.entries import as_rows_or_text, modulus_remarks
from guardspace.engine.codes.octal import from_octal, from_taps
from guardspace.engine.codes.puncturing import punctured, read_puncturing
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.errors import GuardspaceError, at, quoted
from guardspace.engine.files.toml_keys import Table

SOURCES = ("parity_check", "generator", "octal", "taps", "random", "binomial")
_KEYS = ("field", "modulus", "bit_order", "puncture", *SOURCES)
_COEFFICIENT = re.compile("([hg])_?([0-9]{1,3})", re.IGNORECASE)


def _field(table: Table) -> Field:
    name = table.text("field")
    modulus = table.text("modulus", "")
    with table.at("field"):
        parse_order(name)
    with at(table.name):
        return Field.parse(name, modulus)


def _field_if_any(table: Table) -> Field | None:
    return _field(table) if "field" in table or "modulus" in table else None


def _size(table: Table) -> tuple[int, int, int]:
    n = table.integer("n", 2, limits.BLOCK_LENGTH)
    return n, table.integer("k", 1, n - 1), table.integer("degree", 0, limits.DEGREE)


def _binary(table: Table, key: str) -> Code:
    """By octal numbers or by taps."""
    text = table.get(key, (str, list, int), "text in quotes")
    if key == "taps" and isinstance(text, list):
        text = str(text)
    if not isinstance(text, str):  # TOML has by now lost how the numbers were written.
        example = "101, 111" if key == "taps" else "171, 133"
        raise GuardspaceError(
            f'{table.name} {key}: write it as text in quotes, such as "{example}".'
        )
    order = table.text("bit_order", BIT_ORDERS[0]).strip().lower().replace("_", "-")
    with table.at("bit_order"):
        if order not in BIT_ORDERS:
            raise GuardspaceError(f"it must be {' or '.join(BIT_ORDERS)}, not {quoted(order)}.")
    field = _field_if_any(table)
    with table.at(key):
        require_binary(field or BINARY)
        return from_taps(text) if key == "taps" else from_octal(text, order)


def _require_entries(rows: list[Any], depth: int = 1) -> None:
    for number, row in enumerate(rows, start=1):
        if isinstance(row, list) and depth < 3:
            _require_entries(row, depth + 1)
        elif type(row) not in (str, int) or depth == 1:
            what = f"row {number} must be a list of" if depth == 1 else "its entries must be"
            raise GuardspaceError(f"{what} polynomials in quotes.")


def _by_matrix(table: Table, key: str) -> Code:
    given = table.get(
        key, (list, str), 'a list of rows, such as [["1 + z", "1"]], or a pasted matrix'
    )
    given = as_rows_or_text(given)
    with table.at(key):
        declared = declarations_in(given).field if isinstance(given, str) else None
    if key == "generator" and gives_binary_generators(given):
        declared = BINARY
    field = _field_if_any(table) or declared or _field(table)
    with table.at(key):
        if isinstance(given, list):
            _require_entries(given)
        build = Code.from_generator if key == "generator" else Code.from_parity_check
        return build(field, given)


def _with_coefficients_gathered(content: Any) -> Any:
    """The keys H0, H1, … or G0, G1, … as one list."""
    if not isinstance(content, dict):
        return content
    matches = {key: match for key in content if (match := _COEFFICIENT.fullmatch(key))}
    blocks = {(match[1].upper(), int(match[2])): content[key] for key, match in matches.items()}
    if not blocks:
        return content
    letter = min(blocks)[0]
    key = "generator" if letter == "G" else "parity_check"
    if sorted(blocks) != [(letter, index) for index in range(len(matches))] or key in content:
        raise GuardspaceError(
            "[code]: give either H0, H1, … or G0, G1, …, and do not skip a number."
        )
    matrices = (blocks[each] for each in sorted(blocks))
    rows = [
        m if isinstance(m, list) and all(isinstance(r, list) for r in m) else [m] for m in matrices
    ]
    return {name: value for name, value in content.items() if name not in matches} | {key: rows}


def code_in(top: Table) -> Code:
    table = top.table("code", _KEYS, _with_coefficients_gathered)
    code = _before_puncturing(table)
    if "puncture" not in table:
        return code
    given = table.get("puncture", (list, str), "a list of rows, such as [[1, 0, 1], [1, 1, 0]]")
    with table.at("puncture"):
        return punctured(code, read_puncturing(str(given)))


def _before_puncturing(table: Table) -> Code:
    source = table.one_of(*SOURCES)
    if "bit_order" in table and source != "octal":
        raise GuardspaceError(
            "[code] bit_order: this key can be used only together with the key octal. Delete "
            "bit_order, or give octal."
        )
    if source in ("octal", "taps"):
        return _binary(table, source)
    if source == "binomial":
        size = _size(table.table("binomial", ["n", "k", "degree"]))
        given = _field_if_any(table)
        with table.at("binomial"):
            code = Binomial(*size).code(given)
    elif source == "random":
        field = _field(table)
        shape = table.table("random", ["n", "k", "degree", "seed"])
        size, seed = _size(shape), shape.integer("seed", 0, limits.SEED, 1)
        with table.at("random"):
            code = Code.random(field, *size, seed)
    else:
        code = _by_matrix(table, source)
    return code.remarking(*modulus_remarks(code.field, table.text("modulus", "")))


def toeplitz_in(top: Table, code: Code) -> Toeplitz:
    table = top.table("toeplitz", ["field", "modulus", "column"])
    field = _field_if_any(table) or code.field
    column = table.get("column", (str, int, list), "text in quotes")
    with table.at("column"):
        return Toeplitz.parse(field, str(column))
