"""Turning from one view to another, as pure functions of the cursor."""

from dataclasses import replace

from guardspace.engine.teaching.cursor import SIDE, Cursor
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui.views.catalogue import (
    FIRST_VIEW,
    VIEWS,
    WITH_THE_WORKING,
    WORKSPACES,
    Listing,
    Place,
)


def page_in(cursor: Cursor, workspace: str) -> Listing:
    """The view that was last in front in a workspace, or else the one that it opens on."""
    pages = (VIEWS[each] for each in cursor.pages if VIEWS[each].workspace == workspace)
    return next(pages, VIEWS[WORKSPACES[workspace].first])


def leading(cursor: Cursor) -> Listing:
    """The view that decides what the strip shows, and what the arrow keys step through.

    That is the cursor's own view, unless this only stands at the side of another.
    """
    return page_in(cursor, VIEWS[cursor.view].workspace)


def turned_to(cursor: Cursor, view: str) -> Cursor:
    """With this view in front, in its own workspace. The step stays the same."""
    if layer := VIEWS[view].switches_on:
        return turned_to(cursor, FIRST_VIEW).switching(layer, True)
    listing, switches = VIEWS[view], dict(cursor.switches)
    if listing.timeline is Timeline.STEPS and listing.host.timeline is not Timeline.STEPS:
        listing = listing.host  # It is only a part of that picture.
    page = page_in(cursor, listing.workspace)
    if listing.host.home is not Place.SIDE or listing.host is page.host:
        page = listing
    elif page.timeline is not listing.timeline:
        page = VIEWS[WORKSPACES[listing.workspace].first]
    if listing.workspace != VIEWS[cursor.view].workspace:
        switches = {name: is_on for name, is_on in switches.items() if name not in ("lanes", SIDE)}
    others = (each for each in cursor.pages if VIEWS[each].workspace != listing.workspace)
    moved = cursor.on(page.timeline)
    return replace(
        moved,
        view=listing.id,
        pages=(*others, page.id),
        line=cursor.line if page.id in WITH_THE_WORKING else None,
        switches=switches,
    )


def set_up(saved: Cursor) -> Cursor:
    """A cursor that was read from a file, made ready for the window.

    Raises:
        GuardspaceError: If it sets an option that its view does not have.
    """
    for view, choices in saved.choices.items():
        VIEWS[view].view.choosing(choices)
    return turned_to(saved, saved.view)
