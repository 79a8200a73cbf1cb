"""The rows and entries of one matrix: in a LaTeX environment, in brackets, or as bare lines."""

import re
from typing import Any

from guardspace.engine import limits
from guardspace.engine.errors import GuardspaceError

Nested = list[Any]  # rows of entries, or matrices of coefficients

ENVIRONMENT = re.compile(r"\\begin\{(\w{0,9}matrix\*?|array|tabular)\}(?:\[\w\])?(?:\{[lcr| ]+\})?")
_END = re.compile(r"\\end\{[^}]{0,20}\}")
_BRACKET = re.compile(r"[\[\]]")
_GAP = re.compile(r"(?<=[^\s+*/^(-]) +(?=[^\s+*/^)-]|-\S)")
_SPLIT_TERM = re.compile(r"(?:^|\s)[^\szDx]+ \+ [^\szDx]+ [zDx]")
_TAPS = re.compile(r"[0-9]+(?: +[0-9]+)+ *")


class Unread(Exception):
    """At this offset stands something that is neither an entry nor a known decoration."""


def _cells(line: str) -> list[str]:
    """A line's entries, parted by the first of tab, &, ; and comma that it has, or by spaces."""
    mark = next((each for each in "\t&;," if each in line), None)
    if mark:
        cells = line.strip(" ").removesuffix(",").split(mark)
    elif "'" in line or '"' in line:
        cells = re.split(r"""(?<=['"])\s+(?=['"])""", line.strip())
    elif _SPLIT_TERM.search(line) and "*" not in line:
        raise GuardspaceError(
            "a space here could separate two entries, or two factors of one entry. Put commas "
            "between the entries."
        )
    else:
        cells = _GAP.split(line.strip())
    bare = (cell.strip().strip("'\"").strip() for cell in cells)
    # GAP displays 0 as a dot, and numpy a whole number as 1. or 1.0.
    return ["0" if cell == "." else re.sub(r"^(-?[0-9]+)\.0*$", r"\1", cell) for cell in bare]


def lines(text: str, in_brackets: bool) -> list[list[str]]:
    """The rows of a text. A line that ends in a comma, a sign or MATLAB's dots goes on."""
    joined = re.sub(r"(?<=[,+*]) *\n|\.\.\. *\n|\n(?= *\+)", " ", text)
    is_one_line = "\n" not in joined.strip()
    by_semicolons = in_brackets or (is_one_line and re.search(r",|\w +\w", joined) is not None)
    rows = re.split("[;\n]" if by_semicolons else "\n", joined)
    return [_cells(row) for row in rows if row.strip(" \t,;")]


def environment(text: str, begin: re.Match[str]) -> tuple[Nested, int]:
    """The rows of a LaTeX matrix, and where it ends."""
    if not (end := _END.search(text, begin.end())):
        raise GuardspaceError(f"\\begin{{{begin[1]}}} has no \\end. Paste the whole environment.")
    body = text[begin.end() : end.start()].replace("\\\\", "\0")
    body = re.sub(r"\\hline|\\[,;:!]|\\q?quad", " ", body)
    if "\0" not in body:  # In double quotes, TOML has made one backslash of the two.
        halved = re.sub(r"\\(?![a-zA-Z]{2})", "\0", body)
        counts = {row.count("&") for row in halved.split("\0") if row.strip()}
        body = halved if len(counts) == 1 else body
    rows = re.split(r"\0(?:\[[0-9.-]{1,6} ?[a-z]{2}\])?|\\cr", body)
    return [[cell.strip() for cell in row.split("&")] for row in rows if row.strip()], end.end()


def brackets(text: str, start: int, depth: int = 1) -> tuple[Nested, int]:
    """What the square bracket at `start` holds, which is entries or else brackets; and its end."""
    limits.require("the depth of square brackets", depth, 1, 3)
    inner: Nested = []
    place = start + 1
    while mark := _BRACKET.search(text, place):
        between = text[place : mark.start()]
        if mark[0] == "]" and not inner:
            body = re.sub(r"\\q?quad", ",", between)
            rows = lines(body.replace("\n", " ") if depth > 1 and ";" not in body else body, True)
            return rows[0] if len(rows) == 1 else rows, mark.end()
        if stray := re.search(r"[^\s,;]", between):
            raise Unread(place + stray.start())
        if mark[0] == "]":
            return inner, mark.end()
        entries, place = brackets(text, mark.start(), depth + 1)
        inner.append(entries)
    raise GuardspaceError(
        f"line {text.count(chr(10), 0, start) + 1}: a bracket is never closed. Add the closing "
        "bracket."
    )


def with_square_brackets(text: str) -> str:
    """Round and curly brackets that hold a list, or only such brackets, are made square.

    >>> with_square_brackets("G(D) = ((1 + D)(1 + D^2), 1), H = {{z, 1}}")
    'G(D) = [(1 + D)(1 + D^2), 1], H = [[z, 1]]'
    """
    squared = list(text)
    stack: list[int] = []
    lists: set[int] = set()
    for mark in re.finditer(r"[(\[{]|[)\]}]|(?<!\\)[,;]|\\q?quad", text):
        if mark[0] in "([{":
            stack.append(mark.start())
        elif mark[0] not in ")]}":
            lists.update(stack[-1:])
        elif stack and text[start := stack.pop()] != "[":
            is_call = start > 0 and re.match(r"[\w^)}\\]", text[start - 1])
            if not is_call and (start in lists or _TAPS.fullmatch(text, start + 1, mark.start())):
                squared[start], squared[mark.start()] = "[", "]"
                lists.update(each for each in stack[-1:] if text[each] == text[start])
    return "".join(squared)
