"""Why a window's values are sure: a second filling would differ by too light a codeword.

This is the proof of Theorem III.1, on one step's own numbers. For a step that the algebra
stopped, it gives the codeword that is to blame.
"""

import functools
from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra import linear
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.distances import column_bound, distances
from guardspace.engine.codes.trellis import has_at_most
from guardspace.engine.decoding.steps import Kind, Outcome, Step
from guardspace.engine.decoding.system import system_of
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.studies.witnesses import PROPERTY_OF_KIND
from guardspace.engine.teaching.workings.arguments import Beat, Mark, Role, SymbolRow, said
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.theorems.hypotheses import (
    has_column_distance_above,
    is_complete_mdp,
    is_reverse_mdp,
)
from guardspace.engine.wording import counted, subscript

_LONGEST = 4000  # symbols, that are laid out in rows
_SMALL_TRELLIS = 4096  # branches, on which the distances are found in a moment
_MOST_BLAMED = 40  # erasures


def can_be_argued(step: Step) -> bool:
    return step.outcome in (Outcome.SOLVED, Outcome.SINGULAR)


def least_weight(code: Code, j: int, erasures: int) -> tuple[int, bool] | None:
    """A proven lower bound on d_j that decides whether d_j > `erasures`, and if it is exact."""
    if has_at_most(code, _SMALL_TRELLIS):
        return distances(code).column(j).low, True
    if has_column_distance_above(code, j, erasures):
        enough = -(-erasures // (code.n - code.k)) - 1
        return column_bound(code, enough), enough == j
    return None


class _Proof(NamedTuple):
    """A window with fewer erasures than its column distance, as Theorem III.1 requires."""

    j: int
    erasures: int
    distance: str  # such as "d₂ = 4"


def _stated(j: int, weight: tuple[int, bool]) -> str:
    return f"d{subscript(j)} {'=' if weight[1] else '≥'} {weight[0]:,}"


def _proof_of_first_block(code: Code, counts: Sequence[int]) -> _Proof | None:
    """The window on all these blocks if Theorem III.1 applies to it, and else the smallest."""
    totals = list(accumulate(counts))
    for j in (len(totals) - 1, *range(len(totals) - 1)):
        if totals[j] < column_bound(code, j):
            weight = least_weight(code, j, totals[j])
            if weight and weight[0] > totals[j]:
                return _Proof(j, totals[j], _stated(j, weight))
    return None


class _Argument:
    def __init__(self, trace: Trace, step: Step, scribe: Scribe) -> None:
        self._trace, self._step, self._scribe = trace, step, scribe
        positions = trace.positions(step.blocks)
        self._positions = positions if len(positions) <= _LONGEST else positions[:0]
        unknown = np.union1d(
            trace.unknown_before(step.index, step.blocks), trace.missing(step.blocks)
        )
        self._unknown: list[int] = unknown.tolist()
        self._open = set(self._unknown)
        self._erasures = counted(step.erasures, "erasure")

    def _row(self, name: str, open_: Callable[[int], Mark], is_difference: bool) -> SymbolRow:
        trace = self._trace

        def mark(position: int) -> Mark:
            if position in self._open:
                return open_(position)
            if is_difference or not 0 <= position < len(trace):
                return Mark("0", Role.ZERO)
            return Mark(self._scribe.element(trace.symbols[position]), Role.KNOWN)

        return SymbolRow(name, self._positions.start, list(map(mark, self._positions)))

    def _filling(self, name: str, letter: str) -> SymbolRow:
        return self._row(name, lambda _: Mark(letter, Role.OPEN), is_difference=False)

    def _difference(self, zeros: Collection[int] = ()) -> SymbolRow:
        def mark(position: int) -> Mark:
            return Mark("0", Role.SETTLED) if position in zeros else Mark("?", Role.OPEN)

        return self._row("difference", mark, is_difference=True)

    def _beat(self, line: str, remark: str, zeros: Collection[int] = ()) -> Beat:
        return Beat(said(line), remark, (*self._fillings, self._difference(zeros)))

    @cached_property
    def _fillings(self) -> tuple[SymbolRow, ...]:
        return self._filling("one filling", "x"), self._filling("another", "y")

    def _opening(self) -> list[Beat]:
        where = (
            "the guard space and on all that arrived" if self._step.guards else "all that arrived"
        )
        return [
            Beat(
                said("Suppose two fillings, x and y, pass the checks."),
                f"Could the {self._erasures} have other values? Suppose that two fillings both "
                "pass the window's checks.",
                self._fillings,
            ),
            self._beat(
                "Their difference passes them too.",
                "Subtract. The checks are linear, so the difference passes them too. It is zero "
                f"on {where}.",
            ),
        ]

    def _by_rank(self, doubt: str) -> Beat:
        step = self._step
        found = set(self._trace.recovered_by(step).tolist())
        is_all = step.rank == step.erasures
        which = "every erasure" if is_all else f"{step.recovered:,} of the erasures"
        return self._beat(
            f"The rank decided: it is {step.rank:,}, for {self._erasures}.",
            f"{doubt} It was the rank that decided: the checks force the difference to be zero at "
            f"{which}.",
            self._open if is_all else found,
        )

    def _by_distance(self) -> list[Beat]:
        trace, step = self._trace, self._step
        is_forward = step.kind is Kind.FORWARD
        code = trace.code if is_forward else trace.code.reverse
        blocks = step.window if is_forward else step.window[::-1]
        counts = trace.erasures_per_block(step.index, step.window).tolist()[
            :: 1 if is_forward else -1
        ]
        whose = "a codeword" if is_forward else "a codeword of the reverse code"
        beats = [
            self._beat(
                f"It begins a codeword, with weight at most {step.erasures:,}.",
                "After zeros the encoder is empty, so "
                f"{'from the left' if is_forward else 'from the right'} "
                f"this is the beginning of {whose}. Its weight, the number of non-zero symbols, "
                f"is at most {step.erasures:,}.",
            )
        ]
        proof = _proof_of_first_block(code, counts)
        if proof is None:
            return [*beats, self._by_rank(self._why_no_proof(code))]
        if proof.j < step.j:
            beats.append(self._smaller_window(code, proof))
        theorem = "Theorem III.1" if is_forward else "Theorem III.1, for the reverse code"
        if not is_forward and proof.j <= code.L and is_reverse_mdp(trace.code):
            theorem = "Theorem IV.5"
        distance = proof.distance
        zeros = self._open & set(trace.positions(range(blocks[0], blocks[0] + 1)))
        beats += [
            self._beat(
                f"That is lighter than {distance}.",
                f"A beginning of {counted(proof.j + 1, 'block')} whose first block is not zero "
                "weighs at least the "
                f"column distance {distance}. This one is lighter.",
            ),
            self._beat(
                f"So its first block{'' if is_forward else ', from the right,'} is zero.",
                "So its first block is zero: there the two fillings agree, and the values are "
                f"sure ({theorem}).",
                zeros,
            ),
        ]
        return beats + self._sliding_on(code, blocks, counts, zeros)

    def _whole_window_is_too_full(self, code: Code) -> str:
        """Why Theorem III.1 is not applied to the step's own j."""
        j, erasures = self._step.j, self._step.erasures
        if weight := least_weight(code, j, erasures):
            return f"The column distance {_stated(j, weight)} does not exceed {erasures:,}"
        return f"The column distance d{subscript(j)} is not known to exceed {erasures:,}"

    def _why_no_proof(self, code: Code) -> str:
        is_exact = has_at_most(code, _SMALL_TRELLIS)
        smaller = (
            f", and no smaller window {'has' if is_exact else 'is known to have'} fewer erasures "
            "than its own column distance"
        )
        verdict = "does not apply" if is_exact else "cannot be cited"
        return (
            f"{self._whole_window_is_too_full(code)}{smaller if self._step.j else ''}. So the "
            f"paper's theorem on column distances {verdict}."
        )

    def _smaller_window(self, code: Code, proof: _Proof) -> Beat:
        side = "" if self._step.kind is Kind.FORWARD else " from the right"
        blocks = f"first {proof.j + 1:,} blocks{side}" if proof.j else f"first block{side}"
        return self._beat(
            f"In its {blocks}, the weight is at most {proof.erasures:,}.",
            f"{self._whole_window_is_too_full(code)}, so take the smaller window j = {proof.j}. "
            f"The difference has weight at most {proof.erasures:,} in its {blocks}, because it is "
            "zero wherever a symbol is known.",
        )

    def _sliding_on(
        self, code: Code, blocks: range, counts: list[int], zeros: set[int]
    ) -> list[Beat]:
        """The same argument on the blocks that are left, for as long as it holds."""
        first = len(zeros)
        for done in range(1, len(blocks)):
            if counts[done]:
                if _proof_of_first_block(code, counts[done:]) is None:
                    break
                zeros = zeros | self._open & set(
                    self._trace.positions(range(blocks[done], blocks[done] + 1))
                )
        beats = []
        if len(zeros) > first:
            remark = (
                "That block now counts as guard space, and the same argument holds for the "
                "blocks after it."
            )
            beats.append(self._beat("And so on, block by block.", remark, zeros))
        if len(zeros) < self._step.recovered:
            doubt = (
                "Within these blocks, no window that starts at the next erased block is known to "
                "have fewer erasures than its column distance."
            )
            beats.append(self._by_rank(doubt))
        return beats

    def _about_guard_spaces(self) -> str:
        """A restart may happen to begin or end with ν clean blocks."""
        counts = self._trace.erasures_per_block(self._step.index, self._step.blocks)
        memory = self._trace.band.memory
        for end, inwards in (("begins", counts), ("ends", counts[::-1])):
            if not inwards[:memory].any():
                return f"This window {end} with a guard space, but a restart makes no use of that."
        return (
            "Neither end of this window is a guard space, so the difference need not begin a "
            "codeword."
        )

    def _by_minor(self) -> list[Beat]:
        step, code = self._step, self._trace.code
        beat = self._beat(
            "So A · (x − y) = 0.",
            f"{self._about_guard_spaces()} The difference passes the checks, so it combines their "
            "erased columns, A, to zero.",
        )
        if not (step.j <= code.L and is_complete_mdp(code)):
            return [
                beat,
                self._by_rank(
                    "This window is not covered by a proof that the code is complete-MDP."
                ),
            ]
        return [
            beat,
            self._beat(
                "Neither end is crowded.",
                "Neither end is crowded, so these columns are part of a minor that is not "
                "trivially zero (Remark VI.2).",
            ),
            self._beat(
                "Their minor is not zero, so x = y.",
                "In a complete-MDP code such a minor is not zero. The columns are independent, "
                "so the "
                "difference is zero (Theorem VI.6).",
                self._open,
            ),
        ]

    def _by_block_distance(self) -> Beat:
        distance = self._trace.budget(0) + 1
        return self._beat(
            f"It is a codeword lighter than N − K + 1 = {distance:,}, so zero.",
            f"It is a codeword of weight at most {self._step.erasures:,}. In an MDS code only zero "
            f"weighs less than N − K + 1 = {distance:,}.",
            self._open,
        )

    def success(self) -> list[Beat]:
        kind = self._step.kind
        if kind in (Kind.FORWARD, Kind.BACKWARD):
            return self._opening() + self._by_distance()
        if kind is Kind.RESTART:
            return self._opening() + self._by_minor()
        last = (
            self._by_block_distance() if kind is Kind.BLOCK else self._by_rank("No window is used.")
        )
        return [*self._opening(), last]

    def blame(self) -> list[Beat]:
        step, scribe = self._step, self._scribe
        rank = f"The system has rank {step.rank:,} for {self._erasures}"
        if step.erasures > _MOST_BLAMED or not self._positions:
            return [Beat(said(f"{rank}."), f"{rank}, so its columns are dependent.")]
        a = system_of(self._trace, step).a
        nearest = self._unknown[-1 if step.kind is Kind.BACKWARD else 0]
        order = np.argsort(np.array(self._unknown) == nearest, kind="stable")
        dependency = linear.first_dependency(scribe.field, a[:, order], start=len(order) - 1)
        assert dependency is not None, "the step determined nothing"
        values = dict(
            zip(np.array(self._unknown)[order].tolist(), dependency.tolist(), strict=True)
        )

        def mark(position: int) -> Mark:
            return Mark(
                scribe.element(values[position]), Role.OPEN if values[position] else Role.ZERO
            )

        row = (self._row("difference", mark, is_difference=True),)
        weight = int(np.count_nonzero(dependency))
        what = (
            "the beginning of a codeword"
            if step.kind in (Kind.FORWARD, Kind.BACKWARD)
            else "a sequence"
        )
        light = f"It weighs {weight:,}, and lies on erasures only."
        if what != "a sequence" and step.j <= self._trace.code.L:
            bound, label = column_bound(self._trace.code, step.j), PROPERTY_OF_KIND[step.kind].label
            light += (
                f" In {'an' if label == 'MDP' else 'a'} {label} code it would weigh at least "
                f"{bound:,}."
            )
        return [
            Beat(
                said("This passes all the window's checks."),
                f"{rank}. To blame is {what} that passes all its checks.",
                row,
            ),
            Beat(said(f"It hides in the erasures, with weight {weight:,}."), light, row),
            Beat(
                said("Added to one filling, it gives another."),
                "Add it to a filling that passes the checks, and that is a second one. The "
                "window cannot tell them apart.",
                (*self._fillings, *row),
            ),
        ]


@functools.lru_cache(maxsize=2)
def certainty(trace: Trace, step: Step | None, scribe: Scribe) -> list[Beat]:
    """Why a step's values are sure, or why it determined nothing."""
    if step is None or not can_be_argued(step):
        words = "Go to a step whose window was solved for, and ask again."
        return [Beat(said("No system is solved here."), words)]
    argument = _Argument(trace, step, scribe)
    return argument.success() if step.outcome is Outcome.SOLVED else argument.blame()
