"""The output of ping, from Linux, macOS, BusyBox and Windows."""

import re

import numpy as np

from guardspace.engine import limits
from guardspace.engine.arrays import Bools

_HEADER = re.compile(r"^(?=[ \t]*PING6?[ (])", re.MULTILINE)
_SEQUENCE = re.compile(r"\b(?:icmp_[sr]eq|seq)[= ]([0-9]{1,9})", re.IGNORECASE)
_REPLY = re.compile(r"bytes from .*\b(?:ttl|hlim|time)=", re.IGNORECASE)
_SENT = re.compile(r"([0-9]{1,12}) packets transmitted", re.IGNORECASE)
_FROM_ZERO = re.compile(r": \d+ data bytes|PING6\(|Request timeout|round-trip", re.IGNORECASE)
_WINDOWS_REPLY = re.compile(r"Reply from .*time[=<]", re.IGNORECASE)
_WINDOWS_LINE = re.compile(
    r"Reply from |Request timed out|General failure|transmit failed|unreachable|Hardware error",
    re.IGNORECASE,
)
_WRAP = 65536


def _numbered_run(text: str) -> Bools:
    """A ping is lost when no echo reply bears its number."""
    seen = []
    answered = []
    previous = 0
    for line in text.split("\n"):
        if match := _SEQUENCE.search(line[:500]):
            number = int(match[1])
            previous = number = number + max(round((previous - number) / _WRAP), 0) * _WRAP
            seen.append(number)
            if _REPLY.search(line[:500]):
                answered.append(number)
    first = 0 if 0 in seen or _FROM_ZERO.search(text) else 1
    if seen and not _HEADER.search(text) and not _SENT.search(text):
        first = min(seen)  # A piece from the middle of a longer run.
    sent = max(
        [int(count) for count in _SENT.findall(text)] + [max(seen, default=-1) - first + 1, 0]
    )
    lost = np.ones(limits.require("the number of pings", sent, 0, limits.SYMBOLS), dtype=np.bool_)
    lost[np.array(answered, dtype=np.int64) - first] = False
    return lost


def read_ping(text: str) -> Bools | None:
    """Which pings were lost; None if this is not the output of ping."""
    if (
        _SEQUENCE.search(text) and re.search("icmp_[sr]eq[= ]|bytes from", text, re.IGNORECASE)
    ) or _SENT.search(text):
        return np.concatenate([_numbered_run(run) for run in _HEADER.split(text)])
    lines = [line[:500] for line in text.split("\n") if _WINDOWS_LINE.search(line)]
    if lines and re.search("Reply from |Pinging |Request timed out", text, re.IGNORECASE):
        return np.array([not _WINDOWS_REPLY.search(line) for line in lines], dtype=np.bool_)
    return None
