"""Figures without a display, for `guardspace render`."""

import functools
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Protocol, runtime_checkable

from PySide6.QtWidgets import QApplication

from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.text import write_atomically
from guardspace.engine.progress import Progress
from guardspace.gui.export import figures, formats
from guardspace.gui.export.animation import as_gif
from guardspace.gui.export.badges import WITH_COUNTS, Badges, with_badges
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.view import StripPicture
from guardspace.gui.theme import Theme, require_fonts
from guardspace.gui.views.catalogue import Listing


@runtime_checkable
class _Tabulated(Protocol):
    """A view of the strip with a plot beneath it, whose numbers can be written as CSV."""

    def table(self, moment: Moment, progress: Progress) -> Sequence[Sequence[object]]: ...


@functools.cache
def _application() -> object:
    """Qt's offscreen platform finds no fonts on Windows, whose own one needs no display either."""
    platform = "windows" if sys.platform == "win32" else "offscreen"
    return QApplication.instance() or QApplication(["guardspace", "-platform", platform])


def start_qt() -> None:
    _application()
    require_fonts()


def write_figure(
    listing: Listing,
    moment: Moment,
    place: int | None,
    path: Path,
    theme: Theme,
    width: int,
    with_title: bool,
) -> None:
    """A view at a step or time, or at its usual one, in the format that the name ends in."""
    start_qt()
    scenario, progress = moment.scenario, Progress()
    view, moment = listing.view.for_figure(listing.view.prepared(moment, progress), place)
    is_film = path.suffix.lower() == ".gif"
    if is_film and listing.id != "strip":
        raise GuardspaceError("a GIF shows the strip, and no other figure. Leave out --figure.")
    picture = view.projector(progress)(moment).picture
    title = figures.titled(scenario.title, scenario.code)
    if is_film and isinstance(picture, StripPicture):
        film = as_gif(title if with_title else None, picture.frame, theme, width, progress)
        write_atomically(path, film)
    else:
        figure = figures.figure_of(title, picture, theme, width)
        if path.suffix.lower() == ".csv" and isinstance(view, _Tabulated):
            figure = replace(figure, table=view.table(moment, progress))
        if with_title and listing.workspace == WITH_COUNTS:
            figure = with_badges(figure, Badges(progress).of(listing, view, moment))
        formats.write(figure if with_title else figure.without_heading(), path)
