"""From the sequence numbers of the packets that arrived, to those that did not."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from guardspace.engine import limits
from guardspace.engine.arrays import Bools, Ints
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.traces.losses import Doubt, about_numbers
from guardspace.engine.wording import counted

# RFC 3550 takes a longer jump for a new stream.
_MOST_DROPPED, _MOST_LATE = 3000, 100
_MOST_DROPPED_AT_AN_ODD_WRAP = 16


class Arrivals(NamedTuple):
    erased: Bools  # from the least number to the greatest
    remarks: tuple[str, ...]
    doubt: Doubt | None
    first: int  # the least number


def unwrapped(numbers: Sequence[int]) -> tuple[Ints, int]:
    """As if the counter had no end; and the power of 2 at which it wraps, or 0."""
    values = np.array(numbers, dtype=np.int64)
    modulus = max(1 << int(values.max(initial=0)).bit_length(), 256)
    steps = np.diff(values)
    short = (steps + modulus // 2) % modulus - modulus // 2
    most = _MOST_DROPPED if modulus in (2**16, 2**32) else _MOST_DROPPED_AT_AN_ODD_WRAP
    wraps = (short != steps) & (short >= -min(most, _MOST_LATE)) & (short <= most)
    if not (wraps & (steps < 0)).any():
        return values, 0
    return np.cumsum(np.r_[values[0], np.where(wraps, short, steps)]), modulus


def arrivals(numbers: Sequence[int]) -> Arrivals:
    """
    >>> found = arrivals([65534, 65535, 2, 1, 2])
    >>> found.erased.tolist()
    [False, False, True, False, False]
    >>> found.remarks
    ('The numbering has a wrap at 65,536, 1 late packet, 1 duplicate.',)
    """
    values, modulus = unwrapped(numbers)
    behind = np.maximum.accumulate(values) - values
    if (falls := np.flatnonzero(behind > _MOST_LATE)).size:
        raise GuardspaceError(
            f"the numbers fall back from {numbers[falls[0] - 1]} to {numbers[falls[0]]}, as if "
            "there were two streams. Keep only one of the streams."
        )
    distinct, firsts = np.unique(values, return_index=True)
    count = limits.require("the number of packets", int(np.ptp(distinct)) + 1, 1, limits.SYMBOLS)
    erased = np.ones(count, dtype=np.bool_)
    erased[distinct - distinct[0]] = False
    late, repeats = int(np.count_nonzero(behind[firsts])), len(values) - len(distinct)
    if np.count_nonzero(behind) - late > max(len(values) / 4, 3):
        raise GuardspaceError(
            "the numbers start over from the beginning, as if there were two streams. Keep only "
            "one of the streams."
        )
    oddities = [
        f"a wrap at {modulus:,}" if modulus else "",
        counted(late, "late packet") if late else "",
        counted(repeats, "duplicate") if repeats else "",
    ]
    remarks = (f"The numbering has {', '.join(filter(None, oddities))}.",) if any(oddities) else ()
    steps = np.diff(distinct)
    doubt = ""
    if steps.size and (np.mean(steps == 1) < 0.1 or steps.max() > _MOST_DROPPED):
        doubt = f"these numbers jump by up to {steps.max():,}, so they may not be packet numbers"
    elif repeats > max(len(values) / 4, 3):
        doubt = "many numbers come twice, as if these were requests and replies"
    return Arrivals(
        erased, remarks, about_numbers(doubt, "column") if doubt else None, int(distinct[0])
    )
