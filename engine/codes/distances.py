"""Column distances and the free distance: exact where feasible, bounds elsewhere."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.arrays import Elements, Ints
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.findings import Finding
from guardspace.engine.codes.trellis import has_at_most, trellis_of
from guardspace.engine.kernels import supports
from guardspace.engine.progress import Progress

TRELLIS_EDGES = 2**17
_MOST_KEPT = 8
SEARCH_BUDGET = 40_000_000  # about a second


class Bounds(NamedTuple):
    low: int
    high: int

    @property
    def exact(self) -> int | None:
        return self.low if self.low == self.high else None

    def __str__(self) -> str:
        return str(self.low) if self.low == self.high else f"{self.low}…{self.high}"


def column_bound(code: Code, j: int) -> int:
    """(n − k)(j + 1) + 1"""
    return (code.n - code.k) * (j + 1) + 1


def singleton_bound(code: Code) -> int:
    """The generalized Singleton bound on the free distance."""
    return (code.n - code.k) * (code.degree // code.k + 1) + code.degree + 1


class Opening(NamedTuple):
    """The first j + 1 blocks of a codeword that starts in block 0, by its non-zero positions."""

    j: int
    support: Ints


@dataclass(frozen=True, eq=False)
class Distances:
    code: Code
    known: tuple[int, ...]  # d_0, d_1, …, as far as they are exact
    beyond: int  # a lower bound on all later ones
    lightest: Elements  # the lightest codeword found
    openings: tuple[Opening, ...]  # the light ones that the search came upon

    @property
    def free(self) -> Bounds:
        weight = int(np.count_nonzero(self.lightest))
        return Bounds(self.beyond, min(weight, singleton_bound(self.code)))

    def column(self, j: int) -> Bounds:
        if j < len(self.known):
            return Bounds(self.known[j], self.known[j])
        return Bounds(self.beyond, min(column_bound(self.code, j), self.free.high))

    def recovering_rate(self, j: int) -> float:
        """(d_j − 1) / ((j + 1)n), by the lower bound where d_j is not exact."""
        return (self.column(j).low - 1) / ((j + 1) * self.code.n)

    def knowing(self, finding: Finding) -> "Distances":
        """With the column distances that the code's minors have shown to be maximal."""
        j = finding.clear_up_to
        if j < len(self.known):
            return self
        known = tuple(column_bound(self.code, each) for each in range(j + 1))
        return replace(self, known=known, beyond=max(self.beyond, known[-1]))


_found: dict[Code, Distances] = {}  # the last few, since several views ask


def distances(code: Code, progress: Progress | None = None) -> Distances:
    """By the trellis if that is small, and else by a search that may end in bounds."""
    if (found := _found.get(code)) is None:
        search = by_trellis if has_at_most(code, TRELLIS_EDGES) else by_supports
        found = search(code, progress or Progress())
        for old in list(_found)[:-_MOST_KEPT]:
            _found.pop(old, None)
        _found[code] = found
    return found


def by_trellis(code: Code, progress: Progress) -> Distances:
    """The Viterbi algorithm, until the lightest path is one that has come back to state 0."""
    trellis = trellis_of(code)
    source, target, outputs, place = (
        trellis.sources,
        trellis.targets,
        trellis.outputs,
        trellis.states,
    )
    incoming = np.argsort(target, kind="stable").reshape(place, -1)
    weights = np.count_nonzero(outputs, axis=1)
    never = 2**40
    totals = np.where((source == 0) & trellis.inputs.any(axis=1), weights, never)
    known: list[int] = []
    survivors: list[Ints] = []
    openings = []

    def path_to(state: int) -> Elements:
        blocks = []
        for chosen in reversed(survivors):
            blocks.append(outputs[chosen[state]])
            state = source[chosen[state]]
        return code.field.array(blocks[::-1]).ravel()

    while True:
        progress.check()
        survivors.append(incoming[np.arange(place), totals[incoming].argmin(axis=1)])
        metric = totals[survivors[-1]]
        openings.append(Opening(len(known), np.flatnonzero(path_to(int(metric.argmin())))))
        known.append(int(metric.min()))
        if metric[0] == known[-1]:
            return Distances(code, tuple(known), known[-1], path_to(0), tuple(openings))
        totals = metric[source] + weights


def _codeword_on(code: Code, columns: Ints, support: Ints) -> Elements:
    """The codeword on a support that the search has found."""
    checks = code.n - code.k
    blocks = int(support[-1]) // code.n + 1
    matrix = code.field.zeros((blocks * checks + columns.shape[1], len(support)))
    for index, position in enumerate(support):
        top = position // code.n * checks
        matrix[top : top + columns.shape[1], index] = columns[position % code.n]
    codeword = code.field.zeros(blocks * code.n)
    dependency = linear.first_dependency(code.field, matrix)
    assert dependency is not None, "the search found these columns dependent"
    codeword[support] = dependency
    return codeword


def by_supports(code: Code, progress: Progress, budget: int = SEARCH_BUDGET) -> Distances:
    """Theorem II.2: try all supports of weight 1, 2, … for as long as the budget lasts."""
    checks = code.n - code.k
    full = budget = budget // code.field.loop_cost(code.memory + 1)
    columns = code.field.array(code.parity_check.reshape(-1, code.n).T)
    lightest = min(
        (code.field.array(each).ravel() for each in code.generator.transpose(2, 0, 1)),
        key=np.count_nonzero,
    )
    known: list[int] = []
    openings = []
    for weight in range(1, np.count_nonzero(lightest)):
        progress.report(full - budget, full)
        vectors = code.field.empty((2, weight, (weight + 1) * columns.shape[1]))
        stack = np.zeros((4, weight), dtype=np.int64)
        ending, satisfied, budget = supports.search_supports(
            code.field.table,
            code.field.lifted(columns),
            checks,
            vectors,
            stack,
            budget,
            progress.cells,
        )
        progress.check()
        known += [weight] * (satisfied // checks - len(known))
        if satisfied >= checks:
            openings.append(Opening(satisfied // checks - 1, np.unique(stack[supports.BEST])))
        if ending == supports.FOUND:
            lightest = _codeword_on(code, columns, stack[supports.COLUMN])
        if ending != supports.EXHAUSTED:
            return Distances(code, tuple(known), weight, lightest, tuple(openings))
    return Distances(code, tuple(known), int(np.count_nonzero(lightest)), lightest, tuple(openings))
