"""What is painted of the parity checks: the matrix under the strip, its equations and working."""

import re
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from guardspace.engine.files.library import load
from support import oracles
from support.painted import COLOURS, Columns, figure, on_screen, slide
from support.transmissions import EVERY_MOVE, TWO_CHECKS

pytestmark = pytest.mark.usefixtures("qapp")
STEPS = [(EVERY_MOVE, 2), (EVERY_MOVE, 5), (EVERY_MOVE, 7), (TWO_CHECKS, 1)]
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def name_of(position):
    return "x" + str(position).translate(SUBSCRIPTS)


def rows_in(painted, columns):
    """The rows of the matrix from the top down, each as its box and its name in the margin."""
    names = [t for t in painted.texts if t.x < 66 and re.fullmatch(r"(check )?\d\S*", t.words)]
    below = [box for box in painted.boxes if box.opacity < 1 and box.top > columns.cells[0].bottom]
    return [
        (max((b for b in below if abs(b.y - name.y) < 3), key=lambda b: b.right - b.left), name)
        for name in sorted(names, key=lambda name: name.y)
    ]


def checks_of(sending, times):
    return [(time, row) for time in times for row in range(len(sending.parity_check))]


def window_checks(sending, step):
    """Those that lie wholly inside a step's blocks."""
    memory = len(sending.parity_check[0][0]) - 1
    return checks_of(sending, range(step["blocks"][0] + memory, step["blocks"][1]))


def system_of(sending, step):
    """The unknowns of a step, and its rows of [A | b]."""
    unknowns = sorted(step["unknown"].intersection(sending.symbols_of(step)))
    known = {p: value for p, value in enumerate(sending.sent) if p not in unknowns}
    rows = []
    for check in (sending.check(*each) for each in window_checks(sending, step)):
        total = sum(coefficient * known.get(p, 0) for p, coefficient in check.items())
        rows.append([*(check.get(p, 0) for p in unknowns), -total % sending.p])
    return unknowns, rows


def equation_beside(painted, box, name):
    outside = (t for t in painted.level_with(box.y) if t != name and not box.holds(t.x, t.y))
    return "".join(each.words for each in outside)


@pytest.mark.parametrize(("sending", "done"), STEPS)
def test_each_entry_stands_under_the_symbol_that_it_multiplies(sending, done):
    painted, columns = sending.figure("checks", done)
    step, rows = sending.steps[done - 1], rows_in(painted, columns)
    memory = len(sending.parity_check[0][0]) - 1
    checks = checks_of(sending, range(len(sending.sent) // sending.n + memory))
    in_view = columns.words(painted.level_with(columns.cells[0].y))
    in_view = range(min(in_view), max(in_view) + 1)
    for (box, name), (time, row) in zip(rows, checks, strict=True):
        entries = [each for each in painted.inside(box) if each != name]
        is_in_hand = (time, row) in window_checks(sending, step)
        expected = {p: str(c) for p, c in sending.check(time, row).items() if p in in_view}
        assert columns.words(entries) == expected
        assert re.fullmatch(rf"(check )?{time}\D?.?", name.words)
        assert box.outline == (getattr(COLOURS, step["kind"]) if is_in_hand else "none")
        assert name.colour == (box.outline if is_in_hand else COLOURS.muted)
        stressed = {columns.position(each) for each in entries if each.colour == COLOURS.erased}
        assert stressed == (step["unknown"] & set(expected) if is_in_hand else set())
    assert len({name.words for _, name in rows}) == len(rows)


@pytest.mark.parametrize(("sending", "done"), STEPS)
def test_an_unknown_is_named_and_its_column_is_shaded_down_to_its_last_check(sending, done):
    painted, columns = sending.figure("checks", done)
    step, rows = sending.steps[done - 1], rows_in(painted, columns)
    own = system_of(sending, step)[0]
    names = painted.level_with(min(t.y for t in painted.texts if t.words == name_of(own[0])))
    assert columns.words(names) == {p: name_of(p) for p in own}

    shades = [b for b in painted.boxes if b.opacity == 1 and b.top < names[0].y < b.bottom]
    shades = {columns.span(box): box for box in shades if box.top >= columns.cells[0].bottom - 1}
    guards = [list(each) for each in shades if len(each) > 1]
    symbols, size = list(sending.symbols_of(step)), len(sending.check(0)) - sending.n
    assert guards == {"forward": [symbols[:size]], "backward": [symbols[-size:]]}.get(
        step["kind"], []
    )
    for guard in (box for span, box in shades.items() if len(span) > 1):
        in_hand = (box for box, _ in rows if box.outline != "none")
        reaching = [
            box for box in in_hand if min(box.right, guard.right) > max(box.left, guard.left) + 3
        ]
        assert guard.bottom == pytest.approx(reaching[-1].bottom, abs=2)
    shades = {span.start: box for span, box in shades.items() if len(span) == 1}
    assert set(shades) == step["unknown"]
    for position, shade in shades.items():
        last = [box for box, _ in rows if box.holds(shade.x, box.y)][-1]
        assert shade.bottom == pytest.approx(last.bottom, abs=2)
        assert (shade.fill == shades[own[0]].fill) == (position in own)
    others = [shade.fill for position, shade in shades.items() if position not in own]
    assert shades[own[0]].fill < min(others), "the step's own columns are the darker ones"


@pytest.mark.parametrize(("sending", "done"), STEPS)
def test_each_check_of_the_window_has_its_equation_beside_it(sending, done):
    painted, columns = sending.figure("checks", done)
    unknowns, system = system_of(sending, sending.steps[done - 1])
    in_hand = [(box, name) for box, name in rows_in(painted, columns) if box.outline != "none"]
    for (box, name), (*a, b) in zip(in_hand, system, strict=True):
        terms = [f"{c if c > 1 else ''}{name_of(p)}" for c, p in zip(a, unknowns, strict=True) if c]
        assert equation_beside(painted, box, name) == f"{' + '.join(terms) or 0} ≡ {b}"


def far_out(repeats):
    """The first step of TWO_CHECKS, with so long a message that the symbols have no cells."""
    pattern = TWO_CHECKS.pattern + "vvv" * len(TWO_CHECKS.message) * (repeats - 1)
    sending = replace(TWO_CHECKS, message=TWO_CHECKS.message * repeats, pattern=pattern)
    painted = figure(sending.by_checks(), "checks", 1)
    band = next(box for box in painted.boxes if box.fill == COLOURS.received)
    return sending, painted, Columns.along(band, len(sending.sent))


def test_where_numbers_do_not_fit_each_nonzero_entry_of_the_window_is_a_dot():
    sending, painted, columns = far_out(8)
    step, below = sending.steps[0], columns.cells[0].bottom
    rows = [box for box in painted.boxes if box.outline == COLOURS.forward and box.top > below]
    for row, check in zip(rows, window_checks(sending, step), strict=True):
        dots = (
            box
            for box in painted.boxes
            if box.opacity == 1 and row.top < box.top < box.bottom < row.bottom
        )
        assert {columns.position(dot): dot.fill for dot in dots} == {
            p: COLOURS.erased if p in step["unknown"] else COLOURS.faint
            for p, coefficient in sending.check(*check).items()
            if coefficient
        }


def test_where_dots_do_not_fit_the_windows_unknowns_have_bars_in_their_symbols_colour():
    sending, painted, columns = far_out(30)
    legend, below = painted.text("received").y, columns.cells[0].bottom
    bars = [
        b
        for b in painted.boxes
        if b.fill == COLOURS.forward and b.opacity == 1 and below < b.y < legend - 4
    ]
    assert [columns.position(each) for each in bars] == sorted(sending.steps[0]["found"])


def test_pointing_at_an_entry_outlines_its_symbols_column_and_its_checks_row(launch, tmp_path):
    (path := tmp_path / "checks.toml").write_text(TWO_CHECKS.by_checks(), encoding="utf-8")
    user = launch(load(path))
    user.press("Home", "Right")
    painted = on_screen(viewport := user.strip.viewport())
    columns = Columns.of(painted, 21, 3)
    in_hand = [box for box, _ in rows_in(painted, columns) if box.outline != "none"]
    QTest.mouseMove(viewport, QPoint(round(columns.x(7.5)), round(in_hand[2].y)))
    user.settle()
    outlined = [box for box in on_screen(viewport).boxes if box.outline == COLOURS.ink]
    row, column, equation = sorted(box for box in outlined if box.bottom > in_hand[0].top)
    assert (columns.span(row), columns.span(column)) == (range(6, 12), range(7, 8))
    assert [row.y, equation.y] == pytest.approx([in_hand[2].y] * 2, abs=1)
    assert column.bottom == pytest.approx(in_hand[3].bottom, abs=2)


@pytest.mark.parametrize(("name", "step", "time"), [("check", 5, 5), ("reverse", 5, 18)])
def test_one_check_adds_up_the_codewords_own_symbols(name, step, time):
    """The reverse code's check at time t is that of the code at time 21 − t + ν."""
    painted, columns = EVERY_MOVE.figure(name, step)
    ((box, title),) = (each for each in rows_in(painted, columns) if each[0].outline != "none")
    check = dict(sorted(EVERY_MOVE.check(time).items()))
    assert title.words == f"check {time}"
    assert columns.words(painted.inside(box)) == {p: str(c) for p, c in check.items()}
    products = " + ".join(f"{c}·{EVERY_MOVE.sent[p]}" for p, c in check.items())
    total = sum(c * EVERY_MOVE.sent[p] for p, c in check.items())
    assert equation_beside(painted, box, title) == f"{products} = {total} ≡ 0"
    tints = (b for b in painted.boxes if b != box and box.holds(b.x, b.y) and b.opacity < 1)
    by_lag = [COLOURS.forward, COLOURS.guard, COLOURS.backward]
    assert {columns.position(each): each.fill for each in tints} == {
        p: by_lag[time - p // 2] for p in check
    }


def test_the_crowded_end_of_a_tried_restart_window_is_framed_and_counted():
    """Blocks 11 and 12 hold 4 erasures, and only 2 of the window's checks reach them."""
    window = '{ kind = "restart", block = 11, j = 4 }'
    painted = slide(EVERY_MOVE.by_checks(), panel='"checks"', step=6, window=window)
    columns = Columns.of(painted, 44, 2)
    (frame,) = (box for box in painted.boxes if box.outline == COLOURS.ink)
    assert columns.span(frame) == range(22, 26)
    assert painted.text("crowded: 4 > 2").x == pytest.approx(frame.x, abs=2)


def test_the_working_goes_from_the_system_to_its_reduced_form_and_the_values():
    painted = figure(EVERY_MOVE.by_checks(), "worked", 2)
    unknowns, system = system_of(EVERY_MOVE, EVERY_MOVE.steps[1])
    reduced = oracles.reduced(EVERY_MOVE.code.field, system)
    first = painted.text("R₁")
    headings = painted.level_with(max(t.y for t in painted.texts if t.words == "b"))
    assert [each.words for each in headings] == [*map(name_of, unknowns), "b"] * 2
    for row, position in enumerate(unknowns):
        name = painted.text(f"R{row + 1}".translate(SUBSCRIPTS))
        *entries, result = (each for each in painted.level_with(name.y) if each.x > first.x + 1)
        assert [int(each.words) for each in entries] == system[row] + reduced[row]
        assert [each.x for each in entries] == pytest.approx([each.x for each in headings], abs=2)
        grey = [each.colour == COLOURS.muted for each in entries]
        assert grey == [
            e.words == "0" and h.words != "b" for e, h in zip(entries, headings, strict=True)
        ]
        assert result.words == f"{name_of(position)} = {EVERY_MOVE.sent[position]}"
    rules = [line.x0 for line in painted.lines if line.colour == COLOURS.faint]
    assert np.searchsorted([each.x for each in headings], rules).tolist() == [3, 7]


def test_the_coefficients_of_the_parity_check_matrix_are_written_row_by_row():
    painted = figure(TWO_CHECKS.by_checks(), "coefficients")
    for lag, box in enumerate(sorted(box for box in painted.boxes if box.opacity < 1)):
        entries = sorted(painted.inside(box), key=lambda each: (round(each.y), each.x))
        expected = np.array(TWO_CHECKS.parity_check)[:, :, lag]
        assert [int(each.words) for each in entries] == expected.ravel().tolist()
        assert painted.text(f"H{lag}".translate(SUBSCRIPTS)).x == pytest.approx(box.x, abs=2)
    assert lag == 1
    polynomials = [each.words for each in painted.level_with(entries[0].y)[:3]]
    assert polynomials == ["1 + 2z", "3 + z", "4z"]
