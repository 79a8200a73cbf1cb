"""Small controls in a row that wraps."""

from collections.abc import Iterator

from PySide6.QtCore import QRect, QSize
from PySide6.QtWidgets import QLayout, QLayoutItem, QWidget

_GAP = 6


class _FlowLayout(QLayout):
    def __init__(self) -> None:
        super().__init__()
        self._items: list[QLayoutItem] = []

    def addItem(self, item: QLayoutItem) -> None:
        self._items.append(item)

    def count(self) -> int:
        return len(self._items)

    def itemAt(self, index: int) -> QLayoutItem | None:
        return self._items[index] if index < len(self._items) else None

    def takeAt(self, index: int) -> QLayoutItem | None:
        return self._items.pop(index) if index < len(self._items) else None

    def _rows(self, width: int) -> list[list[QLayoutItem]]:
        rows: list[list[QLayoutItem]] = []
        room = 0
        for item in (each for each in self._items if not each.isEmpty()):
            if not rows or item.sizeHint().width() > room:
                rows.append([])
                room = width
            rows[-1].append(item)
            room -= item.sizeHint().width() + _GAP
        return rows

    def _places(self, width: int) -> Iterator[tuple[QLayoutItem, QRect]]:
        top = 0
        for row in self._rows(width):
            left, height = 0, max(item.sizeHint().height() for item in row)
            for item in row:
                yield item, QRect(left, top, item.sizeHint().width(), height)
                left += item.sizeHint().width() + _GAP
            top += height + _GAP

    def hasHeightForWidth(self) -> bool:
        return True

    def heightForWidth(self, width: int) -> int:
        return max((place.bottom() + 1 for _, place in self._places(width)), default=0)

    def sizeHint(self) -> QSize:
        widest = max((each.sizeHint().width() for each in self._items), default=0)
        return QSize(widest, self.heightForWidth(10_000))

    def minimumSize(self) -> QSize:
        return self.sizeHint()

    def setGeometry(self, area: QRect) -> None:
        super().setGeometry(area)
        for item, place in self._places(area.width()):
            item.setGeometry(place.translated(area.topLeft()))


class Flow(QWidget):
    def __init__(self, *parts: QWidget) -> None:
        super().__init__()
        self.setLayout(layout := _FlowLayout())
        layout.setContentsMargins(0, 0, 0, 0)
        for part in parts:
            layout.addWidget(part)
