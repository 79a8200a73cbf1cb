"""A label in which the paper's terms explain themselves, and its numbers are links."""

import functools
import html
import re
import tomllib
from collections.abc import Collection

from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QLabel, QToolTip

from guardspace.engine.files.library import resource
from guardspace.engine.teaching.prose import as_html
from guardspace.gui import theme
from guardspace.gui.drawing.formulas import PaintedBraces

_NO_BREAK = re.compile(r" (?=[=≤≥≡×−+] )|(?<= [=≤≥≡×−+]) | (?=[IV]+\.\d)")


_CITATION = r"\b(?:section [IV]{1,3}\b|[IV]{1,3}\.\d{1,2}\b)"
_RUN = r"“[\w'′]+”"  # A sentence quotes the name of a labelled run, which is then no term.
_IN_THE_PAPER = "paper:"
_SIGN = "[=≠≤≥+−]"


class Citation(QEvent):
    """Sent to the window when one of the paper's numbers is clicked."""

    TYPE = QEvent.Type(QEvent.registerEventType())

    def __init__(self, number: str) -> None:
        super().__init__(self.TYPE)
        self.number = number


@functools.cache
def glossary() -> dict[str, str]:
    return tomllib.loads(resource("lessons", "glossary.toml").decode())


def _pattern_of(term: str) -> str:
    """The regular expression that finds a term of the glossary.

    The runs of a pattern are labelled A, B, … J, K, L, as in the paper. So a capital letter is
    the term only where it is plainly a number: in a formula, or after the word "window".
    """
    if not re.fullmatch("[A-Z]", term):
        return re.escape(term)
    return rf"(?<={_SIGN}\s){term}|(?<=window\s){term}|{term}(?=\s{_SIGN})"


@functools.cache
def _terms() -> re.Pattern[str]:
    names = "|".join(map(_pattern_of, sorted(glossary(), key=len, reverse=True)))
    return re.compile(rf"{_CITATION}|{_RUN}|(?<![\w-])({names})(?:(?<=\w\w)s)?(?![\w-])")


def as_tip(text: str) -> str:
    """Plain text as a tooltip that wraps, and is never taken for markup."""
    return "<qt>" + html.escape(text).replace("\n", "<br>")


class TermLabel(QLabel):
    def __init__(
        self, text: str = "", role: str = "", wrap: bool = True, with_formulas: bool = False
    ) -> None:
        super().__init__(textFormat=Qt.TextFormat.RichText, wordWrap=wrap)
        self.setProperty("role", role)
        self._with_formulas = with_formulas
        self.plain = text
        self._runs: Collection[str] = ()
        self.linkHovered.connect(self._explain)
        self.linkActivated.connect(self._follow)
        theme.look().changed.connect(self._set)
        self._set()

    def show_text(self, text: str, runs: Collection[str] = ()) -> None:
        """`runs` are the names of the pattern's labelled runs, which are not explained as terms."""
        if (text, runs) != (self.plain, self._runs):
            self.plain, self._runs = text, runs
            self._set()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange and "<img" in self.text():
            self._set()  # Braces are images, painted for one size of text.

    def _set(self) -> None:
        colour = theme.current().colour
        ink = colour("muted" if self.property("role") == "muted" else "ink").name()
        seen: set[str] = set()

        def link(match: re.Match[str]) -> str:
            if match[0].startswith("“") or match[0] in self._runs:
                return match[0]
            if match[1] is None:
                style = f"color:{colour('accent').name()}; text-decoration:none"
                return f'<a href="{_IN_THE_PAPER}{match[0]}" style="{style}">{match[0]}</a>'
            if match[1] in seen:
                return match[0]
            seen.add(match[1])
            style = (
                f"color:{ink}; text-decoration:underline; "
                f"text-decoration-color:{colour('faint').name()}"
            )
            if len(match[1]) == 1:  # Underlined, ν would read as y.
                style = f"color:{colour('accent').name()}; text-decoration:none"
            return f'<a href="{match[1]}" style="{style}">{match[0]}</a>'

        def linked(text: str) -> str:
            escaped = _NO_BREAK.sub("\u00a0", html.escape(text, quote=False))
            return _terms().sub(link, escaped).replace("\n", "<br>")

        text = self.plain[:4000]
        braces = PaintedBraces(self.font(), colour("ink"), self.devicePixelRatioF())
        self.setText(as_html(text, linked, braces) if self._with_formulas else linked(text))
        self.setAccessibleName(self.plain[:4000])

    def _explain(self, link: str) -> None:
        words = (
            "Click to see it in “Along the paper”."
            if link.startswith(_IN_THE_PAPER)
            else glossary().get(link, "")
        )
        QToolTip.showText(QCursor.pos(), as_tip(words) if words else "", self)

    def _follow(self, link: str) -> None:
        if link.startswith(_IN_THE_PAPER):
            QToolTip.hideText()
            QCoreApplication.sendEvent(self.window(), Citation(link.removeprefix(_IN_THE_PAPER)))
        else:
            self._explain(link)
