"""Writing all the slides of a scenario or a lesson to a file."""

from collections.abc import Generator
from pathlib import Path

from guardspace.engine.errors import GuardspaceError, quoted
from guardspace.engine.files.text import write_atomically
from guardspace.gui.export.deck import Deck
from guardspace.gui.export.slide_show import as_slide_show
from guardspace.gui.export.web_page import as_web_page

_FORMATS = {".html": as_web_page, ".htm": as_web_page, ".pdf": as_slide_show}


def require_format(path: Path) -> None:
    if path.suffix.lower() not in _FORMATS:
        raise GuardspaceError(
            f"{quoted(path.name)} must end in .html or .pdf, because only a web page or a PDF "
            "file can hold every step."
        )


def writing(deck: Deck, path: Path) -> Generator[None, None, None]:
    """It pauses after each slide. The file is touched only at the end."""
    require_format(path)
    write_atomically(path, (yield from _FORMATS[path.suffix.lower()](deck)))
