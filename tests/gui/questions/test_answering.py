"""Answering questions in the real window."""

import re

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.trials import Trial
from guardspace.engine.teaching.lessons import bundled, load_lesson, read_lesson
from guardspace.engine.teaching.questions.question import Question
from guardspace.gui.views.catalogue import PANEL_NAMES
from support.painted import COLOURS, on_screen

BURST = "4v 3* v * 9v"  # The smallest forward window is blocks 2–5.


def stop(ask, pattern=BURST, keys="", more=""):
    return (
        f'[[stop]]\ntitle = "Q"\ntext = "The text"\nscenario = "gf13"\npattern = "{pattern}"\n'
        f'{keys}\n[stop.question]\nask = "{ask}"\n{more}\n'
    )


def panel_of(user):
    return user.window.teaching.asking.page.panel


def visit(user, *stops):
    user.window.teaching.visit(read_lesson("".join(stops), PANEL_NAMES), 0)
    user.settle()
    return panel_of(user)


def drag(user, *positions):
    strip = panel_of(user).sequence.strip
    y = int(strip.rows["cells"].center().y())
    user.drag(strip.viewport(), *(QPoint(int(strip.axis.x(each)), y) for each in positions))


def painted(user):
    return on_screen(panel_of(user).sequence.strip.viewport())


def in_sight(user):
    """All the words that the window shows."""
    labels = [each for each in user.window.findChildren(QLabel) if each.isVisible()]
    texts = [getattr(each, "plain", each.text()) for each in labels]
    return " | ".join([*texts, *(each.words for each in painted(user).texts)])


def test_a_dragged_window_is_judged_only_when_it_is_checked_and_can_be_corrected(user):
    panel = visit(user, stop("forward"))
    drag(user, 4.5, 9.5)
    assert panel.attempt.answer.window == Trial(Kind.FORWARD, 2, 2)
    assert "4 erasures" not in in_sight(user)
    user.click("Check")
    assert panel.feedback.plain == "Not yet. Your window has 4 erasures and only 3 checks."
    assert painted(user).text(".*4 erasures.*3 checks.*").colour == COLOURS.erased
    drag(user, 10, 12)  # by its right end
    assert not panel.feedback.isVisible()
    user.press("Return")
    assert panel.feedback.plain.startswith("Correct. The forward window on blocks 2–5")


def test_an_open_question_paints_a_right_window_and_a_wrong_one_alike(user):
    visit(user, stop("forward"))
    looks = []
    for first, last in ((4.5, 11.5), (6.5, 13.5)):  # The second has erasures in its guard space.
        drag(user, first, last)
        picture = painted(user)
        boxes = sorted((box.fill, box.opacity, box.outline, box.is_dashed) for box in picture.boxes)
        place = picture.text(f"blocks {first // 2:.0f}–{last // 2:.0f}, j = 3")
        texts = sorted((each.words, each.colour) for each in picture.texts if each != place)
        looks.append((boxes, texts, place.colour))
    assert looks[0] == looks[1]


def test_an_open_question_paints_a_zero_minor_as_it_paints_a_nonzero_one(user):
    dashes = {}
    for pattern in ("4v 2* v * 8v", "4v 3* 9v", "4v 2* 2v * 7v"):
        lesson = stop("minor", pattern, more="block = 2\nj = 2").replace("gf13", "binary")
        panel = visit(user, lesson)
        outlined = [box for box in painted(user).boxes if box.outline == COLOURS.forward]
        is_zero = panel.attempt.posed.right_answer.typed == ("0",)
        dashes[is_zero] = [box.is_dashed for box in outlined]
    assert dashes[True] == dashes[False]


def test_nothing_else_in_the_window_gives_an_open_question_away(user):
    keys = 'panel = "checks"\nstep = 99\nlayers = { lanes = true, what_if = true }\ntry = "Try me"'
    visit(user, stop("unrecovered", "4v 6* 6v * 7v", keys))
    window, cursor = user.window, user.session.cursor
    assert not any(each.isVisible() for each in (window.stage, window.side, window.transport))
    assert not re.search("The text|Try me|recovered|Φ|What if|det", in_sight(user))
    assert COLOURS.forward not in {box.fill for box in painted(user).boxes}
    user.press("L", "I", "S", "Home", "Ctrl+3", "W")
    assert (user.session.cursor, window.stage.isVisible()) == (cursor, False)
    user.click("Show the solution")
    assert "The text" in in_sight(user)


def test_clicked_symbols_are_the_answer_and_never_edit_the_scenario(user):
    panel = visit(user, stop("unrecovered", "4v 6* 6v * 7v", 'strategy = "optimal"'))
    erased = user.erased
    drag(user, 4.5, 9.5)
    drag(user, 16.5)
    user.click("Check")
    assert panel.feedback.plain.startswith("Not yet. Symbol 16 is recovered.")
    (tag,) = (box for box in painted(user).boxes if box.fill == COLOURS.ink)
    assert tag.x == pytest.approx(panel.sequence.strip.axis.x(16.5), abs=4)
    drag(user, 16.5)
    user.click("Check")
    assert (panel.attempt.is_earned, user.erased) == (True, erased)


def test_the_keyboard_alone_lays_a_window_and_chooses_symbols(user):
    panel = visit(user, stop("forward"), stop("breaking", "4v 4* 12v"))
    user.press(*["Right"] * 5, "Space", "Up", "Up", "Up", "Return")
    assert panel.attempt.is_earned
    user.press("PgDown", "Right", "Right", "X", "Right", "X")
    assert panel.attempt.answer.symbols == {2}


def test_typed_values_stand_on_the_strip_and_a_wrong_one_breaks_a_check(user):
    panel = visit(user, stop("recover", "4v 2* 10v"))
    first, second = user.session.scenario.sent[4:6].tolist()
    QTest.keyClicks(panel.form.boxes[0], str(first))
    user.press("Return")
    QTest.keyClicks(user.window.focusWidget(), str(second + 14))
    assert painted(user).text(str(second + 14)).x == pytest.approx(
        panel.sequence.strip.axis.x(5.5), abs=5
    )
    user.press("Return")
    assert painted(user).text("check 2 does not give 0")
    user.click("Hint")
    assert panel.hint.plain.startswith("Hint. Each check is shown")
    user.click("Show the solution")
    assert [box.text() for box in panel.form.boxes] == [str(first), str(second)]
    assert (panel.solution.isVisible(), panel.attempt.is_earned) == (True, False)


def test_an_option_is_chosen_by_its_words_or_its_letter_and_stays_text(user):
    more = 'options = ["<b>1</b> & 2", "two"]\nright = 2\nreasons = ["<i>No</i>", ""]'
    panel = visit(user, stop("choice", more=more))
    label = next(each for each in panel.form.findChildren(QLabel) if "1" in each.text())
    assert "&lt;b&gt;" in label.text()
    user.click(label)
    user.click("Check")
    assert "&lt;i&gt;No" in panel.feedback.text()
    user.press("B", "Return")
    assert panel.attempt.is_earned
    assert not user.can_see("Another like this")


def test_another_like_this_is_new_and_the_stops_own_question_comes_back(user):
    panel = visit(user, stop("forward"))
    own = panel.attempt.posed.scenario.sent.tolist()
    user.click("Another like this")
    assert panel.attempt.posed.name == "forward"
    assert panel.attempt.posed.scenario.sent.tolist() != own
    assert "The text" not in in_sight(user)
    user.click("Back to this stop's question")
    assert panel.attempt.posed.scenario.sent.tolist() == own


def test_a_clicker_goes_from_question_to_answer_to_picture_and_back(user):
    plain = '[[stop]]\ntitle = "P"\ntext = ""\nscenario = "gf13"\npresent = "picture"\n'
    asks = stop("forward", keys='panel = "checks"\npresent = "picture"')
    teaching = user.window.teaching
    visit(user, plain, asks, plain)
    user.press("F5")

    def after(key):
        user.press(key)
        attempt = teaching.asking.attempt
        is_asked = teaching.asking.page.isVisible()
        return teaching.index, ("answer" if attempt.is_over else "question") if is_asked else ""

    forward = [(1, "question"), (1, "answer"), (1, ""), (2, "")]
    assert [after("PgDown") for _ in forward] == forward
    assert [after("PgUp") for _ in forward] == [*forward[2::-1], (0, "")]
    user.press("Esc")


def test_questions_on_ones_own_scenario_leave_it_as_it_was(user):
    user.paint(0)
    own, cursor, history = user.session.scenario, user.session.cursor, user.session.history.count()
    user.choose("Ask me about this scenario")
    page = user.window.teaching.asking.page
    assert page.attempt.posed.scenario.pattern.text == own.pattern.text
    user.click("Show the solution")
    user.click("Solve this window and go on")
    assert (len(page.attempt.posed.start.solved), page.attempt.is_over) == (1, False)
    user.select(page.kind, "Recover these values")
    assert page.attempt.posed.boxes[0] == "x₀"
    user.type(page.number, "7")
    assert page.attempt.posed.scenario.pattern.text != own.pattern.text
    user.press("Esc")
    assert user.strip.isVisible()
    assert (user.session.scenario, user.session.cursor) == (own, cursor)
    assert user.session.history.count() == history
    user.press("Right")
    assert user.session.done == cursor.done + 1


def test_a_question_that_cannot_be_asked_says_why_and_offers_another(user):
    user.choose("Restore all symbols")
    user.press("Q")
    page = user.window.teaching.asking.page
    assert "Nothing is erased here" in page.obstacle.text()
    user.click("Make up a question instead")
    assert page.attempt.posed.scenario.pattern.erased.any()


def test_an_example_that_is_opened_during_a_question_comes_into_sight(user):
    visit(user, stop("forward"))
    user.open_example("binary")
    assert user.window.stage.isVisible()
    user.click("Back to the question")
    assert panel_of(user).isVisible()


def test_a_lecturer_adds_questions_without_toml_and_saves_them(user, tmp_path):
    user.choose("Add this view as a stop")
    editor = user.window.teaching.panel.editor.question
    user.select(editor.kind, "Ask: The smallest forward window")
    user.type(editor.texts["text"], "Where?")
    assert (panel_of(user).prompt.plain, editor.texts["text"].hasFocus()) == ("Where?", True)
    user.click("Explore this scenario")
    user.choose("Add this view as a stop")
    user.select(editor.kind, "Ask: Multiple choice")
    editor.options.setPlainText("one\ntwo")
    user.select(editor.right, "Right: two")
    editor.options.setPlainText("none\none\ntwo")
    user.click("Then show this stop's view")
    user.press("Ctrl+S")
    user.name_file(tmp_path / "week.toml")
    saved = load_lesson(tmp_path / "week.toml", PANEL_NAMES).stops
    assert [(each.question, each.has_picture) for each in saved] == [
        (Question("forward", text="Where?"), True),
        (Question("choice", options=("none", "one", "two"), right=2), False),
    ]


def test_progress_in_the_course_is_remembered_and_any_chapter_can_come_first(launch):
    course, user = bundled("course", PANEL_NAMES), launch()
    chapter = course.chapters[1]
    user.choose("The course…")
    user.click(user.dialog.chapters[1])
    for index in chapter.stops:
        user.window.teaching.go(index)
        user.settle()
        if course.stops[index].question:
            answer = panel_of(user).attempt.posed.right_answer
            for box, text in zip(panel_of(user).form.boxes, answer.typed, strict=True):
                user.type(box, text)
            assert chapter.outcome not in in_sight(user)
            user.click("Check")
    assert chapter.outcome in in_sight(user)
    user.window.teaching.go(asked := course.chapters[0].stops[-1])
    user.settle()
    user.click("Show the solution")
    user.window.close_without_asking()
    user = launch()
    user.choose("The course…")
    assert [each.text() for each in user.dialog.standings[:2]] == [
        "0 of 1 question answered",
        "✓ Done",
    ]
    user.click(user.dialog.go_on)
    assert user.window.teaching.index == asked


@pytest.mark.parametrize("name", ["tour", "rivals", "low-delay", "practice", "Tour"])
def test_a_released_lessons_name_opens_its_chapter_of_the_course(launch, name):
    part = bundled(name.lower(), PANEL_NAMES)
    teaching = launch(part, name).window.teaching
    assert (teaching.stop.title, teaching.panel.lesson.is_course) == (part.stops[0].title, True)


def test_a_clicker_shows_the_authors_words_first_and_then_all_of_a_long_solution(user):
    asks = stop("unrecovered", "4v 9(* 5v)", more='explanation = "Mine"\ntext = "Which?"')
    panel = visit(user, asks, stop("forward"))
    assert "Decoder: Forward, backward and restart" in in_sight(user)
    user.press("PgDown")
    assert not panel.explanation.visibleRegion().isEmpty()
    foot, seen = QPoint(9, panel.solution.height() - 2), []
    while user.window.teaching.index == 0:
        seen.append(panel.solution.visibleRegion().contains(foot))
        user.press("PgDown")
    assert (seen[0], seen[-1]) == (False, True)


def test_undo_brings_back_a_stop_that_was_deleted_before_a_question_with_boxes(user, tmp_path):
    (path := tmp_path / "mine.toml").write_text(stop("forward") + stop("recover"), encoding="utf-8")
    user.drop(path)
    user.click("Edit")
    user.click("Delete")
    user.press("Ctrl+Z")
    assert len(user.window.teaching.own.content.stops) == 2


def test_a_question_in_an_extension_field_gives_its_modulus_and_names_the_faulty_box(user):
    user.open_example("gf16")
    user.press("Q")
    page = user.window.teaching.asking.page
    user.select(page.kind, "Recover these values")
    assert "α⁴ + α + 1 = 0" in page.attempt.posed.tables[0]
    assert page.panel.tables.isVisible()
    for box in page.panel.form.boxes:
        user.type(box, "17")
    user.click("Check")
    assert page.panel.feedback.plain.startswith("The box for x")


def test_undo_at_a_question_with_boxes_brings_back_what_was_tried_at_the_stop_before(user):
    visit(user, '[[stop]]\ntitle = "P"\ntext = ""\nscenario = "gf13"\n', stop("recover"))
    user.paint(0)
    user.click("Next")
    assert panel_of(user).form.boxes[0].hasFocus()
    user.press("Ctrl+Z")
    assert (user.strip.isVisible(), user.erased[0]) == (True, 0)
