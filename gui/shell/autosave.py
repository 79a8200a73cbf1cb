"""Keeping the last work, so that it is back after a quit or a crash."""

import contextlib
import secrets
from pathlib import Path
from typing import NamedTuple

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.library import load
from guardspace.engine.files.scenario_writer import save
from guardspace.engine.scenario import Scenario
from guardspace.gui.shell.preferences import Preferences


class Work(NamedTuple):
    scenario: Scenario
    path: Path | None = None
    is_modified: bool = False
    done: int = 0


class Autosave:
    def __init__(self, preferences: Preferences) -> None:
        self._preferences, self.file = preferences, preferences.folder / "last-work.toml"
        self.notice = ""  # what the user should be told of the last work

    def write_scenario(self, scenario: Scenario) -> None:
        """May be called from any thread. Where nothing can be written, nothing is kept."""
        with contextlib.suppress(OSError, GuardspaceError):
            self.file.parent.mkdir(parents=True, exist_ok=True)
            save(scenario, self.file)

    def write_place(self, work: Work) -> None:
        self._preferences.put("work/path", str(work.path or ""))
        self._preferences.put("work/modified", int(work.is_modified))
        self._preferences.put("work/step", work.done)
        self._preferences.flush()

    def _set_aside(self, why: str) -> None:
        kept = self.file.with_name(f"recovered-{secrets.token_hex(2)}.toml")
        with contextlib.suppress(OSError):
            self.file.rename(kept)
            self._preferences.add_recent(kept)
            self.notice = f"{why} It is kept under File ▸ Open recent, as {kept.name}."

    def make_way(self) -> None:
        """Before starting on something else: unsaved work is not written over."""
        if self._preferences.number("work/modified"):
            self._set_aside("There was unsaved work from last time.")

    def restore(self) -> Work | None:
        """A file that had no unsaved changes is read anew, since it may have been edited since."""
        name, done = self._preferences.text("work/path"), self._preferences.number("work/step")
        path, modified = (
            Path(name) if name else None,
            bool(self._preferences.number("work/modified")),
        )
        if path and not modified:
            with contextlib.suppress(GuardspaceError):
                return Work(load(path), path, False, done)
            modified = True
        try:
            return Work(load(self.file), path, modified, done)
        except GuardspaceError:
            self._set_aside("The last work could not be read.")
            return None
