# Part of a check script: a decoder's steps and its word. This first paragraph is not copied.
# ruff: noqa: F821

word = {start + i: x for start, piece in RECEIVED.items() for i, x in enumerate(piece)}
word |= RECOVERED


def symbol(position):
    """None if it is not known."""
    return word.get(position) if 0 <= position < LENGTH else OUTSIDE


def terms(t, r):
    """Row r of H_0 v_t + H_1 v_(t-1) + ... = 0, as {position: nonzero coefficient}."""
    n = len(H[0][0])
    entries = ((i, c, x) for i in range(len(H)) for c, x in enumerate(H[i][r]))
    return {(t - i) * n + c - LEAD: x for i, c, x in entries if x}


def check_step(name, blocks, window, unknowns, rank, solved, minor=None, dependency=None):
    """Solve the checks that lie inside `blocks` and reach into `window`, for `unknowns`.

    `solved` lists the unknowns that they determine. `minor` is (rows of A, determinant), with
    rows counted from 0, and `dependency` is a nonzero x with A x = 0.
    """
    A, known_sums, hidden, degrees = [], [], set(unknowns), row_degrees(H)
    for t in blocks:
        for r, degree in enumerate(degrees):
            if t - degree >= blocks.start and t >= window.start and t - degree < window.stop:
                row = terms(t, r)
                known = [p for p in row if p not in hidden]
                A.append([row.get(p, 0) for p in unknowns])
                known_sums.append(dot([row[p] for p in known], [symbol(p) for p in known]))
    system = [[*row, total] for row, total in zip(A, known_sums, strict=True)]
    found, found_rank, is_solvable = {}, 0, True
    for *row, total in row_reduced(system) if system else []:
        involved = [p for p, x in zip(unknowns, row, strict=True) if x]
        found_rank += bool(involved)
        is_solvable = is_solvable and bool(involved or not total)
        if len(involved) == 1 and 0 <= involved[0] < LENGTH:
            found[involved[0]] = negative(total)
    compare(f"the rank in {name}", rank, found_rank)
    compare(f"whether the equations of {name} have a solution", True, is_solvable)
    for p in unknowns:
        stated = word[p] if p in solved else "no value"
        compare(f"symbol {p} in {name}", stated, found.get(p, "no value"))
    if minor:
        compare(f"the determinant in {name}", minor[1], determinant([A[r] for r in minor[0]]))
    if dependency:
        products = [dot(row, dependency) for row in A]
        compare(f"the dependency among the columns in {name}", [0] * len(A), products)


def check_word(times):
    """H v = 0, in each check at these times whose symbols are all known."""
    for t in times:
        for r in range(len(H[0])):
            row = terms(t, r)
            values = [symbol(p) for p in row]
            if None not in values:
                compare(f"row {r + 1} of H v at block {t}", 0, dot(list(row.values()), values))
