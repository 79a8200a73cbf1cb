"""Running a check script with galois, in a process of its own, and reading what it reports.

In another process galois's slow import cannot stall the window, it never meets a second thread,
it cannot use any of our arithmetic, and it can be stopped at any moment.
"""

import math
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from guardspace.engine.checking.script import Script
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.wording import abbreviated, counted

RUN_FLAG = "--run-check"  # A standalone program has no Python to start, only itself.
_IMPORT_SECONDS = 2
_PATIENCE = 600  # seconds
_MOST_DIFFERENCES = 20  # that are kept to be shown


class Tally(NamedTuple):
    topic: str
    agreeing: int
    checked: int

    def __str__(self) -> str:
        if self.agreeing == self.checked:
            return f"{self.topic} ({counted(self.checked, 'value')})"
        return f"{self.topic} ({self.checked - self.agreeing:,} of {self.checked:,} wrong)"


@dataclass(frozen=True)
class Opinion:
    """What galois found. `remarks` say what was left out."""

    tallies: tuple[Tally, ...]
    differences: tuple[str, ...]  # the first few, as sentences
    remarks: tuple[str, ...]
    is_sampled: bool = False

    @property
    def checked(self) -> int:
        return sum(each.checked for each in self.tallies)

    @property
    def differing(self) -> int:
        return self.checked - sum(each.agreeing for each in self.tallies)

    @property
    def agree(self) -> bool:
        return not self.differing

    @property
    def headline(self) -> str:
        values = counted(self.checked, "value")
        if self.agree:
            is_partial = self.is_sampled or self.remarks
            more = (
                " These values are only a part of the result, as explained below."
                if is_partial
                else ""
            )
            return f"galois checked {values}, and agrees with Guardspace on all of them.{more}"
        return f"galois checked {values}, and DISAGREES with Guardspace on {self.differing:,}."


def _run(file: Path, seconds: float, progress: Progress) -> tuple[str, str]:
    """Run a script in a child process, and return its standard output and its standard error."""
    printed, complaints = file.with_suffix(".out"), file.with_suffix(".err")
    is_frozen = getattr(sys, "frozen", False)
    arguments = [RUN_FLAG, str(file), str(printed)] if is_frozen else ["-P", str(file)]
    with (
        printed.open("ab") as output,
        complaints.open("wb") as errors,
        subprocess.Popen(
            [sys.executable, *arguments],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        ) as child,
    ):
        started = time.monotonic()
        try:
            while child.poll() is None:
                if (spent := time.monotonic() - started) > _PATIENCE:
                    raise GuardspaceError(
                        f"galois did not finish the check in {_PATIENCE // 60} minutes, so it was "
                        "stopped."
                    )
                progress.report(int(1000 * math.tanh(spent / seconds)), 1000)
                time.sleep(0.03)
        finally:
            child.kill()
    return (
        printed.read_text(encoding="utf-8", errors="replace"),
        complaints.read_text(encoding="utf-8", errors="replace"),
    )


def read_opinion(script: Script, printed: str, complaints: str = "") -> Opinion:
    """The opinion in a script's output. A script that stopped early gives no opinion."""
    counts = re.findall(r"^(\d+) of (\d+) values agree: ", printed, re.MULTILINE)
    differences = [
        re.sub(r"\d{30,}", lambda digits: abbreviated(digits[0]), each)
        for each in re.findall(r"^DIFFERENT: (.*)", printed, re.MULTILINE)[:_MOST_DIFFERENCES]
    ]
    if len(counts) != len(script.parts) or not printed.rstrip().endswith("with Guardspace."):
        last = (complaints.strip() or "It gave no reason.").splitlines()[-1][:300]
        seen = f" Before that, it disagreed on {differences[0]}" if differences else ""
        raise GuardspaceError(f"galois could not finish the check. {last}{seen}")
    tallies = (
        Tally(part.topic, int(agreeing), int(checked))
        for part, (agreeing, checked) in zip(script.parts, counts, strict=True)
    )
    opinion = Opinion(tuple(tallies), tuple(differences), tuple(script.remarks), script.is_sampled)
    if not opinion.checked:
        raise GuardspaceError(" ".join(["galois has nothing to check here.", *script.remarks]))
    return opinion


def ask_galois(script: Script, progress: Progress | None = None) -> Opinion:
    """Run the script with galois.

    Raises:
        GuardspaceError: If galois cannot serve in this field, or cannot be run.
    """
    if script.field.order == 2**63:
        raise GuardspaceError(
            "galois multiplies wrongly in GF(2⁶³), so it cannot check anything in this field. "
            "The same check can be copied as a script for Sage."
        )
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            file = Path(folder, "check.py")
            file.write_text(script.text("galois"), encoding="utf-8")
            output = _run(file, _IMPORT_SECONDS + script.seconds, progress or Progress())
    except OSError as error:
        raise GuardspaceError(f"galois could not be started: {error}") from error
    return read_opinion(script, *output)
