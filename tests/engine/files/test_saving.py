"""What not be able to open it again is never written."""

from dataclasses import replace

import pytest

from guardspace.engine import GuardspaceError, limits, load, save
from guardspace.engine.teaching.cursor import Cursor
from guardspace.engine.teaching.lesson_writer import save_lesson
from guardspace.engine.teaching.lessons import Lesson, Stop, load_lesson

PANELS = {"checks": Cursor()}


def test_a_file_past_the_readers_limit_is_refused_and_the_old_one_stays(tmp_path, monkeypatch):
    stop, path = Stop(source=load("gf7")), tmp_path / "lesson.toml"
    save_lesson(Lesson("Two", (stop, stop)), path)
    monkeypatch.setattr(limits, "FILE_BYTES", path.stat().st_size)
    save_lesson(Lesson("Two", (stop, stop)), path)
    with pytest.raises(GuardspaceError, match=r"was not written.*delete some stops"):
        save_lesson(Lesson("Two!", (stop, stop)), path)
    with pytest.raises(GuardspaceError, match=r"was not written.*Shorten the sequence"):
        save(replace(load("gf7"), notes="x" * limits.FILE_BYTES), path)
    assert load_lesson(path, PANELS).title == "Two"


def test_whatever_else_the_reader_would_refuse_is_not_written(tmp_path):
    with pytest.raises(GuardspaceError, match=r"not be able to open it again.*view"):
        save_lesson(
            Lesson("", (Stop(source="gf7", cursor=Cursor(zoom=(3, 3.5))),)),
            tmp_path / "lesson.toml",
        )
    with pytest.raises(GuardspaceError, match=r"not be able to open it again.*show"):
        save(replace(load("gf7"), show=("nonsense",)), tmp_path / "scenario.toml")
    assert not list(tmp_path.glob("*.toml"))


def test_a_lesson_is_saved_whole_after_the_file_of_one_of_its_stops_was_renamed(tmp_path):
    save(load("gf7"), tmp_path / "mine.toml")
    (path := tmp_path / "lesson.toml").write_text(
        '[[stop]]\ntitle = "One"\ntext = ""\nscenario = "mine.toml"', encoding="utf-8"
    )
    lesson = load_lesson(path, PANELS)
    (tmp_path / "mine.toml").rename(tmp_path / "renamed.toml")
    save_lesson(lesson, path)
    assert load_lesson(path, PANELS).stops[0].scenario().code.field.order == 7
