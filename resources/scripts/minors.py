# Part of a check script: matrices, minors and verdicts. This first paragraph is not copied.
# ruff: noqa: F821

from itertools import combinations


def from_blocks(M, height, width, index):
    """The matrix with M[index(r, c)] as its block (r, c), and zeros where there is no such."""
    blocks, zeros = dict(enumerate(M)), [[0] * len(M[0][0])] * len(M[0])
    return [
        [x for c in range(width) for x in blocks.get(index(r, c), zeros)[row]]
        for r in range(height)
        for row in range(len(M[0]))
    ]


def tested(name, j):
    """The matrix of a test, and the rule for which of its minors are not trivially zero."""
    n, m, nu, steps = len(H[0][0]), len(H[0]), len(H) - 1, range(1, j + 1)
    if name == "MDP":  # Theorem II.3 (c)
        A = from_blocks(H, j + 1, j + 1, lambda r, c: r - c)
        return A, lambda R, C: all(C[s * m - 1] <= s * n for s in steps)
    if name == "reverse-MDP":  # The same, with each row of H(z) reversed by its own degree
        degrees = list(enumerate(row_degrees(H)))
        back = [[H[d - i][r] if i <= d else [0] * n for r, d in degrees] for i in range(nu + 1)]
        return from_blocks(back, j + 1, j + 1, lambda r, c: r - c), tested("MDP", j)[1]
    if name == "complete-MDP":  # Definition VI.1
        A = from_blocks(H, j + 1, nu + j + 1, lambda r, c: nu + r - c)
        return A, lambda R, C: all(C[s * m] > s * n and C[s * m - 1] <= (s + nu) * n for s in steps)
    if name == "MDP by G":  # Theorem II.3 (b)
        transposed = [list(zip(*block, strict=True)) for block in G]
        A = from_blocks(transposed, j + 1, j + 1, lambda r, c: c - r)
        return A, lambda R, C: all(C[s * (n - m)] > s * n for s in steps)
    if name == "block-superregular":  # Remark V.2: reduce the sliding matrix to [I | A]
        parity = [row.index(1) for row in row_reduced(H[0])]
        order = sorted(range((j + 1) * n), key=lambda c: c % n not in parity)
        reduced = row_reduced([[row[c] for c in order] for row in tested("MDP", j)[0]])
        A, k = [row[(j + 1) * m :] for row in reduced], n - m
        return A, lambda R, C: all((c - 1) // k <= (r - 1) // m for r, c in zip(R, C, strict=True))
    column = TOEPLITZ if name == "superregular" else TOEPLITZ[::-1]  # Definitions V.1 and V.3
    A = from_blocks([[[x]] for x in column], len(column), len(column), lambda r, c: r - c)
    return A, lambda R, C: all(c <= r for r, c in zip(R, C, strict=True))


def minor(A, rows, columns):
    """Rows and columns count from 1. No rows means all of them."""
    return determinant([[A[r - 1][c - 1] for c in columns] for r in rows or range(1, len(A) + 1)])


def place(name, j, rows, columns):
    return f"{name} at j = {j}, " + (f"rows {rows} and " if rows else "") + f"columns {columns}"


has_zero = {}  # for each (name, j): True if a zero minor was seen, False if there is none at all


def check_minors(name, j, stated):
    """Each of `stated` is (rows, columns, determinant), of a minor that is not trivially zero."""
    A, counts = tested(name, j)
    for rows, columns, value in stated:
        found = minor(A, rows, columns) if counts(rows, columns) else "a trivially zero minor"
        compare(f"the determinant for {place(name, j, rows, columns)}", value, found)
        if found == 0:
            has_zero[name, j] = True


def check_every_minor(name, j, count, zeros):
    """Of the `count` minors that are not trivially zero, exactly `zeros` are stated to be 0."""
    A, counts = tested(name, j)
    heights = range(1, len(A) + 1)
    choices = [()]
    if "superregular" in name:
        choices = [rows for size in heights[: len(A[0])] for rows in combinations(heights, size)]
    values = []
    for rows in choices:
        for columns in combinations(range(1, len(A[0]) + 1), len(rows or heights)):
            if counts(rows, columns):
                values.append(minor(A, rows, columns))
                what = f"whether the minor is 0 for {place(name, j, rows, columns)}"
                compare(what, (rows, columns) in zeros, values[-1] == 0)
    compare(f"the number of minors for {name} at j = {j}", count, len(values))
    has_zero[name, j] = 0 in values


def check_verdict(name, j, stated, needs, implies):
    """A yes needs every minor of the tests `needs`. A zero minor in one of `implies` means no."""
    if any(has_zero.get((each, j)) for each in implies):
        compare(f"the verdict on {name} at j = {j}", stated, "no")
    elif all((each, j) in has_zero for each in needs):
        compare(f"the verdict on {name} at j = {j}", stated, "yes")


def check_parameters(degree, L):
    m, k, found = len(H[0]), len(H[0][0]) - len(H[0]), sum(row_degrees(H))
    compare("the degree", degree, found)
    compare("L", L, found // k + found // m)
