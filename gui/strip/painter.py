"""The whole strip: overview, window, symbols, passes, lanes and legend."""

from bisect import bisect_left, bisect_right

from PySide6.QtCore import QRectF
from PySide6.QtGui import QFont, QPainter

from guardspace.engine.decoding.steps import State
from guardspace.engine.studies.lanes import subject_of
from guardspace.gui.drawing import shapes
from guardspace.gui.state.moment import NOWHERE, Pointed
from guardspace.gui.strip import symbols as cells
from guardspace.gui.strip.frame import Extent, Frame, Room, Scene
from guardspace.gui.strip.index import Axis, LiveIndex
from guardspace.gui.strip.layers import codeword as sending
from guardspace.gui.strip.layers import window as windows
from guardspace.gui.strip.layout import Layout
from guardspace.gui.theme import SMALL, Theme, colour_of_state

STATE_NAMES = {
    State.RECEIVED: "received",
    State.ERASED: "erased",
    State.FORWARD: "forward",
    State.BACKWARD: "backward",
    State.RESTART: "restart",
    State.WHOLE: "whole system",
    State.BLOCK: "MDS block",
    State.LATE: "late",
    State.LOST: "given up",
}
_MOST_BOUNDARIES = 200
_LEAST_SHRINK = 0.7


def axis_of(area: QRectF, view: Extent) -> Axis:
    return Axis(view[0], view[1], area.left(), area.width())


def lane_rows(frame: Frame, layout: Layout) -> dict[str, QRectF]:
    """Each lane's row, with its name and its count."""
    area = layout["lanes"]
    outer = layout.outer
    height = area.height() / max(len(frame.lanes), 1)
    return {
        name: QRectF(outer.left(), round(area.top() + index * height), outer.width(), int(height))
        for index, name in enumerate(frame.lanes)
    }


def _paint_overview(
    painter: QPainter, frame: Frame, theme: Theme, view: Extent, area: QRectF
) -> None:
    area.adjust(0, theme.px(4), 0, -theme.px(6))
    axis = axis_of(area, frame.whole)
    cells.paint_runs(painter, theme, area, frame.index.runs(axis, frame.shown, 2), marks=False)
    left, right = (axis.clamped_x(end) for end in view)
    framed = QRectF(left, area.top(), max(right - left, 2), area.height()).adjusted(
        -1, -2.5, 1, 2.5
    )
    shapes.box(painter, framed, None, shapes.pen(theme.colour("muted"), 1.2), 3)


def _paint_future(painter: QPainter, frame: Frame, theme: Theme, axis: Axis, area: QRectF) -> None:
    """Cover the symbols that have not arrived yet."""
    if frame.is_live and frame.done < len(frame.trace):
        left, right = (round(axis.clamped_x(each)) for each in (frame.done, len(frame.trace)))
        rest = QRectF(left, area.top(), right - left, area.height())
        shapes.boxes(painter, [rest.adjusted(0, -1, 1, 1)], theme.colour("paper"))
        shapes.box(painter, rest, None, shapes.pen(theme.colour("line")), 2)
        shapes.line(
            painter,
            shapes.pen(theme.colour("ink"), 2),
            left,
            area.top() - 3,
            left,
            area.bottom() + 3,
        )


def _lane_title(name: str, size: str, font: QFont, width: float) -> str:
    """A lane's name, with the size of its block code if it has one, shortened to this width.

    A long name loses its middle, because the names of two codes often differ only at the end.
    """
    with_size = [f"{name} {size}", f"{name.split()[0]} {size}"] if size else []
    title = shapes.first_fitting(with_size, font, width)
    return title or shapes.elided(name, font, width, keep_end=True)


def _paint_lanes(painter: QPainter, frame: Frame, theme: Theme, axis: Axis, layout: Layout) -> None:
    if frame.lanes and not frame.is_live:
        heading = layout["ending"]
        heading.setLeft(layout.outer.left())
        words = "What each recovers in the end"
        shapes.text(painter, heading, words, theme.font(SMALL), theme.colour("muted"), shapes.LEFT)
    for name, row in lane_rows(frame, layout).items():
        index = frame.lanes[name]
        chosen = name == frame.trace.strategy
        font = theme.font(12, bold=chosen)
        ink = theme.colour("ink" if chosen else "muted")
        if chosen:
            shapes.box(painter, row.adjusted(-5, -1, 5, 0), theme.colour("accent", 0.14))
        size = "" if isinstance(index, str) else index.trace.scheme.size
        title = _lane_title(name, size, font, axis.left - row.left() - 2)
        shapes.text(painter, row, title, font, ink, shapes.LEFT)
        if isinstance(index, str):
            row.setLeft(axis.left)
            words = shapes.elided(index, font, row.width())
            shapes.text(painter, row, words, font, ink, shapes.LEFT)
            continue
        trace = index.trace
        band = QRectF(axis.left, row.top() + 2, axis.width, row.height() - 5)
        done = frame.done if frame.is_live else index.end
        forms = [
            f"{trace.in_time:,}/{len(trace.erased):,}  Φ {trace.phi:.3f}",
            f"Φ {trace.phi:.3f}",
        ]
        if isinstance(index, LiveIndex) and done < index.end:
            forms = [f"{index.recovered(done):,}/{index.erased(done):,} so far", ""]
        shapes.text(
            painter,
            row,
            shapes.first_fitting(forms, font, row.right() - band.right() - 4),
            font,
            ink,
            shapes.RIGHT,
        )
        grain = 1 if axis.cell > 0.5 else 2  # Fewer runs to draw, where detail is lost anyway.
        cells.paint_runs(painter, theme, band, index.runs(axis, done, grain))
        _paint_future(painter, frame, theme, axis, band)
        _paint_boundaries(painter, theme, axis, band, trace.scheme.boundaries(len(trace)))


def _paint_beside(painter: QPainter, frame: Frame, theme: Theme, axis: Axis, area: QRectF) -> None:
    """A lane with its words above it, so that the strip need not give up its width."""
    font, ink = theme.font(12, bold=True), theme.colour("ink")
    height = area.height() / max(len(frame.beside), 1)
    for index, (name, lane) in enumerate(frame.beside.items()):
        words = QRectF(area.left(), area.top() + index * height, area.width(), height / 2)
        if isinstance(lane, str):
            shapes.text(painter, words, f"{name}: {lane}", font, ink, shapes.LEFT)
            continue
        trace = lane.trace
        who = subject_of(name, trace)
        tally = f"{trace.in_time:,} of {len(trace.erased):,}"
        said = f"{who} recovers {tally} {'in the end' if trace.deadline is None else 'in time'}:"
        shapes.text(
            painter, words, shapes.elided(said, font, words.width()), font, ink, shapes.LEFT
        )
        band = words.translated(0, height / 2).adjusted(0, 1, 0, -3)
        cells.paint_runs(painter, theme, band, lane.runs(axis, len(trace.steps)))
        _paint_boundaries(painter, theme, axis, band, trace.scheme.boundaries(len(trace)))


def _paint_boundaries(
    painter: QPainter, theme: Theme, axis: Axis, band: QRectF, starts: range
) -> None:
    seen = starts[bisect_left(starts, axis.start) : bisect_right(starts, axis.stop)]
    if len(seen) > _MOST_BOUNDARIES:
        return
    places = [round(axis.x(position)) for position in seen]
    gaps = [QRectF(x - 2, band.top(), 4, band.height()) for x in places]
    shapes.boxes(painter, gaps, theme.colour("paper"))
    shapes.boxes(painter, [gap.adjusted(1, -3, -1, 3) for gap in gaps], theme.colour("block"))


def legend_of(frame: Frame) -> dict[State, str]:
    """The states that the strip and its lanes have come to, with their names."""
    shown = {State.RECEIVED, State.ERASED, *frame.index.states_by(frame.shown)}
    for lane in (*frame.lanes.values(), *frame.beside.values()):
        shown |= set() if isinstance(lane, str) else lane.states_by(lane.end)
    return {state: name for state, name in STATE_NAMES.items() if state in shown}


def paint_legend(painter: QPainter, frame: Frame, theme: Theme, area: QRectF) -> None:
    trace = frame.trace
    size = theme.px(14)
    names = legend_of(frame)
    tally = f"{frame.index.recovered(frame.shown):,} of {len(trace.erased):,} recovered"
    if not frame.has_values:
        tally = f"{len(trace.erased):,} erased, not yet decoded"
    elif frame.shown == frame.index.end and len(trace.erased):
        in_time = "recovered" if trace.deadline is None else f"within T = {trace.deadline:,}"
        tally = f"{trace.in_time:,} of {len(trace.erased):,} {in_time}, Φ = {trace.phi:.3f}"
    elif isinstance(frame.index, LiveIndex):
        tally = (
            f"{frame.index.recovered(frame.done):,} of {frame.index.erased(frame.done):,} so far"
        )
    words = shapes.width_of("".join(names.values()), theme.font(12)) + shapes.width_of(
        tally, theme.font(13, bold=True)
    )
    shrink = min((area.width() - len(names) * 2.3 * size) / words, 1)
    if shrink < _LEAST_SHRINK:  # The tally matters more.
        names, shrink = {}, 1
    font = theme.font(int(12 * shrink))
    x = area.left()
    for state, name in names.items():
        swatch = QRectF(x, area.center().y() - size / 2, size, size)
        role = colour_of_state(state)
        shapes.box(painter, swatch, theme.colour(role), radius=3)
        shapes.mark(painter, role, swatch.center(), size * 0.28, theme.on(role))
        shapes.text(
            painter,
            swatch.translated(size * 1.35, 0),
            name,
            font,
            theme.colour("muted"),
            shapes.LEFT,
        )
        x += 2.3 * size + shapes.width_of(name, font)
    shapes.text(
        painter,
        area,
        tally,
        theme.font(int(13 * shrink), bold=True),
        theme.colour("ink"),
        shapes.RIGHT,
    )


def scene_of(
    frame: Frame, theme: Theme, layout: Layout, view: Extent, place: windows.Placement | None
) -> Scene | None:
    """What lies beneath the strip, laid out."""
    axis, checks = axis_of(layout["cells"], view), place.checks if place else (0, 0)
    room = Room(theme, axis, layout["beneath"], layout["names"], checks)
    return frame.beneath.scene(frame, room) if frame.beneath else None


def paint_strip(
    painter: QPainter,
    frame: Frame,
    theme: Theme,
    layout: Layout,
    view: Extent,
    place: windows.Placement | None = None,
    landed: float = 1,
    pointed: Pointed = NOWHERE,
) -> None:
    """`place` is where the window is in the course of sliding; by default, where it belongs."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    axis = axis_of(layout["cells"], view)
    place = place or windows.Placement.of(frame)
    if scene := scene_of(frame, theme, layout, view, place):
        scene.paint(painter, pointed)
    sending.paint_message(painter, frame, theme, axis, layout["message"])
    if frame.sending and place:
        sending.paint_codeword(painter, frame, frame.sending, theme, axis, layout, place)
    elif frame.with_cells:
        cells.paint_cells(painter, frame, theme, axis, layout["cells"], landed)
        _paint_future(painter, frame, theme, axis, layout["cells"])
    if not frame.is_line:
        cells.paint_ruler(painter, frame, theme, axis, layout["ruler"])
        cells.paint_labels(painter, frame, theme, axis, layout["labels"])
    cells.paint_rival(painter, frame, theme, axis, layout["rival"])
    if place and frame.with_window and not frame.sending:
        windows.paint_window(painter, frame, theme, axis, layout, place)
    if frame.with_passes:
        windows.paint_passes(painter, frame, theme, axis, layout["passes"])
    # What ran over is covered rather than clipped, since some readers of SVG clip wrongly.
    height = layout.outer.height()
    right = axis.left + axis.width + 2
    margins = [QRectF(0, 0, axis.left - 2, height), QRectF(right, 0, layout.width - right, height)]
    shapes.boxes(painter, margins, theme.colour("paper"))
    if scene:
        scene.paint_gutter(painter)
    if frame.with_overview:
        _paint_overview(painter, frame, theme, view, layout["overview"])
    _paint_lanes(painter, frame, theme, axis, layout)
    _paint_beside(painter, frame, theme, axis, layout["beside"])
    if frame.with_legend:
        row = layout["legend"]
        paint_legend(
            painter,
            frame,
            theme,
            QRectF(layout.outer.left(), row.top(), layout.outer.width(), row.height()),
        )
