"""Loss traces that are 0s and 1s: plain, or as a column of a table."""

import csv
import functools
import re
from collections import Counter
from typing import NamedTuple

import numpy as np

from guardspace.engine.arrays import Bools
from guardspace.engine.errors import GuardspaceError, quoted

_WORDS = {"true": 1, "false": 0, "yes": 1, "no": 0, "wahr": 1, "falsch": 0, "vrai": 1, "faux": 0}
_NUMBER = re.compile(r"[-+−]?[0-9][0-9.,:e+-]*", re.IGNORECASE)
_LOSS_NAME = re.compile("los[ts]|eras|drop|miss", re.IGNORECASE)


class AmbiguousColumn(GuardspaceError):
    """Several columns could be the trace."""

    def __init__(self, names: list[str]) -> None:
        super().__init__(
            f"the columns {', '.join(map(quoted, names[:8]))} all hold 0s and 1s. "
            "Choose one with --column."
        )
        self.names = names


class Flags(NamedTuple):
    ones: Bools
    source: str  # where in the file they were, in words


class _Row(NamedTuple):
    line: int
    cells: list[str]


@functools.lru_cache(maxsize=1024)
def _flag(cell: str) -> int | None:
    if match := re.fullmatch(r"\+?([01])(?:[.,]0*)?(?:e[-+]?0+)?", cell, re.IGNORECASE):
        return int(match[1])
    return _WORDS.get(cell.lower())


def _is_data(cells: list[str], spaced: bool) -> bool:
    numeric = [_flag(cell) is not None or bool(_NUMBER.fullmatch(cell)) for cell in cells]
    return all(numeric) if spaced else any(numeric)


def _rows(text: str) -> tuple[list[_Row], bool]:
    """The rows that hold anything, and whether only spaces part their cells."""
    numbered = enumerate((line.strip(" \u00a0\u200b") for line in text.split("\n")), start=1)
    lines = [(number, line) for number, line in numbered if line.strip(',;|\t" ')]
    lines = [(number, line) for number, line in lines if not line.startswith(("#", "//", "%"))]
    sample = [re.sub('"[^"]*"', "", line[:1000]) for _, line in lines[-50:]]
    delimiter = next((d for d in "\t;|," if 2 * sum(d in s for s in sample) > len(sample)), None)
    if delimiter is None:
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


def _bad_cell(row: _Row, cell: str) -> GuardspaceError:
    shown = quoted(cell) if cell else "an empty cell"
    return GuardspaceError(f"line {row.line}: {shown} is not 0, 1, true or false.")


def _as_stream(rows: list[_Row]) -> Bools:
    flags: list[int] = []
    for row in rows:
        for cell in filter(None, row.cells):
            if (flag := _flag(cell)) is not None:
                flags.append(flag)
            elif not cell.strip("01"):
                flags.extend(map(int, cell))
            else:
                raise _bad_cell(row, cell)
    return np.array(flags, dtype=np.bool_)


def _choose(names: list[str], columns: list[list[str]], wanted: str | None) -> int:
    if wanted is not None:
        for labels in ([name.lower() for name in names], [str(i + 1) for i in range(len(names))]):
            if wanted.strip().lower() in labels:
                return labels.index(wanted.strip().lower())
        raise GuardspaceError(
            f"it has no column {quoted(wanted)}, only {quoted(', '.join(names))}."
        )
    misfits = [sum(_flag(cell) is None for cell in column) for column in columns]
    named = [i for i, name in enumerate(names) if _LOSS_NAME.search(name)]
    named = [i for i in named if 2 * misfits[i] < len(columns[i])]
    binary = [index for index, count in enumerate(misfits) if count == 0]
    for candidates in (named, binary):
        if len(candidates) == 1:
            return candidates[0]
    if binary:
        raise AmbiguousColumn([names[index] for index in binary])
    return misfits.index(min(misfits))  # Its first bad cell is then named.


def read_flags(text: str, column: str | None = None) -> Flags:
    rows, spaced = _rows(text)
    first = next((i for i, row in enumerate(rows) if _is_data(row.cells, spaced)), len(rows))
    if first + 1 < len(rows) and not rows[first].cells[0] and rows[first + 1].cells[0]:
        first += 1  # The header that pandas writes: ",0".
    head = rows[:first]
    rows = rows[first:]
    if not rows:
        raise GuardspaceError("it holds no 0s and 1s, ping output or G.192 frames.")
    width = max(max((i + 1 for i, cell in enumerate(row.cells) if cell), default=1) for row in rows)
    usual = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    has_header = (
        bool(head)
        and len(head[-1].cells) in (width, usual)
        and (width > 1 or len(head[-1].cells) == 1)
    )
    only_bits = all(
        not cell.strip("01") or _flag(cell) is not None for row in rows for cell in row.cells
    )
    skipped = f" from line {rows[0].line}" if head else ""
    wrapped = only_bits and not has_header and (spaced or len(rows) == 1 or width > 8)
    if column is None and (width == 1 or wrapped or (spaced and usual == 1)):
        name = f"column {quoted(head[-1].cells[0])}" if has_header and width == 1 else "0/1 text"
        return Flags(_as_stream(rows), name + skipped)
    if width > 1000:
        raise GuardspaceError(f"a table of {width:,} columns is above the limit of 1,000.")
    titles = (head[-1].cells if has_header else []) + [""] * width
    names = [titles[i] or str(i + 1) for i in range(width)]
    columns = [[row.cells[i] if i < len(row.cells) else "" for row in rows] for i in range(width)]
    index = _choose(names, columns, column)
    for row, cell in zip(rows, columns[index], strict=True):
        if _flag(cell) is None:
            raise _bad_cell(row, cell)
    ones = np.array([_flag(cell) for cell in columns[index]], dtype=np.bool_)
    return Flags(ones, f"column {quoted(names[index])}{skipped}")
