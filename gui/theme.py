"""Colours and sizes: the one place that says how things look."""

import functools
import sys
import tomllib
from dataclasses import dataclass
from string import Template

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication, QToolTip

from guardspace.engine.decoding.steps import STATE_OF_KIND, Kind, State
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.library import RESOURCES, resource

MODES = ("light", "dark", "system")
SCALES = (0.8, 0.9, 1.0, 1.15, 1.3, 1.5, 1.75, 2.0)
TEXT, SMALL, TITLE, SENTENCE = 13, 11, 16, 16  # pixels, at scale 1
SERIES_COLOURS = ("forward", "guard", "backward", "restart", "erased")
_STYLE_SIZES = {
    "text": TEXT,
    "title": TITLE,
    "sentence": SENTENCE,
    "prose": TEXT + 1,
    "prompt": SENTENCE + 3,
    "mark": 16,
    "arrow": 9,
    "box": 12,
    "round": 6,
}
SERIFS = ["STIX Two Text", "Cambria", "DejaVu Serif", "Times New Roman"]


@functools.cache
def _colours(name: str) -> dict[str, str]:
    return tomllib.loads(resource("themes", f"{name}.toml").decode())


def colour_of_state(state: int) -> str:
    return State(state).name.lower()


def colour_of_kind(kind: Kind) -> str:
    return colour_of_state(STATE_OF_KIND[kind])


@dataclass(frozen=True)
class Theme:
    name: str = "light"
    scale: float = 1.0

    def colour(self, role: str, opacity: float = 1.0) -> QColor:
        colour = QColor(_colours(self.name)[role])
        colour.setAlphaF(opacity)
        return colour

    def tint(self, role: str, strength: float, ground: str = "paper") -> QColor:
        """A colour thinned with that of a ground. Being opaque, it fills large areas quickly."""
        ends = (self.colour(each) for each in (ground, role))
        parts = zip(*((each.redF(), each.greenF(), each.blueF()) for each in ends), strict=True)
        red, green, blue = (under + (own - under) * strength for under, own in parts)
        return QColor.fromRgbF(red, green, blue)

    def on(self, role: str) -> QColor:
        """The colour of text on a ground of this role."""
        return self.colour({"received": "ink", "late": "on_late"}.get(role, "on_accent"))

    def px(self, length: float) -> int:
        return round(length * self.scale)

    def font(self, size: float = TEXT, bold: bool = False, serif: bool = False) -> QFont:
        font = QFont(QGuiApplication.font())
        if serif:
            font.setFamilies(SERIFS)
            font.setStyleHint(QFont.StyleHint.Serif)
        font.setPixelSize(max(self.px(size), 1))
        font.setBold(bold)
        return font

    def palette(self) -> QPalette:
        role = QPalette.ColorRole
        palette = QPalette(self.colour("window"), self.colour("window"))
        for name, targets in {
            "paper": (role.Base, role.ToolTipBase),
            "ink": (role.Text, role.WindowText, role.ButtonText, role.ToolTipText),
            "accent": (role.Highlight, role.Link, role.Accent),
            "on_accent": (role.HighlightedText,),
            "muted": (role.PlaceholderText,),
        }.items():
            for target in targets:
                palette.setColor(target, self.colour(name))
        for target in (role.Text, role.WindowText, role.ButtonText):
            palette.setColor(QPalette.ColorGroup.Disabled, target, self.colour("faint"))
        return palette

    def style_sheet(self) -> str:
        sizes = {name: self.px(size) for name, size in _STYLE_SIZES.items()}
        icons = (RESOURCES / "icons").as_posix()
        sheet = Template(resource("themes", "style.qss").decode())
        return f"QWidget {{ font-size: {self.px(TEXT)}px; }}\n" + sheet.substitute(
            _colours(self.name), icons=icons, **sizes
        )


def require_fonts() -> None:
    if not QFontMetrics(QGuiApplication.font()).inFontUcs4(ord("A")):
        advice = "On Debian or Ubuntu: sudo apt-get install fonts-dejavu-core"
        if not sys.platform.startswith("linux"):
            advice = "If QT_QPA_PLATFORM is set, unset it."
        raise GuardspaceError(f"Qt finds no fonts on this system.\n{advice}")


class Look(QObject):
    """The theme in force."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.theme = Theme()
        self.mode = ""
        QApplication.setStyle("Fusion")
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system)

    def _follow_system(self) -> None:
        self.set(self.mode, self.theme.scale)

    def set(self, mode: str, scale: float) -> None:
        dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        theme = Theme(("dark" if dark else "light") if mode == "system" else mode, scale)
        unchanged = self.mode and theme == self.theme
        self.mode = mode
        application = QApplication.instance()
        if unchanged or not isinstance(application, QApplication):
            return
        self.theme = theme
        application.setPalette(theme.palette())
        application.setStyleSheet(theme.style_sheet())
        QToolTip.setFont(theme.font())
        self.changed.emit()


@functools.cache
def look() -> Look:
    return Look()


def current() -> Theme:
    return look().theme
