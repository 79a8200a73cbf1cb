"""Any program's log whose lines carry a packet's number, such as ns-3's or Test-Connection's."""

import functools
import re
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from guardspace.engine.errors import GuardspaceError, quoted
from guardspace.engine.files.traces import cells
from guardspace.engine.files.traces.losses import Doubt, LossTrace, Meaning, if_unlikely
from guardspace.engine.files.traces.numbering import arrivals, unwrapped

_LONGEST_LINE = 500
_NUMBER = r"([0-9]{1,10})(?![0-9]|[.:][0-9])"
_NAMED = r"(?:[ _]?(?:number|num|n[or]\.?|id))"
# The ways in which a line may carry its number, the surest first.
_COUNTERS = [
    re.compile(rf"(?<![a-z])({label})[ :=#]{{1,4}}{_NUMBER}", re.IGNORECASE)
    for label in (rf"seq(?:uence)?{_NAMED}?", rf"(?:packet|pkt){_NAMED}?|counter|p?sn")
] + [re.compile(rf"^ *(){_NUMBER}[ \t]")]
_FIELD = re.compile(r"\b([^\W\d]{1,30}) ?[:=] ?([-+]?[0-9][0-9.]*|true\b|false\b)", re.IGNORECASE)
_WORD = re.compile(r"\b[^\W\d_]{2,}\b|\*|(?<=[ :=])-")
_DIGITS = re.compile("[0-9]+")
_CUT_OUT = "Otherwise keep only the lines of the packets that arrived."


class _Entry(NamedTuple):
    number: int
    rest: str  # the line, without the number and its label
    words: tuple[str, ...]  # those of the rest that name no value


@functools.lru_cache(maxsize=1024)
def _words(line: str) -> tuple[str, ...]:
    """In lower case. “TimedOut” is two words, and “lost: 0” is none, since it is a value."""
    plain = re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", _FIELD.sub(" ", line))
    return tuple(_WORD.findall(plain.lower()))


def _entries(lines: list[str], counter: re.Pattern[str]) -> tuple[str, list[_Entry]]:
    """The counter's label, which is empty for a number at the start of a line, and its lines."""
    label, entries = "", []
    for line in lines:
        if match := counter.search(line := line[:_LONGEST_LINE]):
            rest = f"{line[: match.start()]} {line[match.end() :]}"
            entries.append(_Entry(int(match[2]), rest, _words(_DIGITS.sub("0", rest))))
            label = label or match[1]
    return label, entries


def _unexplained(arrived: list[_Entry], has_gaps: bool) -> str:
    """What differs among the lines that were taken for arrivals, and so may mark a loss."""
    values: dict[str, set[str]] = defaultdict(set)
    for entry in arrived:
        for name, value in _FIELD.findall(entry.rest):
            if len(values[name]) <= 2:
                values[name].add(value)
    for name in (name for name, seen in values.items() if len(seen) == 2):
        if not has_gaps or cells.says_lost(name) is not None:
            return f"the value of {quoted(name)} changes from line to line, and may mark a loss"
    other = next((each for each in arrived if each.words != arrived[0].words), None)
    if other and not has_gaps:
        return (
            f"the lines of packets {arrived[0].number} and {other.number} are worded differently, "
            "so one of them may report a loss"
        )
    return ""


def _fate(words: tuple[str, ...], common: set[str]) -> bool | None:
    """Whether a line reports a loss. Words `common` to all lines count only if negated."""
    own = [word for word in words if word not in common]
    return cells.fate_among(list(words) if {"no", "not", "nicht"} & set(own) else own)


def _reading(label: str, entries: list[_Entry]) -> LossTrace | None:
    wordings = {each.words for each in entries}
    common = set.intersection(*map(set, wordings))
    fates = {each: _fate(each, common) for each in wordings}
    of_all = cells.fate_among([word for word in entries[0].words if word in common])
    if not label and of_all is not False and False not in fates.values():
        return None  # Any text may have numbered lines.
    # Where some lines report an arrival, a line that does not is of a packet sent, or of an error.
    is_reported = False in fates.values()
    has_arrived = np.array(
        [fates[each.words] is False if is_reported else not fates[each.words] for each in entries]
    )
    if not has_arrived.any() or (of_all and not is_reported):
        raise GuardspaceError(
            "each numbered line of the file reports a loss. Save only those numbers, one on each "
            "line. Then give --listed lost, and give the number of packets sent with --packets."
        )
    numbers = [each.number for each in entries]
    values = unwrapped(numbers)[0]
    found = arrivals(numbers if has_arrived.all() else values[has_arrived].tolist())
    source = f"the numbers after {quoted(label)}" if label else "the numbers that begin its lines"
    reading = LossTrace(
        found.erased, source, Meaning.GAPS, "", found.remarks, found.doubt, found.first
    )
    if not has_arrived.all():
        reading = reading.spanning(int(values.min()), int(np.ptp(values)) + 1)
        reading = replace(reading, meaning=Meaning.NO_ARRIVAL)
    arrived = [each for each, is_kept in zip(entries, has_arrived, strict=True) if is_kept]
    reason = _unexplained(arrived, has_gaps=is_reported or len(set(numbers)) < len(reading.erased))
    if is_reported or not label:
        reason = reason or if_unlikely(reading.erased, "judging by the words in the lines")
    if reason and not reading.doubt:
        remedy = (
            f"If the trace really has {reading.counts}, give --packets {len(reading.erased)}. "
            f"{_CUT_OUT}"
        )
        return replace(reading, doubt=Doubt(reason, frozenset({"packets"}), remedy))
    return reading


def read_counters(lines: list[str], fewest: int = 2) -> LossTrace | None:
    """A packet arrived if a line bears its number, unless that line's words say otherwise.

    None if fewer than `fewest` lines carry a number.
    """
    for counter in _COUNTERS:
        label, entries = _entries(lines, counter)
        if len(entries) >= fewest and (reading := _reading(label, entries)):
            return reading
    return None
