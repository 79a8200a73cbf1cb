"""The page Fatal patterns, used with the pointer and the keyboard."""

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from guardspace.engine import load
from guardspace.engine.studies import defeats
from guardspace.gui import theme
from guardspace.gui.drawing import shapes
from support import oracles


def place(panel, row, column=None):
    """On a row's strip, or on its outcome for one code."""
    at = panel.list.measures
    x = at.strip + 4 if column is None else at.columns + (column + 0.5) * at.column
    return QPoint(round(x), round(panel.list.top_of(row) + at.row / 2))


def test_pointing_shows_the_hidden_codeword_and_a_click_decodes_the_pattern(launch, monkeypatch):
    user = launch(load("three-codes"))
    panel, gf11 = user.panel("patterns"), load("gf11").code
    image, paper = panel.list.viewport().grab().toImage(), theme.current().colour("paper")
    stands_out = [image.pixelColor(5, place(panel, row).y()) != paper for row in range(3)]
    assert stands_out == [False, True, False]

    QTest.mouseMove(panel.list.viewport(), place(panel, 1))
    user.settle()
    written, y = [], place(panel, 1).y()
    with monkeypatch.context() as patch:
        patch.setattr(shapes, "text", lambda _, area, words, *__: written.append((area, words)))
        panel.list.viewport().grab()
    word = [
        int(words) for area, words in written if words.isdigit() and area.top() < y < area.bottom()
    ]
    assert np.flatnonzero(word).tolist() == [0, 1, 2, 4, 6, 7]
    assert not np.any(oracles.syndrome(gf11, np.array(word)))
    assert "GF(11)" in panel.caption.plain

    user.drag(panel.list.viewport(), place(panel, 1))
    trace = user.session.trace
    assert (str(trace.code.field), trace.strategy, len(trace.lost)) == ("GF(11)", "optimal", 6)
    assert not panel.isVisible()
    panel = user.panel("patterns")
    user.drag(panel.list.viewport(), place(panel, 1, column=1))
    assert (str(user.session.trace.code.field), len(user.session.trace.lost)) == ("GF(7)", 0)


def test_a_decoder_and_a_setting_are_chosen_and_the_keys_reach_the_last_row(launch):
    user = launch(load("three-codes"))
    panel = user.panel("patterns")
    user.select(panel.decoder, "Forward and backward")
    user.select(panel.setting, "Lost past")
    assert "within 7 blocks" in panel.caption.plain
    user.click("Only where the codes differ")
    rows = panel.display.picture.rows
    assert {row.fates[1:] for row in rows} == {("recovered", "recovered")}
    panel.list.setFocus()
    for _ in rows:
        QTest.keyClick(panel.list, Qt.Key.Key_Down)
    assert panel.list.viewport().rect().contains(place(panel, len(rows) - 1))
    user.press("Right")
    assert "using backward windows" in panel.caption.plain
    user.press("Return")
    scenario = user.session.scenario
    (label,) = scenario.pattern.labels
    erased = np.flatnonzero(scenario.pattern.erased[label.start :])
    assert (tuple(erased), scenario.strategy) == (rows[-1].positions, "bidirectional")


def test_cancel_keeps_what_was_found_and_says_how_far_that_is_exhaustive(launch, monkeypatch):
    def endless_from_eight(survey, progress, plain=defeats.continued):
        while survey.exhausted == 7:
            progress.check()
        return plain(survey, progress)

    monkeypatch.setattr(defeats, "continued", endless_from_eight)
    user = launch(load("gf13"))
    user.window.workspaces.bring_forward("patterns")
    panel = user.window.workspaces.panel("patterns")
    user.qtbot.waitUntil(lambda: panel.busy.isVisible() and "up to 7" in panel.caption.plain)
    user.click(panel.busy.cancel)
    assert len(panel.display.picture.rows) == 5
    assert "every pattern with up to 7 erasures" in panel.caption.plain
