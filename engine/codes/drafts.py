"""A code as it is being typed: read into a `Code`, or into the place of its first fault."""

from dataclasses import dataclass
from typing import NamedTuple

from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation import parse_polynomial
from guardspace.engine.algebra.orders import parse_order
from guardspace.engine.codes.code import Code
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.wording import capitalised

Place = str | tuple[int, int] | None  # "field", "modulus", an entry, or the matrix as a whole


class Fault(NamedTuple):
    place: Place
    problem: str


@dataclass(frozen=True)
class Draft:
    field: str
    modulus: str
    origin: str  # as in `Code`
    entries: list[list[str]]
    shape: tuple[int, int, int, int]  # n, k, δ and the seed, for a random code

    def read(self) -> Code | Fault:
        place: Place = "field"
        try:
            parse_order(self.field)
            place = "modulus"
            field = Field.parse(self.field, self.modulus)
            place = None
            if self.origin == "random":
                return Code.random(field, *self.shape)
            for row, texts in enumerate(self.entries):
                for column, text in enumerate(texts):
                    place = row, column
                    with at(f"row {row + 1}, entry {column + 1}"):
                        parse_polynomial(field, text)
            place = None
            build = Code.from_generator if self.origin == "generator" else Code.from_parity_check
            return build(field, self.entries)
        except GuardspaceError as error:
            return Fault(place, capitalised(str(error)))
