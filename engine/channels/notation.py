"""A channel as the paper, Gilbert and Linux's netem write it."""

import re
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from guardspace.engine import limits
from guardspace.engine.channels.gilbert_elliott import CHANCES, Channel
from guardspace.engine.errors import GuardspaceError, at, quoted

_BY_BURSTS = ("loss_rate", "mean_burst")
_OF_STREAMING = {
    "alpha": "p",
    "beta": "r",
    "epsilon": "loss_good",
}  # as in papers on streaming codes
_ALIASES = {"erasure_rate": "loss_rate", "burst_length": "mean_burst"} | _OF_STREAMING
GILBERTS = ("p", "r", "h", "k")  # h and k are the chances of no loss, when bad and when good.
NAMES = (*CHANCES, *GILBERTS, *_BY_BURSTS, *_ALIASES)
_NUMBER = r"-?(?:[0-9]{1,30}(?:\.[0-9]{0,30})?|\.[0-9]{1,30})(?:e[-+]?[0-9]{1,3})?"
_VALUE = rf"{_NUMBER}\s?%?"
_NETEM_LABEL = re.compile(r"\b(?:p|r|1-h|1-k|p13|p31)\b")
_HOW = (
    "Write P(c|e),P(e|e) as two numbers, such as 0.34,0.48. You can also write p=1%,r=10%, or "
    "loss_rate=5%,mean_burst=4, or netem's loss gemodel 1% 10%."
)


def probability(text: str, in_percent: bool = False) -> Decimal:
    """Exactly, so that 1 − 10% is 0.9."""
    digits = "".join(text.lower().split()).replace(",", ".")
    if not re.fullmatch(_VALUE, digits):
        raise GuardspaceError(f"this must be a number such as 0.1 or 10%, not {quoted(text)}.")
    is_percent = in_percent or digits.endswith("%")
    value = Decimal(digits.rstrip("%")) / (100 if is_percent else 1)
    if not 0 <= value <= 1:
        hint = f" For a percentage, write {digits}%." if 1 < value <= 100 and not is_percent else ""
        raise GuardspaceError(f"a probability must be from 0 to 1, but this is {digits}.{hint}")
    return value


def value_of(name: str, text: str) -> Decimal:
    """A probability; or under its own names, the mean length of a burst."""
    if _ALIASES.get(name, name) != "mean_burst":
        return probability(text)
    digits = text.strip().lower().replace(",", ".")
    if not re.fullmatch(_NUMBER, digits) or not 1 <= Decimal(digits) <= limits.SYMBOLS:
        raise GuardspaceError(
            f"this must be a number from 1 to {limits.SYMBOLS:,}, not {quoted(text)}."
        )
    return Decimal(digits)


def _by_bursts(values: Mapping[str, Decimal]) -> dict[str, Decimal]:
    """Bursts end with the chance 1/mean, and begin as often as they end."""
    if others := values.keys() - set(_BY_BURSTS):
        raise GuardspaceError(
            f"loss_rate and mean_burst set the whole channel, so leave {min(others)} out."
        )
    if missing := set(_BY_BURSTS) - values.keys():
        raise GuardspaceError(
            f"{min(missing)} is missing. Give loss_rate together with mean_burst."
        )
    rate, burst = values["loss_rate"], values["mean_burst"]
    if rate > burst / (burst + 1):
        raise GuardspaceError(
            f"bursts of mean length {burst:g} can erase at most {burst / (burst + 1):.1%} of the "
            "packets, because at least one packet arrives between two bursts. Lower loss_rate, "
            "or raise mean_burst."
        )
    return {"p": min(rate / (1 - rate) / burst, Decimal(1)), "r": 1 / burst}


def of_named(values: Mapping[str, Decimal]) -> Channel:
    """Each of the four numbers under our name or under another; or else a rate and a burst."""
    for alias, name in _ALIASES.items():
        if alias in values and name in values:
            raise GuardspaceError(
                f"{alias} and {name} set the same probability. Give only one of them."
            )
    values = {_ALIASES.get(name, name): value for name, value in values.items()}
    values = _by_bursts(values) if values.keys() & _BY_BURSTS else values
    chances = {"loss_good": Decimal(0), "loss_bad": Decimal(1)}
    for ours, his in zip(CHANCES, ("p", "r", "k", "h"), strict=True):
        if ours in values and his in values:
            raise GuardspaceError(
                f"{ours} and {his} set the same probability. Give only one of them."
            )
        if his in values:
            chances[ours] = values[his] if his == "p" else 1 - values[his]
        elif ours in values:
            chances[ours] = values[ours]
        elif ours not in chances:
            raise GuardspaceError(
                f"{ours} is missing. Give {ours}, or give Gilbert's parameter {his} instead."
            )
    p_ce, p_ee, loss_good, loss_bad = (float(chances[name]) for name in CHANCES)
    return Channel(p_ce, p_ee, loss_good, loss_bad)


def of_netem(line: str) -> Channel:
    """All its numbers are percentages, with or without the sign.

    >>> of_netem("tc qdisc add dev lo root netem loss gemodel 1% 10% 70% 0.1%")
    Channel(p_ce=0.01, p_ee=0.9, loss_good=0.001, loss_bad=0.7)
    """
    words = _NETEM_LABEL.sub(" ", line.lower()).replace(" %", "%").split()
    start = next((i for i, word in enumerate(words) if word in ("loss", "gemodel")), None)
    if start is None:
        raise GuardspaceError(
            f"{quoted(line)} has no loss setting. Write, for example, loss gemodel 1% 10%."
        )
    words = words[start + (words[start] == "loss") :]
    model = words.pop(0) if words and words[0] in ("gemodel", "random", "state") else "random"
    count = next((i for i, word in enumerate(words) if word[0].isalpha()), len(words))
    given = [probability(word, in_percent=True) for word in words[:count]]
    if not 1 <= count <= {"gemodel": 4, "state": 2, "random": 1}[model]:
        raise GuardspaceError(
            f"loss {model} with {count} numbers is not a channel with two states. Write loss "
            "gemodel p r 1-h 1-k. You may leave out the last three of these numbers."
        )
    p, r, loss_bad, loss_good = given + [given[0], 1 - given[0], Decimal(1), Decimal(0)][count:]
    return of_named({"p": p, "r": r, "loss_good": loss_good, "loss_bad": loss_bad})


def parse_channel(text: str) -> Channel:
    text = " ".join(text.split())
    if unit := re.search(r"[,; ]+unit ?= ?(\w+)$", text, re.IGNORECASE):
        return replace(parse_channel(text[: unit.start()]), unit=unit[1].lower())
    if re.search(r"\b(?:loss|gemodel|netem)\b", text, re.IGNORECASE):
        return of_netem(text)
    plain = text.lower().replace("p(c|e)", "p_ce").replace("p(e|e)", "p_ee").strip("()[] ")
    plain = re.sub(r"\bq\b", "r", plain).replace("1-h", "loss_bad").replace("1-k", "loss_good")
    items = re.split(r"\s*[,;]\s*|\s+", re.sub(r"\s*=\s*", "=", re.sub(r"\s+%", "%", plain)))
    pairs = [item.rpartition("=") for item in items]
    names = [name for name, _, _ in pairs]
    if not any(names) and len(items) in (2, 4):
        names = list(CHANCES[: len(items)])
    if len(set(names)) < len(names) or not set(names) <= set(NAMES):
        raise GuardspaceError(f"{quoted(text)} does not describe a channel. {_HOW}")
    values = {}
    for name, (_, _, value) in zip(names, pairs, strict=True):
        with at(name):
            values[name] = value_of(name, value)
    channel = of_named(values)
    if "%" in text and "=" not in text and remarks_on(channel):
        raise GuardspaceError(
            "these numbers would make the good state lose more than the bad state. If they are "
            "netem's numbers, write loss gemodel before them."
        )
    return channel


def remarks_on(channel: Channel) -> tuple[str, ...]:
    remark = (
        "This channel loses more in its good state than in its bad state, and erases "
        f"{channel.erasure_rate:.1%} in all. If you copied the numbers from netem, write loss "
        "gemodel before them, because netem gives them in another order."
    )
    return (remark,) if channel.loss_good > channel.loss_bad else ()


def in_words(channel: Channel) -> str:
    states = (
        f", with loss probability {channel.loss_good:g} in the good state and "
        f"{channel.loss_bad:g} in the bad state"
    )
    return (
        f"P(c|e) = {channel.p_ce:g}, P(e|e) = {channel.p_ee:g}{states * (not channel.is_simple)}: "
        f"{channel.erasure_rate:.1%} erased{', in whole blocks' * (channel.unit == 'block')}"
    )


def as_netem(channel: Channel) -> str:
    """
    >>> as_netem(Channel(0.34, 0.48))
    'loss gemodel 34% 52% 100% 0%'
    """
    chances = (channel.p_ce, 1 - channel.p_ee, channel.loss_bad, channel.loss_good)
    return "loss gemodel " + " ".join(
        f"{100 * each:.8f}".rstrip("0").rstrip(".") + "%" for each in chances
    )
