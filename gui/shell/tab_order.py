"""The order in which Tab goes through the window: the one in which its layouts are read.

Qt's own order is that in which the widgets were made. Panels and entries are made when they are
first needed, so that order would skip about the window.
"""

from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QGridLayout, QLayout, QScrollArea, QSplitter, QWidget

_REVERSED = (QBoxLayout.Direction.BottomToTop, QBoxLayout.Direction.RightToLeft)


def _widgets_in(layout: QLayout) -> Iterator[QWidget]:
    order = list(range(layout.count()))
    if isinstance(layout, QGridLayout):
        order.sort(key=layout.getItemPosition)  # type: ignore[arg-type]
    elif isinstance(layout, QBoxLayout) and layout.direction() in _REVERSED:
        order.reverse()
    for item in filter(None, map(layout.itemAt, order)):
        if widget := item.widget():
            yield widget
        elif inner := item.layout():
            yield from _widgets_in(inner)


def _parts_of(widget: QWidget) -> list[QWidget]:
    if isinstance(widget, QScrollArea):
        return list(filter(None, [widget.widget()]))
    if isinstance(widget, QSplitter):
        return list(filter(None, map(widget.widget, range(widget.count()))))
    return list(_widgets_in(layout)) if (layout := widget.layout()) else []


def tab_stops(widget: QWidget) -> Iterator[QWidget]:
    """The controls in sight that take the keyboard, from the top left to the bottom right."""
    if not (widget.isVisible() and widget.isEnabled()):
        return
    if widget.focusPolicy() & Qt.FocusPolicy.TabFocus and not widget.focusProxy():
        yield widget
        return
    for part in _parts_of(widget):
        yield from tab_stops(part)


def tab_on(page: QWidget, is_forward: bool) -> bool:
    """Move the focus to this page's next control, or the one before. False if it has none."""
    stops = list(tab_stops(page))[:: 1 if is_forward else -1]
    now = page.window().focusWidget()
    passed = (
        i + 1 for i, each in enumerate(stops) if now and (each is now or each.isAncestorOf(now))
    )
    if stops:
        reason = Qt.FocusReason.TabFocusReason if is_forward else Qt.FocusReason.BacktabFocusReason
        stops[next(passed, 0) % len(stops)].setFocus(reason)
    return bool(stops)
