"""Laying a frame's layers out, and painting them."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from guardspace.gui.drawing import shapes
from guardspace.gui.strip.frame import Frame
from guardspace.gui.strip.layout import Layout
from guardspace.gui.strip.scene import Scene
from guardspace.gui.theme import Theme


def layout_of(frame: Frame, theme: Theme, width: float, height: float | None = None) -> Layout:
    """By default at the least height that its layers ask for."""
    layers = frame.layers.values()
    lefts, rights = zip(*(layer.margins(theme, width) for layer in layers), strict=True)
    rows = (row for layer in layers for row in layer.rows())
    return Layout(rows, (max(lefts), max(rights)), theme, width, height)


def paint_strip(painter: QPainter, frame: Frame, scene: Scene) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    layers = sorted(frame.layers.values(), key=lambda layer: layer.depth)
    for layer in layers:
        layer.paint(painter, scene)
    # What ran over is covered rather than clipped, since some readers of SVG clip wrongly.
    band, height = scene.layout.band, scene.layout.outer.height()
    left, right = band.left() - 2, band.right() + 2
    margins = [QRectF(0, 0, left, height), QRectF(right, 0, scene.layout.width - right, height)]
    shapes.boxes(painter, margins, scene.theme.colour("paper"))
    for layer in layers:
        layer.paint_across(painter, scene)
