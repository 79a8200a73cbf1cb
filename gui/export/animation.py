"""A whole run as an animated GIF."""

import io
from collections.abc import Iterator
from dataclasses import replace

from PIL import Image
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from guardspace.engine.progress import Progress
from guardspace.gui.export.figures import Figure, strip_figure
from guardspace.gui.export.formats import as_image
from guardspace.gui.strip.frame import Frame
from guardspace.gui.theme import Theme

MOST_SHOTS = 120  # A longer run shows evenly spaced steps.
_MOST_SLIDING = 30  # steps, up to which the window slides between them
_SLIDE = (0.1, 0.35, 0.65, 0.9)
_SLIDE_MS = 50
_HOLD_MS = 2000
_HURRIED_MS = 300
_END_MS = 4000


def _shots(title: str, frame: Frame, theme: Theme, width: int) -> Iterator[tuple[Figure, int]]:
    steps = len(frame.trace.steps)
    before = None
    leisurely = steps <= _MOST_SLIDING
    for done in sorted({round(each * steps / MOST_SHOTS) for each in range(MOST_SHOTS + 1)}):
        shot = frame.at_step(done)
        place = shot.placement
        if before and place and leisurely:
            for share in _SLIDE:
                yield (
                    strip_figure(
                        title, shot, theme, width, shot.whole, before.towards(place, share)
                    ),
                    _SLIDE_MS,
                )
        hold = _END_MS if done == steps else _HOLD_MS if leisurely else _HURRIED_MS
        yield strip_figure(title, shot, theme, width, shot.whole), hold
        before = place


def as_gif(title: str | None, frame: Frame, theme: Theme, width: int, progress: Progress) -> bytes:
    shots = list(_shots(title or "", frame, theme, width))
    if title is None:
        shots = [(figure.without_heading(), ms) for figure, ms in shots]
    size = QSize(width, max(figure.size.height() for figure, _ in shots))
    images: list[Image.Image] = []
    for figure, _ in shots:
        progress.report(len(images), len(shots))
        drawn = as_image(replace(figure, size=size)).convertToFormat(QImage.Format.Format_RGBX8888)
        image = Image.frombytes("RGBX", (drawn.width(), drawn.height()), bytes(drawn.constBits()))
        images.append(
            image.convert("RGB").quantize(128, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
        )
    output = io.BytesIO()
    images[0].save(
        output,
        "GIF",
        save_all=True,
        append_images=images[1:],
        duration=[ms for _, ms in shots],
        loop=0,
    )
    return output.getvalue()
