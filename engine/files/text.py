"""Reading files as people save them, and writing them so that a failure loses nothing."""

import codecs
import contextlib
import hashlib
import os
import re
import secrets
import shutil
from collections.abc import Callable
from pathlib import Path

from guardspace.engine import limits
from guardspace.engine.errors import GuardspaceError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise GuardspaceError(f"the file cannot be read ({_cause(error)}).") from None
    if len(data) > limits.FILE_BYTES:
        raise GuardspaceError(
            f"the file is larger than the limit of {limits.FILE_BYTES >> 20} MB. Use a smaller "
            "file."
        )
    return data


def digest_of(path: Path) -> str:
    """A fingerprint that changes whenever the file's bytes do; empty if there is no such file."""
    try:
        if not path.is_file():
            return ""
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except (OSError, ValueError):
        return ""


def _cause(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()


def decode_text(data: bytes, only_ascii_matters: bool = False) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a mark; every kind of line end becomes "\\n"."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    even = data[:400:2].count(0)
    odd = data[1:400:2].count(0)
    if encoding == "utf-8" and 4 * max(even, odd) > len(data[:400]):
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        text = data.decode(encoding, "replace" if only_ascii_matters else "strict")
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise GuardspaceError(
            f"line {line}: this is not {encoding.upper()} text. Save the file as UTF-8."
        ) from None
    return re.sub(r"\r+\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a"))


def write_document(
    path: Path, text: str, remedy: str, read: Callable[[str], object] | None = None
) -> None:
    """Write a file that the program is to open again, or refuse if it could not open it.

    `remedy` tells the user how to make a text smaller that is past the limit on a file's size.
    `read` is the reader of such files, which must accept the text before anything is written.
    """
    data = text.encode(errors="replace")
    if len(data) > limits.FILE_BYTES:
        raise GuardspaceError(
            f"{path} was not written, because it would take {-(-len(data) >> 20)} MB and "
            f"Guardspace opens files of at most {limits.FILE_BYTES >> 20} MB. {remedy}"
        )
    try:
        if read:
            read(decode_text(data))
    except GuardspaceError as error:
        raise GuardspaceError(
            f"{path} was not written, because Guardspace would not be able to open it again: "
            f"{error}"
        ) from None
    write_atomically(path, data)


def write_atomically(path: Path, data: bytes) -> None:
    """Write beside the file and then rename, so that the old file is whole until the new one is."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".guardspace-{secrets.token_hex(4)}.tmp"
    try:
        if target.exists() and not target.is_file():
            raise OSError("it is not an ordinary file")
        if target.exists() and not os.access(target, os.W_OK):
            raise OSError("it is read-only")
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        with contextlib.suppress(OSError):
            draft.unlink()
        raise GuardspaceError(
            f"{path}: the file cannot be written ({_cause(error)}). Choose another name or folder."
        ) from None
