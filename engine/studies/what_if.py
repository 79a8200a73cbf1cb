"""What one more erasure, or one fewer, would change, for each symbol of a sequence.

Nothing is estimated: the strategy itself decodes each changed pattern. It is given only the
stretch that the change can reach. Many such stretches are laid end to end with a gap after each,
so that one run of the strategy's kernel decodes them all.
"""

import math
import time
from dataclasses import replace
from functools import cached_property

import numpy as np

from guardspace.engine.arrays import Bools, Ints, ints
from guardspace.engine.decoding.running import run_on_band
from guardspace.engine.decoding.schemes import Block
from guardspace.engine.decoding.stretches import gap_of, reach, scheme_from
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.simulation import quick_twin
from guardspace.engine.wording import counted

# The limits of one run of the kernel, which keep it to a few hundredths of a second.
_MOST_CHANGES, _MOST_SYMBOLS, _MOST_EFFORT = 4096, 200_000, 20_000_000
NOTHING_MATTERS = (
    "Erasing one more symbol would not cause a loss. Receiving one of the erased symbols would "
    "not save any other symbol."
)


class WhatIfs:
    """The what-if numbers of a scenario, which are worked out as they are asked for.

    A symbol's number is how many symbols are known in the end if that symbol is erased (or, if it
    is erased now, if it arrives), less how many are known now. The symbol itself counts.

    An entry never changes once `is_known` is set for it. So one thread may read the numbers while
    another works out more of them.

    >>> from guardspace.engine import load
    >>> WhatIfs(load("welcome")).all()[:4].tolist()
    [0, 0, -9, 0]
    """

    def __init__(self, scenario: Scenario, keeps_symbols: bool = True) -> None:
        """If `keeps_symbols` is False, only the numbers are kept, and `consequences` is empty."""
        self.scenario, length = scenario, len(scenario.pattern)
        self.numbers = np.zeros(length, dtype=np.int32)
        self.is_known = np.zeros(length, dtype=np.bool_)
        # An arrival that brings only the symbol itself has the number 1, but no mark.
        self.is_marked = np.zeros(length, dtype=np.bool_)
        self._is_lost = np.zeros(length, dtype=np.bool_)  # in the pattern as it is
        self._has_fate = np.zeros(length, dtype=np.bool_)  # where `_is_lost` is filled in
        self._affected: dict[int, Ints] | None = {} if keeps_symbols else None

    @cached_property
    def _decoded(self) -> Scenario:
        """The scenario that is really decoded. A block code is decided by its counts alone."""
        scenario = self.scenario
        code = scenario.code if scenario.method.scheme.is_rival else quick_twin(scenario.code)
        if code is scenario.code:
            return scenario
        return replace(scenario.with_code(code), window=scenario.largest)

    @property
    def caveat(self) -> str:
        """What must be said if a random code is decoded in place of the scenario's own."""
        if (code := self._decoded.code) is self.scenario.code:
            return ""
        return (
            f"The what-if marks are computed on a random code of the same size over {code.field}, "
            "because arithmetic in the field of your code is too slow."
        )

    @cached_property
    def _effort_per_symbol(self) -> int:
        decoded = self._decoded
        return 1 if decoded.method.scheme.is_rival else decoded.effort // len(decoded.pattern) + 1

    def missing(self, part: range) -> Ints:
        """The positions in this range whose numbers are not worked out yet."""
        return np.flatnonzero(~self.is_known[part.start : part.stop]) + part.start

    def effort(self, positions: Ints) -> int:
        """A rough bound on the multiplications that the numbers of these positions take."""
        starts, stops = self._stretches(positions, self._region(positions))
        return int((stops - starts + self._pause).sum()) * self._effort_per_symbol

    def work_out(self, part: range, progress: Progress, seconds: float = math.inf) -> None:
        """Compute the numbers of `part` from the left, and stop after about `seconds`."""
        until = time.perf_counter() + seconds
        for start in part[::_MOST_CHANGES]:
            while len(positions := self.missing(range(start, part.stop)[:_MOST_CHANGES])):
                progress.check()
                self._work_out_some(positions, progress)
                if time.perf_counter() > until:
                    return

    def all(self, progress: Progress | None = None) -> Ints:
        self.work_out(range(len(self.numbers)), progress or Progress())
        return ints(self.numbers)

    def consequences(self, position: int) -> tuple[Ints, Ints]:
        """The symbols that this change would lose, and those that it would save."""
        affected = (self._affected or {}).get(position, ints([]))
        is_saved = self._is_lost[affected]
        return affected[~is_saved], affected[is_saved]

    def sentence(self, position: int, adjective: str = "") -> str:
        """What would happen in the end. `adjective`, such as "outlined", describes the symbols."""
        lost, saved = self.consequences(position)
        is_erased = self.scenario.pattern.erased[position]
        change = f"If symbol {position:,} {'had arrived' if is_erased else 'were erased too'}"
        if not len(lost) and not len(saved):
            if is_erased:
                return f"{change}, nothing would change, because the decoder recovers it anyway."
            return f"{change}, the decoder would recover it, and nothing else would change."

        def named(positions: Ints) -> str:
            others = len(positions) - (position in positions)
            words = counted(others, f"other {adjective} symbol".replace("  ", " "))
            if others == len(positions):
                return words
            return f"this symbol and {words}" if others else "this symbol"

        outcomes = [
            f"{named(positions)} would be {fate}"
            for positions, fate in ((lost, "lost"), (saved, "known instead of lost"))
            if len(positions)
        ]
        is_alone = [*lost[:2], *saved[:2]] == [position]
        rest = ", but nothing would change for any other symbol" if is_alone else ""
        return f"{change}, {', but '.join(outcomes)}{rest}."

    @cached_property
    def _pause(self) -> int:
        """The length in symbols of the clean gap that is put after each stretch."""
        return gap_of(self._decoded) * self._decoded.code.n

    def _region(self, positions: Ints) -> range:
        return reach(self._decoded, range(positions[0], positions[-1] + 1))

    def _stretches(self, positions: Ints, region: range) -> tuple[Ints, Ints]:
        """Where the stretch of each position starts and stops, without the gaps at its ends."""
        decoded = self._decoded
        if isinstance(scheme := scheme_from(decoded, 0), Block):
            starts = positions - (positions - scheme.block.offset) % scheme.block.N
            return np.maximum(starts, 0), np.minimum(starts + scheme.block.N, region.stop)
        n, gap = decoded.code.n, gap_of(decoded)
        erased = np.flatnonzero(decoded.pattern.erased[region.start : region.stop]) + region.start
        far = gap + 1  # A made-up erased block at each end, out of reach, saves special cases.
        blocks = np.r_[region.start // n - far, erased // n, region.stop // n + far]
        begins = np.r_[True, np.diff(blocks) > gap]
        stretch = begins.cumsum() - 1
        firsts, lasts = blocks[begins][stretch], blocks[np.roll(begins, -1)][stretch]
        own = positions // n
        after = np.searchsorted(blocks, own)
        first = np.where(own - blocks[after - 1] <= gap, firsts[after - 1], own)
        last = np.where(blocks[after] - own <= gap, lasts[after], own)
        return first * n, (last + 1) * n

    def _lost_by_windows(self, erased: Bools, progress: Progress) -> Bools:
        """Which symbols are lost. The code is linear, so the zero codeword can be decoded."""
        code, method, largest = self._decoded.code, self._decoded.method, self._decoded.largest
        zeros = code.field.zeros(len(erased))
        return run_on_band(code.band, zeros, erased, method, largest, progress).word.unknown

    def _lost(self, erased: Bools, sizes: Ints, progress: Progress) -> Bools:
        """Which symbols are lost, in stretches of these sizes that lie end to end."""
        if not self._decoded.method.scheme.is_rival:
            return self._lost_by_windows(erased, progress)
        block = self._decoded.block_code
        counts = np.add.reduceat(erased, sizes.cumsum() - sizes, dtype=np.int64)
        most = ints([block.most_erasures(size) for size in sizes.tolist()])
        return erased & np.repeat(counts > most, sizes)

    def _find_fates(self, region: range, progress: Progress) -> None:
        part = slice(region.start, region.stop)
        if not self._has_fate[part].all():
            cuts = scheme_from(self._decoded, region.start).boundaries(len(region))
            sizes = np.diff(np.unique([0, *cuts, len(region)]))
            self._is_lost[part] = self._lost(self.scenario.pattern.erased[part], sizes, progress)
            self._has_fate[part] = True

    def _work_out_some(self, positions: Ints, progress: Progress) -> None:
        """Work out the numbers of the first of these positions, as many as fit one kernel run."""
        region = self._region(positions)
        self._find_fates(region, progress)
        starts, stops = self._stretches(positions, region)
        sizes = stops - starts + self._pause
        room = min(_MOST_SYMBOLS, _MOST_EFFORT // self._effort_per_symbol)
        count = max(int(np.searchsorted(sizes.cumsum(), room, side="right")), 1)
        positions, starts, sizes = positions[:count], starts[:count], sizes[:count]
        places = sizes.cumsum() - sizes  # of the stretches, once they lie end to end
        origins = np.arange(sizes.sum()) + np.repeat(starts - places, sizes)
        exists = origins < len(self.numbers)  # The last gap may lie beyond the end.
        erased = self.scenario.pattern.erased.take(origins, mode="clip") & exists
        was_lost = self._is_lost.take(origins, mode="clip") & exists
        erased[places + positions - starts] ^= True
        differing = np.flatnonzero(self._lost(erased, sizes, progress) != was_lost)
        bounds = np.r_[np.searchsorted(differing, places), len(differing)]
        numbers = np.diff(np.r_[0, np.where(was_lost[differing], 1, -1).cumsum()][bounds])
        counts = np.diff(bounds)
        if self._affected is not None:
            affected, rows = origins[differing], np.c_[positions, bounds[:-1], bounds[1:]]
            for position, first, stop in rows[counts > 0].tolist():
                self._affected[position] = affected[first:stop]
        self.numbers[positions] = numbers
        self.is_marked[positions] = (numbers != 0) & ~(self._is_lost[positions] & (counts == 1))
        self.is_known[positions] = True
