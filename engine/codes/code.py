"""A convolutional code, held as a minimal parity-check matrix and a minimal generator matrix."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from guardspace.engine import limits
from guardspace.engine.algebra import galois_bridge
from guardspace.engine.algebra.band import Band
from guardspace.engine.algebra.field import Field, FieldLike
from guardspace.engine.algebra.notation.formatting import (
    LATEX,
    SCREEN,
    joined,
    latex_array,
    spelled_entries,
)
from guardspace.engine.algebra.notation.sequences import as_typed, log_remarks
from guardspace.engine.algebra.polynomial_matrices import (
    minimal_kernel,
    reversed_rows,
    row_degrees,
    transposed,
    trimmed,
)
from guardspace.engine.arrays import Bools, Elements, frozen
from guardspace.engine.codes import derivation
from guardspace.engine.codes.binary_generators import read_generator
from guardspace.engine.codes.encoder import Encoder
from guardspace.engine.codes.entries import Entries, Given, as_rows_or_text, read_matrix
from guardspace.engine.codes.message import Message
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.randomness import Stream

_MOST_SHOWN = 200  # entries
_STAND_IN_FROM = 2**10  # elements


def window_limit(n: int, k: int, degree: int) -> int:
    """L = ⌊δ/k⌋ + ⌊δ/(n − k)⌋, the last window whose column distance can be maximal."""
    return degree // k + degree // (n - k)


def require_parameters(n: int, k: int, degree: int) -> None:
    limits.require("n", n, 2, limits.BLOCK_LENGTH)
    limits.require("k", k, 1, n - 1)
    limits.require("the degree", degree, 0, limits.DEGREE)


def random_parity_check(field: Field, n: int, k: int, degree: int, stream: Stream) -> Elements:
    """Random coefficients, under row degrees that are as equal as they can be."""
    degrees = (degree + np.arange(n - k)[::-1]) // (n - k)
    shape = (degrees[0] + 1, n - k, n)
    matrix = field.random(stream, int(np.prod(shape))).reshape(shape)
    matrix[np.arange(shape[0])[:, None] > degrees] = 0
    return matrix


class GaloisMatrices(NamedTuple):
    """H(z) and G(z) as lists of rows of `galois.Poly`."""

    parity_check: list[list[Any]]
    generator: list[list[Any]]


class Punctured(NamedTuple):
    mother: "Code"
    sent: Bools  # a row for each of its outputs, and a column for each time of the period


@dataclass(frozen=True, eq=False, repr=False)
class Code:
    """An (n, k, δ) convolutional code.

    Make one with `Code.from_parity_check`, `Code.from_generator` or `Code.random`. The code keeps a
    minimal parity-check matrix H(z) and a minimal generator matrix G(z). If you gave a G(z),
    messages are encoded with your matrix, even if it is not minimal.

    Attributes:
        field: The `Field` of the symbols.
        n: The number of symbols in a block of the codeword.
        k: The number of message symbols in a block.
        degree: δ, the sum of the row degrees of H(z).
        memory: ν, the highest power of z in H(z). A guard space is ν blocks with no erasure. (What
            the paper calls the memory is the highest power of z in G(z).)
        L: ⌊δ/k⌋ + ⌊δ/(n − k)⌋, the largest j at which the column distance can reach its upper
            bound.
        parity_check: An array in which `parity_check[i]` is H_i, the (n − k) × n coefficient of z^i
            in H(z).
        generator: An array in which `generator[i]` is G_i, the n × k coefficient of z^i in G(z).
        reverse: The reverse code. Its codewords are those of this code, read backward block by
            block.
        remarks: Sentences that say how your matrix was read, and what had to be changed in it.

    Example:
        >>> code = Code.from_generator("GF(2)", [["1 + z^2", "1 + z + z^2"]])
        >>> code.n, code.k, code.degree, code.memory, code.L
        (2, 1, 2, 2, 4)
    """

    field: Field
    parity_check: Elements
    generator: Elements
    origin: Literal["parity_check", "generator", "random"] = "parity_check"
    seed: int = 0  # of a random code
    remarks: tuple[str, ...] = ()
    own_encoder: Encoder | None = None  # if the G(z) that was given is not `generator`
    punctured: "Punctured | None" = None  # how it was made, if it was made so

    def __post_init__(self) -> None:
        frozen(self.parity_check)
        frozen(self.generator)

    @staticmethod
    def from_parity_check(field: FieldLike, entries: Entries) -> "Code":
        """Return the code whose codewords v(z) satisfy H(z)·v(z) = 0.

        Args:
            field: A `Field`, its name such as "GF(13)", or a field class of galois.
            entries: The (n − k) × n matrix H(z). Give rows of polynomials (texts or `galois.Poly`),
                or the coefficient matrices H_0, H_1, …, or one text with the whole matrix.

        Returns:
            The code. Its `remarks` say how the entries were read, and whether H(z) was replaced by
            a minimal matrix of the same code.

        Raises:
            GuardspaceError: If the field or the entries cannot be read, or if H(z) has rank 0 or n.

        Example:
            >>> Code.from_parity_check("GF(13)", [["2 + z + z^2", "2 + 12z + z^2"]])
            <(2,1,2) code over GF(13)>
        """
        field = Field.parse(field)
        given = read_matrix(field, as_rows_or_text(entries), "H")
        checks, generator, remarks = derivation.from_parity_check(field, given)
        return Code(field, checks, generator, "parity_check", remarks=remarks)

    @staticmethod
    def from_generator(field: FieldLike, entries: Entries) -> "Code":
        """Return the code that G(z) generates.

        Args:
            field: A `Field`, its name, or a field class of galois.
            entries: G(z), either n × k as in the paper or k × n as in textbooks. Give rows of
                polynomials, or the coefficient matrices G_0, G_1, …, or one text. The text may be
                a pasted matrix or equations in time. Over GF(2) it may also be a call of
                poly2trellis, "octal = 171, 133" or "taps = 101, 111".

        Returns:
            The code. Its `remarks` say how the entries were read.

        Raises:
            GuardspaceError: If the entries cannot be read, or G(z) is catastrophic.

        Example:
            >>> Code.from_generator("GF(2)", "poly2trellis(7, [171 133])")
            <(2,1,6) code over GF(2)>
        """
        field = Field.parse(field)
        return Code.generated(field, read_generator(field, entries))

    @staticmethod
    def generated(field: Field, given: Given) -> "Code":
        checks, encoder, remarks = derivation.from_generator(field, given)
        own = None if encoder.is_minimal else encoder
        return Code(field, checks, encoder.minimal, "generator", remarks=remarks, own_encoder=own)

    @staticmethod
    def random(field: FieldLike, n: int, k: int, degree: int, seed: int = 1) -> "Code":
        """Return a code whose parity-check matrix has random coefficients.

        Over a large field such a code decodes almost as an MDP code does, but it is not proven to
        be MDP. Use `classify` to check.

        Args:
            field: A `Field`, its name such as "GF(13)", or a field class of galois.
            n: The number of symbols in a block, from 2 to 256.
            k: The number of message symbols in a block, from 1 to n − 1.
            degree: The degree δ, from 0 to 256.
            seed: The seed of the random numbers. The same seed always gives the same code.

        Returns:
            A code with exactly these parameters.

        Raises:
            GuardspaceError: If the field cannot be read, if a number is out of range, or if the
                code is so large that computing its matrices would take minutes.

        Example:
            >>> Code.random("GF(101)", 3, 2, 4, seed=7)
            <(3,2,4) code over GF(101)>
        """
        field = Field.parse(field)
        require_parameters(n, k, degree)
        stream = Stream(limits.require("the seed", seed, 0, limits.SEED), "code")
        while True:  # Even over GF(2) a fair share of draws has full rank and degree.
            checks = random_parity_check(field, n, k, degree, stream)
            rows = minimal_kernel(field, checks)
            if rows.shape[1] == k and row_degrees(rows).sum() == degree:
                return Code(field, trimmed(checks), transposed(rows), "random", seed)

    @property
    def n(self) -> int:
        return int(self.parity_check.shape[2])

    @property
    def k(self) -> int:
        return int(self.generator.shape[2])

    @property
    def degree(self) -> int:
        """δ, the sum of the row degrees of H(z)."""
        return int(self.band.degrees.sum())

    @property
    def memory(self) -> int:
        """ν, the largest row degree of H(z): how many blocks a guard space has."""
        return self.band.memory

    @property
    def L(self) -> int:
        return window_limit(self.n, self.k, self.degree)

    @property
    def is_stand_in(self) -> bool:
        """Whether it was drawn over a large field, in place of a code that is known to be MDP."""
        return self.origin == "random" and self.field.order >= _STAND_IN_FROM

    @property
    def caveats(self) -> tuple[str, ...]:
        """What to say wherever the code is shown with its results."""
        stand_in = (
            "The code is random and may not be MDP, so the decoder computes the rank of each "
            "window's system."
        )
        return (*self.remarks, stand_in) if self.is_stand_in else self.remarks

    @cached_property
    def band(self) -> Band:
        return Band(self.field, self.parity_check)

    @cached_property
    def reverse(self) -> "Code":
        """The code whose codewords are this one's, block by block from the end."""
        generator = transposed(reversed_rows(transposed(self.generator)))
        return Code(self.field, reversed_rows(self.parity_check), generator)

    @cached_property
    def is_reversible(self) -> bool:
        """Whether it equals its reverse code (Remark IV.3, after Massey).

        Both have the same dimension, so it is enough that the checks hold on the other's generator.
        """
        words = (
            self.field.array(each).ravel() for each in self.reverse.generator.transpose(2, 0, 1)
        )
        nothing = np.zeros(len(self.generator) * self.n, dtype=np.bool_)
        return all(self.band.contradiction(word, nothing) is None for word in words)

    def remarking(self, *remarks: str) -> "Code":
        return replace(self, remarks=(*remarks, *self.remarks))

    def __str__(self) -> str:
        return f"({self.n},{self.k},{self.degree}) code over {SCREEN.field(self.field)}"

    def __repr__(self) -> str:
        return f"<{self}>"

    def _repr_latex_(self) -> str:
        """For a notebook: both matrices, unless they are too large to read."""

        def spell(matrix: Elements) -> str:
            if matrix[0].size > _MOST_SHOWN:
                return r"\text{{a {} by {} matrix}}".format(*matrix[0].shape)
            rows = spelled_entries(matrix, lambda entry: LATEX.brief(self.field, entry))
            return r"\begin{bmatrix}" + joined(rows, " & ", r" \\ ") + r"\end{bmatrix}"

        generator = spell(self.generator)
        if self.own_encoder and self.own_encoder.numerators.size <= _MOST_SHOWN:
            generator = latex_array(self.own_encoder.entries(LATEX))
        field = rf"\mathrm{{GF}}{LATEX.field(self.field)[2:]}"
        return (
            rf"$\displaystyle ({self.n},{self.k},{self.degree}) \text{{ code over }} {field}:\quad "
            rf"H(z) = {spell(self.parity_check)},\quad G(z) = {generator}$"
        )

    def to_galois(self) -> GaloisMatrices:
        """Return the minimal matrices H(z) and G(z) as polynomials of the library galois.

        Returns:
            A named pair (`parity_check`, `generator`). Each is a list of rows of `galois.Poly`,
            which `Code.from_parity_check` or `Code.from_generator` accepts.

        Raises:
            GuardspaceError: If galois cannot be loaded.

        Example:
            >>> Code.from_generator("GF(2)", "taps = 111, 101").to_galois().generator
            [[Poly(x^2 + x + 1, GF(2))], [Poly(x^2 + 1, GF(2))]]
        """
        field = self.field.to_galois()

        def rows(matrix: Elements) -> list[list[Any]]:
            entries = matrix[::-1].transpose(1, 2, 0).tolist()
            with galois_bridge.library() as galois:
                return [[galois.Poly(entry, field) for entry in row] for row in entries]

        return GaloisMatrices(rows(self.parity_check), rows(self.generator))

    @cached_property
    def minimal_encoder(self) -> Encoder:
        return Encoder.polynomial(self.field, self.generator, self.generator)

    @property
    def encoder(self) -> Encoder:
        return self.own_encoder or self.minimal_encoder

    def encode(self, message: ArrayLike) -> Elements:
        """Return the terminated codeword G(z)·u(z) of a message u(z).

        Args:
            message: A flat list or array of field elements, or a text such as "1101" or
                "1 + D + D^3". Zeros are added if the message does not fill its last block.

        Returns:
            A flat array of symbols, block after block. It ends with the tail, which is the blocks
            that return the encoder to the zero state.

        Raises:
            GuardspaceError: If the message is empty, or a symbol is not in the code's field.

        Example:
            >>> Code.from_generator("GF(2)", "taps = 111, 101").encode("01").tolist()
            [0, 0, 1, 1, 1, 0, 1, 1]
        """
        with at("message"):
            if (text := as_typed(message)) is not None:
                read = Message.of_elements(self.field, text).for_encoder(self.encoder)
                log_remarks(read.remarks)
                message = read.symbols
            symbols = self.field.elements(message).ravel()
            if not symbols.size:
                raise GuardspaceError("it is empty. Give at least one symbol.")
        encoder = self.encoder
        return encoder.codeword_of(encoder.laid_out(symbols, encoder.blocks_for(len(symbols))))

    def random_inputs(self, blocks: int, seed: int) -> Elements:
        """For the minimal encoder, so that a seed's codeword does not depend on `own_encoder`."""
        count = int(self.minimal_encoder.message_places(blocks).sum())
        symbols = self.field.random(Stream(seed, "message"), count)
        return self.minimal_encoder.laid_out(symbols, blocks)
