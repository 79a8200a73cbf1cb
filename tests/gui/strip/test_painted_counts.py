"""What Counts paints beneath the strip, and when it stands in the place of the matrix."""

import csv
import io
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from guardspace.engine import load
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.trials import Trial
from guardspace.engine.progress import Progress
from guardspace.gui.export import figures, formats
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip import stacks
from guardspace.gui.strip.frames import Frames
from guardspace.gui.strip.layout import BENEATH
from guardspace.gui.strip.painter import layout_of, paint_strip
from guardspace.gui.strip.scene import Scene
from guardspace.gui.theme import Theme
from support.painted import COLOURS, Painted, figure, on_screen, output_of, slide
from support.transmissions import BINARY, EVERY_MOVE, TWO_CHECKS

pytestmark = pytest.mark.usefixtures("qapp")


def heights(painted, colour, xs, below):
    """Of the slanting or level line of this colour, wherever it passes these places."""
    lines = [
        each
        for each in painted.lines
        if each.colour == colour and each.x1 > each.x0 and min(each.y0, each.y1) > below
    ]
    passing = (next(each for each in lines if each.x0 - 1 <= x <= each.x1 + 1) for x in xs)
    return np.array([np.interp(x, e[0:3:2], e[1:4:2]) for x, e in zip(xs, passing, strict=True)])


@pytest.mark.parametrize(
    ("sending", "done"), [(EVERY_MOVE, 2), (EVERY_MOVE, 3), (EVERY_MOVE, 5), (TWO_CHECKS, 1)]
)
def test_the_lines_count_erasures_and_checks_away_from_the_guard_space(sending, done):
    painted, columns = sending.figure("counts", done)
    step, n = sending.steps[done - 1], sending.n
    symbols = sending.symbols_of(step)[:: 1 if step["kind"] == "forward" else -1]
    window = symbols[-(step["j"] + 1) * n :]
    sizes = range(step["j"] + 2)
    xs = [columns.x(window.start + (window.step < 0) + s * n * window.step) for s in sizes]
    erasures = [len(step["unknown"].intersection(window[: s * n])) for s in sizes]
    checks = [s * len(sending.parity_check) for s in sizes]
    headline = painted.text(f"{erasures[-1]} erasures? [≤>] {checks[-1]} checks?")
    colour, top = getattr(COLOURS, step["kind"]), headline.y - 12
    of_checks = heights(painted, colour, xs, top)
    unit = (of_checks[0] - of_checks[-1]) / checks[-1]
    assert unit > 10
    for ys, counts in ((of_checks, checks), (heights(painted, COLOURS.erased, xs, top), erasures)):
        assert (of_checks[0] - ys) / unit == pytest.approx(counts, abs=0.1)
    assert painted.text("erasures so far").colour == COLOURS.erased
    assert painted.text("checks so far").colour == colour


def test_a_restart_shows_both_ends_and_names_the_crowded_one():
    window = '{ kind = "restart", block = 5, j = 4 }'
    scenario = EVERY_MOVE.by_encoder(pattern="10v 2* 32v")
    painted = slide(scenario, panel='"counts"', window=window)
    left, right = (painted.text(f"erasures from the {end}") for end in ("left", "right"))
    assert left.y < right.y
    assert painted.text("crowded: 2 > 1").y < right.y
    painted.text("but the left end is crowded")


def test_a_size_whose_counts_fit_in_vain_is_named():
    painted = figure(BINARY.by_encoder(pattern="6v 3* 15v"), "counts", 1)
    painted.text("○ enough checks at j = 2,")
    painted.text("but a minor is zero")


def test_before_the_first_step_each_block_has_a_bar_for_the_window_that_begins_there():
    painted, columns = EVERY_MOVE.figure("load")
    level = painted.text("5 checks").y
    floor = painted.text("erasures in the window of 10 symbols.*").y
    bars = [box for box in painted.boxes if level < box.bottom < floor and box.bottom > floor - 20]
    unit = (bars[0].bottom - level) / 5
    shown = {columns.span(box).start: round((box.bottom - box.top) / unit) for box in bars}
    loads = {at: int(EVERY_MOVE.erased[at : at + 10].sum()) for at in range(0, 44, 2)}
    assert shown == {at: count for at, count in loads.items() if count}
    assert len({(box.fill, box.top < level - unit / 2) for box in bars}) == 2


@pytest.mark.parametrize(
    ("sending", "pattern", "finding"),
    [
        (EVERY_MOVE, "6v 5* 33v", r".* 5 erasures ≤ 5, so all .* \(Corollary III.2\)"),
        (EVERY_MOVE, "6v 6* 32v", ".* 6 erasures > 5 checks, so nothing is guaranteed"),
        (BINARY, "6v 3* 15v", r".* 3 erasures ≤ 3, so all .* \(Theorem III.1\)"),
        (BINARY, "6v 5* 13v", ".* 5 erasures ≤ 5 checks, but this code guarantees only 3"),
    ],
)
def test_the_fullest_window_is_held_against_the_column_distance(sending, pattern, finding):
    figure(sending.by_encoder(pattern=pattern), "load").text(finding)


def test_the_numbers_of_both_figures_can_be_written_as_csv():
    def rows(*options):
        text = output_of("render", EVERY_MOVE.by_checks(), "--figure", *options, suffix=".csv")
        return list(csv.DictReader(io.StringIO(text.lstrip("\ufeff"))))

    too_many = [row for row in rows("load") if row["series"] == "too many"]
    assert (too_many[2]["first block of the window"], too_many[2]["erasures"]) == ("2", "7")
    assert [
        (row["position"], row["erasures"], row["checks"]) for row in rows("counts", "--step", 1)
    ] == [
        ("2", "0", "0"),
        ("4", "1", "1"),
    ]


def frame_of(name, done, trial=None):
    scenario = load(name)
    moment = Moment(scenario, scenario.decode())
    cursor = moment.cursor.at_step(done).trying(trial).switching("counts", True)
    return Frames(Progress).of(moment.seen_from(cursor), stacks.CHECKS)


def beneath(frame, height, place=None):
    """The texts of Counts in a row of this height, and that row."""
    theme = Theme()
    least = layout_of(frame, theme, 980).least_height
    layouts = (layout_of(frame, theme, 980, least + more) for more in range(-150, 400, 4))
    layout = next(each for each in layouts if each[BENEATH].height() >= height)
    scene = Scene(theme, layout, frame.view_for_step(frame.whole), place or frame.placement)
    shot = figures.strip_figure("", frame, theme, 980)
    only = replace(frame, parts={"counts": frame.parts["counts"]})
    shot = replace(shot, title="", body=lambda painter: paint_strip(painter, only, scene))
    return Painted(formats.as_svg(shot)).texts, layout[BENEATH]


@pytest.mark.parametrize(
    ("name", "done", "trial"),
    [
        *(("welcome", done, None) for done in (1, 3, 5, 7)),
        ("welcome", 0, Trial(Kind.FORWARD, 0, 1)),
        ("welcome", 0, Trial(Kind.BACKWARD, 14, 1)),
        ("welcome", 0, Trial(Kind.RESTART, 5, 4)),
        ("nasa", 1, None),
        ("iv.1", 1, None),
        ("vi.7", 0, Trial(Kind.RESTART, 36, 24)),
    ],
)
def test_in_a_low_row_every_line_keeps_its_name_and_no_labels_overlap(name, done, trial):
    frame = frame_of(name, done, trial)
    texts, row = beneath(frame, 110)
    names = [each.words.split()[0] for each in texts]
    plots = 2 if frame.step.kind is Kind.RESTART else 1
    assert (names.count("erasures"), names.count("checks")) == (plots, plots)
    assert any(each.words.startswith(f"{frame.step.erasures} erasure") for each in texts)
    assert all(row.left() - 1 <= each.left and each.right <= row.right() + 1 for each in texts)
    for one, other in combinations(texts, 2):
        assert abs(one.y - other.y) >= 14 or one.right <= other.left or other.right <= one.left


def test_the_plot_slides_with_the_window():
    frame = frame_of("welcome", 3)
    start, stop = frame.placement.window
    places = frame.placement, replace(frame.placement, window=(start - 4, stop - 4))
    (there, row), (on_the_way, _) = (beneath(frame, 200, each) for each in places)
    cell = row.width() / (frame.whole[1] - frame.whole[0])
    assert there[0].x - on_the_way[0].x == pytest.approx(4 * cell, abs=1)


def shown_beneath(user):
    return [name for name in ("checks", "counts") if name in user.strip.frame]


def test_counts_come_first_where_the_matrix_is_illegible_and_c_changes_over(user):
    for name, first, second in (("iii.6", "counts", "checks"), ("welcome", "checks", "counts")):
        user.open_example(name)
        user.press("Home", "Right")
        assert shown_beneath(user) == [first]
        user.press("C")
        assert shown_beneath(user) == [second]
    on_screen(user.strip.viewport()).text("erasures so far")
    user.press("A")
    assert shown_beneath(user) == ["checks"]
    user.press("A")
    assert shown_beneath(user) == ["counts"]


@pytest.mark.parametrize("panel", ["counts", "load"])
def test_a_stop_may_name_counts_as_its_panel(user, panel):
    slide(EVERY_MOVE.by_checks(), panel=f'"{panel}"', step=1).text("erasures so far")
    user.panel(panel)
    assert (shown_beneath(user), user.window.workspaces.in_front) == (["counts"], "checks")
    user.press("C")
    assert shown_beneath(user) == ["checks"]


def test_the_figure_checks_keeps_the_matrix_at_any_size():
    scenario = (
        EVERY_MOVE.by_checks("").partition("[received]")[0] + '[received]\npattern = "4v * 395v"'
    )
    words = {
        name: [each.words for each in figure(scenario, name).texts] for name in ("checks", "counts")
    }
    assert ("checks so far" in words["checks"], "checks so far" in words["counts"]) == (False, True)
