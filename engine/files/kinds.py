"""Telling what kind of file a file is, by what it holds."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from enum import Enum
from pathlib import Path

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.text import decode_text

PICTURE_SUFFIXES = (".png", ".jpg", ".jpeg", ".gif", ".bmp", ".webp", ".tif", ".tiff")
_TRACE_SUFFIXES = (
    ".csv",
    ".tsv",
    ".log",
    ".json",
    ".jsonl",
    ".g192",
    ".byte",
    ".npy",
    ".xlsx",
    ".pcap",
    ".pcapng",
    ".mat",
)
_LOOKED_AT = 2**16  # bytes


class FileKind(Enum):
    """Each value says what such a file is, and what takes it."""

    SCENARIO = "a scenario. Open it with File ▸ Open, or give it as a command's first argument"
    LESSON = "a lesson. Open it in the window, or export it with “guardspace render”"
    PICTURE = "a picture. Drop it on the window, to send it through the erasures"
    TRACE = "a loss trace. Import it in the window, or give it to “guardspace decode --trace”"


def _beginning(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return decode_text(file.read(_LOOKED_AT), only_ascii_matters=True)
    except (OSError, GuardspaceError):
        return ""


def _is_flags(path: Path) -> bool:
    return bool(re.fullmatch(r"\s*[01][01\s,]*", _beginning(path)))


def kind_of(path: Path) -> FileKind:
    """By its first tables, or else by its name. Its own reader then says what is wrong with it."""
    if path.suffix.lower() in PICTURE_SUFFIXES:
        return FileKind.PICTURE
    text = _beginning(path)
    if re.search(r"^[ \t]*(?:\[\[ ?stop|stop ?=)", text, re.IGNORECASE | re.MULTILINE):
        return FileKind.LESSON
    has_code = re.search(r"^[ \t]*\[ ?code", text, re.IGNORECASE | re.MULTILINE)
    return FileKind.SCENARIO if has_code or path.suffix.lower() == ".toml" else FileKind.TRACE


@contextmanager
def expecting(kind: FileKind, path: Path) -> Iterator[None]:
    """If reading fails inside, and the file is clearly of another kind, say which it is."""
    try:
        yield
    except GuardspaceError as error:
        found = kind_of(path)
        is_guess = found is FileKind.TRACE and path.suffix.lower() not in _TRACE_SUFFIXES
        if found is kind or not path.is_file() or (is_guess and not _is_flags(path)):
            raise
        raise GuardspaceError(
            f"this file is not a {kind.name.lower()}, but {found.value}."
        ) from error
