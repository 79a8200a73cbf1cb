"""The engine's own exceptions."""

from collections.abc import Iterator
from contextlib import contextmanager


class GuardspaceError(ValueError):
    """Bad input. The message names the place, the cause and, where it can, the remedy."""


class Cancelled(Exception):
    """Raised inside long work whose `Progress` was cancelled."""


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put `place` in front of any `GuardspaceError` raised inside."""
    try:
        yield
    except GuardspaceError as error:
        error.args = (f"{place}: {error}",)
        raise


def quoted(value: object) -> str:
    """A user's value as it appears in a message: in quotes, on one line, and short."""
    text = " ".join(str(value)[:200].split())
    return f"“{text[:40]}…”" if len(text) > 40 else f"“{text}”"
