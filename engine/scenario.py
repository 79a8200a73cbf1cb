"""A scenario: everything that one decoding depends on. An edit makes a new one."""

import functools
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np

from guardspace.engine import limits
from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.arrays import Elements, frozen
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.channels.sweep import Sweep
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.message import Message, bytes_per_symbol
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.decoding import decoder, strategies
from guardspace.engine.decoding.best_block import best_block
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.messages import read_inputs
from guardspace.engine.decoding.schemes import Scheme
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.decoding.trace import Masked, Trace
from guardspace.engine.decoding.trials import Trial
from guardspace.engine.decoding.voice import Voice
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.wording import Description, counted

MESSAGE = "message"
AXES = BLOCKS, SYMBOLS = "blocks", "symbols"  # what the strip and the sentences can count
MOST_NAMED_WINDOWS = 4
_TEXT_FIELD = "GF(65521)"  # one byte to a symbol, and few zero minors


class Draw(NamedTuple):
    """A pattern, as the channel and seed that make it."""

    channel: Channel
    length: int
    seed: int

    def pattern(self) -> Pattern:
        return Pattern(self.channel.draw(self.length, self.seed))


class Pin(NamedTuple):
    """Another code, which gets a lane on the same erasures."""

    name: str
    code: Code


class NamedWindow(NamedTuple):
    """A window that a text speaks of. A click on its name lays it on the word as received."""

    label: str
    trial: Trial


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
def _encoded(code: Code, blocks: int, source: Message | int) -> tuple[Elements, Elements]:
    """The inputs and the codeword: of a message, or of a seed under the minimal encoder."""
    if isinstance(source, Message):
        encoder = code.encoder
        inputs = encoder.laid_out(code.field.elements(source.symbols), blocks)
    else:
        encoder, inputs = code.minimal_encoder, code.random_inputs(blocks, source)
    return frozen(inputs), frozen(encoder.codeword_of(inputs))


@dataclass(frozen=True, eq=False)
class Scenario:
    """A code, a received word, and the settings for decoding that word.

    `load` reads a scenario from a file or from the bundled examples, and `save` writes one. A
    scenario cannot be changed, but `dataclasses.replace` makes a changed copy.

    Attributes:
        code: The `Code`.
        strategy: The name of the decoder that `decode` uses by default.
        title: The title, as plain text.
        notes: The notes, as plain text.
        sent: The codeword that was sent, as a flat array. If the file gives only the received
            symbols, this is one codeword that agrees with them.
        received: The same word as a masked array, which is masked at each erasure.

    Example:
        >>> from guardspace.engine import load
        >>> scenario = load("iv.1")
        >>> scenario.strategy, int(scenario.received.mask.sum())
        ('paper', 252)
    """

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
    message: Message | None = None  # in place of one drawn from the seed
    show: tuple[str, ...] = ()  # beside the strip from the start: MESSAGE, and strategies' lanes
    see: tuple[tuple[str, str], ...] = ()  # labels, and the examples that they lead to
    deadline: int | None = None  # in symbols
    pinned: tuple[Pin, ...] = ()
    axis: str = BLOCKS  # what is counted, until the user chooses otherwise
    named_windows: tuple[NamedWindow, ...] = ()
    sweep: Sweep | None = None  # the channels that its codes are compared on; None for the usual

    def __post_init__(self) -> None:
        object.__setattr__(self, "strategy", self.method.name)
        limits.require("the window", self.largest, 0, limits.WINDOW)
        limits.require("the seed", self.seed, 0, limits.SEED)
        limits.require("the deadline", self.deadline or 0, 0, limits.SYMBOLS)
        limits.require("the number of pinned codes", len(self.pinned), 0, limits.PINS)
        limits.require(
            "the number of named windows", len(self.named_windows), 0, MOST_NAMED_WINDOWS
        )
        if (
            self.draw
            and (channel := self.draw.channel.for_blocks_of(self.code.n)) != self.draw.channel
        ):
            object.__setattr__(self, "draw", self.draw._replace(channel=channel))
        filled = self.pattern.filled_up(self.code.n, self._least_length)
        if filled is not self.pattern and filled.filler and not self.message:
            remark = (
                f"The length {len(filled) - filled.filler:,} is not a whole number of blocks of "
                f"{self.code.n}, so the end was filled up with "
                f"{counted(filled.filler, 'received symbol')}."
            )
            object.__setattr__(self, "remarks", (*self.remarks, remark))
        self.code.field.require_length(len(filled))
        object.__setattr__(self, "pattern", filled)
        if self.message and self.message.start:
            room = int(self.code.encoder.message_places(self._blocks).sum())
            object.__setattr__(
                self, "message", self.message.continued(self.code.field, room, self.seed)
            )
        object.__setattr__(self, "claims", tuple(map(self._as_printed, self.claims)))
        if self.codeword is not None and len(frozen(self.codeword)) != len(self.pattern):
            raise GuardspaceError(
                "the codeword and the pattern differ in length. The pattern needs one mark for "
                "each symbol."
            )

    @property
    def _least_length(self) -> int:
        own = self.message and (self.message.start or self.message)
        return (
            self.code.n * self.code.encoder.blocks_for(len(own.symbols))
            if own and own.symbols
            else 0
        )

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
    def best_block(self) -> BlockCode | None:
        """The MDS code that suits the deadline, if there is one. The channel alone chooses it."""
        if self.deadline is None:
            return None
        return best_block(self.block_code, self.draw_or_fit.channel, self.deadline)

    @property
    def voice(self) -> Voice:
        """For sentences about its decoding: they speak of its runs, and count as its axis does."""
        return Voice(self.pattern, self.axis == SYMBOLS)

    @property
    def method(self) -> Strategy:
        return strategies.named(self.strategy)

    @property
    def contenders(self) -> tuple[Strategy, Strategy]:
        """A strategy of the convolutional code, if possible the chosen one, and its rival."""
        own = strategies.USUAL if self.method.scheme.is_rival else self.method
        return own, strategies.RIVAL

    def scheme_of(self, strategy: Strategy) -> Scheme:
        return strategy.scheme.of(self.code, self.block)

    @functools.cached_property
    def draw_or_fit(self) -> Draw:
        """The scenario's channel; if it has none, the one that fits its pattern."""
        return self.draw or Draw(Channel.fit(self.pattern.erased), len(self.pattern), 1)

    @property
    def settled_sweep(self) -> Sweep:
        """Its sweep or else the usual one, with the range and the burst length filled in."""
        redundancy = (self.code.n - self.code.k) / self.code.n
        return (self.sweep or Sweep()).settled(redundancy, self.draw.channel if self.draw else None)

    def swept_channels(self, rates: Iterable[float] | None = None) -> list[Channel]:
        """The channel at each point of its sweep, or at these rates, with its own packets."""
        sweep = self.settled_sweep
        channels = map(sweep.channel_at, sweep.rates() if rates is None else rates)
        return [each.like(self.draw.channel) if self.draw else each for each in channels]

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
        return _encoded(self.code, self._blocks, self.message or self.seed)[1]

    @property
    def sends_a_text(self) -> bool:
        return self.message is not None and self.message.text is not None

    @property
    def _blocks(self) -> int:
        return len(self.pattern) // self.code.n

    @functools.cached_property
    def _whole_input(self) -> Elements:
        if self.codeword is not None:
            known = np.ones(len(self.codeword), dtype=np.bool_)
            return frozen(read_inputs(self.code, self.codeword, known, by_runs=False)[0])
        inputs = _encoded(self.code, self._blocks, self.message or self.seed)[0]
        return inputs if self.message else frozen(self.code.encoder.translated(inputs))

    @property
    def inputs(self) -> Elements:
        """What the encoder takes in for each block of the codeword, as the rows u_0, u_1, …."""
        return self._whole_input[: self._blocks]

    @property
    def message_sent(self) -> Elements:
        """Flat, and without the tail."""
        return self._whole_input[self.code.encoder.message_among(self._whole_input, self._blocks)]

    @functools.cached_property
    def registers(self) -> Elements:
        """What enters the encoder's registers at each time."""
        return self.code.encoder.registers(self.inputs)

    @property
    def received(self) -> Masked:
        return np.ma.MaskedArray(np.where(self.pattern.erased, 0, self.sent), self.pattern.erased)

    @property
    def effort(self) -> int:
        """A rough bound on the multiplications that any strategy needs."""
        width = max((self.code.memory + 1) * self.code.n, self.largest, self.block_code.N // 2)
        erasures = int(np.count_nonzero(self.pattern.erased))
        count = len(self.pattern) * (width + 20) + erasures * min(width, erasures) ** 2 // 2
        count *= self.code.field.cost
        return count if self.deadline is None else 2 * count + 100 * self.block_code.N**2

    @property
    def is_light(self) -> bool:
        """Whether it need not wait for compiled kernels: it is small, or cannot use them."""
        return self.effort < 2_000_000 or self.code.field.is_large

    def decode(self, strategy: str | None = None, *, progress: Progress | None = None) -> Trace:
        """Decode the received word, with the scenario's window, block code and deadline.

        Args:
            strategy: The name of a decoder, from `STRATEGIES`. By default it is the scenario's own.
            progress: Used by the desktop program to cancel the work. Leave it out.

        Returns:
            The `Trace` of the decoding, with its steps and its result.

        Raises:
            GuardspaceError: If the strategy is unknown, or a linear system would need too much
                memory.

        Example:
            >>> from guardspace.engine import load
            >>> load("iv.1").decode("bidirectional").phi
            1.0
        """
        method = strategies.named(strategy or self.strategy)
        erased = self.pattern.erased
        trace = decoder.run(self.code, self.sent, erased, method, self.window, self.block, progress)
        return trace.under(self.deadline)

    def _codeword_of_length(self, length: int) -> Elements | None:
        """The typed one, with zeros added or taken off. None if more than zeros would be cut."""
        if self.codeword is None or length == len(self.codeword):
            return self.codeword
        if self.codeword[length:].any():
            return None
        added = self.code.field.zeros(max(length - len(self.codeword), 0))
        return np.concatenate([self.codeword[:length], added])

    def described(self, title: str, notes: str, *subjects: str) -> "Scenario":
        """With the program's own words, which last until one of the fields `subjects` is edited.

        By default they are about all that decides what is recovered.
        """
        fields = subjects or ("code", "pattern", "window", "block", "deadline")
        return replace(
            self, title=Description.of(title, fields), notes=Description.of(notes, fields)
        )

    def with_pattern(self, pattern: Pattern) -> "Scenario":
        """Typed values are kept for as long as they fit, and a channel follows the length."""
        length = len(pattern.filled_up(self.code.n, self._least_length))
        codeword = self._codeword_of_length(length)
        remarks: tuple[str, ...] = ()
        if codeword is None and self.codeword is not None:
            remarks = (
                "The typed values need a longer pattern, so a random codeword is shown instead.",
            )
        if codeword is not None and length > len(self.pattern):
            remarks = (
                "The pattern is now longer than the codeword that you typed, so zeros follow "
                "that codeword.",
            )
        claims = tuple(claim for claim in self.claims if claim.about != "recovered")
        draw = self.draw
        if draw and length != len(self.pattern):
            draw = draw._replace(length=len(pattern))
        return replace(
            self,
            pattern=pattern,
            codeword=codeword,
            draw=draw,
            claims=claims,
            remarks=remarks,
            named_windows=self.named_windows if length == len(self.pattern) else (),
        )

    def with_message(self, message: Message) -> "Scenario":
        """The codeword of this message and no more, with the erasures that fall on it."""
        message = message.for_encoder(self.code.encoder)
        length = self.code.n * self.code.encoder.blocks_for(len(message.symbols))
        sending = replace(self, message=message, codeword=None)
        if length != len(self.pattern):
            sending = sending.with_pattern(self.pattern.cut_to(length))
        return replace(sending, remarks=message.remarks)

    def with_text(self, text: str) -> "Scenario":
        """This text as the message. Where it outgrows the pattern, the channel erases the rest.

        A code whose symbols cannot hold a byte gives way to a random one of its size that can.
        """
        base, code = self, self.code
        if not bytes_per_symbol(code.field):
            code = Code.random(_TEXT_FIELD, code.n, code.k, code.degree)
            remark = (
                f"A symbol of {self.code.field} is too small to hold a letter, so the text is "
                f"sent with a random {code} instead."
            )
            base = replace(self.with_code(code), remarks=(remark,))
        message = Message.of_text(code.field, text)
        length = code.n * code.encoder.blocks_for(len(message.symbols))
        sending = replace(base, message=None, codeword=None)
        if length > len(self.pattern):
            erased = self.draw_or_fit._replace(length=length).pattern().erased.copy()
            erased[: len(self.pattern)] = self.pattern.erased
            sending = sending.with_pattern(Pattern(erased, self.pattern.labels))
        return replace(
            sending.with_message(message), remarks=base.remarks if base is not self else ()
        )

    def continuing(self, before: "Scenario") -> "Scenario":
        """This edit of `before`, with the message going on to the end if the strip has grown."""
        message = self.message
        if message and message is before.message and len(self.pattern) > len(before.pattern):
            return replace(self, message=replace(message, start=message.start or message))
        return self

    def with_values(
        self, pattern: Pattern, codeword: Elements, remarks: tuple[str, ...] = ()
    ) -> "Scenario":
        """Typed symbols in place of any message. `remarks` say how they were read."""
        plain = replace(self, message=None, codeword=None)
        return replace(plain.with_pattern(pattern), codeword=codeword, remarks=remarks)

    def with_draw(self, draw: Draw) -> "Scenario":
        draw = draw._replace(channel=draw.channel.for_blocks_of(self.code.n))
        return replace(self.with_pattern(draw.pattern()), draw=draw, named_windows=())

    @property
    def packet(self) -> int:
        """How many symbols are lost together."""
        return self.draw.channel.packet if self.draw else 1

    def with_packets_of(self, code: Code) -> "Scenario":
        """`with_code`; and where a packet is a block, the same packets are lost."""
        changed = self.with_code(code)
        if changed.packet == self.packet:
            return changed
        erased = np.repeat(self.pattern.erased[:: self.packet], changed.packet)
        return replace(changed.with_pattern(Pattern(erased)), remarks=changed.remarks)

    def with_code_pinned(self) -> "Scenario":
        code, taken = self.code, {pin.name for pin in self.pinned}
        size = f"({code.n},{code.k},{code.degree}) {SCREEN.field(code.field)}"
        names = (f"{size} {'′' * marks}".strip() for marks in range(limits.PINS + 1))
        pin = Pin(next(name for name in names if name not in taken), code)
        return replace(self, pinned=(*self.pinned, pin))

    def with_code(self, code: Code) -> "Scenario":
        """The same erasures, and the same message if it fits, under another code."""
        message = self.message and self.message.over(code.field)
        dropped = self.message is not None and message is None
        remark = f"The message does not fit {code.field}, so a random message is sent instead."
        return replace(
            self,
            code=code,
            codeword=None,
            message=message,
            claims=(),
            mended="",
            see=(),
            named_windows=(),
            remarks=(remark,) if dropped else (),
        )
