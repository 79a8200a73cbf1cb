"""What a view draws: a chart, a sheet of matrices, a drawing, or a painting of its own."""

from abc import ABC, abstractmethod
from typing import Protocol

from PySide6.QtCore import QSizeF
from PySide6.QtGui import QPainter

from guardspace.gui.theme import Theme


class Picture(Protocol):
    @property
    def title(self) -> str: ...


class Painting(ABC):
    """A picture that paints itself into whatever room it is given."""

    title = ""

    @property
    @abstractmethod
    def description(self) -> str:
        """What it shows, for a screen reader."""

    @abstractmethod
    def size_for(self, theme: Theme, width: int) -> QSizeF:
        """The size of its figure, which is at most this wide."""

    @abstractmethod
    def paint(self, painter: QPainter, theme: Theme, size: QSizeF) -> None: ...
