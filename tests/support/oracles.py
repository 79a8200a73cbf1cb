"""Slow, plain versions of the mathematics. They share no code with the engine."""

import functools
import itertools

import galois
import numpy as np


@functools.cache
def galois_field(field):
    if field.degree == 1:
        return galois.GF(field.order, compile="python-calculate")
    base = galois.GF(field.characteristic, compile="python-calculate")
    modulus = galois.Poly(field.modulus[::-1], field=base)
    return galois.GF(field.order, irreducible_poly=modulus, compile="python-calculate")


@functools.cache
def tables(field):
    """galois's sums, products, negatives and inverses, as lists."""
    everything = galois_field(field).elements
    sums, products = np.add.outer(everything, everything), np.multiply.outer(everything, everything)
    return (
        sums.tolist(),
        products.tolist(),
        (-everything).tolist(),
        [0, *(everything[1:] ** -1).tolist()],
    )


def reduced(field, matrix):
    """The non-zero rows of the reduced row echelon form."""
    add, times, minus, inverse = tables(field)
    rows, done = [list(map(int, row)) for row in matrix], []
    for column in range(len(rows[0]) if rows else 0):
        if pivot := next((row for row in rows if row[column]), None):
            rows.remove(pivot)
            pivot = [times[entry][inverse[pivot[column]]] for entry in pivot]
            for row in rows + done:
                factor = minus[row[column]]
                row[:] = [
                    add[own][times[factor][other]] for own, other in zip(row, pivot, strict=True)
                ]
            done.append(pivot)
    return done


def is_singular(field, square):
    return len(reduced(field, square)) < len(square)


def checks_inside(code, blocks, first, stop):
    """Each parity check that lies wholly in these blocks, as a row over the whole sequence."""
    rows = []
    for check in code.parity_check.transpose(1, 0, 2):
        degree = max(np.flatnonzero(check.any(axis=1)))
        for time in range(first + degree, stop):
            row = np.zeros((blocks, code.n), dtype=int)
            for lag in range(degree + 1):
                if 0 <= time - lag < blocks:
                    row[time - lag] = check[lag]
            rows.append(row.ravel())
    return np.array(rows, dtype=int).reshape(len(rows), blocks * code.n)


def determined(code, erased, first=None, stop=None):
    """The erased positions that the checks inside an interval determine."""
    blocks, unknowns = len(erased) // code.n, np.flatnonzero(erased)
    first, stop = (-code.memory, blocks + code.memory) if first is None else (first, stop)
    rows = reduced(code.field, checks_inside(code, blocks, first, stop)[:, unknowns])
    return {int(unknowns[np.flatnonzero(row)[0]]) for row in rows if np.count_nonzero(row) == 1}


def window_fits(kind, counts, checks, memory):
    """`counts` has the erasures of the interval's blocks, guard space included."""
    if not 0 < sum(counts) <= (len(counts) - memory) * checks:
        return False
    if kind == "restart":
        ends = range(1, len(counts) + 1)
        return all(max(sum(counts[:s]), sum(counts[-s:])) <= s * checks for s in ends)
    in_order = counts if kind == "forward" else counts[::-1]
    return not any(in_order[:memory])


def closure(code, erased, kinds, largest, horizon=np.inf):
    """What is recovered by trying every window of these kinds until none gives more.

    Only those windows are tried whose blocks all lie before `horizon`.
    """
    left, blocks, reach = erased.copy(), len(erased) // code.n, code.memory + largest + 1
    while True:
        before = left.sum()
        for first, j in itertools.product(range(-reach, blocks), range(largest + 1)):
            if (stop := first + code.memory + j + 1) > horizon:
                continue
            counts = np.pad(left.reshape(-1, code.n).sum(axis=1), reach)[
                first + reach : stop + reach
            ].tolist()
            if any(window_fits(kind, counts, code.n - code.k, code.memory) for kind in kinds):
                left[list(determined(code, left, first, stop))] = False
        if left.sum() == before:
            return set(np.flatnonzero(erased & ~left).tolist())


def syndrome(code, word):
    add, times, _, _ = tables(code.field)
    blocks = len(word) // code.n
    rows = checks_inside(code, blocks, -code.memory, blocks + code.memory)
    return [
        functools.reduce(
            lambda total, pair: add[total][times[pair[0]][pair[1]]], zip(row, word, strict=True), 0
        )
        for row in rows
    ]


def all_codewords(code, blocks):
    """Of a code over a prime field, by trying every word."""
    words = np.array(list(itertools.product(range(code.field.order), repeat=blocks * code.n)))
    checks = checks_inside(code, blocks, -code.memory, blocks + code.memory)
    return words[~(words @ checks.T % code.field.order).any(axis=1)]


def determined_on_arrival(code, erased, last):
    """What the symbols up to position `last` determine, to one who knows nothing of the rest."""
    unknown = erased | (np.arange(len(erased)) > last)
    stop = last // code.n + 1 if last < len(erased) - 1 else len(erased) // code.n + code.memory
    return {each for each in determined(code, unknown, -code.memory, stop) if each <= last}
