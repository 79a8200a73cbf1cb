"""The plane of codes: the class of a code for all values of two coefficients (Theorem IV.6).

Two coefficients of H(z) are replaced by unknowns a and b. Every minor is then a polynomial in a
and b, and a code is in a class unless one of that class's polynomials is zero at its (a, b).
"""

import dataclasses
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.polynomial_matrices import reversed_rows, row_degrees
from guardspace.engine.arrays import Bools, Elements, Ints
from guardspace.engine.codes import classes
from guardspace.engine.codes.classes import CLASSES, Property
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.findings import Minor
from guardspace.engine.codes.minor_polynomials import (
    A,
    B,
    MinorPolynomials,
    TooManyMinors,
    multiply_add,
    values_at,
)
from guardspace.engine.codes.sliding import arrange, lags
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress

WHOLE_UP_TO = 128  # elements. Of the plane over a larger field, a part is computed.
PART = 32  # the number of values of a, and of b, in such a part
MOST_CURVES = 3
_PRIMES = (13, 31, 61, 127)
_MOST_COEFFICIENTS = 120
_MOST_WINDOW = 9  # Beyond this L, every code has too many minors.
_CHUNK = 60_000  # values that are computed between two looks at the progress
_CANDIDATES = 24  # zero minors among which the curves through a square are chosen


class Place(NamedTuple):
    """The coefficient of z^power in one entry of H(z). All three count from 0."""

    power: int
    row: int
    column: int


class Grade(IntEnum):
    """The best class that the code of a square is in."""

    SMALLER = -1  # H(z) is not a minimal matrix of the same degree, so it gives a smaller code.
    NOT_MDP = 0
    MDP = 1
    REVERSE_MDP = 2
    COMPLETE_MDP = 3

    @property
    def label(self) -> str:
        return ("smaller degree", "not MDP", *(kind.label for kind in CLASSES))[self + 1]


def is_too_large(code: Code) -> bool:
    """Whether the code's size alone rules out a plane. Some smaller codes are refused too."""
    return code.L > _MOST_WINDOW or code.parity_check.size > _MOST_COEFFICIENTS


def can_vary(code: Code, place: Place) -> bool:
    """Whether H(z) has this coefficient, at a power that is at most the degree of its row."""
    is_entry = place.row < code.n - code.k and place.column < code.n
    return is_entry and place.power <= int(code.band.degrees[place.row])


def usual_places(code: Code) -> tuple[Place, Place]:
    """The highest coefficients of the first two entries of H(z)."""
    power = int(code.band.degrees[0])
    return Place(power, 0, 0), Place(power, 0, 1)


@dataclass(frozen=True)
class Template:
    """An H(z) with the unknowns a and b in it. All codes of one plane have equal templates."""

    field: Field
    shape: tuple[int, ...]
    numbers: tuple[int, ...]  # the coefficients of H(z), with the marks A and B
    corner: tuple[int, int]  # the least a and b that are computed
    code: Code = dataclasses.field(compare=False)  # any code of the plane; only its size is read

    @staticmethod
    def of(code: Code, places: tuple[Place, Place]) -> "Template":
        marked = code.parity_check.copy()
        a, b = (int(marked[place]) for place in places)
        marked[places[0]], marked[places[1]] = A, B
        corner = (a - a % PART, b - b % PART) if code.field.order > WHOLE_UP_TO else (0, 0)
        return Template(code.field, marked.shape, tuple(marked.ravel().tolist()), corner, code)

    @property
    def marked(self) -> Elements:
        return self.field.array(self.numbers).reshape(self.shape)

    def over(self, field: Field) -> "Template":
        """The template over a larger field, in which each coefficient keeps its integer."""
        return dataclasses.replace(self, field=field)

    def code_at(self, a: int, b: int) -> Code:
        return Code.from_parity_check(self.field, _filled(self.marked, a, b).tolist())


def _filled(marked: Elements, a: Elements | int, b: Elements | int) -> Elements:
    return np.where(marked == A, a, np.where(marked == B, b, marked))


def larger_fields(field: Field) -> tuple[Field, ...]:
    """Up to two larger fields whose planes can be shown whole.

    An odd prime field is followed by prime fields. Any other field is followed by fields of its
    own characteristic, where an integer stands for the same polynomial in α.
    """
    prime = field.characteristic
    if field.degree == 1 and prime > 2:
        return tuple(Field.prime(each) for each in _PRIMES if 2 * each > 3 * prime)[:2]
    degrees = [each for each in range(field.degree + 1, 8) if 16 <= prime**each <= WHOLE_UP_TO]
    return tuple(Field.parse(f"GF({prime}^{each})") for each in degrees[:2])


def _have_full_rank(field: Field, matrices: Elements) -> Bools:
    """For a stack of matrices, whether the rows of each are linearly independent."""
    each = np.arange(len(matrices))
    is_full = np.ones(len(matrices), dtype=np.bool_)
    while matrices.shape[1]:
        top, rest = matrices[:, 0], matrices[:, 1:]
        column = (top != 0).argmax(axis=1)
        pivot = top[each, column]
        is_full &= pivot != 0
        scaled = field.multiply(rest, pivot[:, None, None])
        factors = field.negate(rest[each, :, column])
        matrices = multiply_add(field, factors[:, :, None], top[:, None], scaled)
    return is_full


def _are_minimal(template: Template, a: Elements, b: Elements, progress: Progress) -> Bools:
    """For each point, whether its H(z) is left prime and row reduced, with the same row degrees.

    That holds if and only if H(z)·v(z), for the v(z) of degree below max(δ, 1), takes every value
    that the degrees allow. So it is a matter of the rank of a generalised Sylvester matrix.
    """
    marked = template.marked
    degrees = row_degrees(marked)
    blocks = max(int(degrees.sum()), 1)
    times = np.arange(blocks + len(marked) - 1)
    sylvester = arrange(template.field, marked, lags(len(times), blocks)).entries
    sylvester = sylvester[(times[:, None] < blocks + degrees).ravel()]
    step, found = max(_CHUNK // sylvester.size, 1), []
    for start in range(0, len(a), step):
        progress.check()
        part = slice(start, start + step)
        matrices = _filled(sylvester, a[part, None, None], b[part, None, None])
        found.append(_have_full_rank(template.field, matrices))
    return np.concatenate(found)


def _polynomials(template: Template, kind: Property, progress: Progress) -> MinorPolynomials:
    minors, marked = classes.family(kind, template.code, template.code.L), template.marked
    tested = reversed_rows(marked) if kind is Property.REVERSE_MDP else marked
    entries = arrange(template.field, tested, minors.matrix.layout).entries
    return MinorPolynomials.of(template.field, minors, entries, progress)


def _spared(found: MinorPolynomials, a: Elements, b: Elements, progress: Progress) -> Ints:
    """The indices of the points at which no minor is zero. A point is dropped at its first zero."""
    left, done, count = np.arange(len(a)), 0, len(found.coefficients)
    while left.size and done < count:
        progress.report(done, count)
        some = found.coefficients[done : done + max(_CHUNK // max(left.size, WHOLE_UP_TO), 1)]
        left = left[values_at(found.field, some, a[left], b[left]).all(axis=0)]
        done += len(some)
    return left


class Curve(NamedTuple):
    """One minor, as a polynomial in a and b, and the squares on which it is zero."""

    number: int  # the minor's index in its family
    minor: Minor
    polynomial: Elements
    squares: Bools


class Zeros(NamedTuple):
    """The zero minors that keep the code of one square out of the class `kind`."""

    kind: Property
    zero: int
    minors: int
    curves: tuple[Curve, ...]  # of a few of the zero minors, the simplest first


@dataclass(frozen=True, eq=False)
class Plane:
    """`grades[i, j]` is the `Grade` of the code with a = `a[i]` and b = `b[j]`."""

    template: Template
    a: Elements
    b: Elements
    grades: Ints
    polynomials: dict[Property, MinorPolynomials]  # of each class that some square was tested for
    is_complete_decided: bool  # False if complete-MDP is not defined, or has too many minors

    @property
    def field(self) -> Field:
        return self.template.field

    @property
    def is_whole(self) -> bool:
        return len(self.a) == self.field.order

    def count(self, grade: Grade) -> int:
        """How many codes are in this class or a better one."""
        return int((self.grades >= grade).sum())

    def grade(self, a: int, b: int) -> Grade:
        return Grade(int(self.grades[a - self.a[0], b - self.b[0]]))

    @cached_property
    def always_zero(self) -> tuple[Property, Minor] | None:
        """A class with a minor that is the zero polynomial, so that no a and b can reach it."""
        for kind, found in self.polynomials.items():
            if (zero := np.flatnonzero(~found.coefficients.any(axis=(1, 2)))).size:
                return kind, found.minors.minor(int(zero[0]))
        return None

    def curves(self, kind: Property, numbers: list[int]) -> list[Curve]:
        """The minors of a class that have these indices; none if that class was not tested."""
        if (found := self.polynomials.get(kind)) is None:
            return []
        a, b = (each.ravel() for each in np.meshgrid(self.a, self.b, indexing="ij"))
        chosen = found.coefficients[numbers]
        zero = (values_at(self.field, chosen, a, b) == 0).reshape(-1, *self.grades.shape)
        return list(map(Curve, numbers, map(found.minors.minor, numbers), chosen, zero))

    def zeros(self, a: int, b: int) -> Zeros | None:
        """Why a square is not in the next better class; None if there is no such class."""
        grade = max(self.grade(a, b), Grade.NOT_MDP)
        if grade == Grade.COMPLETE_MDP or (kind := CLASSES[grade]) not in self.polynomials:
            return None
        found = self.polynomials[kind]
        numbers = found.zero_at(a, b)
        present = found.coefficients[numbers] != 0
        degrees = (present * np.indices(present.shape[1:]).sum(axis=0)).max(axis=(1, 2))
        simplest = numbers[np.lexsort((present.sum(axis=(1, 2)), degrees))]
        curves: list[Curve] = []
        for curve in self.curves(kind, simplest[:_CANDIDATES].tolist()):
            # Many minors are multiples of a simpler one. They would light its curve again.
            if all((each.squares & ~curve.squares).any() for each in curves):
                curves.append(curve)
        return Zeros(kind, len(numbers), len(found.coefficients), tuple(curves[:MOST_CURVES]))


def _mdp_polynomials(template: Template, progress: Progress) -> MinorPolynomials:
    code = template.code
    problem = GuardspaceError(
        f"a ({code.n},{code.k},{code.degree}) code is too large for the plane of codes, because "
        "drawing the plane means computing every minor of thousands of codes. Open a smaller "
        "code, such as a (2,1,2) code."
    )
    if is_too_large(code):
        raise problem
    template.field.require_small("the plane of codes")
    try:
        return _polynomials(template, Property.MDP, progress)
    except TooManyMinors:
        raise problem from None


def plane(template: Template, progress: Progress) -> Plane:
    """The class of every code of a template. Every minor is computed; none is left to a sample.

    >>> code = Code.from_parity_check("GF(13)", [["1 + z + z^2", "1 + 2z + 6z^2"]])
    >>> plane(Template.of(code, usual_places(code)), Progress()).count(Grade.MDP)
    43
    """
    found = {Property.MDP: _mdp_polynomials(template, progress)}
    order = template.field.order
    side = order if order <= WHOLE_UP_TO else PART
    across, up = (np.arange(low, min(low + side, order)) for low in template.corner)
    a, b = (each.ravel() for each in np.meshgrid(across, up, indexing="ij"))
    grades = np.where(_are_minimal(template, a, b, progress), Grade.NOT_MDP, Grade.SMALLER)
    is_decided = classes.applies(Property.COMPLETE_MDP, template.code)
    for grade, kind in enumerate(CLASSES if is_decided else CLASSES[:-1]):
        left = np.flatnonzero(grades == grade)  # Each class lies within the one before.
        if not left.size:
            break
        try:
            found[kind] = found.get(kind) or _polynomials(template, kind, progress)
        except TooManyMinors:
            if kind is not Property.COMPLETE_MDP:
                raise GuardspaceError(
                    "the reverse code has too many minors for the plane of codes. Open a smaller "
                    "code, such as a (2,1,2) code."
                ) from None
            is_decided = False
            break
        grades[left[_spared(found[kind], a[left], b[left], progress)]] += 1
    return Plane(template, across, up, grades.reshape(len(across), -1), found, is_decided)
