"""The trellis of a code: its encoder's states, and a branch for each state and input."""

import functools
from dataclasses import dataclass

import numpy as np

from guardspace.engine.algebra.polynomial_matrices import row_degrees, transposed
from guardspace.engine.arrays import Elements, Ints
from guardspace.engine.codes.code import Code


@dataclass(frozen=True, eq=False)
class Trellis:
    """A state is what the registers hold, as a number whose lowest digit is the newest symbol."""

    states: int
    sources: Ints
    targets: Ints
    inputs: Ints  # a row u_t for each branch
    outputs: Elements  # a row v_t for each branch


def has_at_most(code: Code, branches: int) -> bool:
    """Whether its trellis has no more than so many branches, which are q^(δ + k)."""
    return code.field.order <= branches and code.field.order ** (code.degree + code.k) <= branches


@functools.lru_cache(maxsize=4)
def trellis_of(code: Code) -> Trellis:
    """That of the minimal encoder, with q^δ states.

    >>> textbook = Code.from_generator("GF(2)", [["1 + z^2", "1 + z + z^2"]])
    >>> trellis = trellis_of(textbook)
    >>> trellis.states, trellis.outputs[trellis.sources == 0].tolist()
    (4, [[0, 0], [1, 1]])
    """
    field, order = code.field, code.field.order
    remaining = np.arange(order ** (code.degree + code.k))
    outputs = field.zeros((len(remaining), code.n))
    sources, targets = np.zeros_like(remaining), np.zeros_like(remaining)
    inputs = []
    place = 1
    for column, degree in enumerate(row_degrees(transposed(code.generator)).tolist()):
        remaining, register = np.divmod(remaining, order ** (degree + 1))
        for lag in range(degree + 1):
            digit = register[:, None] // order**lag % order
            outputs = field.add(outputs, field.multiply(digit, code.generator[lag, :, column]))
        sources += register // order * place
        targets += register % order**degree * place
        inputs.append(register % order)
        place *= order**degree
    return Trellis(place, sources, targets, np.column_stack(inputs), outputs)


def digits_of(code: Code, state: int) -> list[int]:
    """What the registers hold in a state, the newest symbol of each first."""
    return [state // code.field.order**place % code.field.order for place in range(code.degree)]
