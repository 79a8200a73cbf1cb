"""What is painted for each symbol: its cell, the rows around it, the legend and the overview."""

import itertools

import galois
import numpy as np
import pytest

from guardspace.engine.files.library import load
from support import oracles
from support.painted import COLOURS, Columns, figure, on_screen, slide
from support.transmissions import BINARY, EVERY_MOVE, TWO_CHECKS, TWO_INPUTS

pytestmark = pytest.mark.usefixtures("qapp")
END = 13  # the steps of EVERY_MOVE
STEPS = [0, 2, 5, 7, END]


def colours_of(states):
    return [getattr(COLOURS, each) for each in states]


def values_in(painted, columns):
    return columns.words(painted.level_with(columns.cells[0].y))


@pytest.mark.parametrize("done", STEPS)
def test_a_cell_has_its_value_once_known_and_the_colour_and_mark_of_its_state(done):
    painted, columns = EVERY_MOVE.figure("strip", done)
    states = EVERY_MOVE.states_after(done)
    assert [cell.fill for cell in columns.cells] == colours_of(states)
    known = {
        p: str(v) for p, v in enumerate(EVERY_MOVE.sent) if states[p] not in ("erased", "lost")
    }
    assert values_in(painted, columns) == known | dict.fromkeys([-2, -1, 44, 45], "0")
    for cell, state in zip(columns.cells, states, strict=True):
        headings = [mark.heading for mark in painted.marks if cell.holds(mark.x, mark.y)]
        assert headings == {"forward": [1], "backward": [-1], "restart": [0]}.get(state, [])
        strokes = [line for line in painted.lines if cell.holds(line.x0, line.y0)]
        assert len(strokes) == {"erased": 3, "lost": 2}.get(state, 0)


def test_the_zeros_beyond_the_ends_have_dashed_cells_and_blocks_stand_apart():
    painted, columns = TWO_CHECKS.figure("strip", 0)
    dashed = [columns.position(box) for box in painted.boxes if box.is_dashed]
    assert dashed == [-3, -2, -1, 21, 22, 23]
    gaps = [after.left - before.right for before, after in itertools.pairwise(columns.cells)]
    assert [p for p, gap in enumerate(gaps, 1) if gap > 2] == list(range(3, 21, 3))


def test_the_elements_of_an_extension_field_are_written_as_powers():
    field = galois.GF(8, irreducible_poly="x^3 + x + 1", compile="python-calculate")
    message = galois.Poly([5, 1, 7, 3, 6], field, order="asc")
    outputs = [message * galois.Poly(each, field, order="asc") for each in ([1, 2], [3, 1])]
    sent = field([each.coefficients(6, "asc") for each in outputs]).T.ravel()
    painted = figure(
        'format = 1\n[code]\nfield = "GF(8)"\nmodulus = "x^3 + x + 1"\n'
        'generator = [["1 + a z", "a^3 + z"]]\n'
        '[received]\nmessage = "a^6 1 a^5 a^3 a^4"\npattern = "4v 2* 6v"',
        "strip",
    )
    powers = dict(
        zip(
            (field(2) ** np.arange(7)).tolist(),
            ["1", "α", "α²", "α³", "α⁴", "α⁵", "α⁶"],
            strict=True,
        )
    )
    shown = values_in(painted, Columns.of(painted, 12, 2))
    assert [shown[p] for p in range(12)] == [powers.get(each, "0") for each in sent.tolist()]


@pytest.mark.parametrize("sending", [EVERY_MOVE, TWO_CHECKS])
def test_the_ruler_numbers_each_block_under_its_middle(sending):
    painted, columns = sending.figure("strip", 0)
    name, *numbers = painted.level_with(painted.text("block").y)
    assert name.y > columns.cells[0].bottom
    assert [each.words for each in numbers] == list(map(str, range(len(sending.sent) // sending.n)))
    for block, number in enumerate(numbers):
        assert number.x == pytest.approx(columns.x((block + 0.5) * sending.n), abs=1.5)


def test_a_label_spans_its_run_and_counts_its_symbols():
    scenario = EVERY_MOVE.by_encoder(pattern="3v A:(4* v 2*) 9v B:12* 13v")
    painted, columns = EVERY_MOVE.figure("strip", 0, scenario)
    for name, start, stop in (("A", 3, 10), ("B", 19, 31)):
        label = painted.text(rf"\({name}\) {stop - start}")
        assert label.x == pytest.approx(columns.x((start + stop) / 2), abs=1.5)
        ticks = [
            each.x0 for each in painted.lines if each.x0 == each.x1 and 0 < each.y1 - label.y < 22
        ]
        assert all(any(abs(x - columns.x(end)) <= 3 for x in ticks) for end in (start, stop))


@pytest.mark.parametrize("done", STEPS)
def test_the_legend_names_the_states_so_far_and_the_tally_counts_what_is_recovered(done):
    painted, _ = EVERY_MOVE.figure("strip", done)
    states, erased = EVERY_MOVE.states_after(done), EVERY_MOVE.erased.sum()
    *names, tally = painted.level_with(painted.text("received").y)
    swatches = sorted(box for box in painted.boxes if abs(box.y - tally.y) < 3)
    legend = {name.words: box.fill for name, box in zip(names, swatches, strict=True)}
    assert legend == {
        "given up" if each == "lost" else each: getattr(COLOURS, each)
        for each in {"erased", *states}
    }
    recovered = erased - states.count("erased") - states.count("lost")
    ending = f", Φ = {recovered / erased:.3f}" if done == len(EVERY_MOVE.steps) else ""
    assert tally.words == f"{recovered} of {erased} recovered{ending}"


def test_what_waits_longer_than_the_deadline_is_painted_late_and_not_counted():
    code, erased, deadline = EVERY_MOVE.code, EVERY_MOVE.erased, 4
    scenario = EVERY_MOVE.by_checks(f'strategy = "optimal"\ndeadline = {deadline}')
    painted, columns = EVERY_MOVE.figure("strip", None, scenario)
    in_time = {
        each
        for each in np.flatnonzero(erased).tolist()
        if each in oracles.determined_on_arrival(code, erased, each + deadline)
    }
    late = {p for p, cell in enumerate(columns.cells) if cell.fill == COLOURS.late}
    assert late == oracles.determined(code, erased) - in_time != set()
    painted.text(f"{len(in_time)} of {erased.sum()} within T = {deadline}, Φ = .*")


def test_a_long_strip_shows_runs_and_its_overview_frames_the_part_in_view():
    bursts = [range(30, 33), range(200, 240), range(301, 302), range(470, 474)]
    pattern = "".join("*" if any(p in each for each in bursts) else "v" for p in range(600))
    painted = slide(EVERY_MOVE.by_encoder(pattern=pattern), panel='"checks"', view=[150, 350])
    overview, strip = (
        box
        for box in sorted(painted.boxes, key=lambda box: box.top)
        if box.fill == COLOURS.received and box.right - box.left > 500
    )

    def erased_in(band, start, stop):
        pitch = (band.right - band.left) / (stop - start)
        runs = (box for box in painted.boxes if box.fill == COLOURS.erased and box.top == band.top)
        return [start + (x - band.left) / pitch for box in runs for x in (box.left, box.right)]

    assert erased_in(strip, 150, 350) == pytest.approx([200, 240, 301, 302], abs=0.3)
    ends = [end for each in bursts for end in (each.start, each.stop)]
    assert erased_in(overview, 0, 600) == pytest.approx(ends, abs=2)
    (frame,) = (
        box for box in painted.boxes if box.outline != "none" and box.holds(box.x, overview.y)
    )
    scale = 600 / (overview.right - overview.left)
    in_view = [(x - overview.left) * scale for x in (frame.left, frame.right)]
    assert in_view == pytest.approx([150, 350], abs=2)


def message_in(painted, columns, n):
    """The row above the strip: for each block, its cells from left to right."""
    row = next(
        row for row in painted.rows_of_boxes() if any(b.fill == COLOURS.message for b in row)
    )
    assert row[0].bottom < columns.cells[0].top
    cells = [box for box in row if box.fill != "none" or box.is_dashed]
    blocks = itertools.groupby(cells, lambda box: (box.x - columns.x(0)) // (n * columns.pitch))
    return {int(block): list(boxes) for block, boxes in blocks}


def words_in(painted, cells):
    return [text.words for cell in cells for text in painted.inside(cell)]


@pytest.mark.parametrize(("sending", "time"), [(BINARY, 3), (TWO_INPUTS, 2)])
def test_the_encoder_has_made_the_codeword_up_to_the_block_under_the_entering_symbols(
    sending, time
):
    painted, columns = sending.figure("path", time, sending.by_encoder())
    n, made = sending.n, (time + 1) * sending.n
    assert values_in(painted, columns) == dict(enumerate(map(str, sending.sent[:made])))
    (bar,) = (box for box in painted.boxes if box.fill == COLOURS.accent)
    assert columns.span(bar) == range(time * n, made)
    assert words_in(painted, [bar]) == [f"block {time}"]

    message, length = message_in(painted, columns, n), len(sending.message)
    tail = [[0] * len(sending.generator)] * (len(sending.sent) // n - length)
    assert {block: words_in(painted, cells) for block, cells in message.items()} == {
        block: list(map(str, row)) for block, row in enumerate(sending.message + tail)
    }
    assert [cells[0].is_dashed for cells in message.values()] == [False] * length + [True] * len(
        tail
    )
    entering = [box.x for box in painted.boxes if box.outline == COLOURS.message]
    assert entering == [cell.x for cell in message[time]]


def readable(sending, states):
    """The times whose message symbol is determined by one unbroken run of known symbols."""
    units = np.eye(len(sending.message), dtype=int)
    rows = np.transpose([sending.encode(unit[:, None]) for unit in units])
    runs = itertools.groupby(range(len(rows)), lambda p: states[p] not in ("erased", "lost"))
    reduced = (oracles.reduced(sending.code.field, rows[list(run)]) for known, run in runs if known)
    return {row.index(1) for each in reduced for row in each if np.count_nonzero(row) == 1}


@pytest.mark.parametrize("done", [1, 5, END])
def test_the_message_heals_as_the_symbols_are_recovered(done):
    painted, columns = EVERY_MOVE.figure(
        "checks", done, EVERY_MOVE.by_encoder('show = ["message"]')
    )
    message = message_in(painted, columns, 2)
    known = readable(EVERY_MOVE, EVERY_MOVE.states_after(done))
    at_first = readable(EVERY_MOVE, EVERY_MOVE.states_after(0))
    for time, (value,) in enumerate(EVERY_MOVE.message):
        (cell,) = message[time]
        assert words_in(painted, [cell]) == ([str(value)] if time in known else [])
        assert cell.fill == (COLOURS.message if time in known else COLOURS.erased)
        assert time not in known or (cell.opacity > 0.3) == (time not in at_first)


def test_the_second_codeword_stands_under_lost_symbols_and_passes_every_check(launch, tmp_path):
    (path := tmp_path / "lost.toml").write_text(EVERY_MOVE.by_checks(), encoding="utf-8")
    user = launch(load(path))
    user.press("End", "W", "F")
    painted = on_screen(user.strip.viewport())
    columns = Columns.of(painted, 44, 2)
    name = painted.text("second codeword.*")
    other = columns.words([each for each in painted.level_with(name.y) if each != name])
    assert set(other) == {
        p for p, state in enumerate(EVERY_MOVE.states_after(END)) if state == "lost"
    }
    assert all(int(value) != EVERY_MOVE.sent[p] for p, value in other.items())
    word = [int(other.get(p, value)) for p, value in enumerate(EVERY_MOVE.sent)]
    assert not any(oracles.syndrome(EVERY_MOVE.code, word))
