"""Binary generators as numbers: their rows, and what to write if they are of another kind."""

import re

from guardspace.engine import limits
from guardspace.engine.algebra.notation.decorations import COMMENT, LABEL
from guardspace.engine.algebra.notation.printed import printed_array
from guardspace.engine.algebra.notation.tokens import plain
from guardspace.engine.errors import GuardspaceError, quoted

Rows = list[list[str]]
_DIGITS = {"taps": "[01]{1,257}", "octal": "[0-7]{1,90}"}
_ANY = "[-~]?(?:0[xX][0-9a-fA-F]{1,64}|[0-9]{1,257})"


def _spelled(rows: Rows) -> str:
    return '"' + "; ".join(map(", ".join, rows)) + '"'


def _all_match(pattern: str, rows: Rows) -> bool:
    return all(re.fullmatch(pattern, item) for row in rows for item in row)


def _remedy(rows: Rows) -> str:
    """How to write numbers that are not of the kind that was expected."""
    if not _all_match(_ANY, rows):
        return "Write, for example, 171, 133 in octal, or 101, 111 as taps."
    if not _all_match("[^-~].*", rows):
        return (
            "A sign only inverts an output, which does not change what is recovered. Leave the "
            "sign out."
        )
    for key, pattern in _DIGITS.items():
        if _all_match(pattern, rows):
            kind = "binary taps" if key == "taps" else "octal"
            return f"If these are {kind}, write {key} = {_spelled(rows)}."
    numbers = [[int(each, 16 if "x" in each.lower() else 10) for each in row] for row in rows]
    taps = [[f"{each:0{max(row).bit_length()}b}"[::-1] for each in row] for row in numbers]
    octal = [[f"{each:o}" for each in row] for row in numbers]
    return (
        "If these are decimal or hexadecimal with z⁰ in the lowest bit, as in GNU Radio and "
        "libfec, "
        f"write taps = {_spelled(taps)} (or octal = {_spelled(octal)} with bit_order = "
        '"low-first").'
    )


def refuse_numbers_as_entries(rows: Rows) -> None:
    """For a generator matrix over GF(2), whose entries are whole numbers other than 0 and 1."""
    items = [item.strip() for row in rows for item in row]
    if _all_match(_ANY, [items]) and (
        large := [each for each in items if not re.fullmatch("-?[01]", each)]
    ):
        is_tall = len(rows) > len(rows[0]) and len(set(map(len, rows))) == 1
        by_input = zip(*rows, strict=True) if is_tall else rows
        remedy = _remedy([[item.strip() for item in row] for row in by_input])
        raise GuardspaceError(f"GF(2) has the elements 0 and 1, not {quoted(large[0])}. {remedy}")


def _without_labels(text: str) -> str:
    """G = … loses its name. The outputs g1 = …, g2 = … become one row, if they are in order."""
    labels = list(LABEL.finditer(text))
    if len(labels) < 2:
        return (
            LABEL.sub(" ", text) if labels and not text[: labels[0].start()].strip("\n $") else text
        )
    numbers = [int(each["index"] or -2) for each in labels]
    if numbers[0] not in (0, 1) or numbers != list(range(numbers[0], numbers[0] + len(numbers))):
        raise GuardspaceError("number the generators in order, as in g1 = 171, g2 = 133.")
    bodies = (
        re.sub(r"(?<=\b[01])[ ,]+(?=[01]\b)", "", each)
        for each in LABEL.sub("\0", text).split("\0")
    )
    return " ".join(re.sub(r"[;\n\[\]()]", " ", each) for each in bodies)


def _refuse_decimal(rows: Rows) -> None:
    """numpy prints decimal numbers, but people also type octal digits into an array."""
    if _all_match(_DIGITS["octal"], rows) and not _all_match(".", rows):
        octal = [[f"{int(each):o}" for each in row] for row in rows]
        raise GuardspaceError(
            "in Python, a number without 0o is decimal. If these are decimal, write octal = "
            f"{_spelled(octal)}. If they are octal already, write octal = {_spelled(rows)}."
        )


def number_rows(text: str, key: str) -> Rows:
    """A row for each input, with a number for each output. `key` is "octal" or "taps"."""
    text = COMMENT.sub("", text)
    has_octal_sign = re.search(r"\b0o?[0-9]", text)
    if key == "octal":
        text = re.sub(r"(?<=[0-9)\]])(?:₈|_\{?8\}?)(?![0-9])|\b0o", "", text)
    text, is_from_python = printed_array(_without_labels(plain(text)), order=2)
    lines = re.split(r"[;\n]|\]\s*,?\s*\[", text)
    rows = [items for line in lines if (items := re.findall(r"""[^\s,()\[\]{}'"$]+""", line))]
    if key == "octal" and is_from_python and not has_octal_sign:
        _refuse_decimal(rows)
    for item in (item for row in rows for item in row):
        if not re.fullmatch(_DIGITS[key], item):
            kind = "octal number" if key == "octal" else "row of binary taps"
            raise GuardspaceError(f"{quoted(item)} is not a valid {kind}. {_remedy(rows)}")
    if key == "taps" and rows and _all_match(".", rows):  # 1 0 1; 1 1 1
        rows = [list(map("".join, rows))]
    if not rows or len({len(row) for row in rows}) > 1 or len(rows) >= len(rows[0]):
        example = "171, 133 or 23, 35, 0; 0, 5, 13" if key == "octal" else "101, 111"
        raise GuardspaceError(
            "give a row for each input, and in each row a number for each output. A code needs "
            f"more outputs than inputs. For example: {example}."
        )
    limits.require("n", len(rows[0]), 2, limits.BLOCK_LENGTH)
    return rows


def doubts_about_octal(rows: Rows) -> tuple[str, ...]:
    is_binary = _all_match(_DIGITS["taps"], rows) and not _all_match(".", rows)
    return (
        (f"These numbers have only 0s and 1s, so they may not be octal. {_remedy(rows)}",)
        if is_binary
        else ()
    )
