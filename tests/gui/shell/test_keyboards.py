"""Other systems' keyboards, simulated."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

from guardspace.gui.views.catalogue import PANELS
from guardspace.gui.widgets import controls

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
