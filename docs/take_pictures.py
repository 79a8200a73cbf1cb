"""Retake the pictures in docs/images from the real window.

    python docs/take_pictures.py               # every picture
    python docs/take_pictures.py window drag   # only these

The script needs no display. The picture of the worksheet needs poppler's `pdftoppm`.
The map of channels is a simulation of a few minutes, and the other pictures take seconds.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import chdir
from dataclasses import replace
from pathlib import Path

from PIL import Image, ImageDraw
from PySide6.QtCore import QPoint, QRect
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from guardspace.cli.main import main as run_command
from guardspace.engine import load
from guardspace.engine.files.scenario_writer import save
from guardspace.engine.teaching.course import COURSE
from guardspace.engine.teaching.lessons import bundled
from guardspace.gui.application import open_window
from guardspace.gui.main_window import MainWindow
from guardspace.gui.views.catalogue import PANEL_NAMES

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from support.driver import LEFT, Driver

IMAGES = Path(__file__).absolute().parent / "images"
SIZE = (1280, 720)
POINTER = ((0, 0), (0, 20), (5, 16), (9, 24), (12, 22), (9, 15), (15, 15))  # from its tip


class Waiter:
    """The part of pytest-qt's `qtbot` that the tests' driver uses."""

    def waitUntil(self, is_done: Callable[[], bool], timeout: int = 5000) -> None:
        end = time.monotonic() + timeout / 1000
        while not is_done():
            if time.monotonic() > end:
                raise TimeoutError(f"The window was still busy after {timeout} ms.")
            QApplication.processEvents()
            time.sleep(0.005)  # Unlike QTest.qWait, this lets the background threads run.


def opened(example: str) -> Driver:
    """A new window on a bundled example."""
    user = Driver(open_window(load(example), example), Waiter())
    resize(user)
    return user


def resize(user: Driver) -> None:
    user.window.showNormal()
    user.window.resize(*SIZE)
    user.window.activateWindow()
    QTest.qWait(100)
    user.settle()


def enter(user: Driver, key: str, text: str) -> None:
    """Open a text box with its key, type in it, and press Enter."""
    user.press(key)
    QTest.keyClicks(QApplication.focusWidget(), text)
    user.press("Return")


def grabbed(user: Driver, area: QRect | None = None) -> Image.Image:
    QTest.qWait(50)
    user.settle()
    drawn = user.window.grab(area or user.window.rect()).toImage()
    drawn = drawn.convertToFormat(QImage.Format.Format_RGBX8888)
    return Image.frombytes("RGBX", drawn.size().toTuple(), bytes(drawn.constBits())).convert("RGB")


def quantized(image: Image.Image) -> Image.Image:
    return image.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)


def window() -> Image.Image:
    user = opened("welcome")
    user.press("Right", "Right")
    return grabbed(user)


def question() -> Image.Image:
    """A question of the course, answered with a window that is too small."""
    user = opened("welcome")
    teaching = user.window.commands.teaching
    course = bundled(COURSE, PANEL_NAMES)
    teaching.visit(course, course.find("Find the window"))
    user.settle()
    strip = teaching.asking.page.panel.sequence.strip
    height = round(strip.rows["cells"].center().y())
    user.drag(strip.viewport(), *(QPoint(round(strip.axis.x(x)), height) for x in (4.5, 9.5)))
    user.click("Check")
    return grabbed(user)


def presenting() -> Image.Image:
    user = opened("iii.6-small")
    user.press("F5")
    resize(user)  # The offscreen platform's full screen is a square.
    user.press("PgDown")
    return grabbed(user)


def paper() -> Image.Image:
    user = opened("welcome")
    user.choose("Along the paper")
    enter(user, "Ctrl+F", "III.1")
    return grabbed(user)


def with_burst(pattern: str) -> Driver:
    user = opened("welcome")
    enter(user, "Ctrl+L", pattern)
    user.press("End")
    return user


def what_if() -> Image.Image:
    user = with_burst("6v 5* 21v")
    user.click("What if?")
    return grabbed(user)


def lost() -> Image.Image:
    user = with_burst("6v 6* 20v")
    user.press("W")
    return grabbed(user)


def trellis() -> Image.Image:
    user = opened("binary")
    user.panel("trellis")
    user.press("Home", *["Right"] * 24)
    return grabbed(user)


def encoder() -> Image.Image:
    user = opened("welcome")
    user.press("Ctrl+1", "Home", *["Right"] * 3)
    return grabbed(user)


def minors() -> Image.Image:
    user = opened("iv.9")
    user.panel("minors")
    return grabbed(user)


def compare() -> Image.Image:
    user = opened("welcome")
    user.press("End", "Ctrl+5")
    return grabbed(user)


def channels() -> Image.Image:
    save(replace(load("channel"), strategy="optimal"), "channel.toml")
    run_command(["render", "channel.toml", "--figure", "channel-map", "-o", "map.png"])
    return Image.open("map.png").convert("RGB")


def worksheet() -> Image.Image:
    """The first page of a sheet, beside the first page of its solutions."""
    run_command(["worksheet", "--seed", "1", "-o", "sheet.pdf", "--solutions", "solutions.pdf"])
    pages = []
    for name in ("sheet", "solutions"):
        command = ["pdftoppm", "-png", "-singlefile", "-r", "80", f"{name}.pdf", name]
        subprocess.run(command, check=True)
        pages.append(Image.open(f"{name}.png"))
    (width, height), gap = pages[0].size, 8
    both = Image.new("RGB", (2 * width + 3 * gap, height + 2 * gap), "lightgray")
    for index, page in enumerate(pages):
        both.paste(page, (gap + index * (width + gap), gap))
    return both


def _dragging() -> Iterator[tuple[Image.Image, int]]:
    """Each frame and its milliseconds: the window is shortened, stretched again, and moved."""
    user = opened("welcome")
    enter(user, "Ctrl+L", "4v 3* 5v 2* v * 16v")
    user.click("Pattern ▾")
    user.press("Right")
    strip, stage = user.strip, user.window.stage
    viewport = strip.viewport()
    area = QRect(stage.mapTo(user.window, QPoint()), stage.size())

    def on_bar(position: float) -> QPoint:
        return QPoint(round(strip.axis.x(position)), round(strip.rows["bar"].center().y()))

    def frame(position: float) -> Image.Image:
        QTest.mouseMove(viewport, on_bar(position))
        image, tip = grabbed(user, area), viewport.mapTo(stage, on_bar(position))
        outline = [(tip.x() + x, tip.y() + y) for x, y in POINTER]
        ImageDraw.Draw(image).polygon(outline, fill="black", outline="white")
        return image

    def slide(start: float, stop: float, hold_ms: int) -> Iterator[tuple[Image.Image, int]]:
        moves = round(3 * abs(stop - start))
        for move in range(1, moves + 1):
            yield frame(start + (stop - start) * move / moves), hold_ms if move == moves else 60

    yield frame(10), 1500
    QTest.mousePress(viewport, LEFT, pos=on_bar(10))
    yield from slide(10, 8, 2000)
    yield from slide(8, 10, 1500)
    QTest.mouseRelease(viewport, LEFT, pos=on_bar(10))
    yield from slide(10, 7, 300)
    QTest.mousePress(viewport, LEFT, pos=on_bar(7))
    yield from slide(7, 15, 3000)
    QTest.mouseRelease(viewport, LEFT, pos=on_bar(15))


def save_drag(path: Path) -> None:
    frames, durations = zip(*_dragging(), strict=True)
    # With one palette for all frames, the file stores only the pixels that change.
    width, height = frames[0].size
    stacked = Image.new("RGB", (width, height * len(frames)))
    for index, frame in enumerate(frames):
        stacked.paste(frame, (0, index * height))
    stacked = stacked.quantize(255, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
    first, *others = (
        stacked.crop((0, top, width, top + height)) for top in range(0, stacked.height, height)
    )
    first.save(path, save_all=True, append_images=others, duration=durations, loop=0)


STILLS = {
    take.__name__.replace("_", "-"): take
    for take in (
        *(window, question, presenting, paper, what_if, lost),
        *(trellis, encoder, minors, compare, channels, worksheet),
    )
}


def take(name: str) -> Path:
    """Take one picture with empty settings, in a folder that is then deleted."""
    path = IMAGES / (f"{name}.gif" if name == "drag" else f"{name}.png")
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        os.environ["GUARDSPACE_HOME"] = folder
        if name == "drag":
            save_drag(path)
        else:
            quantized(STILLS[name]()).save(path, optimize=True)
        for each in QApplication.topLevelWidgets():
            if isinstance(each, MainWindow):
                each.close_without_asking()
    return path


if __name__ == "__main__":
    known = [*STILLS, "drag"]
    if unknown := set(sys.argv[1:]) - set(known):
        sys.exit(f"There is no picture {min(unknown)}. The pictures are {', '.join(known)}.")
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    for name in sys.argv[1:] or known:
        saved = take(name)
        print(f"{saved.name}: {saved.stat().st_size // 1000} kB", flush=True)
