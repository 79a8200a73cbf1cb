"""Cutting typed mathematics into its numbers, letters and signs."""

import contextlib
import re
import unicodedata
from typing import NamedTuple

_GREEK = (
    "alpha|beta|gamma|delta|varepsilon|epsilon|zeta|eta|vartheta|theta|iota|kappa|lambda|mu|nu|xi"
    "|pi|rho|sigma|tau|upsilon|varphi|phi|chi|psi|omega"
)
_TOKEN = re.compile(
    r"(?P<magma>[a-z$]\.1(?![0-9]))|(?P<space>\s+|\\[,;:! ]|[$~]|\\left|\\right|\\displaystyle)"
    r"|(?P<number>0x[0-9a-f]+|0b[01]+|[0-9]+)|(?P<gap>(?-i:Z)\(\s*[0-9]+\s*(?:\^\s*[0-9]+\s*)?\))"
    rf"|(?P<sage>z_?[0-9]+|z_\{{[0-9]+\}})|(?P<fraction>\\[dt]?frac)|(?P<greek>\\?(?:{_GREEK})|[α-ω])"
    r"|(?P<letter>x_1(?![0-9])|[a-z])|(?P<power>\.?\^|\*\*)|(?P<over>[/÷⁄])"
    r"|(?P<times>\.?\*|[·×⋅]|\\cdot(?!s)|\\times)|(?P<sign>[-+])|(?P<open>[({])|(?P<close>[)}])"
    r"|(?P<bad>.)",
    re.IGNORECASE | re.DOTALL,
)
NAMED = ("greek", "letter", "sage", "magma")  # the kinds of token that are a variable or a root
_DASHES = str.maketrans("−–—‐‑⊕", "-----+", "\u200b\ufeff")
# In a TOML string the start of these LaTeX commands is an escape: \b, \f, \t, \n or \r.
_EATEN_BY_TOML = {
    "\beta": r"\beta",
    "\begin": r"\begin",
    "\frac": r"\frac",
    "\tfrac": r"\tfrac",
    "\text": r"\text",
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

    @property
    def name(self) -> str:
        """The letter, however it was spelled: a, A, alpha and α are all α."""
        name = self.text.lower().removesuffix("_1").lstrip("\\")
        if self.kind == "greek" and len(name) > 1:
            spelled = name.removeprefix("var").replace("lambda", "lamda")
            with contextlib.suppress(KeyError):
                return unicodedata.lookup(f"GREEK SMALL LETTER {spelled}")
        return "α" if name == "a" else re.sub("[_{}]", "", name)


def tokens_of(plain_text: str) -> list[Token]:
    found = (Token(m.lastgroup or "", m[0], m.start()) for m in _TOKEN.finditer(plain_text))
    return [token for token in found if token.kind != "space"]
