"""A trace as it was understood."""

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from guardspace.engine import limits
from guardspace.engine.arrays import Bools
from guardspace.engine.channels.gilbert_elliott import Channel, burst_lengths
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.scenario import Draw, Scenario
from guardspace.engine.wording import counted


class Meaning(StrEnum):
    ONE = "1 as lost"
    ZERO = "0 as lost"
    WORDS = "its words as they stand"
    GAPS = "a gap in the numbers as a loss"
    BLANKS = "a missing time as a loss"
    NO_TIME = "a time of 0 as a loss"
    FIXED = ""  # The format leaves no choice.


@dataclass(frozen=True, eq=False)
class LossTrace:
    erased: Bools
    source: str
    meaning: Meaning = Meaning.FIXED
    column: str = ""
    remarks: tuple[str, ...] = ()
    doubt: str = ""  # why this reading is not to be taken unless the user confirms it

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
        doubt = self.doubt or ("every packet reads as lost" if self.erased.all() else "")
        return (*self.remarks, *([f"But {doubt}. Is that right?"] if doubt else []))

    def __str__(self) -> str:
        meaning = f", taking {self.meaning}" if self.meaning else ""
        fitted = f"P(c|e) = {self.channel.p_ce:.3f}, P(e|e) = {self.channel.p_ee:.3f}"
        return " ".join(
            [f"Read {self.source}{meaning}: {self.counts}; they fit {fitted}.", *self.notes]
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
        result = scenario.with_pattern(Pattern(self.erased.copy()))
        draw = Draw(self.channel, len(self.erased), 1)
        return replace(result, draw=draw, remarks=(str(self), *result.remarks))


class Survey(NamedTuple):
    """Every way to read a file, the likeliest first."""

    readings: list[LossTrace]
    question: str = ""  # if the evidence does not say which column is meant
    columns: tuple[str, ...] = ()  # all, with or without a reading
    faults: dict[str, str] | None = None  # why a column has none
