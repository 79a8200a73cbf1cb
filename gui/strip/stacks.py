"""Which layers the strip has in each kind of view, from top to bottom.

A layer's name is that of its file in `layers/`. One with a question mark is there only when the
cursor switches it on. This file imports no Qt, so that the command line can list the views.
"""

from collections.abc import Mapping

Stack = tuple[str, ...]


def _stack(names: str) -> Stack:
    return tuple(names.split())


NONE: Stack = ()  # The page has the whole stage.
LINE = _stack("line dragged")
SMALL = _stack("message window cells dragged ruler labels rival what_if? lanes? legend")
COMPARED = _stack("arrived dragged ruler labels compared legend")
CHAIN = _stack("chain hidden_states written")
PLAIN = _stack("overview window cells ruler labels passes legend")
FILM = _stack("overview window cells ruler labels passes beside legend")
CHECKS = _stack(
    "overview message window cells dragged ruler labels rival what_if? passes checks counts steps "
    "beside lanes? legend"
)
WHAT_IF = _stack("overview window cells ruler labels what_if legend")
STEPS = _stack("overview cells ruler labels steps beside legend")
ARGUMENT = _stack("overview message window cells dragged ruler labels argument lanes? legend")
ARRIVALS = _stack("cells dragged ruler labels arrivals legend")
SURVIVORS = _stack("cells dragged ruler labels trellis legend")
QUESTION = _stack("window? cells ruler labels answer checks? beside? legend?")
SENT = _stack("message codeword ruler")
SENT_CHECKS = _stack("message codeword ruler checks")
SENT_PATH = _stack("message codeword ruler trellis")


def switched(stack: Stack, switches: Mapping[str, bool]) -> Stack:
    """The names of the layers that are on.

    >>> switched(("window", "cells", "lanes?", "legend?"), {"window": False, "lanes": True})
    ('cells', 'lanes')
    """
    names = {each.removesuffix("?"): not each.endswith("?") for each in stack}
    return tuple(name for name, usual in names.items() if switches.get(name, usual))


def is_subject(stack: Stack) -> bool:
    """Whether the sequence is what the view is about, and more than a reminder above it."""
    return stack not in (NONE, LINE, CHAIN)


def fills_the_stage(stack: Stack) -> bool:
    """Whether the picture beneath the symbols is the view's main one."""
    return any(name in stack for name in ("checks", "trellis", "argument"))
