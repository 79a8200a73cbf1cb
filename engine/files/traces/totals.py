"""The totals that a file states, held against a reading of its packets."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from guardspace.engine import limits
from guardspace.engine.files.traces.losses import Doubt, LossTrace, Meaning

_KINDS = {
    "sent": "sent|transmit(?:ted)?",
    "received": "received?|recv|rcvd",
    "lost": "lost|loss|dropped",
}
_FILLER = r"(?:(?:total|num|n|packets?|pkts?|count)[_ ]?){0,2}"
_WORD = rf"{_FILLER}(?:{'|'.join(_KINDS.values())})[_ ]?{_FILLER}"
_COUNT = r"(?<![\w.])([0-9]{1,9})(?![\w.%]| %)"
_IN_WORDS = re.compile(
    rf"\b({_WORD}) ?[:=] ?{_COUNT}|{_COUNT} (packets {_WORD}|{_WORD})\b(?! ?[:=])", re.IGNORECASE
)


class Totals(NamedTuple):
    sent: int
    lost: int | None


def totals_among(counts: Iterable[tuple[str, int]]) -> Totals | None:
    """From named numbers. None unless they say, once, how many packets were sent."""
    found: dict[str, set[int]] = {kind: set() for kind in _KINDS}
    for name, count in counts:
        for kind, words in _KINDS.items():
            if re.fullmatch(f"{_FILLER}(?:{words})[_ ]?{_FILLER}", name, re.IGNORECASE):
                found[kind].add(count)
    if len(found["sent"]) != 1:
        return None
    (sent,) = found["sent"]
    lost = found["lost"] or {sent - each for each in found["received"]}
    return Totals(sent, lost.pop() if len(lost) == 1 else None)


def totals_in(text: str) -> Totals | None:
    """As in “sent: 40, lost: 5” or “40 packets transmitted”, near the start or the end."""
    ends = text if len(text) < 4000 else f"{text[:2000]}\n{text[-2000:]}"
    found = _IN_WORDS.findall(ends)
    return totals_among(
        (before or after, int(first or second)) for before, first, second, after in found
    )


def held_against(reading: LossTrace, totals: Totals | None) -> LossTrace:
    """Numbers are extended to the totals if that makes them agree. Otherwise it is a question."""
    packets, lost = len(reading.erased), int(np.count_nonzero(reading.erased))
    if totals is None or (totals.sent == packets and totals.lost in (None, lost)):
        return reading
    if reading.first is not None and totals.sent <= limits.SYMBOLS:
        numbers = reading.numbers
        first = 0 if reading.meaning is Meaning.LISTED else min(int(numbers[0]), 1)
        listed = len(numbers) if reading.meaning is Meaning.LISTED else totals.sent - len(numbers)
        if (
            first <= numbers[0]
            and numbers[-1] < first + totals.sent
            and totals.lost in (None, listed)
        ):
            remark = (
                f"The totals in the file say that {totals.sent:,} packets were sent. Their "
                f"numbers are taken to begin at {first}."
            )
            longer = reading.spanning(first, totals.sent)
            doubt = None if reading.meaning is Meaning.LISTED else reading.doubt
            return replace(longer, remarks=(*reading.remarks, remark), doubt=doubt)
    stated = f"{totals.sent:,} sent" + ("" if totals.lost is None else f" and {totals.lost:,} lost")
    remedy = f"To use the packets as they are listed, give --packets {packets}."
    answers = {"packets"}
    if reading.first is not None:
        remedy += (
            " To add lost packets at the ends, give a larger number, and give the number of the "
            "first packet with --first."
        )
    elif reading.lost is not None and (packets, packets - lost) == totals:
        remedy = (
            f"The totals agree with the packets if {1 - reading.lost} means lost. In that case, "
            f"give --lost {1 - reading.lost}."
        )
        answers.add("lost")
    reason = (
        f"the totals in the file say {stated}, but the file lists {packets:,} packets with "
        f"{lost:,} lost"
    )
    return replace(reading, doubt=Doubt(reason, frozenset(answers), remedy))
