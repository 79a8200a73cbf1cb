"""A code as it is being typed: read into a `Code`, or into the place of its first fault."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from guardspace.engine.algebra.declarations import declarations_in
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.equations import is_equations
from guardspace.engine.algebra.notation.pasted import matrices_in
from guardspace.engine.algebra.orders import parse_order
from guardspace.engine.codes.binary_generators import BINARY, gives_binary_generators
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.entries import EntryError, modulus_remarks
from guardspace.engine.codes.octal import from_octal, from_taps
from guardspace.engine.codes.puncturing import punctured, read_puncturing
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.wording import capitalised

Place = str | tuple[int, int] | None  # "field", "modulus", "puncture", an entry, or the matrix


BY_NUMBERS = {"octal": "By octal generators", "taps": "By binary taps"}
_KEY = re.compile(r'write (octal|taps) = "(.*?)"(?: \(or octal.*?\))?')


def _for_the_editor(advice: re.Match[str]) -> str:
    """It has a choice where a file has a key."""
    return f"choose “{BY_NUMBERS[advice[1]]}” and type {advice[2]}"


class Fault(NamedTuple):
    place: Place
    problem: str


@dataclass(frozen=True)
class Draft:
    field: str
    modulus: str
    origin: str  # as in `Code`, or "octal" or "taps"
    entries: list[list[str]] | str  # A whole text may name its own field, and say if it is H or G.
    shape: tuple[int, int, int, int]  # n, k, δ and the seed, for a random code
    puncturing: str = ""

    def _is_generator(self) -> bool:
        own = "G" if self.origin == "generator" else "H"
        if not isinstance(self.entries, str):
            return own == "G"
        if is_equations(self.entries):
            return True
        letters = {each.letter or own for each in matrices_in(self.entries)}
        return (own if own in letters else min(letters)) == "G"

    def read(self) -> Code | Fault:
        code = self._before_puncturing()
        if isinstance(code, Fault) or not self.puncturing.strip():
            return code
        try:
            return punctured(code, read_puncturing(self.puncturing))
        except GuardspaceError as error:
            return Fault("puncture", f"Puncture: {error}")

    def _before_puncturing(self) -> Code | Fault:
        text = self.entries if isinstance(self.entries, str) else ""
        place: Place = None
        try:
            if gives_binary_generators(text):
                return Code.from_generator(BINARY, text)
            if self.origin == "octal":
                return from_octal(text)
            if self.origin == "taps":
                return from_taps(text)
            if not (field := declarations_in(text).field):
                place = "field"
                parse_order(self.field)
                place = "modulus"
                field = Field.parse(self.field, self.modulus)
            place = None
            if self.origin == "random" and not text:
                return Code.random(field, *self.shape)
            build = Code.from_generator if self._is_generator() else Code.from_parity_check
            return build(field, self.entries).remarking(*modulus_remarks(field, self.modulus))
        except GuardspaceError as error:
            place = error.place if isinstance(error, EntryError) and not text else place
            return Fault(place, capitalised(_KEY.sub(_for_the_editor, str(error))))
