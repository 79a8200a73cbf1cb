"""The entries of H(z) or G(z), as a user gives them."""

import functools
import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra import galois_bridge, linear
from guardspace.engine.algebra.declarations import declarations_in
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.equations import generator_rows, is_equations
from guardspace.engine.algebra.notation.formatting import SCREEN, TYPED, joined
from guardspace.engine.algebra.notation.letters import Letters, letters_in, with_exponents_raised
from guardspace.engine.algebra.notation.pasted import looks_whole, matrices_in
from guardspace.engine.algebra.notation.reading import Ratio, is_number, parse_ratio
from guardspace.engine.algebra.polynomial_matrices import stacked, transposed, trimmed
from guardspace.engine.arrays import Elements
from guardspace.engine.codes.generator_numbers import refuse_numbers_as_entries
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.wording import abbreviated

Entries = Sequence[Any] | Elements
_NAMES = {"H": "a parity-check matrix H", "G": "a generator matrix G"}


class Given(NamedTuple):
    matrix: Elements
    remarks: tuple[str, ...] = ()  # on how it was read
    below: Elements | None = (
        None  # If it had fractions: one denominator, or a column for each input.
    )


class EntryError(GuardspaceError):
    place: tuple[int, int]


def _is_nested(thing: object) -> bool:
    return getattr(thing, "ndim", isinstance(thing, Sequence) and not isinstance(thing, str)) > 0


def _mapped(change: Callable[[Any], Any], entries: Any) -> Any:
    return (
        [_mapped(change, each) for each in entries]
        if isinstance(entries, list)
        else change(entries)
    )


def root_remarks(field: Field, letters: Letters) -> tuple[str, ...]:
    """The remarks on the letters, and a warning if others may mean another element by α."""
    if not (letters.roots and field.has_imprimitive_root):
        return letters.remarks
    return (
        *letters.remarks,
        (
            f"α is read as the root of the modulus. That root is the element {field.root}, which "
            "is not primitive. galois prints powers of a primitive element, which here is "
            f"{field.primitive}. If you copied the powers from galois, write {field.primitive}^5 "
            "for α^5, and so on."
        ),
    )


def modulus_remarks(field: Field, typed: str) -> tuple[str, ...]:
    return (f"The modulus is read as {SCREEN.modulus(field)}.",) if is_number(typed) else ()


def _read_coefficients(field: Field, blocks: Entries) -> Given:
    """The matrices M_0, M_1, … of M(z)."""
    try:
        shape = np.shape(blocks)
    except ValueError:
        shape = ()
    if len(shape) != 3 or 0 in shape:
        raise GuardspaceError(
            "the coefficients must be matrices of one size. Give the coefficient of z^0 first."
        )
    limits.require("the size of a coefficient", max(shape[1:]), 1, limits.BLOCK_LENGTH)
    if not isinstance(blocks, list):
        return Given(trimmed(field.elements(blocks)))
    texts = [each for each in np.array(blocks, dtype=object).flat if isinstance(each, str)]
    letters = letters_in(texts, field.degree, with_delay=False)
    numbers = []
    for index, block in enumerate(blocks):
        with at(f"the coefficient of z^{index}"):
            numbers.append(_mapped(lambda e: field.element(e) if isinstance(e, str) else e, block))
    remark = (
        f"Each {shape[1]} × {shape[2]} matrix is read as a coefficient, with the coefficient of z⁰ "
        "first."
    )
    return Given(trimmed(field.elements(numbers)), (remark, *root_remarks(field, letters)))


def _is_galois(entry: Any) -> bool:
    return galois_bridge.is_polynomial(entry) or galois_bridge.is_field_array(entry)


def _read_entry(field: Field, entry: Any, letters: Letters) -> Ratio:
    if galois_bridge.is_polynomial(entry):
        limits.require("the degree", entry.degree, 0, limits.DEGREE)
        return Ratio(field.elements(entry.coeffs[::-1]))
    if galois_bridge.is_field_array(entry):
        return Ratio(field.elements(entry).ravel())
    return parse_ratio(field, str(entry), letters)


def _over_one_denominator(field: Field, ratios: list[Ratio]) -> tuple[Elements, Elements | None]:
    """The numerators as columns, and the denominator as one, if there is any."""
    denominators = {tuple(each.below.tolist()) for each in ratios if each.below is not None}
    total = sum(len(each) - 1 for each in denominators)
    limits.require("the sum of the denominators' degrees", total, 0, limits.DEGREE)
    numerators = []
    for above, below in ratios:
        for other in denominators - {() if below is None else tuple(below.tolist())}:
            above = field.multiply_polynomials(above, other)
        numerators.append(above)
    common = functools.reduce(field.multiply_polynomials, denominators, field.array([1]))
    return stacked(field, numerators), common[:, None] if denominators else None


def _read_rows(field: Field, entries: Entries) -> Given:
    limits.require("the number of rows", len(entries), 1, limits.BLOCK_LENGTH)
    width = limits.require("the length of row 1", len(entries[0]), 1, limits.BLOCK_LENGTH)
    typed = [str(entry) for row in entries for entry in row if not _is_galois(entry)]
    raised, remarks = with_exponents_raised(typed, field.degree)
    letters = letters_in(raised.values(), field.degree)
    ratios = []
    for row, texts in enumerate(entries):
        if len(texts) != width:
            raise GuardspaceError(
                f"row {row + 1}: {len(texts):,} {'entry' if len(texts) == 1 else 'entries'}, but "
                f"row 1 has {width}. Every row needs the same number of entries."
            )
        for column, text in enumerate(texts):
            try:
                ratios.append(
                    _read_entry(field, text if _is_galois(text) else raised[str(text)], letters)
                )
            except GuardspaceError as error:
                fault = EntryError(f"row {row + 1}, entry {column + 1}: {error}")
                fault.place = row, column
                raise fault from None
    matrix, below = _over_one_denominator(field, ratios)
    remarks += root_remarks(field, letters)
    return Given(trimmed(matrix.reshape(len(matrix), -1, width)), remarks, below)


def _require_one_code(field: Field, own: Given, other: Given, letters: tuple[str, str]) -> None:
    """A second matrix in the text is a copy of the first, or else H·G is 0."""
    if "" in letters:
        if not np.array_equal(own.matrix, other.matrix):
            raise GuardspaceError(
                "the text holds several matrices that differ. Give only one of them."
            )
        return
    checks, generator = (own.matrix, other.matrix)[:: 1 if letters[0] == "H" else -1]
    generator = generator if generator.shape[1] >= generator.shape[2] else transposed(generator)
    longer = np.concatenate([generator, field.zeros((len(checks), *generator.shape[1:]))])
    if checks.shape[2] != generator.shape[1] or any(
        linear.convolve(field, checks, each).any() for each in longer.transpose(2, 0, 1)
    ):
        raise GuardspaceError(
            "the H and the G in the text do not belong to the same code, because H·G is not 0. "
            "Give only one of them."
        )


def _read_pasted(field: Field, text: str, letter: str) -> Given:
    limits.require("the number of characters", len(text), 0, limits.PASTED_CHARACTERS)
    declared = declarations_in(text)
    declared.require_agreement(field)
    if is_equations(text):
        found = {"G": generator_rows(text, field.characteristic)}
    else:
        found = {each.letter: _mapped(declared.renamed, each.entries) for each in matrices_in(text)}
    if letter not in found and "" not in found:
        raise GuardspaceError(
            f"the text gives {_NAMES[min(found)]}, and not {_NAMES[letter]}. Paste {letter} here, "
            f"or enter this text where {min(found)} is asked for."
        )
    given = read_matrix(field, found.pop(letter if letter in found else ""), letter)
    for name, entries in found.items():
        with at(f"its {name or 'other matrix'}"):
            other = read_matrix(field, entries, name)
        _require_one_code(field, given, other, (letter, name))
    remark = f"The text is read as {shown_back(field, given.matrix, given.below)}."
    return given._replace(remarks=(remark, *given.remarks))


def shown_back(field: Field, matrix: Elements, below: Elements | None = None) -> str:
    """M(z) on one line, or only its size if that would be too long."""
    if math.prod(matrix.shape) <= 400:
        text = "[" + joined(SCREEN.matrix(field, matrix), ", ", "; ") + "]"
        if below is not None:
            text += " over " + ", ".join(SCREEN.polynomial(field, each) for each in below.T)
        if abbreviated(text, 202) == text:
            return text
    return "a {} × {} matrix".format(*matrix.shape[1:])


def as_rows_or_text(entries: Entries) -> Entries:
    """A flat list of entries as one row, or as a text if its only item is a whole matrix."""
    if not isinstance(entries, list | tuple) or not entries or any(map(_is_nested, entries)):
        return entries
    if len(entries) > 1:
        return [entries]
    return entries[0] if isinstance(entries[0], str) and looks_whole(entries[0]) else entries


def read_matrix(field: Field, entries: Entries, letter: str) -> Given:
    """Rows of polynomials; or with a third level, coefficients; or all of it as one text."""
    if isinstance(entries, str):
        return _read_pasted(field, entries, letter)
    if not _is_nested(entries) or not all(map(_is_nested, entries)):
        raise GuardspaceError('a matrix must be a list of rows, such as [["1 + z", "1"]].')
    if letter == "G" and field.order == 2:
        refuse_numbers_as_entries([list(map(str, row)) for row in entries[: limits.BLOCK_LENGTH]])
    is_deep = any(_is_nested(entry) for row in entries for entry in row)
    given = (_read_coefficients if is_deep else _read_rows)(field, entries)
    if len(given.matrix) > 1 or given.below is not None or isinstance(entries, np.ndarray):
        return given
    remark = (
        "No entry has a delay, so this is a block code. If the rows are the taps of an encoder, "
        "write each row as one polynomial: for example, 1 0 1 1 is 1 + z^2 + z^3."
    )
    return given._replace(remarks=(*given.remarks, remark))


def entry_texts(field: Field, matrix: Elements) -> list[list[str]]:
    """The rows of M(z) as one types them: the inverse of `read_matrix`."""
    return TYPED.matrix(field, matrix)
