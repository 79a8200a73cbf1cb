"""A whole matrix, as LaTeX, Sage, Magma, GAP, MATLAB, numpy or a spreadsheet writes it.

There are three structures: a LaTeX environment, square brackets, and bare lines. The text around
the matrix may say what it is called, and over which field. Nothing is evaluated.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from guardspace.engine import limits
from guardspace.engine.algebra.notation.tokens import plain
from guardspace.engine.errors import GuardspaceError

Nested = list[Any]  # rows of entries, or matrices of coefficients

_ENVIRONMENT = re.compile(
    r"\\begin\{(\w{0,9}matrix\*?|array|tabular)\}(?:\[\w\])?(?:\{[lcr| ]+\})?"
)
_END = re.compile(r"\\end\{[^}]{0,20}\}")
_LABEL = re.compile(
    r"(?<![A-Za-z])([HGhg])\}?(?:_?\{?([0-9]{1,3})\}?)?(?:\(\w\))?\s{0,9}:?=[^=;]{0,80}$"
)
_SHAPE = re.compile(r"[(,]\s*(?:([0-9]{1,4})\s*,\s*)?([0-9]{1,4})\s*,\s*$")
_PAGE = re.compile(r"\b([A-Za-z])\w{0,30}\(:,:,([0-9]{1,3})\) =([^(]*?)(?=\w{1,31}\(:,:,|\Z)")
_TRANSPOSED = re.compile(
    r"(?:[\])]|matrix\}|array\})(?:\^\{?(?:[Tt]|\\top)\}?|(?<!['\"]\])\.?'|\.T|\.transpose\(\))[\s;$.,]{0,9}$"
)
_GALOIS_POLY = re.compile(
    r"(?:galois\.)?Poly(?:\.Str)?\((?:\[(?P<list>[^\[\]()]*)\]|(?P<text>[^,()\[\]]*))"
    r"(?P<rest>(?:[^()]|\([^()]*\)){0,200})\)"
)
_COMMENT = re.compile(r"(?:#|//|(?<!\\)%).*")
_GAP = re.compile(r"(?<=[^\s+*/^(-]) +(?=[^\s+*/^)-]|-\S)")
_SPLIT_TERM = re.compile(r"(?:^|\s)[^\szDx]+ \+ [^\szDx]+ [zDx]")
_SEVERAL = "it holds several matrices. Give one, or name them H0 = …, H1 = …."


class Pasted(NamedTuple):
    letter: str  # "H", "G", or empty if it has no name
    entries: Nested


def looks_whole(text: str) -> bool:
    """Whether a text is a whole matrix, and not a single entry."""
    return bool(re.search(r"[\[&;,\t]|\S\s*\n\s*\S|egin\{", text.strip()))


def _cells(line: str) -> list[str]:
    """A line's entries, parted by the first of tab, &, ; and comma that it has, or by spaces."""
    mark = next((each for each in "\t&;," if each in line), None)
    if mark:
        cells = line.strip(" ").removesuffix(",").split(mark)
    elif "'" in line or '"' in line:
        cells = re.split(r"""(?<=['"])\s+(?=['"])""", line.strip())
    elif _SPLIT_TERM.search(line) and "*" not in line:
        raise GuardspaceError(
            "a space may part two entries here, or two factors. Put commas between the entries."
        )
    else:
        cells = _GAP.split(line.strip())
    bare = (cell.strip().strip("'\"").strip() for cell in cells)
    # GAP displays 0 as a dot, and numpy a whole number as 1. or 1.0.
    return ["0" if cell == "." else re.sub(r"^(-?[0-9]+)\.0*$", r"\1", cell) for cell in bare]


def _lines(text: str, in_brackets: bool) -> list[list[str]]:
    """The rows of a text. A line that ends in a comma, a sign or MATLAB's dots goes on."""
    joined = re.sub(r"(?<=[,+*]) *\n|\.\.\. *\n|\n(?= *\+)", " ", text)
    is_one_line = "\n" not in joined.strip()
    by_semicolons = in_brackets or (is_one_line and re.search(r",|\w +\w", joined) is not None)
    rows = re.split("[;\n]" if by_semicolons else "\n", joined)
    return [_cells(row) for row in rows if row.strip(" \t,;")]


def _environments(text: str) -> Iterator[tuple[str, Nested]]:
    """The text before each LaTeX matrix environment, and its rows."""
    start = 0
    while begin := _ENVIRONMENT.search(text, start):
        if not (end := _END.search(text, begin.end())):
            raise GuardspaceError(f"\\begin{{{begin[1]}}} has no \\end.")
        body = re.sub(
            r"\\hline|\\[,;:!]|\\q?quad", " ", text[begin.end() : end.start()].replace("\\\\", "\0")
        )
        if "\0" not in body:  # In double quotes, TOML has made one backslash of the two.
            halved = re.sub(r"\\(?![a-zA-Z]{2})", "\0", body)
            counts = {row.count("&") for row in halved.split("\0") if row.strip()}
            body = halved if len(counts) == 1 else body
        rows = re.split(r"\0(?:\[[^\]]{0,9}\])?|\\cr", body)
        yield (
            text[start : begin.start()],
            [[cell.strip() for cell in row.split("&")] for row in rows if row.strip()],
        )
        start = end.end()


def _brackets(text: str) -> Iterator[tuple[str, Nested]]:
    """The text before each outermost pair of square brackets, and the entries inside."""
    stack: list[tuple[int, Nested]] = []
    start = 0
    for mark in re.finditer(r"[\[\]]", text):
        if mark[0] == "[":
            stack.append((mark.end(), []))
            limits.require("the depth of square brackets", len(stack), 0, 3)
            continue
        if not stack:
            raise GuardspaceError(f"the bracket at character {mark.end()} was never opened.")
        opened, inner = stack.pop()
        if not inner:
            body = text[opened : mark.start()]
            rows = _lines(body.replace("\n", " ") if stack and ";" not in body else body, True)
            inner = rows[0] if len(rows) == 1 else rows
        before = text[start : opened - 1] if not stack else ""
        if stack:
            stack[-1][1].append(inner)
        elif inner and not re.search(r"(?:[A-Z)]|(?:modulus|names) ?= ?)$", before[-20:]):
            yield before, inner
            start = mark.end()
    if stack:
        raise GuardspaceError(f"the bracket at character {stack[0][0]} is never closed.")


def _without_latex(text: str) -> str:
    """The text with commas for LaTeX's spacing, and without the sizes of its brackets."""
    return re.sub(r"\\q?quad", ",", re.sub(r"\\left|\\right", "", text))


def _bare(text: str) -> tuple[str, Nested]:
    """What follows the last equals sign. All the lines before it must be such headings too."""
    name, equals, body = text.rpartition("=")
    if any(line.strip() and "=" not in line for line in name.split("\n")[1:-1]):
        raise GuardspaceError(_SEVERAL)
    return name + equals, _lines(body, False)


def _spell_poly(match: re.Match[str]) -> str:
    """A `galois.Poly(…)` as a sum. galois lists the highest coefficient first."""
    if match["list"] is None:
        return match["text"]
    coefficients = match["list"].replace(",", " ").split()[:: 1 if "asc" in match["rest"] else -1]
    return " + ".join(f"{each}*z^{power}" for power, each in enumerate(coefficients))


def _as_rows(before: str, entries: Nested) -> Nested:
    """Entries cut into rows, where Sage or Magma gave the size and then one flat list."""
    if any(isinstance(each, list) for each in entries):
        return entries
    if not (shape := _SHAPE.search(before[-40:])):
        return [entries]
    last = max(int(shape[2]), 1)
    height, width = int(shape[1] or len(entries) // last), last
    if not shape[1] and ":=" not in before:  # One number is Magma's width, but Sage's height.
        if "matrix(" not in before:
            raise GuardspaceError("give both the number of rows and the number of columns.")
        height, width = width, height
    if height * width != len(entries):
        raise GuardspaceError(f"a {height} × {width} matrix cannot have {len(entries):,} entries.")
    return [entries[start : start + width] for start in range(0, len(entries), width)]


def matrices_in(text: str) -> list[Pasted]:
    """The matrices in a pasted text: at most one H, one G and one without a name.

    >>> matrices_in("H = [1 + z, z; 0, 1]")
    [Pasted(letter='H', entries=[['1 + z', 'z'], ['0', '1']])]
    >>> matrices_in("G0 = [1 1], G1 = [0 1]")
    [Pasted(letter='G', entries=[[['1', '1']], [['0', '1']]])]
    """
    limits.require("the number of characters", len(text), 0, limits.PASTED_CHARACTERS)
    text = _GALOIS_POLY.sub(_spell_poly, _COMMENT.sub("", plain(text).replace("\r", "")))
    text = _PAGE.sub(lambda page: f"{page[1]}{int(page[2]) - 1} = [{page[3]}]\n", text)
    if text.lstrip().startswith("{{"):  # Mathematica
        text = text.replace("{", "[").replace("}", "]")
    found = list(_environments(text)) or list(_brackets(_without_latex(text))) or [_bare(text)]
    if _TRANSPOSED.search(text[-60:]):
        rows = _as_rows(*found[0])
        if len(found) > 1 or len(set(map(len, rows))) > 1:
            raise GuardspaceError("write out the transposed matrix.")
        found = [(found[0][0].rstrip("0123456789, "), list(map(list, zip(*rows, strict=True))))]
    parts: dict[str, dict[int | None, Nested]] = {}
    rows = []
    for before, entries in found:
        label = _LABEL.search(before[-120:])
        if rows and not label and not before.strip(" \t\n,;"):  # Sage prints a bracket a row.
            rows += _as_rows("", entries)
            continue
        letter, index = (
            (label[1].upper(), int(label[2]) if label[2] else None) if label else ("", None)
        )
        if index in parts.setdefault(letter, {}):
            raise GuardspaceError(_SEVERAL)
        parts[letter][index] = rows = _as_rows(before, entries)
    return [Pasted(letter, _in_order(letter, blocks)) for letter, blocks in parts.items()]


def _in_order(letter: str, blocks: dict[int | None, Nested]) -> Nested:
    if len(blocks) == 1 and 0 not in blocks:
        return next(iter(blocks.values()))
    if missing := [index for index in range(len(blocks)) if index not in blocks]:
        raise GuardspaceError(
            f"{letter}{missing[0]} is missing. Give every coefficient, from {letter}0 on."
        )
    return [blocks[index] for index in range(len(blocks))]
