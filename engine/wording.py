"""Small pieces of English shared by every sentence that the engine writes."""

from collections.abc import Iterable

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SUBSCRIPTS = str.maketrans("0123456789-", "₀₁₂₃₄₅₆₇₈₉₋")


class Description(str):
    """A title or a note that the program wrote of one scenario."""

    rests_on: frozenset[str] = frozenset()  # the fields whose change would make it untrue

    @staticmethod
    def of(words: str, fields: Iterable[str]) -> "Description":
        description = Description(words)
        description.rests_on = frozenset(fields)
        return description


def superscript(number: int) -> str:
    return str(number).translate(_SUPERSCRIPTS)


def subscript(number: int) -> str:
    return str(number).translate(_SUBSCRIPTS)


def large(number: int) -> str:
    """A count in full, or to two digits when it is astronomical."""
    if number < 10**12:
        return f"{number:,}"
    exponent = int((number.bit_length() - 1) * 0.30102999566)
    exponent += number >= 10 ** (exponent + 1)
    return f"about {number // 10 ** (exponent - 1) / 10}·10{superscript(exponent)}"


def counted(number: int, noun: str) -> str:
    """“1 erasure”, “3 erasures”."""
    return f"{large(number)} {noun}{'' if number == 1 else 's'}"


def listed(numbers: Iterable[object], most: int = 16) -> str:
    """“1, 2, 4”, cut short after `most`."""
    items = [str(number) for number in numbers]
    return ", ".join(items if len(items) <= most else [*items[: most - 1], "…", items[-1]])


def span(noun: str, start: int, stop: int) -> str:
    """“block 3” or “blocks 3–5”, for a half-open range."""
    return f"{noun} {start}" if stop - start == 1 else f"{noun}s {start}–{stop - 1}"


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def abbreviated(digits: str, most: int = 18) -> str:
    """The two ends of a long number.

    >>> abbreviated("123456789012", most=9)
    '123…012'
    """
    return digits if len(digits) <= most else f"{digits[: most // 3]}…{digits[-(most // 3) :]}"


def shown(number: int) -> str:
    """Any integer, for a message. Python refuses to print a very long one."""
    return abbreviated(str(number)) if number.bit_length() < 14_000 else large(abs(number))
