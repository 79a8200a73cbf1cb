"""Finding a short pattern that one strategy recovers in full and another does not."""

import math

import numpy as np

from guardspace.engine.arrays import Bools
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.code import Code
from guardspace.engine.decoding import decoder, strategies
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario

TRIES = 4000


def rough_weather(code: Code, stream: Stream, most_pieces: int = 6) -> Bools:
    """Rows of n symbols: a few pieces, each a full burst, clean, or near the code's limit."""
    limit = (code.n - code.k) / code.n
    pieces = []
    for _ in range(1 + stream.below(most_pieces)):
        density = (1, 1, 0, limit / 2, limit * 0.8, limit, limit * 1.3)[stream.below(7)]
        longest = (code.L + 1) * (1 if density in (0, 1) else 2) + 1
        pieces.append(stream.uniforms((1 + stream.below(longest)) * code.n) < density)
    return np.concatenate(pieces).reshape(-1, code.n)


class _Search:
    def __init__(
        self, scenario: Scenario, winner: Strategy, loser: Strategy, progress: Progress
    ) -> None:
        self.scenario = scenario
        self.winner = winner
        self.loser = loser
        self.progress = progress

    def framed(self, core: Bools) -> Bools:
        """Between guard spaces and in whole blocks, so that the two ends play no part."""
        code = self.scenario.code
        margin = max(code.memory, 1) * code.n
        unit = math.lcm(
            code.n, *(self.scenario.scheme_of(s).band.n for s in (self.winner, self.loser))
        )
        return np.pad(core.ravel(), (margin, margin + -(core.size + 2 * margin) % unit))

    def separates(self, core: Bools) -> bool:
        scenario = self.scenario
        erased = self.framed(core)
        zeros = scenario.code.field.zeros(len(erased))  # The code is linear: any codeword will do.
        self.progress.check()

        def loses(strategy: Strategy) -> bool:
            trace = decoder.run(
                scenario.code, zeros, erased, strategy, scenario.window, scenario.block
            )
            return bool(trace.is_lost.any())

        return loses(self.loser) and not loses(self.winner)

    def shrunk(self, core: Bools) -> Bools:
        """Cut out blocks, then restore symbols, in ever smaller pieces, until neither works."""
        before = None
        while before != (before := (len(core), int(core.sum()))):
            for size in (2**power for power in range(len(core).bit_length(), -1, -1)):
                for start in reversed(range(0, len(core), size)):
                    shorter = np.delete(core, slice(start, start + size), axis=0)
                    core = shorter if self.separates(shorter) else core
                erased = np.flatnonzero(core)
                for start in range(0, len(erased), size):
                    lighter = core.copy()
                    lighter.flat[erased[start : start + size]] = False
                    core = lighter if self.separates(lighter) else core
        return core


def find_pattern(
    scenario: Scenario, winner: str, loser: str, seed: int = 1, progress: Progress | None = None
) -> Pattern:
    """A pattern that `winner` recovers and `loser` does not: found at random, then shrunk."""
    scenario.code.field.require_small("a search for patterns")
    if winner == loser:
        raise GuardspaceError("choose two different strategies.")
    better, worse = strategies.named(winner), strategies.named(loser)
    first, second = f"“{better.title}”", f"“{worse.title}”"
    if worse.is_optimal and worse.scheme is better.scheme:
        raise GuardspaceError(f"there is none: {second} recovers whatever {first} does.")
    search = _Search(scenario, better, worse, progress or Progress())
    stream = Stream(seed, "separation")
    for attempt in range(TRIES):
        search.progress.report(attempt, TRIES)
        if search.separates(core := rough_weather(scenario.code, stream)):
            return Pattern(search.framed(search.shrunk(core)))
    raise GuardspaceError(
        f"none of {TRIES:,} random patterns is recovered by {first} and not by {second}. "
        "That is no proof that none exists."
    )
