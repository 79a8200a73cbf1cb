"""Walking every full-size minor, depth first, so that minors with a common start share work."""

from guardspace.engine.arrays import Elements, Ints, Ints32
from guardspace.engine.kernels.arithmetic import add, multiply, negate, word_prime
from guardspace.engine.kernels.jit import helper, kernel
from guardspace.engine.progress import CANCEL, DONE


@helper
def _extend(field: Ints32, current: Elements, reduced: Elements, height: int, column: int) -> bool:
    """Clear `column` from the later ones, into `reduced`. False if it is already zero.

    `current[c, :height]` is column c, modulo the columns chosen so far. Scaling by the pivot
    rather than dividing by it changes no verdict, and saves an inversion.
    """
    top = 0
    while top < height and current[column, top] == 0:
        top += 1
    if top == height:
        return False
    pivot = current[column, top]
    prime = word_prime(field)
    for later in range(column + 1, current.shape[0]):
        factor = negate(field, current[later, top])
        for row in range(height - 1):
            source = row + 1 if row >= top else row
            entry = current[later, source]
            above = current[column, source]
            if prime and factor != 0:
                entry = (entry * pivot + above * factor) % prime
            elif factor != 0:
                entry = add(field, multiply(field, entry, pivot), multiply(field, above, factor))
            reduced[later, row] = entry
    return True


def _effort(field: Ints32, levels: Elements, bounds: Ints, completions: Ints, *_: object) -> float:
    return 4.0 * len(levels) * int(completions[0].sum())


@kernel(_effort)
def walk_minors(
    field: Ints32,
    levels: Elements,
    bounds: Ints,
    completions: Ints,
    chosen: Ints,
    zero_runs: Ints,
    stop_at_first: bool,
    progress: Ints,
) -> tuple[int, int]:
    """Count the zero minors of `levels[0]`, a transposed matrix, in lexicographic order.

    The i-th column of a minor lies between `bounds[0, i]` and `bounds[1, i]`, and
    `completions[i, c]` minors go on from there if it is column c. Zero minors are noted in
    `zero_runs` as (index, count) while it has room. Returns their number, and the runs noted.
    """
    size = levels.shape[2]
    depth = index = zero = noted = 0
    chosen[0] = bounds[0, 0] - 1
    while depth >= 0 and not progress[CANCEL]:
        chosen[depth] += 1
        column = chosen[depth]
        if column > bounds[1, depth]:
            depth -= 1
            progress[DONE] = index
        elif depth == size - 1 and levels[depth, column, 0] != 0:
            index += 1
        elif depth < size - 1 and _extend(
            field, levels[depth], levels[depth + 1], size - depth, column
        ):
            depth += 1
            chosen[depth] = max(column, bounds[0, depth] - 1)
        else:
            count = completions[depth, column]
            if noted < len(zero_runs):
                zero_runs[noted, 0] = index
                zero_runs[noted, 1] = count
                noted += 1
            index += count
            zero += count
            if stop_at_first:
                break
    return zero, noted
