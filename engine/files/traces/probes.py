"""The logs of Cisco's ping, with a character for each packet, and of mtr --raw."""

import re
from collections import defaultdict

import numpy as np

from guardspace.engine.errors import quoted
from guardspace.engine.files.traces.losses import LossTrace, Survey
from guardspace.engine.files.traces.totals import Totals, held_against
from guardspace.engine.wording import listed

_MARKS = re.compile(r"^[ \t]*+([!.UQMNPAHXIC?&]++)[ \t]*+$", re.MULTILINE)
_SUCCESS = re.compile(r"Success rate is [0-9]+ percent \(([0-9]{1,9})/([0-9]{1,9})\)")
_PROBE = re.compile(r"^[ \t]*+([xp]) ([0-9]{1,3}) (?:[0-9]++ )?([0-9]{1,9})[ \t]*+$", re.MULTILINE)
_HOST = re.compile(r"^[ \t]*+h ([0-9]{1,3}) (\S++)", re.MULTILINE)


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


def _hops_on_the_path(probes: dict[int, int], text: str) -> list[int]:
    """The hops, the farthest first, without those past the destination.

    mtr probes past the destination until the destination has answered. So such a hop has few
    probes, and if it replies, it does so from the address of the hop before it.
    """
    hosts = {int(hop): host for hop, host in _HOST.findall(text)}
    hops = sorted(probes, reverse=True)
    while len(hops) > 1:
        last, before = hops[:2]
        is_repeated = last in hosts and hosts[last] == hosts.get(before)
        if not (is_repeated and probes[last] < probes[hops[-1]]) and (
            2 * probes[last] >= probes[hops[-1]]
        ):
            break
        del hops[0]
    return hops


def read_mtr(text: str) -> Survey | None:
    """A reading for each hop, the farthest first. A line x sends a probe, and p is its reply."""
    if not re.search(r"^[ \t]*x [0-9]+ [0-9]+", text[:2000], re.MULTILINE):
        return None
    lost: dict[int, list[bool]] = defaultdict(list)
    waiting: dict[tuple[str, str], int] = {}
    for kind, hop, number in _PROBE.findall(text):
        if kind == "x":
            waiting[hop, number] = len(lost[int(hop)])
            lost[int(hop)].append(True)
        elif (hop, number) in waiting:
            lost[int(hop)][waiting.pop((hop, number))] = False
    if not (hops := _hops_on_the_path({hop: len(each) for hop, each in lost.items()}, text)):
        return None
    readings = [
        LossTrace(
            np.array(lost[hop]),
            f"mtr's probes of hop {hop + 1} of {hops[0] + 1}",
            column=f"hop{hop + 1}",
        )
        for hop in [hop for hop in hops if not all(lost[hop])] or hops
    ]
    names = tuple(each.column for each in readings)
    question = (
        f"the last hop never answers, and the other hops are {listed(map(quoted, names), 6)}"
        if all(lost[hops[0]]) and len(names) > 1
        else ""
    )
    return Survey(readings, question, names)
