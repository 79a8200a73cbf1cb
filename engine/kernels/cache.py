"""Where machine code is kept, so that it is used only while it is current and whole.

numba's own cache looks at one source file of a kernel and not at the functions that it calls,
trusts whatever it finds, and has long names that depend on where the program lies. Here a file's
short name is a digest of all that went into it, and its contents begin with their checksum.
"""

import contextlib
import hashlib
import os
import re
import secrets
import shutil
import time
from dataclasses import dataclass
from pathlib import Path

SHIPPED = Path(__file__).with_name("portable")  # The standalone program has this folder.
_OURS = re.compile(r"[0-9a-f]{8}-[0-9a-f]{8}-[0-9a-f]{8}\.(bin|tmp)")
_OF_EARLIER_RELEASES = re.compile(r"[0-9a-f]{12}")
_SECONDS_KEPT_UNUSED = 90 * 24 * 3600
_CHECKSUM = hashlib.sha256().digest_size


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:8]


def users_folder() -> Path:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return Path(chosen, "guardspace")
    import platformdirs  # Small work never gets this far.

    return platformdirs.user_cache_path("guardspace", appauthor=False)


def _whole_contents(file: Path) -> bytes | None:
    with contextlib.suppress(OSError):
        data = file.read_bytes()
        if hashlib.sha256(data[_CHECKSUM:]).digest() == data[:_CHECKSUM]:
            return data[_CHECKSUM:]
    return None


@dataclass(frozen=True)
class Shelf:
    """The place for one version of one kernel, with a file for each list of argument types."""

    folder: Path
    kernel: str
    version: str

    def _file(self, types: str) -> Path:
        return self.folder / f"{self.kernel}-{self.version}-{types}.bin"

    @property
    def is_stocked(self) -> bool:
        with contextlib.suppress(OSError):
            return any(map(_whole_contents, self.folder.glob(self._file("*").name)))
        return False

    def take(self, types: str) -> bytes | None:
        return _whole_contents(self._file(types))

    def note_use(self, types: str) -> None:
        with contextlib.suppress(OSError):
            os.utime(self._file(types))

    def _new_draft(self) -> Path:
        self.folder.mkdir(parents=True, exist_ok=True)
        return self._file(secrets.token_hex(4)).with_suffix(".tmp")

    def make_room(self) -> None:
        """Raises OSError if nothing can be kept here."""
        (trial := self._new_draft()).touch()
        trial.unlink()

    def put(self, types: str, data: bytes) -> None:
        """Another process sees the whole file or none."""
        draft = self._new_draft()
        try:
            draft.write_bytes(hashlib.sha256(data).digest() + data)
            draft.replace(self._file(types))
        finally:
            draft.unlink(missing_ok=True)
        with contextlib.suppress(OSError):  # Another process is clearing up too.
            self._clear_out()

    def _clear_out(self) -> None:
        """One other version stays, so that two installations do not undo each other's work."""
        entries = sorted(self.folder.iterdir(), key=os.path.getmtime, reverse=True)
        kept = {self.version}
        for entry in entries:
            if _OF_EARLIER_RELEASES.fullmatch(entry.name):
                shutil.rmtree(entry, ignore_errors=True)
            elif _OURS.fullmatch(entry.name):
                kernel, version, _ = entry.name.split("-")
                if kernel == self.kernel and len(kept) < 2:
                    kept.add(version)
                is_replaced = kernel == self.kernel and version not in kept
                if is_replaced or time.time() - entry.stat().st_mtime > _SECONDS_KEPT_UNUSED:
                    entry.unlink()
