"""A message as the user gives it: field elements, or text packed into them."""

import functools
import re
from dataclasses import dataclass, replace

from guardspace.engine import limits
from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.reading import split_list
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.randomness import Stream

_IN_QUOTES = re.compile('\\s*["“„«](.*?)["”“»]?\\s*', re.DOTALL)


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

    def __hash__(self) -> int:
        return hash((len(self.symbols), self.symbols[:64]))  # A long one is hashed at every edit.

    def __post_init__(self) -> None:
        if not self.symbols:
            raise GuardspaceError("it is empty. Write, for example, 3 1 4.")

    @staticmethod
    def of_elements(field: Field, text: str) -> "Message":
        items = split_list(text)
        limits.require("the number of symbols", len(items), 0, limits.SYMBOLS)
        known: dict[str, int] = {}
        for position, item in enumerate(items):
            if item not in known:
                with at(f"symbol {position}"):
                    known[item] = field.element(item)
        return Message(tuple(known[item] for item in items))

    @staticmethod
    def of_text(field: Field, text: str) -> "Message":
        """UTF-8, with as many bytes to a symbol as fit, the first byte highest.

        >>> Message.of_text(Field.parse("GF(65537)"), "Hi!").symbols
        (18537, 8448)
        """
        size = bytes_per_symbol(field)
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
        if match := _IN_QUOTES.fullmatch(typed):
            return Message.of_text(field, match[1])
        try:
            return Message.of_elements(field, typed)
        except GuardspaceError as error:
            hint = " Put text in quotes." if bytes_per_symbol(field) else ""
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
        return self if max(self.symbols) < field.order else None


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
