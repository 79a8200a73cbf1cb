"""Cutting typed mathematics into its numbers, letters and signs."""

import re
import unicodedata
from typing import NamedTuple

_GREEK = (
    "alpha|beta|gamma|delta|varepsilon|epsilon|zeta|eta|vartheta|theta|iota|kappa|lambda|mu|nu|xi"
    "|pi|rho|sigma|tau|upsilon|varphi|phi|chi|psi|omega"
)
_TOKEN = re.compile(
    r"(?P<space>\s+|\\[,;:! ]|[$~]|\\left|\\right)|(?P<number>[0-9]+)"
    rf"|(?P<greek>\\?(?:{_GREEK})|[α-ω])|(?P<letter>[a-z])|(?P<power>\^|\*\*)"
    r"|(?P<times>[*·×⋅]|\\cdot|\\times)|(?P<sign>[-+])|(?P<open>[({])|(?P<close>[)}])|(?P<bad>.)",
    re.IGNORECASE | re.DOTALL,
)
_DASHES = str.maketrans("−–—‐‑", "-----", "\u200b\ufeff")
# In a TOML string the start of these LaTeX commands is an escape: \b, \t, \n or \r.
_EATEN_BY_TOML = {
    "\beta": r"\beta",
    "\theta": r"\theta",
    "\tau": r"\tau",
    "\times": r"\times",
    "\nu": r"\nu",
    "\rho": r"\rho",
    "\right": r"\right",
}


def plain(text: str) -> str:
    """Spell superscripts, dashes and wide or styled letters in plain characters."""
    for eaten, command in _EATEN_BY_TOML.items():
        text = text.replace(eaten, command)
    raised = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda match: f"^{match[0]}", text)
    return unicodedata.normalize("NFKC", raised).translate(_DASHES)


class Token(NamedTuple):
    kind: str
    text: str
    offset: int


def tokens_of(plain_text: str) -> list[Token]:
    found = (Token(m.lastgroup or "", m[0], m.start()) for m in _TOKEN.finditer(plain_text))
    return [token for token in found if token.kind != "space"]
