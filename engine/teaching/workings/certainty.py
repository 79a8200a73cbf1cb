"""Why a window's values are uniquely determined.

Two different solutions would differ by a truncated codeword whose weight is too low to exist.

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
    """A proven lower bound on the column distance d_j, and whether that bound is exact.

    The result is None if no known bound decides whether d_j > `erasures`.
    """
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
    weight: int  # the number in `distance`


def _stated(j: int, weight: tuple[int, bool]) -> str:
    return f"d{subscript(j)} {'=' if weight[1] else '≥'} {weight[0]:,}"


def _proof_of_first_block(code: Code, counts: Sequence[int]) -> _Proof | None:
    """The window on all these blocks if Theorem III.1 applies to it, and else the smallest."""
    totals = list(accumulate(counts))
    for j in (len(totals) - 1, *range(len(totals) - 1)):
        if totals[j] < column_bound(code, j):
            weight = least_weight(code, j, totals[j])
            if weight and weight[0] > totals[j]:
                return _Proof(j, totals[j], _stated(j, weight), weight[0])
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
        return self._filling("solution x", "x"), self._filling("solution y", "y")

    def _opening(self) -> list[Beat]:
        where = (
            "the guard space and on every known symbol"
            if self._step.guards
            else "every known symbol"
        )
        return [
            Beat(
                said("Suppose that x and y both satisfy the checks."),
                f"Could the {self._erasures} be filled in more than one way? Suppose that the "
                "checks of this window have two solutions, x and y.",
                self._fillings,
            ),
            self._beat(
                "Their difference satisfies the checks too.",
                "Subtract y from x. The checks are linear, so the difference x − y also "
                f"satisfies the checks. The difference is zero on {where}, because x and y agree "
                "on those symbols.",
            ),
        ]

    def _by_rank(self, doubt: str) -> Beat:
        step = self._step
        found = set(self._trace.recovered_by(step).tolist())
        is_all = step.rank == step.erasures
        which = "every erasure" if is_all else f"{step.recovered:,} of the erasures"
        return self._beat(
            f"The system has rank {step.rank:,} for {self._erasures}.",
            f"{doubt} So we compute the rank instead. Elimination shows that the checks force the "
            f"difference to be zero at {which}.",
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
        subject = "the difference" if is_forward else "the difference, read from the right,"
        whose = "" if is_forward else " of the reverse code"
        beats = [
            self._beat(
                f"It is a truncated codeword of weight at most {step.erasures:,}.",
                "The difference x − y satisfies the checks, and it is zero on the guard space. So "
                f"{subject} is a truncated codeword{whose}. A truncated codeword consists of the "
                "first blocks of a codeword. Only erased symbols can be nonzero, so the weight "
                f"of the difference (its number of nonzero symbols) is at most {step.erasures:,}.",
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
                f"That weight is less than {distance}.",
                f"The column distance is {distance}. This means that a truncated codeword of "
                f"{counted(proof.j + 1, 'block')} has weight at least {proof.weight:,} if its "
                "first block is nonzero. But the difference x − y has weight at most "
                f"{proof.erasures:,}.",
            ),
            self._beat(
                f"So its first block{'' if is_forward else ', from the right,'} is zero.",
                "So the first block of the difference x − y must be zero. The solutions x and y "
                "are therefore equal in the first block. This means that the erasures of the "
                f"first block are uniquely determined ({theorem}).",
                zeros,
            ),
        ]
        return beats + self._sliding_on(code, blocks, counts, zeros)

    def _whole_window_is_too_full(self, code: Code) -> str:
        """Why Theorem III.1 is not applied to the step's own j."""
        j, erasures = self._step.j, self._step.erasures
        if weight := least_weight(code, j, erasures):
            distance = f"{_stated(j, weight)} does not exceed"
        else:
            distance = f"d{subscript(j)} is not known to exceed"
        return f"The column distance {distance} the number of erasures ({erasures:,})"

    def _why_no_proof(self, code: Code) -> str:
        is_exact = has_at_most(code, _SMALL_TRELLIS)
        smaller = (
            f", and no smaller window {'has' if is_exact else 'is known to have'} fewer erasures "
            "than its own column distance"
        )
        verdict = "does not apply" if is_exact else "cannot be used"
        return (
            f"{self._whole_window_is_too_full(code)}{smaller if self._step.j else ''}. The "
            f"argument by column distances {verdict}."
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
        """Repeat the column-distance argument on the remaining blocks, for as long as it holds."""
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
                "The first block is now known, so it becomes part of the guard space. The same "
                "argument then applies to the next erased block, and so on."
            )
            beats.append(self._beat("Repeat the argument, block by block.", remark, zeros))
        if len(zeros) < self._step.recovered:
            doubt = (
                "The argument stops at the next erased block. To continue, we need a window that "
                "starts at that block and has fewer erasures than its column distance. No such "
                "window is known within these blocks."
            )
            beats.append(self._by_rank(doubt))
        return beats

    def _about_guard_spaces(self) -> str:
        """Say whether a restart window happens to begin or end with ν clean blocks."""
        counts = self._trace.erasures_per_block(self._step.index, self._step.blocks)
        memory = self._trace.band.memory
        for end, inwards in (("begins", counts), ("ends", counts[::-1])):
            if not inwards[:memory].any():
                return (
                    f"This window {end} with a guard space, but a restart window does not use the "
                    "guard space."
                )
        return (
            "This window has no guard space at either end. So the difference x − y is not always "
            "a truncated codeword, and the proof for a forward window does not work here."
        )

    def _by_minor(self) -> list[Beat]:
        step, code = self._step, self._trace.code
        beat = self._beat(
            "So A · (x − y) = 0.",
            f"{self._about_guard_spaces()} Write the checks as a matrix. Keep only the columns at "
            "the erased positions, and call the result A. The difference x − y satisfies the "
            "checks, and it is zero at every known symbol. So A · (x − y) = 0.",
        )
        if not (step.j <= code.L and is_complete_mdp(code)):
            return [
                beat,
                self._by_rank(
                    "The paper's theorem on restart windows needs a complete-MDP code and j ≤ L. "
                    "These conditions are not proven for this step."
                ),
            ]
        return [
            beat,
            self._beat(
                "Neither end is crowded.",
                "Each end of the window has enough checks for the erasures at that end. So the "
                "columns of A belong to a non-trivial minor (Remark VI.2). A minor is non-trivial "
                "if the fixed zeros of the parity-check matrix do not force it to be zero.",
            ),
            self._beat(
                "A lies in a nonzero minor, so x = y.",
                "This code is complete-MDP, so every non-trivial minor is nonzero. The columns "
                "of A are therefore linearly independent. So A · (x − y) = 0 forces x = y "
                "(Theorem VI.6).",
                self._open,
            ),
        ]

    def _by_block_distance(self) -> Beat:
        distance = self._trace.budget(0) + 1
        return self._beat(
            f"Its weight is less than N − K + 1 = {distance:,}, so it is zero.",
            f"The difference is a codeword of weight at most {self._step.erasures:,}. In an MDS "
            f"code every nonzero codeword has a weight of at least N − K + 1 = {distance:,}. So "
            "the difference is zero, and x = y.",
            self._open,
        )

    def success(self) -> list[Beat]:
        kind = self._step.kind
        if kind in (Kind.FORWARD, Kind.BACKWARD):
            return self._opening() + self._by_distance()
        if kind is Kind.RESTART:
            return self._opening() + self._by_minor()
        last = (
            self._by_block_distance()
            if kind is Kind.BLOCK
            else self._by_rank(
                "The theorems on windows do not apply, because this step solves the whole system."
            )
        )
        return [*self._opening(), last]

    def blame(self) -> list[Beat]:
        step, scribe = self._step, self._scribe
        rank = f"The system has rank {step.rank:,} for {self._erasures}"
        if step.erasures > _MOST_BLAMED or not self._positions:
            return [
                Beat(
                    said(f"{rank}."),
                    f"{rank}, so its columns are linearly dependent, and the checks have more than "
                    "one solution.",
                )
            ]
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
        is_truncated = step.kind in (Kind.FORWARD, Kind.BACKWARD)
        what = "truncated codeword" if is_truncated else "sequence"
        light = (
            f"This {what} has weight {weight:,}, and all its nonzero symbols are at erased "
            "positions."
        )
        if is_truncated and step.j <= self._trace.code.L:
            bound, label = column_bound(self._trace.code, step.j), PROPERTY_OF_KIND[step.kind].label
            light += (
                f" In {('an' if label == 'MDP' else 'a')} {label} code, such a truncated codeword "
                f"would have a weight of at least {bound:,}."
            )
        return [
            Beat(
                said(f"This {what} satisfies all the checks."),
                f"{rank}, so the columns of its matrix are linearly dependent. The row labelled "
                f"“difference” shows this linear dependence. This row is a nonzero {what} that "
                "satisfies all the checks of this window.",
                row,
            ),
            Beat(said(f"It has weight {weight:,}, and is nonzero only at erasures."), light, row),
            Beat(
                said("Adding it to one solution gives a second solution."),
                f"Add this {what} to a solution x. The sum y also satisfies the checks, and no "
                "known symbol has changed. So the checks of this window do not show whether x or "
                "y was sent.",
                (*self._fillings, *row),
            ),
        ]


@functools.lru_cache(maxsize=2)
def certainty(trace: Trace, step: Step | None, scribe: Scribe) -> list[Beat]:
    """The proof that a step's values are uniquely determined, or the reason why none is."""
    if step is None or not can_be_argued(step):
        words = (
            "This step solves no equations, so there is nothing to prove. Go to a step in which "
            "the decoder solves a window."
        )
        return [Beat(said("No system is solved here."), words)]
    argument = _Argument(trace, step, scribe)
    return argument.success() if step.outcome is Outcome.SOLVED else argument.blame()
