r"""\overbrace and \underbrace in a lesson's text, judged by the pixels that are painted."""

import shutil
import subprocess

import numpy as np
import pytest
from PySide6.QtGui import QImage

from guardspace.cli.main import main
from guardspace.engine.teaching.lessons import read_lesson
from guardspace.gui.views.catalogue import PANEL_NAMES
from support.browser import CHROMIUM, DRIVER, Browser

BOTH_WAYS = pytest.mark.parametrize("is_over", [True, False], ids=["over", "under"])


def lesson_with_a_brace(is_over):
    command, sign = (r"\overbrace", "^") if is_over else (r"\underbrace", "_")
    text = rf"${command}{{\mathrm{{HHHHHHHHHHHH}}}}{sign}{{60}}$"
    return f"[[stop]]\ntitle = ''\ntext = '{text}'\nscenario = 'welcome'\npresent = 'picture'\n"


def rendered(folder, is_over, name):
    (lesson := folder / "lesson.toml").write_text(lesson_with_a_brace(is_over), encoding="utf-8")
    assert main(["render", str(lesson), "-o", str(folder / name)]) == 0
    return folder / name


def ink_of(image):
    """Which pixels differ from the background, within the smallest box that holds them all."""
    grey = image.convertToFormat(QImage.Format.Format_Grayscale8)
    pixels = np.array(grey.constBits()).reshape(grey.height(), -1)[:, : grey.width()].astype(int)
    ink = abs(pixels - np.median(pixels)) > 40
    rows, columns = np.nonzero(ink)
    return ink[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1]


def assert_brace_between_label_and_content(image, is_over):
    ink = ink_of(image)[:: 1 if is_over else -1]
    width = ink.shape[1]
    rows = np.flatnonzero(ink.any(axis=1))
    *label, brace, content = np.split(rows, np.flatnonzero(np.diff(rows) > 1) + 1)
    label_at, brace_at, content_at, tip_at, ends_at = (
        np.flatnonzero(ink[each].any(axis=0)) / width
        for each in (np.concatenate(label), brace, content, brace[:1], brace[-1:])
    )
    assert 0.35 < label_at.min() < 0.5 < label_at.max() < 0.65
    assert len(brace_at) > 0.95 * width
    assert np.ptp(content_at) > 0.9
    assert 0.45 < tip_at.min() <= tip_at.max() < 0.55
    assert ends_at.min() < 0.05 < 0.95 < ends_at.max()
    assert not any((ends_at > 0.1) & (ends_at < 0.9))


@BOTH_WAYS
def test_the_window_paints_a_brace_that_grows_with_the_text(user, is_over):
    user.window.teaching.visit(read_lesson(lesson_with_a_brace(is_over), PANEL_NAMES), 0)
    user.settle()
    label = user.window.teaching.panel.text
    before = label.grab().toImage()
    assert_brace_between_label_and_content(before, is_over)
    user.press("Ctrl++", "Ctrl++")
    assert ink_of(label.grab().toImage()).shape[1] > 1.1 * ink_of(before).shape[1]


@BOTH_WAYS
@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="Poppler's pdftoppm is not installed")
def test_a_slide_paints_a_brace(qapp, tmp_path, is_over):
    slides = rendered(tmp_path, is_over, "slides.pdf")
    png = subprocess.check_output(["pdftoppm", "-png", "-singlefile", "-scale-to", "2560", slides])
    column_of_text = QImage.fromData(png).copy(10, 10, 670, 1000)
    assert_brace_between_label_and_content(column_of_text, is_over)


@BOTH_WAYS
@pytest.mark.slow
@pytest.mark.skipif(not (CHROMIUM and DRIVER), reason="Chromium is not installed")
def test_the_web_page_paints_a_brace(qapp, tmp_path, is_over):
    page, browser = rendered(tmp_path, is_over, "page.html"), Browser()
    try:
        browser.open(page)
        png = browser["text"].screenshot_as_png
    finally:
        browser.driver.quit()
    assert_brace_between_label_and_content(QImage.fromData(png), is_over)
