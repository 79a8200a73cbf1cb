"""A message as the user gives it: field elements, polynomials, or text packed into them."""

import functools
import re
from dataclasses import dataclass, replace
from dataclasses import field as attribute

from guardspace.engine import limits
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.letters import letters_in, with_exponents_raised
from guardspace.engine.algebra.notation.reading import parse_ratio
from guardspace.engine.algebra.notation.rows import with_square_brackets
from guardspace.engine.algebra.notation.sequences import bare_list, read_sequence
from guardspace.engine.algebra.polynomial_matrices import stacked
from guardspace.engine.codes.encoder import Encoder
from guardspace.engine.errors import GuardspaceError, quoted
from guardspace.engine.randomness import Stream
from guardspace.engine.wording import counted, listed

_IN_QUOTES = re.compile('\\s*["“„«](.*?)["”“»]?\\s*', re.DOTALL)
# A delay letter: not part of a word, of a hexadecimal number, or of GAP's Z(8).
_DELAY = re.compile(r"0[xX][0-9a-fA-F]*+|Z\(|[A-Za-z\\]{3,}+|(?P<delay>[DdzZxX])")


def bytes_per_symbol(field: Field) -> int:
    return (field.order.bit_length() - 1) // 8


def as_text(field: Field, symbol: int) -> str:
    """One symbol of a text. What is no whole character there is shown as a dot."""
    size = bytes_per_symbol(field)
    data = (int(symbol) % 256**size).to_bytes(size).rstrip(b"\0")
    text = data.decode(errors="replace").replace("\ufffd", "·")
    return "".join(each if each.isprintable() else " " for each in text)


@dataclass(frozen=True)
class Message:
    symbols: tuple[int, ...]
    text: str | None = None  # if that is what the symbols spell
    start: "Message | None" = None  # the user's own part, if this goes on to fill any strip
    polynomials: int = 0  # how many the symbols interleave, until `for_encoder` has checked that
    remarks: tuple[str, ...] = attribute(default=(), compare=False)  # on how it was read

    def __hash__(self) -> int:
        return hash((len(self.symbols), self.symbols[:64]))  # A long one is hashed at every edit.

    @staticmethod
    def of_elements(field: Field, text: str) -> "Message":
        """A list of symbols, or a polynomial in the delay for each input of the encoder.

        >>> Message.of_elements(Field.prime(2), "1 + D + D^3").symbols
        (1, 1, 0, 1)
        """
        if not text.strip():
            return Message(())
        if message := _of_polynomials(field, bare_list(field, text)):
            return message
        symbols, remarks = read_sequence(field, text, with_erasures=False)
        if not symbols:
            raise GuardspaceError("the message has no symbols. Write, for example, 1 0 1 1.")
        return Message(tuple(each for each in symbols if each is not None), remarks=remarks)

    def for_encoder(self, encoder: Encoder) -> "Message":
        """Polynomials as the flat list that puts each one into its own input of this encoder.

        Where the inputs have tails of different lengths, the last blocks of a flat list are short.
        Zeros are added to fill those blocks, so that no coefficient lands in another input.
        """
        if not self.polynomials:
            return self
        if self.polynomials != encoder.k:
            raise GuardspaceError(
                f"the message has {counted(self.polynomials, 'polynomial')}, but the encoder has "
                f"{counted(encoder.k, 'input')}. Give one polynomial for each input, with commas "
                "between them, or list the symbols."
            )
        zeros = int((encoder.tails.max() - encoder.tails).sum())
        symbols = (*self.symbols, *[0] * zeros)
        remark = (
            f"The message is read as the coefficients {listed(symbols, 24)}, with the "
            f"{'coefficient' if encoder.k == 1 else 'coefficients'} of z⁰ first."
        )
        return Message(symbols, remarks=(remark, *self.remarks))

    @staticmethod
    def of_text(field: Field, text: str) -> "Message":
        """UTF-8, with as many bytes to a symbol as fit, the first byte highest.

        >>> Message.of_text(Field.parse("GF(65537)"), "Hi!").symbols
        (18537, 8448)
        """
        size = bytes_per_symbol(field)
        if not text:
            raise GuardspaceError("the text is empty. Type at least one character.")
        if not size:
            raise GuardspaceError(
                f"a symbol of {field} cannot hold a byte. Text needs GF(256) or a larger field."
            )
        data = text.encode(errors="replace")
        pieces = (data[i : i + size].ljust(size, b"\0") for i in range(0, len(data), size))
        return Message(tuple(map(int.from_bytes, pieces)), text)

    @staticmethod
    def parse(field: Field, typed: str) -> "Message":
        """Elements, or text in quotes."""
        if not typed.strip():
            raise GuardspaceError("the message is empty. Write, for example, 1 0 1 1.")
        if match := _IN_QUOTES.fullmatch(typed):
            return Message.of_text(field, match[1])
        try:
            return Message.of_elements(field, typed)
        except GuardspaceError as error:
            hint = " To send a text, put it in quotes." if bytes_per_symbol(field) else ""
            raise GuardspaceError(f"{error}{hint}") from None

    def __str__(self) -> str:
        """As `parse` reads it."""
        return " ".join(map(str, self.symbols)) if self.text is None else f'"{self.text}"'

    def continued(self, field: Field, room: int, seed: int) -> "Message":
        """Its own part, and then more, up to `room` symbols: a text again, or else seeded elements.

        >>> Message((3, 1, 4)).continued(Field.prime(13), 5, seed=1).symbols[:3]
        (3, 1, 4)
        """
        return _continued(self.start or self, field, room, seed)

    def over(self, field: Field) -> "Message | None":
        """The same message in another field, if it fits there."""
        if self.start:
            start = self.start.over(field)
            return start and replace(start, start=start)
        if self.text is not None:
            return Message.of_text(field, self.text) if bytes_per_symbol(field) else None
        return self if max(self.symbols, default=0) < field.order else None


def _of_polynomials(field: Field, text: str) -> Message | None:
    """The coefficients of u(z), time after time. None if the text has no delay in it."""
    if not re.search("[DdzZxX]", text) or not any(each["delay"] for each in _DELAY.finditer(text)):
        return None
    entries = re.split("[,;&]", with_square_brackets(text).strip().strip("[]$. "))
    raised, remarks = with_exponents_raised(entries, field.degree)
    letters = letters_in(raised.values(), field.degree)
    if not letters.delays:
        return None
    limits.require("the number of polynomials", len(entries), 1, limits.BLOCK_LENGTH)
    columns = []
    for entry in entries:
        above, below = parse_ratio(field, raised[entry], letters)
        if below is not None:
            raise GuardspaceError(
                f"{quoted(entry)} is a fraction, but a message must have finite length. Write a "
                "polynomial."
            )
        columns.append(above if len(above) else field.zeros(1))
    symbols = tuple(stacked(field, columns).ravel().tolist())
    return Message(symbols, polynomials=len(entries), remarks=(*remarks, *letters.remarks))


@functools.lru_cache(maxsize=2)
def _continued(start: Message, field: Field, room: int, seed: int) -> Message:
    if room <= len(start.symbols):
        return replace(start, start=start)
    if start.text is None:
        more = field.random(Stream(seed, "message"), room)[len(start.symbols) :]
        return Message((*start.symbols, *more.tolist()), start=start)
    size, once = room * bytes_per_symbol(field), f"{start.text} ".encode(errors="replace")
    text = (once * (size // len(once) + 1))[:size].decode(errors="ignore")
    return replace(Message.of_text(field, text), start=start)
