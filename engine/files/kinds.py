"""Telling what kind of file was dropped on the window."""

import re
from enum import Enum, auto
from pathlib import Path

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.text import decode_text

PICTURE_SUFFIXES = (".png", ".jpg", ".jpeg", ".gif", ".bmp", ".webp", ".tif", ".tiff")
_LOOKED_AT = 2**16  # bytes


class FileKind(Enum):
    SCENARIO = auto()
    LESSON = auto()
    PICTURE = auto()
    TRACE = auto()


def kind_of(path: Path) -> FileKind:
    """By its first tables, or else by its name. Its own reader then says what is wrong with it."""
    if path.suffix.lower() in PICTURE_SUFFIXES:
        return FileKind.PICTURE
    try:
        with path.open("rb") as file:
            text = decode_text(file.read(_LOOKED_AT), only_ascii_matters=True)
    except (OSError, GuardspaceError):
        text = ""
    if re.search(r"^[ \t]*\[\[ ?stop", text, re.IGNORECASE | re.MULTILINE):
        return FileKind.LESSON
    has_code = re.search(r"^[ \t]*\[ ?code", text, re.IGNORECASE | re.MULTILINE)
    return FileKind.SCENARIO if has_code or path.suffix.lower() == ".toml" else FileKind.TRACE
