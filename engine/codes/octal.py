"""A binary code by its octal generators, as textbooks and MATLAB give it."""

import re

from guardspace.engine import limits
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.tokens import plain
from guardspace.engine.algebra.polynomial_matrices import trimmed
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.entries import Given, shown_back
from guardspace.engine.errors import GuardspaceError, quoted

BIT_ORDERS = ("high-first", "low-first")
_ARGUMENT = r"\s*(\[[^\[\]]*\]|[0-9]+)\s*"
_CALL = re.compile(rf"poly2trellis\s*\({_ARGUMENT},{_ARGUMENT}(?:,{_ARGUMENT})?\)")


def is_trellis_call(text: str) -> bool:
    return "poly2trellis" in text


def _rows(text: str) -> list[list[int]]:
    unmarked = re.sub(r"(?<=[0-9)\]])(?:₈|_\{?8\}?)|\b0o", "", text)
    lines = re.split(r"[;\n]|\]\s*,?\s*\[", plain(unmarked))
    rows = [items for line in lines if (items := re.findall(r"""[^\s,()\[\]{}'"$]+""", line))]
    for item in (item for row in rows for item in row):
        if not re.fullmatch("[0-7]{1,90}", item):
            raise GuardspaceError(
                f"{quoted(item)} is no octal number. Write, for example, 171, 133."
            )
    if not rows or len({len(row) for row in rows}) > 1 or len(rows) >= len(rows[0]):
        raise GuardspaceError(
            "give a row for each input, with a number for each output, and more outputs than "
            "inputs: 171, 133 or 23, 35, 0; 0, 5, 13."
        )
    limits.require("n", len(rows[0]), 2, limits.BLOCK_LENGTH)
    return [[int(item, 8) for item in row] for row in rows]


def from_octal(text: str, bit_order: str = BIT_ORDERS[0]) -> Code:
    """D⁰ is the highest bit of a row's longest entry, or of its constraint length if that is given.

    >>> print(*from_octal("15, 17").remarks)
    The octal numbers are read with z⁰ in the highest bit, as [1 + z + z³, 1 + z + z² + z³].
    """
    call = _CALL.search(text)
    if is_trellis_call(text) and (call is None or bit_order != BIT_ORDERS[0]):
        raise GuardspaceError(
            "write it with numbers, as poly2trellis(7, [171 133]), and no bit_order."
        )
    rows = _rows(call[2] if call else text)
    lengths = [max(row).bit_length() for row in rows]
    if call:
        stated = [limits.whole_number(each) for each in re.findall("[0-9]+", call[1])]
        if len(stated) != len(rows) or any(a < b for a, b in zip(stated, lengths, strict=True)):
            raise GuardspaceError("each row needs a constraint length, in which its numbers fit.")
        lengths = stated
    field = Field.prime(2)
    longest = limits.require("the constraint length", max(lengths), 1, limits.DEGREE + 1)
    matrix = field.zeros((longest, len(rows), len(rows[0])))
    is_high = bit_order == BIT_ORDERS[0]
    for index, (row, length) in enumerate(zip(rows, lengths, strict=True)):
        for power in range(length):
            bit = length - 1 - power if is_high else power
            matrix[power, index] = [each >> bit & 1 for each in row]
    remark = (
        f"The octal numbers are read with z⁰ in the {'highest' if is_high else 'lowest'} bit, as "
        f"{shown_back(field, matrix)}."
    )
    below = None
    if call and call[3]:
        below = field.zeros((longest, len(rows)))
        for index, (each, length) in enumerate(
            zip(re.findall("[0-7]+", call[3]), lengths, strict=True)
        ):
            below[:length, index] = list(map(int, f"{int(each, 8):0{length}b}"))
    return Code.generated(field, Given(trimmed(matrix), (remark,), below))
