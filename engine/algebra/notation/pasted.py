"""A whole matrix, as LaTeX, Sage, Magma, GAP, MATLAB, numpy, a spreadsheet or a class writes it.

The text is read from end to end. Each character belongs to a matrix, to its label or to a known
decoration, and anything else is refused with its place. Nothing is evaluated.
"""

import re
from dataclasses import dataclass
from typing import NamedTuple

from guardspace.engine import limits
from guardspace.engine.algebra.notation import decorations, rows
from guardspace.engine.algebra.notation.rows import Nested, Unread
from guardspace.engine.algebra.notation.tokens import plain
from guardspace.engine.errors import GuardspaceError, quoted

_GALOIS_POLY = re.compile(
    r"(?:galois\.)?Poly(?:\.Str)?\((?:\[(?P<list>[^\[\]()]*+)\]"
    r"|(?P<text>(?:[^,()\[\]]|\([^,()]*+\))*+))"
    r"""(?:,\s*+(?:order=["'](?P<order>asc|desc)["']"""
    r"|(?:field=)?[A-Za-z][\w.]*+(?:\([0-9^*]++\))?))*+\)"
)
_END_OF_BARE = re.compile(
    rf"(?<=[\s,;$&])(?:and[ $]+)?(?:{decorations.LABEL.pattern}|over\b)|`|\\(?:text|in\b|end|\]|\))"
    r"|\[|\\begin|^\}|^(?:sage:|gap>|>)|\Z",
    re.MULTILINE,
)
_SEVERAL = (
    "the text holds several matrices. Give only one matrix. If they are the coefficients of one "
    "matrix, name them H0 = …, H1 = …."
)


class Pasted(NamedTuple):
    letter: str  # "H", "G", or empty if it has no name
    entries: Nested


@dataclass
class _Part:
    """What follows one label."""

    name: str = ""
    index: str = ""
    is_page: bool = False  # whether it is surely a coefficient
    entries: Nested | None = None

    @property
    def letter(self) -> str:
        return self.name[-1].upper() if re.search(r"(?:^|_)[HGhg]$", self.name) else ""


def looks_whole(text: str) -> bool:
    """Whether a text is a whole matrix, and not a single entry."""
    return bool(re.search(r"[\[&;,\t=]|\S\s*\n\s*\S|egin\{", text.strip()))


def _spell_poly(match: re.Match[str]) -> str:
    """A `galois.Poly(…)` as a sum. galois lists the highest coefficient first."""
    if match["list"] is None:
        return match["text"]
    coefficients = match["list"].replace(",", " ").split()[:: 1 if match["order"] == "asc" else -1]
    return " + ".join(f"{each}*z^{power}" for power, each in enumerate(coefficients))


def _unwrapped(text: str) -> str:
    """GAP ends a line with a backslash, even inside a number. Later lines keep their numbers."""
    lines = re.split(r"(?<!\\)\n", text)
    return "\n".join(each.replace("\\\n", "") + "\n" * each.count("\\\n") for each in lines)


def _prepared(text: str) -> str:
    text = decorations.COMMENT.sub("", re.sub(r"\r\n?", "\n", plain(text)))
    text = text if "\\begin" in text or "\\\\" in text else _unwrapped(text)
    text = _GALOIS_POLY.sub(_spell_poly, re.sub(r"\\(?:left|right|[bB]ig+[lr]?)\b", " ", text))
    return rows.with_square_brackets(text)


def _as_rows(entries: Nested, opening: re.Match[str] | None, is_magma: bool) -> Nested:
    """Entries cut into rows, where Sage or Magma gave the size and then one flat list."""
    is_flat = not any(isinstance(each, list) for each in entries)
    if not (opening and opening["first"]):
        return [entries] if is_flat else entries
    flat = entries if is_flat else [entry for row in entries for entry in row]
    first = max(int(opening["first"]), 1)
    height, width = first, int(opening["second"] or len(flat) // first)
    if not opening["second"] and is_magma:  # One number is Magma's width, but Sage's height.
        height, width = width, height
    elif not opening["second"] and "matrix(" not in opening[0]:
        raise GuardspaceError("give both the number of rows and the number of columns.")
    if height * width != len(flat) or not width or not (is_flat or len(entries) == height):
        raise GuardspaceError(
            f"a {height} × {width} matrix cannot have these {len(flat):,} entries. Check the "
            "size, and the number of entries in each row."
        )
    return [flat[start : start + width] for start in range(0, len(flat), width)]


class _Scanner:
    def __init__(self, text: str) -> None:
        self.text, self.place = text, 0
        self.parts = [_Part()]
        self._is_magma = False
        self._rows_end = -1  # where the last bracket ended, which another may follow as a row

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.place):
            self.place = match.end()
        return match

    def read(self) -> list[_Part]:
        while self.place < len(self.text):
            if self._take(decorations.DECORATION):
                continue
            if label := self._take(decorations.LABEL):
                self._label(label)
            elif self.text[self.place] == "}" and self.parts[-1].is_page:
                self.place += 1  # It ends Octave's cells.
            else:
                self._matrix()
        return [part for part in self.parts if part.entries is not None]

    def _label(self, label: re.Match[str]) -> None:
        last, self._is_magma = self.parts[-1], label[0].endswith(":=")
        if last.entries is None and last.index:
            raise GuardspaceError(
                f"{last.name}{last.index} has no entries. Write its entries after the name."
            )
        name = label["styled"] or label["name"] or last.name
        page = label["page"] or label["cell"] or label["below"]
        page = page or (label["index"] if f"{name}{{" in label[0] else None)
        index = str(int(page) - 1) if page else label["index"] or ""
        self.parts.append(_Part(name, index, bool(page)))

    def _matrix(self) -> None:
        start, part = self.place, self.parts[-1]
        openings = list(iter(lambda: self._take(decorations.OPENING), None))
        if begin := self._take(rows.ENVIRONMENT):
            entries, self.place = rows.environment(self.text, begin)
        elif self.text[self.place] == "[":
            entries, self.place = rows.brackets(self.text, self.place)
        elif part.entries is None:
            entries = self._bare(is_one_of_many=bool(part.index) and not part.is_page)
        else:
            raise Unread(start)
        entries = self._closed(
            _as_rows(entries, openings[-1] if openings else None, self._is_magma), openings
        )
        is_next_row = not self.text[max(self._rows_end, 0) : start].strip(" \t\n,;")
        if part.entries is None:
            part.entries = entries
        elif is_next_row:  # Sage prints a bracket for each row.
            part.entries += entries
        else:
            self.parts.append(_Part(entries=entries))
        self._rows_end = self.place

    def _closed(self, entries: Nested, openings: list[re.Match[str]]) -> Nested:
        """Go past the ends of the calls that were opened, and transpose if a sign says so."""
        while True:
            if self._take(decorations.TRANSPOSING):
                if self.parts[-1].entries is not None or len(set(map(len, entries))) > 1:
                    raise GuardspaceError(
                        "a sign for transposing is not understood. Write out the transposed matrix."
                    )
                entries = list(map(list, zip(*entries, strict=True)))
            elif (
                openings
                and openings[-1][0].startswith("gf")
                and self._take(decorations.MATLABS_CLOSING)
            ) or (openings and self._take(decorations.CLOSING)):
                openings.pop()
            elif not self._take(decorations.IN_THE_FIELD):
                if openings:
                    raise Unread(self.place if self.place < len(self.text) else openings[0].start())
                return entries

    def _bare(self, is_one_of_many: bool) -> Nested:
        """Lines with no brackets. The label g1 with a sum after it names one polynomial."""
        start = self.place
        end = _END_OF_BARE.search(self.text, start + 1)
        assert end, "the text ends"
        body = re.sub(r"(?:[\s,;$&]|\\\\|\\q?quad)+\Z", "", self.text[start : end.start()][-40:])
        body = self.text[start : end.start()][:-40] + body
        is_text_round_a_matrix = end[0] in ("[", "\\begin") or (
            end[0].endswith("=") and not self.parts[1:]
        )
        if is_text_round_a_matrix or "=" in body or body.count("(") > body.count(")"):
            raise Unread(start)
        self.place = end.start()
        body = body.removesuffix(".")
        if is_one_of_many and re.search("[zDx]", body) and not re.search(r"[,;&\t\n]", body):
            return [[body]]
        return rows.lines(body, False)


def _as_polynomial(taps: list[str]) -> str:
    return " + ".join(f"({each})*z^{power}" for power, each in enumerate(taps))


def _named_entries(parts: list[_Part]) -> list[str] | None:
    """The polynomials or taps g1 = …, g2 = …; None if these are coefficients, G0 = …, G1 = …."""
    matrices = [part.entries or [] for part in parts]
    if any(part.is_page for part in parts) or any(len(each) != 1 for each in matrices):
        return None
    lines = [each[0] for each in matrices]
    if not all(isinstance(cell, str) for line in lines for cell in line):
        return None
    if all(len(line) == 1 for line in lines):
        cells = [line[0].strip("()$") for line in lines]
        if all(re.fullmatch("[01]{2,}", each) for each in cells) and len(set(map(len, cells))) == 1:
            return [_as_polynomial(list(each)) for each in cells]
        return [line[0] for line in lines]
    name, length = parts[0].name, max(map(len, lines))
    if name.islower() and length >= len(lines):
        return list(map(_as_polynomial, lines))
    is_binary = all(cell in ("0", "1") for line in lines for cell in line)
    if name.islower() or (is_binary and length > 2 * len(lines)):
        taps = ", ".join(f"{name.lower()}{part.index}" for part in parts)
        remedy = f"write each of {taps} as a polynomial"
        if is_binary and name.lower() == "g":
            remedy = f'write taps = "{", ".join(map("".join, lines))}"'
        raise GuardspaceError(
            "each of these rows of digits could be the taps of one entry, or the coefficient of "
            f"one power of z. For taps, {remedy}. For coefficients, write "
            f"[{', '.join(f'[[{chr(32).join(line)}]]' for line in lines)}]."
        )
    return None


def _assembled(parts: list[_Part]) -> Nested:
    """The one matrix that the parts of one name make."""
    name, indices = parts[0].name, [part.index for part in parts]
    if indices == [""] or (len(parts) == 1 and int(indices[0])):
        return parts[0].entries or []
    if (
        "" in indices
        or len(set(map(int, indices))) < len(parts)
        or len({each.name for each in parts}) > 1
    ):
        raise GuardspaceError(_SEVERAL)
    parts = sorted(parts, key=lambda part: int(part.index))
    entries, numbers = _named_entries(parts), [int(part.index) for part in parts]
    width, expected = len(parts), list(range(len(parts)))
    if entries and all(len(each) == 2 for each in indices):  # g11, g12, …: by row and column
        width = max(numbers[-1] % 10 - numbers[0] % 10 + 1, 1)
        expected = [numbers[0] + 10 * (each // width) + each % width for each in expected]
    elif entries and numbers[0] == 1:
        expected = [each + 1 for each in expected]
    if missing := sorted(set(expected) - set(numbers)) or (
        [numbers[-1] + 1] if len(parts) % width else []
    ):
        raise GuardspaceError(
            f"{name}{missing[0]} is missing. Give all of them in order, beginning with "
            f"{name}{expected[0]}."
        )
    if entries:
        return [entries[start : start + width] for start in range(0, len(entries), width)]
    return [part.entries for part in parts]


def matrices_in(text: str) -> list[Pasted]:
    """The matrices in a pasted text: at most one H, one G and one without a name.

    >>> matrices_in("H = [1 + z, z; 0, 1]")
    [Pasted(letter='H', entries=[['1 + z', 'z'], ['0', '1']])]
    >>> matrices_in("G0 = [1 1], G1 = [0 1]")
    [Pasted(letter='G', entries=[[['1', '1']], [['0', '1']]])]
    """
    limits.require("the number of characters", len(text), 0, limits.PASTED_CHARACTERS)
    text = _prepared(text)
    try:
        parts = _Scanner(text).read()
    except Unread as unread:
        (place,) = unread.args
        stray, line = (
            text[place : place + 200].strip().split("\n")[0],
            text.count("\n", 0, place) + 1,
        )
        raise GuardspaceError(
            f"line {line}: {quoted(stray)} is not understood. If it is not part of the matrix, "
            "delete it. If it is part of the matrix, write its entries out in full."
        ) from None
    if not parts:
        raise GuardspaceError(
            "the text holds no matrix. Write the entries in square brackets, as in [1 + z, 1]."
        )
    letters = dict.fromkeys(part.letter for part in parts)
    return [
        Pasted(letter, _assembled([part for part in parts if part.letter == letter]))
        for letter in letters
    ]
