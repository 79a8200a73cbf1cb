"""A brace above each labelled run, as in “(A) 60”, and above each window that has a name."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFont, QPainter

from guardspace.engine.channels.pattern import Label
from guardspace.engine.decoding import narration, runs
from guardspace.engine.decoding.steps import Kind, State
from guardspace.engine.scenario import NamedWindow
from guardspace.engine.teaching.timeline import Timeline
from guardspace.engine.wording import counted
from guardspace.gui.drawing import shapes
from guardspace.gui.drawing.braces import brace, spread
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip.frame import Layer
from guardspace.gui.strip.gesture import Click, Gesture
from guardspace.gui.strip.layout import Row
from guardspace.gui.strip.scene import Scene
from guardspace.gui.strip.stacks import Stack
from guardspace.gui.theme import Theme, colour_of_state

_MOST_TIERS = 4  # of nested runs. Those further out are named in tooltips.
_LINE, _BRACE, _GAP = 16, 10, 5  # heights, and the room between two labels
_SIZES = (15, 13, 12)  # of the words, from the one preferred
_NARROW_STRIP = 560  # pixels: a second line is kept for labels that would collide in this width
_LONGEST_NAME = 14  # characters, where the whole of a name does not fit

Lines = tuple[str, ...]


class Tag(NamedTuple):
    """The words of one run, and where they stand."""

    run: Label
    lines: Lines
    x: float
    width: float


def _length(run: Label) -> str:
    return f"{run.stop - run.start:,}"


def _short(run: Label) -> str:
    return run.name if len(run.name) <= _LONGEST_NAME else f"{run.name[: _LONGEST_NAME - 1]}…"


def _ends(run: Label, scene: Scene) -> tuple[float, float]:
    return scene.axis.clamped_x(run.start), scene.axis.clamped_x(run.stop)


def _width(lines: Lines, font: QFont, theme: Theme) -> float:
    return max(shapes.width_of(line, font) for line in lines) + theme.px(_GAP)


def _forms(has_two_lines: bool) -> Iterator[tuple[Callable[[Label], Lines], int]]:
    """The ways to write a row of labels, from the best, each with the size of its letters."""
    for size in _SIZES:
        yield lambda run: (f"({run.name}) {_length(run)}",), size
        if has_two_lines:
            yield lambda run: (f"({_short(run)})", _length(run)), size
    if has_two_lines:
        yield lambda run: (_short(run), _length(run)), _SIZES[-1]
    yield lambda run: (_short(run),), _SIZES[-1]


def _is_by_its_brace(tag: Tag, scene: Scene) -> bool:
    """A label may stand a little off the middle; at an edge of the view, as far as it must."""
    band, (left, right) = scene.layout.band, _ends(tag.run, scene)
    is_at_edge = min(tag.x - band.left(), band.right() - tag.x) < tag.width / 2 + 1
    leeway = tag.width / 2 if is_at_edge else scene.theme.px(7)
    return abs(tag.x - (left + right) / 2) <= max((right - left) / 4, leeway)


def _tags(shown: Sequence[Label], has_two_lines: bool, scene: Scene) -> tuple[list[Tag], QFont]:
    """The best form in which every label stays by its brace; or else as many names as fit."""
    theme, band = scene.theme, scene.layout.band
    middles = [sum(_ends(run, scene)) / 2 for run in shown]
    for form, size in _forms(has_two_lines):
        font = theme.font(size, bold=True)
        texts = list(map(form, shown))
        widths = [_width(lines, font, theme) for lines in texts]
        places = spread(middles, widths, band.left(), band.right())
        tags = list(map(Tag, shown, texts, places, widths))
        if sum(widths) <= band.width() and all(_is_by_its_brace(tag, scene) for tag in tags):
            return tags, font
    kept, free_from = [], band.left()
    for tag, middle in zip(tags, middles, strict=True):
        if free_from <= middle - tag.width / 2 and middle + tag.width / 2 <= band.right():
            kept.append(tag._replace(x=middle))
            free_from = middle + tag.width / 2
    return kept, font


def _paint_verdict(painter: QPainter, theme: Theme, centre: QPointF, role: str) -> None:
    """A disc with a tick, or with the mark of the state that keeps the run from having one."""
    radius, ink = 6 * theme.scale, theme.on(role)
    disc = QRectF(centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius)
    shapes.box(painter, disc, theme.colour(role), shapes.pen(theme.colour("paper")), radius)
    if role in ("lost", "erased", "late"):
        shapes.mark(painter, role, centre, 0.55 * radius, ink)
        return
    painter.setPen(shapes.pen(ink, 1.6 * theme.scale))
    tick = ((-0.5, 0), (-0.15, 0.4), (0.5, -0.4))
    painter.drawPolyline([centre + QPointF(x, y) * radius for x, y in tick])


class Labels(Layer[None]):
    @staticmethod
    def applies(moment: Moment, names: Stack) -> bool:
        return bool(moment.scenario.pattern.labels or moment.scenario.named_windows)

    @cached_property
    def _tiers(self) -> dict[str, tuple[runs.Tier, bool]]:
        """By the name of its row, from the top: each tier, and whether it has a second line."""
        pattern = self.frame.moment.scenario.pattern
        scale, found = _NARROW_STRIP / len(pattern), {}
        for level, tier in enumerate(runs.tiers(pattern)[:_MOST_TIERS]):
            is_tight = any(
                scale * (b.start + b.stop - a.start - a.stop)
                < 8 * len(f"({a.name}) {_length(a)}({b.name}) {_length(b)}")
                for a, b in pairwise(tier[:200])
            )
            found[f"labels {level}" if level else "labels"] = tier, is_tight
        return dict(reversed(found.items()))

    @cached_property
    def _windows(self) -> dict[str, NamedWindow]:
        """By the name of its row, each that can be laid on the strip at this moment."""
        now = self.frame.moment
        is_stepping = "window" in self.frame and now.timeline is Timeline.STEPS
        if not is_stepping or now.trace.scheme.is_rival or "answer" in self.frame:
            return {}
        return {f"named {n}": each for n, each in enumerate(now.scenario.named_windows)}

    def rows(self) -> list[Row]:
        return [Row(name, 22, before="caption") for name in self._windows] + [
            Row(name, _LINE * (1 + has_two_lines) + _BRACE + 2, before="bar")
            for name, (_, has_two_lines) in self._tiers.items()
        ]

    @property
    def _has_verdicts(self) -> bool:
        return self.frame.moment.is_summary

    @cached_property
    def remark(self) -> str:
        return narration.summary(self.frame.trace, self.frame.voice) if self._has_verdicts else ""

    def _verdict(self, run: Label) -> tuple[str, str] | None:
        """In the last frame, for a run with erasures: its colour's role, and its fate in words."""
        trace = self.frame.trace
        if not self._has_verdicts or not (fate := runs.fate_of(trace, run)).erased:
            return None
        if not fate.recovered:
            return "lost", "lost"
        if fate.recovered < fate.erased:
            return "erased", f"{fate.recovered:,} of {fate.erased:,} recovered"
        if fate.late:
            return "late", f"recovered, {fate.late:,} too late"
        first = trace.erased[trace.erased.searchsorted(run.start)]
        return colour_of_state(State(int(trace.final_states[first]))), "recovered"

    def _paint_tag(
        self, painter: QPainter, scene: Scene, tag: Tag, font: QFont, bottom: float
    ) -> None:
        theme, lines, width = scene.theme, tag.lines, tag.width
        ink, line = theme.colour("ink"), theme.px(_LINE)
        top = bottom - line * len(lines)
        if verdict := self._verdict(tag.run):
            (role, words), (left, right) = verdict, _ends(tag.run, scene)
            longer = (*lines[:-1], f"{lines[-1]}: {words}")
            if (wide := _width(longer, font, theme) + 4) <= right - left - 2 * abs(
                tag.x - (left + right) / 2
            ):
                lines, width = longer, wide
            ground = QRectF(tag.x - width / 2 + 1, top - 1, width - 2, bottom - top + 1)
            shapes.box(painter, ground, theme.colour(role))
            ink = theme.on(role)
        for index, words in enumerate(lines):
            shapes.text(painter, QRectF(tag.x, top + index * line, 0, line), words, font, ink)

    def _paint_tier(self, painter: QPainter, scene: Scene, name: str) -> None:
        theme, axis, row = scene.theme, scene.axis, scene.layout[name]
        tier, has_two_lines = self._tiers[name]
        shown = tier.meeting(axis.start, axis.stop)
        shown = shown[:: 1 + len(shown) * theme.px(6) // max(int(axis.width), 1)]
        tags, font = _tags(shown, has_two_lines, scene)
        tips = {tag.run: tag.x for tag in tags}
        top, stroke = (
            row.bottom() - theme.px(_BRACE),
            shapes.pen(theme.colour("ink"), 1.3 * theme.scale),
        )
        for tag in tags:
            self._paint_tag(painter, scene, tag, font, top - 1)
        for run in shown:
            left, right = _ends(run, scene)
            inset = min(1.5 * theme.scale, (right - left) / 4)
            area = QRectF(left + inset, top, right - left - 2 * inset, theme.px(_BRACE - 1))
            brace(painter, stroke, area, tips.get(run))
            if run in tips and (verdict := self._verdict(run)):
                _paint_verdict(painter, theme, area.center(), verdict[0])

    def _span(self, window: NamedWindow) -> Label:
        trace = self.frame.trace
        symbols = trace.positions(window.trial.blocks(trace.band.memory))
        return Label(window.label, symbols.start, symbols.stop)

    def _button(self, scene: Scene, name: str) -> tuple[str, QRectF]:
        """Its words and its place, in the middle of the window; an empty place out of view."""
        theme, row, window = scene.theme, scene.layout[name], self._windows[name]
        left, right = _ends(self._span(window), scene)
        memory = self.frame.trace.band.memory
        blocks = window.trial.j + 1 + (memory if window.trial.kind is Kind.RESTART else 0)
        length = counted(blocks * self.frame.trace.band.n, "symbol")
        font = theme.font(13, bold=True)
        label = shapes.elided(window.label, font, row.width() / 2)
        words = f"{label}: {length}"
        width = shapes.width_of(words, font) + theme.px(18)
        (x,) = spread([(left + right) / 2], [width], row.left(), row.right())
        place = QRectF(x - width / 2, row.top() + 1, width, row.height() - 2)
        return words, place if right > left else QRectF()

    def _paint_window(self, painter: QPainter, scene: Scene, name: str) -> None:
        theme, window, (words, place) = scene.theme, self._windows[name], self._button(scene, name)
        if place.isEmpty():
            return
        left, right = _ends(self._span(window), scene)
        accent, is_laid = theme.colour("accent"), self._is_laid(window)
        span = QRectF(left, place.top() + theme.px(2), right - left, place.height() - theme.px(2))
        brace(painter, shapes.pen(accent, 1.3 * theme.scale, dashed=True), span)
        is_near = scene.handling is not None and scene.handling.target == window
        fill = accent if is_laid else theme.tint("accent", 0.25 if is_near else 0.08)
        shapes.box(painter, place, fill, shapes.pen(accent), theme.px(5))
        ink = theme.colour("on_accent") if is_laid else accent
        shapes.text(painter, place, words, theme.font(13, bold=True), ink)

    def _is_laid(self, window: NamedWindow) -> bool:
        return self.frame.moment.trial == window.trial and not self.frame.shown

    def paint(self, painter: QPainter, scene: Scene) -> None:
        for name in self._tiers:
            self._paint_tier(painter, scene, name)
        for name in self._windows:
            self._paint_window(painter, scene, name)

    def grab(self, point: QPointF, scene: Scene) -> Gesture | None:
        name = scene.layout.row_at(point.y())
        if name not in self._windows or not self._button(scene, name)[1].contains(point):
            return None
        window = self._windows[name]
        trial = None if self._is_laid(window) else window.trial
        click = Click(lambda now: now.cursor.at_step(0).trying(trial))
        click.target = window
        return click

    def about(self, position: int) -> str:
        """The runs that a symbol lies in, from the innermost."""
        pattern, lines = self.frame.moment.scenario.pattern, []
        for run in (
            r for tier in runs.tiers(pattern) for r in tier.meeting(position, position + 1)
        ):
            erased = runs.fate_of(self.frame.trace, run).erased
            verdict = self._verdict(run)
            lines.append(
                f"Run {run.name}: {counted(run.stop - run.start, 'symbol')} from symbol "
                f"{run.start:,}, {erased or 'none'} erased" + (f"; {verdict[1]}" if verdict else "")
            )
        return "\n".join(lines)

    def tip(self, point: QPointF, scene: Scene) -> str:
        name = scene.layout.row_at(point.y())
        if name in self._tiers:
            return self.about(math.floor(scene.axis.position(point.x())))
        if not self.grab(point, scene):
            return ""
        if self._is_laid(self._windows[name]):
            return "Click to take this window off the strip"
        return "Click to try this window on the word as it was received"


LAYER = Labels
