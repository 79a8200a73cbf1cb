"""Erasure patterns, and their notation: `202v A:22* 45(vv**)`."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, NoReturn

import numpy as np

from guardspace.engine import limits
from guardspace.engine.arrays import Bools, frozen
from guardspace.engine.errors import GuardspaceError, quoted

_ERASED = r"[*⋆★✱∗xX?εΔ⊥□]|\\star|(?<![0-9])[eE]|[eE](?![0-9])"  # 1e3 may mean a thousand.
_TOKEN = re.compile(
    r"(?P<skip>[\s|,$\u200b]+)|(?<!\w)(?P<label>[^\W\d][\w'′]{0,31})\s?:"
    rf"|(?P<count>[0-9]*)\s*(?:(?P<erased>{_ERASED})"
    r"|(?P<received>[vV]|\\vect\{v\})|(?P<open>[(\[]))|(?P<close>[)\]])|(?P<bad>[0-9]+|.)",
    re.DOTALL,
)


class Label(NamedTuple):
    name: str
    start: int
    stop: int


@dataclass(frozen=True, eq=False)
class Pattern:
    """Which symbols are erased, and the names of some runs."""

    erased: Bools
    labels: tuple[Label, ...] = ()
    typed: str | None = None  # the user's own spelling, for as long as it is true
    filler: int = 0  # how many symbols at the end are there only to complete a block

    def __post_init__(self) -> None:
        limits.require("the number of symbols", len(self.erased), 1, limits.SYMBOLS)
        frozen(self.erased)

    @staticmethod
    def parse(text: str) -> "Pattern":
        return _Reader(text).pattern()

    def __len__(self) -> int:
        return len(self.erased)

    def filled_up(self, n: int, least: int = 0) -> "Pattern":
        """With received symbols added, in place of any earlier: to whole blocks, and `least`."""
        own = len(self) - self.filler
        missing = max(-own % n, least - own)
        if missing == self.filler:
            return self
        erased = np.r_[self.erased[:own], np.zeros(missing, dtype=np.bool_)]
        typed = self.typed and self.typed.removesuffix(f" {self.filler}v" if self.filler else "")
        if typed and missing:
            typed += f" {missing}v"
        return Pattern(erased, self.labels, typed, missing)

    def cut_to(self, length: int) -> "Pattern":
        if length >= len(self):
            return self
        labels = tuple(label for label in self.labels if label.stop <= length)
        return Pattern(self.erased[:length].copy(), labels)

    def painted(self, start: int, stop: int, erase: bool) -> "Pattern":
        erased = self.erased.copy()
        erased[start:stop] = erase
        return Pattern(erased, self.labels, filler=min(self.filler, max(len(self) - stop, 0)))

    @cached_property
    def text(self) -> str:
        return self.typed or _spell_labelled(self.erased, 0, len(self), list(self.labels))


class _Group(NamedTuple):
    start: int
    repeats: int
    label: str
    offset: int


class _Reader:
    def __init__(self, text: str) -> None:
        self.text = text
        self.marks = bytearray()
        self.labels: list[Label] = []

    def fail(self, offset: int, problem: str) -> NoReturn:
        raise GuardspaceError(f"character {offset + 1}: {problem}")

    def repeat(self, unit: bytes | bytearray, group: _Group) -> None:
        """Put `group.repeats` copies of `unit` where the group started."""
        if group.start + len(unit) * group.repeats > limits.SYMBOLS:
            self.fail(
                group.offset,
                f"this makes more than the limit of {limits.SYMBOLS:,} symbols. Use smaller "
                "counts.",
            )
        self.marks[group.start :] = unit * group.repeats
        if group.label and len(self.marks) > group.start:
            self.labels.append(Label(group.label, group.start, len(self.marks)))

    def pattern(self) -> Pattern:
        groups: list[_Group] = []
        label = ""
        for token in _TOKEN.finditer(self.text):
            kind = token.lastgroup
            offset = token.start()
            if kind == "skip":
                continue
            if kind == "bad":
                cause = "needs a mark after it" if token[0].isdigit() else "is not a mark"
                self.fail(
                    offset,
                    f"{quoted(token[0])} {cause}. Write v for a received symbol, and * for an "
                    "erased symbol.",
                )
            if label and kind in ("label", "close"):
                self.fail(
                    offset,
                    f"the label {quoted(label)} needs a run of symbols after it, as in A:22*.",
                )
            if kind == "close":
                if not groups:
                    self.fail(
                        offset,
                        "this bracket was never opened. Delete it, or add the opening bracket.",
                    )
                self.repeat(self.marks[groups[-1].start :], groups.pop())
            elif kind != "label":
                count = limits.whole_number(token["count"] or "1")
                group = _Group(len(self.marks), count, label, offset)
                if kind != "open":
                    self.repeat(b"\1" if kind == "erased" else b"\0", group)
                elif len(groups) == limits.NESTING:
                    self.fail(offset, f"brackets may be nested at most {limits.NESTING} deep.")
                elif count == 0:
                    self.fail(
                        offset,
                        "a group must be repeated at least once. Write a count of 1 or more.",
                    )
                else:
                    groups.append(group)
            label = token["label"] or ""
        if groups:
            self.fail(groups[-1].offset, "this bracket is never closed. Add the closing bracket.")
        if label:
            self.fail(
                len(self.text) - 1,
                f"the label {quoted(label)} needs a run of symbols after it, as in A:22*.",
            )
        if not self.marks:
            raise GuardspaceError(
                "the pattern has no symbols. Write, for example, 8v 3* 9v: 8 symbols received, 3 "
                "erased and 9 received."
            )
        labels = sorted(self.labels, key=lambda label: (label.start, -label.stop))
        erased = np.frombuffer(self.marks, dtype=np.bool_).copy()
        return Pattern(erased, tuple(labels), " ".join(self.text.split()))


def _spell(erased: Bools) -> list[str]:
    """Runs as counts, and a pair of runs that repeats three times or more as a group."""
    starts = np.flatnonzero(np.diff(erased, prepend=~erased[:1]))
    lengths = np.diff(starts, append=len(erased)).tolist()
    marks = np.where(erased[starts], "*", "v").tolist()
    runs = [f"{n}{mark}" if n > 1 else mark for n, mark in zip(lengths, marks, strict=True)]
    words = []
    index = 0
    while index < len(runs):
        pair = runs[index : index + 2]
        stop = index + 2
        while runs[stop : stop + 2] == pair:
            stop += 2
        repeats = (stop - index) // 2
        words.append(f"{repeats}({' '.join(pair)})" if repeats > 2 else runs[index])
        index = stop if repeats > 2 else index + 1
    return words


def _spell_labelled(erased: Bools, start: int, stop: int, labels: list[Label]) -> str:
    """Spell a range, taking the labels that lie in it off the front of `labels`."""
    words = []
    while labels and labels[0].stop <= stop:
        label = labels.pop(0)
        inner = _spell_labelled(erased, label.start, label.stop, labels)
        single = re.fullmatch(r"\d*(?:[v*]|\([^()]*\))", inner)
        words += [
            *_spell(erased[start : label.start]),
            f"{label.name}:{inner if single else f'({inner})'}",
        ]
        start = label.stop
    return " ".join(words + _spell(erased[start:stop]))
