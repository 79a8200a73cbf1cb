"""The engine's own exceptions."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from guardspace.engine.wording import listed


class GuardspaceError(ValueError):
    """The error that Guardspace raises for bad input. It is a `ValueError`.

    Its message says where the problem is, what is wrong and, where possible, what to do.

    Example:
        >>> from guardspace.engine import Channel
        >>> try:
        ...     Channel(p_ce=2, p_ee=0.5)
        ... except GuardspaceError as error:
        ...     print(error)
        p_ce must be a probability from 0 to 1, but is 2.
    """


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


def use_one_of(names: Iterable[object], most: int = 40) -> str:
    """The sentence that answers an unknown name. It lists at most `most` of the known names.

    >>> use_one_of(["light", "dark"])
    'Use one of these values: “light”, “dark”.'
    """
    return f"Use one of these values: {listed(map(quoted, names), most)}."
