"""`guardspace`: choosing the command, and turning errors into one line."""

import argparse
import difflib
import os
import re
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import NoReturn

from guardspace.cli import output
from guardspace.engine import warm_up
from guardspace.engine.errors import GuardspaceError, quoted, use_one_of
from guardspace.engine.wording import capitalised

COMMANDS = {
    "examples": "list the bundled examples",
    "decode": "decode a scenario, and explain each step",
    "check": "check whether a code is MDP, reverse-MDP and complete-MDP",
    "patterns": "list the smallest erasure patterns that cannot be recovered",
    "superregular": "check whether a Toeplitz matrix and its reverse are superregular",
    "construct": "construct or find a code, and print it as a scenario",
    "simulate": "simulate a channel, and measure the fraction Φ of recovered erasures",
    "render": "draw a scenario or a lesson as a figure, slides or a web page",
    "worksheet": "write exercises on a code, and their solutions, as PDF or LaTeX",
}
_LESSONS = {
    "course": "take the course, which has explanations and questions",
    "tour": "take the course's first five chapters, in about ten minutes",
    "paper": "see the paper's definitions, theorems and examples in order",
    "rivals": "open the course's chapter on the comparison with a block code",
    "low-delay": "open the course's chapter on codes for streaming",
    "practice": "open the course's chapter on packets",
}
_INVALID_CHOICE = re.compile(r"argument (\S+): invalid choice: '?(.*?)'? \(choose from (.*)\)")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        if found := _INVALID_CHOICE.fullmatch(message):
            option, value, known = found.groups()
            names = known.replace("'", "").split(", ")
            raise GuardspaceError(f"{option}: {quoted(value)} is unknown. {use_one_of(names)}")
        raise GuardspaceError(f"{message}. See “{self.prog} --help”.")


def _refuse_misspelt_command(words: list[str]) -> None:
    close = difflib.get_close_matches(words[0].lower(), COMMANDS, 1, 0.75) if words else []
    if close and not os.path.exists(words[0]) and words[0].isalpha():
        raise GuardspaceError(f"there is no command {quoted(words[0])}. Did you mean {close[0]}?")


def _listing(meanings: dict[str, str]) -> str:
    return "".join(f"\n  {name:<14}{meaning}" for name, meaning in meanings.items())


def _dispatch(words: list[str]) -> int:
    if words == [warm_up.COMPILE_FLAG]:
        warm_up.compile_all()
        return 0
    if words and words[0] in COMMANDS:
        name = words[0]
        words = words[1:]
        parser = _Parser(prog=f"guardspace {name}", description=f"{capitalised(COMMANDS[name])}.")
        parser.add_argument(
            "--json",
            action="store_true",
            help="print the result as one JSON object, for other programs to read",
        )
    else:
        _refuse_misspelt_command(words)
        name = "window"
        parser = _Parser(
            prog="guardspace",
            description=(
                "See how convolutional codes recover erasures.\nWithout a command, guardspace "
                "starts the graphical program."
            ),
            epilog=f"lessons (as in “guardspace tour”):{_listing(_LESSONS)}\n\n"
            "commands (each has its own help, as in “guardspace decode --help”):"
            f"{_listing(COMMANDS)}",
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
