"""A list of numbers as numpy, galois and MATLAB print it, without what they print round it."""

import re
from typing import NamedTuple

from guardspace.engine import limits
from guardspace.engine.errors import GuardspaceError, quoted

_CALL = re.compile(
    r"\s*+(?:[a-z]{2,6}\.){0,2}(?:array|asarray|masked_array|matrix|tensor|vector|GF2?)"
    r"\(\s*+(?:data ?= ?)?(?P<data>\[[^=]*\])(?P<options>,\s*+\w{1,20} ?=.*)?\s*+\)[\s;]*+",
    re.DOTALL,
)
_OPTION = re.compile(r",\s*+(\w{1,20}) ?= ?")
_ORDER = re.compile(r"([0-9]{1,3700})(?:\^([0-9]{1,5}))?")
_SCALAR = re.compile(r"\b(?:np|numpy)\.(?:u?int|float)[0-9]{1,2}\(([^()]{1,40})\)")
_MATLABS_HEADING = re.compile(r"\bColumns? [0-9]++(?: through [0-9]++)?")


class Printed(NamedTuple):
    body: str
    is_from_python: bool


def _is_harmless(option: str, value: str, data: str, order: int) -> bool:
    """Whether a keyword argument says nothing that the data and the field do not say already."""
    if option == "mask":  # numpy prints -- in place of each masked entry.
        return len(re.findall(r"True|\b1\b", value)) == data.count("--")
    if option == "order" and (size := _ORDER.fullmatch(value)):
        base, exponent = int(size[1]), int(size[2] or 1)
        if base.bit_length() * exponent > 2 * limits.FIELD_BITS or base**exponent != order:
            raise GuardspaceError(
                f"the array has the order {quoted(value)}, so its field is not the code's field. "
                "Use the same field for both."
            )
        return True
    return option in ("dtype", "shape", "fill_value") and "[" not in value


def printed_array(text: str, order: int) -> Printed:
    """The list inside array(…) or GF(…), for a field of `order` elements. Other text is kept.

    >>> printed_array("array([1, 0, 1], dtype=uint8)", order=2)
    Printed(body='[1, 0, 1]', is_from_python=True)
    """
    if "..." in text:
        raise GuardspaceError(
            "“...” stands for entries that were left out. Give all the entries. For a numpy "
            "array, print(array.tolist()) prints all of them."
        )
    text = _MATLABS_HEADING.sub(" ", _SCALAR.sub(r"\1", text))
    if not (call := _CALL.fullmatch(text)):
        return Printed(text, False)
    options = _OPTION.split(call["options"] or "")[1:]
    for option, value in zip(options[::2], options[1::2], strict=True):
        if not _is_harmless(option, value.strip(), call["data"], order):
            raise GuardspaceError(
                f"{quoted(f'{option}={value}')} is not understood. Give only the list of symbols."
            )
    return Printed(call["data"], True)
