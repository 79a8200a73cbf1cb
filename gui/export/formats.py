"""A figure as the bytes of a file, or on the clipboard."""

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QPoint, QRect, QSizeF
from PySide6.QtGui import (
    QFontInfo,
    QGuiApplication,
    QImage,
    QImageWriter,
    QPageSize,
    QPainter,
    QPdfWriter,
)
from PySide6.QtSvg import QSvgGenerator

from guardspace.engine.errors import GuardspaceError, quoted
from guardspace.engine.files import latex
from guardspace.engine.files.results import table_as_csv
from guardspace.engine.files.text import write_atomically
from guardspace.gui.export.figures import Figure
from guardspace.gui.theme import SERIFS

_MOST_PIXELS = 40_000_000
_LONGEST_SIDE = 30_000
_DPI = 96
_SANS_SERIFS = ("Segoe UI", "Helvetica Neue", "Arial", "DejaVu Sans")


def as_image(figure: Figure, scale: float = 1) -> QImage:
    width, height = figure.size.width(), figure.size.height()
    scale = min(scale, (_MOST_PIXELS / (width * height)) ** 0.5, _LONGEST_SIDE / max(width, height))
    image = QImage(figure.size * scale, QImage.Format.Format_RGB32)
    image.fill(figure.theme.colour("paper"))
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        figure.paint(painter)
    return image


def _written(write: Callable[[QBuffer], object]) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    write(buffer)
    return bytes(buffer.data().data())


def as_png(figure: Figure) -> bytes:
    """At twice the size, for slides."""
    return _written(lambda buffer: QImageWriter(buffer, b"png").write(as_image(figure, 2)))


def _portable_fonts(named: re.Match[bytes]) -> bytes:
    """Qt names only what it asked for, such as a Mac's private system font."""
    if SERIFS[0].encode() in named[0]:
        families = SERIFS
        generic = "serif"
    else:
        measured = QFontInfo(QGuiApplication.font()).family()
        public = [measured] if re.fullmatch(r"\w[\w -]*", measured) else []
        families = [*public, *_SANS_SERIFS]
        generic = "sans-serif"
    return ", ".join([*(f"'{each}'" for each in dict.fromkeys(families)), generic]).encode()


def as_svg(figure: Figure) -> bytes:
    def write(buffer: QBuffer) -> None:
        generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # Tiny 1.2 cannot clip.
        generator.setOutputDevice(buffer)
        generator.setResolution(_DPI)
        generator.setSize(figure.size)
        generator.setViewBox(QRect(QPoint(), figure.size))
        generator.setTitle(figure.title)
        generator.setDescription("Drawn by Guardspace")
        with QPainter(generator) as painter:
            figure.paint(painter)

    return re.sub(rb'(?<= font-family=")[^"]*', _portable_fonts, _written(write))


class Pdf:
    """Pages of one size, in pixels, that are painted in turn."""

    def __init__(self, title: str, size: QSizeF) -> None:
        self._buffer = QBuffer()
        self._buffer.open(QIODevice.OpenModeFlag.WriteOnly)
        self._writer = QPdfWriter(self._buffer)
        self._writer.setResolution(_DPI)
        exactly = QPageSize.SizeMatchPolicy.ExactMatch
        self._writer.setPageSize(QPageSize(size * (72 / _DPI), QPageSize.Unit.Point, "", exactly))
        self._writer.setPageMargins(QMarginsF())
        self._writer.setTitle(title)
        self._writer.setCreator("Guardspace")
        self._painter = QPainter(self._writer)
        self._is_blank = True

    def __enter__(self) -> "Pdf":
        return self

    def __exit__(self, *_: object) -> None:
        self._painter.end()

    def new_page(self) -> QPainter:
        if not self._is_blank:
            self._writer.newPage()
        self._is_blank = False
        return self._painter

    @property
    def data(self) -> bytes:
        """Once it is closed."""
        return bytes(self._buffer.data().data())


def as_pdf(figure: Figure) -> bytes:
    with Pdf(figure.title, QSizeF(figure.size)) as pdf:
        figure.paint(pdf.new_page())
    return pdf.data


def formula_of(figure: Figure) -> str:
    if figure.latex is None:
        raise GuardspaceError("only a matrix or a step's system can be written as LaTeX.")
    return figure.latex()


def as_csv(figure: Figure) -> bytes:
    if not figure.table:
        raise GuardspaceError(
            "only a plot, a map, the costs or the fatal patterns can be written as CSV."
        )
    return table_as_csv(figure.table)


FORMATS: dict[str, Callable[[Figure], bytes]] = {
    ".svg": as_svg,
    ".pdf": as_pdf,
    ".png": as_png,
    ".csv": as_csv,
    ".tex": lambda figure: latex.document(formula_of(figure)).encode(),
}


def write(figure: Figure, path: Path) -> None:
    if path.suffix.lower() not in FORMATS:
        raise GuardspaceError(
            f"{quoted(path.name)} must end in {', '.join(FORMATS)}, .gif or .html."
        )
    write_atomically(path, FORMATS[path.suffix.lower()](figure))


def copy_picture(figure: Figure) -> None:
    QGuiApplication.clipboard().setImage(as_image(figure, 2))


def copy_formula(figure: Figure) -> None:
    QGuiApplication.clipboard().setText(formula_of(figure))
