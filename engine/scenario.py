"""A scenario: everything that one decoding depends on. An edit makes a new one."""

import functools
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np

from guardspace.engine import limits
from guardspace.engine.arrays import Elements, frozen
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.decoding import decoder, strategies
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.schemes import Scheme
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.decoding.trace import Masked, Trace
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.wording import counted


class Draw(NamedTuple):
    """A pattern, as the channel and seed that make it."""

    channel: Channel
    length: int
    seed: int

    def pattern(self) -> Pattern:
        return Pattern(self.channel.draw(self.length, self.seed))


@dataclass(frozen=True)
class Claim:
    """Something that a text says of a scenario, to be set beside the computation."""

    says: str
    about: str
    value: str
    window: int | None = None
    strategy: str | None = None
    block: BlockCode | None = None


def clean_pattern(code: Code) -> Pattern:
    """Room for a few windows, with nothing erased."""
    return Pattern.parse(f"{2 * (code.memory + code.L + 2) * code.n}v")


@functools.lru_cache(maxsize=4)
def _seeded_codeword(code: Code, blocks: int, seed: int) -> Elements:
    return frozen(code.random_codeword(blocks, seed))


@dataclass(frozen=True, eq=False)
class Scenario:
    """A code, what was received, and how to decode it. `load` reads one from a file."""

    code: Code
    pattern: Pattern
    strategy: str = strategies.USUAL.name
    window: int | None = None  # J; None for L
    block: BlockCode | None = None  # None for the one that matches the code
    seed: int = 1  # of the message
    codeword: Elements | None = None  # one that agrees with the values typed in, if any were
    draw: Draw | None = None  # the pattern may have been edited since
    toeplitz: Toeplitz | None = None
    title: str = ""
    notes: str = ""
    claims: tuple[Claim, ...] = ()
    mended: str = ""  # the bundled example that mends this one
    remarks: tuple[str, ...] = ()  # what the user should know of how it was read

    def __post_init__(self) -> None:
        object.__setattr__(self, "strategy", self.method.name)
        limits.require("the window", self.largest, 0, limits.WINDOW)
        limits.require("the seed", self.seed, 0, limits.SEED)
        filled = self.pattern.filled_up(self.code.n)
        if filled is not self.pattern and filled.filler:
            remark = (
                f"The length {len(filled) - filled.filler:,} is no whole number of blocks of "
                f"{self.code.n}, so the end was filled up with "
                f"{counted(filled.filler, 'received symbol')}."
            )
            object.__setattr__(self, "remarks", (*self.remarks, remark))
        object.__setattr__(self, "pattern", filled)
        object.__setattr__(self, "claims", tuple(map(self._as_printed, self.claims)))
        if self.codeword is not None and len(frozen(self.codeword)) != len(self.pattern):
            raise GuardspaceError("the codeword and the pattern differ in length.")

    def _as_printed(self, claim: Claim) -> Claim:
        """A claim about decoding keeps the settings that it came with, whatever is tried later."""
        if claim.about != "recovered":
            return claim
        return replace(
            claim,
            window=self.largest if claim.window is None else claim.window,
            strategy=claim.strategy or self.strategy,
            block=claim.block or self.block_code,
        )

    @property
    def largest(self) -> int:
        return self.code.L if self.window is None else self.window

    @property
    def block_code(self) -> BlockCode:
        return self.block or BlockCode.matching(self.code)

    @property
    def method(self) -> Strategy:
        return strategies.named(self.strategy)

    @property
    def contenders(self) -> tuple[Strategy, Strategy]:
        """A strategy of the convolutional code, if possible the chosen one, and its rival."""
        own = self.method if self.method.scheme.sends_the_message else strategies.USUAL
        return own, strategies.RIVAL

    def scheme_of(self, strategy: Strategy) -> Scheme:
        return strategy.scheme(self.code, self.block_code)

    @functools.cached_property
    def draw_or_fit(self) -> Draw:
        """The scenario's channel; if it has none, the one that fits its pattern."""
        return self.draw or Draw(Channel.fit(self.pattern.erased), len(self.pattern), 1)

    def differences(self, other: "Scenario") -> set[str]:
        """The fields that an edit has touched. Codes, patterns and codewords go by identity."""
        pairs = {
            each.name: (getattr(self, each.name), getattr(other, each.name))
            for each in fields(self)
        }
        return {
            name
            for name, (own, theirs) in pairs.items()
            if own is not theirs and (name == "codeword" or own != theirs)
        }

    @property
    def sent(self) -> Elements:
        """The codeword behind the received symbols."""
        if self.codeword is not None:
            return self.codeword
        return _seeded_codeword(self.code, len(self.pattern) // self.code.n, self.seed)

    @property
    def received(self) -> Masked:
        return np.ma.MaskedArray(np.where(self.pattern.erased, 0, self.sent), self.pattern.erased)

    @property
    def effort(self) -> int:
        """A rough bound on the multiplications that any strategy needs."""
        width = max((self.code.memory + 1) * self.code.n, self.largest, self.block_code.N // 2)
        erasures = int(np.count_nonzero(self.pattern.erased))
        return len(self.pattern) * (width + 20) + erasures * min(width, erasures) ** 2 // 2

    @property
    def is_light(self) -> bool:
        """Whether it decodes in a second or two even without compiled kernels."""
        return self.effort < 2_000_000

    def decode(self, strategy: str | None = None, *, progress: Progress | None = None) -> Trace:
        method = strategies.named(strategy or self.strategy)
        erased = self.pattern.erased
        return decoder.run(self.code, self.sent, erased, method, self.window, self.block, progress)

    def _codeword_of_length(self, length: int) -> Elements | None:
        """The typed one, with zeros added or taken off. None if more than zeros would be cut."""
        if self.codeword is None or length == len(self.codeword):
            return self.codeword
        if self.codeword[length:].any():
            return None
        return np.pad(self.codeword[:length], (0, max(length - len(self.codeword), 0)))

    def with_pattern(self, pattern: Pattern) -> "Scenario":
        """Typed values are kept for as long as they fit, and a channel follows the length."""
        length = len(pattern.filled_up(self.code.n))
        codeword = self._codeword_of_length(length)
        dropped = codeword is None and self.codeword is not None
        remarks = ("The typed values need a longer pattern, so random ones are shown.",) * dropped
        claims = tuple(claim for claim in self.claims if claim.about != "recovered")
        draw = self.draw
        if draw and length != len(self.pattern):
            draw = draw._replace(length=len(pattern))
        return replace(
            self, pattern=pattern, codeword=codeword, draw=draw, claims=claims, remarks=remarks
        )

    def with_draw(self, draw: Draw) -> "Scenario":
        return replace(self.with_pattern(draw.pattern()), draw=draw)

    def with_code(self, code: Code) -> "Scenario":
        """The same erasures, on a codeword of another code."""
        return replace(self, code=code, codeword=None, claims=(), mended="", remarks=())
