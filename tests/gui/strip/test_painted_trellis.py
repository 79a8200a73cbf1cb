"""What is painted of the trellis, against a shift register that is run on every message."""

import itertools

import numpy as np
import pytest

from support.painted import COLOURS
from support.transmissions import BINARY

pytestmark = pytest.mark.usefixtures("qapp")
MEMORY, BLOCKS = 2, 12


def branches_of(inputs):
    """Each as its time and the states that it joins. A state has the newest input first."""
    padded = "0" * MEMORY + "".join(map(str, inputs))
    states = [padded[time : time + MEMORY][::-1] for time in range(len(inputs) + 1)]
    return [(time, *ends) for time, ends in enumerate(itertools.pairwise(states))]


def sent_for(inputs):
    return BINARY.encode([[each] for each in inputs])[: 2 * len(inputs)]


class Trellis:
    """A painted trellis, read as its reader would: by the names of the rows and by the strip."""

    def __init__(self, painted, columns):
        self.painted, self.columns = painted, columns
        names = (each for each in painted.texts if each.x < 66 and set(each.words) <= {"0", "1"})
        self.heights = {each.words: each.y for each in names if len(each.words) == MEMORY}

    def _state(self, y):
        (state,) = (name for name, height in self.heights.items() if abs(height - y) < 3)
        return state

    def _lines(self, colour):
        top, width = min(self.heights.values()) - 3, 1.5 * self.columns.pitch
        lines = (each for each in self.painted.lines if each.colour == colour)
        return [each for each in lines if each.y0 > top and each.x1 - each.x0 > width]

    def _branch(self, line):
        start, stop = self.columns.edge(line.x0), self.columns.edge(line.x1)
        assert (start % 2, stop) == (0, start + 2)
        return start // 2, self._state(line.y0), self._state(line.y1)

    def branches(self, colour):
        return set(map(self._branch, self._lines(colour)))

    def crosses(self):
        """The time and the state of each."""
        top = min(self.heights.values()) - 12
        strokes = (
            each for each in self.painted.lines if each.colour == COLOURS.ink and each.y0 > top
        )
        middles = (((each.x0 + each.x1) / 2, (each.y0 + each.y1) / 2) for each in strokes)
        return {(self.columns.edge(x) / 2, self._state(y)) for x, y in middles}

    def labels(self, colour):
        """What is written at the middle of each branch of this colour."""
        return {
            self._branch(line): text.words
            for line in self._lines(colour)
            for text in self.painted.level_with((line.y0 + line.y1) / 2)
            if text.colour == colour and abs(text.x - (line.x0 + line.x1) / 2) < 3
        }


def labels_of(inputs):
    blocks = np.reshape(sent_for(inputs), (-1, 2)).tolist()
    return {branch: f"{a} {b}" for branch, (a, b) in zip(branches_of(inputs), blocks, strict=True)}


def test_the_ground_has_a_branch_for_each_state_and_input():
    trellis = Trellis(*BINARY.figure("path", 3, BINARY.by_encoder()))
    assert trellis.branches(COLOURS.line) == {
        (time, newest + oldest, entering + newest)
        for time in range(BLOCKS)
        for entering, newest, oldest in itertools.product("01", repeat=3)
    }


@pytest.mark.parametrize("time", [3, 6])
def test_the_encoders_path_follows_the_message_and_offers_the_other_input(time):
    trellis = Trellis(*BINARY.figure("path", time, BINARY.by_encoder()))
    inputs = np.ravel(BINARY.message)[: time + 1].tolist()
    assert trellis.branches(COLOURS.accent) == set(branches_of(inputs))
    assert trellis.labels(COLOURS.accent) == labels_of(inputs)
    other = labels_of([*inputs[:-1], 1 - inputs[-1]]).popitem()
    assert trellis.labels(COLOURS.muted) == dict([other])


@pytest.mark.parametrize("arrived", [4, 10, 18, 24])
def test_the_surviving_paths_are_those_that_agree_with_what_has_arrived(arrived):
    trellis = Trellis(*BINARY.figure("trellis", arrived, BINARY.by_encoder()))
    known = np.flatnonzero(~BINARY.erased[:arrived]).tolist()
    paths, reached = [[]], set()
    for time in range(arrived // 2):
        choices = (0, 1) if time < len(BINARY.message) else (0,)
        longer = ([*path, each] for path in paths for each in choices)
        paths = [
            path
            for path in longer
            if all(sent_for(path)[p] == BINARY.sent[p] for p in known if p // 2 == time)
        ]
        reached |= {branches_of(path)[-1] for path in paths}
    alive = {branch for path in paths for branch in branches_of(path)}
    shared = set.intersection(*(set(branches_of(path)) for path in paths))
    assert trellis.branches(COLOURS.accent) == shared
    assert trellis.branches(COLOURS.erased) == alive - shared
    assert trellis.branches(COLOURS.muted) == reached - alive
    ends = {(time + 1, state) for time, _, state in reached - alive}
    assert trellis.crosses() == ends - {(time, state) for time, state, _ in reached}
