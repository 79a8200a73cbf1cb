"""Other systems' keyboards, simulated."""

from itertools import pairwise

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QComboBox,
    QRadioButton,
    QSlider,
    QWidget,
)

from guardspace.gui.views.catalogue import PANELS
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.entry import Entry

ALT, CONTROL = Qt.KeyboardModifier.AltModifier, Qt.KeyboardModifier.ControlModifier


@pytest.mark.parametrize("modifiers", [CONTROL | ALT, ALT], ids=["AltGr on Windows", "Option"])
def test_characters_typed_with_alt_reach_the_entry(user, modifiers):
    entry = user.panel("editor").entries.rows[0][0]
    user.type(entry, "z")
    for key, text in ((Qt.Key.Key_2, "²"), (Qt.Key.Key_3, "^"), (Qt.Key.Key_1, "~")):
        QTest.sendKeyEvent(QTest.KeyAction.Click, entry, key, text, modifiers)
    assert entry.text() == "z²^~"


def test_no_shortcut_has_alt(user):
    keys = [key for action in user.window.actions() for key in action.shortcuts()]
    assert [key for key in keys if key[0].keyboardModifiers() & ALT] == []


def test_every_key_is_named_as_the_system_names_it(launch, monkeypatch):
    monkeypatch.setattr(controls, "key_name", lambda key: key.replace("Ctrl+", "⌘"))
    user = launch()
    for name in PANELS:
        user.window.workspaces.panel(name)
    tips = " ".join(widget.toolTip() for widget in user.window.findChildren(QWidget))
    tips += user.window.teaching.panel.next.toolTip()
    assert ("⌘" in tips, "Ctrl" in tips) == (True, False)


def test_tab_reaches_every_control_once_and_reads_each_panel_from_the_top(user):
    for name in PANELS:
        user.panel(name)
        controls = {
            each
            for each in user.window.centralWidget().findChildren(QWidget)
            if isinstance(each, QAbstractButton | QComboBox | QAbstractSpinBox | QSlider | Entry)
            and not isinstance(each, QRadioButton)  # Within a group, the arrow keys move.
            and each.isVisible()
            and each.isEnabled()
            and each.focusPolicy() & Qt.FocusPolicy.TabFocus
            and not user.window.stage.banner.isAncestorOf(each)
        }
        user.strip.setFocus()
        visited = []
        while len(set(visited)) == len(visited):
            QTest.keyClick(user.window.focusWidget(), Qt.Key.Key_Tab)
            visited.append(user.window.focusWidget())
        assert visited.pop() is visited[0], name
        assert (user.strip in visited) == user.strip.isVisible(), name
        assert controls <= set(visited), name
        corners = [each.mapTo(user.window, each.rect().center()) for each in visited]
        for before, after in pairwise(corners):  # It goes up only to begin another column.
            assert after.y() > before.y() - 12 or after.x() > before.x() or after.y() < 60, name


def test_tab_goes_from_the_size_of_a_code_to_its_entries(user):
    editor, strategy = user.panel("editor"), user.session.scenario.strategy
    editor.k.setFocus()
    for entry in editor.entries.rows[0]:
        user.press("Tab")
        assert user.window.focusWidget() is entry
    QTest.keyClicks(user.window.focusWidget(), "1")
    assert user.session.scenario.strategy == strategy


def test_the_strip_has_the_keys_again_after_a_page_without_one(user):
    user.panel("patterns")
    user.panel("checks")
    assert user.strip.hasFocus()
