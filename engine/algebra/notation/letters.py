"""Which letter of a matrix is the delay, and which the field's generator.

That is decided for all entries together, so that two letters are never silently taken for one.
"""

import itertools
import re
from collections.abc import Iterable
from typing import NamedTuple

from guardspace.engine.algebra.notation.tokens import NAMED, Token, plain, tokens_of
from guardspace.engine.errors import GuardspaceError

_DELAYS = {"d": "D", "z": "z", "x": "x"}
_USUAL_ROOT = re.compile("[α-ω]")
_FLAT_EXPONENT = re.compile("(?:[2-9]|[1-9][0-9]{1,8})(?![0-9])")
_REMEDY = "Write z for the delay, and a for the field's generator."


class Letters(NamedTuple):
    delays: frozenset[str] = frozenset()
    roots: frozenset[str] = frozenset()
    is_inverse: bool = False  # whether the delay is z⁻¹
    remarks: tuple[str, ...] = ()


def _is_a_root(token: Token, field_degree: int) -> bool:
    """Whether a letter is the field's generator: Greek, a, Sage's zm or Magma's w."""
    if token.kind == "greek" or token.name == "α":
        return True
    return field_degree > 1 and token.name in ("w", f"z{field_degree}")


def _has_a_product(tokens: list[Token], first: str, second: str) -> bool:
    """Whether one of two letters multiplies the other, as in z^2*D or (z + 1)*D."""
    line = "".join(each.name if each.kind in NAMED else each.text for each in tokens)
    factor = rf"{first}(?:\^[0-9]+)?|\([^()]{{0,200}}{first}[^()]{{0,200}}\)"
    return bool(re.search(rf"(?:{factor})\*?{second}|{second}(?:\^[0-9]+)?\*?(?:{factor})", line))


def _has_a_negative_power(tokens: list[Token], names: set[str]) -> bool:
    bare = [each for each in tokens if each.kind != "open"]
    return any(
        base.name in names and power.kind == "power" and sign.text == "-"
        for base, power, sign in zip(bare, bare[1:], bare[2:], strict=False)
    )


def with_exponents_raised(
    texts: Iterable[str], field_degree: int
) -> tuple[dict[str, str], tuple[str, ...]]:
    """Each text with ^ put back where a copy from a PDF lost it, and a remark if any was.

    A number from 2 on that touches the letter before it is that letter's exponent. But Sage names
    generators z2, z3, …, so over an extension field those are powers only beside a or α.

    >>> with_exponents_raised(["1 + D2"], field_degree=1)[0]
    {'1 + D2': '1 + D^2'}
    """
    tokens = {text: tokens_of(plain(text)) for text in texts}
    has_root = any(_is_a_root(each, 1) for line in tokens.values() for each in line)
    raised, example = {}, ""
    for text, line in tokens.items():
        whole, cuts = plain(text), []
        for token in line:
            is_z = token.kind == "sage" and (field_degree == 1 or has_root)
            is_letter = token.kind in NAMED and (token.name in _DELAYS or _is_a_root(token, 1))
            cut = token.offset + (1 if is_z else len(token.text))
            if (is_z or is_letter) and (exponent := _FLAT_EXPONENT.match(whole, cut)):
                letter = whole[token.offset : cut]
                example = example or f"{letter}{exponent[0]} is read as {letter}^{exponent[0]}"
                cuts.append(cut)
        pieces = (whole[start:stop] for start, stop in itertools.pairwise([0, *cuts, len(whole)]))
        raised[text] = "^".join(pieces) if cuts else text
    remark = f"A number directly after a letter is taken as its exponent, so {example}."
    return raised, (remark,) if example else ()


def letters_in(texts: Iterable[str], field_degree: int, with_delay: bool = True) -> Letters:
    """The letters that stand for the delay and for α in the entries of one matrix.

    >>> found = letters_in(["1 + D", "1 + z*D"], field_degree=2)
    >>> set(found.delays), set(found.roots)
    ({'d'}, {'z'})
    """
    tokens = [token for text in set(texts) for token in tokens_of(plain(text) + ",")]
    named = [token for token in tokens if token.kind in NAMED]
    roots = {token.name for token in named if _is_a_root(token, field_degree)}
    delays = {token.name for token in named if token.name in _DELAYS and with_delay}
    unnamed = {token.name for token in named if token.kind == "magma"}
    if len(unnamed) == 1 and field_degree > 1 and (delays or not with_delay):
        roots |= unnamed
    elif len(unnamed) == 1 and with_delay and not delays and (roots or field_degree == 1):
        delays = unnamed
    remarks = []
    if len(delays) > 1:
        other = min(delays - {"d"})
        both = " and ".join(_DELAYS[name] for name in sorted(delays))
        is_free = field_degree > 1 and not roots  # to name the generator
        if is_free and delays == {"d", other} and _has_a_product(tokens, other, "d"):
            delays, roots = {"d"}, {other}
        elif delays == {"d", "z"} and not is_free and not _has_a_product(tokens, "z", "d"):
            remarks.append(f"{both} are both read as the delay.")
        else:
            raise GuardspaceError(
                f"the text has the letters {both}, but only one letter can stand for the delay. "
                f"{_REMEDY}"
            )
    foreign = sorted(name for name in roots if not _USUAL_ROOT.fullmatch(name))
    if len(roots) > 1 and foreign:
        raise GuardspaceError(
            f"{' and '.join(sorted(roots))} cannot both stand for the field's generator. {_REMEDY}"
        )
    if len(roots) > 1:
        remarks.append(f"{' and '.join(sorted(roots))} are all read as the root of the modulus.")
    elif foreign:
        remarks.append(f"{foreign[0]} is read as α, the root of the modulus.")
    is_inverse = _has_a_negative_power(tokens, delays)
    if delays and (is_inverse or not delays & {"d", "z"}):
        name = _DELAYS.get(min(delays), min(delays))
        delay = f"{name}⁻¹" if is_inverse else name
        remarks.append(f"{delay} is read as the delay, which is written z here.")
    return Letters(frozenset(delays), frozenset(roots), is_inverse, tuple(remarks))
