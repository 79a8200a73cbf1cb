"""Number boxes, by real typing."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QApplication,
    QDialog,
    QLabel,
    QLineEdit,
    QPushButton,
)

from guardspace.gui import theme
from guardspace.gui.views.catalogue import PANEL_NAMES, VIEWS
from guardspace.gui.widgets import controls
from guardspace.gui.widgets.number_box import DecimalBox, WholeBox


class Form(QDialog):
    def __init__(self):
        super().__init__()
        self.rate = controls.decimal("rate", 0.5)
        self.burst = controls.decimal("burst", 7, within=(1, 100_000), places=2)
        self.length = controls.spin("length", 1, 5_000_000, 7)
        self.seconds = controls.spin("seconds", 1, 3600, 7)
        self.seconds.setSuffix(" s")
        self.until = controls.spin("until", 0, 99, 7)
        self.until.setPrefix("up to ")
        self.until.setSpecialValueText("to the end")
        self.other = QLineEdit()
        self.ok = controls.button("OK", self.accept, primary=True)
        boxes = (self.rate, self.burst, self.length, self.seconds, self.until)
        self.setLayout(controls.column(self.other, *boxes, self.ok))


@pytest.fixture
def form(qtbot):
    qtbot.addWidget(form := Form())
    form.show()
    form.activateWindow()
    qtbot.waitUntil(form.isActiveWindow)
    return form


def type_in(box, text):
    box.setFocus()
    box.selectAll()
    for character in text:  # keyClicks knows only ASCII.
        QTest.sendKeyEvent(
            QTest.KeyAction.Click, box, Qt.Key.Key_A, character, Qt.KeyboardModifier.NoModifier
        )


def note(window):
    return " ".join(n.text() for n in window.findChildren(QLabel, "refusal") if n.isVisible())


def is_red(box):
    image = box.grab().toImage()
    return image.pixelColor(image.width() // 2, 0).name() == theme.current().colour("erased").name()


@pytest.mark.parametrize(
    ("name", "text", "value", "shown"),
    [
        ("rate", "0,1", 0.1, "0.100"),
        ("rate", ",25", 0.25, "0.250"),
        ("rate", "0,125", 0.125, "0.125"),
        ("rate", "1,000", 1, "1.000"),
        ("rate", "10%", 0.1, "0.100"),
        ("rate", " 2,5 % ", 0.025, "0.025"),
        ("rate", "1e-3", 0.001, "0.001"),
        ("rate", "2,5E−5", 0.000025, "0.000025"),
        ("rate", "-0", 0, "0.000"),
        ("rate", "", 0.5, "0.500"),
        ("burst", "2,5", 2.5, "2.50"),
        ("burst", "1.125", 1.125, "1.125"),
        ("burst", "1 500", 1500, "1500.00"),
        ("length", "1e3", 1000, "1000"),
        ("length", "2,5e3", 2500, "2500"),
        ("length", "3,000", 3000, "3000"),
        ("length", "1.000.000", 1000000, "1000000"),
        ("length", "30\u202f000", 30000, "30000"),
        ("length", "１２", 12, "12"),
        ("length", "12,0", 12, "12"),
        ("seconds", "1e1", 10, "10 s"),
        ("seconds", "5 s", 5, "5 s"),
        ("until", "12", 12, "up to 12"),
        ("until", "to the end", 0, "to the end"),
    ],
)
def test_a_number_is_read_as_it_was_meant(form, name, text, value, shown):
    type_in(box := getattr(form, name), text)
    form.other.setFocus()
    assert (box.value(), box.text(), note(form), is_red(box)) == (value, shown, "", False)


@pytest.mark.parametrize("by_enter", [True, False])
@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("rate", "10", "out of range. Type a number from 0 to 1, or a percentage such as 10%."),
        ("rate", "-0.1", "out of range"),
        ("rate", "1e999", "out of range"),
        ("rate", "1e-9", "more than 6 decimal places"),
        ("rate", "1/3", "not a number"),
        ("rate", "nan", "not a number"),
        ("rate", "<b>1", "“<b>1” is not a number"),
        ("burst", "250%", "not for a probability"),
        ("burst", "1,500", "could mean 1.5 or 1500"),
        ("burst", "2,5,1", "not a number"),
        ("length", "2,5", "not a whole number. Type a whole number from 1 to 5000000."),
        ("length", "1e-3", "out of range"),
        ("length", "10%", "not for a probability"),
        ("length", "3.000", "could mean 3000 or 3"),
        ("length", "50000000", "out of range"),
        ("length", "10²", "not a number"),
        ("length", "3k", "not a number"),
        ("length", "1 2", "not a number"),
        ("seconds", "2 min", "not a number"),
        ("until", "3,000", "out of range"),
    ],
)
def test_what_cannot_be_read_stays_in_the_box_with_the_reason(form, name, text, reason, by_enter):
    before = (box := getattr(form, name)).value()
    type_in(box, text)
    QTest.keyClick(box, Qt.Key.Key_Return if by_enter else Qt.Key.Key_Tab)
    assert (box.value(), box.cleanText(), is_red(box)) == (before, text, True)
    assert reason in note(form)
    assert form.isVisible()
    type_in(box, "1")
    form.other.setFocus()
    assert (box.value(), note(form), is_red(box)) == (1, "", False)


def test_a_dialog_is_not_accepted_with_a_refused_number(form):
    type_in(form.length, "2,5")
    QTest.mouseClick(form.ok, Qt.MouseButton.LeftButton)
    assert form.isVisible()
    assert "The value is still 7." in note(form)
    type_in(form.length, "25")
    QTest.mouseClick(form.ok, Qt.MouseButton.LeftButton)
    assert (form.result(), form.length.value()) == (QDialog.DialogCode.Accepted, 25)


@pytest.mark.parametrize(
    ("value", "shown"), [(4 / 15, "0.267"), (1e-4, "0.0001"), (1e-4 / 3, "0.000033"), (0, "0.000")]
)
def test_a_computed_value_is_rounded_and_passing_through_its_box_changes_nothing(
    form, value, shown
):
    changes = []
    form.rate.valueChanged.connect(changes.append)
    controls.set_quietly(form.rate, value)
    form.rate.setFocus()
    form.other.setFocus()
    assert (form.rate.text(), changes) == (shown, [])


def test_the_channel_takes_a_comma_a_percentage_and_an_exponent(user):
    panel = user.panel("channel")
    user.type(panel.burst.box, "2,5")
    for text, rate in [("0,1", 0.1), ("20%", 0.2), ("1e-4", 0.0001)]:
        user.type(panel.rate.box, text)
        channel = user.session.scenario.draw.channel
        assert (channel.erasure_rate, channel.mean_burst) == pytest.approx((rate, 2.5))
        assert (panel.rate.box.value(), panel.burst.box.text()) == (rate, "2.50")
    before = user.session.scenario
    user.type(panel.rate.box, "10")
    assert user.session.scenario is before
    assert QApplication.focusWidget() is panel.rate.box
    assert "“10” is out of range" in note(user.window)


def test_a_search_does_not_start_with_a_refused_number(user):
    panel = user.panel("find")
    box = next(each for each in panel.findChildren(WholeBox) if each.isVisible())
    user.type(box, "2,5")
    run = next(b for b in panel.findChildren(QPushButton) if b.property("primary"))
    user.click(run, settle=False)
    assert QApplication.focusWidget() is box
    assert "“2,5” is not a whole number" in note(user.window)


def test_every_box_of_the_window_is_of_these_kinds(user):
    for name in set(PANEL_NAMES) & set(VIEWS):
        user.window.workspaces.panel(name)
    kinds = {type(box) for box in user.window.findChildren(QAbstractSpinBox)}
    assert kinds == {WholeBox, DecimalBox}
