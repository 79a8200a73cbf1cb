import io
import json
from operator import attrgetter
from pathlib import Path

import numpy as np
import pytest
from PIL import ExifTags, Image

from guardspace.engine import GuardspaceError, limits, load, save
from guardspace.engine.codes.findings import Minor
from guardspace.engine.files.kinds import FileKind, kind_of
from guardspace.engine.files.pictures import read_picture
from guardspace.engine.teaching.lessons import load_lesson, read_lesson
from guardspace.engine.teaching.questions.kinds import pose
from guardspace.engine.teaching.questions.question import Question
from guardspace.gui.views.catalogue import PANEL_NAMES

LESSON = '[[stop]]\ntitle = "One"\ntext = "Look."\nscenario = "mine.toml"\nstrategy = "forward"\n'


def test_a_lesson_finds_its_scenarios_beside_it(tmp_path):
    save(load("gf7"), tmp_path / "mine.toml")
    (tmp_path / "lesson.toml").write_text(LESSON, encoding="utf-16")
    scenario = load_lesson(tmp_path / "lesson.toml", PANEL_NAMES).stops[0].scenario()
    assert (scenario.code.field.order, scenario.strategy) == (7, "forward")
    assert [
        kind_of(tmp_path / name) for name in ("lesson.toml", "mine.toml", "a.csv", "a.JPG")
    ] == [FileKind.LESSON, FileKind.SCENARIO, FileKind.TRACE, FileKind.PICTURE]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (LESSON, r"\[\[stop\]\] 1 scenario"),
        (LESSON.replace("mine.toml", "gf7") + 'panel = "minor"', "Did you mean minors"),
        (LESSON.replace("mine.toml", "gf7") + "line = 0", r"1 line"),
        (LESSON.replace("mine.toml", "gf7") + 'show = ["md"]', "mds"),
        (LESSON.replace("mine.toml", "gf7") + "minor = { j = 1, columns = [0] }", "from 1"),
        ("", "at least one"),
    ],
)
def test_a_bad_lesson_is_explained(text, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        read_lesson(text, PANEL_NAMES)


def test_a_chapter_lasts_until_the_next_and_a_stop_may_send_its_own_message():
    stop = LESSON.replace("mine.toml", "gf7")
    text = f'{stop}chapter = "A"\nmessage = "1 2"\n{stop}{stop}chapter = "B"\n'
    stops = read_lesson(text, PANEL_NAMES).stops
    assert [each.chapter for each in stops] == ["A", "A", "B"]
    assert stops[0].scenario().inputs.ravel()[:3].tolist() == [1, 2, 0]


def png(image):
    image.save(output := io.BytesIO(), "PNG")
    return output.getvalue()


@pytest.mark.parametrize(
    ("mode", "colour", "expected"),
    [("RGBA", (0, 0, 0, 0), 255), ("L", 90, 90), ("I;16", 0x8000, 128)],
)
def test_any_kind_of_picture_becomes_small_rgb(mode, colour, expected):
    pixels = read_picture(png(Image.new(mode, (900, 600), colour)))
    assert (pixels.shape, set(pixels.ravel())) == ((200, 300, 3), {expected})


def test_pictures_that_are_damaged_or_too_large_are_refused(monkeypatch):
    with pytest.raises(GuardspaceError, match="damaged"):
        read_picture(png(Image.effect_noise((50, 50), 9))[:200])
    monkeypatch.setattr(limits, "PICTURE_PIXELS", 99)
    with pytest.raises(GuardspaceError, match="pixels"):
        read_picture(png(Image.new("L", (10, 10))))


@pytest.mark.parametrize(
    ("kind", "name", "black", "white"),
    [
        ("uint16", "PNG", 0, 65535),
        ("uint16", "TIFF", 0, 65535),
        ("float32", "TIFF", 0, 1),
        ("float32", "TIFF", 0, 255),
        ("float32", "TIFF", -3, 5),
        ("int32", "TIFF", 0, 65535),
        ("int32", "TIFF", 0, 2**31 - 1),
    ],
)
def test_deep_greys_keep_their_shades_and_their_rotation(kind, name, black, white):
    image = Image.fromarray(np.array([[black, (black + 3 * white) / 4, white]]).astype(kind))
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    image.save(output := io.BytesIO(), name, exif=exif)
    assert read_picture(output.getvalue())[:, :, 0].tolist() == [[0], [191], [255]]


def test_a_lesson_of_format_1_opens_whole():
    """This file is never to be edited."""
    path = Path(__file__).parents[2] / "fixtures" / "lessons-format-1" / "every-panel.toml"
    *by_panel, last = load_lesson(path, PANEL_NAMES).stops
    assert [stop.cursor.view for stop in by_panel] == [
        PANEL_NAMES[stop.title].view for stop in by_panel
    ]
    assert (last.cursor.view, last.cursor.done, last.suggestion) == ("checks", 1, "Step.")
    assert (last.scenario().strategy, last.scenario().decode().erased.tolist()) == (
        "paper",
        [4, 5, 6],
    )


def test_a_lesson_saved_by_the_window_opens_whole():
    """These two files are never to be edited."""
    path = Path(__file__).parents[2] / "fixtures" / "lessons-format-1" / "self-contained.toml"
    working, pins, text, minor, _ = stops = load_lesson(path, PANEL_NAMES).stops
    frozen = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    assert [stop.scenario().decode().values.tolist() for stop in stops] == frozen
    assert (*attrgetter("done", "line", "zoom")(working.cursor), pins.chapter) == (
        2,
        3,
        (2, 18.5),
        "Week 7",
    )
    assert working.text == "So $x_4 = 5$,\nand “this” <b>too</b>."
    assert (pins.scenario().deadline, len(pins.scenario().pinned)) == (6, 3)
    assert text.scenario().message.text == "A text that heals itself"
    assert text.scenario().show == ("message", "mds")
    assert minor.cursor.selection == ("complete_mdp", 1, Minor((2, 5)))


def test_a_lesson_with_every_kind_of_question_opens_whole():
    """This file is never to be edited."""
    path = Path(__file__).parents[2] / "fixtures" / "lessons-format-1" / "questions.toml"
    *_, encode, choice = stops = load_lesson(path, PANEL_NAMES).stops
    posed = [pose(stop.question, stop.scenario(), stop.cursor) for stop in stops]
    assert [each.name for each in posed] == [stop.title for stop in stops]
    assert [stop.title for stop in stops if stop.has_picture] == ["encode"]
    assert encode.question == Question(
        "encode", 2, 1, "Which $v_2$?", "A hint", "“Why”,\nin two lines"
    )
    assert (encode.outcome, encode.cursor.switches) == ("You can now encode.", {"side": False})
    assert choice.question == Question(
        "choice", options=("1, or 2", "3"), right=1, reasons=("No.", "Yes.")
    )


def test_the_released_view_of_exercises_opens_as_a_question():
    path = Path(__file__).parents[2] / "fixtures" / "lessons-format-1" / "every-panel.toml"
    (stop,) = (each for each in load_lesson(path, PANEL_NAMES).stops if each.question)
    assert (stop.title, stop.question, stop.preamble) == ("predict", Question("window"), "Look.")
