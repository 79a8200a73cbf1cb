"""Importing a measured loss trace, in whichever format it is."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from guardspace.engine import limits
from guardspace.engine.arrays import Bools
from guardspace.engine.channels.gilbert_elliott import Channel, burst_lengths
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.files.text import decode_text, read_bytes
from guardspace.engine.files.traces.ping import read_ping
from guardspace.engine.files.traces.tables import read_flags
from guardspace.engine.scenario import Draw, Scenario

_RECEIVED = 0x6B21
_ERASED = 0x6B20


@dataclass(frozen=True, eq=False)
class LossTrace:
    erased: Bools
    source: str
    lost: int | None = None  # the digit that means lost, where the format leaves that open

    def __post_init__(self) -> None:
        limits.require("the number of packets", len(self.erased), 1, limits.SYMBOLS)

    def __str__(self) -> str:
        meaning = "" if self.lost is None else f", taking {self.lost} as lost"
        counts = f"{len(self.erased):,} packets, {np.count_nonzero(self.erased):,} lost"
        fitted = f"P(c|e) = {self.channel.p_ce:.3f}, P(e|e) = {self.channel.p_ee:.3f}"
        return f"Read {self.source}{meaning}: {counts}; they fit {fitted}."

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
        }

    def switched(self) -> "LossTrace":
        """With 0 and 1 meaning the opposite."""
        return self if self.lost is None else LossTrace(~self.erased, self.source, 1 - self.lost)

    def applied_to(self, scenario: Scenario) -> Scenario:
        """The scenario with these erasures, and the channel fitted to them."""
        result = scenario.with_pattern(Pattern(self.erased.copy()))
        draw = Draw(self.channel, len(self.erased), 1)
        return replace(result, draw=draw, remarks=(str(self), *result.remarks))


def _read_g192(data: bytes) -> LossTrace | None:
    """ITU-T G.192 frame headers, as 16-bit words in either byte order or as their low bytes."""
    for order in "<>":
        words = np.frombuffer(data[: len(data) // 2 * 2], dtype=f"{order}u2")
        known = np.isin(words, (_RECEIVED, _ERASED))
        if len(words) and known[:4].all():
            if not known.all() or len(data) % 2:
                frame = int(np.r_[known, False].argmin())
                raise GuardspaceError(
                    f"frame {frame} is neither 0x6B21 nor 0x6B20, as G.192 needs."
                )
            return LossTrace(words == _ERASED, "G.192 words")
    if re.fullmatch(rb"[ !]+", marks := data.rstrip(b"\r\n")) and (b"!" in marks or marks == data):
        return LossTrace(np.frombuffer(marks, dtype=np.uint8) == _ERASED & 0xFF, "G.192 bytes")
    return None


def read_trace(data: bytes, lost: int = 1, column: str | None = None) -> LossTrace:
    if frames := _read_g192(data):
        return frames
    text = decode_text(data, only_ascii_matters=True)
    if (pings := read_ping(text)) is not None:
        return LossTrace(pings, "ping output")
    ones, source = read_flags(text, column)
    return LossTrace(ones if lost else ~ones, source, lost)


def load_trace(path: Path, lost: int = 1, column: str | None = None) -> LossTrace:
    with at(str(path)):
        return read_trace(read_bytes(path), lost, column)
