"""What goes wrong that is not the user's doing: it is logged, and said in the window."""

import contextlib
import logging
import sys
import traceback
from datetime import datetime
from pathlib import Path
from types import TracebackType

from guardspace.gui.main_window import MainWindow


def _log(folder: Path, text: str) -> Path | None:
    """The file that has it now, if one could be written."""
    print(text, file=sys.stderr)
    log = folder / "errors.log"
    with contextlib.suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        with log.open("a", encoding="utf-8", errors="replace") as file:
            file.write(f"{datetime.now():%Y-%m-%d %H:%M:%S}\n{text}\n")
        return log
    return None


def report_fault(
    window: MainWindow, kind: type[BaseException], error: BaseException, stack: TracebackType | None
) -> None:
    """An error of ours: log it, say so, and carry on with the user's work."""
    log = _log(window.preferences.folder, "".join(traceback.format_exception(kind, error, stack)))
    where = f" The details are in {log}." if log else ""
    window.stage.banner.complain(
        f"Guardspace met an unexpected error ({kind.__name__}: {str(error)[:200]}). Your work is "
        f"still open.{where}"
    )


class WarningLog(logging.Handler):
    """The engine's warnings go to the same file, since a window may have no console."""

    def __init__(self, folder: Path) -> None:
        super().__init__(logging.WARNING)
        self._folder = folder

    def emit(self, record: logging.LogRecord) -> None:
        _log(self._folder, self.format(record))
