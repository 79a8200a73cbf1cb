"""A binary code by its octal generators or its taps. `binary_generators.py` reads the text."""

from guardspace.engine.codes.binary_generators import BINARY, BIT_ORDERS, read_octal, read_taps
from guardspace.engine.codes.code import Code


def from_octal(text: str, bit_order: str = BIT_ORDERS[0]) -> Code:
    """The code of octal generators such as "171, 133", or of a poly2trellis(…)."""
    return Code.generated(BINARY, read_octal(text, bit_order))


def from_taps(text: str) -> Code:
    """The code of binary taps such as "101, 111", with the tap of z⁰ first."""
    return Code.generated(BINARY, read_taps(text))
