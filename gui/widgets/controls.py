"""Short ways to make ordinary controls, each with an accessible name."""

from collections.abc import Callable, Iterable, Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QApplication,
    QBoxLayout,
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QPushButton,
    QSlider,
    QSpinBox,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from guardspace.gui.widgets.number_box import DecimalBox, WholeBox, point_out_wrong_number

STRETCH = None
BACKSTAGE = "backstage"  # a property of the widgets that a presentation hides
Item = QWidget | QLayout | str | tuple[QWidget | QLayout, int] | None


def _name(widget: QWidget, name: str) -> None:
    widget.setAccessibleName(name)
    widget.setToolTip(name)


def key_name(key: str) -> str:
    """A shortcut as this system writes it: on a Mac, Ctrl is ⌘."""
    return QKeySequence(key).toString(QKeySequence.SequenceFormat.NativeText)


def finish_typing() -> None:
    """Take what is typed in a box, before a control that takes no focus acts on it."""
    if isinstance(box := QApplication.focusWidget(), QAbstractSpinBox | QLineEdit):
        box.clearFocus()


def label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    """Its text is never taken for markup."""
    widget = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    widget.setProperty("role", role)
    return widget


def button(
    text: str, act: Callable[[], object], tip: str = "", primary: bool = False
) -> QPushButton:
    """A click gives it no focus, so that the arrow keys and Space go on stepping.

    A `primary` button, such as Run or Export, does not act while a number beside it is refused,
    because it would act on a value other than the one in the box.
    """

    def click() -> None:
        if not (primary and point_out_wrong_number(widget)):
            act()

    widget = QPushButton(text)
    widget.setToolTip(tip)
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    widget.setProperty("primary", primary)
    widget.pressed.connect(finish_typing)
    widget.clicked.connect(click)
    return widget


def switch(text: str, act: Callable[[], object], tip: str = "") -> QCheckBox:
    """`act` follows a click, and not a change that the program makes."""
    widget = QCheckBox(text)
    widget.setToolTip(tip)
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    widget.clicked.connect(lambda: act())
    return widget


def tool(text: str = "", tip: str = "") -> QToolButton:
    """A button without a frame."""
    widget = QToolButton()
    widget.setText(text)
    widget.setToolTip(tip)
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return widget


def choice(name: str, items: Iterable[str], act: Callable[[], object] | None = None) -> QComboBox:
    widget = QComboBox()
    _name(widget, name)
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    widget.addItems(list(items))
    widget.setMaxVisibleItems(20)
    if not widget.count():  # It is filled later, with items that may be long.
        widget.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        widget.setMinimumContentsLength(8)
    widget.activated.connect(finish_typing)
    if act:
        widget.activated.connect(lambda: act())
    return widget


def spin(
    name: str, lowest: int, highest: int, value: int, act: Callable[[], object] | None = None
) -> QSpinBox:
    widget = WholeBox(lowest, highest)
    _name(widget, name)
    widget.setValue(value)
    widget.setMinimumWidth(56)
    if act:
        widget.valueChanged.connect(lambda: act())
    return widget


def decimal(
    name: str,
    value: float = 0,
    act: Callable[[], object] | None = None,
    within: tuple[float, float] = (0, 1),
    places: int = 3,
) -> QDoubleSpinBox:
    """A box for a probability, unless `within` gives another range."""
    widget = DecimalBox(*within, places)
    _name(widget, name)
    widget.setValue(value)
    if act:
        widget.valueChanged.connect(lambda: act())
    return widget


def slider(name: str, highest: int) -> QSlider:
    widget = QSlider(Qt.Orientation.Horizontal)
    _name(widget, name)
    widget.setMaximum(highest)
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return widget


def set_quietly(widget: QSpinBox | QDoubleSpinBox | QSlider, value: float) -> None:
    """Show a value without reporting it as the user's."""
    with QSignalBlocker(widget):
        if isinstance(widget, QDoubleSpinBox):
            widget.setValue(value)
        else:
            widget.setValue(round(value))


def flag(widget: QWidget, name: str, value: bool) -> None:
    """Set a property that the style sheet looks at."""
    if bool(widget.property(name)) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def _filled(layout: QBoxLayout, items: Iterable[Item], spacing: int) -> QBoxLayout:
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(spacing)
    for item in items:
        member, share = item if isinstance(item, tuple) else (item, 0)
        if member is STRETCH:
            layout.addStretch(1)
        elif isinstance(member, QLayout):
            layout.addLayout(member, share)
        else:
            layout.addWidget(label(member) if isinstance(member, str) else member, share)
    return layout


def row(*items: Item, spacing: int = 6) -> QBoxLayout:
    """An item is a widget, a layout, a label's text, STRETCH, or a pair with its share of room."""
    return _filled(QHBoxLayout(), items, spacing)


def column(*items: Item, spacing: int = 5) -> QBoxLayout:
    return _filled(QVBoxLayout(), items, spacing)


def grid(*rows: Sequence[QWidget | str]) -> QGridLayout:
    layout = QGridLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    for down, members in enumerate(rows):
        for across, member in enumerate(members):
            layout.addWidget(label(member) if isinstance(member, str) else member, down, across)
    return layout


def disclosed(switch: QCheckBox, layout: QLayout) -> QWidget:
    """A part that is there only while `switch` is on."""
    part = boxed(layout)
    part.hide()
    switch.toggled.connect(part.setVisible)
    return part


def backstage(*items: Item, upright: bool = False) -> QWidget:
    """A row or column of controls that a presentation hides, such as seeds and file buttons."""
    holder = boxed(column(*items) if upright else row(*items))
    holder.setProperty(BACKSTAGE, True)
    return holder


def boxed(layout: QLayout) -> QWidget:
    """A layout as one widget, which can be hidden."""
    widget = QWidget()
    widget.setLayout(layout)
    return widget
