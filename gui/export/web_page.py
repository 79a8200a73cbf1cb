"""Slides as one HTML file that needs nothing else. Its script only turns the pages."""

import base64
import gzip
import html
import json
import re
from collections.abc import Generator
from string import Template
from typing import Any

from guardspace.engine.files.library import resource
from guardspace.engine.teaching.braces import BraceSetter, for_browser
from guardspace.engine.teaching.prose import as_html
from guardspace.gui.export.deck import Deck, Part
from guardspace.gui.export.figures import Figure
from guardspace.gui.export.formats import as_svg

_COLOURS = ("window", "paper", "ink", "muted", "line", "accent", "on_accent", "guard")
_BADGE_COLOURS = ("backward", "erased")


def prose(part: Part, text: str, braces: BraceSetter = for_browser) -> str:
    if part.has_formulas:
        return as_html(text, braces=braces)
    return html.escape(text).replace("\n", "<br>")


class _Album:
    """Each picture once. Qt's SVG repeats itself so much that gzip leaves a twentieth of it."""

    def __init__(self) -> None:
        self.pictures: list[dict[str, Any]] = []
        self._numbers: dict[int, int] = {}

    def number(self, figure: Figure | None) -> int | None:
        if figure is None:
            return None
        if id(figure) not in self._numbers:
            self._numbers[id(figure)] = len(self.pictures)
            packed = gzip.compress(re.sub(rb"\s+", b" ", as_svg(figure)), mtime=0)
            size = {"width": figure.size.width(), "height": figure.size.height()}
            self.pictures.append({**size, "svg": base64.b64encode(packed).decode()})
        return self._numbers[id(figure)]


def as_web_page(deck: Deck) -> Generator[None, None, bytes]:
    """It pauses after each slide, since charts can be drawn in the window's thread only."""
    album = _Album()
    parts = []
    for part in deck.parts:
        slides = []
        for slide in part.slides:
            pictures = {"strip": album.number(slide.strip), "side": album.number(slide.side)}
            text = None if slide.text is None else prose(part, slide.text)
            slides.append(slide._asdict() | pictures | {"text": text})
            yield
        words = {
            "title": part.title,
            "about": part.about,
            "chapter": part.chapter,
            "statements": part.statements,
            "badges": [each._asdict() for each in part.badges],
        }
        texts = {"text": prose(part, part.text), "suggestion": prose(part, part.suggestion)}
        parts.append(
            {**words, **texts, "start": part.start, "aside": part.is_aside, "slides": slides}
        )
    data = {"title": deck.title, "parts": parts, "pictures": album.pictures}
    first = deck.parts[0].slides[deck.parts[0].start]
    page = Template(resource("pages", "page.html").decode()).substitute(
        title=html.escape(deck.title),
        colours=" ".join(
            f"--{each}: {deck.theme.colour(each).name()};" for each in _COLOURS + _BADGE_COLOURS
        ),
        style=resource("pages", "page.css").decode(),
        script=resource("pages", "page.js").decode(),
        data=json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),
        first_strip=base64.b64encode(as_svg(first.main)).decode(),
        first_sentence=html.escape(first.sentence),
    )
    return page.encode(errors="replace")
