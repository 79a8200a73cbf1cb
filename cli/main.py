"""`guardspace`: choosing the command, and turning errors into one line."""

import argparse
import difflib
import os
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import NoReturn

from guardspace.cli import output
from guardspace.engine import warm_up
from guardspace.engine.errors import GuardspaceError, quoted

COMMANDS = {
    "examples": "list the bundled examples",
    "decode": "decode a scenario",
    "check": "check whether a code is MDP, reverse-MDP and complete-MDP",
    "patterns": "list the smallest erasure patterns that defeat a code or a decoder",
    "superregular": "check a Toeplitz matrix and its reverse",
    "construct": "construct or find a code, and print it as a scenario",
    "simulate": "measure Φ on a Gilbert-Elliott channel",
    "render": "draw a scenario or a lesson as a figure, slides or a web page",
    "worksheet": "write exercises on a code, and their solutions, as PDF or LaTeX",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise GuardspaceError(f"{message}. See “{self.prog} --help”.")


def _refuse_misspelt_command(words: list[str]) -> None:
    close = difflib.get_close_matches(words[0].lower(), COMMANDS, 1, 0.75) if words else []
    if close and not os.path.exists(words[0]) and words[0].isalpha():
        raise GuardspaceError(f"there is no command {quoted(words[0])}. Did you mean {close[0]}?")


def _dispatch(words: list[str]) -> int:
    if words == [warm_up.COMPILE_FLAG]:
        warm_up.compile_all()
        return 0
    if words and words[0] in COMMANDS:
        name = words[0]
        words = words[1:]
        parser = _Parser(prog=f"guardspace {name}", description=COMMANDS[name])
        parser.add_argument("--json", action="store_true", help="print one JSON object")
    else:
        _refuse_misspelt_command(words)
        name = "window"
        listing = "".join(f"\n  {c:<14}{text}" for c, text in COMMANDS.items())
        parser = _Parser(
            prog="guardspace",
            description="See how convolutional codes recover erasures. Opens the window.",
            epilog=f"other commands, as in “guardspace decode --help”:{listing}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
    command = import_module(f"guardspace.cli.{name}")
    command.add_arguments(parser)
    return command.run(parser.parse_args(words)) or 0


def _run(work: Callable[[], int]) -> int:
    output.prepare()
    try:
        status = work()
        sys.stdout.flush()
    except GuardspaceError as error:
        print(f"guardspace: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # As in `guardspace decode … | head`.
        output.silence()
        return 141
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    return _run(lambda: _dispatch(list(sys.argv[1:] if arguments is None else arguments)))


def from_desktop() -> int:
    """As `main`, for an icon that was double-clicked or had files dropped on it."""
    dropped = sys.argv[1] if len(sys.argv) > 1 else None
    if dropped is not None and not os.path.exists(dropped):
        return main()
    from guardspace.cli.window import open_from_desktop

    return _run(lambda: open_from_desktop(dropped))
