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
from guardspace.gui.state.moment import STYLES, Moment
from guardspace.gui.strip.stacks import LINE
from guardspace.gui.strip.view import Strip, StripPicture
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
    "pattern": lambda s: s.with_pattern(Pattern.parse("4v A:3* 2v 2* 9v")),
    "strategy": lambda s: replace(s, strategy="forward", window=1, show=("mds", "message")),
    "channel": lambda s: s.with_draw(Draw(Channel(0.1, 0.3), 40, 3)),
    "code": lambda s: replace(s.with_code(load("gf16").code), deadline=4),
}


def pixels(picture):
    figure = figure_of("", picture, Theme(), 640)
    image = QImage(figure.size, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        figure.paint(painter)
    return image


def fresh(view, now):
    """From nothing but the scenario and the cursor, as an export has it."""
    moment = Moment(now.scenario, now.scenario.decode(), now.style, now.cursor, now.findings)
    try:
        return pixels(
            view.projector(Progress())(replace(moment, count_lines=now.count_lines)).picture
        )
    except GuardspaceError:
        return None


def panels_in_sight(user):
    """The text is shown in a box of its own, in place of the usual display."""
    panels = user.window.findChildren(ViewPanel)
    return [p for p in panels if (p if p.listing.id == "text" else p.display).isVisible()]


@pytest.mark.parametrize("workspace", WORKSPACES)
def test_after_any_edit_every_panel_and_the_strip_show_what_a_fresh_export_shows(user, workspace):
    session, compared = user.session, set()
    names = [name for name, each in VIEWS.items() if each.workspace == workspace and each.home]
    for what, edit in EDITS.items():
        for name in names:  # The edit finds the first in front, and the others out of sight.
            user.panel(name)
            if name == names[0]:
                session.edit(what, edit(session.scenario), 1)
                session.restyle(STYLES["integers" if what == "code" else "powers"])
            session.seek(1)
            user.settle()
            now = session.moment
            for panel in (each for each in panels_in_sight(user) if (each, what) not in compared):
                shown = panel.display.picture and pixels(panel.display.picture)
                assert shown == fresh(panel.view, now), (panel.listing.id, what)
                compared.add((panel, what))
            strip = pixels(StripPicture(user.strip.frame, now.cursor.zoom))
            layers = user.window.workspaces.leading.layers
            assert strip == fresh(Strip(layers or LINE), now), (name, what)
        names = [*names[1:], names[0]]
    kinds = {type(panel.view) for panel, _ in compared}
    # The search shows only the code that it finds. Its figure is the plane, which is compared.
    views = (VIEWS[name].view for name in names if name != "find")
    assert {type(view) for view in views if not isinstance(view, Strip)} <= kinds


@pytest.mark.parametrize("name", [name for name, each in VIEWS.items() if not each.home])
def test_a_view_without_a_panel_shows_after_an_edit_what_it_shows_when_it_is_fresh(qapp, name):
    scenario, view = load("opening"), VIEWS[name].view
    kept = view.projector(Progress())
    for edit in EDITS.values():
        scenario = replace(edit(scenario), strategy="complete", window=None)
        step = next(each for each in scenario.decode().steps if each.recovered)
        _, now = view.for_figure(Moment(scenario, scenario.decode()), step.index + 1)
        assert pixels(kept(now).picture) == fresh(view, now)


def test_every_name_leads_to_a_view():
    assert set(FIGURE_NAMES.values()) == set(VIEWS)
    assert {VIEWS[each.view].host.id for each in PANEL_NAMES.values()} == set(PANELS)
    tabs = {page for workspace in WORKSPACES.values() for page in workspace.pages}
    assert {name for name, each in PANELS.items() if each.home is Place.PAGE} == tabs - {"checks"}
