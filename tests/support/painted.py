"""What a picture shows: its texts, boxes, lines and marks, with their places and colours.

A picture is read from its SVG, so a test needs to know nothing of the code that painted it.
"""

import base64
import contextlib
import functools
import gzip
import io
import json
import re
import tempfile
import tomllib
from collections import defaultdict
from itertools import pairwise
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple
from xml.etree import ElementTree

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QFont, QFontMetricsF, QTransform
from PySide6.QtSvg import QSvgGenerator

from guardspace.cli.main import main
from guardspace.engine.files.library import resource

COLOURS = SimpleNamespace(**tomllib.loads(resource("themes", "light.toml").decode()))
_NUMBER = re.compile(r"-?[\d.]+(?:e[-+]?\d+)?")


class Text(NamedTuple):
    words: str
    left: float
    right: float
    y: float  # of its middle
    colour: str

    @property
    def x(self):
        return (self.left + self.right) / 2


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float
    fill: str  # or "none", as the outline may be
    opacity: float
    outline: str
    is_dashed: bool

    @property
    def x(self):
        return (self.left + self.right) / 2

    @property
    def y(self):
        return (self.top + self.bottom) / 2

    def holds(self, x, y):
        return self.left <= x <= self.right and self.top <= y <= self.bottom


class Line(NamedTuple):
    """From its left end to its right end."""

    x0: float
    y0: float
    x1: float
    y1: float
    colour: str
    is_dashed: bool


class Mark(NamedTuple):
    """A filled polygon."""

    x: float
    y: float
    colour: str
    heading: int  # 1 for ▶, −1 for ◀, and 0 for a shape that points neither way


def _points(numbers, transform):
    values = list(map(float, _NUMBER.findall(numbers)))
    return [transform.map(x, y) for x, y in zip(values[::2], values[1::2], strict=True)]


class Painted:
    """Each list is in the order of painting. A text that a later box hides is left out."""

    def __init__(self, svg):
        self.texts, self.boxes, self.lines, self.marks = [], [], [], []
        self._read(ElementTree.fromstring(svg), {})

    def _read(self, element, inherited):
        style, tag = inherited | element.attrib, element.tag.partition("}")[2]
        if tag in ("svg", "g"):
            for child in element:
                self._read(child, style if tag == "g" else {})
            return
        transform = QTransform(*map(float, _NUMBER.findall(style.get("transform", ""))))
        is_dashed = style.get("stroke-dasharray", "none") != "none"
        if tag == "text":
            self._add_text(element.text or "", style, transform)
        elif tag == "rect":
            x, y, width, height = (float(style[each]) for each in ("x", "y", "width", "height"))
            corners = [transform.map(x, y), transform.map(x + width, y + height)]
            self._add_box(corners, style, is_dashed)
        elif tag == "path":
            self._add_box(_points(style["d"], transform), style, is_dashed)
        elif tag == "polyline":
            for ends in pairwise(_points(style["points"], transform)):
                self.lines.append(Line(*min(ends), *max(ends), style["stroke"], is_dashed))
        elif tag == "polygon":
            xs, ys = zip(*_points(style["points"], transform), strict=True)
            x, y = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
            lean = round(x - sum(xs) / len(xs), 1)  # A triangle has two corners behind its tip.
            self.marks.append(Mark(x, y, style["fill"], (lean > 0) - (lean < 0)))

    def _add_text(self, words, style, transform):
        font, size = QFont(), float(style["font-size"])
        font.setFamilies([each.strip(" '") for each in style["font-family"].split(",")])
        font.setPixelSize(round(size))
        font.setBold(int(style["font-weight"]) > 400)
        start, height = float(style["x"]), float(style["y"]) - 0.35 * size
        stop = start + QFontMetricsF(font).horizontalAdvance(words)
        (left, y), (right, _) = transform.map(start, height), transform.map(stop, height)
        # Qt writes a text in several pieces where the alphabet changes, as before a Φ.
        for last in self.texts[-1:]:
            slack = 3 if last.words.endswith(" ") else 0.5  # Windows rounds a piece's width.
            if last.colour == style["fill"] and abs(last.y - y) + abs(last.right - left) < slack:
                left, words = last.left, self.texts.pop().words + words
        self.texts.append(Text(words.replace("\u00a0", " "), left, right, y, style["fill"]))

    def _add_box(self, corners, style, is_dashed):
        xs, ys = zip(*corners, strict=True)
        look = style["fill"], float(style.get("fill-opacity", 1)), style["stroke"], is_dashed
        self.boxes.append(box := Box(min(xs), min(ys), max(xs), max(ys), *look))
        if box.fill != "none" and box.opacity == 1:
            self.texts = [each for each in self.texts if not box.holds(each.x, each.y)]

    def text(self, pattern):
        """The one text that matches a regular expression."""
        found = [each for each in self.texts if re.fullmatch(pattern, each.words)]
        assert len(found) == 1, f"{pattern!r} among {[each.words for each in self.texts]}"
        return found[0]

    def level_with(self, y, within=4):
        """The texts at this height, from left to right."""
        return sorted((t for t in self.texts if abs(t.y - y) <= within), key=lambda t: t.x)

    def inside(self, box):
        return [each for each in self.texts if box.holds(each.x, each.y)]

    def colour_at(self, x, y):
        """That of the topmost opaque box."""
        solid = (box for box in reversed(self.boxes) if box.fill != "none" and box.opacity == 1)
        return next(box.fill for box in solid if box.holds(x, y))

    def rows_of_boxes(self):
        """Boxes with the same top and bottom, from left to right; the highest row first."""
        rows = defaultdict(list)
        for box in sorted(self.boxes):
            rows[round(box.top), round(box.bottom)].append(box)
        return [rows[key] for key in sorted(rows)]


class Columns:
    """Where each symbol stands, measured from the cells of whole blocks that begin at symbol 0."""

    def __init__(self, cells, n):
        self.cells = cells
        self.pitch = (cells[-n].x - cells[0].x) / (len(cells) - n)
        self._origin = (cells[0].left + cells[n - 1].right - n * self.pitch) / 2

    @classmethod
    def of(cls, painted, length, n):
        """Of a strip that shows all its symbols, each in a cell."""
        for row in painted.rows_of_boxes():
            width = row[len(row) // 2].right - row[len(row) // 2].left
            cells = [box for box in row if not box.is_dashed and box.right - box.left < 1.5 * width]
            if len(cells) >= length:
                return cls(cells[:length], n)
        raise AssertionError(f"no row has {length} cells")

    @classmethod
    def along(cls, band, length):
        """Of a strip whose symbols are too narrow for cells, and fill this box."""
        pitch = (band.right - band.left) / length
        lefts = (band.left + position * pitch for position in range(length))
        return cls([band._replace(left=left, right=left + pitch) for left in lefts], 1)

    def x(self, position):
        """Of the left edge of a symbol's column."""
        return self._origin + position * self.pitch

    def edge(self, x, within=3):
        """The symbol whose column begins here."""
        position = round((x - self._origin) / self.pitch)
        assert abs(x - self.x(position)) <= within, f"{x} is at no column's edge"
        return position

    def position(self, thing):
        """The symbol in whose column a text, a box or a mark is centred."""
        return self.edge(thing.x - self.pitch / 2)

    def span(self, box):
        return range(self.edge(box.left), self.edge(box.right))

    def words(self, texts):
        """Each text's words, by the symbol in whose column it stands alone."""
        found = {self.position(each): each.words for each in texts}
        assert len(found) == len(texts), "two texts share a column"
        return found


def output_of(command, source, *options, suffix=None):
    """What a command writes, given the text of a scenario or a lesson."""
    with tempfile.TemporaryDirectory() as folder:
        given, written = Path(folder, "given.toml"), Path(folder, f"written{suffix}")
        given.write_text(source, encoding="utf-8")
        options = [*map(str, options), *(["-o", str(written)] if suffix else [])]
        with contextlib.redirect_stdout(printed := io.StringIO()):
            assert not main([command, str(given), *options])
        return written.read_text(encoding="utf-8") if suffix else printed.getvalue()


@functools.cache
def figure(scenario, name, step=None, width=1280):
    """What `guardspace render --figure` draws."""
    options = ["--figure", name, "--width", width, *([] if step is None else ["--step", step])]
    return Painted(output_of("render", scenario, "--no-title", *options, suffix=".svg"))


def slides(scenario, part, **keys):
    """The pictures on the web page of a lesson whose one stop has these keys, as TOML values.

    `part` is "strip", or "side" for the view that goes with the strip.
    """
    stop = "".join(f"{key} = {value}\n" for key, value in keys.items())
    tables = re.sub(r"(?m)^\[(?=\w)", "[stop.scenario.", scenario)
    lesson = f'format = 1\ntitle = "A"\n[[stop]]\ntitle = "B"\ntext = "C"\n{stop}'
    page = output_of("render", f"{lesson}[stop.scenario]\n{tables}", suffix=".html")
    data = json.JSONDecoder().raw_decode(page, page.index('{"title":'))[0]
    pictures = (data["pictures"][each[part]] for each in data["parts"][0]["slides"])
    return [Painted(gzip.decompress(base64.b64decode(each["svg"]))) for each in pictures]


def slide(scenario, **keys):
    """The strip at such a stop."""
    return slides(scenario, "strip", present='"picture"', **keys)[0]


def on_screen(widget):
    """What a widget paints now."""
    buffer, generator = QBuffer(), QSvgGenerator()
    generator.setOutputDevice(buffer)
    generator.setResolution(widget.logicalDpiY())
    generator.setSize(widget.size())
    widget.render(generator)
    return Painted(bytes(buffer.data().data()))
