"""A binary code by its octal generators or its taps, as textbooks and MATLAB give it."""

import re

from guardspace.engine import limits
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.decorations import COMMENT
from guardspace.engine.algebra.polynomial_matrices import stacked, trimmed
from guardspace.engine.arrays import Elements
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.entries import Given, read_matrix, shown_back
from guardspace.engine.codes.generator_numbers import Rows, doubts_about_octal, number_rows
from guardspace.engine.errors import GuardspaceError, quoted

BIT_ORDERS = ("high-first", "low-first")
_ARGUMENT = r"\s*(\[[^\[\]]*\]|\{[^{}]*\}|[0-9]+)\s*"
_CALL = re.compile(rf"poly2trellis\s*\({_ARGUMENT},{_ARGUMENT}(?:,{_ARGUMENT})?\)")
_BEFORE_THE_CALL = re.compile(r"\s*(?:>>\s*)?(?:\w+\s*=\s*)?")
_BINARY = Field.prime(2)


def is_trellis_call(text: str) -> bool:
    return "poly2trellis" in text


def _matrix(taps: Rows) -> Elements:
    longest = max(len(each) for row in taps for each in row)
    limits.require("the constraint length", longest, 1, limits.DEGREE + 1)
    columns = stacked(
        _BINARY, [_BINARY.array(list(map(int, each))) for row in taps for each in row]
    )
    return trimmed(columns.reshape(longest, len(taps), -1))


def _taps(octal: Rows, lengths: list[int]) -> Rows:
    """Each row's numbers as so many bits, the highest first."""
    if len(lengths) != len(octal) or any(
        int(each, 8) >> length for row, length in zip(octal, lengths, strict=True) for each in row
    ):
        raise GuardspaceError("each row needs a constraint length, in which its numbers fit.")
    limits.require("the constraint length", max(lengths), 1, limits.DEGREE + 1)
    return [
        [f"{int(each, 8):0{length}b}" for each in row]
        for row, length in zip(octal, lengths, strict=True)
    ]


def _numbers_in(argument: str, digits: str) -> list[str]:
    items = re.findall(r"[^\s,;\[\]]+", argument)
    if wrong := [each for each in items if not re.fullmatch(f"[{digits}]{{1,90}}", each)]:
        raise GuardspaceError(f"{quoted(wrong[0])} is not understood in poly2trellis(…).")
    return items


def _of_call(text: str) -> tuple[Elements, Elements | None]:
    """The numerators of a poly2trellis(…), and its feedback."""
    text = COMMENT.sub("", text).replace("...", " ")
    if not (call := _CALL.search(text)):
        raise GuardspaceError("write it with numbers, as poly2trellis(7, [171 133]).")
    before, after = text[: call.start()], text[call.end() :].strip("; \t\r\n")
    if stray := after if _BEFORE_THE_CALL.fullmatch(before) else before:
        raise GuardspaceError(f"{quoted(stray)} is not understood. Give the call alone.")
    lengths = [limits.whole_number(each) for each in _numbers_in(call[1], "0-9")]
    if call[2].startswith("{"):
        matrix = read_matrix(_BINARY, f"[{call[2][1:-1]}]", "G").matrix
        if len(lengths) != matrix.shape[1] or any(
            matrix[n:, row].any() for row, n in enumerate(lengths)
        ):
            raise GuardspaceError("each row needs a constraint length above its degree.")
    else:
        matrix = _matrix(_taps(number_rows(call[2], "octal"), lengths))
    if not call[3]:
        return matrix, None
    feedback = _matrix(_taps([[each] for each in _numbers_in(call[3], "0-7")], lengths))[:, :, 0]
    if not feedback[0].all():
        raise GuardspaceError("each feedback must have the highest bit of its constraint length.")
    return matrix, feedback


def from_octal(text: str, bit_order: str = BIT_ORDERS[0]) -> Code:
    """D⁰ is the highest bit of a row's longest entry, or of its constraint length if that is given.

    >>> print(*from_octal("15, 17").remarks)
    The octal numbers are read with z⁰ in the highest bit, as [1 + z + z³, 1 + z + z² + z³].
    """
    is_high = bit_order == BIT_ORDERS[0]
    if is_trellis_call(text):
        if not is_high:
            raise GuardspaceError("poly2trellis has its own order of bits. Leave bit_order out.")
        matrix, below = _of_call(text)
        remark = f"The call is read as {shown_back(_BINARY, matrix, below)}."
        return Code.generated(_BINARY, Given(matrix, (remark,), below))
    rows = number_rows(text, "octal")
    taps = _taps(rows, [max(int(each, 8) for each in row).bit_length() for row in rows])
    matrix = _matrix([[each[:: 1 if is_high else -1] for each in row] for row in taps])
    remark = (
        f"The octal numbers are read with z⁰ in the {'highest' if is_high else 'lowest'} bit, as "
        f"{shown_back(_BINARY, matrix)}."
    )
    return Code.generated(_BINARY, Given(matrix, (remark, *doubts_about_octal(rows))))


def from_taps(text: str) -> Code:
    """
    >>> print(*from_taps("1101, 1111").remarks)
    The taps are read with z⁰ first, as [1 + z + z³, 1 + z + z² + z³].
    """
    matrix = _matrix(number_rows(text, "taps"))
    remark = f"The taps are read with z⁰ first, as {shown_back(_BINARY, matrix)}."
    return Code.generated(_BINARY, Given(matrix, (remark,)))
