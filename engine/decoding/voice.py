"""How a sentence names a place in the sequence: in blocks or in symbols, and by labelled runs."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from guardspace.engine.arrays import Ints
from guardspace.engine.channels.pattern import Label, Pattern
from guardspace.engine.decoding import runs
from guardspace.engine.decoding.runs import name_of
from guardspace.engine.decoding.steps import State, Step
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.wording import counted, span

_MOST_NAMES = 8  # in one list
_MOST_PIECES = 3  # of a window that are each given with their length


def joined(words: Sequence[str]) -> str:
    """Join words as in “A, B and C”. A long list ends with the number of runs left out."""
    if len(words) > _MOST_NAMES:
        words = [*words[: _MOST_NAMES - 1], f"{len(words) - _MOST_NAMES + 1:,} other runs"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def are(named: Iterable[Label], what: str) -> str:
    """Say something of runs, as in “A is lost” or “A and C are lost”; empty for no runs."""
    names = list(map(name_of, named))
    return f"{joined(names)} {'is' if len(names) == 1 else 'are'} {what}" if names else ""


class Voice(NamedTuple):
    """How sentences name places. By default they count in blocks and name no labelled runs."""

    pattern: Pattern | None = None  # whose labelled runs they speak of
    in_symbols: bool = False

    @property
    def has_runs(self) -> bool:
        return bool(self.pattern and self.pattern.labels)

    def _innermost(self, start: int, stop: int) -> Sequence[Label]:
        """The runs among these symbols that have no other run inside them."""
        return (
            runs.tiers(self.pattern)[0].meeting(start, stop)
            if self.pattern and self.has_runs
            else ()
        )

    def span(self, trace: Trace, blocks: range) -> str:
        """Name those of the blocks that lie in the sequence: “blocks 3–5” or “symbols 6–11”."""
        if not self.in_symbols:
            return span("block", max(blocks.start, 0), min(blocks.stop, trace.block_count))
        part = trace.inside(blocks)
        return span("symbol", part.start, part.stop)

    def length(self, trace: Trace, blocks: int) -> tuple[int, str]:
        """The length of so many blocks, and its unit."""
        return (blocks * trace.band.n, "symbol") if self.in_symbols else (blocks, "block")

    def pieces(self, trace: Trace, blocks: range) -> str:
        """The runs in these blocks, as in “all of A and 60 of B”; empty if there are none."""
        symbols = trace.positions(blocks)
        inside = self._innermost(symbols.start, symbols.stop)
        if len(inside) > _MOST_PIECES:
            return f"from {name_of(inside[0])} to {name_of(inside[-1])}"
        words, rest = [], len(symbols)
        for run in inside:
            count = min(run.stop, symbols.stop) - max(run.start, symbols.start)
            rest -= count
            words.append(
                f"{'all' if count == run.stop - run.start else f'{count:,}'} of {name_of(run)}"
            )
        return joined([*words, f"{rest:,} more"] if words and rest else words)

    def start_of(self, trace: Trace, step: Step, is_backward: bool) -> str:
        """Where a window begins, with the run of the first erasure that it meets there."""
        end = -1 if is_backward else 0
        block = step.window[end]
        place = (
            f"symbol {trace.positions(step.window)[end]}" if self.in_symbols else f"block {block}"
        )
        if self.has_runs and len(met := trace.unknown_before(step.index, range(block, block + 1))):
            for run in self._innermost(int(met[end]), int(met[end]) + 1):
                return f"{place} (in {name_of(run)})"
        return place

    def _holding(self, positions: Ints) -> list[tuple[Label, int]]:
        """The innermost runs that hold some of these sorted positions, and how many each holds."""
        near = self._innermost(int(positions[0]), int(positions[-1]) + 1) if len(positions) else ()
        return [(run, n) for run in near if (n := runs.count_in(positions, run.start, run.stop))]

    def gained(self, trace: Trace, step: Step, would: bool = False) -> str:
        """What a step does for the runs, as in “A is recovered”; empty if it touches none."""
        if not self.has_runs:
            return ""
        whole, clauses = [], []
        for run, count in self._holding(trace.recovered_by(step)):
            states = trace.states(step.index, slice(run.start, run.stop))
            left = int(np.count_nonzero(states >= State.LOST)) - count
            if left:
                verb = "remains" if left == 1 else "remain"
                verb = "would remain" if would else verb
                clauses.append(f"{counted(left, 'erasure')} of {name_of(run)} {verb}")
            else:
                whole.append(run)
        if would and whole:
            clauses.insert(0, f"{joined(list(map(name_of, whole)))} would be recovered")
        elif whole:
            clauses.insert(0, are(whole, "recovered"))
        return ", and ".join(clauses[:_MOST_PIECES])

    def given_up(self, trace: Trace, step: Step) -> Ints:
        """The positions that a step gives up and that count in the score.

        If none of them counts, because all belong to a lost past or future, all are returned.
        """
        part = trace.inside(step.blocks)
        mine = (trace.settled[part] == step.index) & trace.is_lost[part]
        positions = np.flatnonzero(mine) + int(part.start)
        if self.pattern is None:
            return positions
        _, start, stop = runs.scored_part(self.pattern)
        scored = positions[(start <= positions) & (positions < stop)]
        return scored if len(scored) else positions

    def shares(self, trace: Trace, positions: Ints) -> str:
        """Name the runs that hold these positions, as in “all of A and C, and 2 of B”."""
        holding = self._holding(positions)
        whole = [run for run, count in holding if count == runs.fate_of(trace, run).erased]
        words = [f"all of {joined(list(map(name_of, whole)))}"] if whole else []
        taken = set(whole)
        parts = [f"{count:,} of {name_of(run)}" for run, count in holding if run not in taken]
        rest = len(positions) - sum(count for _, count in holding)
        words += [joined(parts)] if parts else []
        return ", and ".join([*words, f"{rest:,} more"] if words and rest else words)


PLAIN = Voice()
