"""What one cell of a table, or its column's name, can say about a packet."""

import re

TIME_NAME = re.compile("rtt|latenc|delay|ping|zeit|time_?ms", re.IGNORECASE)
_TRUTHS = {"true": 1, "false": 0, "yes": 1, "no": 0, "wahr": 1, "falsch": 0, "vrai": 1, "faux": 0}
_NUMBER = re.compile(r"[-+−]?[0-9][0-9.,:e+/-]*|0x[0-9a-f]+", re.IGNORECASE)
_BLANKS = {"", "-", "*", "nan", "na", "n/a", "null", "none", "inf", "timeout", "-1", "-1.0"}
_LOST = "los[ts]|eras|drop|miss|fail|timeout|timed|verlor|verlust|perd|pert"
_ARRIVED = (
    "rec(?:ei|ie)v|recv|rcvd?|succe|deliver|arriv|repl(?:y|ied)|alive|empfang|erhalten|reçu|recib"
    r"|(?<![a-z])(?:rx|ok|ack|acked|good|got)(?![a-z])"
)
_NEGATION = re.compile(r"(?<![a-z])(?:not|non?|nicht)[\W_]?(?=[a-z])|^un")
_RUNNING_TOTAL = re.compile("total|cum")


def flag(cell: str) -> int | None:
    if match := re.fullmatch(r"\+?([01])(?:[.,]0*)?(?:e[-+]?0+)?", cell, re.IGNORECASE):
        return int(match[1])
    return _TRUTHS.get(cell.lower().removesuffix("_up").removesuffix("_down"))  # as irtt writes


def says_lost(words: str) -> bool | None:
    """Whether a name or a cell speaks of loss or of arrival; None if of neither, or of both.

    >>> [says_lost(each) for each in ("is_lost", "Received", "not received", "marker")]
    [True, False, True, None]
    """
    words = words[:100].lower()
    lost, arrived = bool(re.search(_LOST, words)), bool(re.search(_ARRIVED, words))
    if lost == arrived or _RUNNING_TOTAL.search(words):
        return None
    return lost != bool(_NEGATION.search(words))


def fate_among(words: list[str]) -> bool | None:
    """Whether the words of a log's line, in lower case, report a loss; None if they do not say.

    >>> [fate_among(each.split()) for each in ("reply unreachable", "no reply", "rx", "sent")]
    [True, True, False, None]
    """
    if any(re.match(f"{_LOST}|unreach|expired", word) for word in words):
        return True
    return says_lost(" ".join(w for w in words if re.match(f"{_ARRIVED}|(?:not?|nicht)$", w)))


def integer(cell: str) -> int | None:
    if re.fullmatch(r"[0-9]{1,15}(?:\.0*)?", cell):
        return int(cell.partition(".")[0])
    if re.fullmatch(r"[0-9](?:\.[0-9]{1,30})?[eE]\+(?:0[0-9]|1[0-4])", cell):  # as numpy saves one
        return int(float(cell)) if float(cell).is_integer() else None
    return int(cell, 16) if re.fullmatch("0x[0-9a-fA-F]{1,12}", cell) else None


def is_blank(cell: str) -> bool:
    return cell.lower() in _BLANKS


def is_number(cell: str) -> bool:
    return flag(cell) is not None or bool(_NUMBER.fullmatch(cell))
