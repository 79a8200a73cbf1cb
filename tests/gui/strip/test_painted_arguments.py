"""What is painted of an argument or a calculation: its rows under the strip, and its board."""

import itertools
import math
import re

import numpy as np
import pytest

from support import oracles
from support.painted import COLOURS, figure, slides
from support.transmissions import BINARY, EVERY_MOVE

pytestmark = pytest.mark.usefixtures("qapp")


def row_named(painted, columns, pattern):
    name = painted.text(pattern)
    return name.y, columns.words([each for each in painted.level_with(name.y) if each != name])


@pytest.mark.parametrize("done", [2, 5, 7])
def test_two_solutions_agree_on_what_is_known_and_their_difference_ends_as_zero(done):
    painted, columns = EVERY_MOVE.figure("why", done)
    step = EVERY_MOVE.steps[done - 1]
    symbols = EVERY_MOVE.symbols_of(step)
    for name, letter in (("solution x", "x"), ("solution y", "y")):
        assert row_named(painted, columns, name)[1] == {
            p: letter if p in step["unknown"] else str(EVERY_MOVE.sent[p]) for p in symbols
        }
    y, difference = row_named(painted, columns, "difference")
    assert difference == dict.fromkeys(symbols, "0")
    settled = {p for p in symbols if painted.colour_at(columns.x(p + 0.5), y) == COLOURS.backward}
    assert settled == step["found"]


def test_the_difference_that_stops_a_window_lies_on_erasures_and_passes_its_checks():
    painted, columns = BINARY.figure("why", 2)
    step, word = BINARY.steps[1], np.zeros(len(BINARY.sent), dtype=int)
    y, difference = row_named(painted, columns, "difference")
    assert list(difference) == list(BINARY.symbols_of(step))
    word[list(difference)] = list(map(int, difference.values()))
    support = set(np.flatnonzero(word).tolist())
    assert min(step["unknown"]) in support <= step["unknown"]
    assert not (oracles.checks_inside(BINARY.code, 12, *step["blocks"]) @ word % 2).any()
    lit = {p for p in difference if painted.colour_at(columns.x(p + 0.5), y) == COLOURS.erased}
    assert lit == support
    painted.text(f".*has weight {len(support)}.*")


def lines_in(painted):
    heights = sorted({round(each.y) for each in painted.texts})
    return ["".join(each.words for each in painted.level_with(y)) for y in heights]


@pytest.mark.parametrize(("good", "bad"), [(0, 1), (0.02, 0.7)])
def test_every_line_of_the_worked_erasure_rate_holds_for_the_chains_own_rate(good, bad):
    enter, stay = 0.15, 0.45
    chain = np.array([[1 - enter, enter], [1 - stay, stay]])
    rate = np.linalg.matrix_power(chain, 200)[0, 1]
    channel = f"p_ce = {enter}\np_ee = {stay}\nloss_good = {good}\nloss_bad = {bad}\nlength = 40"
    painted = figure(f"{BINARY.by_encoder()}[channel]\n{channel}", "rate")
    equations = [line for line in lines_in(painted) if not re.search("[a-z]{2}", line)]
    values = []
    for line in equations:
        sides = line.translate(str.maketrans("·−", "*-")).split("=")
        values.append([eval(side, {"r": rate}) for side in sides])
        assert values[-1] == pytest.approx([values[-1][0]] * len(sides), abs=5e-4), line
    assert len(equations) == (3 if bad == 1 else 4)
    assert values[-1][-1] == pytest.approx((1 - rate) * good + rate * bad, abs=5e-4)


def test_a_worked_minor_shows_its_matrix_between_bars_and_ends_with_its_determinant():
    painted = figure(EVERY_MOVE.by_checks(), "determinant")
    left, right = sorted(painted.lines)
    inside = [t for t in painted.texts if left.x0 < t.x < right.x0 and left.y0 < t.y < left.y1]
    size = math.isqrt(len(inside))
    inside.sort(key=lambda each: (round(each.y), each.x))
    matrix = np.reshape([int(each.words) for each in inside], (size, size))
    sliding = [[EVERY_MOVE.check(t).get(p, 0) for t in range(size)] for p in range(2 * size)]
    assert tuple(matrix.T.tolist()) in itertools.combinations(sliding, size)
    result = [each for each in painted.texts if each.colour == COLOURS.accent][-1]
    assert size > 1
    assert int(result.words) == round(np.linalg.det(matrix)) % 13


def test_each_product_of_a_worked_minor_lights_its_own_factors():
    minor = "{ j = 2, columns = [1, 2, 3] }"
    lines = slides(
        EVERY_MOVE.by_checks(), "side", panel='"determinant"', minor=minor, present='"lines"'
    )
    matrix = [[EVERY_MOVE.check(time).get(p, 0) for p in range(3)] for time in range(3)]
    products = (
        [matrix[r][c] for r, c in enumerate(each)] for each in itertools.permutations(range(3))
    )
    for painted, factors in zip(lines[1:-1], filter(all, products), strict=True):
        lit = sorted(
            (box for box in painted.boxes if box.fill == COLOURS.erased), key=lambda box: box.y
        )
        assert [int(text.words) for box in lit for text in painted.inside(box)] == factors
        (newest,) = (box for box in painted.boxes if box.fill == COLOURS.accent)
        assert "·".join(map(str, factors)) in painted.inside(newest)[0].words


@pytest.mark.parametrize(("n", "k", "degree"), [(2, 1, 2), (3, 1, 2)])
def test_an_entry_of_pascals_row_has_the_colour_of_the_coefficient_that_it_stands_in(n, k, degree):
    code = f"format = 1\n[code]\nbinomial = {{ n = {n}, k = {k}, degree = {degree} }}"
    painted = figure(code, "construct")
    name = painted.text(r"row \d+")
    tinted = sorted(box for box in painted.boxes if box.opacity < 1)
    row = [
        (int(painted.inside(box)[0].words), box.fill) for box in tinted if abs(box.y - name.y) < 3
    ]
    b = int(name.words.split()[1])
    assert [value for value, _ in row] == [math.comb(b, place) for place in range(b + 1)]
    in_first_rows = [
        (int(text.words), box.fill)
        for box in tinted
        if box.top > name.y
        for text in painted.inside(box)
        if text.words != "0" and text.y < painted.inside(box)[0].y + 3
    ]
    assert in_first_rows
    assert set(in_first_rows) <= set(row)
