"""Finite fields GF(p) and GF(p^m), with arithmetic on whole arrays."""

import functools
import itertools
import math
import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from guardspace.engine import limits
from guardspace.engine.algebra import galois_bridge, logarithms, moduli, orders
from guardspace.engine.algebra.notation.formatting import TYPED, near_power_of_two
from guardspace.engine.algebra.notation.reading import is_number, parse_element, parse_modulus
from guardspace.engine.arrays import Elements, Ints, whole_numbers
from guardspace.engine.errors import GuardspaceError, at, quoted
from guardspace.engine.kernels import dense
from guardspace.engine.kernels.arithmetic import LOG
from guardspace.engine.randomness import Stream
from guardspace.engine.wording import abbreviated, shown

if TYPE_CHECKING:  # FLINT is imported only when a large field is used.
    from guardspace.engine.algebra.large import Arithmetic

_to_int = np.frompyfunc(int, 1, 1)


@dataclass(frozen=True)
class Field:
    """A finite field GF(p^m). Make one with `Field.parse`.

    Every element is a polynomial in α, the root of the modulus. It is stored as the integer whose
    base-p digits are the coefficients of that polynomial. galois numbers elements in the same way.

    Attributes:
        characteristic: The prime p.
        degree: The exponent m.
        order: The number of elements, p^m.
        modulus: The coefficients of the monic irreducible polynomial that defines the field, with
            the constant term first.

    Example:
        >>> field = Field.parse("GF(8)", "x^3 + x + 1")
        >>> field.characteristic, field.degree, field.order, field.modulus
        (2, 3, 8, (1, 1, 0, 1))
    """

    characteristic: int
    modulus: tuple[int, ...]  # monic, lowest coefficient first

    @staticmethod
    def parse(name: "FieldLike", modulus: Any = None) -> "Field":
        """Return the field with this name.

        Args:
            name: A name such as "GF(13)", "GF(2^5)" or "GF(32)", or a field class of galois.
            modulus: The irreducible polynomial that defines the field, as a text, a number or a
                `galois.Poly`. By default it is the Conway polynomial, where one is tabulated.

        Returns:
            The `Field`.

        Raises:
            GuardspaceError: If the size is not a prime power or is too large, or if the modulus is
                reducible or has the wrong degree.

        Example:
            >>> print(Field.parse("GF(32)"))
            GF(2^5)
        """
        if not isinstance(name, str):
            if modulus is not None:
                raise GuardspaceError(
                    "a modulus can be given only together with the name of a field, such as "
                    '"GF(8)". This field already has its modulus, so leave the modulus out.'
                )
            return name if isinstance(name, Field) else _of_galois(name)
        prime, degree = orders.parse_order(name)
        moduli.require_within_reach(prime, degree)
        if galois_bridge.is_polynomial(modulus):
            with at("modulus"):
                Field.prime(prime).require_own(modulus.field)
            modulus = str(modulus)
        if isinstance(modulus, int):
            modulus = hex(modulus)
        if modulus is None or not modulus.strip():
            return Field(prime, moduli.usual(prime, degree))
        with at("modulus"):
            base = Field.prime(prime)
            coefficients = parse_modulus(base, modulus, degree)
            if len(coefficients) != degree + 1:
                hint = (
                    " A modulus that is written as a number includes the leading term. If the "
                    "number is binary, write 0b before it."
                )
                raise GuardspaceError(
                    f"its degree is {max(len(coefficients) - 1, 0)}, but {quoted(name)} "
                    f"needs degree {degree}.{hint if is_number(modulus) else ''}"
                )
            monic = base.multiply(coefficients, base.inverse(coefficients[-1]))
            field = Field(prime, tuple(monic.tolist()))
            if not moduli.is_irreducible(prime, field.modulus):
                remedy = (
                    "If you leave out the modulus, the program uses the default modulus."
                    if moduli.has_usual(prime, degree)
                    else "Give an irreducible polynomial."
                )
                raise GuardspaceError(
                    f"{quoted(modulus)} is reducible over {base.short_name}, so it does not "
                    f"define a field. {remedy}"
                )
        return field

    @staticmethod
    def prime(prime: int) -> "Field":
        return Field(prime, moduli.usual(prime, 1))

    @staticmethod
    def smallest_modulus(prime: int, degree: int) -> "Field":
        """GF(p^m) under its first irreducible modulus, which is much quicker than Conway's."""
        if degree == 1:
            return Field.prime(prime)
        candidates = ((*logarithms.digits(low, prime, degree), 1) for low in range(prime**degree))
        return Field(
            prime, next(each for each in candidates if logarithms.is_irreducible(prime, each))
        )

    @property
    def degree(self) -> int:
        return len(self.modulus) - 1

    @functools.cached_property
    def order(self) -> int:
        return int(self.characteristic**self.degree)

    @functools.cached_property
    def is_large(self) -> bool:
        """Whether its elements are Python integers, and its arithmetic is FLINT's."""
        return orders.is_large(self.characteristic, self.degree)

    @property
    def large(self) -> "Arithmetic":
        from guardspace.engine.algebra import large

        return large.arithmetic(self.characteristic, self.modulus)

    @property
    def cost(self) -> int:
        """Roughly how many compiled operations of a small field take as long as one of its own."""
        return (
            2000 + self.order.bit_length() * (1 if self.degree == 1 else 20) if self.is_large else 1
        )

    def loop_cost(self, length: int) -> int:
        """The `cost` of a short loop over `length` elements. Compiled, it counts as one."""
        return self.cost * length if self.is_large else 1

    @property
    def has_plain_integers(self) -> bool:
        """Whether its elements are written 0, …, p − 1 in full, and calculated with modulo p."""
        return self.degree == 1 and not self.is_large

    def require_small(self, work: str) -> None:
        if self.is_large:
            raise GuardspaceError(
                f"{work} would take too long over {self.short_name}. Use a smaller field: GF(p) "
                "with p < 2^31, or GF(p^m) with at most 2^20 elements."
            )

    def require_length(self, symbols: int) -> None:
        if self.is_large:
            limits.require(
                "over a large field, the number of symbols", symbols, 1, limits.LARGE_SYMBOLS
            )

    @property
    def root(self) -> int:
        """α, the root of the modulus. It need not be primitive."""
        if self.is_large and self.modulus == (0, 1):
            raise GuardspaceError(
                f"α has no meaning in {self.short_name}. Write the elements of this field as "
                "numbers."
            )
        return self.characteristic if self.degree > 1 else -self.modulus[0] % self.characteristic

    def conway_root(self, order: int) -> int:
        """GAP's Z(q): the root of the Conway polynomial of the subfield with so many elements."""
        prime = self.characteristic
        subfields = (prime**each for each in range(1, self.degree + 1) if self.degree % each == 0)
        if order not in subfields:
            raise GuardspaceError(
                f"GAP's Z({shown(order)}) is not in {self.short_name}. Choose a field that has a "
                "subfield of that size."
            )
        if order == prime:
            return Field.prime(prime).root
        self.require_small("reading GAP's Z(q)")
        if self.modulus != moduli.usual(prime, self.degree):
            raise GuardspaceError(
                "GAP's Z(q) is defined with the Conway polynomial as the modulus. Leave your own "
                "modulus out."
            )
        return self.power(self.root, (self.order - 1) // (order - 1))

    @property
    def primitive(self) -> int:
        """The smallest element whose powers are all the non-zero elements."""
        self.require_small("finding a primitive element")
        if self.degree == 1:
            return logarithms.primitive_root(self.characteristic)
        return int(self.table[LOG + self.order + 1])

    @property
    def has_imprimitive_root(self) -> bool:
        """Whether some non-zero element is known to be no power of α."""
        return self.degree > 1 and not self.is_large and self.root_logarithm(self.primitive) is None

    def with_distinct_powers(self, count: int) -> "Field":
        """This field if `primitive` has `count` distinct powers, or else the least such GF(p)."""
        if self.order > count and not self.is_large:
            return self
        above = itertools.count(count + 1)
        return Field.prime(next(p for p in above if logarithms.prime_factors(p) == [p]))

    @property
    def table(self) -> Any:
        """The field as the kernels take it."""
        if self.is_large:
            return self.large
        return logarithms.field_table(self.characteristic, self.modulus)

    def __str__(self) -> str:
        if self.degree == 1 and (near := near_power_of_two(self.characteristic)):
            return f"GF(2^{near[0]} {'-' if near[1] < 0 else '+'} {abs(near[1])})"
        power = f"^{self.degree}" if self.degree > 1 else ""
        return f"GF({self.characteristic}{power})"

    @property
    def short_name(self) -> str:
        """Its name for messages, in which a prime of many digits is abbreviated."""
        return re.sub(r"\d{19,}", lambda digits: abbreviated(digits[0]), str(self))

    def element(self, text: str) -> int:
        """Read one element of this field from a text.

        Args:
            text: A number such as "17", or an expression such as "a^25" or "α² + 1", in which a or
                α is the root of the modulus.

        Returns:
            The integer that stands for the element.

        Raises:
            GuardspaceError: If the text cannot be read as an element of this field.

        Example:
            >>> Field.parse("GF(8)", "x^3 + x + 1").element("a^3")
            3
        """
        return parse_element(self, text)

    def to_galois(self) -> Any:
        """Return this field as a field class of the library galois.

        For GF(2^63) this gives a `RuntimeWarning`, because galois multiplies wrongly in that field.

        Returns:
            A subclass of `galois.FieldArray`, in which each integer stands for the same element as
            it does here.

        Raises:
            GuardspaceError: If galois cannot be loaded.

        Example:
            >>> Field.parse("GF(16)").to_galois().name
            'GF(2^4)'
        """
        if self.order == 2**63:
            warnings.warn(
                "galois multiplies wrongly in GF(2^63), because its products overflow 64-bit "
                "integers. Do not rely on what it computes there. Guardspace's own arithmetic is "
                "not affected, and galois is right in GF(2^62) and GF(2^64).",
                RuntimeWarning,
                stacklevel=2,
            )
        return galois_bridge.field_class(self.characteristic, self.modulus)

    def require_own(self, other: "FieldLike") -> None:
        """Refuse another field, or this one under another modulus, whose numbers differ."""
        other = Field.parse(other)
        if other.order != self.order:
            raise GuardspaceError(
                f"these are elements of {other}, not of {self}. Use the same field for the code "
                "and for the symbols."
            )
        if self.degree > 1 and other != self:
            theirs, ours = (TYPED.modulus(each) for each in (other, self))
            raise GuardspaceError(
                f"these are elements of {other} with the modulus {theirs}, not {ours}. Use the "
                "same modulus for the code and for the symbols."
            )

    def elements(self, values: ArrayLike) -> Elements:
        """Check that `values` are elements, as integers or as galois has them, and return them."""
        for origin in origins(values):
            self.require_own(origin)
        array = whole_numbers(values)
        last = abbreviated(str(self.order - 1))
        if array is None:
            raise GuardspaceError(f"the symbols must be integers from 0 to {last}.")
        outside = np.flatnonzero((array < 0) | (array >= self.order))
        if outside.size:
            raise GuardspaceError(
                f"position {outside[0]}: {shown(int(array.flat[outside[0]]))} is not in "
                f"{self.short_name}, whose elements are 0 to {last}."
            )
        return self.array(array)

    @property
    def dtype(self) -> type:
        """The type of its arrays' entries. The methods below make the arrays, and nothing else."""
        return object if self.is_large else np.int64

    def array(self, values: ArrayLike) -> Elements:
        """A fresh, writable, contiguous copy: the one kind of array that the kernels take."""
        array: Elements = np.array(values, dtype=self.dtype, order="C")
        return np.array(_to_int(array), dtype=object, order="C") if self.is_large else array

    def lifted(self, elements: Elements) -> Elements:
        """Elements as a kernel works on them. For a small field that is the array itself."""
        return self.large.lifted(elements) if self.is_large else elements

    def lowered(self, values: Elements) -> Elements:
        """What a kernel has left, as elements again."""
        return self.large.lowered(values) if self.is_large else values

    def _by_flint(self, operation: str, left: ArrayLike, right: ArrayLike) -> Elements:
        large = self.large
        lifted = (large.lifted(np.asarray(each, dtype=object)) for each in (left, right))
        return large.lowered(np.frompyfunc(getattr(large, operation), 2, 1)(*lifted))

    def zeros(self, shape: int | tuple[int, ...]) -> Elements:
        return np.zeros(shape, dtype=self.dtype)

    def empty(self, shape: int | tuple[int, ...]) -> Elements:
        return np.empty(shape, dtype=self.dtype)

    def identity(self, size: int) -> Elements:
        return np.eye(size, dtype=self.dtype)

    def random(self, stream: Stream, count: int) -> Elements:
        if self.is_large:
            return self.array([stream.below(self.order) for _ in range(count)])
        return stream.integers(self.order, count)

    def add(self, left: ArrayLike, right: ArrayLike) -> Elements:
        first: Elements = np.asarray(left, self.dtype)
        second: Elements = np.asarray(right, self.dtype)
        prime = self.characteristic
        if prime == 2:
            return np.asarray(first ^ second, self.dtype)
        if self.is_large:
            return self._by_flint("add", first, second)
        places = (prime**digit for digit in range(self.degree))
        return np.asarray(sum((first // each + second // each) % prime * each for each in places))

    def multiply(self, left: ArrayLike, right: ArrayLike) -> Elements:
        if self.is_large:
            return self._by_flint("multiply", left, right)
        first, second = np.asarray(left, np.int64), np.asarray(right, np.int64)
        if self.degree == 1:
            return np.asarray(first * second % self.characteristic)
        table = self.table
        product = table[LOG + self.order + table[LOG + first] + table[LOG + second]]
        return np.where((first == 0) | (second == 0), 0, product).astype(np.int64)

    def negate(self, values: ArrayLike) -> Elements:
        return self.multiply(values, self.characteristic - 1)

    def subtract(self, left: ArrayLike, right: ArrayLike) -> Elements:
        return self.add(left, self.negate(right))

    def power(self, value: int, exponent: int) -> int:
        if value == 0 and exponent < 0:
            raise GuardspaceError(
                "0 has no inverse, so it cannot be a divisor or have a negative exponent."
            )
        if self.is_large:
            return self.large.power(int(value), exponent)
        if value == 0 or self.degree == 1:
            return pow(int(value), exponent, self.characteristic)
        logarithm = int(self.table[LOG + value]) * exponent % (self.order - 1)
        return int(self.table[LOG + self.order + logarithm])

    def inverse(self, value: int) -> int:
        return self.power(value, -1)

    def root_logarithm(self, value: int) -> int | None:
        """The least e with α^e = `value` in an extension field, or None if none is known."""
        if value == 0 or self.is_large:
            return None
        step = int(self.table[LOG + self.root])
        target = int(self.table[LOG + value])
        shared = math.gcd(step, self.order - 1)
        period = (self.order - 1) // shared
        if target % shared:
            return None
        return target // shared * pow(step // shared, -1, period) % period

    def eliminate(self, matrix: Elements) -> tuple[Elements, Ints, int]:
        """The reduced row echelon form, its pivot columns, and the signed product of the pivots."""
        work = self.lifted(self.array(matrix))
        if self.is_large and (quicker := self.large.row_reduce(work)):
            return quicker
        pivots = np.zeros(len(matrix), dtype=np.int64)
        rank, product = dense.row_reduce(self.table, work, pivots)
        product = self.large.lower(product) if self.is_large else product
        return self.lowered(work), pivots[:rank], int(product)

    def multiply_polynomials(
        self, left: Sequence[int] | Elements, right: Sequence[int] | Elements
    ) -> Elements:
        """The product c_t = Σ a_i b_(t−i) of two polynomials, lowest coefficients first."""
        product = self.zeros(max(len(left) + len(right) - 1, 0))
        for shift in np.flatnonzero(right).tolist():
            part = product[shift : shift + len(left)]
            part[:] = self.add(part, self.multiply(left, right[shift]))
        return product


FieldLike = Field | str | type


def _of_galois(field_class: Any) -> Field:
    if not galois_bridge.is_field_class(field_class):
        raise GuardspaceError(
            f'{quoted(field_class)} is not a field. Give a name such as "GF(13)", or a field '
            "class such as galois.GF(13)."
        )
    prime, degree = orders.parse_order(f"{field_class.characteristic}^{field_class.degree}")
    if degree == 1:
        return Field.prime(prime)
    return Field(prime, galois_bridge.coefficients(field_class.irreducible_poly))


def origins(values: object) -> set[FieldLike]:
    """The fields that these values say that they are from. Plain integers say nothing."""
    kind = values.baseclass if isinstance(values, np.ma.MaskedArray) else type(values)
    if galois_bridge.is_field_class(kind):
        return {kind}
    if isinstance(values, np.ndarray):
        return set((values.dtype.metadata or {}).get("fields", ()))
    if isinstance(values, list | tuple):
        return set().union(*(origins(each) for each in values if not isinstance(each, int)))
    return set()


def with_origins_of(source: object, values: Elements) -> Elements:
    """Plain integers that remember the field of `source`, so that another can refuse them."""
    fields = tuple(map(Field.parse, origins(source)))
    return values.view(np.dtype(values.dtype, metadata={"fields": fields})) if fields else values
