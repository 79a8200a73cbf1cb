"""G(z) over GF(2) by its octal generators or its taps, as textbooks and MATLAB give it."""

import re

from guardspace.engine import limits
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.decorations import COMMENT
from guardspace.engine.algebra.notation.tokens import plain
from guardspace.engine.algebra.polynomial_matrices import stacked, trimmed
from guardspace.engine.arrays import Elements
from guardspace.engine.codes.entries import Entries, Given, as_rows_or_text, read_matrix, shown_back
from guardspace.engine.codes.generator_numbers import Rows, doubts_about_octal, number_rows
from guardspace.engine.errors import GuardspaceError, quoted

BIT_ORDERS = ("high-first", "low-first")
_ARGUMENT = r"\s*(\[[^\[\]]*\]|\{[^{}]*\}|[0-9]+)\s*"
_CALL = re.compile(rf"poly2trellis\s*\({_ARGUMENT},{_ARGUMENT}(?:,{_ARGUMENT})?\)")
_BEFORE_THE_CALL = re.compile(r"\s*(?:>>\s*)?(?:\w+\s*=\s*)?")
_NAMED = re.compile(r"""\s*+(octal|taps) *+= *+["']?([^"']*+)["']?\s*+""")
BINARY = Field.prime(2)


def is_trellis_call(text: str) -> bool:
    return "poly2trellis" in text


def _matrix(taps: Rows) -> Elements:
    longest = max(len(each) for row in taps for each in row)
    limits.require("the constraint length", longest, 1, limits.DEGREE + 1)
    columns = stacked(BINARY, [BINARY.array(list(map(int, each))) for row in taps for each in row])
    return trimmed(columns.reshape(longest, len(taps), -1))


def _taps(octal: Rows, lengths: list[int]) -> Rows:
    """Each row's numbers as so many bits, the highest first."""
    if len(lengths) != len(octal) or any(
        int(each, 8) >> length for row, length in zip(octal, lengths, strict=True) for each in row
    ):
        raise GuardspaceError(
            "each row needs a constraint length, and no number in the row may have more bits "
            "than that length."
        )
    limits.require("the constraint length", max(lengths), 1, limits.DEGREE + 1)
    return [
        [f"{int(each, 8):0{length}b}" for each in row]
        for row, length in zip(octal, lengths, strict=True)
    ]


def _numbers_in(argument: str, digits: str) -> list[str]:
    items = re.findall(r"[^\s,;\[\]]+", argument)
    if wrong := [each for each in items if not re.fullmatch(f"[{digits}]{{1,90}}", each)]:
        raise GuardspaceError(
            f"{quoted(wrong[0])} is not understood in poly2trellis(…). Write the call as in "
            "poly2trellis(7, [171 133])."
        )
    return items


def _of_strings(argument: str, lengths: list[int]) -> Elements:
    """MATLAB's polynomial strings. Each stands for the binary number with the same digits.

    So with the constraint length K, the power x^(K − 1) is the current input, and 1 is the oldest.
    """
    if stray := re.search("[-/]", plain(argument)):
        raise GuardspaceError(
            f"poly2trellis takes sums of powers of x, with no {quoted(stray[0])}. For other "
            "entries, give G(z) as a matrix."
        )
    powers = read_matrix(BINARY, f"[{argument[1:-1]}]", "G").matrix
    if len(lengths) != powers.shape[1] or any(
        powers[length:, row].any() for row, length in enumerate(lengths)
    ):
        raise GuardspaceError(
            "each row needs a constraint length that is greater than the degree of its polynomials."
        )
    rows = powers[::-1].transpose(1, 2, 0).tolist()
    octal = [[f"{int(''.join(map(str, bits)), 2):o}" for bits in row] for row in rows]
    return _matrix(_taps(octal, lengths))


def _read_call(text: str) -> Given:
    """A whole poly2trellis(…), with its feedback if it has any."""
    text = COMMENT.sub("", text).replace("...", " ")
    if not (call := _CALL.search(text)):
        raise GuardspaceError(
            "write the call with numbers as its arguments, as in poly2trellis(7, [171 133])."
        )
    before, after = text[: call.start()], text[call.end() :].strip("; \t\r\n")
    if stray := after if _BEFORE_THE_CALL.fullmatch(before) else before:
        raise GuardspaceError(
            f"{quoted(stray)} is not understood. Give only the call of poly2trellis."
        )
    lengths = [limits.whole_number(each) for each in _numbers_in(call[1], "0-9")]
    has_strings = call[2].startswith("{") or '"' in call[2]
    if has_strings:
        matrix = _of_strings(call[2], lengths)
    else:
        matrix = _matrix(_taps(number_rows(call[2], "octal"), lengths))
    feedback = None
    if call[3]:
        rows = [[each] for each in _numbers_in(call[3], "0-7")]
        feedback = _matrix(_taps(rows, lengths))[:, :, 0]
        if not feedback[0].all():
            raise GuardspaceError(
                "each feedback number must have exactly as many bits as its constraint length, "
                "so that its highest bit is 1."
            )
    remark = f"The call is read as {shown_back(BINARY, matrix, feedback)}."
    if has_strings:
        remark += (
            " In the strings of poly2trellis, x is not the delay. The current input is the "
            "highest power of x that the constraint length allows. If you mean x as the delay, "
            "give the polynomials as a generator matrix, without poly2trellis."
        )
    return Given(matrix, (remark,), feedback)


def read_octal(text: str, bit_order: str = BIT_ORDERS[0]) -> Given:
    """D⁰ is the highest bit of a row's longest entry, or of its constraint length if that is given.

    >>> print(*read_octal("15, 17").remarks)
    The octal numbers are read with z⁰ in the highest bit, as [1 + z + z³, 1 + z + z² + z³].
    """
    is_high = bit_order == BIT_ORDERS[0]
    if is_trellis_call(text):
        if not is_high:
            raise GuardspaceError("poly2trellis has its own order of bits. Leave bit_order out.")
        return _read_call(text)
    rows = number_rows(text, "octal")
    taps = _taps(rows, [max(int(each, 8) for each in row).bit_length() for row in rows])
    matrix = _matrix([[each[:: 1 if is_high else -1] for each in row] for row in taps])
    remark = (
        f"The octal numbers are read with z⁰ in the {'highest' if is_high else 'lowest'} bit, as "
        f"{shown_back(BINARY, matrix)}."
    )
    return Given(matrix, (remark, *doubts_about_octal(rows)))


def read_taps(text: str) -> Given:
    """Each generator is a row of bits, with the tap of z⁰ first.

    >>> print(*read_taps("1101, 1111").remarks)
    The taps are read with z⁰ first, as [1 + z + z³, 1 + z + z² + z³].
    """
    matrix = _matrix(number_rows(text, "taps"))
    remark = f"The taps are read with z⁰ first, as {shown_back(BINARY, matrix)}."
    return Given(matrix, (remark,))


def gives_binary_generators(entries: object) -> bool:
    """Whether this is a text that needs no field: poly2trellis(…), octal = … or taps = …."""
    return isinstance(entries, str) and bool(is_trellis_call(entries) or _NAMED.fullmatch(entries))


def require_binary(field: Field) -> None:
    if field.order != 2:
        raise GuardspaceError(
            f"octal generators and binary taps give a code over GF(2), not {field.short_name}. "
            "Choose GF(2), or write the generators as polynomials."
        )


def read_generator(field: Field, entries: Entries) -> Given:
    """G(z) in any form: all that `read_matrix` takes, and over GF(2) generators as numbers."""
    entries = as_rows_or_text(entries)
    if not (isinstance(entries, str) and gives_binary_generators(entries)):
        return read_matrix(field, entries, "G")
    require_binary(field)
    if named := _NAMED.fullmatch(entries):
        return read_taps(named[2]) if named[1] == "taps" else read_octal(named[2])
    return read_octal(entries)
