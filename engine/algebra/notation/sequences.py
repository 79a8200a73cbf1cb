"""Reading a sequence of symbols, which is a message or a received word.

Over GF(2) every digit is a symbol, however the digits are grouped. Over any other field, spaces or
commas part the symbols, and each is read as an element.
"""

import itertools
import logging
import re
from collections.abc import Collection, Iterable
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra.notation.decorations import LABEL
from guardspace.engine.algebra.notation.letters import letters_in
from guardspace.engine.algebra.notation.printed import printed_array
from guardspace.engine.algebra.notation.protocol import FiniteField
from guardspace.engine.algebra.notation.reading import parse_element, split_list
from guardspace.engine.algebra.notation.tokens import plain
from guardspace.engine.errors import GuardspaceError, at, quoted
from guardspace.engine.wording import listed

Symbols = tuple[int | None, ...]  # with None for each erasure

_SIGNS = "*⋆★✱∗?⊥□∆×"
_LETTERS = "xXeE"
_GREEK = ("ε", "Δ")  # Over a field other than GF(2), these may name its generator instead.
_WORDS = ("_", "--", "none", "nan", "null", "na")  # These mark an erasure only if they stand alone.
_MARKS = _SIGNS + _LETTERS + "".join(_GREEK)
_BITS = re.compile(f"0b(?P<binary>[01]+)|[({{]?(?P<run>[01{_MARKS}]+)[)}}]?\\.?")
_LATEX = {"star": "⋆", "ast": "*", "bot": "⊥", "epsilon": "ε", "varepsilon": "ε", "Delta": "Δ"}
_COMMAND = re.compile(rf"\\({'|'.join(_LATEX)})(?![a-zA-Z])|\\[,;: ]|\\q?quad|['\"‘’“”~]")
_FLOAT = re.compile(r"-?[0-9]{1,18}\.[0-9]{0,30}(?:[eE][-+]?[0-9]{1,2})?")
_FULL_STOP = re.compile(r"(?<=[^.])\.\Z")
_GAP = re.compile(r",[ \t]*+,|;[ \t]*+;")  # as a blank cell of a spreadsheet leaves it
_MORE_THAN_NUMBERS = re.compile("[^0-9 *]")
_GROUP = re.compile(r"(?<![\w^])[({]([^(){}]*+)[)}]")


class Reading(NamedTuple):
    symbols: Symbols
    remarks: tuple[str, ...] = ()  # on whatever could have been meant otherwise


def as_typed(given: object) -> str | None:
    """What a Python caller gave as one text, if it is a text or a list with texts in it."""
    if isinstance(given, np.ndarray) and given.dtype.kind in "UO":
        given = given.ravel().tolist()
    if isinstance(given, list | tuple) and any(isinstance(each, str) for each in given):
        return ", ".join(str(each).strip() or "_" for each in given)
    return given if isinstance(given, str) else None


def log_remarks(remarks: Iterable[str]) -> None:
    """Tell a Python caller how a sequence was read, since the result has no place for remarks."""
    for remark in remarks:
        logging.getLogger("guardspace").warning("%s", remark)


def bare_list(field: FiniteField, text: str) -> str:
    """A list without its name, as in u =, and without the call that numpy prints round it."""
    text = plain(text).strip(" \t\r\n$")
    if not _MORE_THAN_NUMBERS.search(
        text
    ):  # A saved word has nothing to strip, and may be very long.
        return text
    text = _FULL_STOP.sub("", text)
    label = LABEL.match(text)
    text = printed_array(text[label.end() if label else 0 :], field.order).body
    return _COMMAND.sub(lambda command: _LATEX.get(command[1], " "), text)


def _items(text: str) -> list[str]:
    """Round or curly brackets that hold several items only group them, as in (1, 1)(0, 1)."""

    def opened(group: re.Match[str]) -> str:
        return f" {group[1]} " if len(split_list(group[1])) > 1 else group[0]

    if "(" in text or "{" in text:
        text = _GROUP.sub(opened, _GROUP.sub(opened, text))
    return split_list(text)


def _without_point(field: FiniteField, item: str) -> str:
    """A whole number that was printed as 1., 1.0 or 1.0e+00, or as True, in plain digits."""
    if _FLOAT.fullmatch(item) and (value := Decimal(item)) == int(value):
        has_grouped_bits = field.order == 2 and re.match("[0-9]{2}", item)
        return item if has_grouped_bits else str(int(value))
    return {"true": "1", "false": "0"}.get(item.lower(), item)


def minus_one_as_erasure(has_zero: bool, is_binary: bool) -> str:
    """The remark for a word with −1 in characteristic 2, where nobody writes −1 for 1."""
    if is_binary and not has_zero:
        raise GuardspaceError(
            "the word has −1 but no 0, so these may be the signal levels ±1. Write the bits as 0 "
            "and 1, and mark each erasure with * (in a Python list, with None)."
        )
    return "Each −1 is read as an erasure."


def _doubtful_marks(field: FiniteField, items: Collection[str]) -> dict[str, str]:
    """The marks of erasure that could also be elements, each with its remark.

    Such a mark is taken only if nothing else in the word speaks for the other meaning.
    """
    marks = {}
    has_plain_mark = any(each.lower() in _WORDS or not each.strip(_SIGNS) for each in items)
    for letter in _GREEK if field.order > 2 else ():
        if letter in items:
            if has_plain_mark or sum(letter in each for each in items) > 1:
                raise GuardspaceError(
                    f"{letter} could mean an erasure here, or the field's generator. Write * for "
                    "an erasure, and a for the generator."
                )
            marks[letter] = (
                f"Each {letter} is read as an erasure. For the field's generator, write a."
            )
    if field.characteristic == 2 and "-1" in items:
        is_grouped = field.order == 2 and any(len(each) > 1 for each in {*items} - {"-1"})
        if not (has_plain_mark or is_grouped):
            marks["-1"] = minus_one_as_erasure("0" in items, field.order == 2)
    return marks


def _refuse_other_notations(field: FiniteField, item: str) -> None:
    """Say what to write for an item that would be misread, or badly explained, as an element."""
    is_binary = field.order == 2
    is_signed = is_binary and re.fullmatch(f"[-+0-9{_MARKS}]*", item) and re.search("[-+]", item)
    if is_signed or re.fullmatch(r"-|[0-9]+(?:-[0-9]*)+", item):
        raise GuardspaceError(
            f"the sign in {quoted(item)} could mean several things. Write "
            f"{'each bit as 0 or 1' if is_binary else 'spaces between the symbols'}, and in a "
            "received word * for each erasure."
        )
    if is_binary and re.fullmatch("0[xX][0-9a-fA-F]{2,}", item):
        bits = "".join(f"{int(digit, 16):04b}" for digit in item[2:12])
        raise GuardspaceError(
            f"{quoted(item)} is hexadecimal, which does not say which bit is sent first. Write "
            f"out the bits. With the highest bit first, they are {bits}{'…' * (len(item) > 12)}."
        )
    if is_binary and re.fullmatch(f"[0-9{_MARKS}]+", item) and (digit := re.search("[2-9]", item)):
        raise GuardspaceError(
            f"{quoted(item)} has the digit {digit[0]}. Over GF(2) every digit is a symbol, so it "
            "must be 0 or 1."
        )
    if not is_binary and re.fullmatch("0(?!b[01]+$)[a-fA-F][0-9a-fA-F]*", item):
        raise GuardspaceError(
            f"{quoted(item)} looks hexadecimal. If it is, write 0x before every symbol."
        )
    is_digits = item.isascii() and item.isdigit() and len(item) > 1
    if is_digits and field.order <= 10 and len(item.lstrip("0")) > 1:
        raise GuardspaceError(
            f"{field.short_name} has the elements 0 to {field.order - 1}, not {quoted(item)}. "
            "If these are several symbols, put spaces between them."
        )


def _symbols_of(field: FiniteField, item: str, with_erasures: bool) -> Symbols:
    if item.lower() in _WORDS:
        return (None,)
    if not item.strip(_SIGNS + _LETTERS):
        return (None,) * len(item)
    is_hexadecimal = not with_erasures and item.lower().startswith("0x")
    if field.order == 2 and not is_hexadecimal and (bits := _BITS.fullmatch(item)):
        digits = bits["binary"] or bits["run"]
        limits.require("the number of symbols", len(digits), 1, limits.SYMBOLS)
        return tuple(map({"0": 0, "1": 1}.get, digits))
    if item.isascii() and item.isdigit() and len(item) < 11 and int(item) < field.order:
        return (int(item),)
    _refuse_other_notations(field, item)
    try:
        return (parse_element(field, item),)
    except GuardspaceError:
        if field.order > 2 and (item.isdigit() or len(item) > 1 or not with_erasures):
            raise
        symbol = "0 or 1" if field.order == 2 else "a number or a power of a"
        raise GuardspaceError(
            f"{quoted(item)} is not a symbol. Write "
            f"{symbol}{', or * for an erasure' * with_erasures}."
        ) from None


def _remarks_on(field: FiniteField, known: dict[str, Symbols]) -> list[str]:
    erased = "".join(item for item in known if None in known[item] and item.lower() not in _WORDS)
    remarks = []
    if letters := [each for each in _LETTERS if each in erased]:
        remarks.append(f"Each {listed(letters).replace(',', ' or')} is read as an erasure.")
    elements = [item for item in known if None not in known[item]]
    padded = [item for item in elements if re.fullmatch("0[0-9]+", item) and field.order > 2]
    if padded:
        remarks.append(
            f"{quoted(padded[0])} is read as one symbol, the decimal number {known[padded[0]][0]}, "
            "so its leading zero does not count. For several symbols, put spaces between them. "
            "For one symbol in binary, write 0b before it."
        )
    worded = (item for item in elements if not item.isdigit())
    return [*remarks, *letters_in(worded, field.degree, with_delay=False).remarks]


def read_sequence(field: FiniteField, text: str, with_erasures: bool) -> Reading:
    """The symbols of a received word, or without erasures those of a message.

    >>> from guardspace.engine import Field
    >>> read_sequence(Field.prime(2), "r = (11, 0?)", with_erasures=True).symbols
    (1, 1, 0, None)
    >>> read_sequence(Field.prime(13), "array([11., 0.])", with_erasures=False).symbols
    (11, 0)
    """
    text = bare_list(field, text)
    if gap := _GAP.search(text):
        raise GuardspaceError(
            f"there is an empty entry after {quoted(text[: gap.start()][-20:])}. Write its symbol "
            f"there{', or * if it is erased' * with_erasures}, or delete the extra separator."
        )
    typed = _items(text)
    limits.require("the number of symbols", len(typed), 0, limits.SYMBOLS)
    spelling = {item: _without_point(field, item) for item in set(typed)}
    items = list(map(spelling.__getitem__, typed))
    doubtful = _doubtful_marks(field, set(items)) if with_erasures else {}
    known: dict[str, Symbols] = dict.fromkeys(doubtful, (None,))
    count = 0
    for item in items:
        if item not in known:
            with at(f"{'position' if with_erasures else 'symbol'} {count}"):
                known[item] = _symbols_of(field, item, with_erasures)
                if None in known[item] and not with_erasures:
                    raise GuardspaceError(
                        f"{quoted(item)} marks an erasure, but a message cannot have erasures. "
                        "Erasures belong in the pattern, or in the received values."
                    )
        count += len(known[item])
    limits.require("the number of symbols", count, 0, limits.SYMBOLS)
    symbols = tuple(itertools.chain.from_iterable(map(known.__getitem__, items)))
    return Reading(symbols, (*doubtful.values(), *_remarks_on(field, known)))
