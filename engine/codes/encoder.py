"""The encoder that turns a message into a codeword: the user's own G(z), feedback and all.

Input i has a register of its own. With G(z) = N(z)·D(z)⁻¹ and D diagonal, the registers hold
w = D⁻¹·u, and the codeword is N·w. Without feedback D is I, and they hold the message itself.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra import linear
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.formatting import Spelling, Style
from guardspace.engine.algebra.polynomial_matrices import (
    in_lowest_terms,
    row_degrees,
    stacked,
    transposed,
    trimmed,
)
from guardspace.engine.arrays import Bools, Elements, Ints
from guardspace.engine.errors import GuardspaceError


@dataclass(frozen=True, eq=False)
class Encoder:
    field: Field
    numerators: Elements  # the n × k matrices N_0, N_1, …
    feedback: Elements  # the diagonals of D_0 = I, D_1, …
    minimal: Elements  # a minimal polynomial generator of the same codewords

    @staticmethod
    def polynomial(field: Field, generator: Elements, minimal: Elements) -> "Encoder":
        return Encoder(field, generator, field.array([[1] * generator.shape[2]]), minimal)

    @staticmethod
    def rational(field: Field, above: Elements, below: Elements, minimal: Elements) -> "Encoder":
        """Column i of `above` is divided by column i of `below`."""
        columns = [
            in_lowest_terms(field, above[:, :, index], below[:, index])
            for index in range(above.shape[2])
        ]
        numerators = trimmed(np.stack([each for each, _ in columns], axis=2))
        return Encoder(field, numerators, stacked(field, [each for _, each in columns]), minimal)

    @property
    def n(self) -> int:
        return int(self.numerators.shape[1])

    @property
    def k(self) -> int:
        """How many inputs it has. That is more than the code's k if they are dependent."""
        return int(self.numerators.shape[2])

    @property
    def is_minimal(self) -> bool:
        return self.numerators is self.minimal

    @property
    def is_recursive(self) -> bool:
        return len(self.feedback) > 1

    @cached_property
    def _divisor(self) -> Elements:
        """D(z)"""
        return self.field.array(self.feedback[:, None] * np.eye(self.k, dtype=np.int64))

    @cached_property
    def lengths(self) -> Ints:
        """How many earlier symbols each register holds."""
        return np.maximum(row_degrees(transposed(self.numerators)), row_degrees(self._divisor))

    @property
    def tails(self) -> Ints:
        """How many blocks at the end are no message, for each input."""
        return self.lengths if self.is_minimal else np.full(self.k, self.lengths.max())

    @property
    def makes_every_codeword(self) -> bool:
        """Whether each codeword is that of a message and the tail that empties the registers."""
        return bool(self.tails.sum() == row_degrees(transposed(self.minimal)).sum())

    def entries(self, spelling: Spelling, style: Style = Style.POWER) -> list[list[str]]:
        """The n rows of G(z) as texts, each entry in its lowest terms."""
        if not self.is_recursive:
            return spelling.matrix(self.field, self.numerators, style)

        def spelled(output: int, index: int) -> str:
            above, below = in_lowest_terms(
                self.field, self.numerators[:, output, index, None], self.feedback[:, index]
            )
            return spelling.ratio(self.field, above[:, 0], below, style)

        return [[spelled(output, index) for index in range(self.k)] for output in range(self.n)]

    def message_places(self, blocks: int) -> Bools:
        """Which entries of u_0, u_1, … are free in a codeword that ends within `blocks`."""
        return np.arange(blocks)[:, None] < blocks - self.tails

    def blocks_for(self, count: int) -> int:
        """The length of the shortest codeword that has room for so many message symbols."""
        blocks = -(-count // self.k)
        limits.require("the number of symbols", blocks * self.n, 1, limits.SYMBOLS)
        self.field.require_length(blocks * self.n)
        while self.message_places(blocks).sum() < count:
            blocks += 1
        return blocks

    def laid_out(self, symbols: Elements, blocks: int) -> Elements:
        """A flat message as the rows u_0, u_1, …, with the tail that empties the registers."""
        inputs, places = self.field.zeros((blocks, self.k)), self.message_places(blocks)
        inputs.flat[np.flatnonzero(places)[: len(symbols)]] = symbols
        if not self.is_recursive:
            return inputs
        emptied = np.where(places, self.registers(inputs), 0)
        return linear.convolve(self.field, self._divisor, emptied)

    def registers(self, inputs: Elements) -> Elements:
        """What enters them at each time: w_t = u_t − D_1 w_(t−1) − D_2 w_(t−2) − …."""
        return linear.deconvolve(self.field, self._divisor, inputs)

    def codeword_of(self, inputs: Elements) -> Elements:
        """v_t = N_0 w_t + N_1 w_(t−1) + …, flat."""
        return linear.convolve(self.field, self.numerators, self.registers(inputs)).ravel()

    @cached_property
    def _translation(self) -> Elements | str:
        """The power series T with G·T = `minimal`, if it ends; or else what is wrong with G.

        It is a polynomial over the determinant of k rows of N, so once it has been zero for as
        long as that determinant's degree, it stays zero.
        """
        field, k = self.field, self.k
        if k > self.minimal.shape[2]:
            return "its inputs are linearly dependent, so many messages have the same codeword"
        rows = linear.row_reduce(field, self.numerators[0].T).pivots
        if len(rows) < k:
            return "it is not delay-free, which means that G(0) does not have full rank"
        both = np.hstack([*self.numerators[:, rows], *self.minimal[:, rows]])
        scaled = linear.row_reduce(field, both).matrix.reshape(k, -1, k).transpose(1, 0, 2)
        divisor, quiet = scaled[: len(self.numerators)], int(self.lengths.sum())
        series = field.zeros((len(self.feedback) + len(self.minimal) + 2 * quiet, k, k))
        series[: len(self.minimal)] = scaled[len(self.numerators) :]
        for column in series.transpose(2, 0, 1):
            registers = linear.deconvolve(field, divisor, column)
            column[:] = linear.convolve(field, self._divisor, registers)
        if series[len(series) - quiet :].any():
            return (
                "it is catastrophic, so a codeword of finite length may come from a message of "
                "infinite length"
            )
        return trimmed(series)

    @property
    def obstacle(self) -> str:
        """Why no message is read off its codewords; empty if one is."""
        found = None if self.is_minimal else self._translation
        return (
            f"the message cannot be read back from a codeword of this G(z): {found}."
            if isinstance(found, str)
            else ""
        )

    @property
    def translation(self) -> Elements:
        """T(z), which turns the input x of the minimal encoder into this one's: u = T·x."""
        if isinstance(self._translation, str):
            raise GuardspaceError(self.obstacle)
        return self._translation

    @property
    def overhang(self) -> int:
        """For how many blocks after the end of a codeword its input may go on."""
        if self.is_minimal:
            return 0
        degrees = row_degrees(transposed(self.translation)) - row_degrees(transposed(self.minimal))
        return max(int(degrees.max()), 0)

    def translated(self, inputs: Elements) -> Elements:
        """Its own input for the codeword that the minimal encoder makes of these."""
        if self.is_minimal:
            return inputs
        longer = np.vstack([inputs, self.field.zeros((self.overhang, inputs.shape[1]))])
        return linear.convolve(self.field, self.translation, longer)

    def message_among(self, inputs: Elements, blocks: int) -> Bools:
        """Which of the inputs of a codeword of so many blocks are its message.

        With no feedback the tail is zeros. An unreduced G also has codewords that end before
        their input does, and then all of that is the message.
        """
        places = np.zeros(inputs.shape, dtype=np.bool_)
        places[:blocks] = self.message_places(blocks)
        if not self.is_recursive and inputs[~places].any():
            places[: np.flatnonzero(inputs.any(axis=1))[-1] + 1] = True
        return places
