"""What is remembered from one launch to the next. Whatever is damaged counts as not there."""

import os
from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, QStandardPaths

from guardspace.engine.errors import GuardspaceError

_MOST_RECENT = 10


def usual_folder() -> Path:
    base = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericConfigLocation)
    return Path(os.environ.get("GUARDSPACE_HOME") or Path(base, "guardspace"))


class Preferences:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._store = QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat)

    def text(self, key: str) -> str:
        value = self._store.value(key)
        return value if isinstance(value, str) else ""

    def number(self, key: str) -> int:
        text = self.text(key)
        return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else 0

    def data(self, key: str) -> QByteArray:
        return QByteArray.fromBase64(self.text(key).encode(errors="replace"))

    def put(self, key: str, value: str | int | QByteArray) -> None:
        text = (
            bytes(value.toBase64().data()).decode() if isinstance(value, QByteArray) else str(value)
        )
        self._store.setValue(key, text)

    def forget(self, key: str) -> None:
        self._store.remove(key)

    def flush(self) -> None:
        self._store.sync()
        if self._store.status() == QSettings.Status.AccessError:
            name = self._store.fileName()
            self._store = QSettings(name, QSettings.Format.IniFormat)  # A status never clears.
            raise GuardspaceError(f"{name}: this settings file cannot be written.")

    @property
    def recent(self) -> list[Path]:
        return [
            Path(name) for index in range(_MOST_RECENT) if (name := self.text(f"recent/{index}"))
        ]

    def add_recent(self, path: Path) -> None:
        for index, each in enumerate(
            list(dict.fromkeys([path.absolute(), *self.recent]))[:_MOST_RECENT]
        ):
            self.put(f"recent/{index}", str(each))
