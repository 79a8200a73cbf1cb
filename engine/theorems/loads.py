"""What Theorem III.1 and Corollary III.2 promise for a whole sequence, from its fullest window."""

from guardspace.engine.codes.code import Code
from guardspace.engine.codes.distances import distances
from guardspace.engine.codes.trellis import has_at_most
from guardspace.engine.progress import Progress
from guardspace.engine.theorems.hypotheses import has_column_distance_above

_QUICK_EDGES = 4096  # of a trellis whose distances take a few milliseconds


def guaranteed(code: Code, j: int, progress: Progress | None = None) -> int | None:
    """d_j − 1: if no j + 1 blocks hold more erasures than this, all of them are recovered.

    It is None where d_j cannot be proven in a moment.

    >>> textbook = Code.from_generator("GF(2)", [["1 + z^2", "1 + z + z^2"]])
    >>> guaranteed(textbook, 4)
    3
    """
    if has_at_most(code, _QUICK_EDGES):
        return distances(code, progress).column(j).low - 1
    checks = (j + 1) * (code.n - code.k)
    return checks if has_column_distance_above(code, j, checks) else None
