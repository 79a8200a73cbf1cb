"""The logs of Cisco's ping, with a character for each packet, and of mtr --raw."""

import re
from collections import defaultdict

import numpy as np

from guardspace.engine.files.traces.losses import LossTrace
from guardspace.engine.files.traces.totals import Totals, held_against

_MARKS = re.compile(r"^[ \t]*+([!.UQMNPAHXIC?&]++)[ \t]*+$", re.MULTILINE)
_SUCCESS = re.compile(r"Success rate is [0-9]+ percent \(([0-9]{1,9})/([0-9]{1,9})\)")
_PROBE = re.compile(r"^[ \t]*+([xp]) ([0-9]{1,3}) (?:[0-9]++ )?([0-9]{1,9})[ \t]*+$", re.MULTILINE)


def read_cisco(text: str) -> list[LossTrace]:
    """A reply is !. A dot or a letter is a packet without one."""
    if not ("Success rate is" in text or "ICMP Echos" in text or not text.strip("!.\n \t")):
        return []
    if not (marks := "".join(_MARKS.findall(text))):
        return []
    reading = LossTrace(np.frombuffer(marks.encode(), np.uint8) != ord("!"), "Cisco's ping output")
    rates = np.array(_SUCCESS.findall(text), dtype=np.int64).reshape(-1, 2)
    received, sent = rates.sum(axis=0).tolist()
    return [held_against(reading, Totals(sent, sent - received) if len(rates) else None)]


def read_mtr(text: str) -> list[LossTrace]:
    """A reading for each hop, the farthest first. A line x sends a probe, and p is its reply."""
    if not re.search(r"^[ \t]*x [0-9]+ [0-9]+", text[:2000], re.MULTILINE):
        return []
    lost: dict[int, list[bool]] = defaultdict(list)
    waiting: dict[tuple[str, str], int] = {}
    for kind, hop, number in _PROBE.findall(text):
        if kind == "x":
            waiting[hop, number] = len(lost[int(hop)])
            lost[int(hop)].append(True)
        elif (hop, number) in waiting:
            lost[int(hop)][waiting.pop((hop, number))] = False
    answering = [hop for hop in sorted(lost, reverse=True) if not all(lost[hop])]
    return [
        LossTrace(np.array(lost[hop]), f"mtr's probes of hop {hop + 1}", column=f"hop{hop + 1}")
        for hop in answering or sorted(lost, reverse=True)
    ]
