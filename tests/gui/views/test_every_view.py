"""What holds for every view in the list."""

from dataclasses import replace

import pytest
from PySide6.QtGui import QImage, QPainter

from guardspace.engine import Channel, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Draw
from guardspace.gui.export.figures import figure_of
from guardspace.gui.state.moment import STYLES
from guardspace.gui.theme import Theme
from guardspace.gui.views.catalogue import (
    FIGURE_NAMES,
    PANEL_NAMES,
    PANELS,
    VIEWS,
    WORKSPACES,
    Place,
)
from guardspace.gui.views.panel import ViewPanel

EDITS = {
    "pattern": lambda s: s.with_pattern(Pattern.parse("4v 3* 2v 2* 9v")),
    "strategy": lambda s: replace(s, strategy="forward", window=1),
    "channel": lambda s: s.with_draw(Draw(Channel(0.2, 0.5), 40, 3)),
    "code": lambda s: replace(s.with_code(load("gf16").code), deadline=4),
}
# These keep what they found until the user starts them again.
STARTED_BY_HAND = {"simulation"}
FOLLOWING = [
    name
    for name, listing in PANELS.items()
    if issubclass(getattr(listing.module, "PANEL", ViewPanel), ViewPanel)
    and name not in STARTED_BY_HAND
] + ["matrices", "simulated-deadline"]


def pixels(picture):
    figure = figure_of("", picture, Theme(), 640)
    image = QImage(figure.size, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        figure.paint(painter)
    return image


def fresh(view, moment):
    try:
        return pixels(view.projector(Progress())(moment).picture)
    except GuardspaceError:
        return None


@pytest.mark.parametrize("name", FOLLOWING)
def test_after_any_edit_the_panel_shows_what_a_fresh_export_shows(user, name):
    panel, session = user.panel(name), user.session
    for what, edit in EDITS.items():
        session.edit(what, edit(session.scenario))
        if what == "code":
            session.restyle(STYLES["integers"])
        session.seek(1)
        user.settle()
        shown = panel.display.picture and pixels(panel.display.picture)
        assert shown == fresh(panel.view, session.moment), what


def test_every_name_leads_to_a_view():
    assert set(FIGURE_NAMES.values()) == set(VIEWS)
    assert {VIEWS[each.view].host.id for each in PANEL_NAMES.values()} == set(PANELS)
    tabs = {page for workspace in WORKSPACES.values() for page in workspace.pages}
    assert {name for name, each in PANELS.items() if each.home is Place.PAGE} == tabs - {"checks"}
