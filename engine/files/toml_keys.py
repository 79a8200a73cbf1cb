"""TOML written by hand: forgiving of how it is typed, strict about what it means."""

import difflib
import re
import tomllib
from collections.abc import Callable, Collection, Iterable
from contextlib import AbstractContextManager
from typing import Any

from guardspace.engine import limits
from guardspace.engine.errors import GuardspaceError, at, quoted, use_one_of

_PIECE = re.compile(
    r'''(?P<string>"""(?:[^\\]|\\.)*?"""|"(?:[^"\\\n]|\\.)*")|(?P<keep>\'\'\'.*?\'\'\'|'[^'\n]*'|#[^\n]*)'''
    r"|[“„](?P<curly>[^“”\n]*)[”“]|‘(?P<single>[^‘’\n]*)’|(?P<truth>\b(?i:true|false)\b)|(?P<space>[\u00a0\u202f])",
    re.DOTALL,
)
_ESCAPE = re.compile(r'(\\(?:[btnfr"\\\n]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}))|\\')


def _mend(piece: re.Match[str]) -> str:
    """Undo what LaTeX and word processors do to TOML."""
    if piece.lastgroup == "truth":
        return piece[0].lower()
    if piece.lastgroup in ("keep", "space"):
        return piece["keep"] or " "
    string = piece["string"] or f'"{piece["curly"] or piece["single"] or ""}"'
    return _ESCAPE.sub(lambda escape: escape[1] or "\\\\", string)


def parse_toml(text: str) -> dict[str, Any]:
    try:
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            return tomllib.loads(_PIECE.sub(_mend, text))
    except RecursionError:
        raise GuardspaceError(
            "the brackets in this file are nested too deeply to be read."
        ) from None
    except ValueError as error:
        raise GuardspaceError(f"this is not valid TOML: {str(error)[:120]}.") from None


def suggestion(word: str, known: Iterable[str]) -> str:
    names = list(known)
    close = difflib.get_close_matches(word[:100], names, 1)
    return f"Did you mean {close[0]}?" if close else use_one_of(names)


class Table:
    """A TOML table whose keys are known beforehand. Their case does not matter."""

    def __init__(self, name: str, content: Any, keys: Iterable[str]) -> None:
        self.name = name
        known = list(keys)
        if not isinstance(content, dict):
            raise GuardspaceError(f"{name} must be a table, not {quoted(content)}.")
        self._content: dict[str, Any] = {}
        for written, value in content.items():
            key = re.sub("[- ]", "_", written.strip().lower())
            with self.at(quoted(written)):
                if key not in known:
                    raise GuardspaceError(f"unknown key. {suggestion(key, known)}")
                if key in self._content:
                    raise GuardspaceError("this key is given twice. Delete one of the two.")
            self._content[key] = value

    def __contains__(self, key: str) -> bool:
        return key in self._content

    def at(self, key: str) -> AbstractContextManager[None]:
        return at(f"{self.name} {key}".strip())

    def get(self, key: str, kinds: tuple[type, ...], what: str, default: Any = None) -> Any:
        """The value, which must be there unless it has a default."""
        with self.at(key):
            if key not in self and default is None:
                raise GuardspaceError("this key is missing. Add it to the table.")
            value = self._content.get(key, default)
            if type(value) not in kinds:
                raise GuardspaceError(f"this must be {what}, not {quoted(value)}.")
        return value

    def text(self, key: str, default: str | None = None) -> str:
        return str(self.get(key, (str, int), "text in quotes", default))

    def name_among(self, key: str, names: Collection[str]) -> str:
        name = self.text(key).strip().lower()
        with self.at(key):
            if name not in names:
                raise GuardspaceError(f"{quoted(name)} is unknown. {suggestion(name, names)}")
        return name

    def flag(self, key: str) -> bool:
        return bool(self.get(key, (bool,), "true or false", False))

    def number(self, key: str, default: float | None = None) -> float:
        value = self.get(key, (int, float, str), "a number", default)
        with self.at(key):
            try:
                return float(value)
            except (ValueError, OverflowError):
                raise GuardspaceError(f"this must be a number, not {quoted(value)}.") from None

    def integer(self, key: str, lowest: int, highest: int, default: int | None = None) -> int:
        value = self.number(key, default)
        with self.at(key):
            if not value.is_integer():
                raise GuardspaceError(f"this must be a whole number, not {value}.")
            return limits.require("it", int(value), lowest, highest)

    def table(
        self, key: str, keys: Iterable[str], prepare: Callable[[Any], Any] = lambda raw: raw
    ) -> "Table":
        name = f"{self.name} {key}" if self.name else f"[{key}]"
        if key not in self:
            raise GuardspaceError(f"the table {name} is missing. Add it to the file.")
        return Table(name, prepare(self._content[key]), keys)

    def tables(self, key: str, keys: Iterable[str]) -> list["Table"]:
        items = self.get(key, (list,), f"written [[{key}]]", [])
        return [Table(f"[[{key}]] {number}", item, keys) for number, item in enumerate(items, 1)]

    def one_of(self, *keys: str) -> str:
        present = [key for key in keys if key in self]
        if len(present) != 1:
            given = f"has {' and '.join(present)}" if present else "has none"
            raise GuardspaceError(
                f"{self.name} needs exactly one of {', '.join(keys)}, but {given}."
            )
        return present[0]


def open_document(text: str, keys: Iterable[str], newest: int) -> Table:
    """The top table. A newer format is named before any key of it can be called unknown."""
    fenced = re.fullmatch(r"\s*```\w*(\n.*\n)```\s*", text, re.DOTALL)  # as Markdown has it
    content = parse_toml(fenced[1] if fenced else text)
    version = {key: value for key, value in content.items() if key.lower() == "format"}
    found = Table("", version, ["format"]).integer("format", 1, 10**6, newest)
    if found > newest:
        raise GuardspaceError(
            f"format {found} is newer than this Guardspace reads ({newest}). Update Guardspace."
        )
    return Table("", content, ["format", *keys])
