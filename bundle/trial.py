"""Trying an archive as a student would meet it: far from the source, with nothing set up."""

import json
import os
import shutil
import stat
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import openpyxl

from bundle import archives
from bundle.probe import WITH_GALOIS
from guardspace.cli.main import COMMANDS
from guardspace.engine import classify, load
from guardspace.engine.files.library import resource
from guardspace.gui.views.catalogue import VIEWS

_SECONDS = 300
_OF_A_DEVELOPER = ("PYTHON", "NUMBA", "GUARDSPACE", "VIRTUAL_ENV", "CONDA", "WINEPATH", "XDG_")
_PROFILE = ("HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA", "GUARDSPACE_HOME", "NUMBA_CACHE_DIR")

# Their answers must be those that the source gives.
QUESTIONS = [
    "examples",
    "decode channel",
    "decode iv.1-proven",
    "decode welcome --trace losses.xlsx",
    "decode text --galois",
    "check gf16 --galois",
    "patterns binary",
    "superregular 1,a,a,1 --field GF(8)",
    "construct --code 3,2,1",
    "simulate --code 2,1,25 --channel 0.22,0.4 --runs 5",
]
# With the first bytes of what each must write.
DRAWINGS = {
    "render opening -o a.png": b"\x89PNG",
    "render binary --figure distances -o a.svg": b"<?xml",
    "render opening -o a.gif": b"GIF89a",
    "render tour -o a.html": b"<!doctype html",
    "worksheet welcome -o a.pdf": b"%PDF",
}
SEARCH = "construct --find complete-mdp --code 2,1,2 --seconds 1"


class Failure(Exception):
    pass


def _require(condition: object, otherwise: str) -> None:
    if not condition:
        raise Failure(otherwise)


def _contents(folder: Path) -> dict[Path, float]:
    return {each: each.lstat().st_mtime for each in folder.rglob("*")}


def _set_writable(folder: Path, is_writable: bool) -> None:
    for each in (folder, *folder.rglob("*")):
        if not each.is_symlink():
            mode = each.stat().st_mode
            each.chmod(mode | stat.S_IWUSR if is_writable else mode & ~0o222)


class Laptop:
    """The unpacked program, and a user who has never run it."""

    def __init__(self, folder: Path, home: Path) -> None:
        self.folder = folder
        self.home = home
        home.mkdir()

    def run(self, program: str, words: list[str], **more: str) -> str:
        """What it prints. It must end well."""
        plain = {k: v for k, v in os.environ.items() if not k.startswith(_OF_A_DEVELOPER)}
        system = os.environ.get("SYSTEMROOT")
        plain["PATH"] = f"{system}\\system32" if system else "/usr/bin:/bin"
        plain["PYQTGRAPH_QT_LIB"] = "PyQt5"  # as a user may have set it for another program
        if sys.platform == "linux" and "DISPLAY" not in plain:
            plain["QT_QPA_PLATFORM"] = "offscreen"
        try:
            ended = subprocess.run(
                [archives.program(self.folder, program), *words],
                cwd=self.home,
                env=plain | dict.fromkeys(_PROFILE, str(self.home)) | more,
                stdin=subprocess.PIPE,
                capture_output=True,
                timeout=_SECONDS,
            )
        except subprocess.TimeoutExpired as error:
            raise Failure(error) from None
        said = ended.stderr.decode(errors="replace")
        is_well = not (ended.returncode or "Guardspace " in said or "Traceback" in said)
        _require(is_well, f"{program} {' '.join(words)} gave status {ended.returncode}. {said}")
        return ended.stdout.decode()

    def command(self, line: str) -> str:
        return self.run(archives.COMMAND_LINE, line.split())

    def open_window(self, scenario: str, **more: str) -> dict[str, Any]:
        """What probe.py reports, and the seconds until the first simulation was ready."""
        file, started = self.home / "report.json", time.time()
        self.run(archives.WINDOW, [scenario], GUARDSPACE_PROBE=str(file), **more)
        report: dict[str, Any] = json.loads(file.read_text(encoding="utf-8"))
        _require(not report["complaint"], f"the window says: {report['complaint']}")
        return report | {"seconds": report["simulated_at"] - started}


@contextmanager
def unpacked(archive: Path) -> Iterator[Laptop]:
    """In a read-only folder whose name is not ASCII."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as place:
        folder = archives.unpack(archive, Path(place, "Übungen ν 课"))
        _set_writable(folder, False)
        before = _contents(folder)
        try:
            yield Laptop(folder, Path(place, "Zoë"))
            _require(_contents(folder) == before, "it wrote into its own folder.")
        finally:
            _set_writable(folder, True)


def _try_the_window(laptop: Laptop, picture: Path) -> None:
    (dropped := laptop.home / "Übung 1.toml").write_bytes(resource("examples", "channel.toml"))
    report, scenario = laptop.open_window(str(dropped), **{WITH_GALOIS: "1"}), load(dropped)
    shutil.copy(laptop.home / "report.png", picture)
    expected = {"recovered": len(scenario.decode().recovered), "step": 3, "galois": True}
    for key, value in (expected | {"is_simulated": True, "is_fast": True}).items():
        _require(report[key] == value, f"in the window, {key} is {report[key]}, not {value}.")
    print(f"  the window opens a dropped file, simulates and steps: {report['seconds']:.1f} s")
    print("  galois agrees with its third step")


def _try_the_commands(laptop: Laptop, version: str) -> None:
    lines = [*QUESTIONS, *DRAWINGS, SEARCH]
    _require({each.split()[0] for each in lines} == set(COMMANDS), "a command is not tried.")
    _require(version in laptop.command("--version"), "it does not know its version.")
    book = openpyxl.Workbook()
    for cell in ("lost", *(int(each % 5 == 2) for each in range(40))):
        book.worksheets[0].append([cell])
    book.save(laptop.home / "losses.xlsx")
    for line in QUESTIONS:
        source = [sys.executable, "-P", "-m", "guardspace.cli", *line.split(), "--json"]
        expected = subprocess.run(source, cwd=laptop.home, capture_output=True, check=True).stdout
        is_same = json.loads(laptop.command(f"{line} --json")) == json.loads(expected)
        _require(is_same, f"“{line}” gives another answer than it does from the source.")
        print(f"  {line}", flush=True)
    for line, beginning in DRAWINGS.items():
        laptop.command(line)
        written = (laptop.home / line.split()[-1]).read_bytes()
        _require(written.lower().startswith(beginning.lower()), f"“{line}” wrote something else.")
        print(f"  {line}", flush=True)
    listed = laptop.command("render --list")
    _require(all(name in listed for name in VIEWS), "a view is missing.")
    (laptop.home / "found.toml").write_text(laptop.command(SEARCH), encoding="utf-8")
    found = classify(load(laptop.home / "found.toml").code)
    _require(found["complete_mdp"].verdict == "yes", "the search found a wrong code.")
    print(f"  {SEARCH}", flush=True)


def try_out(archive: Path, version: str, picture: Path) -> None:
    """Raises Failure, with what is wrong. A picture of the window is left for a person to see."""
    with unpacked(archive) as laptop:
        _try_the_window(laptop, picture)
        _try_the_commands(laptop, version)
        _require(not any(laptop.home.rglob("*.bin")), "it had to compile.")
        _require(not any(laptop.home.rglob("errors.log")), "it logged an error.")
