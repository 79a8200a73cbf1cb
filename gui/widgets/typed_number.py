"""Reading the number that was typed in a box, or saying why the box cannot take it."""

import re
from decimal import Decimal

from guardspace.engine.errors import GuardspaceError, quoted

_PLAIN = re.compile(r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d{1,3})?", re.IGNORECASE)
_IN_THOUSANDS = re.compile(r"\+?(?!0)\d{1,3}([,. '’_])\d{3}(?:\1\d{3})*")
_LONGEST = 100  # characters


def _written(number: Decimal) -> str:
    return f"{number.normalize():f}"


def _readings(text: str, is_whole: bool) -> list[Decimal]:
    """The numbers that a text may stand for: "1,500" is 1.5 in Spain and 1500 in England.

    Where the program itself writes a number so, there is one reading: 3,000 is a whole number in
    thousands, and 1.500 is a decimal fraction.
    """
    plain = [Decimal(text.replace(",", "."))] if _PLAIN.fullmatch(text) else []
    if not (match := _IN_THOUSANDS.fullmatch(text)):
        return plain
    grouped = [Decimal(text.replace(match[1], ""))]
    if is_whole:
        return grouped if match[1] == "," else grouped + plain
    return plain if plain and match[1] == "." else plain + grouped


def read_number(typed: str, lowest: float, highest: float, decimals: int) -> float:
    """The number in `typed`, which must be in the range and have at most so many decimals.

    It may have a decimal comma, an exponent, or marks between its thousands. Where the range is
    that of a probability, it may be a percentage. Nothing is rounded, and no character is skipped.

    Raises:
        GuardspaceError: With a sentence that says what to type instead.

    >>> [read_number(each, 0, 1, 6) for each in ("0,1", "10%", "1e-3")]
    [0.1, 0.1, 0.001]
    """
    text = " ".join(typed.replace("−", "-").split())
    shown, least, most = quoted(text), Decimal(str(lowest)), Decimal(str(highest))
    is_probability = decimals > 0 and highest <= 1
    kind = "number" if decimals else "whole number"
    wanted = f"Type a {kind} from {_written(least)} to {_written(most)}"
    wanted += ", or a percentage such as 10%." if is_probability else "."

    digits = text.removesuffix("%").rstrip()
    if len(text) > _LONGEST or not (readings := _readings(digits, decimals == 0)):
        raise GuardspaceError(f"{shown} is not a number that this box can read. {wanted}")
    if digits != text:
        if not is_probability:
            raise GuardspaceError(
                f"{shown} is a percentage, but this box is not for a probability. {wanted}"
            )
        readings = [each.scaleb(-2) for each in readings]
    if not (readings := [each for each in readings if least <= each <= most]):
        raise GuardspaceError(f"{shown} is out of range. {wanted}")
    if not (readings := [each for each in readings if each == round(each, decimals)]):
        raise GuardspaceError(
            f"{shown} needs more than {decimals} decimal places. Round it to {decimals}."
            if decimals
            else f"{shown} is not a whole number. {wanted}"
        )
    if len(readings) > 1:
        first, second = map(_written, readings)
        raise GuardspaceError(f"{shown} could mean {first} or {second}. Type one of these.")
    return float(readings[0]) + 0.0  # The sum turns −0 into 0.
