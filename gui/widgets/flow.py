"""Small controls in a row that wraps."""

from collections.abc import Iterator

from PySide6.QtCore import QRect, QSize
from PySide6.QtWidgets import QLayout, QLayoutItem, QWidget

_GAP = 6
_Sized = tuple[QLayoutItem, QSize]


class _FlowLayout(QLayout):
    def __init__(self) -> None:
        super().__init__()
        self._items: list[QLayoutItem] = []
        # Qt asks for the height hundreds of times in one layout, so the answers are kept.
        self._sized: list[_Sized] | None = None
        self._heights: dict[int, int] = {}

    def addItem(self, item: QLayoutItem) -> None:
        self._items.append(item)
        self._sized = None

    def count(self) -> int:
        return len(self._items)

    def itemAt(self, index: int) -> QLayoutItem | None:
        return self._items[index] if index < len(self._items) else None

    def takeAt(self, index: int) -> QLayoutItem | None:
        self._sized = None
        return self._items.pop(index) if index < len(self._items) else None

    def invalidate(self) -> None:
        self._sized = None
        super().invalidate()

    def _rows(self, width: int) -> list[list[_Sized]]:
        if self._sized is None:
            self._sized = [(each, each.sizeHint()) for each in self._items if not each.isEmpty()]
            self._heights.clear()
        rows: list[list[_Sized]] = []
        room = 0
        for item, size in self._sized:
            if not rows or size.width() > room:
                rows.append([])
                room = width
            rows[-1].append((item, size))
            room -= size.width() + _GAP
        return rows

    def _places(self, width: int) -> Iterator[tuple[QLayoutItem, QRect]]:
        top = 0
        for row in self._rows(width):
            left, height = 0, max(size.height() for _, size in row)
            for item, size in row:
                yield item, QRect(left, top, size.width(), height)
                left += size.width() + _GAP
            top += height + _GAP

    def hasHeightForWidth(self) -> bool:
        return True

    def heightForWidth(self, width: int) -> int:
        if self._sized is None or width not in self._heights:
            bottoms = [place.bottom() + 1 for _, place in self._places(width)]
            self._heights[width] = max(bottoms, default=0)
        return self._heights[width]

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
