"""Logs with a line for each packet: ping, fping, tshark. Told by their shape, in any language.

There are two shapes. A *numbered* log has a sequence number in each line. That of Windows has
none, and a line for each try instead.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from guardspace.engine import limits
from guardspace.engine.arrays import Bools
from guardspace.engine.errors import GuardspaceError, quoted
from guardspace.engine.files.traces.counters import read_counters
from guardspace.engine.files.traces.losses import Doubt, LossTrace
from guardspace.engine.files.traces.numbering import unwrapped
from guardspace.engine.wording import listed

_LONGEST_LINE = 500
_HEADER = re.compile(r"(?:^|\s)PING6?[ (]")
_SEQUENCE = re.compile(
    r"\b(?:icmp_[sr]eq|seq)[= ]([0-9]{1,10})|=([0-9]{1,9}) ttl=[0-9]+ \S+=", re.IGNORECASE
)
_FPING = re.compile(r"(\S{1,100}) +: \[([0-9]{1,9})\], ([^(]*)")
_HAS_A_MEASURE = re.compile(r"[=<] ?[0-9]|, length [0-9]|=ok")
# ping's own replies have a time to live, or a time with its unit. A router's error has neither,
# though it may have a number: "Frag needed and DF set (mtu = 1400)".
_IS_AN_ECHO = re.compile(r"(?:ttl|hlim)=[0-9]|[=<] ?[0-9][0-9.,]* ?[^\W\d]", re.IGNORECASE)
_FAILURE = re.compile(
    r"\b(?:no (?:reply|response|answer)|timeout|timed out|unreachable|expired|general failure"
    r"|transmit failed|hardware error|lost|dropped|wrong data|no resources"
    r"|frag(?:mentation)? needed|needs to be fragmented|packet too big|negotiating IP security"
    r"|bad checksum|request(?! in))\b(?![.-]\w)",
    re.IGNORECASE,
)
_HOST = re.compile(r"(\S+) ?: (?:icmp_)?[sr]eq")
_OF_PING = re.compile(r"icmp_|ttl=|hlim=|echo re", re.IGNORECASE)
_FROM_ZERO = re.compile(r"\): [0-9]+ data|PING6\(|Request timeout|round-trip", re.IGNORECASE)
_ADDRESS = re.compile(r"[0-9]\.[0-9]+\.[0-9]|[0-9a-f]?::|[0-9a-f]:[0-9a-f]+:[0-9a-f]+:")
_WINDOWS_REPLY = re.compile(
    r"(?:[=<][0-9.]+ ?[^\s0-9.,;\"']{1,6}(?: +TTL=[0-9]+)?|: [0-9.]+ms)[^\w\"']{0,3}$"
)
_ROUTERS_ERROR = re.compile(r"Reply from \S+: [A-Za-z ]+\.$")  # a sentence, in place of a time
_WINDOWS_TOTAL = re.compile(r"= ([0-9]{1,9})(?![0-9])")
_IN_ENGLISH = re.compile("Reply from |Pinging |Request timed out")
_WORDS = re.compile(r"^(?![-#=*/]).*[^\s\d:/.,-]{4}")
_ENDS_AS_A_TITLE = re.compile(r"[A-Za-z0-9 ][A-Za-z0-9)]$")  # with no full stop, in any code page
_SHELL = re.compile(r"^(?:PS )?[A-Z]:\\|^\^C|^(?:Control|Ctrl|Strg)[-+]", re.IGNORECASE)


@dataclass
class _Run:
    """One call of ping."""

    has_header: bool = False
    counts_from_zero: bool = False
    seen: list[int] = field(default_factory=list)
    answered: list[bool] = field(default_factory=list)
    hosts: dict[int, str] = field(default_factory=dict)  # that replied, by the number
    totals: list[int] = field(default_factory=list)  # sent and received, by its summary

    def losses(self, remarks: list[str]) -> Bools:
        if not self.seen and self.totals[1:] != [0]:
            if not self.totals:
                return np.zeros(0, dtype=np.bool_)
            raise GuardspaceError(
                "the log has a summary, but no line for each packet. Run ping without -q or -f."
            )
        numbers = unwrapped(self.seen)[0]
        replies = np.unique(numbers[np.array(self.answered, dtype=np.bool_)])
        first = 0 if self.counts_from_zero or 0 in self.seen[:100] else 1
        stop = int(numbers.max(initial=0)) + 1
        sent, received = self.totals or (0, len(replies))
        if received == len(replies) and (self.has_header or self.totals):
            stop = max(stop, first + sent)
        else:
            outside = sent - (stop - int(numbers.min()))
            first = int(numbers.min())
            if self.totals and not 0 <= received - len(replies) <= outside:
                raise GuardspaceError(
                    f"the log's summary counts {received:,} replies, but its lines show "
                    f"{len(replies):,}. Give the whole log, or one unbroken part of it."
                )
            if self.totals:
                remarks.append(
                    f"The log shows {stop - first:,} of the {sent:,} pings in its summary."
                )
        lost = np.ones(
            limits.require("the number of pings", stop - first, 0, limits.SYMBOLS), np.bool_
        )
        lost[replies[replies >= first] - first] = False
        return lost


def _runs(lines: list[str]) -> list[_Run]:
    runs = [_Run()]
    before = ""
    for line in filter(str.strip, lines):
        match = _SEQUENCE.search(line)
        if (_HEADER.search(line) and "---" not in line) or (match and runs[-1].totals):
            runs.append(_Run(has_header=not match))
        run = runs[-1]
        run.counts_from_zero |= bool(_FROM_ZERO.search(line))
        if match:
            run.seen.append(int(match[1] or match[2]))
            measure = _IS_AN_ECHO if "icmp_" in match[0].lower() else _HAS_A_MEASURE
            has_measure = measure.search(line, match.end(match.lastindex or 0))
            run.answered.append(bool(has_measure) and not _FAILURE.search(line))
            host = _HOST.search(line) if run.answered[-1] and "DUP" not in line else None
            if host and run.hosts.setdefault(run.seen[-1], host[1]) != host[1]:
                raise GuardspaceError(
                    "the log has the replies of several hosts. Keep only the replies of one host."
                )
        elif "packets transmitted" in line or ("%" in line and "---" in before):
            counts = re.findall(r"(?<![0-9.:\[])[0-9]{1,12}(?![0-9.:])", line)
            run.totals = [int(each) for each in counts[:2]] if len(counts) > 1 else []
        before = line
    return runs


def _numbered(lines: list[str], text: str) -> list[LossTrace]:
    if not (_SEQUENCE.search(text) or _HEADER.search(text[:5000]) or "packets transmitted" in text):
        return []
    runs = _runs(lines)
    if not (any(run.totals for run in runs) or _OF_PING.search(text) or _FAILURE.search(text)):
        other = read_counters(lines, fewest=1) if "seq=" in text.lower() else None
        return [other] if other else []
    if not any(any(run.answered) or run.totals or (run.seen and run.has_header) for run in runs):
        return []
    remarks: list[str] = []
    lost = np.concatenate([run.losses(remarks) for run in runs])
    return [LossTrace(lost, "ping output", remarks=tuple(remarks[:1]))]


def _fping(lines: list[str]) -> list[LossTrace]:
    """A reading for each host. With -C it ends in a row of times, which says the same."""
    runs: dict[str, _Run] = defaultdict(lambda: _Run(True, True))
    rows = {}
    for line in lines:
        host, colon, rest = line.partition(" : ")
        if colon and (match := _FPING.search(line[:_LONGEST_LINE])):
            runs[match[1]].seen.append(int(match[2]))
            runs[match[1]].answered.append(" ms" in match[3])
        elif colon and len(host.split()) == 1 and not rest.strip("0123456789.- ") and rest.split():
            rows[host.strip()] = np.array([each == "-" for each in rest.split()])
        elif colon and (totals := re.search(r"%loss = ([0-9]{1,9})/([0-9]{1,9})/", rest)):
            runs[host.strip()].totals = [int(totals[1]), int(totals[2])]
    losses = {host: run.losses([]) for host, run in runs.items() if host not in rows} | rows
    return [
        LossTrace(lost, f"fping's output for {quoted(host)}", column=host)
        for host, lost in losses.items()
    ]


def _failures_at_the_start(opening: list[str], failures: Iterable[str]) -> tuple[int, str]:
    """How many of the sentences above an excerpt's first reply are failures, and a doubtful one.

    A sentence that comes more than once is a failure. One that comes once may also be a title.
    """
    wordings = Counter(re.sub("[0-9]+", "", each) for each in (*opening, *failures))
    count, doubtful = 0, ""
    for line in reversed(opening):
        if wordings[re.sub("[0-9]+", "", line)] == 1:
            if _ENDS_AS_A_TITLE.search(line):
                break
            doubtful = line
        count += 1
    return count, doubtful


def _windows(lines: list[str], is_english: bool) -> list[LossTrace]:
    """A reply has a time, and a summary has numbers after "= ". A heading ends in a colon.

    In another language than English, any other sentence among the tries is a failure.
    """
    runs = [_Run()]
    failures: dict[str, None] = {}
    opening: list[str] = []  # the sentences above the first reply, if no heading comes between
    is_trying = False
    for line in filter(None, map(str.strip, lines)):
        run = runs[-1]
        if totals := _WINDOWS_TOTAL.findall(line):
            if not run.totals or run.totals[0] < len(
                run.answered
            ):  # Ctrl+Break gives an early one.
                run.totals = [int(each) for each in totals[:2]] if len(totals) > 1 else run.totals
            is_trying = False
        elif _FAILURE.search(line) and "%" not in line:
            run.answered.append(False)
        elif _WINDOWS_REPLY.search(line) and (
            _ADDRESS.search(line) or "TTL=" in line or "Reply" in line
        ):
            run.answered.append(True)
            is_trying = True
        elif line.endswith((":", "：")):
            if run.totals and re.search(r"(?<![\w.:])[0-9]+ ", line):  # It gives the size.
                runs.append(_Run())
            if not (is_trying or runs[0].answered):
                opening.clear()
            is_trying = True
        elif _ROUTERS_ERROR.search(line):
            run.answered.append(False)
        elif is_english or "%" in line or _SHELL.search(line) or not _WORDS.search(line):
            continue
        elif is_trying or line in failures:
            failures[line] = None
            run.answered.append(False)
        elif not (runs[0].totals or any(runs[0].answered)):
            opening.append(line)
    if not any(any(run.answered) or (run.answered and (run.totals or is_english)) for run in runs):
        return []
    count, doubtful = _failures_at_the_start(opening, failures)
    if runs[0].totals and (room := runs[0].totals[0] - len(runs[0].answered)) <= count:
        count, doubtful = max(room, 0), ""  # The summary settles it.
    runs[0].answered[:0] = [False] * count
    failures |= dict.fromkeys(opening[len(opening) - count :])
    remarks = []
    if failures and not runs[-1].totals:
        remarks.append(
            f"{listed(map(quoted, failures), 3)} is taken as a loss, but the log has no summary "
            "to confirm this."
        )
    for run in (each for each in runs if each.totals):
        (sent, received), tries, replies = run.totals, len(run.answered), sum(run.answered)
        if tries > sent or replies > received:  # It counts some errors as received.
            if tries > sent and replies > received:
                continue  # The summary is an early one.
            raise GuardspaceError(
                f"the log's summary counts {received:,} replies to {sent:,} pings, but its lines "
                f"show {replies:,} to {tries:,}. Keep only ping's own output."
            )
        if tries < sent:
            remarks.append(f"The log shows {tries:,} of the {sent:,} pings in its summary.")
    lost = ~np.array([each for run in runs for each in run.answered], dtype=np.bool_)
    doubt = Doubt(
        f"{quoted(doubtful)}, above the first reply, may be a title and not a ping that failed",
        frozenset({"packets"}),
        f"If it is a title, delete that line. If it is a failure, give --packets {len(lost)}.",
    )
    return [
        LossTrace(
            lost, "ping output", remarks=tuple(remarks[:1]), doubt=doubt if doubtful else None
        )
    ]


def read_log(text: str) -> list[LossTrace]:
    """Empty if this is no such log."""
    whole = text.split("\n")
    if " : " in text and (hosts := _fping(whole)):
        return hosts
    lines = [line[:_LONGEST_LINE] for line in whole]
    is_english = bool(_IN_ENGLISH.search(text))
    has_signs = is_english or "=" in text or "<" in text
    return _numbered(lines, text) or (_windows(lines, is_english) if has_signs else [])
