"""A trace as it was understood."""

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from guardspace.engine import limits
from guardspace.engine.arrays import Bools, Ints
from guardspace.engine.channels.gilbert_elliott import Channel, burst_lengths
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.scenario import Draw, Scenario
from guardspace.engine.wording import counted


class Meaning(StrEnum):
    ONE = "1 as lost"
    ZERO = "0 as lost"
    WORDS = "its words in their usual meaning"
    GAPS = "a gap in the numbers as a loss"
    NO_ARRIVAL = "a number as a loss if no line reports its arrival"
    LISTED = "each number as a lost packet"
    BLANKS = "a missing time as a loss"
    NO_TIME = "a time of 0 as a loss"
    FIXED = ""  # The format leaves no choice.


class Doubt(NamedTuple):
    """Why a reading is not to be taken unless the user confirms it."""

    reason: str
    answers: frozenset[str]  # the arguments of `read_trace` that settle it
    remedy: str  # on the command line


def about_digits(reason: str) -> Doubt:
    return Doubt(reason, frozenset({"lost"}), "Say which digit means lost: --lost 0 or --lost 1.")


def about_numbers(reason: str, *answers: str) -> Doubt:
    remedy = (
        "If they are the packets that arrived, give --listed received. If they are the lost "
        "packets, give --listed lost, and give the number of packets sent with --packets."
    )
    return Doubt(reason, frozenset({"listed", *answers}), remedy)


def if_unlikely(erased: Bools, guess: str) -> str:
    """Why a guess that gives these losses is a question; empty if it is none."""
    lost = int(np.count_nonzero(erased))
    return (
        f"{guess}, {lost:,} of {len(erased):,} packets are lost"
        if 4 * lost > 3 * len(erased)
        else ""
    )


@dataclass(frozen=True, eq=False)
class LossTrace:
    erased: Bools
    source: str
    meaning: Meaning = Meaning.FIXED
    column: str = ""
    remarks: tuple[str, ...] = ()
    doubt: Doubt | None = None
    first: int | None = None  # the number of the first packet, if the file has numbers

    def __post_init__(self) -> None:
        limits.require("the number of packets", len(self.erased), 1, limits.SYMBOLS)

    @property
    def lost(self) -> int | None:
        """The digit that means lost, where the format leaves that open."""
        return {Meaning.ONE: 1, Meaning.ZERO: 0}.get(self.meaning)

    @property
    def counts(self) -> str:
        return f"{counted(len(self.erased), 'packet')}, {np.count_nonzero(self.erased):,} lost"

    @property
    def notes(self) -> tuple[str, ...]:
        if self.doubt:
            return (*self.remarks, f"But {self.doubt.reason}. Is that right?")
        return (*self.remarks, *["Every packet is read as lost."] * bool(self.erased.all()))

    @property
    def numbers(self) -> Ints:
        """Those that the file has: of the packets that arrived, or of the lost ones."""
        return np.flatnonzero(self.erased == (self.meaning is Meaning.LISTED)) + (self.first or 0)

    def spanning(self, first: int | None, packets: int | None) -> "LossTrace":
        """So many packets from this number on, since numbers tell nothing of those at the ends."""
        if self.first is None:
            if first is not None or packets not in (None, len(self.erased)):
                raise GuardspaceError(
                    f"the trace has {counted(len(self.erased), 'packet')} and no numbers for "
                    "them, so it cannot be made longer or shorter."
                )
            return self
        numbers, first = self.numbers, self.first if first is None else first
        packets = self.first + len(self.erased) - first if packets is None else packets
        if numbers[0] < first or numbers[-1] >= first + packets:
            raise GuardspaceError(
                f"the packet numbers go from {numbers[0]:,} to {numbers[-1]:,}, so they do not "
                f"fit into {counted(packets, 'packet')} that begin at number {first:,}. Give more "
                "packets, or another first number."
            )
        is_listed = np.zeros(
            limits.require("the number of packets", packets, 1, limits.SYMBOLS), np.bool_
        )
        is_listed[numbers - first] = True
        return replace(self, erased=is_listed == (self.meaning is Meaning.LISTED), first=first)

    def __str__(self) -> str:
        meaning = f", taking {self.meaning}" if self.meaning else ""
        fitted = f"P(c|e) = {self.channel.p_ce:.3f}, P(e|e) = {self.channel.p_ee:.3f}"
        return " ".join(
            [
                f"Read {self.source}{meaning}: {self.counts}. The fitted channel has {fitted}.",
                *self.notes,
            ]
        )

    @property
    def channel(self) -> Channel:
        return Channel.fit(self.erased)

    def record(self) -> dict[str, object]:
        bursts = burst_lengths(self.erased)
        return {
            "packets": len(self.erased),
            "lost": int(bursts.sum()),
            "bursts": len(bursts),
            "longest_burst": int(bursts.max(initial=0)),
            "lost_digit": self.lost,
            "p_ce": self.channel.p_ce,
            "p_ee": self.channel.p_ee,
            "column": self.column or None,
        }

    def applied_to(self, scenario: Scenario) -> Scenario:
        """The scenario with these erasures, and the channel fitted to them."""
        limits.require(
            "the number of symbols", len(self.erased) * scenario.packet, 1, limits.SYMBOLS
        )
        erased = np.repeat(self.erased, scenario.packet)
        result = scenario.with_pattern(Pattern(erased))
        channel = self.channel.like(scenario.draw.channel) if scenario.draw else self.channel
        draw = Draw(channel, len(erased), 1)
        return replace(result, draw=draw, remarks=(str(self), *result.remarks))


class Survey(NamedTuple):
    """Every way to read a file, the likeliest first."""

    readings: list[LossTrace]
    question: str = ""  # if the evidence does not say which column is meant
    columns: tuple[str, ...] = ()  # all, with or without a reading
    faults: dict[str, str] | None = None  # why a column has none
