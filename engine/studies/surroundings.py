"""Decoding short patterns in given surroundings: clean, after a lost past, or between two losses.

Backward and restart windows matter only once the decoder has lost its guard space. A lost past or
future is a burst so long that no window reaches across it, and that nothing is known beyond it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from guardspace.engine.arrays import Bools, Elements
from guardspace.engine.channels.pattern import Label, Pattern
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.fatal import Positions, hidden_codeword
from guardspace.engine.decoding.running import run_on_band
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.progress import Progress

MARK = "A"  # the label of a pattern that lies beside a long burst
_EFFORT_AT_ONCE = 10_000_000


class Lost(StrEnum):
    """What is erased around a pattern."""

    NOTHING = "nothing"
    PAST = "past"
    BOTH = "both"  # the past and the future


@dataclass(frozen=True)
class Surroundings:
    """A stretch of `length` symbols for a pattern, and what lies before and after that stretch."""

    code: Code
    largest: int  # J, the largest window that the decoder tries
    lost: Lost
    length: int

    @property
    def _burst(self) -> int:
        """The length in symbols of a lost past or future.

        The encoder can reach any state within it, and there is room for one more window.
        """
        return (self.largest + self.code.memory + len(self.code.generator)) * self.code.n

    def _around(self, clean_before: int, clean_after: int) -> tuple[Bools, slice]:
        """The surroundings' erasures between so many clean blocks, and the pattern's place."""
        n = self.code.n
        past, future = (
            self._burst * (self.lost != Lost.NOTHING),
            self._burst * (self.lost == Lost.BOTH),
        )
        start = clean_before * n + past
        stop = start + self.length
        erased = np.zeros(stop + future + -stop % n + clean_after * n, dtype=np.bool_)
        erased[start - past : start] = erased[stop : stop + future] = True
        return erased, slice(start, stop)

    @property
    def _guard(self) -> int:
        return max(self.code.memory, 1)

    @property
    def start(self) -> int:
        """Where the pattern's position 0 lies in `sequence`."""
        return int(self._around(self._guard, 0)[1].start)

    def sequence(self, positions: Positions) -> Pattern:
        """A whole received sequence with this pattern in it, between two guard spaces."""
        erased, place = self._around(self._guard, self._guard)
        erased[np.add(positions, place.start)] = True
        labels = () if self.lost == Lost.NOTHING else (Label(MARK, place.start, place.stop),)
        return Pattern(erased, labels)

    def hidden_codeword(self, positions: Positions) -> Elements | None:
        """The symbols at these positions of a codeword that the erasures hide, if there is one."""
        erased, place = self._around(0, 0)
        shifted = [position + place.start for position in positions]
        return hidden_codeword(self.code, shifted, np.flatnonzero(erased).tolist())

    @property
    def effort(self) -> int:
        """Roughly how many multiplications the decoding of one pattern takes."""
        symbols = self.length + self._burst * (1 + list(Lost).index(self.lost))
        return symbols * (20 + (self.code.memory + 1) * self.code.n) * self.code.field.cost

    def losses(
        self, patterns: Sequence[Positions], strategy: Strategy, progress: Progress
    ) -> Iterator[Bools]:
        """Yield an array for each batch of patterns, with a row of lost symbols a pattern.

        A batch is decoded as one long sequence, with so many clean blocks between two patterns that
        no window sees both. The code is linear, so the zero codeword serves for any.
        """
        one, place = self._around(0, self.largest + self.code.memory + 1)
        at_once = max(_EFFORT_AT_ONCE // self.effort, 1)
        quiet = Progress()  # The decoder would report its own stage in place of the search's.
        for start in range(0, len(patterns), at_once):
            progress.check()
            batch = patterns[start : start + at_once]
            erased = np.tile(one, (len(batch), 1))
            rows = np.repeat(np.arange(len(batch)), [len(each) for each in batch])
            erased[rows, place.start + np.concatenate(batch)] = True
            zeros = self.code.field.zeros(erased.size)
            watch = progress if at_once == 1 else quiet  # One slow pattern can be cancelled.
            ended = run_on_band(
                self.code.band, zeros, erased.ravel(), strategy, self.largest, watch
            )
            yield ended.word.unknown.reshape(erased.shape)[:, place]

    def fails(
        self, patterns: Sequence[Positions], strategy: Strategy, progress: Progress
    ) -> list[bool]:
        """For each pattern, whether the decoder leaves at least one of its erasures unknown."""
        batches = self.losses(patterns, strategy, progress)
        return [bool(failed) for batch in batches for failed in np.asarray(batch.any(axis=1))]
