"""Where a kernel's machine code is kept, so that it is used only while it is current and whole.

numba alone looks at one source file of a kernel and not at the functions that it calls, and it
trusts whatever it finds on disk. So each kernel gets a folder named after everything that went
into it, and the folder counts only while its contents match their seal.
"""

import contextlib
import hashlib
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

_SEAL = "seal"


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


def _candidate_homes() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen, "guardspace")
    yield Path(__file__).with_name("__pycache__")
    import platformdirs  # Only a read-only installation gets this far.

    yield platformdirs.user_cache_path("guardspace", appauthor=False)


def _writable_home() -> Path | None:
    for home in _candidate_homes():
        with contextlib.suppress(OSError):
            home.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=home).close()
            return home
    return None


@dataclass(frozen=True)
class Shelf:
    """The folder for one version of one kernel."""

    folder: Path

    @staticmethod
    def find(name: str, source: str, version: str) -> "Shelf | None":
        """For the kernel of this name in the file `source`; None if nothing can be written."""
        home = _writable_home()
        owner = digest(name, source, sys.implementation.cache_tag)
        return Shelf(home / owner / version) if home else None

    def _checksum(self) -> str:
        files = sorted(self.folder.glob("*/*"))
        return digest(*(hashlib.sha256(file.read_bytes()).digest() for file in files))

    @property
    def is_sealed(self) -> bool:
        """Whether there is machine code here, exactly as it was written."""
        try:
            return (self.folder / _SEAL).read_bytes() == self._checksum().encode()
        except OSError:
            return False

    def seal(self) -> None:
        """Vouch for what numba has just written, and clear away the other versions."""
        with contextlib.suppress(OSError):
            if not any(self.folder.glob("*/*")):
                return
            (self.folder / _SEAL).write_bytes(self._checksum().encode())
            for other in self.folder.parent.iterdir():
                if other != self.folder:
                    Shelf(other).discard()

    def discard(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
