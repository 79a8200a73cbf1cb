from xml.etree import ElementTree

from PIL import Image
from PySide6.QtWidgets import QApplication


def test_what_is_on_screen_is_saved_and_copied(user, tmp_path):
    user.press("Right", "Ctrl+E")
    dialog = user.dialog
    user.click("Animated GIF…")
    user.name_file(tmp_path / "run")
    with Image.open(tmp_path / "run.gif") as animation:
        assert animation.n_frames > 10
    user.select(dialog.which, "The system of step 1")
    user.click("Copy LaTeX")
    assert "x_{3}" in QApplication.clipboard().text()
    user.click("Copy picture")
    assert QApplication.clipboard().image().size() == dialog.figure.size * 2


def test_in_compare_the_chart_is_offered_before_the_strip(user):
    chart = user.panel("burst-map").display.picture
    user.press("Ctrl+E")
    assert user.dialog.which.currentText() == chart.title


def test_a_plot_is_saved_as_vectors_that_any_reader_draws_alike(user, tmp_path):
    user.panel("burst-lengths")
    user.press("Ctrl+E")
    user.select(user.dialog.which, "Burst lengths")
    user.click("SVG…")
    user.name_file(tmp_path / "plot")
    root = ElementTree.parse(tmp_path / "plot.svg").getroot()
    runs = (each.text for each in root.findall(".//{*}text"))
    assert "the channel, in theory" in "".join(runs)
    assert not root.findall(".//{*}image")
    stretched = [
        group
        for group in root.findall(".//{*}g")
        if group.find("{*}polyline") is not None
        and not group.get("transform", "matrix(1,").startswith("matrix(1,")
    ]
    assert not stretched
