"""Standard output that survives being redirected, on every system."""

import contextlib
import errno
import io
import os
import re
import sys


def prepare() -> None:
    """Write UTF-8 to files and pipes, where Windows would use a code page without ν or δ."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # On Windows, a program without a console has neither.
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def write(text: str) -> None:
    try:
        print(text, flush=True)
    except OSError as error:
        if error.errno == errno.EINVAL:  # How Windows says that the pipe is closed.
            raise BrokenPipeError from None
        raise


def silence() -> None:
    """Once the reader has gone, keep Python from flushing into the closed pipe at exit."""
    with contextlib.suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def as_redirectable(toml: str) -> str:
    """With its strings in ASCII escapes, since PowerShell recodes whatever it redirects."""
    if sys.stdout.isatty():
        return toml
    return re.sub("[\x80-\uffff]", lambda match: f"\\u{ord(match[0]):04x}", toml)
