"""What the text around a pasted matrix says of its field and its letters."""

import re
from typing import NamedTuple

from guardspace.engine import limits
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.tokens import plain
from guardspace.engine.algebra.orders import parse_order
from guardspace.engine.errors import GuardspaceError

_SIZE = r"[0-9{(][0-9 ^*{}+-]{0,4000}"
_FIELD = re.compile(
    rf"(?:GF|FiniteField|GaloisField)\}}?\(\s*({_SIZE})(?:,\s*([0-9]+)\s*(?=[,)]))?"
    r"|(?:\\(?:mathbb|Bold)\{F\}_|order=)(\{[0-9^{}]{1,20}\}|(?<==)[0-9^]{1,20}|[0-9])"
)
_MODULUS = re.compile(
    r"""(?:modulus|irreducible_poly)\s*=\s*["']?([^\s"',)\[][^"',)\[]*)|ext<[^|>]{1,4100}\|([^>]+)>"""
    r"|,\\?\s(\\alpha[^=,&]{1,4000}=\s*0)|\(([0-9]{1,9}) decimal\)|\(decimal ([0-9]{1,9})\)"
)
_MODULUS_AS_A_LIST = re.compile(r"modulus\s*=\s*\[([0-9, ]{1,4000})\]")  # Sage's: lowest first
_MATLABS_FIELD = re.compile(
    r"\bgf\([^()]{1,100000}?\],\s*([0-9]{1,2})\s*(?:,\s*([0-9]{1,9})\s*)?\)"
)
# The moduli that MATLAB takes for GF(2^m) by default. Several are not Conway's.
_MATLABS = (3, 7, 11, 19, 37, 67, 137, 285, 529, 1033, 2053, 4179, 8219, 17475, 32771, 69643)
_GENERATOR = re.compile(
    r"""<(\w{1,9})>\s*:?=\s*(?:GF|FiniteField|GaloisField|ext)\b(?![^;\n]{0,40}\)\[)"""
    r"""|GF\([^,()]{1,40},\s*(?:names?\s*=\s*)?["'](\w{1,9})["']"""
)
_VARIABLE = re.compile(r"<(\w{1,9})>\s*:?=\s*(?:PolynomialRing|[^;\n]{1,60}\[\])")


class Declarations(NamedTuple):
    field: Field | None
    has_modulus: bool
    names: dict[str, str]  # the letters that it declares, and ours for them

    def require_agreement(self, field: Field) -> None:
        if self.field and (self.has_modulus or self.field.order != field.order):
            try:
                field.require_own(self.field)
            except GuardspaceError as error:
                raise GuardspaceError(
                    f"{error} Choose the field and the modulus that the pasted text declares."
                ) from None

    def renamed(self, entry: str) -> str:
        return re.sub(r"[A-Za-z]\w*", lambda word: self.names.get(word[0], word[0]), entry)


def declarations_in(text: str) -> Declarations:
    """The field, and the letters for α and z, that a pasted text declares.

    >>> found = declarations_in("F.<b> = GF(2^3, modulus=x^3 + x^2 + 1); R.<t> = F[]")
    >>> found.field.modulus, found.names
    ((1, 0, 1, 1), {'b': 'a', 't': 'z'})
    """
    text = plain(text)
    names = {name: "a" for match in _GENERATOR.findall(text) for name in match if name}
    names |= dict.fromkeys(_VARIABLE.findall(text)[-1:], "z")
    if matlab := _MATLABS_FIELD.search(text):
        degree = limits.require("m, in MATLAB's gf,", int(matlab[1]), 1, len(_MATLABS))
        return Declarations(
            Field.parse(f"GF(2^{degree})", matlab[2] or _MATLABS[degree - 1]), True, names
        )
    spelled = (
        (size or index.removeprefix("{").removesuffix("}")) + (f"^{power}" if power else "")
        for size, power, index in _FIELD.findall(text)[:3]
    )
    # The prime field may be named too, to write the modulus in.
    orders = [parse_order(f"GF({each.strip()})") for each in spelled]
    if not orders:
        return Declarations(None, False, names)
    prime, degree = max(orders, key=lambda order: order[1])
    match = _MODULUS.search(text)
    modulus = match[match.lastindex or 0].strip() if match else ""
    if listed := _MODULUS_AS_A_LIST.search(text):
        modulus = " + ".join(
            f"{c}*x^{i}" for i, c in enumerate(listed[1].replace(",", " ").split())
        )
    elif modulus.lower() == "conway":
        modulus = ""
    elif match and match[2]:  # Magma gives the degree, or else a modulus that has it.
        powers = [limits.whole_number(each) for each in re.findall(r"\^\s*([0-9]+)", modulus)]
        degree = limits.whole_number(modulus) if modulus.isdecimal() else max(powers, default=1)
        modulus = "" if modulus.isdecimal() else modulus
    return Declarations(Field.parse(f"GF({prime}^{degree})", modulus), bool(modulus), names)
