"""Which column of a table holds the losses, and what it means. None is taken without evidence."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from enum import IntEnum
from typing import TypeVar

import numpy as np

from guardspace.engine import limits
from guardspace.engine.errors import GuardspaceError, quoted
from guardspace.engine.files.traces import cells
from guardspace.engine.files.traces.losses import (
    Doubt,
    LossTrace,
    Meaning,
    Survey,
    about_digits,
    about_numbers,
    if_unlikely,
)
from guardspace.engine.files.traces.numbering import arrivals
from guardspace.engine.files.traces.tables import Column
from guardspace.engine.wording import counted

_Value = TypeVar("_Value")
_SEQUENCE_NAME = re.compile(
    r"seq|séq|(?<![a-z])(?:sn|psn|counter|packet_?(?:id|n[ou]))", re.IGNORECASE
)
_PATTERN_NAME = re.compile("trace|pattern", re.IGNORECASE)
_OTHER_NAME = re.compile(
    r"mark|parit|port|ssrc|key|retrans|dup|fec|frame|time|size|len|total|cum|^no\.$", re.IGNORECASE
)
_COUNT_NAME = re.compile(
    r"packets|pkts|datagrams|count|percent|%|(?<![a-z])(?:n|num|rate|ratio)(?![a-z])", re.IGNORECASE
)
_SENT_NAME = re.compile(
    r"(?:.*\.)?(?:(?:packets|pkts|datagrams|sent|transmitted|expected|total)[_ ]?){1,2}",
    re.IGNORECASE,
)
_FEWEST_NUMBERS = 4  # in a column without a name


class Evidence(IntEnum):
    NONE = 0
    FAINT = 1  # flags that never change, or numbers without a gap: either says that none was lost
    SHAPE = 2
    NUMBERED = 3  # by its name, and with gaps
    NAMED = 4


_Weighed = tuple[Evidence, LossTrace]


def _each(read: Callable[[str], _Value], column: Column) -> list[_Value]:
    known = {cell: read(cell) for cell in set(column.cells)}
    return [known[cell] for cell in column.cells]


def _source(column: Column, is_alone: bool, plain: str) -> str:
    what = f"column {quoted(column.name)}" if column.has_name or not is_alone else plain
    return what + (f" from line {column.lines[0]}" if column.lines and column.lines[0] > 1 else "")


def _is_of_times(column: Column) -> bool:
    """Whether its name says so. A name with spaces, such as "RTT (ms)", stands as a short title.

    Whole numbers that nearly all rise, and seldom repeat, count packets whatever their name is.
    """
    name = column.title if not column.has_name and len(column.title.split()) <= 3 else column.name
    if not cells.TIME_NAME.search(name):
        return False
    numbers = [each for each in _each(cells.integer, column) if each is not None]
    if len(numbers) < max(sum(map(bool, column.cells)), 2):
        return True
    return bool(np.mean(np.diff(numbers) > 0) < 0.7 or 3 * len(set(numbers)) < 2 * len(numbers))


def _as_flags(column: Column, is_alone: bool) -> Iterator[_Weighed]:
    flags = _each(cells.flag, column)
    if None in flags:
        return
    ones = np.array(flags, dtype=np.bool_)
    said = column.one_is_lost if column.one_is_lost is not None and is_alone else None
    said = cells.says_lost(column.name) if said is None else said
    if said is not None or _PATTERN_NAME.search(column.name):
        evidence = Evidence.NAMED
    elif _OTHER_NAME.search(column.name) and not is_alone:
        evidence = Evidence.NONE
    else:
        evidence = Evidence.SHAPE if ones.any() != ones.all() or is_alone else Evidence.FAINT
    said = column.one_is_lost if said is None else said
    source = _source(column, is_alone, "0/1 text")
    reason = if_unlikely(ones, "if 1 means lost") if said is None else ""
    if said is not None and _COUNT_NAME.search(column.name):
        reason = (
            f"the name {quoted(column.name)} suggests that this column may count packets, instead "
            "of marking each packet as lost or received"
        )
    doubt = about_digits(reason) if reason else None
    one = LossTrace(ones, source, Meaning.ONE, column.name, doubt=doubt)
    zero = LossTrace(
        ~ones, source, Meaning.ZERO, column.name, doubt=doubt if said is False else None
    )
    yield evidence, zero if said is False else one
    yield Evidence.NONE, one if said is False else zero


def _as_words(column: Column, is_alone: bool) -> Iterator[_Weighed]:
    if len(set(column.cells)) <= 8 and None not in (fates := _each(cells.says_lost, column)):
        erased = np.array(fates, dtype=np.bool_)
        evidence = Evidence.NAMED if erased.any() else Evidence.FAINT
        yield (
            evidence,
            LossTrace(erased, _source(column, is_alone, "a list"), Meaning.WORDS, column.name),
        )


def _as_lost_numbers(numbers: list[int], source: str, name: str) -> LossTrace:
    """They count from 0, unless they are too large for that."""
    first = 0 if numbers[-1] < limits.SYMBOLS else numbers[0]
    erased = np.zeros(
        limits.require("the number of packets", numbers[-1] - first + 1, 1, limits.SYMBOLS),
        np.bool_,
    )
    erased[np.array(numbers) - first] = True
    doubt = Doubt(
        "the trace ends at the last loss, because a list of lost packets does not tell how many "
        "were sent",
        frozenset({"packets", "listed"}),
        "Give the number of packets sent with --packets. If the list is of the packets that "
        "arrived, give --listed received.",
    )
    return LossTrace(erased, source, Meaning.LISTED, name, doubt=doubt, first=first)


def _as_numbers(column: Column, is_alone: bool) -> Iterator[_Weighed]:
    """Packets of another kind leave their cell empty."""
    filled = column._replace(cells=list(filter(None, column.cells)))
    if not filled.cells or cells.integer(filled.cells[0]) is None:
        return
    if is_alone and not _SEQUENCE_NAME.search(column.name) and _is_of_times(column):
        return
    read = _each(cells.integer, filled)
    numbers = [each for each in read if each is not None]
    is_named = bool(_SEQUENCE_NAME.search(column.name))
    if len(numbers) < len(read) or (not is_named and max(numbers) < 2):
        return
    rising = np.mean(np.diff(numbers) > 0) if len(numbers) > 1 else 1
    are_lost = bool(cells.says_lost(f"{column.name} {column.title}"))
    source = _source(column, is_alone, "a list of numbers")
    is_a_list = rising == 1 and numbers[-1] - numbers[0] < limits.SYMBOLS
    is_a_list &= len(numbers) >= _FEWEST_NUMBERS or numbers[0] > 1  # 0, 1, 2 is flags with a slip.
    listed = (
        [_as_lost_numbers(numbers, source, column.name)]
        if is_a_list and (is_alone or are_lost)
        else []
    )
    is_plainly_lost = bool(listed) and are_lost and numbers[0] > 1
    if not (is_named or listed) and (
        len(numbers) < _FEWEST_NUMBERS or 3 * len(set(numbers)) < len(numbers)
    ):
        return
    try:
        found = arrivals(numbers)
    except GuardspaceError:
        if is_named or is_alone:
            raise
        return
    doubt = found.doubt
    if are_lost or (not is_named and len(numbers) < _FEWEST_NUMBERS):
        doubt = about_numbers(
            "these may be the numbers of the lost packets, or of those that arrived", "column"
        )
    elif not (doubt or is_named) and (
        reason := if_unlikely(found.erased, "if these are the packets that arrived")
    ):
        doubt = about_numbers(reason)
    if is_plainly_lost:
        evidence = Evidence.NONE
    elif is_named:
        evidence = Evidence.NUMBERED if found.erased.any() else Evidence.FAINT
    elif is_alone and rising > 0.4:
        evidence = Evidence.SHAPE
    elif doubt or rising < 0.7 or column.has_name or not found.erased.any():
        evidence = Evidence.NONE
    else:
        evidence = Evidence.SHAPE
    yield (
        evidence,
        LossTrace(
            found.erased, source, Meaning.GAPS, column.name, found.remarks, doubt, found.first
        ),
    )
    for each in listed:
        yield Evidence.SHAPE if is_plainly_lost and is_alone else Evidence.NONE, each


def _by_empty_lines(column: Column) -> LossTrace:
    """A lone column of times with no mark for a missing one, as a spreadsheet saves it.

    An empty line between two times is a loss. Empty lines at either end, or after every time,
    may be only spacing, so they are a question.
    """
    top, bottom = column.lines[0], column.lines[-1]
    empty = np.array(column.empty_lines, dtype=np.int64)
    before, after = int((empty < top).sum()), int((empty > bottom).sum())
    erased = np.isin(np.union1d(column.lines, empty[(top < empty) & (empty < bottom)]), empty)
    reason, remedy = "", f"To use the trace as it is, give --packets {len(erased)}. "
    if erased.any() and np.diff(column.lines).min() > 1:
        reason = (
            "every time value is followed by an empty line, which may be only spacing and not a "
            "lost packet"
        )
        remedy += "Otherwise delete the spacing, and write NaN for each lost packet."
    elif before or after:
        reason = (
            f"the file has {counted(before + after, 'empty line')} at its ends, which may stand "
            "for lost packets"
        )
        remedy += (
            "To count those lines as lost packets, give --first 0 --packets "
            f"{before + len(erased) + after}."
        )
    elif not erased.any():
        reason = "no time value is missing, so the lost packets may have been left out of the file"
        remedy += "Otherwise write NaN for each lost packet."
    doubt = Doubt(reason, frozenset({"packets"}), remedy) if reason else None
    source = _source(column, True, "a list")
    return LossTrace(erased, source, Meaning.BLANKS, column.name, doubt=doubt, first=before)


def _as_times(column: Column, is_alone: bool) -> Iterator[_Weighed]:
    distinct = set(column.cells)
    is_named = _is_of_times(column) or cells.says_lost(column.name) is False
    blanks = set(filter(cells.is_blank, distinct))
    zeros = (
        {cell for cell in distinct if cells.flag(cell) == 0} if is_named and not blanks else set()
    )
    times = distinct - blanks - zeros
    if _SEQUENCE_NAME.search(column.name) and not is_named:
        return
    if not all(map(cells.is_number, times)) or None not in map(cells.flag, times):
        return
    has_holes = any(column.lines[0] < each < column.lines[-1] for each in column.empty_lines)
    is_upright = len(set(column.lines)) == len(column.cells)  # It has one value a line.
    are_measured = is_named or (has_holes and None in map(cells.integer, times))
    if is_alone and is_upright and are_measured and not blanks and (has_holes or not zeros):
        yield Evidence.SHAPE, _by_empty_lines(column)
    elif blanks or zeros:
        erased = np.array([cell not in times for cell in column.cells], dtype=np.bool_)
        evidence = Evidence.SHAPE if blanks and (is_named or is_alone) else Evidence.NONE
        meaning = Meaning.BLANKS if blanks else Meaning.NO_TIME
        reason = "" if is_named else if_unlikely(erased, "if a missing time is a loss")
        doubt = Doubt(
            reason, frozenset({"column"}), f"If that is right, give --column {column.name[:40]}."
        )
        source = _source(column, is_alone, "a list")
        reading = LossTrace(erased, source, meaning, column.name, doubt=doubt if reason else None)
        if has_holes and np.diff(column.lines).min() == 1:  # so they are no regular spacing
            doubt = Doubt(
                "the file marks some losses, but it also has empty lines, which may be further "
                "losses",
                frozenset({"packets"}),
                "If they are losses, write NaN in each empty line. If they are not, give "
                f"--packets {len(erased)}.",
            )
            reading = replace(reading, doubt=doubt)
        yield evidence, reading


def _fault(column: Column) -> tuple[float, str]:
    """The share of its cells that are no flags, and where the first is."""
    bad = [index for index, flag in enumerate(_each(cells.flag, column)) if flag is None]
    if not bad:
        return 0, ""
    shown = quoted(cell) if (cell := column.cells[bad[0]]) else "an empty cell"
    return len(bad) / len(
        column.cells
    ), f"{column.place(bad[0])}: {shown} is not 0, 1, true or false. Correct that value."


def _could_tell(column: Column) -> bool:
    """Whether a column that could not be read may still show losses.

    It may if it has two values, which may be words for lost and received that we do not know; or
    if it is of times, and some are missing.
    """
    if cells.TIME_NAME.search(column.name) and any(map(cells.is_blank, set(column.cells))):
        return True
    is_other = _OTHER_NAME.search(column.name)
    return len(set(column.cells)) == 2 and len(column.cells) > 2 and not is_other


def _question(best: list[LossTrace], evidence: Evidence, rivals: list[str]) -> str:
    names = ", ".join(quoted(each.column) for each in best[:6])
    if evidence is Evidence.NONE:
        return f"no column clearly holds the losses. These columns could be read: {names}"
    if any(not np.array_equal(each.erased, best[0].erased) for each in best):
        return f"the columns {names} could each hold the losses, and they differ"
    if evidence is Evidence.FAINT and rivals:
        return f"{names} shows no loss, but the column {quoted(rivals[0])} may hold losses"
    return ""


def _refuse_counts(columns: list[Column]) -> None:
    """A row that says how many packets were sent, and how many lost, is of an interval."""

    def counts(is_wanted: Callable[[str], object]) -> Iterator[list[int]]:
        for column in (each for each in columns if is_wanted(each.name)):
            if None not in (read := _each(cells.integer, column)):
                yield [each or 0 for each in read]

    for sent in counts(_SENT_NAME.fullmatch):
        is_a_clock = sent == sorted(sent) and sent[0] < sent[-1]
        for lost in counts(cells.says_lost) if max(sent) > 1 and not is_a_clock else ():
            raise GuardspaceError(
                f"the file holds only counts for {counted(len(sent), 'interval')} ({sum(lost):,} "
                f"lost of {sum(sent):,}), and does not say which packets were lost. A trace needs "
                "an entry for each packet."
            )


def weigh(columns: list[Column]) -> Survey:
    _refuse_counts(columns)
    weighed: list[_Weighed] = []
    faults = {column.name: _fault(column) for column in columns}
    for column in columns:
        for read in (_as_flags, _as_words, _as_numbers, _as_times):
            weighed += read(column, len(columns) == 1)
        if (
            re.fullmatch(r"(?:rtp\.)?ssrc", column.name.lower())
            and len(set(column.cells) - {""}) > 1
        ):
            raise GuardspaceError(
                "the file has packets of several streams (SSRC). Keep only the packets of one "
                "stream."
            )
    weighed.sort(key=lambda each: -each[0])
    evidence = weighed[0][0] if weighed else Evidence.NONE
    # A column that is all but flags has a slip in it, and no weaker one takes its place.
    share, slip = min((each for each in faults.values() if each[0]), default=(1, ""))
    named = [
        faults[c.name]
        for c in columns
        if cells.says_lost(c.name) is not None and 0 < faults[c.name][0] < 0.5
    ]
    best = [each for e, each in weighed if e is evidence]
    if evidence is Evidence.SHAPE and best[0].lost is not None:  # Flags that never change rival it.
        best += [each for e, each in weighed if e is Evidence.FAINT and each.lost is not None]
    if evidence is Evidence.NAMED and not best[0].erased.any():  # Only arrivals may be listed.
        best += [each for e, each in weighed if e is Evidence.NUMBERED]
    rivals = [
        each.column for _, each in weighed if each.meaning in (Meaning.BLANKS, Meaning.NO_TIME)
    ]
    rivals += [column.name for column in columns if _could_tell(column)]
    question = _question(best, evidence, rivals) if weighed else ""
    if named and evidence is not Evidence.NAMED:
        question = named[0][1]
    elif not weighed or (share < 0.5 and evidence <= Evidence.FAINT):
        question = slip
    readings = [each for _, each in weighed]
    if evidence is Evidence.NAMED and any(e is Evidence.NUMBERED for e, _ in weighed):
        remark = "The sequence numbers have gaps too. These gaps are not counted as losses."
        readings[0] = replace(readings[0], remarks=(remark,))
    names = tuple(column.name for column in columns)
    return Survey(readings, question, names, {name: text for name, (_, text) in faults.items()})
