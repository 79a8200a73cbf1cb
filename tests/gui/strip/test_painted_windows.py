"""What is painted of the decoder's work: its window, its passes, and the lanes of its rivals."""

import numpy as np
import pytest

from guardspace.engine.decoding.strategies import named
from support import oracles
from support.painted import COLOURS, Columns, slide
from support.transmissions import BINARY, EVERY_MOVE, TWO_CHECKS

pytestmark = pytest.mark.usefixtures("qapp")
HEADINGS = {"forward": [1], "backward": [-1], "restart": [-1, 1]}
KINDS = {
    "forward": ["forward"],
    "bidirectional": ["forward", "backward"],
    "complete": ["forward", "backward", "restart"],
}
L, N, K = 4, 10, 5  # of EVERY_MOVE: its largest window, and the MDS code that is as long
WITH_LANES = f'show = ["forward", "bidirectional", "optimal"]\n{EVERY_MOVE.by_checks()}'


def frames_in(painted, columns):
    """Those round the cells, by their colour."""
    y = columns.cells[0].y
    around = (
        box for box in painted.boxes if box.holds(box.x, y) and box.top < columns.cells[0].top
    )
    return {box.outline: box for box in around if box.fill == "none"}


@pytest.mark.parametrize(
    ("sending", "done"),
    [*((EVERY_MOVE, done) for done in (2, 3, 5, 6, 7)), (TWO_CHECKS, 1), (BINARY, 2)],
)
def test_the_window_frames_its_blocks_beside_its_guard_space_and_counts_them(sending, done):
    painted, columns = sending.figure("strip", done)
    step, checks = sending.steps[done - 1], len(sending.parity_check)
    kind, symbols, colour = step["kind"], sending.symbols_of(step), getattr(COLOURS, step["kind"])
    size = (len(sending.parity_check[0][0]) - 1) * sending.n
    guard, window = {
        "forward": (symbols[:size], symbols[size:]),
        "backward": (symbols[-size:], symbols[:-size]),
        "restart": (None, symbols),
    }[kind]
    frames = frames_in(painted, columns)
    assert columns.span(frames[colour]) == window
    assert frames[colour].is_dashed == (not step["found"])
    if guard:
        assert columns.span(frames[COLOURS.guard]) == guard
        words = painted.text(rf"guard( space)?(: {len(guard)} symbols)?")
        assert words.x == pytest.approx(frames[COLOURS.guard].x, abs=2)
    else:
        assert set(frames) == {colour}
    heads = (mark for mark in painted.marks if frames[colour].top < mark.y < columns.cells[0].top)
    assert sorted(mark.heading for mark in heads) == HEADINGS[kind]

    j, unknowns = (len(symbols) - size) // sending.n - 1, sorted(step["unknown"] & set(window))
    rows = oracles.checks_inside(sending.code, len(sending.sent) // sending.n, *step["blocks"])
    sign = "≤" if len(unknowns) <= len(rows) == (j + 1) * checks else ">"
    words = f"{kind}, j = {j}: {len(unknowns)} erasures {sign} {len(rows)} checks"
    if sign == "≤" and not step["found"]:
        words += f", but rank {len(oracles.reduced(sending.code.field, rows[:, unknowns]))}"
    caption = painted.text(words)
    assert caption.x == pytest.approx(frames[colour].x, abs=12)
    assert caption.y < frames[colour].top
    assert caption.colour == (colour if step["found"] else COLOURS.erased)


def test_a_tried_window_stands_where_it_was_put():
    window = '{ kind = "backward", block = 11, j = 3 }'
    painted = slide(EVERY_MOVE.by_checks(), panel='"checks"', step=6, window=window)
    columns = Columns.of(painted, 44, 2)
    frames = frames_in(painted, columns)
    assert columns.span(frames[COLOURS.backward]) == range(22, 30)
    assert columns.span(frames[COLOURS.guard]) == range(30, 34)
    assert frames[COLOURS.backward].is_dashed


def test_each_pass_has_an_arrow_over_what_it_solved_and_a_cross_where_it_stuck():
    painted, columns = EVERY_MOVE.figure("strip", 7)
    passes = [  # the name, the symbols covered, where each window began, and where it stuck
        ("forward, stuck", range(2, 10), [2, 4], 10),
        ("backward, stuck", range(26, 30), [30], 26),
        ("restart", range(14, 22), [], None),
    ]
    ruler, legend = painted.text("block").y, painted.text("received").y
    names = [each for each in painted.texts if ruler + 4 < each.y < legend - 4]
    assert [each.words for each in sorted(names, key=lambda t: t.y)] == [p[0] for p in passes]
    for words, covered, beginnings, stuck in passes:
        kind, y = words.partition(",")[0], next(each.y for each in names if each.words == words)
        lines = [line for line in painted.lines if abs(line.y0 + line.y1 - 2 * y) < 4]
        (arrow,) = (each for each in lines if each.y0 == each.y1 and not each.is_dashed)
        assert range(columns.edge(arrow.x0), columns.edge(arrow.x1)) == covered
        assert arrow.colour == getattr(COLOURS, kind)
        assert [columns.edge(each.x0) for each in lines if each.x0 == each.x1] == beginnings
        heads = [mark for mark in painted.marks if abs(mark.y - y) < 2]
        assert sorted(mark.heading for mark in heads) == HEADINGS[kind]
        assert all(mark.heading * (2 * mark.x - arrow.x0 - arrow.x1) > 0 for mark in heads)
        cross = (each for each in lines if each.colour == COLOURS.erased)
        assert {columns.edge((each.x0 + each.x1) / 2, 7) for each in cross} == {stuck} - {None}


def recovered_by_blocks(erased, arrived):
    """An MDS block is whole once K of its N symbols are known. The last is shortened by zeros."""
    found = set()
    for start in range(0, len(erased), N):
        block = range(start, min(start + N, len(erased)))
        unknown = [each for each in block if erased[each] or each >= arrived]
        found |= {each for each in unknown if each < arrived and len(unknown) <= N - K}
    return found


def recovered_by(name, arrived):
    code, erased = EVERY_MOVE.code, EVERY_MOVE.erased
    if name == "mds":
        return recovered_by_blocks(erased, arrived)
    if name == "optimal":
        return oracles.determined_on_arrival(code, erased, arrived - 1)
    return oracles.closure(code, erased, KINDS[name], L, np.inf if arrived == 44 else arrived // 2)


def assert_band(painted, columns, y, recovered, arrived=44):
    for position, is_erased in enumerate(EVERY_MOVE.erased):
        colour = painted.colour_at(columns.x(position + 0.5), y)
        if position >= arrived:
            assert colour == COLOURS.paper
        elif not is_erased:
            assert colour == COLOURS.received
        else:
            assert colour not in (COLOURS.received, COLOURS.paper)
            assert (colour not in (COLOURS.lost, COLOURS.erased)) == (position in recovered)


def title_of(painted, name):
    words = named(name).title + f" [{N},{K}]" * (name == "mds")
    return next(each for each in painted.texts if each.words == words)


def boundaries_at(painted, columns, y):
    rules = (b for b in painted.boxes if b.fill == COLOURS.block and b.right - b.left < 4)
    return [columns.edge(box.x) for box in rules if box.top < y < box.bottom]


@pytest.mark.parametrize("name", [*KINDS, "optimal", "mds"])
def test_a_lane_shows_and_counts_what_its_strategy_recovers_in_the_end(name):
    painted, columns = EVERY_MOVE.figure("compare", 2, WITH_LANES)
    title = title_of(painted, name)
    recovered, erased = recovered_by(name, 44), EVERY_MOVE.erased.sum()
    assert_band(painted, columns, title.y, recovered)
    count = painted.level_with(title.y)[-1].words
    assert count == f"{len(recovered)} of {erased}"
    assert boundaries_at(painted, columns, title.y) == [*range(0, 44, N)] * (name == "mds")


@pytest.mark.parametrize("arrived", [8, 22])
def test_a_live_lane_knows_only_what_has_arrived(arrived):
    columns = EVERY_MOVE.figure("live", None, WITH_LANES)[1]
    painted = EVERY_MOVE.figure("live", arrived, WITH_LANES)[0]
    erased = EVERY_MOVE.erased[:arrived]
    for name in (*KINDS, "optimal", "mds"):
        title = title_of(painted, name)
        recovered = recovered_by(name, arrived)
        assert_band(painted, columns, title.y, recovered, arrived)
        assert painted.level_with(title.y)[-1].words == f"{len(recovered)} of {erased.sum()}"
    known = {*np.flatnonzero(~erased).tolist(), *recovered_by("complete", arrived)}
    texts = painted.level_with(columns.cells[0].y)
    shown = columns.words([each for each in texts if columns.x(0) < each.x < columns.x(44)])
    assert shown == {p: str(EVERY_MOVE.sent[p]) for p in known}


def test_the_lane_beside_the_strip_has_the_block_codes_result_and_boundaries():
    painted, columns = EVERY_MOVE.figure("checks", 2, EVERY_MOVE.by_checks('show = ["mds"]'))
    recovered, erased = recovered_by("mds", 44), EVERY_MOVE.erased.sum()
    words = painted.text(rf".*\[{N},{K}\].* recovers {len(recovered)} of {erased} in the end:")
    band = next(b for b in painted.boxes if b.fill == COLOURS.received and b.top > words.y)
    assert columns.span(band) == range(44)
    assert_band(painted, columns, band.y, recovered)
    assert boundaries_at(painted, columns, band.y) == list(range(0, 44, N))
