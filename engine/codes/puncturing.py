"""Puncturing: leaving outputs unsent, in a pattern that repeats. A period becomes one block."""

import re
from dataclasses import replace

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra import linear
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.printed import printed_array
from guardspace.engine.algebra.polynomial_matrices import stacked, trimmed
from guardspace.engine.arrays import Bools, Elements
from guardspace.engine.codes.code import Code, Punctured
from guardspace.engine.codes.encoder import Encoder
from guardspace.engine.codes.entries import Given
from guardspace.engine.errors import GuardspaceError, at, quoted
from guardspace.engine.wording import counted

_HOW = (
    "Give a row for each output, with 1 where the output is sent and 0 where it is not sent, as "
    "in 1 0 1; 1 1 0."
)


def read_puncturing(text: str) -> Bools:
    """
    >>> read_puncturing("101, 110").tolist() == read_puncturing("[[1,0,1], [1,1,0]]").tolist()
    True
    """
    text = printed_array(text, order=2).body
    if stray := re.search(r"""[^01\s,;\[\]'"]+""", text):
        raise GuardspaceError(f"{quoted(stray[0])} is neither 0 nor 1. {_HOW}")
    has_words = re.search("[01]{2}", text)
    lines = re.split(r"[^01]+" if has_words else r"[;\n\]]", text)
    rows = [row for line in lines if (row := re.findall("[01]", line))]
    if len(set(map(len, rows))) != 1:
        raise GuardspaceError(
            f"all rows of the puncturing pattern must have the same length. {_HOW}"
        )
    return np.asarray(np.array(rows) == "1")


def spell_puncturing(sent: Bools) -> str:
    return "; ".join(" ".join(map(str, row)) for row in sent.astype(int).tolist())


def _multiplier(field: Field, below: Elements, period: int) -> Elements:
    """The least q for which below(z)·q(z) is a polynomial in z^period."""
    degree = len(below) - 1
    products = field.zeros((degree * period + 1, degree * (period - 1) + 1))
    for shift in range(products.shape[1]):
        products[shift : shift + len(below), shift] = below
    others = products[np.arange(len(products)) % period > 0]
    multiplier = linear.first_dependency(field, others) if len(others) else field.array([1])
    assert multiplier is not None, "there are more unknowns than equations"
    return np.trim_zeros(multiplier, "b")


def _in_periods(encoder: Encoder, period: int) -> tuple[Elements, Elements]:
    """Numerators and denominators of the encoder that takes and sends a whole period at once."""
    field, columns, feedback = encoder.field, [], []
    for above, below in zip(encoder.numerators.transpose(2, 1, 0), encoder.feedback.T, strict=True):
        multiplier = _multiplier(field, np.trim_zeros(below, "b"), period)
        columns.append(
            stacked(field, [field.multiply_polynomials(each, multiplier) for each in above])
        )
        feedback.append(field.multiply_polynomials(below, multiplier)[::period])
    lags = max(map(len, columns)) // period + 2
    matrix = field.zeros((lags * period, encoder.n, period, encoder.k))
    for time, index in np.ndindex(period, encoder.k):
        matrix[time : time + len(columns[index]), :, time, index] = columns[index]
    return matrix.reshape(lags, period * encoder.n, -1), stacked(field, feedback * period)


def _by_outputs(sent: Bools, n: int) -> tuple[Bools, tuple[str, ...]]:
    """A matrix with a row for each of n outputs, and a remark if it was given as a vector."""
    if len(sent) == n:
        return sent, ()
    if 1 not in sent.shape or sent.size % n:
        raise GuardspaceError(
            f"the puncturing pattern has {counted(len(sent), 'row')}, but the code has {n} "
            f"outputs. {_HOW} Or give one vector in the order of sending. Its length must be a "
            f"multiple of {n}."
        )
    matrix = sent.reshape(-1, n).T
    remark = (
        "The puncturing vector is read in the order of sending, as MATLAB reads it. With a row for "
        f"each output, it is {spell_puncturing(matrix)}."
    )
    return matrix, (remark,)


def punctured(mother: Code, sent: Bools) -> Code:
    """The code whose block is what `mother` sends in one period, in the order of time."""
    sent, how_read = _by_outputs(sent, mother.n)
    encoder, period, count = mother.encoder, sent.shape[1], int(sent.sum())
    if count <= period * encoder.k:
        raise GuardspaceError(
            f"this pattern sends {count} symbols for every {period * encoder.k} message symbols. "
            "A code must send more symbols than the message has, so change a 0 to 1."
        )
    limits.require("the number of symbols sent in a period", count, 2, limits.BLOCK_LENGTH)
    if encoder.is_recursive:
        degree = period * int(encoder.lengths.sum())
        limits.require("with feedback, the period times the degree", degree, 0, limits.DEGREE)
    above, below = _in_periods(encoder, period)
    given = Given(trimmed(above[:, sent.T.ravel()]), (), below if encoder.is_recursive else None)
    with at("after puncturing"):
        code = Code.generated(mother.field, given)
    remark = (
        f"The {period} time steps of each puncturing period are taken as one block, which makes a "
        f"{code}."
    )
    return replace(
        code,
        # As a copy it does not count as minimal, so its tail is whole periods, as its mother's is.
        own_encoder=replace(code.encoder, numerators=code.encoder.numerators.copy()),
        punctured=Punctured(mother, sent),
        remarks=(
            *mother.remarks,
            *how_read,
            remark,
            *(each for each in code.remarks if each not in mother.remarks),
        ),
    )
