"""The web page in a real browser, the slides, and the notebook."""

import re
import shutil
import subprocess

import pytest
from selenium.webdriver import Keys

from guardspace.cli.main import main
from guardspace.engine import load
from guardspace.engine.decoding import narration
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.lessons import read_lesson
from guardspace.gui.export import slides
from guardspace.gui.notebook import show
from guardspace.gui.state.moment import USUAL_STYLE
from guardspace.gui.theme import Theme
from guardspace.gui.views.catalogue import PANEL_NAMES
from support.browser import CHROMIUM, DRIVER, Browser

pytestmark = pytest.mark.slow
HOSTILE = "</script><img src=x onerror=alert(1)> & <!-- $title"
LESSON = f"""title = "{HOSTILE}"
[[stop]]
title = "{HOSTILE}"
text = '{HOSTILE} costs, and $x_7$ is set'
scenario = "welcome"
pattern = "7v * 8v"
step = 1
line = 1
[[stop]]
title = "Sending"
text = "b"
scenario = "welcome"
panel = "encoder"
"""


@pytest.fixture(scope="module")
def browser():
    if not (CHROMIUM and DRIVER):
        pytest.skip("Chromium and its chromedriver are not installed")
    browser = Browser()
    yield browser
    browser.driver.quit()


@pytest.fixture
def render(qapp, tmp_path, brief):
    def run(source, name, *flags):
        assert main(["render", str(source), "-o", str(tmp_path / name), *flags]) == 0
        return tmp_path / name

    (tmp_path / "lesson.toml").write_text(LESSON, encoding="utf-8")
    return run


def test_keys_and_buttons_step_through_a_scenario(browser, render):
    browser.open(render("welcome", "page.html"))
    trace, strip = load("welcome").decode(), browser.picture("strip")
    browser.press(Keys.RIGHT, Keys.RIGHT, Keys.RIGHT, Keys.LEFT)
    assert browser["sentence"].text == narration.sentence(trace, trace.steps[1])
    assert browser.picture("strip", other_than=strip) != browser.picture("side")
    assert browser["badges"].text.split("\n") == ["✓ MDP", "✓ reverse-MDP", "✓ complete-MDP"]
    browser["back"].click()
    assert browser["label"].text == "step 1 of 9"
    browser.press(Keys.END)
    assert ("16 of 16" in browser["sentence"].text, browser["next"].is_enabled()) == (True, False)
    assert browser.driver.get_log("browser") == []


def test_a_lesson_on_a_phone_is_stepped_by_touch_and_its_text_stays_text(browser, render, tmp_path):
    browser.open(render(tmp_path / "lesson.toml", "page.html"), 390, 800, is_phone=True)
    assert browser["title"].text == HOSTILE
    assert browser["text"].text == f"{HOSTILE} costs, and x7 is set"
    assert browser.driver.execute_script("return document.images.length") == 2
    assert browser.driver.execute_script("return document.documentElement.scrollWidth") == 390
    browser.swipe("text", -120)
    browser.until(lambda: browser["label"].text == "step 1 of 1, line 2")
    browser["stop-after"].click()
    assert browser["label"].text.startswith("time 0")
    browser.swipe("text", 120)
    browser.until(lambda: browser["label"].text == "step 1 of 1, line 2")


def test_a_notebook_shows_a_trace_as_that_page(browser, qapp, tmp_path):
    (path := tmp_path / "cell.html").write_text(
        show(load("welcome").decode("forward"))._repr_html_(), encoding="utf-8-sig"
    )
    browser.open(path)
    assert not browser.driver.find_element("tag name", "img").is_displayed()
    browser.driver.switch_to.frame(0)
    browser["next"].click()
    assert "window therefore solves this erasure" in browser["sentence"].text
    assert browser.picture("side")


def test_a_notebook_that_drops_the_frame_shows_a_still_picture(browser, qapp, tmp_path):
    page = show(load("welcome"))
    (path := tmp_path / "cell.html").write_text(
        re.sub("<iframe.*</iframe>", "", page._repr_html_(), flags=re.DOTALL), encoding="utf-8-sig"
    )
    browser.open(path)
    picture = browser.driver.find_element("tag name", "img")
    assert (picture.is_displayed(), picture.get_property("naturalWidth")) == (True, 2000)
    assert "16 of 16" in browser.driver.find_element("tag name", "body").text
    assert page._repr_png_().startswith(b"\x89PNG")


def test_a_notebook_shows_a_code_as_its_matrices():
    shown = load("gf13").code._repr_latex_()
    assert r"H(z) = \begin{bmatrix}2 + z + z^{2} & 2 + 12z + z^{2}\end{bmatrix}" in shown
    assert len(load("iv.1").code._repr_latex_()) < 600


def test_the_papers_lesson_is_one_small_page_that_asks_for_nothing_and_finds_a_number(
    browser, render
):
    page = (path := render("paper", "paper.html")).read_text(encoding="utf-8")
    assert len(page.encode()) < 5_000_000
    assert not re.search(r"""(?:src|href)=["'](?!data:)|https?://|url\(|@import""", page)
    browser.open(path)
    browser["find"].send_keys("iv.5")
    assert browser["title"].text == "IV.5 The backward window"


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler's pdftotext is not installed")
def test_slides_have_a_page_for_each_step(render):
    slides = render("welcome", "slides.pdf", "--figure", "slides")
    pages = subprocess.check_output(["pdftotext", slides, "-"], encoding="utf-8").split("\f")[:-1]
    assert [re.search(r"step (\d) of 9", page)[1] for page in pages] == list("0123456789")
    assert "det A" in pages[2]


def test_a_figures_title_can_be_left_out(render):
    titled, bare = (
        render("welcome", f"{len(each)}.svg", *each).read_text(encoding="utf-8")
        for each in ([], ["--no-title"])
    )
    assert [each.count("Half lost") for each in (titled, bare)] == [2, 1]  # One is its <title>.


def test_a_systems_latex_has_the_checks_and_the_received_values(render, tmp_path):
    (path := tmp_path / "small.toml").write_text(
        '[code]\nfield = "GF(5)"\nparity_check = [["1 + z", "1 + 2z"]]\n'
        '[received]\nvalues = "1 4 4 * 4 3"',
        encoding="utf-8",
    )
    formula = " ".join(
        render(path, "system.tex", "--figure", "system").read_text(encoding="utf-8").split()
    )
    assert (
        r"1 & 2 & 1 & 1 \end{array}\right] \left[\begin{array}{c} 1 \\ 4 \\ 4 \\ x_{3}" in formula
    )


def test_the_window_exports_the_lesson_that_is_open(user, tmp_path):
    (path := tmp_path / "lesson.toml").write_text(LESSON, encoding="utf-8")
    user.drop(path)
    user.choose("Export a page or slides…")
    dialog = user.dialog
    user.click("Web page…")
    user.name_file(tmp_path / "out")
    user.qtbot.waitUntil(lambda: not dialog.is_busy, timeout=60_000)
    assert dialog.status.text().startswith("Saved")
    assert '"title":"Sending"' in (tmp_path / "out.html").read_text(encoding="utf-8")


def test_a_stop_on_a_minor_gives_its_verdict_on_one_slide(qapp):
    text = '[[stop]]\ntitle = "$H_0$"\ntext = ""\nscenario = "binary"\npanel = "minors"\n'
    lesson = read_lesson(
        text + "minor = { j = 2, columns = [1, 2, 4] }\n" + LESSON.partition("\n")[2], PANEL_NAMES
    )
    deck = slides.deck_of(lesson, Theme("light"), USUAL_STYLE, Progress())
    (slide,) = deck.parts[0].slides
    assert (deck.parts[0].title, slide.sentence[:28]) == ("H₀", "This non-trivial minor is 0,")
    assert [part.slides[0].label for part in deck.shortened().parts[1:]] == [
        "step 1 of 1, line 1",
        "time 0 of 15",
    ]


@pytest.mark.parametrize("panel", ["encoder", "sliding", "reverse", "system"])
def test_a_stops_slide_has_the_windows_sentence(user, panel):
    text = f'[[stop]]\ntitle = "a"\ntext = ""\nscenario = "opening"\nstep = 3\npanel = "{panel}"'
    lesson = read_lesson(text, PANEL_NAMES)
    (part,) = slides.deck_of(lesson, Theme(), USUAL_STYLE, Progress()).parts
    user.window.teaching.visit(lesson, 0)
    user.settle()
    assert part.slides[part.start].sentence == user.window.stage.sentence.plain


def test_a_stops_slides_begin_at_its_line(qapp):
    lesson = read_lesson(LESSON.replace("line = 1", "line = 3"), PANEL_NAMES)
    part = slides.deck_of(lesson, Theme(), USUAL_STYLE, Progress()).parts[0]
    assert part.slides[part.start].label == "step 1 of 1, line 3"


ASKING = """[[stop]]
title = "Asked"
text = "Told later"
scenario = "gf13"
pattern = "4v 3* 9v"
panel = "checks"
step = 1
present = "picture"
[stop.question]
ask = "forward"
text = "Which <b>window</b>?"
"""


def test_the_page_and_the_slides_show_a_question_before_its_answer(browser, render, tmp_path):
    (lesson := tmp_path / "asking.toml").write_text(ASKING, encoding="utf-8")
    browser.open(render(lesson, "page.html"))
    seen = []
    for _ in range(3):
        seen.append([browser[name].text for name in ("sentence", "text", "badges")])
        browser.press(Keys.PAGE_DOWN)
    assert seen[0] == ["Which <b>window</b>?", "", ""]
    assert seen[1][0].startswith("Answer. The forward window on blocks 2–4")
    assert (seen[1][1:], "MDP" in seen[2][2]) == (["Told later", ""], True)
    if shutil.which("pdftotext"):
        text = subprocess.check_output(["pdftotext", render(lesson, "slides.pdf"), "-"]).decode()
        pages = text.split("\f")[:-1]
        assert [("Answer" in each, "Told later" in each) for each in pages] == [
            (False, False),
            (True, True),
            (False, True),
        ]


def test_one_picture_for_each_stop_keeps_the_answer_and_a_released_predict_stop_exports(qapp):
    released = (
        '[[stop]]\ntitle = "a"\ntext = ""\nscenario = "gf13"\npattern = "8v"\npanel = "predict"'
    )
    lesson = read_lesson(ASKING.replace('present = "picture"', "") + released, PANEL_NAMES)
    asked, refused = slides.deck_of(lesson, Theme(), USUAL_STYLE, Progress()).shortened().parts
    assert [each.label for each in asked.slides] == ["question", "answer", "step 1 of 1"]
    assert refused.text.startswith("This question cannot be asked here. Nothing is erased")
