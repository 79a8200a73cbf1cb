"""Plain lists and tables of text, as columns of cells."""

import csv
import functools
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from guardspace.engine import limits
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.traces import cells

MOST_COLUMNS = 1000
_LEGEND = re.compile(r"\b([01]) ?(?:=|:|is|means) ?([^\W\d][\w ]{1,20})")
_COMMENT = re.compile(r"//|%|#(?![A-ZÀ-Þ/0]{3,9}[!?]|N/?[AVD]\b)")  # but no spreadsheet's #DIV/0!
_is_number = functools.lru_cache(maxsize=1024)(cells.is_number)
_flag = functools.lru_cache(maxsize=1024)(cells.flag)


class NoDataError(GuardspaceError):
    """The text has no row of numbers or flags."""


class Column(NamedTuple):
    name: str  # its number, from 1, if it has none
    cells: list[str]
    lines: Sequence[int] = ()  # of each cell; empty where the file has no lines
    has_name: bool = True
    one_is_lost: bool | None = None  # if the file's head says so
    title: str = ""  # the line above a plain list
    empty_lines: Sequence[int] = ()  # below the head, in a list with one value a line

    def place(self, index: int) -> str:
        return f"line {self.lines[index]}" if self.lines else f"item {index + 1}"


class _Row(NamedTuple):
    line: int
    cells: list[str]


def _is_data(row: list[str], spaced: bool) -> bool:
    numeric = [_is_number(cell) for cell in row]
    if not spaced or not any(numeric):
        return any(numeric)
    telling = (cells.is_blank(cell) or cells.says_lost(cell) is not None for cell in row[1:])
    return numeric[0] and all(a or b for a, b in zip(numeric[1:], telling, strict=True))


def _are_times_with_commas(lines: list[tuple[int, str]]) -> bool:
    """Whether this is one column under a name such as "rtt", written with decimal commas."""
    values = [line for _, line in lines[1:] if not cells.is_blank(line)]
    is_one_name = bool(cells.TIME_NAME.search(lines[0][1])) and "," not in lines[0][1]
    return (
        is_one_name
        and all(re.fullmatch("[0-9]+(?:,[0-9]+)?", each) for each in values)
        and not all(each.endswith((",0", ",1")) for each in values)  # a number and a flag
    )


def _rows(text: str) -> tuple[list[_Row], bool]:
    """The rows that hold anything, and whether only spaces part their cells."""
    numbered = enumerate((line.strip(" \u00a0\u200b") for line in text.split("\n")), start=1)
    lines = [(number, line) for number, line in numbered if line.strip(',;|\t" ')]
    lines = [(number, line) for number, line in lines if not _COMMENT.match(line)]
    sample = [re.sub('"[^"]*"', "", line[:1000]) for _, line in lines[-50:]]
    delimiter = next((d for d in "\t;|," if 2 * sum(d in s for s in sample) > len(sample)), None)
    if delimiter is None or (delimiter == "," and _are_times_with_commas(lines)):
        return [
            _Row(n, [cell.strip("\"',;[]") for cell in line.split()]) for n, line in lines
        ], True
    reader = csv.reader((line for _, line in lines), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [
            _Row(lines[reader.line_num - 1][0], [c.strip(" '[]\u00a0") for c in row])
            for row in reader
        ]
    except csv.Error as error:
        raise GuardspaceError(f"line {lines[reader.line_num - 1][0]}: {error}.") from None
    return rows, False


def _as_one_column(rows: list[_Row]) -> tuple[list[str], list[int]]:
    """In the order of reading. 0s and 1s may be run together."""
    filled = [(cell, row.line) for row in rows for cell in row.cells if cell]
    are_bits = 2 * sum(not cell.strip("01") for cell, _ in filled) > len(filled)
    items: list[str] = []
    lines: list[int] = []
    for cell, line in filled:
        parts = cell if are_bits and not cell.strip("01") else [cell]
        items += parts
        lines += [line] * len(parts)
    return items, lines


def _with_empty_cells(column: Column, text: str, head: int) -> Column:
    """A lone column, with the rows below line `head` that hold nothing.

    CSV writers give a lone empty cell as "", so that is a cell. A line that is merely empty may
    be a cell or only spacing, so it is noted, for the reader of times to judge.
    """
    below = enumerate(text.removesuffix("\n").split("\n")[head:], start=head + 1)
    blank = {n: line.strip() for n, line in below if not line.strip(',;|\t" \u00a0\u200b')}
    if not blank:
        return column
    filled = dict(zip(column.lines, column.cells, strict=True))
    filled |= {number: "" for number, line in blank.items() if line == '""'}
    lines = sorted(filled)
    return column._replace(
        cells=[filled[each] for each in lines],
        lines=lines,
        empty_lines=[each for each in blank if each not in filled],
    )


def _legend(head: str) -> bool | None:
    """From a title or a comment such as "1 = received"."""
    for digit, words in _LEGEND.findall(head[:2000]):
        if (lost := cells.says_lost(words)) is not None:
            return lost if digit == "1" else not lost
    return None


def _start_of_data(rows: list[_Row], spaced: bool) -> int:
    first = next((i for i, row in enumerate(rows) if _is_data(row.cells, spaced)), len(rows))
    if first == len(rows):
        are_words = len(rows) > 1 and all(len(row.cells) == 1 for row in rows)  # lost, received, …
        return int(cells.says_lost(rows[0].cells[0]) is None) if are_words else first
    own = rows[first].cells
    has_header = first > 0 and len(rows[first - 1].cells) == len(own)
    if first + 1 < len(rows) and not has_header and own == ["", *map(str, range(len(own) - 1))]:
        return first + 1  # The header that pandas writes: ",0".
    below = {cell for row in rows[first:] for cell in row.cells}

    def is_missing(cell: str) -> bool:
        """A dash may be a unit, and "timeout" a name, unless they come again."""
        may_be_a_title = cell == "-" or cells.says_lost(cell) is not None
        return bool(cell) and cells.is_blank(cell) and (cell in below or not may_be_a_title)

    while first and all(map(is_missing, rows[first - 1].cells)):
        first -= 1
    if first > 1 and len(rows[first - 2].cells) == len(rows[first].cells) == 1:
        return first - _is_a_spoilt_value(rows[first - 1].cells)
    return first


def _is_a_spoilt_value(row: list[str]) -> bool:
    """Whether the row under a lone column's name is like "#N/A" or "about 9", and no title."""
    if len(row) == 2:
        return row[0].isalpha() and row[0].islower() and _is_number(row[1])
    return len(row) == 1 and bool(re.match(r"[^\w(\[]?\d|#", row[0]))


def _titles(head: list[_Row]) -> list[str]:
    """The last row of the head, unless that is one of units under the names."""

    def merit(row: _Row) -> tuple[int, bool]:
        names = [cell for cell in row.cells if cell not in ("", "-")]
        return len(names), any(cells.says_lost(cell) is not None for cell in names)

    alike = [row for row in head[:-3:-1] if len(row.cells) == len(head[-1].cells)]
    is_plain_list = bool(alike) and len(alike[0].cells) == 1 and merit(alike[0])[0] > 0
    return max(alike[:1] if is_plain_list else alike, key=merit).cells if head else []


def columns_in(text: str, as_table: bool = False) -> list[Column]:
    """Rows of nothing but 0s and 1s are one wrapped list, unless a table is asked for."""
    rows, spaced = _rows(text)
    first = _start_of_data(rows, spaced)
    head, rows = rows[:first], rows[first:]
    if not rows:
        raise NoDataError(
            "the file holds no 0s and 1s, sequence numbers, ping output or G.192 frames. If the "
            "file has a line for each packet, copy the column with the packets' numbers, or the "
            "column that says which packets were lost. Save that column with one value on each "
            "line."
        )
    above = text.split("\n", rows[0].line)[: rows[0].line - 1]
    legend = _legend("\n".join(above[-20:]))
    width = max(max((i + 1 for i, cell in enumerate(row.cells) if cell), default=1) for row in rows)
    usual = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    titles = _titles(head)
    if not head and above and above[-1].startswith("#"):  # as numpy writes a header
        titles = re.findall(r"[^\s#,;]+", above[-1])
    has_header = len(titles) in (width, usual) and (width > 1 or len(titles) == 1)
    only_bits = all(
        not cell.strip("01") or _flag(cell) is not None for row in rows for cell in row.cells
    )
    wrapped = not has_header and (len(rows) == 1 or (only_bits and (spaced or width > 8)))
    is_a_list = wrapped or (spaced and usual == 1)
    if width == 1 or (is_a_list and (len(rows) == 1 or not as_table)):
        has_name = has_header and width == 1
        name = titles[0] if has_name else "1"
        column = Column(name, *_as_one_column(rows), has_name, legend, "".join(above[-1:]))
        if width == 1 and len(column.cells) == len(rows):
            return [_with_empty_cells(column, text, head[-1].line if head else 0)]
        return [column]
    if width > MOST_COLUMNS:
        raise GuardspaceError(
            f"a table of {width:,} columns is above the limit of 1,000. Keep only the column with "
            "the losses."
        )
    limits.require("the number of cells", width * len(rows), 1, 10 * limits.SYMBOLS)
    titles = (titles if has_header else []) + [""] * width
    lines = [row.line for row in rows]
    return [
        Column(
            titles[i] or str(i + 1),
            [row.cells[i] if i < len(row.cells) else "" for row in rows],
            lines,
            bool(titles[i]),
            legend,
        )
        for i in range(width)
    ]
